#include "vote/chart.h"

#include "common/colors.h"
#include "common/objects.h"
#include "common/touch.h"
#include "vote/card.h"

#include <manyhands/words.h>
#include <stdio.h>

#define ROW 50.0
#define BAR_HEIGHT 34.0
#define LONGEST_BAR 380.0
#define TEXT_SIZE 26.0
#define PADDING 24.0
#define EDGE_COLOR 0x7A869A80U
/* In logical pixels: how finely a free place is sought, and the room left for palettes and bar. */
#define SEARCH_STEP 40.0
#define VIEW_MARGIN 130.0

typedef struct chart {
    const mh_host *host;
    const mh_contact *contact;
    mh_transform to_board;
    mh_id added[3 + 3 * MAX_CHOICES];
    size_t count;
    bool has_failed;
} chart;

static void add(chart *self, mh_vec2 corner, mh_object object) {
    object.size = sizeof object;
    object.page = self->contact->page;
    object.transform = mh_then(mh_translation(corner), self->to_board);
    mh_status status = self->host->board->add(self->host, self->contact->step, &object, NULL, 0,
                                              &self->added[self->count]);
    self->count += status == MH_OK;
    self->has_failed |= status != MH_OK;
}

static void add_text(chart *self, mh_vec2 corner, const char *text, uint32_t style) {
    add(self, corner,
        (mh_object){.kind = MH_KIND_TEXT,
                    .text = text,
                    .text_size = TEXT_SIZE,
                    .color = COLOR_DARK_INK,
                    .style = style});
}

static void add_row(chart *self, mh_vec2 corner, const char *label, double length,
                    const char *figures) {
    add_text(self, mh_vec(CARD_AREA.left, corner.y), label, MH_STYLE_BOLD);
    if (length > 0) {
        add(self, corner,
            (mh_object){.kind = MH_KIND_SHAPE,
                        .variant = MH_SHAPE_RECTANGLE,
                        .extent = {length, BAR_HEIGHT},
                        .color = VOTE_COLOR,
                        .fill = VOTE_COLOR,
                        .width = 1});
    }
    add_text(self, mh_add(corner, mh_vec(length + 14, 0)), figures, 0);
}

typedef LIST(mh_rect) rect_list;

static bool is_free(const rect_list *taken, mh_rect area) {
    for (size_t i = 0; i < taken->count; i++) {
        if (mh_rect_overlaps(taken->items[i], area)) {
            return false;
        }
    }
    return true;
}

/* The shortest move that takes `area` to an empty part of the view; none if there is no such part.
 */
static mh_vec2 move_to_free_place(const mh_host *host, mh_id page, mh_rect area) {
    mh_view view = current_view(host);
    mh_id_list found = {0};
    rect_list taken = {0};
    host->board->find(host, page, view.visible, &found);
    for (size_t i = 0; i < found.count; i++) {
        mh_object object;
        if (object_read(host, found.items[i], &object)) {
            LIST_PUSH(&taken, object.bounds);
        }
    }
    mh_rect room = mh_rect_grow(view.visible, -VIEW_MARGIN * view.pixel);
    mh_vec2 slack = mh_sub(mh_rect_size(room), mh_rect_size(area));
    double step = SEARCH_STEP * view.pixel;
    mh_vec2 best = {0};
    double shortest = is_free(&taken, area) ? 0 : HUGE_VAL;
    for (int row = 0; row * step <= slack.y; row++) {
        for (int column = 0; column * step <= slack.x; column++) {
            mh_vec2 move =
                mh_vec(room.left + column * step - area.left, room.top + row * step - area.top);
            if (mh_length(move) < shortest &&
                is_free(&taken, mh_apply_to_rect(mh_translation(move), area))) {
                best = move;
                shortest = mh_length(move);
            }
        }
    }
    LIST_RELEASE(&taken);
    return best;
}

/* Where there is no free place, it keeps the chart readable. */
static void add_panel(chart *self, mh_rect panel) {
    add(self, mh_vec(panel.left, panel.top),
        (mh_object){.kind = MH_KIND_SHAPE,
                    .variant = MH_SHAPE_RECTANGLE,
                    .extent = mh_rect_size(panel),
                    .color = EDGE_COLOR,
                    .fill = color_with_alpha(current_view(self->host).paper, 0xFF),
                    .style = MH_STYLE_KEEP_FILL,
                    .width = 1.5});
}

bool chart_add(const mh_host *host, const mh_contact *contact, mh_transform to_board,
               const vote_kind *kind, tally counts) {
    const mh_vec2 origin = {CARD_AREA.left + 64, CARD_AREA.top + 58};
    mh_rect panel = mh_rect_grow(mh_rect_of(CARD_AREA.left, CARD_AREA.top, CARD_AREA.right + 24,
                                            origin.y + ROW * (double)kind->count - 8),
                                 PADDING);
    mh_vec2 move = move_to_free_place(host, contact->page, mh_apply_to_rect(to_board, panel));
    chart self = {
        .host = host, .contact = contact, .to_board = mh_then(to_board, mh_translation(move))};
    add_panel(&self, panel);
    char text[256];
    mh_ngettext(host, 0, "Class vote · {} answer", "Class vote · {} answers", counts.answered, text,
                sizeof text);
    add_text(&self, mh_vec(CARD_AREA.left, CARD_AREA.top), text, MH_STYLE_BOLD);
    double most = 1;
    for (size_t i = 0; i < kind->count; i++) {
        most = mh_max(most, counts.answers[i]);
    }
    add(&self, mh_add(origin, mh_vec(0, (BAR_HEIGHT - ROW) / 2)),
        (mh_object){.kind = MH_KIND_SHAPE,
                    .variant = MH_SHAPE_LINE,
                    .extent = {0, ROW * (double)kind->count},
                    .color = COLOR_DARK_INK,
                    .width = 2});
    for (size_t i = 0; i < kind->count; i++) {
        snprintf(text, sizeof text, "%u  (%.0f%%)", counts.answers[i],
                 100.0 * counts.answers[i] / counts.answered);
        add_row(&self, mh_add(origin, mh_vec(0, ROW * (double)i)),
                mh_gettext(host, 0, kind->choices[i]), LONGEST_BAR * counts.answers[i] / most,
                text);
    }
    for (size_t i = 0; self.has_failed && i < self.count; i++) {
        host->board->remove(host, contact->step, self.added[i]);
    }
    return !self.has_failed;
}
