#include "random_edits.h"

#include "board/attaching.h"
#include "board/history.h"
#include "boards.h"
#include "support/require.h"

static bool one_in(random_source *random, uint32_t odds) {
    return random_below(random, odds) == 0;
}

static mh_vec2 random_place(random_source *random) {
    double x = random_between(random, -500, 500);
    return mh_vec(x, random_between(random, -500, 500));
}

static mh_transform random_transform(random_source *random) {
    mh_transform transform = mh_translation(random_place(random));
    transform.x_axis = mh_polar(random_between(random, -MH_PI, MH_PI), 1);
    transform.y_axis = mh_scale(mh_normal(transform.x_axis), random_between(random, 0.2, 4));
    return transform;
}

mh_object random_object(random_source *random, mh_id page) {
    static const char *const texts[] = {"", "a", "Grüße 世界"};
    mh_object object = {.page = page};
    object.kind = one_in(random, 2) ? MH_KIND_STROKE : 1 + random_below(random, MH_KIND_IMAGE);
    object.transform = one_in(random, 2) ? mh_identity() : random_transform(random);
    object.extent = random_place(random);
    object.color = random_below(random, UINT32_MAX);
    object.fill = one_in(random, 8) ? 0x11223344 : 0;
    object.width = exp(random_between(random, -6, 4));
    object.thinning = random_between(random, 0, 1);
    object.text_size = random_between(random, 1, 40);
    object.text = texts[random_below(random, MH_COUNT(texts))];
    object.variant = random_below(random, MH_SHAPE_ELLIPSE + 1);
    object.style = one_in(random, 4) ? 0 : MH_STYLE_SMOOTH;
    object.style |= one_in(random, 8) ? MH_STYLE_FRAME : 0U;
    object.locked = one_in(random, 8);
    object.group = one_in(random, 8) ? 1 + random_below(random, 2) : 0;
    return object;
}

void random_points(random_source *random, size_t count, mh_points *points) {
    mh_point point = {random_place(random), 0.5, 100};
    double heading = 0;
    for (size_t i = 0; i < count; i++) {
        MH_PUSH(points, point);
        double sharpest = one_in(random, 6) ? MH_PI : 1.25;
        heading += random_between(random, -sharpest, sharpest);
        double stride = one_in(random, 10) ? 0 : exp(random_between(random, -3, 5));
        point.position = mh_add(point.position, mh_polar(heading, stride));
        point.pressure = random_between(random, 0, 1);
        point.time_ms += random_between(random, 0, 12);
    }
}

void scribble(mh_editor *editor, mh_id page, random_source *random) {
    mh_points points = {0};
    random_points(random, 24, &points);
    mh_patch patch = mh_patch_of(&(mh_object){.kind = MH_KIND_STROKE, .page = page, .width = 4});
    REQUIRE(mh_editor_add(editor, MH_NO_STEP, &patch, (mh_point_list){points.items, points.count}));
    MH_RELEASE(&points);
}

static mh_id pick(random_source *random, const mh_nodes *nodes) {
    return nodes->count ? nodes->items[random_below(random, (uint32_t)nodes->count)]->object.id : 0;
}

static mh_id add_object(mh_editor *editor, mh_handle step, mh_id page, mh_id source,
                        random_source *random) {
    mh_object object = random_object(random, page);
    object.source = source;
    mh_patch patch = mh_patch_of(&object);
    mh_points points = {0};
    random_points(random, object.kind == MH_KIND_STROKE ? random_below(random, 5) : 0, &points);
    mh_id id = mh_editor_add(editor, step, &patch, (mh_point_list){points.items, points.count});
    MH_RELEASE(&points);
    return id;
}

static void change_object(mh_editor *editor, mh_handle step, mh_id id, mh_id page,
                          random_source *random) {
    static const uint8_t data[][4] = {"a\0x", "a\0y", "b\0x", "b\0y"};
    mh_patch patch = {.object = random_object(random, page)};
    patch.data = (mh_span){data[random_below(random, MH_COUNT(data))], sizeof data[0]};
    patch.fields = 1U << random_below(random, 14);
    patch.fields |= one_in(random, 3) ? MH_FIELD_WIDTH : 0U;
    patch.fields |= one_in(random, 4) ? MH_FIELD_DATA : 0U;
    mh_editor_change(editor, step, id, &patch);
}

static void lengthen(mh_editor *editor, mh_handle step, mh_id id, random_source *random) {
    mh_points points = {0};
    random_points(random, 1 + random_below(random, 3), &points);
    mh_editor_make_live(editor, step, id);
    mh_editor_append(editor, step, id, (mh_point_list){points.items, points.count});
    MH_RELEASE(&points);
}

static void edit_pages(mh_editor *editor, mh_handle step, mh_id page, random_source *random) {
    size_t index = random_below(random, 4);
    switch (random_below(random, 7)) {
    case 0:
        mh_page_duplicate(editor, step, page);
        break;
    case 1:
        mh_page_clear(editor, step, page);
        break;
    case 2:
        mh_page_delete(editor, step, page);
        break;
    case 3:
        mh_page_add(editor, step, index, MH_PAPER_DARK, MH_PATTERN_GRID);
        break;
    default:
        mh_page_move(editor, step, page, index);
    }
}

static bool may_take_any(void *context, const mh_node *loose) {
    (void)context, (void)loose;
    return true;
}

void move_as_a_tool(mh_editor *editor, mh_handle step, mh_id id, mh_transform to, bool is_abi_1) {
    const mh_node *node = mh_board_node(mh_editor_board(editor), id);
    if (node) {
        mh_attaching_prepare_change(editor, step, node, MH_FIELD_TRANSFORM,
                                    (mh_move_rules){is_abi_1, may_take_any, NULL});
        mh_editor_make_live(editor, step, id);
        mh_editor_change(editor, step, id,
                         &(mh_patch){.fields = MH_FIELD_TRANSFORM, .object.transform = to});
    }
}

/* To anything, so that there are rings, and arrows that are bound to what is attached to them. */
static void link_or_move(mh_editor *editor, mh_handle step, mh_id id, const mh_nodes *content,
                         random_source *random) {
    const mh_node *node = mh_board_node(mh_editor_board(editor), id);
    mh_id to[MH_LINK_COUNT];
    for (size_t i = 0; i < MH_LINK_COUNT; i++) {
        to[i] = one_in(random, 4) ? 0 : pick(random, content);
    }
    if (node && one_in(random, 2)) {
        mh_attach(editor, step, node, to);
    } else {
        mh_transform place = random_transform(random);
        move_as_a_tool(editor, step, to[0], place, one_in(random, 4));
    }
}

static void edit_in_step(mh_editor *editor, mh_handle step, mh_id *held, random_source *random) {
    const mh_board *board = mh_editor_board(editor);
    mh_id page = pick(random, mh_board_pages(board));
    page = page ? page : add_page(editor, step);
    mh_nodes content = {0};
    mh_board_list(board, page, &content);
    *held = mh_board_node(board, *held) && !one_in(random, 4) ? *held : pick(random, &content);
    uint32_t choice = random_below(random, 24);
    if (choice < 4) {
        *held = add_object(editor, step, page, choice == 0 ? *held : 0, random);
    } else if (choice < 11) {
        lengthen(editor, step, *held, random);
    } else if (choice < 16) {
        change_object(editor, step, *held, page, random);
    } else if (choice == 16) {
        mh_editor_remove(editor, step, *held);
    } else if (choice == 17) {
        edit_pages(editor, step, page, random);
    } else if (choice >= 20) {
        link_or_move(editor, step, *held, &content, random);
    } else {
        content.count = (content.count + 1) / 2;
        (choice == 18 ? mh_arrange_to_front : mh_arrange_to_back)(editor, step, &content);
    }
    MH_RELEASE(&content);
}

void edit_at_random(editing_group *group, random_source *random) {
    uint32_t hand = random_below(random, HANDS_AT_AN_EDITOR);
    mh_id author = group->authors[hand] ? group->authors[hand] : hand + 1;
    mh_handle *step = &group->steps[hand];
    if (!mh_editor_step_is_open(group->editor, *step)) {
        *step = mh_editor_begin_step(group->editor, author);
    }
    uint32_t choice = random_below(random, 24);
    if (choice == 0) {
        mh_history_undo(group->editor, author);
    } else if (choice == 1) {
        mh_history_redo(group->editor, author);
    } else if (choice == 2) {
        mh_editor_cancel_step(group->editor, *step);
    } else if (choice < 7) {
        mh_editor_end_step(group->editor, *step);
    } else {
        edit_in_step(group->editor, *step, &group->held[hand], random);
    }
}
