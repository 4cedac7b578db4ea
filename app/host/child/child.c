/* The child's turns: taking callbacks from the wall, and making calls to it. */
#include "host/child/child.h"

#include "host/child/state.h"
#include "platform/helper_process.h"
#include "platform/supervision.h"

mh_child_state mh_child;

typedef struct contact {
    void *state;
    mh_handle overlay;
    mh_overlay widget; /* which may be destroyed before the last event */
} contact;

/* Without the plugin's destructors, which could wait for threads that it has left running. */
_Noreturn static void leave(void) {
    fflush(NULL);
    _Exit(EXIT_SUCCESS);
}

static void send_framed(mh_span message, uint32_t size_to_follow) {
    mh_frame frame = {(uint32_t)message.size, size_to_follow};
    mh_monitor_enter(mh_child.sending);
    if (fwrite(&frame, sizeof frame, 1, mh_child.out) != 1 ||
        (message.size && fwrite(message.data, message.size, 1, mh_child.out) != 1) ||
        fflush(mh_child.out) != 0) {
        leave();
    }
    mh_monitor_leave(mh_child.sending);
}

static void send(mh_span message) {
    send_framed(message, 0);
}

void mh_child_ring_timer(const mh_host *host, mh_handle timer) {
    if (host) {
        mh_child_note_activity();
        send_framed((mh_span){(const uint8_t *)&timer, sizeof timer}, MH_FRAME_RINGS_TIMER);
    }
}

/* Its memory is for free(). */
static mh_span receive(void) {
    mh_bytes message = {0};
    for (;;) {
        mh_frame frame;
        if (fread(&frame, sizeof frame, 1, mh_child.in) != 1) {
            leave();
        }
        MH_RESERVE(&message, message.count + frame.size + frame.size_to_follow);
        if (fread(message.items + message.count, frame.size, 1, mh_child.in) != 1) {
            leave();
        }
        message.count += frame.size;
        if (!frame.size_to_follow) {
            return mh_bytes_span(&message);
        }
        send((mh_span){0});
    }
}

static mh_overlay widget_of(mh_handle handle) {
    const mh_overlay_state *overlay = mh_overlay_find(mh_child.owner, handle);
    return overlay ? overlay->description : (mh_overlay){0};
}

static void run_contact(mh_callback *callback) {
    uint64_t id = callback->contact.id;
    const mh_tool *tool =
        callback->handle ? NULL : &mh_child.plugin->tools.items[callback->index].tool;
    contact *it = mh_map_get(&mh_child.contacts, id);
    if (!it) {
        it = MH_NEW(contact);
        it->overlay = callback->handle;
        it->widget = widget_of(it->overlay);
        it->state = mh_allocate(tool ? tool->state_size : it->widget.state_size, 1);
        mh_map_put(&mh_child.contacts, id, it);
    }
    callback->tool = tool ? tool->on_contact : NULL;
    callback->widget = it->widget;
    callback->contact.state = it->state;
    mh_callback_run(mh_child.plugin, callback);
    if (mh_phase_is_last(callback->contact.phase) ||
        (it->overlay && !mh_overlay_find(mh_child.owner, it->overlay))) {
        mh_map_remove(&mh_child.contacts, id);
        free(it->state);
        free(it);
    }
}

static mh_status run(mh_callback *callback) {
    if (callback->kind == MH_CALLBACK_TOOL || callback->kind == MH_CALLBACK_WIDGET) {
        run_contact(callback);
        return MH_OK;
    }
    if (callback->kind == MH_CALLBACK_ACTION || callback->kind == MH_CALLBACK_ANSWER) {
        callback->widget = widget_of(callback->handle);
    } else if (callback->kind == MH_CALLBACK_COMMAND) {
        callback->command = mh_child.plugin->commands.items[callback->index].command.run;
    } else if (callback->kind == MH_CALLBACK_TIMER) {
        mh_child_take_timer(callback);
    } else if (callback->kind == MH_CALLBACK_CAPTURE) {
        mh_child_take_capture(callback);
    }
    return mh_callback_run(mh_child.plugin, callback);
}

static void take_callback(mh_reader *reader) {
    mh_callback callback;
    mh_view outer_view = mh_child.view;
    bool is_outermost = mh_child.owner->callback_depth == 0;
    MH_TAKE(reader, callback);
    MH_TAKE(reader, mh_child.view);
    double now;
    MH_TAKE(reader, now);
    mh_child.now = is_outermost ? now : mh_child.now;
    mh_id_list *ids = &callback.event.objects;
    ids->items = mh_message_take_array(reader, sizeof(mh_id), &ids->count);
    mh_child_note_activity();
    /* A nested callback may be for another seat, which has other rights. */
    mh_child_forget_all();
    mh_child_read_ahead_in(*ids);
    mh_status status = run(&callback);
    mh_child_forget_all();
    mh_child.view = outer_view;

    mh_message_begin(&mh_child.call, MH_MESSAGE_DONE);
    MH_PUT(&mh_child.call, status);
    if (is_outermost) {
        mh_message_put(&mh_child.call, mh_child.drawing.items, mh_child.drawing.count);
        mh_child.drawing.count = 0;
        fflush(stdout);
    }
    send(mh_bytes_span(&mh_child.call));
}

/* Returns the first message that is no callback, past its kind. */
static mh_reader await_reply(void) {
    for (;;) {
        mh_span message = receive();
        mh_reader reader = {.rest = message};
        if (mh_message_take_number(&reader) != MH_MESSAGE_CALLBACK) {
            mh_lend(mh_child.owner, (void *)message.data);
            return reader;
        }
        take_callback(&reader);
        free((void *)message.data);
    }
}

mh_bytes *mh_child_begin_call(mh_call call) {
    mh_message_begin(&mh_child.call, MH_MESSAGE_CALL);
    MH_PUT(&mh_child.call, call);
    return &mh_child.call;
}

mh_reply mh_child_finish_call(mh_reader *arrays) {
    mh_reply reply = {.status = MH_ERROR_REFUSED};
    mh_reader reader = {0};
    if (mh_child.owner->callback_depth > 0) {
        send(mh_bytes_span(&mh_child.call));
        reader = await_reply();
        MH_TAKE(&reader, reply);
    }
    if (arrays) {
        *arrays = reader;
    }
    return reply;
}

mh_status mh_child_call(mh_call call, uint64_t *value) {
    mh_child_begin_call(call);
    mh_reply reply = mh_child_finish_call(NULL);
    if (value && reply.status == MH_OK) {
        *value = reply.value;
    }
    return reply.status;
}

/* The wall measures labels for its own copy. */
static mh_vec2 measure_nothing(void *context, const mh_object *text) {
    (void)context, (void)text;
    return mh_vec(0, 0);
}

void mh_child_run(const char *file, const char *path) {
    mh_supervision_accept();
    mh_helper_process_start();
    if (!mh_helper_process_take_pipes(&mh_child.in, &mh_child.out)) {
        _Exit(EXIT_FAILURE);
    }
    mh_child.sending = mh_monitor_create();
    mh_child_watch_memory();
    mh_child.owner = MH_NEW(mh_plugins);
    mh_child.owner->services.measure_text = measure_nothing;
    mh_error error;
    mh_child.plugin = mh_plugin_open(file, path, &error);
    mh_message_begin(&mh_child.call, mh_child.plugin ? MH_MESSAGE_DESCRIPTION : MH_MESSAGE_REFUSAL);
    if (mh_child.plugin) {
        mh_child.plugin->owner = mh_child.owner;
        mh_plugin_make_host(mh_child.plugin);
        mh_child.plugin->host.board = &mh_child_board_table;
        mh_child.plugin->host.overlay = &mh_child_overlay_table;
        mh_child.plugin->host.wall = &mh_child_wall_table;
        mh_child.plugin->host.pages = &mh_child_page_table;
        mh_child.plugin->host.images = &mh_child_image_table;
        mh_description_put(&mh_child.call, mh_child.plugin);
        mh_words_put(&mh_child.call, mh_child.plugin);
    } else {
        mh_message_put_text(&mh_child.call, error.message, sizeof error.message);
    }
    send(mh_bytes_span(&mh_child.call));
    await_reply();
    leave();
}
