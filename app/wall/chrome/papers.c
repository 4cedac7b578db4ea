/* The paper chooser, which takes the place of the thumbnails in the panel of pages. */
#include "board/paper.h"
#include "wall/internal.h"

#include <string.h>

#define KEY_WIDTH 88.0
enum {
    COLUMNS = 5,
    SPACINGS = 4
};

static const struct paper {
    const char *name, *icon;
    mh_phrase label;
    int millimetres[SPACINGS]; /* ends early with 0 */
    int usual;
} papers[] = {
    [MH_PATTERN_PLAIN] = {"plain", MH_ICON_PAPER, N_("Plain"), {0}, 0},
    [MH_PATTERN_GRID] = {"grid", MH_ICON_SQUARED, N_("Grid"), {5, 10, 15, 20}, 10},
    [MH_PATTERN_RULED] = {"ruled", MH_ICON_RULED, N_("Ruled"), {8, 10, 15, 20}, 10},
    [MH_PATTERN_DOTTED] = {"dotted", MH_ICON_DOTTED, N_("Dotted"), {5, 10, 15, 20}, 10},
    [MH_PATTERN_AXES] = {"axes",
                         MH_ICON_PAPER
                         "M7 12h10M12 7v10M15.5 10.5L17 12l-1.5 1.5M10.5 8.5L12 7l1.5 1.5",
                         N_("Axes"),
                         {5, 10, 15, 20},
                         10},
    [MH_PATTERN_MILLIMETRE] = {"millimetre",
                               MH_ICON_PAPER "M4 8h16M4 12h16M4 16h16M8 4v16M12 4v16M16 4v16",
                               N_("Millimetre"),
                               {1, 2, 5},
                               1},
    [MH_PATTERN_ISOMETRIC] = {"isometric",
                              MH_ICON_PAPER "M12 4v16M4 7.4l16 9.2M4 16.6l16-9.2",
                              N_("Isometric"),
                              {5, 10, 15, 20},
                              10},
    [MH_PATTERN_ISOMETRIC_DOTS] = {"isometric-dots",
                                   MH_ICON_PAPER
                                   "M12 7.5M12 12M12 16.5M8 9.8M8 14.2M16 9.8M16 14.2",
                                   N_("Isometric dots"),
                                   {5, 10, 15, 20},
                                   10},
    [MH_PATTERN_STAVES] = {"staves",
                           MH_ICON_PAPER
                           "M12.5 15a1.8 1.8 0 0 0-3.6 0a1.8 1.8 0 0 0 3.6 0V7.3q.5 2.2 3 2.7",
                           N_("Music"),
                           {2, 3, 5, 8},
                           5},
    [MH_PATTERN_HANDWRITING] =
        {"handwriting",
         MH_ICON_PAPER
         "M14 12a2.6 2.6 0 0 0-5.2 0a2.6 2.6 0 0 0 5.2 0V9.4v4q0 1.2 1.5 1.2M7 17.3h10",
         N_("Handwriting"),
         {4, 6, 10, 15},
         10},
};

static const struct paper *paper_of(const mh_object *page) {
    return &papers[page->variant < MH_COUNT(papers) ? page->variant : MH_PATTERN_PLAIN];
}

const char *mh_paper_icon(const mh_object *page) {
    return paper_of(page)->icon;
}

void mh_paper_change(mh_wall *wall, uint32_t owner, const mh_patch *patch) {
    mh_handle step = mh_seat_begin_step(mh_panel_seat(wall, owner));
    mh_editor_change(wall->editor, step, wall->camera.now.page, patch);
    mh_editor_end_step(wall->editor, step);
}

static bool is_isometric(uint32_t pattern) {
    return pattern == MH_PATTERN_ISOMETRIC || pattern == MH_PATTERN_ISOMETRIC_DOTS;
}

static mh_vec2 origin_for(const mh_wall *wall, const mh_object *page, uint32_t pattern) {
    const mh_vec2 margins = {18 * MH_UNITS_PER_MM, 28 * MH_UNITS_PER_MM};
    mh_rect sheet = mh_page_sheet(page);
    mh_rect in_view = mh_apply_to_rect(mh_inverse(mh_wall_view(wall)), mh_wall_area(wall));
    if (pattern == MH_PATTERN_AXES) {
        mh_vec2 middle = mh_rect_center(mh_rect_is_empty(sheet) ? in_view : sheet);
        return mh_vec(round(middle.x), round(middle.y));
    }
    if (pattern == MH_PATTERN_STAVES || pattern == MH_PATTERN_HANDWRITING) {
        return margins;
    }
    /* Ruled paper that was imported keeps its margins through a look at the other plain ones. */
    bool keeps = (pattern <= MH_PATTERN_DOTTED && page->variant <= MH_PATTERN_DOTTED) ||
                 (is_isometric(pattern) && is_isometric(page->variant));
    return keeps ? page->transform.origin : mh_vec(0, 0);
}

/* Papers with the same choice of spacings keep the spacing, so that what is drawn still fits. */
static double spacing_for(const mh_object *page, const struct paper *chosen) {
    bool keeps = !chosen->usual ||
                 (page->width >= 1 && memcmp(chosen->millimetres, paper_of(page)->millimetres,
                                             sizeof chosen->millimetres) == 0);
    return keeps ? page->width : chosen->usual * MH_UNITS_PER_MM;
}

/* A second tap on the axes brings them to the middle of the view. */
static void tap_pattern(void *wall, const mh_action *action) {
    mh_object page = mh_wall_page(wall);
    uint32_t pattern = (uint32_t)action->value;
    mh_vec2 origin = origin_for(wall, &page, pattern);
    if (pattern == page.variant &&
        (pattern != MH_PATTERN_AXES || mh_distance(origin, page.transform.origin) < 1)) {
        return;
    }
    mh_paper_change(wall, action->seat,
                    &(mh_patch){.fields = MH_FIELD_VARIANT | MH_FIELD_WIDTH | MH_FIELD_TRANSFORM,
                                .object = {.variant = pattern,
                                           .width = spacing_for(&page, &papers[pattern]),
                                           .transform = mh_translation(origin)}});
}

static void tap_spacing(void *wall, const mh_action *action) {
    mh_paper_change(wall, action->seat,
                    &(mh_patch){.fields = MH_FIELD_WIDTH,
                                .object.width = (double)action->value * MH_UNITS_PER_MM});
}

/* The row keeps its height on plain paper, so that nothing moves under a finger. */
static void put_spacings(mh_sheet *sheet, uint32_t owner, const mh_object *page) {
    const int *millimetres = paper_of(page)->millimetres;
    size_t count = 0;
    while (count < SPACINGS && millimetres[count]) {
        count++;
    }
    mh_sheet_label(sheet, count ? _("Spacing") : "", (double)count * KEY_WIDTH);
    for (size_t i = 0; i < count; i++) {
        char *name = mh_format("%dmm", millimetres[i]);
        char *text = mh_say_number(N_("{} mm"), (size_t)millimetres[i]);
        bool is_chosen = fabs(page->width / MH_UNITS_PER_MM - millimetres[i]) < 0.01;
        mh_sheet_put(sheet, KEY_WIDTH, MH_BUTTON,
                     &(mh_control){.kind = MH_CONTROL_KEY,
                                   .flags = mh_flag_if(is_chosen, MH_SELECTED),
                                   .name = name,
                                   .text = text,
                                   .action = {.tap = is_chosen ? NULL : tap_spacing,
                                              .seat = owner,
                                              .value = (uint64_t)millimetres[i]}});
        free(text);
        free(name);
    }
}

void mh_papers_put(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    mh_object page = mh_wall_page(wall);
    for (size_t i = 0; i < MH_COUNT(papers); i++) {
        mh_sheet_put(sheet, sheet->width / COLUMNS, 104,
                     &(mh_control){.kind = MH_CONTROL_TILE,
                                   .flags = mh_flag_if(page.variant == i, MH_SELECTED),
                                   .name = papers[i].name,
                                   .icon = papers[i].icon,
                                   .text = mh_say(papers[i].label),
                                   .action = {.tap = tap_pattern, .seat = owner, .value = i}});
    }
    mh_sheet_rule(sheet);
    put_spacings(sheet, owner, &page);
}
