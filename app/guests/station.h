/* A station: a session with its plugins running, as on a wall, but with no display and no seats of
 * its own. It is what a room needs in order to be served. */
#ifndef MH_GUESTS_STATION_H
#define MH_GUESTS_STATION_H

#include "guests/room.h"

typedef struct mh_station mh_station;

/* Makes the file if it is new. `more_plugins` are libraries beside the installed ones. */
mh_station *mh_station_open(const char *path, const mh_strings *more_plugins, mh_error *error);
/* False if some of the work could not be saved. */
bool mh_station_close(mh_station *station, mh_error *error);

/* Fills in all that a room takes from its host. */
void mh_station_lend(mh_station *station, mh_room_options *options);
/* Call it on each round, before the room's tick. */
void mh_station_tick(mh_station *station);
/* Until it is woken, has work of its own, or `due` has come. */
void mh_station_wait(mh_station *station, mh_time due);

#endif
