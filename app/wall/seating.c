/* Who sits at the wall: adding and removing seats, lanes, the pause, and keeping them in the
 * session. */
#include "wall/chrome/placement.h"
#include "wall/internal.h"

#include <string.h>

static const char lanes_key[] = "lanes";

static char *key_of(const mh_seat_state *seat) {
    return mh_format(MH_SEAT_STATE_KEY, seat->number);
}

/* Release 1 let the first seat be removed. The next that is open then takes its place. */
static void restore_leader(mh_surface *surface) {
    mh_seat_state *leader = surface->seats;
    for (uint32_t i = 1; !leader->open && i < surface->seat_count; i++) {
        mh_seat_state other = surface->seats[i];
        if (other.open) {
            surface->seats[i] = *leader;
            surface->seats[i].number = other.number;
            *leader = other;
            leader->number = MH_LEADER;
        }
    }
    leader->open = true;
}

void mh_seating_restore(mh_wall *wall) {
    mh_surface *surface = wall->surface;
    bool has_older_layout = false;
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &surface->seats[i];
        char *key = key_of(seat);
        char *line = mh_session_read_state(wall->session, key);
        if (line) {
            mh_seat_restore(seat, line);
            has_older_layout |= seat->open && !strchr(line, '\t');
        }
        wall->saved_seats[i] = mh_seat_save(seat);
        mh_palette_close_trays(wall, seat);
        free(line);
        free(key);
    }
    restore_leader(surface);
    char *lanes = mh_session_read_state(wall->session, lanes_key);
    bool is_a_group = mh_surface_open_seats(surface) > 1;
    surface->has_lanes = is_a_group && lanes && mh_string_equals(lanes, "1");
    free(lanes);
    if (has_older_layout && is_a_group && !surface->settings.is_table) {
        mh_placement_spread(wall, true);
    }
}

void mh_seating_save(mh_wall *wall) {
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        char *line = mh_seat_save(&wall->surface->seats[i]);
        if (!mh_string_equals(line, wall->saved_seats[i])) {
            char *key = key_of(&wall->surface->seats[i]);
            mh_session_write_state(wall->session, key, line);
            free(key);
        }
        free(wall->saved_seats[i]);
        wall->saved_seats[i] = line;
    }
}

void mh_seating_release(mh_wall *wall) {
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        free(wall->saved_seats[i]);
    }
}

mh_seat_state *mh_seating_use(mh_wall *wall, uint32_t number) {
    mh_seat_state *seat = mh_surface_seat(wall->surface, number);
    seat = seat && !mh_seat_is_paused(seat) ? seat : mh_surface_seat(wall->surface, MH_LEADER);
    wall->last_seat = seat->number;
    return seat;
}

/* NULL if all are open. */
static mh_seat_state *open_next(mh_wall *wall) {
    for (size_t i = 0; i < MH_MAX_SEATS; i++) {
        mh_seat_state *seat = &wall->surface->seats[i];
        if (!seat->open) {
            seat->collapsed = false;
            seat->tool[0] = '\0';
            mh_seat_open(seat);
            return seat;
        }
    }
    return NULL;
}

static void close_seat(mh_wall *wall, mh_seat_state *seat) {
    mh_panel_close(wall, seat->number);
    mh_palette_close_trays(wall, seat);
    mh_seat_close(seat);
}

static void set_has_lanes(mh_wall *wall, bool has_lanes) {
    if (has_lanes != wall->surface->has_lanes) {
        wall->surface->has_lanes = has_lanes;
        mh_session_write_state(wall->session, lanes_key, has_lanes ? "1" : "0");
    }
}

void mh_seating_add(mh_wall *wall) {
    mh_seat_state *added = open_next(wall);
    if (added) {
        mh_placement_add(wall, added);
        mh_seating_save(wall);
    }
}

void mh_seating_remove(mh_wall *wall, mh_seat_state *seat) {
    if (seat->number == MH_LEADER) {
        return;
    }
    close_seat(wall, seat);
    if (mh_surface_open_seats(wall->surface) == 1) {
        set_has_lanes(wall, false);
        mh_placement_spread(wall, false);
    }
    mh_seating_save(wall);
}

void mh_seating_set_lanes(mh_wall *wall, uint32_t count) {
    mh_surface *surface = wall->surface;
    for (size_t i = MH_MAX_SEATS; count && mh_surface_open_seats(surface) > count;) {
        if (surface->seats[--i].open) {
            close_seat(wall, &surface->seats[i]);
        }
    }
    while (mh_surface_open_seats(surface) < count) {
        open_next(wall);
    }
    set_has_lanes(wall, count > 0);
    mh_placement_spread(wall, true);
    mh_seating_save(wall);
}

static void tap_resume(void *wall, const mh_action *action) {
    (void)action;
    mh_seating_set_paused(wall, false);
}

void mh_seating_set_paused(mh_wall *wall, bool is_paused) {
    wall->seats->is_paused = is_paused;
    mh_notice_withdraw(wall, wall->pause_notice);
    if (!is_paused) {
        return;
    }
    for (uint32_t number = MH_LEADER + 1; number <= MH_MAX_SEATS; number++) {
        mh_panel_close(wall, number);
        mh_palette_close_trays(wall, &wall->surface->seats[number - 1]);
    }
    wall->pause_notice = mh_notice_post(
        wall, _("Everyone else is paused"),
        (mh_posted_notice){.until = HUGE_VAL,
                           .button = {"resume", MH_ICON_PLAY, N_("Resume"), {.tap = tap_resume}}});
}

void mh_seating_offer(mh_wall *wall, const mh_seat_state *seat, mh_id_list objects) {
    wall->chrome.shows_hint = false;
    mh_plugins_announce(
        wall->plugins,
        &(mh_event){.kind = MH_EVENT_OBJECTS_OFFERED, .seat = seat->number, .objects = objects});
}
