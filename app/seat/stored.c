/* A seat as a session keeps it. The first field is all that release 1 writes and reads:
 *
 *     AUTHOR OPEN FOLDED X Y TURNS INK BRIGHT WIDTH
 *     <tab> INK OWN_INK BRIGHT OWN_BRIGHT <tab> NAME { <tab> WIDTH TOOL }
 *
 * The tool in hand is not kept: whoever walks up next expects a pen. */
#include "base/utf8.h"
#include "seat/seat.h"

#include <inttypes.h>
#include <string.h>

static uint32_t basic_color(const mh_seat_state *seat, mh_color_set set) {
    return seat->color[set] < MH_SEAT_COLORS ? seat->color[set] : 0;
}

char *mh_seat_save(const mh_seat_state *seat) {
    char *line = mh_format("%" PRIx64 " %d %d %.4f %.4f %u %u %u %u\t%u %u %u %u\t%s", seat->author,
                           seat->open, seat->collapsed, seat->place.x, seat->place.y, seat->turns,
                           basic_color(seat, MH_COLORS_INK), basic_color(seat, MH_COLORS_BRIGHT),
                           seat->first_width, seat->color[0], seat->own_color[0], seat->color[1],
                           seat->own_color[1], seat->name);
    MH_EACH (const mh_tool_choices, chosen, &seat->choices) {
        if (chosen->width != seat->first_width) {
            char *longer = mh_format("%s\t%u %s", line, chosen->width, chosen->tool);
            free(line);
            line = longer;
        }
    }
    return line;
}

static bool read_numbers(char **rest, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *start = *rest;
        values[i] = strtod(start, rest);
        if (*rest == start) {
            return false;
        }
    }
    return true;
}

/* Moves `rest` on to the next tab. */
static void read_text(char **rest, char *text, size_t size) {
    size_t length = strcspn(*rest, "\t");
    char *field = mh_string_copy_part(*rest, mh_utf8_is_valid(*rest, length) ? length : 0);
    mh_utf8_copy(text, size, field);
    free(field);
    *rest += length;
}

static void restore_later_fields(mh_seat_state *seat, char *rest) {
    double values[4];
    if (!read_numbers(&rest, values, MH_COUNT(values)) || *rest++ != '\t') {
        return;
    }
    for (size_t set = 0; set < 2; set++) {
        seat->own_color[set] = (mh_color)mh_clamp(values[2 * set + 1], 0, UINT32_MAX);
        seat->color[set] = (uint32_t)mh_clamp(values[2 * set], 0,
                                              seat->own_color[set] ? MH_COLOR_OWN : MH_COLOR_WHITE);
    }
    read_text(&rest, seat->name, sizeof seat->name);
    while (read_numbers(&rest, values, 1) && *rest++ == ' ') {
        char tool[MH_TOOL_KEY_SIZE];
        read_text(&rest, tool, sizeof tool);
        mh_seat_choices(seat, tool)->width = (uint32_t)mh_clamp(values[0], 0, MH_SEAT_WIDTHS - 1);
    }
}

void mh_seat_restore(mh_seat_state *seat, const char *line) {
    char *rest = NULL;
    mh_id author = strtoull(line, &rest, 16);
    double values[8];
    if (!read_numbers(&rest, values, MH_COUNT(values))) {
        return;
    }
    seat->author = author;
    seat->open = values[0] != 0;
    seat->collapsed = values[1] != 0;
    seat->place = mh_vec(mh_clamp(values[2], 0, 1), mh_clamp(values[3], 0, 1));
    seat->turns = (uint32_t)mh_clamp(values[4], 0, 3);
    seat->color[0] = (uint32_t)mh_clamp(values[5], 0, MH_SEAT_COLORS - 1);
    seat->color[1] = (uint32_t)mh_clamp(values[6], 0, MH_SEAT_COLORS - 1);
    seat->first_width = (uint32_t)mh_clamp(values[7], 0, MH_SEAT_WIDTHS - 1);
    restore_later_fields(seat, rest);
}
