/* manyhands import, manyhands export */
#include "base/log.h"
#include "cli/handout.h"
#include "cli/password.h"
#include "cli/report.h"
#include "platform/terminal.h"
#include "session/locked_file.h"

enum {
    WIDEST_PIXELS = 32768,
    MAX_PROMPTS = 3
};

typedef struct import_order {
    const mh_formats *formats;
    const char *source, *session, *password_file;
    bool replace;
} import_order;

/* Takes over `password`, which may be NULL. */
static mh_exit try_import(const import_order *order, char *password, bool *is_locked,
                          mh_error *error) {
    mh_progress_bar progress;
    mh_report report = mh_report_begin(&progress, "Importing");
    report.password = password;
    bool done = mh_import_as_session(order->formats, order->source, order->session, order->replace,
                                     &report);
    *is_locked = !done && report.needs_password;
    if (*is_locked) {
        mh_error_set(&report.error, "cannot import %s: %s", order->source,
                     mh_string_if_given(password)
                         ? "that is not its password"
                         : "it needs a password; name a file that holds it with "
                           "--password-file");
    }
    mh_string_free_wiped(password);
    return mh_report_end(&report, done, error);
}

static mh_exit import(const import_order *order, mh_error *error) {
    /* Where nobody can be asked, a file comes in without its locked parts. */
    char *password = order->password_file    ? mh_password_read(order->password_file, error)
                     : mh_terminal_can_ask() ? NULL
                                             : mh_string_copy("");
    if (order->password_file && !password) {
        return MH_EXIT_FAILURE;
    }
    bool is_locked = false;
    mh_exit status = try_import(order, password, &is_locked, error);
    bool asks = is_locked && !order->password_file && mh_terminal_can_ask();
    for (int prompts = 0; asks && is_locked && prompts < MAX_PROMPTS; prompts++) {
        password = mh_password_ask(order->source, prompts > 0);
        if (!password) {
            mh_error_set(error, "the import was cancelled");
            break;
        }
        status = try_import(order, password, &is_locked, error);
    }
    return status;
}

mh_exit mh_command_import(mh_arguments arguments, mh_error *error) {
    mh_strings plugins = {0};
    mh_formats formats = {0};
    import_order order = {.formats = &formats};
    const mh_flag flags[] = {{"-o", .value = &order.session},
                             {"--output", .value = &order.session},
                             {"--force", .given = &order.replace},
                             {"--password-file", .value = &order.password_file},
                             {"--plugin", .values = &plugins}};
    mh_exit status = MH_EXIT_FAILURE;
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), &order.source, 1, error) ||
        !(order.source || MH_FAIL(error, "import needs a file to read")) ||
        !(mh_string_if_given(order.session) ||
          MH_FAIL(error, "import needs -o and the session to make"))) {
        status = MH_EXIT_USAGE;
    } else if (mh_check_given_plugins(&plugins, error) &&
               mh_formats_load(&formats, &plugins, error)) {
        status = import(&order, error);
    }
    mh_formats_release(&formats);
    mh_strings_release(&plugins);
    return status;
}

static bool format_suits(const mh_export_order *order, mh_error *error) {
    const mh_file_format *format = order->format;
    if (order->paper.x > 0 && !(format->flags & MH_FORMAT_PAPER)) {
        return MH_FAIL(error, "%s cannot be fitted to paper; export a PDF, or leave out --paper",
                       format->label);
    }
    const char *playing = order->from_ms          ? "--from"
                          : order->is_stretch     ? "--to"
                          : order->keeps_silences ? "--keep-silences"
                                                  : NULL;
    if (playing && !(format->flags & MH_FORMAT_HISTORY)) {
        return MH_FAIL(error, "%s shows one moment; export a film or a replay, or leave out %s",
                       format->label, playing);
    }
    if (order->speed > 0 && !(format->flags & MH_FORMAT_SPEED)) {
        return MH_FAIL(error, "%s has no fixed speed; export a film, or leave out --speed",
                       format->label);
    }
    return !(order->page_ranges && format->flags & MH_FORMAT_ONE_PAGE) ||
           MH_FAIL(error, "%s holds one page; choose it with --page", format->label);
}

static bool choose_format(const mh_formats *formats, mh_export_order *order, mh_error *error) {
    order->formats = formats;
    order->format = mh_formats_writer(formats, order->path);
    if (order->format) {
        return format_suits(order, error);
    }
    mh_error_set(error, "cannot tell a format from the name %s. End it with one of:", order->path);
    MH_EACH (const mh_file_format, format, &formats->all) {
        mh_strings endings = {0};
        mh_format_endings(format, &endings);
        if (format->write) {
            mh_error_set(error, "%s %s", error->message, endings.items[0]);
        }
        mh_strings_release(&endings);
    }
    return false;
}

typedef struct playing_flags {
    const char *from, *to, *speed;
} playing_flags;

static bool read_speed(const char *text, double *speed, mh_error *error) {
    char *end = NULL;
    *speed = strtod(text, &end);
    return (!*end && *speed >= MH_EXPORT_SLOWEST && *speed <= MH_EXPORT_FASTEST) ||
           MH_FAIL(error, "--speed takes a number from %g to %g, not '%s'", MH_EXPORT_SLOWEST,
                   MH_EXPORT_FASTEST, text);
}

static bool read_playing(playing_flags flags, mh_export_order *order, mh_error *error) {
    if (flags.to && order->until_ms != INT64_MAX) {
        return MH_FAIL(error, "give --at or --to, not both");
    }
    order->is_stretch = flags.to != NULL;
    return (!flags.from || mh_read_time("--from", flags.from, &order->from_ms, error)) &&
           (!flags.to || mh_read_time("--to", flags.to, &order->until_ms, error)) &&
           (!flags.speed || read_speed(flags.speed, &order->speed, error)) &&
           (!flags.from || order->from_ms < order->until_ms ||
            MH_FAIL(error, "--from must be earlier than %s", flags.to ? "--to" : "--at"));
}

static bool read_order(mh_arguments arguments, mh_export_order *order, mh_strings *plugins,
                       mh_error *error) {
    mh_handout_flags handout = {0};
    playing_flags playing = {0};
    const char *width = NULL;
    size_t pixels = 0;
    const mh_flag flags[] = {{"-o", .value = &order->path},
                             {"--output", .value = &order->path},
                             {"--page", .value = &handout.page},
                             {"--pages", .value = &handout.pages},
                             {"--paper", .value = &handout.paper},
                             {"--at", .value = &handout.at},
                             {"--width", .value = &width},
                             {"--force", .given = &order->replace},
                             {"--from", .value = &playing.from},
                             {"--to", .value = &playing.to},
                             {"--speed", .value = &playing.speed},
                             {"--keep-silences", .given = &order->keeps_silences},
                             {"--no-voice", .given = &order->without_voice},
                             {"--plugin", .values = plugins}};
    bool sound =
        mh_arguments_parse(arguments, flags, MH_COUNT(flags), &order->session.path, 1, error) &&
        (order->session.path || MH_FAIL(error, "export needs a session file")) &&
        (order->path || MH_FAIL(error, "export needs -o and the file to write")) &&
        mh_handout_read(handout, order, &(mh_media){MH_MEDIA_ANY}, error) &&
        read_playing(playing, order, error) &&
        mh_read_count("--width", width, WIDEST_PIXELS, &pixels, error);
    order->width = (uint32_t)pixels;
    return sound;
}

mh_exit mh_command_export(mh_arguments arguments, mh_error *error) {
    mh_export_order order = {.until_ms = INT64_MAX};
    mh_strings plugins = {0};
    mh_formats formats = {0};
    bool understood = read_order(arguments, &order, &plugins, error);
    bool loaded = understood && mh_check_given_plugins(&plugins, error) &&
                  mh_formats_load(&formats, &plugins, error);
    mh_exit status = MH_EXIT_FAILURE;
    if (!understood || (loaded && !choose_format(&formats, &order, error))) {
        status = MH_EXIT_USAGE;
    } else if (loaded && mh_locked_file_check(order.session.path, false, error)) {
        mh_progress_bar progress;
        mh_report report = mh_report_begin(&progress, "Exporting");
        status = mh_report_end(&report, mh_export_run(&order, &report), error);
        if (status == MH_EXIT_SUCCESS && report.holds_voice) {
            mh_log("%s holds the recorded voice; --no-voice leaves it out", order.path);
        }
    }
    mh_formats_release(&formats);
    mh_strings_release(&plugins);
    return status;
}
