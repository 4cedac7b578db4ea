#include "plugin_check/internal.h"

#include <stdatomic.h>

static mh_host real;
static mh_board_api board;
static mh_image_api images;
static mh_overlay_api overlay;
static mh_wall_api wall;
static mh_page_api pages;

static _Thread_local bool is_walls_thread;

static bool may_call(const char *function) {
    static atomic_bool has_told;
    if (!is_walls_thread && !atomic_exchange(&has_told, true)) {
        mh_plugin_check_report("it called %s from a thread of its own", function);
    }
    return is_walls_thread;
}

static mh_status audit(const char *function, mh_status status) {
    if (status == MH_ERROR_INVALID) {
        mh_plugin_check_report(
            "%s answered MH_ERROR_INVALID: it was given a NULL, a NaN, a wrong `size` "
            "or a value out of range",
            function);
    } else if (status == MH_ERROR_LIMIT) {
        mh_plugin_check_report("%s answered MH_ERROR_LIMIT", function);
    }
    return status;
}

/* Every function that is handed something to keep. */
#define CALLS(CALL)                                                                                \
    CALL(board, begin_step, (HOST, uint32_t a, mh_handle * b), (host, a, b))                       \
    CALL(board, end_step, (HOST, mh_handle a), (host, a))                                          \
    CALL(board, cancel_step, (HOST, mh_handle a), (host, a))                                       \
    CALL(board, add,                                                                               \
         (HOST, mh_handle a, const mh_object *b, const mh_point *c, size_t d, mh_id *e),           \
         (host, a, b, c, d, e))                                                                    \
    CALL(board, append, (HOST, mh_handle a, mh_id b, const mh_point *c, size_t d),                 \
         (host, a, b, c, d))                                                                       \
    CALL(board, change, (HOST, mh_handle a, mh_id b, uint32_t c, const mh_object *d),              \
         (host, a, b, c, d))                                                                       \
    CALL(board, remove, (HOST, mh_handle a, mh_id b), (host, a, b))                                \
    CALL(board, duplicate, (HOST, mh_handle a, mh_id b, mh_vec2 c, mh_id * d), (host, a, b, c, d)) \
    CALL(board, restack, (HOST, mh_handle a, mh_id_list b, uint32_t c), (host, a, b, c))           \
    CALL(board, set_data, (HOST, mh_handle a, mh_id b, const void *c, size_t d),                   \
         (host, a, b, c, d))                                                                       \
    CALL(board, get, (HOST, mh_id a, mh_object * b), (host, a, b))                                 \
    CALL(board, find, (HOST, mh_id a, mh_rect b, mh_id_list * c), (host, a, b, c))                 \
    CALL(overlay, create, (HOST, const mh_overlay *a, mh_handle *b), (host, a, b))                 \
    CALL(overlay, place, (HOST, mh_handle a, const mh_transform *b), (host, a, b))                 \
    CALL(overlay, add_path, (HOST, mh_handle a, const mh_path *b), (host, a, b))                   \
    CALL(overlay, add_label, (HOST, mh_handle a, const mh_label *b), (host, a, b))                 \
    CALL(overlay, add_guide, (HOST, mh_handle a, mh_vec2 b, mh_vec2 c), (host, a, b, c))           \
    CALL(overlay, set_actions, (HOST, mh_handle a, const mh_choice *b, size_t c, mh_rect d),       \
         (host, a, b, c, d))                                                                       \
    CALL(wall, view, (HOST, mh_view * a), (host, a))                                               \
    CALL(wall, seat, (HOST, uint32_t a, mh_seat * b), (host, a, b))                                \
    CALL(wall, start_timer,                                                                        \
         (HOST, double a, void (*b)(const mh_host *, void *), void *c, mh_handle *d),              \
         (host, a, b, c, d))                                                                       \
    CALL(wall, edit_text, (HOST, mh_handle a, mh_id b, mh_vec2 c), (host, a, b, c))                \
    CALL(wall, set_setting, (HOST, const char *a, const char *b), (host, a, b))

#define ABI_2_CALLS(CALL)                                                                          \
    CALL(board, begin_unlisted_step, (HOST, mh_handle * a), (host, a))                             \
    CALL(board, join_step, (HOST, mh_id a, mh_handle * b), (host, a, b))                           \
    CALL(board, with_attached, (HOST, mh_id_list a, mh_id_list * b), (host, a, b))                 \
    CALL(overlay, set_selection, (HOST, mh_handle a, mh_id_list b), (host, a, b))                  \
    CALL(wall, selection, (HOST, uint32_t a, mh_id_list * b), (host, a, b))                        \
    CALL(wall, select, (HOST, uint32_t a, mh_id_list b), (host, a, b))                             \
    CALL(pages, list, (HOST, mh_id_list * a), (host, a))                                           \
    CALL(pages, get, (HOST, mh_id a, mh_page * b), (host, a, b))                                   \
    CALL(pages, add, (HOST, mh_handle a, size_t b, const mh_page *c, mh_id *d),                    \
         (host, a, b, c, d))                                                                       \
    CALL(pages, move, (HOST, mh_handle a, mh_id b, size_t c), (host, a, b, c))                     \
    CALL(pages, remove, (HOST, mh_handle a, mh_id b), (host, a, b))                                \
    CALL(pages, show, (HOST, mh_id a), (host, a))                                                  \
    CALL(pages, set_data, (HOST, mh_handle a, mh_id b, const void *c, size_t d),                   \
         (host, a, b, c, d))                                                                       \
    CALL(pages, data, (HOST, mh_id a, const void **b, size_t *c), (host, a, b, c))                 \
    CALL(overlay, ask, (HOST, mh_handle a, const mh_question *b), (host, a, b))                    \
    CALL(wall, seats, (HOST, mh_seat_list * a), (host, a))                                         \
    CALL(wall, seat_view, (HOST, uint32_t a, mh_view * b), (host, a, b))                           \
    CALL(wall, find_place, (HOST, uint32_t a, mh_rect b, mh_vec2 * c), (host, a, b, c))            \
    CALL(images, package_file, (HOST, const char *a, mh_blob *b), (host, a, b))                    \
    CALL(images, load, (HOST, mh_blob a, mh_handle * b, mh_vec2 * c), (host, a, b, c))             \
    CALL(images, unload, (HOST, mh_handle a), (host, a))                                           \
    CALL(images, add_to_board, (HOST, mh_handle a, const mh_object *b, mh_handle c, mh_id *d),     \
         (host, a, b, c, d))                                                                       \
    CALL(images, add_to_overlay, (HOST, mh_handle a, mh_handle b, mh_rect c), (host, a, b, c))     \
    CALL(board, covers, (HOST, mh_id a, mh_id_list * b), (host, a, b))                             \
    CALL(images, clip, (HOST, uint32_t a, mh_id b, mh_rect c, mh_vec2 d), (host, a, b, c, d))      \
    CALL(images, capture, (HOST, const mh_capture *a), (host, a))

/* Takes the call's arguments only so that they count as used. */
static void ignore(const mh_host *host, ...) {
    (void)host;
}

static mh_status report_missing(const char *function) {
    mh_plugin_check_report(
        "it declares ABI 1 but calls %s, which a host of ABI 1 lacks. Ask MH_HAS "
        "first, or declare ABI 2",
        function);
    return MH_ERROR_REFUSED;
}

#define HOST const mh_host *host

/* NOLINTBEGIN(bugprone-macro-parentheses): these are names and lists. */
#define DEFINE(table, name, parameters, arguments)                                                 \
    static mh_status table##_##name parameters {                                                   \
        const char *function = #table "->" #name;                                                  \
        return may_call(function) ? audit(function, real.table->name arguments)                    \
                                  : MH_ERROR_REFUSED;                                              \
    }
#define INSTALL(table, name, parameters, arguments) table.name = table##_##name;
#define DEFINE_MISSING(table, name, parameters, arguments)                                         \
    static mh_status missing_##table##_##name parameters {                                         \
        const char *function = #table "->" #name;                                                  \
        ignore arguments;                                                                          \
        return may_call(function) ? report_missing(function) : MH_ERROR_REFUSED;                   \
    }
#define INSTALL_MISSING(table, name, parameters, arguments) table.name = missing_##table##_##name;
/* NOLINTEND(bugprone-macro-parentheses) */

CALLS(DEFINE)
ABI_2_CALLS(DEFINE)
ABI_2_CALLS(DEFINE_MISSING)

static void missing_ring_timer(const mh_host *host, mh_handle timer) {
    ignore(host, timer);
    report_missing("wall->ring_timer");
}

static const char *missing_translate(const mh_host *host, uint32_t seat, const char *english,
                                     const char *plural, uint64_t count) {
    ignore(host, seat, english, plural, count);
    report_missing("wall->translate");
    return NULL;
}

static const char *missing_seat_name(const mh_host *host, uint32_t seat) {
    ignore(host, seat);
    report_missing("wall->seat_name");
    return "";
}

void mh_auditor_attach(mh_host *host) {
    is_walls_thread = true;
    real = *host;
    board = *real.board;
    images = *real.images;
    overlay = *real.overlay;
    wall = *real.wall;
    pages = *real.pages;
    CALLS(INSTALL)
    ABI_2_CALLS(INSTALL)
    host->pages = &pages;
    host->board = &board;
    host->images = &images;
    host->overlay = &overlay;
    host->wall = &wall;
}

void mh_auditor_attach_abi_1(mh_host *host) {
    mh_auditor_attach(host);
    ABI_2_CALLS(INSTALL_MISSING)
    wall.ring_timer = missing_ring_timer;
    wall.seat_name = missing_seat_name;
    wall.translate = missing_translate;
    host->abi = 1;
    host->size = offsetof(mh_host, pages);
    board.size = offsetof(mh_board_api, begin_unlisted_step);
    overlay.size = offsetof(mh_overlay_api, set_selection);
    wall.size = offsetof(mh_wall_api, ring_timer);
}
