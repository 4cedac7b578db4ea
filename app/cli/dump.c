/* manyhands dump */
#include "cli/commands.h"
#include "cli/json.h"
#include "session/session.h"

#include <inttypes.h>

typedef struct dump {
    const mh_board *board;
    double first_time;
    mh_points points;
} dump;

static void print_color(const char *name, mh_color color) {
    bool opaque = (color & 0xFF) == 0xFF;
    printf(",\"%s\":\"#%0*" PRIx32 "\"", name, opaque ? 6 : 8, opaque ? color >> 8 : color);
}

static void print_number(const char *name, double value) {
    printf(",\"%s\":", name);
    mh_json_number(value);
}

static void print_id(const char *name, mh_id id) {
    if (id) {
        printf(",\"%s\":\"%016" PRIx64 "\"", name, id);
    }
}

static void print_links(const mh_object *object) {
    print_id("parent", object->parent);
    print_id("from", object->ends[0]);
    print_id("to", object->ends[1]);
    print_id("group", object->group);
    if (mh_object_is_frame(object)) {
        fputs(",\"frame\":true", stdout);
    }
}

static void print_points(const dump *state, const mh_object *stroke) {
    static const char *const pointers[] = {"pen", "touch", "pen", "mouse"};
    printf(",\"pointer\":\"%s\",\"points\":[", pointers[stroke->pointer]);
    MH_EACH (const mh_point, point, &state->points) {
        mh_vec2 at = mh_apply(stroke->transform, point->position);
        fputs(point == state->points.items ? "" : ",", stdout);
        mh_json_numbers((double[]){at.x, at.y, point->pressure, point->time_ms - state->first_time},
                        4);
    }
    putchar(']');
}

static void print_frame(const mh_object *object) {
    mh_vec2 origin = object->transform.origin;
    fputs(",\"position\":", stdout);
    mh_json_numbers((double[]){origin.x, origin.y}, 2);
    fputs(",\"size\":", stdout);
    mh_json_numbers((double[]){object->extent.x * mh_length(object->transform.x_axis),
                               object->extent.y * mh_length(object->transform.y_axis)},
                    2);
    print_number("angle", mh_angle(object->transform.x_axis) * 180 / MH_PI);
}

static void print_particulars(const dump *state, const mh_node *node) {
    static const char *const shapes[] = {"line", "arrow", "rectangle", "ellipse", "polygon"};
    const mh_object *object = &node->object;
    double magnification = mh_magnification(object->transform);
    if (object->kind == MH_KIND_STROKE || object->kind == MH_KIND_SHAPE) {
        print_number("width", object->width * magnification);
    }
    if (object->kind == MH_KIND_STROKE) {
        print_points(state, object);
        return;
    }
    print_frame(object);
    if (object->kind == MH_KIND_SHAPE) {
        printf(",\"shape\":\"%s\"",
               shapes[object->variant < MH_COUNT(shapes) ? object->variant : 0]);
    } else if (object->kind == MH_KIND_IMAGE) {
        fputs(",\"sha256\":\"", stdout);
        for (size_t i = 0; i < node->asset.size; i++) {
            printf("%02x", node->asset.data[i]);
        }
        putchar('"');
    } else {
        print_number("text_size", object->text_size * magnification);
        fputs(",\"text\":", stdout);
        mh_json_print(mh_json_text(object->text));
    }
}

static void print_object(dump *state, const mh_node *node, size_t page_number) {
    const mh_object *object = &node->object;
    mh_node_points(node, &state->points);
    const mh_node *author = mh_board_node(state->board, object->author);
    printf("{\"id\":\"%016" PRIx64 "\",\"page\":%zu,\"kind\":\"%s\",\"author\":\"%016" PRIx64
           "\",\"author_name\":",
           object->id, page_number, mh_kind_name(object->kind), object->author);
    mh_json_print(mh_json_text(author ? author->object.text : ""));
    print_color("color", object->color);
    if (object->fill) {
        print_color("fill", object->fill);
    }
    if (object->locked) {
        fputs(",\"locked\":true", stdout);
    }
    print_links(object);
    print_particulars(state, node);
    puts("}");
}

mh_exit mh_command_dump(mh_arguments arguments, mh_error *error) {
    const char *path = NULL;
    const char *at = NULL;
    int64_t until_ms = INT64_MAX;
    if (!mh_arguments_parse(arguments, &(mh_flag){"--at", .value = &at}, 1, &path, 1, error) ||
        !(path || MH_FAIL(error, "dump needs a session file")) ||
        (at && !mh_read_moment(at, &until_ms, error))) {
        return MH_EXIT_USAGE;
    }
    mh_board *board = mh_session_read(path, until_ms, error);
    if (!board) {
        return MH_EXIT_FAILURE;
    }
    dump state = {.board = board, .first_time = (double)mh_board_measure(board).first_time};
    const mh_nodes *pages = mh_board_pages(board);
    mh_nodes content = {0};
    for (size_t i = 0; i < pages->count; i++) {
        mh_board_list(board, pages->items[i]->object.id, &content);
        MH_EACH (const mh_node *, node, &content) {
            print_object(&state, *node, i + 1);
        }
    }
    MH_RELEASE(&content);
    MH_RELEASE(&state.points);
    mh_board_destroy(board);
    return MH_EXIT_SUCCESS;
}
