/* On the live board: a button on the selection's bar that plays what was said as it was written. */
#include "features/replay/player.h"
#include "platform/system.h"

/* A running recording changes the voice all the time, and it is looked up no more often. */
#define LOOK_UP_EVERY_MS 3000.0

static void keep_up_to_date(mh_wall *wall) {
    mh_replays *replays = mh_replays_of(wall);
    uint64_t revision = mh_session_voice_revision(mh_wall_session(wall));
    if ((replays->may_look_up_at == 0 || revision != replays->voice_revision) &&
        !replays->spoken_on_wall.job && mh_wall_has_come(wall, replays->may_look_up_at)) {
        replays->voice_revision = revision;
        replays->may_look_up_at = mh_clock_now() + LOOK_UP_EVERY_MS;
        mh_voice_lookup_start(wall, &replays->spoken_on_wall, mh_origin_of(mh_wall_session(wall)),
                              NULL);
    }
}

static void tap_listen(void *wall, const mh_action *action) {
    mh_replay_start(wall, &(mh_replay_request){.object = action->value});
}

void mh_listening_put_button(mh_wall *wall, mh_sheet *bar, uint32_t seat, mh_id_list objects) {
    if (!mh_menu_for_leader(wall, seat)) {
        return;
    }
    keep_up_to_date(wall);
    const mh_voice_index *voice = &mh_replays_of(wall)->spoken_on_wall.index;
    mh_id first = 0;
    int64_t earliest = INT64_MAX;
    for (size_t i = 0; voice->recorded.count && i < objects.count; i++) {
        const mh_node *node = mh_board_node(mh_wall_board(wall), objects.items[i]);
        int64_t time = node ? mh_replay_time_of_making(node, voice) : INT64_MAX;
        if (time < earliest && mh_voice_was_recorded(voice, time)) {
            first = objects.items[i];
            earliest = time;
        }
    }
    if (first) {
        mh_sheet_divider(bar);
        mh_sheet_button(bar, "listen", MH_ICON_LISTEN, _("Hear what was said"), 0,
                        (mh_action){.tap = tap_listen, .value = first});
    }
}
