/* Tidy notes: commands that put the selected notes in a grid. */
#include "common/objects.h"
#include "tidy/grid.h"

#include <manyhands/words.h>

/* A note that is this share of its size from its place is in it: positions are stored rounded. */
#define NEAR_SHARE 0.002

typedef struct note {
    mh_object object;
    bool is_free; /* neither locked nor held */
    bool moves;
    mh_transform goal;
} note;

typedef struct selected {
    LIST(note) notes; /* from back to front */
} selected;

static mh_vec2 size_of(const mh_object *object) {
    return mh_vec(fabs(object->extent.x) * mh_length(object->transform.x_axis),
                  fabs(object->extent.y) * mh_length(object->transform.y_axis));
}

static selected read_selection(const mh_host *host, uint32_t seat) {
    selected all = {0};
    mh_id_list ids = {0};
    host->wall->selection(host, seat, &ids);
    for (size_t i = 0; i < ids.count; i++) {
        mh_object object;
        if (!object_read(host, ids.items[i], &object) ||
            (all.notes.count && object.page != all.notes.items[0].object.page)) {
            continue;
        }
        bool is_free = !object.locked && !host->board->is_held(host, object.id);
        if (object.kind == MH_KIND_NOTE) {
            LIST_PUSH(&all.notes, (note){.object = object, .is_free = is_free});
        }
    }
    return all;
}

static void set_goal(note *it, mh_vec2 center, double angle) {
    const mh_object *object = &it->object;
    mh_transform goal = {mh_polar(angle, mh_length(object->transform.x_axis)),
                         mh_normal(mh_polar(angle, mh_length(object->transform.y_axis))),
                         {0, 0}};
    goal.origin = mh_sub(center, mh_apply_to_offset(goal, mh_scale(object->extent, 0.5)));
    double way = mh_max(
        mh_distance(goal.origin, object->transform.origin),
        mh_distance(mh_apply(goal, object->extent), mh_apply(object->transform, object->extent)));
    it->moves = way > NEAR_SHARE * mh_length(size_of(object));
    it->goal = goal;
}

static void plan(selected *all, double angle, void (*lay_out)(card *cards, size_t count)) {
    const mh_transform to_board = mh_placement(mh_vec(0, 0), angle, 1);
    LIST(card) cards = {0};
    for (size_t i = 0; i < all->notes.count; i++) {
        const mh_object *it = &all->notes.items[i].object;
        mh_vec2 center = mh_apply(it->transform, mh_scale(it->extent, 0.5));
        if (all->notes.items[i].is_free) {
            LIST_PUSH(&cards, (card){.index = i,
                                     .center = mh_apply(mh_inverse(to_board), center),
                                     .size = size_of(it),
                                     .color = it->fill});
        }
    }
    if (cards.count) {
        lay_out(cards.items, cards.count);
    }
    for (size_t i = 0; i < cards.count; i++) {
        set_goal(&all->notes.items[cards.items[i].index], mh_apply(to_board, cards.items[i].center),
                 angle);
    }
    LIST_RELEASE(&cards);
}

static void move_all(const mh_host *host, mh_handle step, const selected *all) {
    for (size_t i = 0; i < all->notes.count; i++) {
        const note *it = &all->notes.items[i];
        const mh_object values = {.size = sizeof values, .transform = it->goal};
        if (it->moves) {
            host->board->change(host, step, it->object.id, MH_FIELD_TRANSFORM, &values);
        }
    }
}

/* The selection's frame has turned with its first note. A new one is upright. */
static void select_again(const mh_host *host, uint32_t seat) {
    mh_id_list ids = {0};
    if (host->wall->selection(host, seat, &ids) == MH_OK) {
        host->wall->select(host, seat, ids);
    }
}

static void tidy(const mh_host *host, const mh_seat *seat,
                 void (*lay_out)(card *cards, size_t count)) {
    selected all = read_selection(host, seat->number);
    plan(&all, seat->angle, lay_out);
    mh_handle step = 0;
    if (host->board->begin_step(host, seat->number, &step) == MH_OK) {
        move_all(host, step, &all);
        host->board->end_step(host, step);
        select_again(host, seat->number);
    }
    LIST_RELEASE(&all.notes);
}

static void tidy_in_grid(const mh_host *host, const mh_seat *seat) {
    tidy(host, seat, grid_in_reading_order);
}

static void tidy_by_color(const mh_host *host, const mh_seat *seat) {
    tidy(host, seat, grid_by_color);
}

static const mh_command grid_command = {
    .size = sizeof(mh_command),
    .id = "grid",
    .label = MH_N_("Tidy notes"),
    .icon = "M4.5 4.5h6v6h-6zM13.5 4.5h6v6h-6zM4.5 13.5h6v6h-6zM13.5 13.5h6v6h-6z",
    .run = tidy_in_grid,
    .flags = MH_COMMAND_ON_SELECTION,
    .kinds = 1 << MH_KIND_NOTE,
    .least = 2,
};

static const mh_command color_command = {
    .size = sizeof(mh_command),
    .id = "by-colour",
    .label = MH_N_("Group notes by colour"),
    .icon = "M3.5 4.5h4v15h-4zM10 4.5h4v7h-4zM16.5 4.5h4v11h-4z",
    .run = tidy_by_color,
    .flags = MH_COMMAND_ON_SELECTION,
    .kinds = 1 << MH_KIND_NOTE,
    .least = 2,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_command *const commands[] = {&grid_command, &color_command, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = 2,
        .id = "extras.tidy",
        .name = "Tidy notes",
        .version = "1.0.0",
        .commands = commands,
    };
    return &plugin;
}
