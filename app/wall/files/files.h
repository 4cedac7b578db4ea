/* Other programs' files on the wall: importing, exporting, and showing PDF pages. */
#ifndef MH_WALL_FILES_H
#define MH_WALL_FILES_H

#include "formats/formats.h"
#include "render/painter.h"
#include "seat/seat.h"
#include "wall/wall.h"

typedef struct mh_documents mh_documents;
typedef struct mh_transfers mh_transfers;

/* documents.c: a child process draws the pages, and a thread of their own waits for it. */
mh_detail mh_documents_draw_page(void *context, const mh_node *image, mh_transform place, int side);
void mh_documents_update(mh_wall *wall);
void mh_documents_release(mh_wall *wall);

/* transfers.c: they run one at a time on another thread, and end in a notice. */
/* Goes by content: a picture lands at `position`, a session is opened, a plugin is offered, and any
 * other file's pages are added after the present one. */
void mh_transfers_take_in(mh_wall *wall, const mh_seat_state *seat, const char *path,
                          mh_vec2 position);
/* Takes over `formats`, which holds the order's format. The session is the wall's. */
void mh_transfers_export(mh_wall *wall, mh_formats formats, mh_export_order order);
/* Whether an export to that path is under way. */
bool mh_transfers_will_write(const mh_wall *wall, const char *path);
void mh_transfers_update(mh_wall *wall);
/* Puts their progress below `top`, and returns where that ends. */
double mh_transfers_build(mh_wall *wall, double top);
/* Cancels those under way. */
void mh_transfers_release(mh_wall *wall);

/* panels.c */
void mh_import_panel_open(mh_wall *wall, mh_seat_state *seat);
void mh_export_panel_open(mh_wall *wall, mh_seat_state *seat);

#endif
