/* Export's rows for a film or a replay. */
#ifndef MH_FEATURES_PLAYING_ROWS_H
#define MH_FEATURES_PLAYING_ROWS_H

#include "board/time_span.h"
#include "formats/formats.h"
#include "wall/feature.h"

typedef struct mh_playing_choice {
    mh_time_span stretch; /* all zero: the whole session */
    size_t speed;         /* among those on offer */
    bool keeps_silences, leaves_out_voice;
    bool has_voice; /* that this seat may export, as far as is known yet */
    mh_disk_job *voice_search;
} mh_playing_choice;

/* Zero it first, but for the stretch. */
void mh_playing_choice_init(mh_playing_choice *choice, mh_wall *wall, uint32_t owner);
void mh_playing_choice_release(mh_playing_choice *choice);
/* As far as the order's format heeds it. */
void mh_playing_choice_apply(const mh_playing_choice *choice, mh_export_order *order);
void mh_put_playing_rows(mh_sheet *sheet, uint32_t owner, const mh_playing_choice *choice,
                         uint32_t format_flags);

/* export_panel.c: NULL unless that seat has the panel open. */
mh_playing_choice *mh_export_panel_playing(const mh_wall *wall, uint32_t owner);

#endif
