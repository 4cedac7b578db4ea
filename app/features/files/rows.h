/* The rows that Export and Print share. */
#ifndef MH_FEATURES_ROWS_H
#define MH_FEATURES_ROWS_H

#include "print/print.h"
#include "wall/feature.h"

/* A row is a label, and three keys of this width. */
#define MH_ROW_KEY_WIDTH 160.0

typedef enum mh_page_choice {
    MH_CHOOSE_ALL_PAGES,
    MH_CHOOSE_THIS_PAGE,
    MH_CHOOSE_SOME_PAGES,
} mh_page_choice;

/* Which pages, on what paper. The states of these two panels begin with one. */
typedef struct mh_handout_choice {
    mh_page_choice pages;
    mh_field ranges;
    mh_media media;
    uint32_t format_flags; /* which say what can be chosen */
} mh_handout_choice;

extern const mh_panel_kind mh_export_panel, mh_print_panel;

void mh_handout_choice_init(mh_handout_choice *choice, mh_media media);
void mh_handout_choice_release(mh_handout_choice *choice);
bool mh_handout_choice_is_sound(const mh_wall *wall, const mh_handout_choice *choice);
/* Its pages and paper. The ranges are lent. */
mh_export_order mh_handout_choice_order(const mh_wall *wall, const mh_handout_choice *choice);

typedef struct mh_row_option {
    const char *name;
    mh_phrase label;
} mh_row_option;

/* The action's value is the option's index. Unless the choice `is_open`, only the chosen one can be
 * tapped. */
void mh_put_options(mh_sheet *sheet, mh_phrase label, const mh_row_option *options, size_t count,
                    size_t chosen, bool is_open, mh_action action);
/* With a keyboard, while pages are being typed. */
void mh_put_pages_row(mh_wall *wall, mh_sheet *sheet, uint32_t owner, mh_handout_choice *choice);
void mh_put_paper_row(mh_sheet *sheet, uint32_t owner, const mh_handout_choice *choice);

#endif
