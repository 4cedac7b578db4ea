#include "host/proxy/proxy.h"

#include "base/log.h"
#include "host/internal.h"
#include "host/proxy/link.h"
#include "host/proxy/serving.h"
#include "host/watch.h"
#include "platform/supervision.h"
#include "platform/system.h"

/* A busy child is looked at this often. A longer gap between looks is the wall's own stall, or a
 * suspension, and is not held against the child. */
#define LOOK_MS 200.0
#define LONGEST_COUNTED_GAP_MS 300.0
#define SLOW_MS 1000.0

typedef struct task {
    mh_callback callback; /* owns its event's ids */
    mh_view view;         /* the caller's, when it happened */
    bool had_caller;
    double since, delay_before; /* the proxy's `clock` and `delay` when it arose */

    /* While one of its calls waits for the callbacks that it has brought about. */
    MH_ARRAY(struct task *) nested;
    mh_bytes reply;
} task;

typedef MH_ARRAY(task *) task_list;

struct mh_proxy {
    mh_loaded_plugin *plugin;
    mh_link *link;
    mh_bytes description, in, out; /* the first is empty until it has come */
    mh_allocations kept;

    task_list queue;
    size_t queue_start;
    task_list running; /* the outermost first */
    bool is_childs_turn, is_serving, was_called_slow;
    mh_time last_sent, last_look;
    double clock;
    double delay; /* the part of that for which the child's calls waited for the wall */

    mh_plugin_fault fault;
    mh_error cause;
};

mh_proxy *mh_proxy_create(mh_loaded_plugin *plugin, const char *file) {
    const mh_wall_services *wall = &plugin->owner->services;
    mh_proxy *proxy = MH_NEW(mh_proxy);
    *proxy = (mh_proxy){.plugin = plugin,
                        .link = mh_link_open(file, plugin->path, wall),
                        .is_childs_turn = true,
                        .last_sent = mh_clock_now(),
                        .last_look = mh_clock_now()};
    return proxy;
}

static void release_task(task *it) {
    MH_EACH (task *, nested, &it->nested) {
        release_task(*nested);
    }
    MH_RELEASE(&it->nested);
    MH_RELEASE(&it->reply);
    free((void *)it->callback.event.objects.items);
    free(it);
}

void mh_proxy_destroy(mh_proxy *proxy) {
    mh_link_close(proxy->link);
    for (size_t i = proxy->queue_start; i < proxy->queue.count; i++) {
        release_task(proxy->queue.items[i]);
    }
    MH_EACH (task *, it, &proxy->running) {
        release_task(*it);
    }
    MH_EACH (void *, memory, &proxy->kept) {
        free(*memory);
    }
    MH_RELEASE(&proxy->queue);
    MH_RELEASE(&proxy->running);
    MH_RELEASE(&proxy->kept);
    MH_RELEASE(&proxy->description);
    MH_RELEASE(&proxy->in);
    MH_RELEASE(&proxy->out);
    free(proxy);
}

static bool is_present(const mh_proxy *proxy, uint32_t caller) {
    return caller && mh_seat_is_open(proxy->plugin->owner, caller);
}

static void send(mh_proxy *proxy, const mh_bytes *message) {
    mh_link_send(proxy->link, mh_bytes_span(message));
    proxy->is_childs_turn = true;
    proxy->last_sent = mh_clock_now();
}

/* Takes over the task. */
static void begin_task(mh_proxy *proxy, task *it) {
    if (!mh_callback_begin(proxy->plugin, &it->callback)) {
        release_task(it);
        return;
    }
    if (!proxy->running.count) {
        mh_isolation_begin(&proxy->plugin->isolation);
    }
    MH_PUSH(&proxy->running, it);
    double now = mh_editor_time(proxy->plugin->owner->editor);
    mh_id_list ids = it->callback.event.objects;
    mh_message_begin(&proxy->out, MH_MESSAGE_CALLBACK);
    MH_PUT(&proxy->out, it->callback);
    MH_PUT(&proxy->out, it->view);
    MH_PUT(&proxy->out, now);
    mh_message_put_array(&proxy->out, ids.items, ids.count, sizeof(mh_id));
    send(proxy, &proxy->out);
}

static task *take_queued(mh_proxy *proxy) {
    task *it = proxy->queue.items[proxy->queue_start++];
    if (proxy->queue_start * 2 >= proxy->queue.count) {
        size_t left = proxy->queue.count - proxy->queue_start;
        for (size_t i = 0; i < left; i++) {
            proxy->queue.items[i] = proxy->queue.items[proxy->queue_start + i];
        }
        proxy->queue.count = left;
        proxy->queue_start = 0;
    }
    return it;
}

/* Says the next thing, if it is the wall's turn and there is one. */
static void take_turn(mh_proxy *proxy) {
    while (!proxy->is_childs_turn && !proxy->fault &&
           (proxy->running.count || proxy->queue.count)) {
        task *outer = proxy->running.count ? MH_LAST(&proxy->running) : NULL;
        if (!outer) {
            begin_task(proxy, take_queued(proxy));
        } else if (outer->nested.count) {
            task *next = outer->nested.items[0];
            MH_REMOVE(&outer->nested, 0);
            begin_task(proxy, next);
        } else {
            send(proxy, &outer->reply);
        }
    }
}

void mh_proxy_enqueue(mh_proxy *proxy, const mh_callback *callback) {
    const mh_wall_services *wall = &proxy->plugin->owner->services;
    if (!mh_proxy_is_busy(proxy)) {
        proxy->last_look = mh_clock_now();
    }
    task *it = MH_NEW(task);
    *it = (task){.callback = *callback,
                 .view = wall->view(wall->context, callback->caller),
                 .had_caller = is_present(proxy, callback->caller),
                 .since = proxy->clock,
                 .delay_before = proxy->delay};
    mh_id_list ids = callback->event.objects;
    it->callback.event.objects.items = mh_duplicate(ids.items, ids.count * sizeof(mh_id));
    if (proxy->is_serving && callback->is_cut_short) {
        MH_PUSH(&MH_LAST(&proxy->running)->nested, it);
        return;
    }
    MH_PUSH(&proxy->queue, it);
    if (!proxy->running.count && !proxy->is_serving) {
        take_turn(proxy);
    }
}

static mh_proxy_news fail(mh_proxy *proxy, mh_plugin_fault fault, const char *cause) {
    proxy->fault = fault;
    mh_error_set(&proxy->cause, "%s", cause);
    return MH_PROXY_FAILED;
}

static mh_proxy_news fail_as_garbled(mh_proxy *proxy) {
    return fail(proxy, MH_FAULT_CRASH, "crashed (it sent the wall nonsense)");
}

static mh_proxy_news take_end(mh_proxy *proxy) {
    const mh_link_end *end = mh_link_ending(proxy->link);
    if (!end->has_started) {
        return fail(proxy, MH_FAULT_REFUSED, end->cause.message);
    }
    if (end->is_garbled) {
        return fail_as_garbled(proxy);
    }
    mh_error words;
    if (end->status == MH_EXIT_PAST_MEMORY_LIMIT) {
        mh_error_set(&words, "used more than %d MiB of memory", MH_PLUGIN_MEMORY_MIB);
        return fail(proxy, MH_FAULT_MEMORY, words.message);
    }
    char *cause =
        end->status < 0 ? mh_supervision_describe(end->status) : mh_format("exit %d", end->status);
    mh_error_set(&words, "crashed (%s)", cause);
    free(cause);
    return fail(proxy, MH_FAULT_CRASH, words.message);
}

static mh_proxy_news take_description(mh_proxy *proxy, uint64_t kind, mh_reader *reader) {
    if (kind == MH_MESSAGE_REFUSAL) {
        const char *cause = mh_message_take_text(reader);
        return mh_text_is_valid(cause, sizeof proxy->cause.message)
                   ? fail(proxy, MH_FAULT_REFUSED, cause)
                   : fail_as_garbled(proxy);
    }
    proxy->description = proxy->in;
    proxy->in = (mh_bytes){0};
    const mh_plugin *given = mh_description_take(reader, &proxy->kept);
    mh_words_take(reader, proxy->plugin);
    bool is_sound = kind == MH_MESSAGE_DESCRIPTION && !reader->failed &&
                    mh_plugin_describe(proxy->plugin, given, NULL);
    return is_sound ? MH_PROXY_DESCRIBED : fail_as_garbled(proxy);
}

/* A command that changes thousands of objects takes many rounds, through no fault of its own. */
static double time_taken(const mh_proxy *proxy, const task *it) {
    return proxy->clock - it->since - (proxy->delay - it->delay_before);
}

static mh_proxy_news end_task(mh_proxy *proxy, mh_status status) {
    task *it = proxy->running.items[--proxy->running.count];
    mh_callback_kind kind = it->callback.kind;
    if (!proxy->running.count) {
        mh_isolation_end(&proxy->plugin->isolation);
    }
    if (time_taken(proxy, it) > SLOW_MS && !proxy->was_called_slow) {
        proxy->was_called_slow = true;
        mh_log("the plugin %s is slow: an event took %.1f s, and after %d s it is turned off",
               proxy->plugin->description.id, time_taken(proxy, it) / 1000, MH_HANG_SECONDS);
    }
    mh_callback_end(proxy->plugin, &it->callback);
    release_task(it);
    if (kind == MH_CALLBACK_START && status != MH_OK) {
        mh_error refusal;
        mh_plugin_refuse_start(proxy->plugin, status, &refusal);
        return fail(proxy, MH_FAULT_REFUSED, refusal.message);
    }
    return kind == MH_CALLBACK_START  ? MH_PROXY_STARTED
           : kind == MH_CALLBACK_STOP ? MH_PROXY_STOPPED
                                      : MH_PROXY_NO_NEWS;
}

/* With the view and the rights of the callback that is under way, whatever the child says. */
static mh_proxy_news take_message(mh_proxy *proxy) {
    mh_reader reader = {.rest = mh_bytes_span(&proxy->in)};
    uint64_t kind = mh_message_take_number(&reader);
    bool was_its_turn = proxy->is_childs_turn;
    proxy->is_childs_turn = false;
    if (!proxy->description.count) {
        return take_description(proxy, kind, &reader);
    }
    if (!was_its_turn || (kind != MH_MESSAGE_CALL && kind != MH_MESSAGE_DONE)) {
        return fail_as_garbled(proxy);
    }
    mh_loaded_plugin *plugin = proxy->plugin;
    task *it = MH_LAST(&proxy->running);
    plugin->caller = it->callback.caller;
    plugin->isolation.view = &it->view;
    plugin->isolation.has_lost_caller = it->had_caller && !is_present(proxy, plugin->caller);
    proxy->is_serving = true;
    mh_status status = MH_OK;
    if (kind == MH_MESSAGE_CALL) {
        mh_serve_call(&plugin->host, &reader, &it->reply);
    } else {
        MH_TAKE(&reader, status);
        mh_serve_drawing(&plugin->host, &reader);
    }
    proxy->is_serving = false;
    plugin->isolation.view = NULL;
    plugin->isolation.has_lost_caller = false;
    mh_lent_release(plugin->owner);
    return reader.failed             ? fail_as_garbled(proxy)
           : kind == MH_MESSAGE_DONE ? end_task(proxy, status)
                                     : MH_PROXY_NO_NEWS;
}

static bool is_overdue(mh_proxy *proxy) {
    mh_time now = mh_clock_now();
    proxy->clock += mh_min(now - proxy->last_look, LONGEST_COUNTED_GAP_MS);
    proxy->last_look = now;
    if (!proxy->description.count) {
        return proxy->clock > MH_LONG_HANG_SECONDS * 1000.0;
    }
    const task *oldest = proxy->running.count ? proxy->running.items[0] : NULL;
    return oldest && (time_taken(proxy, oldest) > MH_HANG_SECONDS * 1000.0 ||
                      proxy->clock - oldest->since > MH_LONG_HANG_SECONDS * 1000.0);
}

mh_proxy_news mh_proxy_serve(mh_proxy *proxy, mh_time until, double patience_ms) {
    mh_proxy_news news = proxy->fault ? MH_PROXY_FAILED : MH_PROXY_NO_NEWS;
    for (bool goes_on = true; goes_on && !news;) {
        take_turn(proxy);
        mh_time limit = proxy->is_childs_turn ? mh_min(until, proxy->last_sent + patience_ms) : 0;
        double delay = 0;
        mh_link_news heard =
            mh_link_receive(proxy->link, limit - mh_clock_now(), &proxy->in, &delay);
        proxy->delay += mh_min(delay, LONGEST_COUNTED_GAP_MS);
        news = heard == MH_LINK_MESSAGE ? take_message(proxy)
               : heard == MH_LINK_ENDED ? take_end(proxy)
                                        : MH_PROXY_NO_NEWS;
        goes_on = heard == MH_LINK_MESSAGE && mh_clock_now() < until;
    }
    if (news) {
        return news;
    }
    take_turn(proxy);
    return is_overdue(proxy) ? fail(proxy, MH_FAULT_HANG, "stopped responding") : news;
}

mh_timer_set mh_proxy_take_rung(mh_proxy *proxy) {
    return mh_link_take_rung(proxy->link);
}

mh_plugin_fault mh_proxy_fault(const mh_proxy *proxy, const char **cause) {
    *cause = proxy->cause.message;
    return proxy->fault;
}

bool mh_proxy_is_busy(const mh_proxy *proxy) {
    return proxy->is_childs_turn || proxy->running.count || proxy->queue.count;
}

uint32_t mh_proxy_next_seat(const mh_proxy *proxy, size_t *cursor) {
    size_t running = proxy->running.count;
    while (*cursor < running + proxy->queue.count - proxy->queue_start) {
        size_t place = (*cursor)++;
        const task *it = place < running ? proxy->running.items[place]
                                         : proxy->queue.items[proxy->queue_start + place - running];
        mh_callback_kind kind = it->callback.kind;
        if (it->callback.caller && kind != MH_CALLBACK_EVENT && kind != MH_CALLBACK_TIMER &&
            kind != MH_CALLBACK_CAPTURE) {
            return it->callback.caller;
        }
    }
    return 0;
}

double mh_proxy_time_to_wait(const mh_proxy *proxy) {
    return mh_proxy_is_busy(proxy) ? LOOK_MS : HUGE_VAL;
}
