/* Choosing a printer, and what to print on it. */
#include "features/files/printing.h"
#include "features/files/rows.h"

#define BUTTON_WIDTH 140.0
enum {
    PRINTER_ROWS = 4
};

typedef struct choices {
    mh_handout_choice handout; /* first: see rows.h */
    char *printer;             /* by name, as the list may change; NULL: none was tapped */
    int copies;
} choices;

static void release(void *state) {
    choices *self = state;
    mh_handout_choice_release(&self->handout);
    free(self->printer);
    free(self);
}

void mh_print_panel_open(mh_wall *wall, mh_seat_state *seat) {
    choices *self = MH_NEW(choices);
    const char *last = mh_printing_printers(wall)->last_used;
    mh_handout_choice_init(&self->handout, mh_system_media());
    self->printer = last ? mh_string_copy(last) : NULL;
    self->copies = 1;
    mh_panel_open(wall, seat->number, &mh_print_panel, self);
    mh_printing_seek(wall);
}

static choices *choices_of(const mh_wall *wall, const mh_action *action) {
    return mh_panel_state(wall, action->seat, &mh_print_panel);
}

/* NULL if there is none. */
static const char *printer_of(const mh_wall *wall, const choices *self) {
    const mh_strings *names = &mh_printing_printers(wall)->names;
    MH_EACH (char *const, name, names) {
        if (self->printer && mh_string_equals(*name, self->printer)) {
            return *name;
        }
    }
    return names->count ? names->items[0] : NULL;
}

static void tap_printer(void *wall, const mh_action *action) {
    choices *self = choices_of(wall, action);
    const mh_strings *names = &mh_printing_printers(wall)->names;
    if (self && action->value < names->count) {
        free(self->printer);
        self->printer = mh_string_copy(names->items[action->value]);
    }
}

static void tap_seek(void *wall, const mh_action *action) {
    (void)action;
    mh_printing_seek(wall);
}

static void tap_copies(void *wall, const mh_action *action) {
    choices *self = choices_of(wall, action);
    if (self) {
        self->copies = (int)mh_clamp(self->copies + (action->value ? 1 : -1), 1, MH_MAX_COPIES);
    }
}

static void tap_print(void *wall, const mh_action *action) {
    const choices *self = choices_of(wall, action);
    if (self && printer_of(wall, self) && mh_handout_choice_is_sound(wall, &self->handout)) {
        mh_printing_start(wall, mh_handout_choice_order(wall, &self->handout),
                          (mh_print_ticket){.printer = printer_of(wall, self),
                                            .media = self->handout.media,
                                            .copies = self->copies});
        mh_panel_close(wall, action->seat);
    }
}

static void put_no_printers(const mh_printer_list *printers, mh_sheet *sheet) {
    if (printers->is_sought) {
        mh_sheet_put(sheet, sheet->width, 2 * MH_BUTTON,
                     &(mh_control){.kind = MH_CONTROL_LABEL,
                                   .name = "seeking",
                                   .flags = MH_QUIET | MH_CENTERED,
                                   .text = _("Looking for printers\xE2\x80\xA6")});
        return;
    }
    mh_sheet_problem(sheet, "problem", printers->problem.message);
    mh_sheet_break(sheet);
    mh_sheet_put(sheet, sheet->width - BUTTON_WIDTH, MH_BUTTON, NULL);
    mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "again",
                               .text = _("Look again"),
                               .size = 14,
                               .action = {.tap = tap_seek}});
}

/* Long names often differ only at their ends, so they get a row each. */
static size_t printer_columns(const mh_wall *wall) {
    const mh_strings *names = &mh_printing_printers(wall)->names;
    MH_EACH (char *const, name, names) {
        mh_control key = {.kind = MH_CONTROL_KEY, .text = *name, .size = 14};
        if (mh_control_measure(mh_wall_painter(wall), &key, 0).x > 1.4 * MH_ROW_KEY_WIDTH) {
            return 1;
        }
    }
    return names->count > 1 ? 2 : 1;
}

static void put_printers(const mh_wall *wall, const choices *self, mh_sheet *sheet, uint32_t owner,
                         size_t first, size_t columns) {
    const mh_strings *names = &mh_printing_printers(wall)->names;
    double width = 3 * MH_ROW_KEY_WIDTH / (double)columns;
    /* Every part of a long list is as high, so that its arrows stay under the finger. */
    size_t shown = names->count < PRINTER_ROWS * columns ? names->count : PRINTER_ROWS * columns;
    for (size_t i = first; i < first + shown; i++) {
        if (i % columns == 0) {
            mh_sheet_break(sheet);
            mh_sheet_label(sheet, i == first ? _("Printer") : "", 3 * MH_ROW_KEY_WIDTH);
        }
        if (i < names->count) {
            char *name = mh_format("printer%zu", i + 1);
            bool is_chosen = names->items[i] == printer_of(wall, self);
            mh_sheet_put(sheet, width, MH_BUTTON,
                         &(mh_control){.kind = MH_CONTROL_KEY,
                                       .flags = mh_flag_if(is_chosen, MH_SELECTED),
                                       .name = name,
                                       .text = names->items[i],
                                       .size = 14,
                                       .action = {.tap = tap_printer, .seat = owner, .value = i}});
            free(name);
        }
    }
}

static void put_step(mh_sheet *sheet, uint32_t owner, bool is_up, bool is_at_limit) {
    mh_sheet_put(
        sheet, MH_BUTTON, MH_BUTTON,
        &(mh_control){.kind = MH_CONTROL_KEY,
                      .flags = MH_AT_ONCE | MH_REPEATS | mh_flag_if(is_at_limit, MH_DISABLED),
                      .name = is_up ? "more" : "fewer",
                      .icon = is_up ? MH_ICON_PLUS : MH_ICON_MINUS,
                      .action = {.tap = tap_copies, .seat = owner, .value = is_up}});
}

static void put_last_row(const mh_wall *wall, const choices *self, mh_sheet *sheet,
                         uint32_t owner) {
    char *copies = mh_format("%d", self->copies);
    mh_sheet_label(sheet, _("Copies"), 3 * MH_ROW_KEY_WIDTH);
    put_step(sheet, owner, false, self->copies == 1);
    mh_sheet_put(sheet, MH_ROW_KEY_WIDTH - 2 * MH_BUTTON, MH_BUTTON,
                 &(mh_control){.name = "copies", .text = copies});
    put_step(sheet, owner, true, self->copies == MH_MAX_COPIES);
    mh_sheet_put(sheet, mh_sheet_room(sheet) - BUTTON_WIDTH, MH_BUTTON, NULL);
    bool is_sound = mh_handout_choice_is_sound(wall, &self->handout);
    mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                 &(mh_control){.flags = is_sound ? MH_STRONG : MH_DISABLED,
                               .name = "print",
                               .icon = MH_ICON_PRINT,
                               .text = _("Print"),
                               .action = {.tap = tap_print, .seat = owner}});
    free(copies);
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_panel *panel = mh_panel_of(wall, owner);
    choices *self = panel->state;
    const mh_printer_list *printers = mh_printing_printers(wall);
    size_t columns = printer_columns(wall);
    size_t first =
        mh_panel_header(wall, sheet, owner, _("Print"), panel->field ? 0 : printers->names.count,
                        PRINTER_ROWS * columns);
    if (printers->names.count == 0) {
        panel->field = NULL;
        put_no_printers(printers, sheet);
        return;
    }
    if (!panel->field) {
        put_printers(wall, self, sheet, owner, first, columns);
    }
    mh_put_pages_row(wall, sheet, owner, &self->handout);
    if (!panel->field) {
        mh_put_paper_row(sheet, owner, &self->handout);
    }
    mh_sheet_rule(sheet);
    put_last_row(wall, self, sheet, owner);
}

const mh_panel_kind mh_print_panel = {
    .name = "print", .width = MH_KEYBOARD_WIDTH, .build = build, .release = release};
