#include "board/reveal_steps.h"

#include "base/map.h"
#include "board/covers.h"
#include "board/pose.h"

/* Strokes without times are written one after another, each so fast, or faster if the step would
 * otherwise take longer than the second. */
#define UNTIMED_STROKE_MS 120.0
#define UNTIMED_STEP_MS 1500.0
/* A line of such strokes is taken to be at least so many board units high, and its next stroke
 * lies within these many heights of it. */
#define LEAST_LINE_HEIGHT 16.0
#define LINE_REACH_SIDEWAYS 2.5
#define LINE_REACH_UP_AND_DOWN 0.35

/* A cover that came after the answer would give it away. */
static bool is_background(const mh_node *node) {
    const mh_object *object = &node->object;
    return object->locked || mh_node_is_cover(node) ||
           (mh_object_is_pdf_page(object) &&
            !(object->style & (MH_STYLE_CLEAR | MH_STYLE_CLIPPED)));
}

static bool is_stroke(const mh_reveal_item *item) {
    return item->node->object.kind == MH_KIND_STROKE;
}

static bool is_timed(const mh_reveal_item *item) {
    return item->end > item->start;
}

/* A fraction's bar that snapped to a line is part of the writing. */
static bool is_drawn(const mh_reveal_item *item) {
    const mh_object *object = &item->node->object;
    return is_stroke(item) ||
           (object->kind == MH_KIND_SHAPE && (is_timed(item) || object->variant == MH_SHAPE_LINE));
}

/* A hand makes a shape alone, or from one stroke. Those of a paste or an import get no times. */
static void time_shape(mh_reveal_item *item) {
    const mh_step *step = item->whole->creation->step;
    double start = item->start;
    double end = item->end;
    int made = 0;
    for (const mh_entry *entry = step ? step->entries : NULL; entry; entry = entry->next_in_step) {
        made += entry->operation.kind == MH_OPERATION_CREATE;
        if (made > 2) {
            return;
        }
        start = mh_min(start, (double)entry->operation.time);
        end = mh_max(end, (double)entry->last_time);
    }
    item->start = start;
    item->end = end;
}

static mh_reveal_item item_of(const mh_node *node, mh_points *scratch) {
    mh_reveal_item item = {.node = node, .whole = node};
    while (item.whole->source) {
        item.whole = item.whole->source;
    }
    item.start = item.end = (double)item.whole->creation->operation.time;
    mh_node_all_points(node, scratch);
    if (is_stroke(&item) && scratch->count) {
        item.start = scratch->items[0].time_ms;
        item.end = mh_max(item.start, MH_LAST(scratch).time_ms);
    } else if (node->object.kind == MH_KIND_SHAPE) {
        time_shape(&item);
    }
    return item;
}

static int compare_items(const void *first, const void *second) {
    const mh_reveal_item *a = first;
    const mh_reveal_item *b = second;
    if (a->whole == b->whole && a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    const mh_operation *x = &(a->whole == b->whole ? a->node : a->whole)->creation->operation;
    const mh_operation *y = &(a->whole == b->whole ? b->node : b->whole)->creation->operation;
    return mh_operation_precedes(y, x) - mh_operation_precedes(x, y);
}

static void list_items(const mh_nodes *nodes, mh_reveal_items *items) {
    mh_points scratch = {0};
    items->count = 0;
    MH_EACH (const mh_node *const, node, nodes) {
        MH_PUSH(items, item_of(*node, &scratch));
    }
    MH_SORT(items, compare_items);
    MH_RELEASE(&scratch);
}

/* The strokes of the step so far. */
typedef struct run {
    double start, end;
    bool is_timed;
    mh_color color;
    mh_rect bounds;
    double line_height, tallest, sum_of_heights;
    double last_x;
    double sum_of_y, count; /* of their centres */
} run;

/* Close lines touch, so only the way back and down tells them apart. It goes either way, as writing
 * does. */
static bool starts_next_line(const run *line, mh_vec2 center) {
    return fabs(center.x - line->last_x) > LINE_REACH_SIDEWAYS * line->line_height &&
           center.y > line->sum_of_y / line->count + line->line_height / 2;
}

static bool is_on_line(const run *line, mh_rect bounds) {
    double height = mh_max(line->line_height, LEAST_LINE_HEIGHT);
    mh_vec2 reach = mh_vec(LINE_REACH_SIDEWAYS * height, LINE_REACH_UP_AND_DOWN * height);
    mh_rect near = mh_rect_of(line->bounds.left - reach.x, line->bounds.top - reach.y,
                              line->bounds.right + reach.x, line->bounds.bottom + reach.y);
    return mh_rect_overlaps(near, bounds) && !starts_next_line(line, mh_rect_center(bounds));
}

/* Too small to be worth a press of its own. */
static bool is_speck(const mh_object *object) {
    mh_vec2 size = mh_rect_size(object->bounds);
    return mh_max(size.x, size.y) < LEAST_LINE_HEIGHT;
}

/* Without times, a change of colour stands for the pause in which it was chosen. */
static bool looks_continued(const run *so_far, const mh_object *object) {
    return object->color == so_far->color &&
           (is_speck(object) || is_on_line(so_far, object->bounds));
}

/* An imported file's times start anew, so they can also jump back. */
static bool continues(const run *so_far, const mh_reveal_item *item) {
    return item->start <= so_far->end + MH_REVEAL_PAUSE_MS &&
           item->start >= so_far->start - MH_REVEAL_PAUSE_MS &&
           (so_far->is_timed || is_timed(item) || looks_continued(so_far, &item->node->object));
}

static void divide(mh_reveal_items *items) {
    run so_far = {0};
    uint32_t step = 0;
    for (size_t i = 0; i < items->count; i++) {
        mh_reveal_item *item = &items->items[i];
        mh_rect bounds = item->node->object.bounds;
        bool joins = i > 0 && (item[-1].whole == item->whole ||
                               (is_drawn(item - 1) && is_drawn(item) && continues(&so_far, item)));
        if (!joins) {
            step++;
            so_far = (run){.start = item->start,
                           .end = item->end,
                           .color = item->node->object.color,
                           .bounds = bounds};
        }
        item->step = step;
        so_far.end = mh_max(so_far.end, item->end);
        so_far.is_timed |= is_timed(item);
        if (joins && is_speck(&item->node->object) && !is_on_line(&so_far, bounds)) {
            continue;
        }
        so_far.last_x = mh_rect_center(bounds).x;
        so_far.sum_of_y += mh_rect_center(bounds).y;
        so_far.count++;
        so_far.bounds = mh_rect_union(so_far.bounds, bounds);
        so_far.tallest = mh_max(so_far.tallest, mh_rect_size(bounds).y);
        so_far.sum_of_heights += mh_rect_size(bounds).y;
        /* One long stroke must not draw the rest of the page into its step. */
        so_far.line_height = mh_min(so_far.tallest, 2 * so_far.sum_of_heights / so_far.count);
    }
}

static void join_groups(mh_reveal_items *items) {
    mh_map first_of_group = {0};
    MH_EACH (mh_reveal_item, item, items) {
        mh_id group = item->node->object.group;
        const mh_reveal_item *first = group ? mh_map_get(&first_of_group, group) : NULL;
        if (first) {
            item->step = first->step;
        } else if (group) {
            mh_map_put(&first_of_group, group, item);
        }
    }
    mh_map_release(&first_of_group, NULL);
}

/* A label comes with what it names, and ink never before the note or picture that it is on. */
static void follow_parents(mh_reveal_items *items) {
    mh_map by_id = {0};
    MH_EACH (mh_reveal_item, item, items) {
        mh_map_put(&by_id, item->node->object.id, item);
    }
    bool has_changed = true;
    for (int depth = 0; has_changed && depth < MH_MAX_NESTING; depth++) {
        has_changed = false;
        MH_EACH (mh_reveal_item, item, items) {
            const mh_reveal_item *parent = mh_map_get(&by_id, item->node->object.parent);
            if (parent && parent->step != item->step &&
                (item->node->object.style & MH_STYLE_LABEL ||
                 (parent->step > item->step && !mh_object_is_frame(&parent->node->object)))) {
                item->step = parent->step;
                has_changed = true;
            }
        }
    }
    mh_map_release(&by_id, NULL);
}

static void close_gaps(mh_reveal_items *items) {
    uint32_t *numbers = mh_allocate(items->count + 1, sizeof *numbers);
    MH_EACH (const mh_reveal_item, item, items) {
        numbers[item->step] = 1;
    }
    for (size_t i = 1; i <= items->count; i++) {
        numbers[i] += numbers[i - 1];
    }
    MH_EACH (mh_reveal_item, item, items) {
        item->step = numbers[item->step];
    }
    free(numbers);
}

void mh_reveal_steps_plan(const mh_board *board, mh_id page, mh_reveal_items *items) {
    mh_nodes content = {0};
    mh_board_gather(board, page, mh_rect_around(mh_vec(0, 0), HUGE_VAL), &content);
    size_t kept = 0;
    MH_EACH (const mh_node *const, node, &content) {
        /* A live object is in someone's hand right now. */
        if (!is_background(*node) && !(*node)->lifts) {
            content.items[kept++] = *node;
        }
    }
    content.count = kept;
    list_items(&content, items);
    divide(items);
    join_groups(items);
    follow_parents(items);
    close_gaps(items);
    MH_RELEASE(&content);
}

void mh_reveal_steps_schedule(const mh_nodes *step, mh_reveal_items *items) {
    list_items(step, items);
    double untimed_ms = mh_min(UNTIMED_STROKE_MS, UNTIMED_STEP_MS / mh_max((double)step->count, 1));
    double written_until = 0;
    double shown_until = 0;
    bool has_begun = false;
    MH_EACH (mh_reveal_item, item, items) {
        /* The rest is there at once, as the ink may be on it. */
        if (!is_drawn(item)) {
            continue;
        }
        double gap = has_begun ? mh_min(item->start - written_until, MH_REVEAL_PAUSE_MS) : 0;
        item->delay_ms = mh_max(0, shown_until + gap);
        if (is_stroke(item)) {
            item->duration_ms = is_timed(item) ? item->end - item->start : untimed_ms;
        }
        written_until = has_begun ? mh_max(written_until, item->end) : item->end;
        shown_until = mh_max(shown_until, item->delay_ms + item->duration_ms);
        has_begun = true;
    }
}

uint32_t mh_reveal_item_at(const mh_reveal_item *item, double elapsed_ms, mh_points *scratch) {
    double into = elapsed_ms - item->delay_ms;
    if (into < 0 || into >= item->duration_ms) {
        return into < 0 ? MH_REVEALED_NONE : MH_REVEALED_ALL;
    }
    mh_node_all_points(item->node, scratch);
    size_t count =
        is_timed(item) ? 1 : (size_t)((double)scratch->count * into / item->duration_ms) + 1;
    while (is_timed(item) && count < scratch->count &&
           scratch->items[count].time_ms <= item->start + into) {
        count++;
    }
    return count < scratch->count ? MH_REVEALED_NONE + (uint32_t)count : MH_REVEALED_ALL;
}
