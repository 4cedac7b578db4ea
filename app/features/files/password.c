#include "features/files/password.h"

#include "features/files/transfers.h"
#include "platform/files.h"
#include "platform/terminal.h"

#define BUTTON_WIDTH 110.0

typedef struct question {
    mh_locked_import file;
    mh_field password;
} question;

static const mh_panel_kind password_panel;

static void release(void *state) {
    question *self = state;
    mh_field_release(&self->password);
    free(self->file.path);
    free(self);
}

static void typed(mh_wall *wall, uint32_t owner, mh_field *field, bool accepted) {
    const question *self = mh_panel_of(wall, owner)->state;
    if (accepted && !field->draft.length) {
        mh_panel_focus(wall, owner, field);
        return;
    }
    if (accepted) {
        mh_transfers_unlock(wall, &self->file, field->draft.text);
    }
    mh_panel_close(wall, owner);
}

static void tap_open(void *wall, const mh_action *action) {
    question *self = mh_panel_state(wall, action->seat, &password_panel);
    if (self) {
        typed(wall, action->seat, &self->password, true);
    }
}

static void tap_skip(void *wall, const mh_action *action) {
    const question *self = mh_panel_state(wall, action->seat, &password_panel);
    if (self) {
        mh_transfers_unlock(wall, &self->file, "");
        mh_panel_close(wall, action->seat);
    }
}

/* Takes the physical keyboard back from whoever began typing since. */
static void tap_field(void *wall, const mh_action *action) {
    question *self = mh_panel_state(wall, action->seat, &password_panel);
    if (self) {
        mh_panel_focus(wall, action->seat, &self->password);
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    question *self = mh_panel_of(wall, owner)->state;
    char *title = mh_say_with(
        self->file.is_inside
            ? N_("A PDF in {} is locked. The session will keep it unlocked; the password is not "
                 "stored.")
            : N_("{} is locked. The session will keep it unlocked; the password is not stored."),
        mh_path_name(self->file.path));
    mh_panel_header(wall, sheet, owner, _("Password"), 0, 1);
    mh_sheet_named_paragraph(sheet, "text", title, MH_QUIET, 14);
    free(title);
    if (self->file.was_wrong) {
        mh_sheet_problem(sheet, "wrong", _("That is not the password."));
    }
    mh_field_put(&self->password, sheet,
                 sheet->width - (self->file.is_inside ? 3 : 2) * BUTTON_WIDTH,
                 &(mh_control){.name = "password",
                               .icon = MH_ICON_KIOSK,
                               .text = _("Password"),
                               .flags = MH_SELECTED,
                               .action = {.tap = tap_field, .seat = owner}});
    mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "cancel",
                               .text = _("Cancel"),
                               .action = {.tap = mh_panel_tap_close, .seat = owner}});
    if (self->file.is_inside) {
        mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                     &(mh_control){.name = "skip",
                                   .text = _("Leave out"),
                                   .action = {.tap = tap_skip, .seat = owner}});
    }
    mh_sheet_put(sheet, BUTTON_WIDTH, MH_BUTTON,
                 &(mh_control){.name = "open",
                               .flags = self->password.draft.length ? MH_STRONG : MH_DISABLED,
                               .text = _("Open"),
                               .action = {.tap = tap_open, .seat = owner}});
    mh_panel_put_keyboard(wall, sheet, owner);
}

static const mh_panel_kind password_panel = {.name = "password",
                                             .width = MH_KEYBOARD_WIDTH,
                                             .build = build,
                                             .release = release,
                                             .typed = typed};

void mh_password_ask_next(mh_wall *wall, mh_locked_imports *waiting) {
    for (size_t i = 0; i < waiting->count;) {
        mh_locked_import file = waiting->items[i];
        uint32_t owner = mh_surface_seat(mh_wall_surface(wall), file.seat) ? file.seat : MH_LEADER;
        if (mh_panel_of(wall, owner)->field) {
            i++;
            continue;
        }
        MH_REMOVE(waiting, i);
        question *self = MH_NEW(question);
        self->file = file;
        mh_field_init(&self->password, "", MH_MAX_PASSWORD_BYTES);
        self->password.is_secret = true;
        mh_panel_open(wall, owner, &password_panel, self);
        mh_panel_focus(wall, owner, &self->password);
    }
}

void mh_locked_imports_release(mh_locked_imports *waiting) {
    MH_EACH (mh_locked_import, file, waiting) {
        free(file->path);
    }
    MH_RELEASE(waiting);
}
