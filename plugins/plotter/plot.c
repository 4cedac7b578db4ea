#include "plotter/plot.h"

#include <manyhands/words.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LESS "<= ≤ <"
#define USUAL_REACH 8.0
/* Beyond these, a double cannot tell neighbouring pixels apart, or a label would not fit. */
#define LARGEST_BOUND 1e12
#define NARROWEST_SHARE 1e-9
#define NARROWEST_RANGE 1e-12
enum {
    FITTING_SAMPLES = 201
};

typedef struct line {
    const char *start, *end;
    size_t number;
} line;

static bool is_set(range it) {
    return it.high > it.low;
}

static const char *say(const plot *self, const char *english) {
    return self->host ? mh_gettext(self->host, 0, english) : english;
}

static void note_problem_with(plot *self, line where, const char *text, const char *value) {
    size_t used = strlen(self->problem);
    if (self->problem_count++ < MAX_PROBLEMS) {
        char number[16];
        char place[PROBLEM_SIZE / 4];
        char cause[PROBLEM_SIZE / 2];
        snprintf(number, sizeof number, "%u", (unsigned)where.number + 1);
        /* Translators: of a formula. A colon and what is wrong with it follow. */
        mh_fill(place, sizeof place, say(self, MH_N_("Line {}")), number);
        mh_fill(cause, sizeof cause, say(self, text), value);
        snprintf(self->problem + used, sizeof self->problem - used, "%s%s: %s.", used ? "\n" : "",
                 place, cause);
    }
}

static void note_problem(plot *self, line where, const char *text) {
    note_problem_with(self, where, text, "");
}

static bool parse(plot *self, line part, const constants *known, expression *value) {
    problem found;
    bool is_sound = expression_parse(value, part.start, part.end, known, &found);
    if (!is_sound) {
        note_problem_with(self, part, found.text, found.value);
    }
    return is_sound;
}

static bool parse_number(plot *self, line part, const constants *known, double *number) {
    expression value;
    if (!parse(self, part, known, &value)) {
        return false;
    }
    *number = value.uses_x ? (double)NAN : expression_value(&value, 0);
    if (!isfinite(*number)) {
        note_problem(self, part, MH_N_("a number is needed here"));
    }
    return isfinite(*number);
}

/* Takes what comes before the first of the signs off `rest`, and the sign too. */
static bool split_at(line *rest, const char *signs, line *before) {
    for (const char *at = rest->start; at < rest->end; at++) {
        const char *after = at;
        if (skip_one_of(&after, rest->end, signs)) {
            *before = (line){rest->start, at, rest->number};
            rest->start = after;
            return true;
        }
    }
    return false;
}

static bool is_blank(line it) {
    skip_one_of(&it.start, it.end, "");
    return it.start == it.end;
}

/* The letter that is all of it, in lower case, or 0. */
static int sole_letter(line it) {
    skip_one_of(&it.start, it.end, "");
    int letter = it.start < it.end ? *it.start++ | ' ' : 0;
    return letter >= 'a' && letter <= 'z' && is_blank(it) ? letter : 0;
}

static bool is_drawable(range it) {
    double largest = mh_max(fabs(it.low), fabs(it.high));
    return largest <= LARGEST_BOUND &&
           it.high - it.low >= mh_max(largest * NARROWEST_SHARE, NARROWEST_RANGE);
}

static void read_range(plot *self, line low, line rest, const constants *known) {
    line middle;
    range it = {0};
    int letter = split_at(&rest, LESS, &middle) ? sole_letter(middle) : 0;
    if (letter != 'x' && letter != 'y') {
        note_problem(self, rest, MH_N_("a range is written like −5 < x < 5"));
    } else if (parse_number(self, low, known, &it.low) &&
               parse_number(self, rest, known, &it.high)) {
        if (is_drawable(it)) {
            *(letter == 'x' ? &self->x : &self->y) = it;
        } else {
            note_problem(self, rest, MH_N_("that range is empty, or too narrow or wide"));
        }
    }
}

/* y, y₁, y2, f(x) and the like. */
static bool names_function(line it) {
    line name;
    if (split_at(&it, "(x)", &name)) {
        return sole_letter(name) && is_blank(it);
    }
    if (!skip_one_of(&it.start, it.end, "y")) {
        return false;
    }
    skip_one_of(&it.start, it.end, "1 2 3 4 5 6 ₁ ₂ ₃ ₄ ₅ ₆");
    return is_blank(it);
}

static void add_curve(plot *self, line formula, bool is_upright, const constants *known) {
    if (self->curve_count == MAX_CURVES) {
        note_problem(self, formula, MH_N_("a graph takes six curves"));
        return;
    }
    curve *it = &self->curves[self->curve_count];
    it->is_upright = is_upright;
    it->line = formula.number;
    self->curve_count += (!is_upright || parse_number(self, formula, known, &(double){0})) &&
                         parse(self, formula, known, &it->value);
}

/* Constants are read in a pass of their own, so that they may stand below what uses them. */
static void read_line(plot *self, line rest, constants *known, bool is_first_pass) {
    line left;
    if (split_at(&rest, LESS, &left)) {
        if (!is_first_pass) {
            read_range(self, left, rest, known);
        }
        return;
    }
    bool is_equation = split_at(&rest, "=", &left);
    int letter = is_equation ? sole_letter(left) : 0;
    bool is_constant = letter && !strchr("exy", letter);
    if (is_blank(rest) || is_constant != is_first_pass) {
        return;
    }
    if (is_constant) {
        known->is_set[letter - 'a'] = parse_number(self, rest, known, &known->values[letter - 'a']);
    } else if (!is_equation || letter == 'x' || names_function(left)) {
        add_curve(self, rest, letter == 'x', known);
    } else {
        note_problem(self, rest, MH_N_("write it like y = 2x + 1"));
    }
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The values that a curve takes, without the peaks beside a pole. Empty if it takes none. */
static range values_of(const curve *it, range x) {
    double values[FITTING_SAMPLES];
    size_t count = 0;
    for (size_t i = 0; !it->is_upright && i < FITTING_SAMPLES; i++) {
        values[count] = expression_value(&it->value, x.low + (x.high - x.low) * (double)i /
                                                                 (FITTING_SAMPLES - 1));
        count += fabs(values[count]) <= LARGEST_BOUND / 2;
    }
    if (!count) {
        return (range){HUGE_VAL, -HUGE_VAL};
    }
    qsort(values, count, sizeof *values, compare_numbers);
    range most = {values[count / 20], values[count - 1 - count / 20]};
    double spread = most.high - most.low;
    return (range){mh_max(values[0], most.low - spread),
                   mh_min(values[count - 1], most.high + spread)};
}

/* Both axes have one scale, so that slopes and circles are true, unless x was chosen or that would
 * show nothing. */
static void choose_ranges(plot *self, mh_vec2 size) {
    bool is_x_given = is_set(self->x);
    self->x = is_x_given ? self->x : (range){-USUAL_REACH, USUAL_REACH};
    if (is_set(self->y)) {
        return;
    }
    double reach = (self->x.high - self->x.low) / 2 * size.y / size.x;
    self->y = (range){-reach, reach};
    range all = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < self->curve_count; i++) {
        range own = values_of(&self->curves[i], self->x);
        all = (range){mh_min(all.low, own.low), mh_max(all.high, own.high)};
    }
    if (all.low <= all.high && (is_x_given || all.low > reach || all.high < -reach)) {
        all = (range){mh_min(all.low, 0), mh_max(all.high, 0)};
        double margin = (all.high - all.low) / 10;
        all = (range){all.low - margin, all.high + margin};
        self->y = is_drawable(all) ? all : self->y;
    }
}

void plot_read(plot *self, const mh_host *host, const char *text, mh_vec2 size) {
    constants known = {0};
    memset(self, 0, sizeof *self);
    self->host = host;
    for (int pass = 0; pass < 2; pass++) {
        self->line_count = 0;
        for (const char *start = text; start; start = strchr(start, '\n'), start += start != NULL) {
            read_line(self, (line){start, start + strcspn(start, "\n"), self->line_count++}, &known,
                      pass == 0);
        }
    }
    choose_ranges(self, size);
}
