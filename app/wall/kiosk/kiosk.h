/* The kiosk, and the lock for wiping the glass: where the wall hands over to them. All of these may
 * be called on a wall that is no kiosk. */
#ifndef MH_WALL_KIOSK_H
#define MH_WALL_KIOSK_H

#include "base/sample.h"
#include "seat/seat.h"
#include "wall/wall.h"

typedef struct mh_kiosk mh_kiosk;

/* kiosk.c */
/* Before the window opens. Yields the path of the first board, for free(). */
char *mh_kiosk_start(mh_wall *wall, mh_error *error);
void mh_kiosk_on_mount(mh_wall *wall);
/* While the board is still there. */
void mh_kiosk_on_unmount(mh_wall *wall);
/* After the last session has been closed. */
void mh_kiosk_release(mh_wall *wall);
/* Whether the session is a visitor's, which the wall must not carry on with next time. */
bool mh_kiosk_owns(const mh_wall *wall, const char *path);
/* Whether this is a kiosk that shows a session other than a visitor's. */
bool mh_kiosk_is_off_duty(const mh_wall *wall);
void mh_kiosk_tick(mh_wall *wall);
mh_time mh_kiosk_deadline(const mh_wall *wall);

/* screens.c: under all other chrome, and over all but panels and notices. */
void mh_kiosk_build_corners(mh_wall *wall);
void mh_kiosk_build(mh_wall *wall);

/* wipe.c */
void mh_wipe_start(mh_wall *wall, mh_seat_state *seat);

/* gate.c: whatever it does not list is closed to visitors. */
bool mh_gate_admits_control(void *wall, const char *name);
bool mh_gate_admits_panel(const mh_wall *wall, uint32_t owner, const char *name);
/* Of the wall's own shortcuts. */
bool mh_gate_admits_keys(const mh_wall *wall, const char *keys);
/* For all that would outlast the visit, or reach beyond the board. */
bool mh_gate_is_open(const mh_wall *wall);
/* These see all input first, and say whether it may go on. */
bool mh_gate_admits_pointer(mh_wall *wall, const mh_sample *sample);
bool mh_gate_admits_key(mh_wall *wall, const mh_key_event *event);
/* For characters and the wheel. */
bool mh_gate_admits_input(mh_wall *wall);

#endif
