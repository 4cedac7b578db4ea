#include "language/plural.h"

#include "base/strings.h"

#include <string.h>

enum {
    MAX_DEPTH = 64
};

typedef struct parser {
    const char *at;
    uint64_t n;
    int depth;
    bool failed;
} parser;

typedef enum operation {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LESS,
    GREATER,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
} operation;

/* A symbol comes before those that it starts with. */
static const struct {
    const char *symbol;
    int precedence;
} operators[] = {
    [OR] = {"||", 1},       [AND] = {"&&", 2},      [EQUAL] = {"==", 3},   [UNEQUAL] = {"!=", 3},
    [AT_MOST] = {"<=", 4},  [AT_LEAST] = {">=", 4}, [LESS] = {"<", 4},     [GREATER] = {">", 4},
    [ADD] = {"+", 5},       [SUBTRACT] = {"-", 5},  [MULTIPLY] = {"*", 6}, [DIVIDE] = {"/", 6},
    [REMAINDER] = {"%", 6},
};

static uint64_t apply(operation which, uint64_t a, uint64_t b) {
    const uint64_t results[] = {
        [OR] = a || b,
        [AND] = a && b,
        [EQUAL] = a == b,
        [UNEQUAL] = a != b,
        [AT_MOST] = a <= b,
        [AT_LEAST] = a >= b,
        [LESS] = a<b, [GREATER] = a> b,
        [ADD] = a + b,
        [SUBTRACT] = a - b,
        [MULTIPLY] = a * b,
        [DIVIDE] = b ? a / b : 0,
        [REMAINDER] = b ? a % b : 0,
    };
    return results[which];
}

static bool take(parser *self, const char *symbol) {
    self->at += strspn(self->at, " \t");
    bool is_next = !self->failed && mh_string_starts_with(self->at, symbol);
    self->at += is_next ? strlen(symbol) : 0;
    return is_next;
}

static void expect(parser *self, const char *symbol) {
    self->failed = !take(self, symbol);
}

static uint64_t conditional(parser *self);

static uint64_t operand(parser *self) {
    size_t negations = 0;
    while (take(self, "!")) {
        negations++;
    }
    uint64_t value = 0;
    if (take(self, "n")) {
        value = self->n;
    } else if (take(self, "(")) {
        value = conditional(self);
        expect(self, ")");
    } else {
        size_t digits = strspn(self->at, "0123456789");
        self->failed = self->failed || !digits;
        for (; digits; digits--) {
            value = value * 10 + (uint64_t)(*self->at++ - '0');
        }
    }
    return negations ? (value != 0) != negations % 2 : value;
}

static uint64_t binary(parser *self, int lowest) {
    uint64_t value = operand(self);
    for (size_t i = 0; i < MH_COUNT(operators);) {
        if (operators[i].precedence >= lowest && take(self, operators[i].symbol)) {
            value = apply((operation)i, value, binary(self, operators[i].precedence + 1));
            i = 0;
        } else {
            i++;
        }
    }
    return value;
}

static uint64_t conditional(parser *self) {
    self->failed = ++self->depth > MAX_DEPTH || self->failed;
    uint64_t value = binary(self, 1);
    if (take(self, "?")) {
        uint64_t if_true = conditional(self);
        expect(self, ":");
        uint64_t if_false = conditional(self);
        value = value ? if_true : if_false;
    }
    self->depth--;
    return value;
}

bool mh_plural_evaluate(const char *expression, uint64_t n, uint64_t *form) {
    parser self = {.at = expression, .n = n};
    *form = conditional(&self);
    return !self.failed && strchr(";\n", *self.at);
}
