/* The Network panel: which network the links name, and what to check when nobody connects. */
#include "features/sharing/state.h"
#include "platform/system.h"

#include <string.h>

#define WIDTH 480.0
#define KEY_WIDTH 140.0
#define HINT_HEIGHT 48.0
/* Time enough to take out a phone and scan the code. */
#define PATIENCE_MS 20000.0

enum {
    NETWORKS_PER_PAGE = 4
};

typedef struct obstacle {
    mh_phrase cause, remedy;
    bool is_known;
    bool is_certain; /* so there is no need to wait and see */
} obstacle;

static obstacle obstacle_in(const mh_firewall *firewall) {
    static const obstacle obstacles[] = {
        [MH_FIREWALL_ON] =
            {N_("Nobody has connected yet. The firewall {} is on, and may keep phones out."),
             N_("An administrator can open a port: \"manyhands doctor\" says how."), true, false},
        [MH_FIREWALL_NO_RULE] =
            {N_("Windows Firewall has no rule that lets phones reach Manyhands."),
             N_("An administrator can change that: \"manyhands doctor\" says how."), true, false},
        [MH_FIREWALL_NOT_ON_PUBLIC] =
            {N_("Windows calls this network Public, so its firewall keeps phones out."),
             N_("If you trust it, make it Private in Windows' Settings, under Network & internet. "
                "That may take an administrator."),
             true, false},
        [MH_FIREWALL_RULE_IGNORED] =
            {N_("A policy makes Windows Firewall ignore its rule for Manyhands."),
             N_("An administrator can change that: \"manyhands doctor\" says how."), true, false},
        [MH_FIREWALL_RULE_BLOCKS] =
            {N_("A rule of Windows Firewall keeps phones from reaching Manyhands."),
             N_("An administrator can change that: \"manyhands doctor\" says how."), true, false},
        [MH_FIREWALL_BLOCKS_ALL] = {
            N_("Windows Firewall is set to block all incoming connections."),
            N_("An administrator can change that: \"manyhands doctor\" says how."), true, false}};
    /* The rules could not be read, but the installer's does not hold there. */
    bool is_public =
        !firewall->verdict && firewall->profile && mh_string_equals(firewall->profile, "Public");
    return obstacles[is_public ? MH_FIREWALL_NOT_ON_PUBLIC : firewall->verdict];
}

static obstacle find_obstacle(const mh_reach *reach) {
    const mh_network *network = mh_reach_network(reach);
    if (!network && !reach->networks.count) {
        return (obstacle){N_("This computer is on no network."),
                          N_("Use the Wi-Fi or the cable of the network that the phones are on."),
                          true, true};
    }
    if (!network || mh_room_was_reached(reach->room)) {
        return (obstacle){0};
    }
    if (mh_room_follows_network(reach->room) && !mh_network_suits_guests(network)) {
        return (obstacle){
            mh_network_is_link_local(network)
                ? N_("The network has given this computer no address.")
                : N_("Phones are unlikely to be on the network that this code leads to."),
            N_("Use the Wi-Fi or the cable of the network that the phones are on."), true, true};
    }
    return obstacle_in(&reach->firewall);
}

/* For free(). */
static char *say_about(const mh_reach *reach, mh_phrase phrase) {
    return mh_say_with(phrase, reach->firewall.name ? reach->firewall.name : "");
}

static bool has_waited(mh_reach *reach) {
    reach->shown_since = reach->shown_since ? reach->shown_since : mh_clock_now();
    bool has = mh_wall_has_come(reach->wall, reach->shown_since + PATIENCE_MS);
    /* Windows may have asked the user meanwhile, and made a rule. */
    if (has && !reach->has_looked_again) {
        mh_reach_refresh(reach);
    }
    reach->has_looked_again = has;
    return has;
}

/* Both are of one height, so that the code does not move under a phone's camera. */
void mh_network_put_hint(mh_reach *reach, mh_sheet *sheet, uint32_t owner) {
    obstacle found = find_obstacle(reach);
    mh_control label = {.kind = MH_CONTROL_LABEL,
                        .name = "how",
                        .flags = MH_CENTERED | MH_QUIET,
                        .text = _("Point a phone's camera at the code, on the same network."),
                        .size = MH_CAPTION_SIZE};
    mh_sheet_break(sheet);
    if (!found.is_certain && (mh_room_was_reached(reach->room) || !has_waited(reach))) {
        mh_sheet_put(sheet, sheet->width, HINT_HEIGHT, &label);
        return;
    }
    char *text =
        say_about(reach, found.is_known ? found.cause : N_("No other device has connected yet."));
    label.name = "hint";
    label.flags = 0;
    label.text = text;
    mh_sheet_put(sheet, 12, HINT_HEIGHT, NULL);
    mh_sheet_put(sheet, sheet->width - KEY_WIDTH - 24, HINT_HEIGHT, &label);
    mh_sheet_put(sheet, KEY_WIDTH, HINT_HEIGHT,
                 &(mh_control){.kind = MH_CONTROL_KEY,
                               .name = "check",
                               .text = _("What to check"),
                               .size = MH_TEXT_SIZE,
                               .action = {.tap = mh_network_tap_open, .seat = owner}});
    free(text);
}

/* The list can change between a round and a tap, so the action holds the address itself. */
static uint64_t number_of(const mh_network *network) {
    uint64_t number = 0;
    for (const char *at = network->address; at; at = strchr(at + 1, '.')) {
        number = number << 8 | strtoul(at + (*at == '.'), NULL, 10);
    }
    return number;
}

static void tap_network(void *wall, const mh_action *action) {
    mh_reach *reach = mh_sharing_of(wall)->reach;
    for (size_t i = 0; reach && i < reach->networks.count; i++) {
        if (number_of(&reach->networks.items[i]) == action->value) {
            mh_reach_choose(reach, reach->networks.items[i].address);
        }
    }
}

static void put_network(const mh_reach *reach, mh_sheet *sheet, const mh_network *network,
                        bool is_locked) {
    static const mh_phrase kinds[] = {[MH_NETWORK_ETHERNET] = N_("Ethernet"),
                                      [MH_NETWORK_WIFI] = N_("Wi-Fi"),
                                      [MH_NETWORK_OTHER] = N_("Mobile or Bluetooth"),
                                      [MH_NETWORK_VPN] = N_("VPN"),
                                      [MH_NETWORK_VIRTUAL] = N_("Virtual adapter")};
    const char *kind = mh_say(kinds[network->kind]);
    char *text = mh_string_starts_with(network->name, kind)
                     ? mh_format("%s, %s", network->name, network->address)
                     : mh_format("%s (%s), %s", kind, network->name, network->address);
    mh_sheet_put(
        sheet, WIDTH, MH_BUTTON,
        &(mh_control){.kind = MH_CONTROL_KEY,
                      .name = network->address,
                      .text = text,
                      .size = MH_TEXT_SIZE,
                      .flags = mh_flag_if(network == mh_reach_network(reach), MH_SELECTED) |
                               mh_flag_if(is_locked, MH_DISABLED),
                      .action = {.tap = tap_network, .value = number_of(network)}});
    free(text);
}

static void put_advice(const mh_reach *reach, mh_sheet *sheet) {
    obstacle found = find_obstacle(reach);
    if (found.is_known) {
        char *cause = say_about(reach, found.cause);
        char *text = mh_format("%s %s", cause, mh_say(found.remedy));
        mh_sheet_problem(sheet, "cause", text);
        free(text);
        free(cause);
    }
    mh_sheet_paragraph(sheet, _("If a phone does not connect"), MH_STRONG, 14);
    mh_sheet_named_paragraph(
        sheet, "same",
        _("Put it on the same network as this computer, with its mobile data and VPN off."), 0, 14);
    mh_sheet_named_paragraph(
        sheet, "isolation",
        _("A guest Wi-Fi often keeps devices from reaching each other. Try another one."), 0, 14);
    if (!found.is_known) {
        mh_sheet_named_paragraph(sheet, "firewall",
                                 _("Any firewall, also a virus scanner's, must let Manyhands in."),
                                 0, 14);
    }
}

static void build(mh_wall *wall, mh_sheet *sheet, uint32_t owner) {
    const mh_reach *reach = mh_sharing_of(wall)->reach;
    size_t count = reach && mh_room_follows_network(reach->room) ? reach->networks.count : 0;
    size_t first = mh_panel_header(wall, sheet, owner, _("Network"), count, NETWORKS_PER_PAGE);
    if (count) {
        bool is_locked = mh_settings_is_locked(mh_wall_settings_file(wall), "share_network");
        mh_sheet_paragraph(sheet,
                           mh_say(is_locked ? N_("Set by this computer's administrator")
                                            : N_("The code leads to this computer on:")),
                           MH_QUIET, 14);
        for (size_t i = first; i < count && i < first + NETWORKS_PER_PAGE; i++) {
            put_network(reach, sheet, &reach->networks.items[i], is_locked);
        }
        mh_sheet_rule(sheet);
    }
    if (reach) {
        put_advice(reach, sheet);
    }
    mh_share_put_way_back(sheet, owner);
}

void mh_network_tap_open(void *wall, const mh_action *action) {
    static const mh_panel_kind panel = {.name = "network", .width = WIDTH, .build = build};
    mh_reach_refresh(mh_sharing_of(wall)->reach);
    mh_panel_open(wall, action->seat, &panel, NULL);
}
