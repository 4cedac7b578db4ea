#include "features/sharing/reach.h"

#include "base/utf8.h"

/* Asking the system can be slow, so a job does it. */
typedef struct survey {
    mh_reach *reach; /* for the wall's thread; NULL once that has gone */
    mh_disk_job *job;
    char *wanted;
    int port;
    mh_networks networks;
    mh_firewall firewall;
} survey;

static const char *wanted_network(const mh_reach *reach) {
    const char *only = mh_room_only_address(reach->room);
    return only ? only : mh_wall_settings(reach->wall)->share_network;
}

const mh_network *mh_reach_network(const mh_reach *reach) {
    const char *only = mh_room_only_address(reach->room);
    const mh_network *network = mh_networks_choose(&reach->networks, wanted_network(reach));
    return network && only && !mh_string_equals(network->address, only) ? NULL : network;
}

static bool has_address(const mh_networks *networks, const char *address) {
    const mh_network *network = mh_networks_choose(networks, address);
    return network && mh_string_equals(network->address, address);
}

/* Guests can stay at an address that the machine still has, or gets back. */
static void follow_network(mh_reach *reach) {
    const mh_network *network = mh_reach_network(reach);
    if (mh_room_was_reached(reach->room)) {
        mh_utf8_copy(reach->guests_address, sizeof reach->guests_address, reach->named_address);
    }
    const char *address = network ? network->address : NULL;
    if (mh_room_set_address(reach->room, address)) {
        mh_utf8_copy(reach->named_address, sizeof reach->named_address, address ? address : "");
        reach->shown_since = 0;
    }
    if (*reach->guests_address && network && mh_network_suits_guests(network) &&
        !has_address(&reach->networks, reach->guests_address)) {
        *reach->guests_address = '\0';
        mh_notice(reach->wall, _("The network has changed. Guests need the new code under Share."));
    }
}

static void run_survey(void *data) {
    survey *it = data;
    it->networks = mh_networks_list();
    const mh_network *network = mh_networks_choose(&it->networks, it->wanted);
    if (network) {
        it->firewall = mh_firewall_read(network, it->port);
    }
}

static void finish_survey(void *data, bool wanted) {
    survey *it = data;
    if (it->reach) {
        it->reach->survey = NULL;
    }
    if (it->reach && wanted) {
        mh_networks old = it->reach->networks;
        it->reach->networks = it->networks;
        it->networks = old;
        it->reach->firewall = it->firewall;
        follow_network(it->reach);
        mh_reach_update(it->reach);
    }
    MH_RELEASE(&it->networks);
    free(it->wanted);
    free(it);
}

void mh_reach_update(mh_reach *reach) {
    if (reach->survey || !atomic_exchange(&reach->is_stale, false)) {
        return;
    }
    survey it = {.reach = reach,
                 .wanted = mh_string_copy(wanted_network(reach)),
                 .port = mh_room_port(reach->room)};
    reach->survey = mh_duplicate(&it, sizeof it);
    reach->survey->job = mh_disk_job_start(
        reach->wall, (mh_job){run_survey, finish_survey, reach->survey}, (mh_disk_job_options){0});
}

static void note_change(void *context) {
    mh_reach *reach = context;
    reach->is_stale = true;
    mh_wall_wake(reach->wall);
}

void mh_reach_refresh(mh_reach *reach) {
    if (reach && !mh_room_is_private(reach->room)) {
        note_change(reach);
    }
}

mh_reach *mh_reach_create(mh_wall *wall, mh_room *room, mh_networks *networks) {
    mh_reach *reach = MH_NEW(mh_reach);
    reach->wall = wall;
    reach->room = room;
    reach->networks = *networks;
    *networks = (mh_networks){0};
    follow_network(reach);
    reach->watch = mh_room_is_private(room) ? NULL : mh_network_watch_start(note_change, reach);
    mh_reach_refresh(reach);
    return reach;
}

void mh_reach_destroy(mh_reach *reach) {
    if (reach) {
        mh_network_watch_stop(reach->watch);
        if (reach->survey) {
            reach->survey->reach = NULL;
            mh_disk_job_cancel(reach->survey->job);
        }
        MH_RELEASE(&reach->networks);
        free(reach);
    }
}

/* An adapter's name outlasts its address. The first needs no setting at all. */
void mh_reach_choose(mh_reach *reach, const char *address) {
    const mh_network *network = mh_networks_choose(&reach->networks, address);
    bool name_tells = network && mh_networks_choose(&reach->networks, network->name) == network;
    const char *value = network == reach->networks.items ? ""
                        : name_tells                     ? network->name
                                                         : address;
    mh_error error;
    if (!mh_settings_set(mh_wall_settings_file(reach->wall), "share_network", value, &error)) {
        mh_warn(reach->wall, error.message);
    }
    reach->firewall = (mh_firewall){0};
    follow_network(reach);
    mh_reach_refresh(reach);
}
