/* manyhands serve */
#include "cli/commands.h"
#include "guests/headless_host.h"
#include "platform/system.h"
#include "sync/gateway.h"

#include <signal.h>

/* A signal's handler cannot wake the loop. */
#define LONGEST_WAIT_MS 250.0

static volatile sig_atomic_t is_stopped;

static void stop(int number) {
    (void)number;
    is_stopped = 1;
}

static void print_links(const mh_room *room) {
    char *edit = mh_room_link(room, MH_ACCESS_EDIT);
    char *view = mh_room_link(room, MH_ACCESS_VIEW);
    printf("%s\n%s\n", edit, view);
    fflush(stdout);
    if (mh_system_has_terminal()) {
        fputs("The first link lets people draw, and the second only watch. Ctrl+C stops.\n",
              stderr);
        fflush(stderr);
    }
    free(view);
    free(edit);
}

static mh_time next_round(const mh_room *room, const mh_gateway *gateway) {
    return mh_min(mh_min(room ? mh_room_deadline(room) : HUGE_VAL,
                         gateway ? mh_gateway_deadline(gateway) : HUGE_VAL),
                  mh_clock_now() + LONGEST_WAIT_MS);
}

/* False if the room has them already. */
static bool adopt_tokens(mh_room *room, const mh_gateway *gateway, mh_keys *adopted) {
    mh_keys shared = mh_gateway_keys(gateway);
    if (mh_token_matches(&adopted->edit, shared.edit.text)) {
        return false;
    }
    *adopted = shared;
    mh_room_set_tokens(room, shared.edit, shared.view);
    return true;
}

static bool host(mh_headless_host *headless, mh_gateway *gateway, const mh_room_options *options,
                 mh_error *error) {
    mh_room *room = mh_room_open(options, error);
    if (!room) {
        return false;
    }
    if (!gateway) {
        print_links(room);
    }
    mh_keys adopted = {0};
    while (!is_stopped && (!gateway || mh_gateway_tick(gateway, error))) {
        if (gateway && adopt_tokens(room, gateway, &adopted)) {
            print_links(room);
        }
        mh_headless_host_tick(headless);
        mh_room_tick(room);
        mh_headless_host_wait(headless, next_round(room, gateway));
    }
    mh_room_close(room);
    return is_stopped;
}

static bool serve(mh_headless_host *headless, mh_room_options options, mh_gateway_options nats,
                  mh_error *error) {
    mh_headless_host_fill_options(headless, &options);
    signal(SIGINT, stop);
    signal(SIGTERM, stop);
    if (!nats.url) {
        return host(headless, NULL, &options, error);
    }
    nats.home = options.home;
    nats.renews = options.renew;
    nats.wake = options.wake;
    nats.context = options.context;
    mh_gateway *gateway = mh_gateway_start(options.session, &nats, error);
    bool works = gateway;
    while (works && !is_stopped && !mh_gateway_is_ready(gateway)) {
        mh_headless_host_wait(headless, next_round(NULL, gateway));
        works = mh_gateway_tick(gateway, error);
    }
    if (works && !is_stopped) {
        options.ledger = mh_gateway_ledger(gateway);
        works = host(headless, gateway, &options, error);
    }
    mh_gateway_stop(gateway);
    return works;
}

mh_exit mh_command_serve(mh_arguments arguments, mh_error *error) {
    const char *path = NULL;
    mh_strings plugins = {0};
    mh_room_options options = {0};
    mh_gateway_options nats = {0};
    const mh_flag flags[] = {{"--listen", .value = &options.listen},
                             {"--url", .value = &options.url},
                             {"--certificate", .value = &options.certificate},
                             {"--key", .value = &options.key},
                             {"--renew", .given = &options.renew},
                             {"--nats", .value = &nats.url},
                             {"--room", .value = &nats.room},
                             {"--plugin", .values = &plugins}};
    bool understood = mh_arguments_parse(arguments, flags, MH_COUNT(flags), &path, 1, error) &&
                      (path || MH_FAIL(error, "serve needs a session file")) &&
                      (nats.url || !nats.room || MH_FAIL(error, "--room needs --nats")) &&
                      mh_room_check(&options, error);
    mh_headless_host *headless = understood ? mh_headless_host_open(path, &plugins, error) : NULL;
    bool served = headless && serve(headless, options, nats, error);
    bool saved = headless && mh_headless_host_close(headless, served ? error : NULL);
    mh_strings_release(&plugins);
    return !understood ? MH_EXIT_USAGE : served && saved ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}
