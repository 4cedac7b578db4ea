/* Imports and exports. Each is a disk job, one at a time in a folder, and ends in a notice. */
#ifndef MH_FEATURES_TRANSFERS_H
#define MH_FEATURES_TRANSFERS_H

#include "features/files/password.h"
#include "formats/formats.h"
#include "wall/feature.h"

/* Goes by content: a picture lands at `position`, a session is opened, a plugin is offered, and any
 * other file's pages are added after the present one. */
void mh_transfers_take_in(mh_wall *wall, mh_seat_state *seat, const char *path, mh_vec2 position);
/* The same once more, with a password. */
void mh_transfers_unlock(mh_wall *wall, const mh_locked_import *file, const char *password);
/* Takes over `formats`, which holds the order's format. The session is the wall's. The path has
 * the format's first ending, and is numbered if it is taken. */
void mh_transfers_export(mh_wall *wall, mh_formats formats, mh_export_order order);

/* import_panel.c, export_panel.c */
void mh_import_panel_open(mh_wall *wall, mh_seat_state *seat);
void mh_export_panel_open(mh_wall *wall, mh_seat_state *seat);

#endif
