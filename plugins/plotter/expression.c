/* A parser by recursive descent:
 *
 *     sum     = product {(+ | -) product}
 *     product = signed {(* | /) signed | power}
 *     signed  = {+ | -} power
 *     power   = atom {² | ³ | °} [^ signed]
 *     atom    = number | letter | (sum) | |sum| | function [²] ((sum) | argument)
 */
#include "plotter/expression.h"

#include "common/list.h"

#include <manyhands/geometry.h>
#include <manyhands/words.h>
#include <stdio.h>
#include <string.h>

#define MINUS "- − –"
#define OPENING "( ["

typedef struct parser {
    expression *out;
    const char *at, *end;
    const constants *known;
    problem *problem;
    int depth;
    bool is_between_bars;
} parser;

static double negated(double value) {
    return -value;
}

/* Longer names come before those that they start with. */
static const struct {
    const char *names;
    double (*function)(double);
} functions[] = {
    {"arcsin asin", asin}, {"arccos acos", acos}, {"arctan atan", atan}, {"sinh", sinh},
    {"cosh", cosh},        {"tanh", tanh},        {"sin", sin},          {"cos", cos},
    {"tan", tan},          {"sqrt √", sqrt},      {"cbrt ∛", cbrt},      {"abs", fabs},
    {"ln", log},           {"log lg", log10},     {"exp", exp},          {"floor", floor},
    {"ceil", ceil},
};

static const struct {
    const char *names;
    double value;
} named_numbers[] = {{"pi π", MH_PI}, {"½", 0.5}, {"⅓", 1.0 / 3}, {"¼", 0.25}, {"¾", 0.75}};

static int lower(char character) {
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

static void skip_spaces(const char **at, const char *end) {
    while (*at < end && (**at == ' ' || **at == '\t' || **at == '\r')) {
        ++*at;
    }
}

bool skip_one_of(const char **at, const char *end, const char *spellings) {
    skip_spaces(at, end);
    while (*spellings) {
        size_t length = strcspn(spellings, " ");
        size_t same = 0;
        while (same < length && *at + same < end && lower((*at)[same]) == spellings[same]) {
            same++;
        }
        if (same == length) {
            *at += length;
            return true;
        }
        spellings += length + (spellings[length] == ' ');
    }
    return false;
}

static bool take(parser *self, const char *spellings) {
    return !self->problem->text && skip_one_of(&self->at, self->end, spellings);
}

static bool is_next(parser self, const char *spellings) {
    return take(&self, spellings);
}

static void fail(parser *self, const char *text) {
    if (!self->problem->text) {
        self->problem->text = text;
    }
}

static void emit(parser *self, term it) {
    if (self->out->count == MAX_TERMS) {
        fail(self, MH_N_("it is too long"));
    } else {
        self->out->terms[self->out->count++] = it;
    }
}

static void emit_with(parser *self, char operation, double number) {
    emit(self, (term){.operation = 'n', .number = number});
    emit(self, (term){.operation = operation});
}

static bool is_digit_at(const parser *self, const char *at) {
    return at < self->end && *at >= '0' && *at <= '9';
}

static bool is_letter_at(const parser *self, const char *at) {
    return at < self->end && lower(*at) >= 'a' && lower(*at) <= 'z';
}

/* Not by strtod(), which follows the locale and takes the e of 2e^x. */
static bool take_number(parser *self) {
    double value = 0;
    double divisor = 1;
    const char *start = self->at;
    for (; is_digit_at(self, self->at); self->at++) {
        value = 10 * value + (*self->at - '0');
    }
    if (self->at < self->end && strchr(".,", *self->at) && is_digit_at(self, self->at + 1)) {
        for (self->at++; is_digit_at(self, self->at); self->at++) {
            value = 10 * value + (*self->at - '0');
            divisor *= 10;
        }
    }
    if (self->at > start) {
        emit(self, (term){.operation = 'n', .number = value / divisor});
    }
    return self->at > start;
}

static void fail_at_next(parser *self) {
    skip_spaces(&self->at, self->end);
    if (self->at == self->end) {
        fail(self, MH_N_("something is missing at the end"));
        return;
    }
    const char *after = self->at + 1;
    while (after < self->end && (*after & 0xC0) == 0x80) {
        after++;
    }
    if (!self->problem->text) {
        snprintf(self->problem->value, sizeof self->problem->value, "%.*s", (int)(after - self->at),
                 self->at);
    }
    fail(self,
         is_letter_at(self, self->at) ? MH_N_("“{}” has no value") : MH_N_("“{}” is out of place"));
}

static void take_letter(parser *self) {
    int letter = is_letter_at(self, self->at) ? lower(*self->at) : 0;
    if (letter == 'x') {
        self->out->uses_x = true;
        emit(self, (term){.operation = 'x'});
    } else if (letter == 'e' || (letter && self->known->is_set[letter - 'a'])) {
        emit(self, (term){.operation = 'n',
                          .number = letter == 'e' ? exp(1) : self->known->values[letter - 'a']});
    } else {
        fail_at_next(self);
        return;
    }
    self->at++;
}

static void parse_sum(parser *self);
static void parse_signed(parser *self);
static void parse_power(parser *self);

static void parse_enclosed(parser *self, bool is_bar) {
    bool outer = self->is_between_bars;
    self->is_between_bars = is_bar;
    parse_sum(self);
    self->is_between_bars = outer;
    if (!take(self, is_bar ? "|" : ") ]")) {
        fail(self, is_bar ? MH_N_("a | is missing") : MH_N_("a ) is missing"));
    }
}

static bool is_function_next(const parser *self) {
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (is_next(*self, functions[i].names)) {
            return true;
        }
    }
    return false;
}

/* Whether a factor follows with no sign before it. A number may not, or 2 3 would be 6. */
static bool is_factor_next(parser *self) {
    skip_spaces(&self->at, self->end);
    return !self->problem->text &&
           (is_letter_at(self, self->at) || is_next(*self, OPENING " π √ ∛") ||
            (!self->is_between_bars && is_next(*self, "|")));
}

/* Without brackets, sin 2x cos x is sin(2x) times cos(x). */
static void parse_call(parser *self, double (*function)(double)) {
    bool is_squared = take(self, "² ^2");
    if (take(self, OPENING)) {
        parse_enclosed(self, false);
    } else {
        parse_signed(self);
        while (is_factor_next(self) && !is_function_next(self) && !is_next(*self, OPENING)) {
            parse_power(self);
            emit(self, (term){.operation = '*'});
        }
    }
    emit(self, (term){.operation = 'f', .function = function});
    if (is_squared) {
        emit_with(self, '^', 2);
    }
}

static void parse_atom(parser *self) {
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (take(self, functions[i].names)) {
            parse_call(self, functions[i].function);
            return;
        }
    }
    for (size_t i = 0; i < COUNT_OF(named_numbers); i++) {
        if (take(self, named_numbers[i].names)) {
            emit(self, (term){.operation = 'n', .number = named_numbers[i].value});
            return;
        }
    }
    if (take(self, OPENING)) {
        parse_enclosed(self, false);
    } else if (take(self, "|")) {
        parse_enclosed(self, true);
        emit(self, (term){.operation = 'f', .function = fabs});
    } else if (!self->problem->text && !take_number(self)) {
        take_letter(self);
    }
}

static void parse_power(parser *self) {
    if (++self->depth > MAX_TERMS) {
        fail(self, MH_N_("it is too long"));
    }
    parse_atom(self);
    for (;;) {
        if (take(self, "²")) {
            emit_with(self, '^', 2);
        } else if (take(self, "³")) {
            emit_with(self, '^', 3);
        } else if (take(self, "°")) {
            emit_with(self, '*', MH_PI / 180);
        } else {
            break;
        }
    }
    if (take(self, "^ **")) {
        parse_signed(self);
        emit(self, (term){.operation = '^'});
    }
    self->depth--;
}

static void parse_signed(parser *self) {
    bool is_negative = false;
    while (is_next(*self, "+ " MINUS)) {
        is_negative = take(self, "+") ? is_negative : is_negative != take(self, MINUS);
    }
    parse_power(self);
    if (is_negative) {
        emit(self, (term){.operation = 'f', .function = negated});
    }
}

static void parse_product(parser *self) {
    parse_signed(self);
    for (;;) {
        bool divides = take(self, "/ ÷ :");
        if (divides || take(self, "* × · ⋅")) {
            parse_signed(self);
        } else if (is_factor_next(self)) {
            parse_power(self);
        } else {
            return;
        }
        emit(self, (term){.operation = divides ? '/' : '*'});
    }
}

static void parse_sum(parser *self) {
    parse_product(self);
    for (bool adds; (adds = take(self, "+")) || take(self, MINUS);) {
        parse_product(self);
        emit(self, (term){.operation = adds ? '+' : '-'});
    }
}

bool expression_parse(expression *self, const char *text, const char *end, const constants *known,
                      problem *found) {
    parser it = {.out = self, .at = text, .end = end, .known = known, .problem = found};
    self->count = 0;
    self->uses_x = false;
    *found = (problem){0};
    parse_sum(&it);
    skip_spaces(&it.at, it.end);
    if (it.at < it.end) {
        fail_at_next(&it);
    }
    return !found->text;
}

static double combined(char operation, double left, double right) {
    switch (operation) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    case '/':
        return left / right;
    default:
        return pow(left, right);
    }
}

double expression_value(const expression *self, double x) {
    double stack[MAX_TERMS];
    size_t height = 0;
    for (const term *it = self->terms; it < self->terms + self->count; it++) {
        if (it->operation == 'n' || it->operation == 'x') {
            stack[height++] = it->operation == 'x' ? x : it->number;
        } else if (it->operation == 'f' && height > 0) {
            stack[height - 1] = it->function(stack[height - 1]);
        } else if (height > 1) {
            height--;
            stack[height - 1] = combined(it->operation, stack[height - 1], stack[height]);
        }
    }
    return height ? stack[0] : (double)NAN;
}
