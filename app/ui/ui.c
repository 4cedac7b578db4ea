#include "ui/ui.h"

#include "ui/sheet.h"

#include <string.h>

static void truncate_list(mh_control_list *list, size_t count) {
    while (list->count > count) {
        const mh_control *control = &list->items[--list->count].control;
        free((void *)control->name);
        free((void *)control->icon);
        free((void *)control->text);
        free((void *)control->tip);
        free((void *)control->detail);
    }
}

void mh_ui_truncate(mh_ui *ui, size_t count) {
    truncate_list(&ui->controls, count);
}

void mh_ui_release(mh_ui *ui) {
    truncate_list(&ui->controls, 0);
    truncate_list(&ui->previous, 0);
    MH_RELEASE(&ui->controls);
    MH_RELEASE(&ui->previous);
    MH_EACH (mh_press, press, &ui->presses) {
        free(press->name);
    }
    MH_RELEASE(&ui->presses);
}

void mh_ui_begin(mh_ui *ui, mh_rect screen, double point, bool dark) {
    mh_control_list spare = ui->previous;
    truncate_list(&spare, 0);
    ui->previous = ui->controls;
    ui->controls = spare;
    ui->screen = screen;
    ui->point = point;
    ui->dark = dark;
}

static const char *copy_of(const char *text) {
    return text ? mh_string_copy(text) : NULL;
}

bool mh_ui_admits(const mh_ui *ui, const mh_control *control) {
    return (!control->action.tap && !control->action.drag) || !ui->admits ||
           ui->admits(ui->context, control->name);
}

void mh_ui_add(mh_ui *ui, const mh_control *control) {
    mh_control copy = *control;
    copy.name = copy_of(control->name);
    copy.icon = copy_of(control->icon);
    copy.text = copy_of(control->text);
    copy.tip = copy_of(control->tip);
    copy.detail = copy_of(control->detail);
    MH_EACH (const mh_press, press, &ui->presses) {
        if (copy.name && press->name && mh_string_equals(copy.name, press->name) &&
            (press->inside || press->dragging)) {
            copy.flags |= press->hovers ? MH_HOVERED : MH_PRESSED;
        }
    }
    MH_PUSH(&ui->controls, (mh_listed_control){.control = copy});
}

static uint64_t mix_in(uint64_t hash, const void *bytes, size_t size) {
    for (size_t done = 0; done < size; done += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + done,
               size - done < sizeof word ? size - done : sizeof word);
        hash = mh_hash(hash ^ word);
    }
    return mh_hash(hash + size);
}

static uint64_t looks_of(const mh_control *control, bool dark) {
    const uint64_t words[] = {control->kind,
                              control->flags,
                              control->color,
                              control->accent,
                              control->picture.texture,
                              control->picture_version,
                              dark};
    uint64_t hash = mix_in(0, words, sizeof words);
    hash = mix_in(hash, &control->size, sizeof control->size);
    hash = mix_in(hash, &control->area, sizeof control->area);
    hash = mix_in(hash, &control->place, sizeof control->place);
    hash = mix_in(hash, control->icon, control->icon ? strlen(control->icon) : 0);
    hash = mix_in(hash, control->detail, control->detail ? strlen(control->detail) : 0);
    return mix_in(hash, control->text, control->text ? strlen(control->text) : 0);
}

static void add_tips(mh_ui *ui) {
    for (size_t i = 0, count = ui->controls.count; i < count; i++) {
        mh_control owner = ui->controls.items[i].control;
        if (!owner.tip || !(owner.flags & (MH_PRESSED | MH_HOVERED))) {
            continue;
        }
        mh_sheet sheet = mh_sheet_open(ui, NULL, 0, HUGE_VAL);
        mh_control label = {
            .kind = MH_CONTROL_LABEL, .flags = MH_CENTERED, .text = owner.tip, .size = 13};
        mh_sheet_put(&sheet, mh_control_measure(ui->painter, &label, 0).x + 14, 18, &label);
        mh_sheet_add_flags(&sheet, MH_CONTRAST);
        uint32_t turns = (uint32_t)lround(mh_angle(owner.place.x_axis) / (MH_PI / 2) + 4) % 4;
        mh_sheet_place_beside(&sheet, mh_rect_grow(mh_control_target(&owner), 6 * ui->point),
                              turns);
    }
}

/* Damages what is in `these` and not in `those`. */
static bool damage_difference(const mh_ui *ui, const mh_control_list *these,
                              const mh_control_list *those) {
    bool differs = false;
    size_t next = 0;
    MH_EACH (const mh_listed_control, each, these) {
        /* The lists are mostly the same, so the search goes on from the last match. */
        size_t tries = 0;
        while (tries < those->count &&
               those->items[(next + tries) % those->count].looks != each->looks) {
            tries++;
        }
        if (tries < those->count) {
            next += tries + 1;
        } else {
            ui->damage(ui->context, mh_control_reach(&each->control));
            differs = true;
        }
    }
    return differs;
}

bool mh_ui_end(mh_ui *ui) {
    add_tips(ui);
    MH_EACH (mh_listed_control, each, &ui->controls) {
        if (!mh_ui_admits(ui, &each->control)) {
            each->control.action = (mh_action){0};
        }
        each->looks = looks_of(&each->control, ui->dark);
    }
    bool added = damage_difference(ui, &ui->controls, &ui->previous);
    return damage_difference(ui, &ui->previous, &ui->controls) || added;
}

void mh_ui_paint(const mh_ui *ui) {
    MH_EACH (const mh_listed_control, each, &ui->controls) {
        if (mh_rect_overlaps(mh_control_reach(&each->control),
                             mh_canvas_clip(ui->painter->canvas))) {
            mh_control_paint(ui->painter, &each->control, ui->dark);
        }
    }
}

const mh_control *mh_ui_control_at(const mh_ui *ui, mh_vec2 position) {
    for (size_t i = ui->controls.count; i-- > 0;) {
        const mh_control *control = &ui->controls.items[i].control;
        if (control->name && !(control->flags & MH_PASSIVE) &&
            mh_rect_contains(mh_control_target(control), position)) {
            return control;
        }
    }
    return NULL;
}

const mh_control *mh_ui_control_named(const mh_ui *ui, const char *name) {
    MH_EACH (const mh_listed_control, each, &ui->controls) {
        if (name && each->control.name && mh_string_equals(each->control.name, name)) {
            return &each->control;
        }
    }
    return NULL;
}
