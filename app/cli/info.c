/* manyhands info */
#include "base/log.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "session/voice.h"

#include <inttypes.h>

typedef struct summary {
    size_t pages, operations;
    size_t objects[MH_KIND_IMAGE + 1]; /* by kind */
    int64_t duration_ms;
    size_t recordings;
    int64_t voice_ms;
} summary;

const char *mh_kind_name(mh_kind kind) {
    static const char *const names[] = {[MH_KIND_STROKE] = "stroke",
                                        [MH_KIND_SHAPE] = "shape",
                                        [MH_KIND_TEXT] = "text",
                                        [MH_KIND_NOTE] = "note",
                                        [MH_KIND_IMAGE] = "image"};
    return names[kind];
}

static summary summarise(const mh_board *board) {
    mh_board_totals totals = mh_board_measure(board);
    summary sum = {.pages = mh_board_pages(board)->count,
                   .operations = totals.operations,
                   .duration_ms = totals.last_time - totals.first_time};
    mh_nodes content = {0};
    MH_EACH (const mh_node *const, page, mh_board_pages(board)) {
        mh_board_list(board, (*page)->object.id, &content);
        MH_EACH (const mh_node *, node, &content) {
            sum.objects[(*node)->object.kind]++;
        }
    }
    MH_RELEASE(&content);
    return sum;
}

static void print_json(const summary *sum) {
    json_t *objects = json_object();
    for (mh_kind kind = MH_KIND_STROKE; kind <= MH_KIND_IMAGE; kind++) {
        if (sum->objects[kind]) {
            json_object_set_new(objects, mh_kind_name(kind),
                                json_integer((json_int_t)sum->objects[kind]));
        }
    }
    json_t *all = json_pack("{sI so sI sI}", "pages", (json_int_t)sum->pages, "objects", objects,
                            "operations", (json_int_t)sum->operations, "duration_ms",
                            (json_int_t)sum->duration_ms);
    if (sum->recordings) {
        json_object_set_new(all, "voice",
                            json_pack("{sI sI}", "recordings", (json_int_t)sum->recordings,
                                      "duration_ms", (json_int_t)sum->voice_ms));
    }
    mh_json_print(all);
    putchar('\n');
}

static void print_duration(int64_t ms) {
    int64_t seconds = ms / 1000;
    printf("%" PRId64 ":%02d:%02d", seconds / 3600, (int)(seconds / 60 % 60), (int)(seconds % 60));
}

static void print_plain(const summary *sum) {
    printf("Pages:      %zu\nObjects:    ", sum->pages);
    const char *separator = "";
    for (mh_kind kind = MH_KIND_STROKE; kind <= MH_KIND_IMAGE; kind++) {
        if (sum->objects[kind]) {
            printf("%s%zu %s%s", separator, sum->objects[kind], mh_kind_name(kind),
                   sum->objects[kind] == 1 ? "" : "s");
            separator = ", ";
        }
    }
    printf("%s\nOperations: %zu\nDuration:   ", separator[0] ? "" : "none", sum->operations);
    print_duration(sum->duration_ms);
    if (sum->recordings) {
        fputs("\nVoice:      ", stdout);
        print_duration(sum->voice_ms);
        printf(" in %zu recording%s", sum->recordings, sum->recordings == 1 ? "" : "s");
    }
    putchar('\n');
}

mh_exit mh_command_info(mh_arguments arguments, mh_error *error) {
    const char *path = NULL;
    bool json = false;
    if (!mh_arguments_parse(arguments, &(mh_flag){"--json", .given = &json}, 1, &path, 1, error) ||
        !(path || MH_FAIL(error, "info needs a session file"))) {
        return MH_EXIT_USAGE;
    }
    mh_board *board = mh_session_read(path, INT64_MAX, error);
    mh_voice_index voice = {0};
    if (!board) {
        return MH_EXIT_FAILURE;
    }
    /* Damage that has spared the operations is no reason to say nothing of them. */
    if (!mh_origin_read_voice_index((mh_origin){.path = path}, &voice, error)) {
        mh_log("warning: its voice is left out: %s", error->message);
    } else if (voice.has_spoilt) {
        mh_log("warning: %s", MH_SPOILT_VOICE_WARNING);
    }
    summary sum = summarise(board);
    sum.recordings = voice.recordings.count;
    sum.voice_ms = mh_voice_index_duration(&voice);
    mh_voice_index_release(&voice);
    mh_board_destroy(board);
    (json ? print_json : print_plain)(&sum);
    return MH_EXIT_SUCCESS;
}
