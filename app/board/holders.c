#include "board/holders.h"

#include "board/binding.h"
#include "board/covers.h"
#include "board/node_lists.h"
#include "board/pose.h"

#define MOSTLY 0.6
/* Of a sticker that is centred on a note's corner. */
#define ON_CORNER 0.25
/* A note or picture that covers more of another is its neighbour in a pile. */
#define LARGEST_AREA_SHARE 0.5
/* Of its shorter side, by which a group's member may stick out. */
#define OVERHANG 0.2
/* How near an arrow's end must come to a target: the greater of these. */
#define REACH_WIDTHS 4.0
#define REACH_SIDE_SHARE 0.08
enum {
    SAMPLES = 24
};

typedef struct samples {
    mh_vec2 items[SAMPLES];
    size_t count;
} samples;

static bool is_target(const mh_object *object) {
    return !object->locked && object->kind != MH_KIND_TEXT && !mh_object_is_frame(object) &&
           !(object->style & MH_STYLE_COVER) && mh_binding_is_possible(object);
}

void mh_holders_gather(mh_holders *holders, const mh_board *board, mh_id page, mh_rect area) {
    mh_nodes *nodes = &holders->nodes;
    holders->board = board;
    mh_map_release(&holders->group_areas, free);
    mh_board_gather(board, page, area, nodes);
    size_t kept = 0;
    for (size_t i = 0; i < nodes->count; i++) {
        const mh_object *object = &nodes->items[i]->object;
        nodes->items[kept] = nodes->items[i];
        kept += mh_object_is_holder(object) || is_target(object);
    }
    nodes->count = kept;
    mh_nodes_sort(nodes);
}

void mh_holders_release(mh_holders *holders) {
    MH_RELEASE(&holders->nodes);
    mh_outline_release(&holders->outline);
    mh_map_release(&holders->group_areas, free);
}

static double area_of(const mh_object *object) {
    return fabs(object->extent.x * object->extent.y *
                mh_cross(object->transform.x_axis, object->transform.y_axis));
}

static void trace(mh_outline *outline, const mh_node *node) {
    mh_outline_trace(outline, node,
                     mh_max(mh_length(mh_rect_size(node->object.bounds)) / 200, 1e-9));
}

/* Evenly along a line, since its points crowd where the hand was slow. */
static samples samples_of_line(const mh_outline *outline) {
    const mh_disc *discs = outline->discs.items;
    double length = 0;
    for (size_t i = 1; i < outline->discs.count; i++) {
        length += mh_distance(discs[i - 1].center, discs[i].center);
    }
    samples all = {.count = 0};
    double ahead = length / SAMPLES / 2;
    for (size_t i = 1; i < outline->discs.count; i++) {
        double piece = mh_distance(discs[i - 1].center, discs[i].center);
        while (ahead < piece && all.count < SAMPLES) {
            all.items[all.count++] = mh_mix(discs[i - 1].center, discs[i].center, ahead / piece);
            ahead += length / SAMPLES;
        }
        ahead -= piece;
    }
    if (!all.count && outline->discs.count) {
        all.items[all.count++] = discs[0].center;
    }
    return all;
}

static samples samples_of(mh_outline *scratch, const mh_node *node) {
    const mh_object *object = &node->object;
    if (mh_kind_takes_points(object->kind)) {
        trace(scratch, node);
        return samples_of_line(scratch);
    }
    samples all = {.count = 0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            all.items[all.count++] =
                mh_apply(object->transform, mh_vec(object->extent.x * (column + 0.5) / 4,
                                                   object->extent.y * (row + 0.5) / 4));
        }
    }
    return all;
}

static bool contains_share_of(const mh_object *holder, const samples *all, double share) {
    mh_transform to_own = mh_inverse(holder->transform);
    mh_rect box = mh_rect_between(mh_vec(0, 0), holder->extent);
    size_t inside = 0;
    for (size_t i = 0; i < all->count; i++) {
        inside += mh_rect_contains(box, mh_apply(to_own, all->items[i]));
    }
    return inside && (double)inside >= share * (double)all->count;
}

static bool is_within(const mh_node *node, const mh_node *ancestor) {
    for (size_t i = 0; node && node != ancestor && i <= MH_MAX_NESTING; i++) {
        node = node->object.parent ? node->extra->link_state->to[MH_LINK_PARENT] : NULL;
    }
    return node == ancestor;
}

static bool may_hold(const mh_node *holder, const mh_node *node) {
    const mh_object *outer = &holder->object;
    const mh_object *inner = &node->object;
    if (!mh_object_is_holder(outer) || outer->page != inner->page ||
        !mh_rect_overlaps(outer->bounds, inner->bounds) || is_within(holder, node)) {
        return false;
    }
    if (mh_object_is_frame(outer)) {
        return !mh_object_is_frame(inner) || area_of(inner) < area_of(outer);
    }
    bool is_card = inner->kind == MH_KIND_NOTE || inner->kind == MH_KIND_IMAGE;
    return mh_node_compare(holder, node) < 0 &&
           !(inner->kind == MH_KIND_NOTE && outer->kind == MH_KIND_NOTE) &&
           !((is_card || mh_object_is_frame(inner)) &&
             area_of(inner) > LARGEST_AREA_SHARE * area_of(outer));
}

static void measure_groups(mh_holders *holders, mh_id page) {
    mh_nodes all = {0};
    mh_board_gather(holders->board, page, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &all);
    MH_EACH (const mh_node *, each, &all) {
        const mh_object *member = &(*each)->object;
        if (!member->group) {
            continue;
        }
        mh_rect *area = mh_map_get(&holders->group_areas, member->group);
        if (!area) {
            area = MH_NEW(mh_rect);
            *area = mh_rect_empty();
            mh_map_put(&holders->group_areas, member->group, area);
        }
        mh_vec2 size = mh_rect_size(member->bounds);
        *area =
            mh_rect_union(*area, mh_rect_grow(member->bounds, -OVERHANG * mh_min(size.x, size.y)));
    }
    MH_RELEASE(&all);
}

/* It would carry some of the node's group away from the rest. */
static bool would_split_group(mh_holders *holders, const mh_object *holder, const mh_object *node) {
    if (!node->group || node->group == holder->group) {
        return false;
    }
    if (!holders->group_areas.count) {
        measure_groups(holders, node->page);
    }
    const mh_rect *area = mh_map_get(&holders->group_areas, node->group);
    return area && !contains_share_of(holder,
                                      &(samples){{{area->left, area->top},
                                                  {area->right, area->top},
                                                  {area->left, area->bottom},
                                                  {area->right, area->bottom}},
                                                 4},
                                      1);
}

/* The frontmost note or picture, unless a frame is smaller. */
static const mh_node *choose(mh_holders *holders, const mh_node *node, const samples *all,
                             double share_on_note) {
    const mh_node *best = NULL;
    bool has_met_card = false;
    for (size_t i = holders->nodes.count; i-- > 0;) {
        const mh_node *each = holders->nodes.items[i];
        bool is_card = !mh_object_is_frame(&each->object);
        if (!(is_card && has_met_card) && may_hold(each, node) &&
            contains_share_of(&each->object, all,
                              each->object.kind == MH_KIND_NOTE ? share_on_note : MOSTLY) &&
            !would_split_group(holders, &each->object, &node->object) &&
            !(is_card &&
              mh_is_cover_between(holders->board, each, node, all->items[all->count / 2]))) {
            has_met_card |= is_card;
            best = !best || area_of(&each->object) < area_of(&best->object) ? each : best;
        }
    }
    return best;
}

const mh_node *mh_holder_of(mh_holders *holders, const mh_node *node) {
    MH_EACH (const mh_node *, each, &holders->nodes) {
        if (may_hold(*each, node)) {
            samples all = samples_of(&holders->outline, node);
            const mh_node *best = choose(holders, node, &all, MOSTLY);
            bool may_overhang =
                node->object.kind == MH_KIND_IMAGE && !(best && best->object.kind == MH_KIND_NOTE);
            return may_overhang ? choose(holders, node, &all, ON_CORNER) : best;
        }
    }
    return NULL;
}

const mh_node *mh_holder_at(mh_holders *holders, const mh_node *node, mh_vec2 start) {
    return choose(holders, node, &(samples){{start}, 1}, MOSTLY);
}

static bool is_touched(mh_holders *holders, const mh_node *target, const mh_object *arrow,
                       mh_vec2 tip, double leniency) {
    const mh_object *object = &target->object;
    double side = mh_min(fabs(object->extent.x), fabs(object->extent.y)) *
                  mh_magnification(object->transform);
    double reach =
        leniency * mh_max(REACH_WIDTHS * arrow->width * mh_magnification(arrow->transform),
                          mh_min(REACH_SIDE_SHARE * side,
                                 8 * arrow->width * mh_magnification(arrow->transform)));
    if (!mh_rect_overlaps(object->bounds, mh_rect_around(tip, reach))) {
        return false;
    }
    trace(&holders->outline, target);
    return mh_outline_is_touched(&holders->outline, tip, tip, reach);
}

const mh_node *mh_holders_find_target(mh_holders *holders, const mh_node *arrow, size_t end,
                                      const mh_node *former) {
    const mh_object *object = &arrow->object;
    mh_vec2 tip = mh_apply(object->transform, end ? object->extent : mh_vec(0, 0));
    if (former && former->object.page == object->page &&
        is_touched(holders, former, object, tip, 3)) {
        return former;
    }
    for (size_t i = holders->nodes.count; i-- > 0;) {
        const mh_node *each = holders->nodes.items[i];
        if (is_target(&each->object) && each->object.page == object->page &&
            !is_within(each, arrow) && is_touched(holders, each, object, tip, 1) &&
            !mh_is_cover_between(holders->board, each, arrow, tip)) {
            return each;
        }
    }
    return NULL;
}

void mh_holder_list_loose(const mh_board *board, const mh_node *holder, mh_nodes *found) {
    if (!mh_object_is_holder(&holder->object)) {
        return;
    }
    mh_holders holders = {0};
    mh_nodes near = {0};
    mh_board_gather(board, holder->object.page, holder->object.bounds, &near);
    MH_EACH (const mh_node *, each, &near) {
        const mh_object *object = &(*each)->object;
        const mh_node *parent = mh_board_node(board, object->parent);
        bool is_loose = !parent || (parent != holder && is_within(holder, parent) &&
                                    !(object->style & MH_STYLE_LABEL));
        bool points_at_it =
            object->ends[0] == holder->object.id || object->ends[1] == holder->object.id;
        if (!is_loose || object->locked || (*each)->lifts || points_at_it ||
            !may_hold(holder, *each)) {
            continue;
        }
        if (!holders.board) { /* only now, since each note of a pile comes here */
            mh_holders_gather(&holders, board, holder->object.page, holder->object.bounds);
        }
        if (mh_holder_of(&holders, *each) == holder) {
            MH_PUSH(found, *each);
        }
    }
    MH_RELEASE(&near);
    mh_holders_release(&holders);
}

static void list_children(const mh_node *parent, mh_nodes *found) {
    const mh_link_state *state = mh_node_link_state(parent);
    for (size_t i = 0; state && i < state->followers.count; i++) {
        const mh_node *each = state->followers.items[i];
        if (mh_node_is_visible(each) && each->object.parent == parent->object.id) {
            MH_PUSH(found, each);
        }
    }
}

/* Lists the members of each of the page's groups. */
static void index_groups(const mh_board *board, mh_id page, mh_map *groups) {
    mh_nodes all = {0};
    mh_board_gather(board, page, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &all);
    MH_EACH (const mh_node *, each, &all) {
        if ((*each)->object.group) {
            mh_node_lists_add(groups, (*each)->object.group, *each);
        }
    }
    MH_RELEASE(&all);
}

static void list_group(const mh_board *board, const mh_node *member, mh_map *pages, mh_map *groups,
                       mh_nodes *found) {
    if (!mh_map_get(pages, member->object.page)) {
        mh_map_put(pages, member->object.page, (void *)member);
        index_groups(board, member->object.page, groups);
    }
    mh_nodes *members = mh_map_remove(groups, member->object.group);
    for (size_t i = 0; members && i < members->count; i++) {
        if (members->items[i]->object.page == member->object.page) {
            MH_PUSH(found, members->items[i]);
        }
    }
    if (members) {
        mh_node_list_free(members);
    }
}

void mh_nodes_add_attached(const mh_board *board, mh_nodes *nodes) {
    mh_nodes waiting = *nodes;
    mh_map seen = {0};
    mh_map pages = {0};
    mh_map groups = {0};
    *nodes = (mh_nodes){0};
    for (size_t next = 0, given = waiting.count; next < waiting.count; next++) {
        const mh_node *node = waiting.items[next];
        if (mh_map_get(&seen, node->object.id)) {
            continue;
        }
        mh_map_put(&seen, node->object.id, (void *)node);
        MH_PUSH(nodes, node);
        list_children(node, &waiting);
        mh_holder_list_loose(board, node, &waiting);
        if (node->object.group && next < given) {
            list_group(board, node, &pages, &groups, &waiting);
        }
    }
    MH_RELEASE(&waiting);
    mh_map_release(&seen, NULL);
    mh_map_release(&pages, NULL);
    mh_map_release(&groups, mh_node_list_free);
}
