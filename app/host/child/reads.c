/* Keeping what a callback has read, and reading ahead: a tool that goes through the objects that it
 * has found would otherwise wait for the wall once or twice for each. */
#include "host/child/state.h"

#include <string.h>

enum {
    FIRST_WINDOW = 16,
    LAST_WINDOW = 4096,
    /* How far from the last one a missed id is looked for in the list. */
    REACH = 4 * LAST_WINDOW,
    /* Only a plugin that searches in a loop has more, and looking through them would cost more than
     * asking. The wall keeps what such a search finds steady too. */
    MAX_ANSWERS = 64,
};

typedef struct mh_child_answer {
    mh_span call;
    mh_reply reply;
    mh_reader arrays;
} answer;

static void *lend(const void *data, size_t size) {
    return mh_lend(mh_child.owner, mh_duplicate(data, size));
}

void mh_child_read_ahead_in(mh_id_list ids) {
    mh_child.reads.ahead = ids;
    mh_child.reads.place = 0;
    memset(mh_child.reads.windows, 0, sizeof mh_child.reads.windows);
}

/* Moves `place` there, and gives the way in which the plugin is going: 1, -1, or 0 if it is not in
 * the list. */
static int locate(mh_child_reads *reads, mh_id id) {
    const mh_id_list *list = &reads->ahead;
    if (list->count && list->items[list->count - 1] == id && reads->place == 0) {
        reads->place = list->count - 1;
        return -1;
    }
    for (size_t distance = 0; distance < list->count && distance < REACH; distance++) {
        if (reads->place + distance < list->count && list->items[reads->place + distance] == id) {
            reads->place += distance;
            return 1;
        }
        if (distance <= reads->place && list->items[reads->place - distance] == id) {
            reads->place -= distance;
            return -1;
        }
    }
    return 0;
}

/* `id` first. For free(). */
static mh_id_list choose_ids(mh_aspect aspect, mh_id id) {
    mh_child_reads *reads = &mh_child.reads;
    int way = locate(reads, id);
    size_t *window = &reads->windows[aspect];
    *window = !way ? *window : *window ? *window * 2 : FIRST_WINDOW;
    *window = *window < LAST_WINDOW ? *window : LAST_WINDOW;
    MH_ARRAY(mh_id) ids = {0};
    MH_PUSH(&ids, id);
    size_t at = reads->place + (size_t)way;
    for (size_t i = 1; way && i < *window && at < reads->ahead.count; i++, at += (size_t)way) {
        if (!mh_map_get(&reads->aspects[aspect], reads->ahead.items[at])) {
            MH_PUSH(&ids, reads->ahead.items[at]);
        }
    }
    return (mh_id_list){ids.items, ids.count};
}

static void fetch(mh_aspect aspect, mh_id id) {
    mh_id_list ids = choose_ids(aspect, id);
    mh_message_put_array(mh_child_begin_call((mh_call){.function = MH_CALL_READ, .number = aspect}),
                         ids.items, ids.count, sizeof(mh_id));
    mh_reader arrays;
    size_t count = (size_t)mh_child_finish_call(&arrays).value;
    mh_child_aspect *all = mh_lend(mh_child.owner, mh_allocate(count, sizeof *all));
    for (size_t i = 0; i < count; i++) {
        MH_TAKE(&arrays, all[i].status);
        all[i].bytes.data = mh_message_take_array(&arrays, 1, &all[i].bytes.size);
        all[i].text = aspect == MH_ASPECT_OBJECT ? mh_message_take_text(&arrays) : NULL;
        mh_map_put(&mh_child.reads.aspects[aspect], ids.items[i], &all[i]);
    }
    free((void *)ids.items);
}

const mh_child_aspect *mh_child_read(mh_aspect aspect, mh_id id) {
    static const mh_child_aspect none = {.status = MH_ERROR_NOT_FOUND};
    const mh_map *known = &mh_child.reads.aspects[aspect];
    if (id && !mh_map_get(known, id)) {
        fetch(aspect, id);
    }
    const mh_child_aspect *found = mh_map_get(known, id);
    return found ? found : &none;
}

mh_reply mh_child_finish_query(mh_reader *arrays) {
    mh_span call = mh_bytes_span(&mh_child.call);
    MH_EACH (answer *const, known, &mh_child.reads.answers) {
        if (mh_span_compare((*known)->call, call) == 0) {
            *arrays = (*known)->arrays;
            return (*known)->reply;
        }
    }
    answer it = {.call = {lend(call.data, call.size), call.size}};
    it.reply = mh_child_finish_call(&it.arrays);
    if (mh_child.reads.answers.count < MAX_ANSWERS && mh_child.owner->callback_depth > 0) {
        MH_PUSH(&mh_child.reads.answers, (answer *)lend(&it, sizeof it));
    }
    *arrays = it.arrays;
    return it.reply;
}

void mh_child_forget(mh_id id) {
    for (size_t i = 0; id && i < MH_ASPECT_COUNT; i++) {
        mh_map_remove(&mh_child.reads.aspects[i], id);
    }
    mh_child.reads.answers.count = 0;
}

void mh_child_forget_aspect(mh_aspect aspect) {
    mh_map_release(&mh_child.reads.aspects[aspect], NULL);
}

void mh_child_forget_all(void) {
    for (mh_aspect each = 0; each < MH_ASPECT_COUNT; each++) {
        mh_child_forget_aspect(each);
    }
    mh_child_forget(0);
    mh_child_read_ahead_in((mh_id_list){0});
}
