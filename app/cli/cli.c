#include "cli/cli.h"

#include "base/log.h"
#include "cli/commands.h"
#include "cli/kiosk_log.h"
#include "cli/supervisor.h"
#include "formats/child.h"
#include "host/child/child.h"
#include "host/plugins.h"
#include "host/watch.h"
#include "office/office.h"
#include "platform/system.h"

#include <errno.h>
#include <string.h>

typedef struct command {
    const char *name; /* "" for the one that has none */
    const char *usage;
    const char *help;
    mh_exit (*run)(mh_arguments arguments, mh_error *error);
} command;

static const command commands[] = {
    {"", "[FILE] [--fullscreen] [--kiosk] [--touch auto|draw|navigate] [--plugin LIBRARY]",
     "Open the wall. FILE is made if it is new; with none, the last session carries on.\n"
     "      --touch says what fingers do: draw, with two-finger gestures (auto); only draw; or\n"
     "      only move the board. --plugin loads one more plugin, and again whenever it is\n"
     "      rebuilt; it may be repeated. --no-supervisor runs one process, for a debugger.\n"
     "      --kiosk locks the wall for visitors, who each get a fresh board. It shows no\n"
     "      error dialog, and keeps its messages in kiosk/log.txt.",
     mh_command_open},
    {"info", "FILE [--json]", "Count a session's pages, objects and operations.", mh_command_info},
    {"dump", "FILE [--at MS]",
     "Print each visible object as a line of JSON, as it is now or MS into the session.",
     mh_command_dump},
    {"recover", "FILE [-o COPY]",
     "Copy what can be read of a damaged session, and say how much that is. FILE stays as it is.",
     mh_command_recover},
    {"sessions", "[--json] [--search WORDS] [--bin] [--folder NAME]",
     "List the library's sessions, the last edited first; or those in its bin.",
     mh_command_sessions},
    {"copy", "FILE -o NEW [--without-history]",
     "Copy a session, even one that is open. Erased things stay in a session's history;\n"
     "      --without-history copies only what is on its pages now.",
     mh_command_copy},
    {"template", "FILE [--folder NAME] [--title TITLE]",
     "Start a new session in the library from FILE's pages as they are now, and print its path.\n"
     "      The folder is made if it is new.",
     mh_command_template},
    {"merge", "A B -o NEW [--yes]",
     "Join two versions of one session, such as a sync client's conflicted copy and its original.\n"
     "      Both stay as they are. Files of release 1 cannot be told from duplicates, so it asks;\n"
     "      --yes agrees in advance.",
     mh_command_merge},
    {"voice", "FILE [--json] | FILE --delete N|all [--from TIME] [--to TIME] [--yes]",
     "List a session's recordings, or delete one or all for good. --from and --to delete only a\n"
     "      stretch, in milliseconds or as 1:30. It asks first; --yes agrees in advance.",
     mh_command_voice},
    {"replay", "FILE [--speed X] [--loop] [--fullscreen]",
     "Play a session like a film, at 0.25 to 16 times its speed. The file is not changed.\n"
     "      --loop repeats it, and hides the controls until it is touched.",
     mh_command_replay},
    {"import", "SOURCE -o FILE [--force] [--plugin LIBRARY] [--password-file FILE]",
     "Make a session of a Xournal++, InkML, Excalidraw, PDF, PNG or JPEG file. --force replaces\n"
     "      FILE if it exists. It also reads GIF, WebP, BMP, SVG, OpenBoard (.ubz) and IWB files\n"
     "      and, with LibreOffice installed, PowerPoint, Word and OpenDocument.\n"
     "      A locked PDF's password is asked for, or read from a file's first line (- is stdin).",
     mh_command_import},
    {"export",
     "FILE -o OUT [--page N] [--at MS] [--width PX] [--force] [--plugin LIBRARY]\n"
     "                 [--pages LIST] [--paper own|a4|letter]\n"
     "                 [--from TIME] [--to TIME] [--speed N] [--keep-silences] [--no-voice]",
     "Write a session as OUT's ending says: .pdf, .png, .svg, .html (a replay), .xopp or .inkml.\n"
     "      --at takes it as it was MS into the session; --width is a PNG's or SVG's.\n"
     "      --pages takes a list such as 1-3,5. --paper fits each page of a PDF to that paper.\n"
     "      .webm is a film, 1920 pixels wide unless --width says otherwise, at --speed 0.25 to "
     "16.\n"
     "      A film or replay plays --from --to, in milliseconds or as 1:30. It shortens pauses "
     "and\n"
     "      holds any recorded voice, unless you give --keep-silences or --no-voice.",
     mh_command_export},
    {"print",
     "FILE [--printer NAME] [--copies N] [--paper own|a4|letter]\n"
     "                [--page N | --pages LIST] [--at MS] | --list",
     "Print what `export` writes as PDF, on the default printer and your region's paper unless\n"
     "      told otherwise. --list names the printers, the default one first.",
     mh_command_print},
    {"serve",
     "FILE [--listen ADDRESS:PORT] [--url URL] [--certificate PEM [--key PEM]]\n"
     "                [--renew] [--plugin LIBRARY] [--nats URL [--room NAME]] [--wall-link] "
     "[--code]\n"
     "                [--nats-replicas N] [--nats-ca PEM]\n"
     "                [--pause-guests] [--keep-on-page N] [--hide-page N] [--own-work-only]\n"
     "                [--allow-photos] [--hand-out N] [--reset-rules]",
     "Share a session with no display, until Ctrl+C. Prints the link to draw, then the link to\n"
     "      watch. Only this machine can join unless --listen says otherwise, as 0.0.0.0:8080 "
     "does.\n"
     "      --url is how the links begin, --certificate turns on TLS, and --renew ends the old "
     "links.\n"
     "      --nats keeps the log in NATS JetStream, so that several processes serve one room "
     "(Linux).\n"
     "      --nats-replicas is how many servers of a cluster keep it, and --nats-ca whom TLS "
     "trusts.\n"
     "      --wall-link prints the link for walls too, and --code a short code for ten minutes.\n"
     "      The rest set rules for guests, which stay in the session until --reset-rules.",
     mh_command_serve},
    {"join", "LINK [FILE] [--headless] [--ca PEM] [--fullscreen] [--touch auto|draw|navigate]",
     "Keep a replica of a shared wall in FILE, or in a new session. It works on offline and\n"
     "      reconnects by itself. --headless opens no window, and prints the file's path. --ca\n"
     "      names the certificates to trust for an https link, in place of the system's.",
     mh_command_join},
    {"plugin",
     "list [--json] | install PACKAGE [--yes] | remove ID | enable ID | disable ID\n"
     "                 | new DIR | pack DIR -o PACKAGE [--binary LIBRARY] | check PACKAGE",
     "Manage plugins; an open wall follows at once. `new` writes a working tool to start from,\n"
     "      `pack` packs what was built in DIR, and `check` tries a package, folder or library\n"
     "      with many hands. An administrator adds --all-users to install, remove, enable or "
     "disable.",
     mh_command_plugin},
    {"run", "FILE PLUGIN/COMMAND [--pages LIST] [--timeout SECONDS] [--plugin LIBRARY]",
     "Run a plugin's command on a session, with no display; the first seat can undo it. One for\n"
     "      a selection runs on each page that suits it, with all selected. Any other runs once.\n"
     "      --pages takes a list such as 1-3,5. Each run may take 60 s, or what --timeout says.",
     mh_command_run},
    {"doctor", "[--report FILE | --input [-o TRACE]]",
     "Check OpenGL, touch screens, pens, scaling, folders and plugins. --input shows live what "
     "each\n"
     "      finger and pen reports, and saves that as a trace for a bug report.\n"
     "      --report writes the findings and the settings to FILE, with no board content or links.",
     mh_command_doctor},
};

static void print_usage(FILE *out, const command *it) {
    fprintf(out, "manyhands%s%s%s%s\n", it->name[0] ? " " : "", it->name, it->usage[0] ? " " : "",
            it->usage);
}

static void print_help(const command *only) {
    puts(only->name[0] ? "Usage:" : "Manyhands: a whiteboard for many hands at once.\n\nUsage:");
    for (size_t i = 0; i < MH_COUNT(commands); i++) {
        if (!only->name[0] || only == &commands[i]) {
            fputs("  ", stdout);
            print_usage(stdout, &commands[i]);
            printf("      %s\n", commands[i].help);
        }
    }
    if (!only->name[0]) {
        puts("  manyhands --help | --version\n\n"
             "MANYHANDS_HOME overrides the folder for settings and sessions.\n"
             "Exit status: 0 on success, 1 on failure, 2 on wrong usage.");
    }
}

static bool asks_for(mh_arguments arguments, const char *flag) {
    for (size_t i = 0; i < arguments.count && !mh_string_equals(arguments.items[i], "--"); i++) {
        if (mh_string_equals(arguments.items[i], flag)) {
            return true;
        }
    }
    return false;
}

static const command *take_command(mh_arguments *arguments) {
    for (size_t i = 1; arguments->count && i < MH_COUNT(commands); i++) {
        if (mh_string_equals(arguments->items[0], commands[i].name)) {
            *arguments = (mh_arguments){arguments->items + 1, arguments->count - 1};
            return &commands[i];
        }
    }
    return &commands[0];
}

static bool shows_wall(const command *it, mh_arguments arguments) {
    return (!it->name[0] || mh_string_equals(it->name, "replay") ||
            mh_string_equals(it->name, "join")) &&
           !asks_for(arguments, "--headless");
}

/* Removes the arguments that say who watches this process. False if the user wants nobody to. */
static bool take_supervision(mh_strings *arguments) {
    bool is_wanted = true;
    for (size_t i = 0; i < arguments->count && !mh_string_equals(arguments->items[i], "--");) {
        char *argument = arguments->items[i];
        bool is_watched = i == 0 && mh_string_starts_with(argument, MH_WATCH_FLAG) &&
                          mh_watch_join(argument + strlen(MH_WATCH_FLAG));
        bool is_for_debugger = mh_string_equals(argument, "--no-supervisor");
        if (is_for_debugger) {
            mh_plugins_keep_inside();
        }
        if (is_watched || is_for_debugger) {
            is_wanted = false;
            free(argument);
            MH_REMOVE(arguments, i);
        } else {
            i++;
        }
    }
    return is_wanted;
}

static int run(mh_arguments whole, bool may_supervise) {
    mh_arguments arguments = whole;
    const command *chosen = take_command(&arguments);
    int walls_status;
    mh_error error = {{0}};
    mh_exit status = MH_EXIT_SUCCESS;
    if (asks_for(arguments, "--help") || asks_for(arguments, "-h")) {
        print_help(chosen);
    } else if (asks_for(arguments, "--version")) {
        puts("manyhands " MH_VERSION);
    } else if (may_supervise && shows_wall(chosen, arguments) &&
               mh_supervise(whole, &walls_status)) {
        return walls_status;
    } else {
        mh_office_sweep();
        status = chosen->run(arguments, &error);
    }
    if (status == MH_EXIT_SUCCESS && (fflush(stdout) != 0 || ferror(stdout))) {
        mh_error_set(&error, "cannot write the output: %s", strerror(errno));
        status = MH_EXIT_FAILURE;
    }
    if (status != MH_EXIT_SUCCESS) {
        fflush(stdout);
        mh_log("%s", error.message);
    }
    if (status == MH_EXIT_USAGE) {
        fputs("Usage: ", stderr);
        print_usage(stderr, chosen);
        fputs("Try 'manyhands --help'.\n", stderr);
    }
    if (status != MH_EXIT_SUCCESS && chosen == &commands[0]) {
        mh_system_alert(error.message);
    }
    return (int)status;
}

/* Before the arguments are judged, as a mistake in them must not leave a dialog either. */
static bool is_meant_as_kiosk(const mh_strings *arguments) {
    for (size_t i = 0; i < arguments->count && !mh_string_equals(arguments->items[i], "--"); i++) {
        if (mh_string_starts_with(arguments->items[i], "--kiosk")) {
            return true;
        }
    }
    return false;
}

int mh_cli_main(int argc, char **argv) {
    mh_strings arguments = {0};
    mh_system_start(argc, argv, &arguments);
    if (arguments.count == 3 && mh_string_equals(arguments.items[0], MH_CHILD_FLAG)) {
        mh_child_run(arguments.items[1], arguments.items[2]);
    }
    if (arguments.count == 1 && mh_string_equals(arguments.items[0], MH_FORMAT_CHILD_FLAG)) {
        mh_format_child_run();
    }
    if (is_meant_as_kiosk(&arguments)) {
        mh_system_run_unattended();
        mh_kiosk_log_start();
    }
    bool may_supervise = take_supervision(&arguments);
    int status = run((mh_arguments){arguments.items, arguments.count}, may_supervise);
    mh_kiosk_log_flush();
    mh_strings_release(&arguments);
    return status;
}
