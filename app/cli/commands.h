/* The commands. Each gets the arguments after its name, and sets the error unless it succeeds. */
#ifndef MH_CLI_COMMANDS_H
#define MH_CLI_COMMANDS_H

#include "cli/arguments.h"
#include "features/launch.h"

#include <manyhands/object.h>

typedef enum mh_exit {
    MH_EXIT_SUCCESS = 0,
    MH_EXIT_FAILURE = 1,
    MH_EXIT_USAGE = 2,
} mh_exit;

mh_exit mh_command_open(mh_arguments arguments, mh_error *error);
mh_exit mh_command_join(mh_arguments arguments, mh_error *error);
mh_exit mh_command_info(mh_arguments arguments, mh_error *error);
mh_exit mh_command_dump(mh_arguments arguments, mh_error *error);
mh_exit mh_command_recover(mh_arguments arguments, mh_error *error);
mh_exit mh_command_sessions(mh_arguments arguments, mh_error *error);
mh_exit mh_command_template(mh_arguments arguments, mh_error *error);
mh_exit mh_command_copy(mh_arguments arguments, mh_error *error);
mh_exit mh_command_merge(mh_arguments arguments, mh_error *error);
mh_exit mh_command_voice(mh_arguments arguments, mh_error *error);
mh_exit mh_command_replay(mh_arguments arguments, mh_error *error);
mh_exit mh_command_import(mh_arguments arguments, mh_error *error);
mh_exit mh_command_export(mh_arguments arguments, mh_error *error);
mh_exit mh_command_print(mh_arguments arguments, mh_error *error);
mh_exit mh_command_run(mh_arguments arguments, mh_error *error);
mh_exit mh_command_serve(mh_arguments arguments, mh_error *error);
mh_exit mh_command_plugin(mh_arguments arguments, mh_error *error);
mh_exit mh_command_doctor(mh_arguments arguments, mh_error *error);

/* Runs the wall with all features, until the user closes it. */
bool mh_launch_wall(mh_launch launch, mh_error *error);
/* The value of --touch. */
bool mh_read_finger_mode(const char *name, mh_wall_options *options, mh_error *error);
/* As `info` and `dump` spell a kind that lies on a page. */
const char *mh_kind_name(mh_kind kind);

/* Fails if --plugin was given on a machine where users may run no plugins of their own. */
bool mh_check_given_plugins(const mh_strings *libraries, mh_error *error);

#endif
