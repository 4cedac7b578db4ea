/* Plugins' captures. The area is copied over as many rounds as that takes, painted by a worker, and
 * handed to the plugin. */
#include "board/area_copy.h"
#include "host/internal.h"
#include "platform/system.h"
#include "platform/worker.h"

#include <stdatomic.h>

#define COPYING_MS_IN_A_ROUND 0.5
#define SMALLEST_PIXEL 1e-4
#define POLL_MS 1.0

typedef enum stage {
    COPYING,
    PAINTING, /* it is the worker's, but for `is_dropped` */
    PAINTED,
    HANDED_OVER,
} stage;

typedef struct mh_pending_capture {
    mh_loaded_plugin *plugin;
    mh_capture asked;
    uint32_t caller, height;
    bool is_for_guest;
    stage stage;
    atomic_bool is_dropped;
    mh_image_services services;
    void *files;
    mh_area_copy *copy;
    uint8_t *rgba;
} pending;

static size_t count_of(const mh_loaded_plugin *plugin) {
    size_t count = 0;
    MH_EACH (pending *const, each, &plugin->owner->captures.pending) {
        count += (*each)->plugin == plugin && (*each)->stage != HANDED_OVER;
    }
    return count;
}

mh_status mh_capture_start(const mh_host *host, const mh_capture *given) {
    mh_capture asked;
    if (!host || !mh_sized_read(&asked, sizeof asked, given) || !asked.done || !asked.width ||
        !mh_area_is_valid(asked.area)) {
        return MH_ERROR_INVALID;
    }
    mh_loaded_plugin *plugin = mh_plugin_of(host);
    mh_plugins *plugins = plugin->owner;
    mh_vec2 size = mh_rect_size(asked.area);
    double pixel = size.x / asked.width;
    double height = mh_max(1, round(size.y / pixel));
    if (asked.width > MH_MAX_CAPTURE_SIDE || height > MH_MAX_CAPTURE_SIDE ||
        pixel < SMALLEST_PIXEL || count_of(plugin) == MH_MAX_CAPTURES) {
        return MH_ERROR_LIMIT;
    }
    if (!mh_page_resolve(host, &asked.page)) {
        return MH_ERROR_NOT_FOUND;
    }
    if (!plugins->image_services.paint) {
        return MH_ERROR_REFUSED;
    }
    asked.area.bottom = asked.area.top + height * pixel;
    pending *it = MH_NEW(pending);
    it->plugin = plugin;
    it->asked = asked;
    it->caller = plugin->caller;
    it->is_for_guest = mh_caller_is_guest(host);
    it->height = (uint32_t)height;
    it->services = plugins->image_services;
    it->files = it->services.open_files(it->services.context);
    /* A line just outside it still tints the pixels at the edge. */
    it->copy = mh_area_copy_begin(plugins->board, asked.page, mh_rect_grow(asked.area, pixel));
    MH_PUSH(&plugins->captures.pending, it);
    return MH_OK;
}

static void release_sources(pending *it) {
    if (it->copy) {
        mh_area_copy_destroy(it->copy);
        it->services.close_files(it->files);
    }
    it->copy = NULL;
}

static void destroy(pending *it) {
    release_sources(it);
    free(it->rgba);
    free(it);
}

static bool is_wanted(void *it) {
    return !((pending *)it)->is_dropped;
}

static void paint(void *data) {
    pending *it = data;
    if (is_wanted(it)) {
        mh_capture_order order = {.board = mh_area_copy_to_board(it->copy),
                                  .page = it->asked.page,
                                  .area = it->asked.area,
                                  .width = it->asked.width,
                                  .height = it->height,
                                  .cancel_check = {is_wanted, it},
                                  .is_for_guest = it->is_for_guest};
        it->rgba = it->services.paint(it->files, &order);
        mh_board_destroy(order.board);
    }
    release_sources(it);
}

static void take_painted(void *data, bool wanted) {
    (void)wanted;
    pending *it = data;
    it->stage = PAINTED;
    if (it->is_dropped) {
        destroy(it);
    }
}

static void wake(void *context) {
    const mh_wall_services *wall = &((mh_plugins *)context)->services;
    if (wall->wake) {
        wall->wake(wall->wake_context);
    }
}

mh_worker *mh_captures_worker(mh_plugins *plugins) {
    mh_captures *all = &plugins->captures;
    all->worker = all->worker ? all->worker : mh_worker_start(wake, plugins);
    return all->worker;
}

static void drop(mh_captures *all, size_t index) {
    pending *it = all->pending.items[index];
    MH_REMOVE(&all->pending, index);
    it->is_dropped = true;
    if (it->stage != PAINTING) {
        destroy(it);
    }
}

void mh_captures_drop(mh_loaded_plugin *plugin) {
    mh_captures *all = &plugin->owner->captures;
    for (size_t i = all->pending.count; i-- > 0;) {
        if (all->pending.items[i]->plugin == plugin) {
            drop(all, i);
        }
    }
}

/* The index of its first, or else the count. */
static size_t oldest_of(const mh_loaded_plugin *plugin) {
    const mh_captures *all = &plugin->owner->captures;
    size_t index = 0;
    while (index < all->pending.count && all->pending.items[index]->plugin != plugin) {
        index++;
    }
    return index;
}

mh_span mh_capture_pixels(const mh_loaded_plugin *plugin) {
    const mh_captures *all = &plugin->owner->captures;
    size_t index = oldest_of(plugin);
    const pending *it = index < all->pending.count ? all->pending.items[index] : NULL;
    return it && it->stage == HANDED_OVER && it->rgba
               ? (mh_span){it->rgba, (size_t)4 * it->asked.width * it->height}
               : (mh_span){0};
}

void mh_capture_end_callback(mh_loaded_plugin *plugin) {
    drop(&plugin->owner->captures, oldest_of(plugin));
}

/* A child gets one at a time, so that its other events do not wait behind them all. */
static pending *next_to_hand_over(const mh_captures *all) {
    for (size_t i = 0; i < all->pending.count; i++) {
        pending *it = all->pending.items[i];
        if (it->stage == PAINTED && !it->plugin->is_stopping && oldest_of(it->plugin) == i) {
            return it;
        }
    }
    return NULL;
}

static void hand_over(mh_captures *all) {
    for (pending *it; (it = next_to_hand_over(all));) {
        it->stage = HANDED_OVER;
        mh_callback_make(it->plugin,
                         (mh_callback){.kind = MH_CALLBACK_CAPTURE,
                                       .caller = it->caller,
                                       .pixels = {it->asked.width, it->height, it->rgba},
                                       .done = it->asked.done,
                                       .done_data = it->asked.data});
    }
}

static pending *first_in(const mh_captures *all, stage wanted) {
    MH_EACH (pending *const, each, &all->pending) {
        if ((*each)->stage == wanted) {
            return *each;
        }
    }
    return NULL;
}

static void advance(mh_plugins *plugins) {
    mh_captures *all = &plugins->captures;
    mh_time until = mh_clock_now() + COPYING_MS_IN_A_ROUND;
    for (pending *it; (it = first_in(all, COPYING));) {
        if (mh_area_copy_advance(it->copy)) {
            it->stage = PAINTING;
            mh_worker_submit(mh_captures_worker(plugins), (mh_job){paint, take_painted, it});
        }
        if (mh_clock_now() >= until) {
            break;
        }
    }
    if (all->worker) {
        mh_worker_finish_ready(all->worker);
    }
}

void mh_captures_tick(mh_plugins *plugins) {
    if (plugins->captures.pending.count || plugins->captures.worker) {
        advance(plugins);
        hand_over(&plugins->captures);
    }
}

double mh_captures_time_to_wait(const mh_plugins *plugins) {
    const mh_captures *all = &plugins->captures;
    return first_in(all, COPYING) || next_to_hand_over(all) ? 0 : HUGE_VAL;
}

bool mh_plugins_finish_captures(mh_plugins *plugins) {
    mh_captures *all = &plugins->captures;
    bool had_any = all->pending.count > 0;
    while (first_in(all, COPYING) || first_in(all, PAINTING) || all->clips) {
        mh_monitor_enter(plugins->monitor);
        mh_monitor_wait(plugins->monitor, POLL_MS);
        mh_monitor_leave(plugins->monitor);
        advance(plugins);
    }
    hand_over(all);
    return had_any;
}

void mh_captures_release(mh_plugins *plugins) {
    mh_worker_stop(plugins->captures.worker);
    MH_RELEASE(&plugins->captures.pending);
}
