/* manyhands replay */
#include "features/replay/replay.h"
#include "cli/commands.h"

static bool read_speed(const char *text, double *speed, mh_error *error) {
    char *end = NULL;
    *speed = strtod(text, &end);
    return ((!*end || mh_string_equals(end, "x")) && *speed >= MH_REPLAY_SLOWEST &&
            *speed <= MH_REPLAY_FASTEST) ||
           MH_FAIL(error, "--speed takes a number from %g to %g, not '%s'", MH_REPLAY_SLOWEST,
                   MH_REPLAY_FASTEST, text);
}

mh_exit mh_command_replay(mh_arguments arguments, mh_error *error) {
    mh_replay_request request = {0};
    mh_launch options = {.replay = &request};
    const char *speed = NULL;
    const mh_flag flags[] = {{"--speed", .value = &speed},
                             {"--loop", .given = &request.loops},
                             {"--fullscreen", .given = &options.wall.fullscreen}};
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), &request.path, 1, error) ||
        !(request.path || MH_FAIL(error, "replay needs a session file")) ||
        (speed && !read_speed(speed, &request.speed, error))) {
        return MH_EXIT_USAGE;
    }
    request.bare = request.loops;
    return mh_launch_wall(options, error) ? MH_EXIT_SUCCESS : MH_EXIT_FAILURE;
}
