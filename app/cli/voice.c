/* manyhands voice. Its times count from the first operation, like those of `dump --at`. */
#include "session/voice.h"

#include "base/log.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/question.h"
#include "platform/folders.h"
#include "platform/terminal.h"
#include "session/reader.h"

#include <inttypes.h>

typedef struct order {
    const char *path;
    const char *which; /* a recording's number or id, or "all" */
    mh_time_span span;
    bool agreed;
} order;

typedef struct label {
    char text[40];
} label;

/* As --from and --to take it. */
static label time_label(int64_t ms) {
    label it;
    int64_t size = ms < 0 ? -ms : ms;
    int64_t seconds = size / 1000;
    snprintf(it.text, sizeof it.text, "%s%" PRId64 ":%02d:%02d.%03d", ms < 0 ? "-" : "",
             seconds / 3600, (int)(seconds / 60 % 60), (int)(seconds % 60), (int)(size % 1000));
    return it;
}

static label id_label(mh_recording_id id) {
    label it;
    snprintf(it.text, sizeof it.text, "%016" PRIx64, id);
    return it;
}

static void print_json(const mh_voice_index *index, int64_t zero) {
    json_t *list = json_array();
    MH_EACH (const mh_recording, it, &index->recordings) {
        json_array_append_new(list, json_pack("{sI ss sI sI sI}", "number",
                                              (json_int_t)json_array_size(list) + 1, "id",
                                              id_label(it->id).text, "from_ms",
                                              (json_int_t)(it->span.start - zero), "to_ms",
                                              (json_int_t)(it->span.end - zero), "duration_ms",
                                              (json_int_t)it->duration_ms));
    }
    mh_json_print(list);
    putchar('\n');
}

static void print_plain(const mh_voice_index *index, int64_t zero) {
    puts(index->recordings.count ? "Recording  From          To            Voice"
                                 : "The session has no voice.");
    for (size_t i = 0; i < index->recordings.count; i++) {
        const mh_recording *it = &index->recordings.items[i];
        printf("%-10zu %-13s %-13s %s\n", i + 1, time_label(it->span.start - zero).text,
               time_label(it->span.end - zero).text, time_label(it->duration_ms).text);
    }
}

static bool list(const char *path, bool json, mh_error *error) {
    mh_board *board = mh_session_read(path, INT64_MAX, error);
    mh_voice_index index = {0};
    bool is_read = board && mh_origin_read_voice_index((mh_origin){.path = path}, &index, error);
    if (index.has_spoilt) {
        mh_log("warning: %s", MH_SPOILT_VOICE_WARNING);
    }
    if (is_read) {
        (json ? print_json : print_plain)(&index, mh_board_measure(board).first_time);
    }
    mh_voice_index_release(&index);
    mh_board_destroy(board);
    return is_read;
}

static bool choose(const order *it, const mh_voice_index *index, mh_recording_id *chosen,
                   mh_error *error) {
    *chosen = MH_EVERY_RECORDING;
    for (size_t i = 0; i < index->recordings.count; i++) {
        mh_recording_id id = index->recordings.items[i].id;
        label number;
        snprintf(number.text, sizeof number.text, "%zu", i + 1);
        if (mh_string_equals(it->which, number.text) ||
            mh_string_equals(it->which, id_label(id).text)) {
            *chosen = id;
        }
    }
    return *chosen || mh_string_equals(it->which, "all") ||
           MH_FAIL(error, "%s has no recording '%s'. `manyhands voice FILE` lists them", it->path,
                   it->which);
}

typedef struct tally {
    mh_recording_id recording;
    mh_voice_indexer *indexer;
} tally;

static bool tally_part(void *context, mh_voice *part) {
    const tally *self = context;
    size_t kept = 0;
    MH_EACH (const mh_voice_frame, frame, &part->frames) {
        if (!self->recording || frame->recording == self->recording) {
            part->frames.items[kept++] = *frame;
        }
    }
    part->frames.count = kept;
    mh_voice_visitor next = mh_voice_indexer_visitor(self->indexer);
    return next.visit(next.context, part);
}

/* How much voice would go. */
static bool measure(mh_session *session, mh_recording_id recording, mh_time_span span, int64_t *ms,
                    mh_error *error) {
    tally self = {recording, mh_voice_indexer_create()};
    mh_session_reader *reader = mh_session_reader_create(session);
    bool is_read =
        mh_session_reader_visit_voice(reader, span, (mh_voice_visitor){tally_part, &self}, error);
    mh_session_reader_destroy(reader);
    mh_voice_index index = mh_voice_indexer_finish(self.indexer);
    *ms = mh_voice_index_duration(&index);
    mh_voice_index_release(&index);
    return is_read;
}

static bool confirm(const order *it, int64_t ms, mh_error *error) {
    if (it->agreed) {
        return true;
    }
    if (!mh_terminal_can_ask()) {
        return MH_FAIL(error, "this would delete %s of voice for good. To agree, add --yes",
                       time_label(ms).text);
    }
    char *question = mh_format("Delete %s of voice from %s? It cannot be undone.",
                               time_label(ms).text, it->path);
    bool is_agreed = mh_ask_yes_or_no(question, error);
    free(question);
    return is_agreed;
}

static bool delete_from(mh_session *session, const order *it, int64_t *ms, mh_error *error) {
    int64_t zero = mh_board_measure(mh_editor_board(mh_session_editor(session))).first_time;
    mh_time_span span = {it->span.start ? zero + it->span.start : 0,
                         it->span.end == INT64_MAX ? INT64_MAX : zero + it->span.end};
    mh_voice_index index = {0};
    mh_recording_id recording = MH_EVERY_RECORDING;
    bool goes_on = mh_origin_read_voice_index(mh_origin_of(session), &index, error) &&
                   choose(it, &index, &recording, error) &&
                   measure(session, recording, span, ms, error) &&
                   (!*ms || confirm(it, *ms, error));
    mh_voice_index_release(&index);
    if (goes_on && *ms) {
        mh_session_delete_voice(session, recording, span);
    }
    /* With nothing to delete, an earlier deletion may still have to be finished. */
    mh_error cause;
    return goes_on && (mh_session_await_voice_deletion(session, &cause) ||
                       MH_FAIL(error, "the voice has not left %s yet: %s", mh_session_path(session),
                               cause.message));
}

/* With the home folder, since a crash may have left the voice in a recovery copy too. */
static mh_session *open_session(const char *path, mh_error *error) {
    mh_board *board = mh_session_read(path, INT64_MAX, error);
    char *home = mh_folder_home();
    mh_session *session =
        board ? mh_session_open_with(path, &(mh_session_options){.home = home}, error) : NULL;
    free(home);
    mh_board_destroy(board);
    for (mh_session_event event; session && mh_session_take_event(session, &event);) {
        if (event.kind == MH_SESSION_SET_ASIDE) {
            mh_log("warning: work that a crash had left, with any voice, is now in %s",
                   event.text.message);
        }
    }
    return session;
}

static bool delete_voice(const order *it, mh_error *error) {
    mh_session *session = open_session(it->path, error);
    if (!session) {
        return false;
    }
    int64_t ms = 0;
    bool is_deleted = delete_from(session, it, &ms, error);
    if (!mh_session_close(session, is_deleted ? error : NULL) || !is_deleted) {
        return false;
    }
    if (ms) {
        printf("Deleted %s of voice. Other copies of the file still have it.\n",
               time_label(ms).text);
    } else {
        puts("There is no voice there to delete.");
    }
    return true;
}

mh_exit mh_command_voice(mh_arguments arguments, mh_error *error) {
    order it = {.span = MH_VOICE_ALL_TIME};
    const char *from = NULL;
    const char *to = NULL;
    bool json = false;
    const mh_flag flags[] = {{"--json", .given = &json},
                             {"--delete", .value = &it.which},
                             {"--from", .value = &from},
                             {"--to", .value = &to},
                             {"--yes", .given = &it.agreed}};
    if (!mh_arguments_parse(arguments, flags, MH_COUNT(flags), &it.path, 1, error) ||
        !(it.path || MH_FAIL(error, "voice needs a session file")) ||
        !(it.which || !(from || to || it.agreed) ||
          MH_FAIL(error, "--from, --to and --yes go with --delete")) ||
        !(!it.which || !json || MH_FAIL(error, "--json does not go with --delete")) ||
        (from && !mh_read_time("--from", from, &it.span.start, error)) ||
        (to && !mh_read_time("--to", to, &it.span.end, error)) ||
        !(it.span.start < it.span.end || MH_FAIL(error, "--to must be later than --from"))) {
        return MH_EXIT_USAGE;
    }
    return (it.which ? delete_voice(&it, error) : list(it.path, json, error)) ? MH_EXIT_SUCCESS
                                                                              : MH_EXIT_FAILURE;
}
