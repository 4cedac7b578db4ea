#include "plotter/graph.h"

#include "common/colors.h"
#include "plotter/drawing.h"

#include <string.h>

/* Labels and arrows stand so far outside the grid at most. */
#define MARGIN 160.0

/* In users' files, as the data of a formula. That of a part is its formula's id. */
typedef struct formula_record {
    mh_id formula; /* a copy has another id */
    mh_id grid;
    uint64_t drawn; /* a hash of the text that the graph shows */
    mh_vec2 size;
} formula_record;

typedef struct graph {
    mh_object formula;
    formula_record record;
} graph;

/* FNV-1a. */
static uint64_t hash_of(const char *text) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *text; text++) {
        hash = (hash ^ (uint8_t)*text) * UINT64_C(0x100000001B3);
    }
    return hash;
}

static bool read_record(const mh_host *host, mh_id id, void *record, size_t wanted) {
    const void *data = NULL;
    size_t size = 0;
    bool is_there = host->board->data(host, id, &data, &size) == MH_OK && size == wanted;
    if (is_there) {
        memcpy(record, data, size);
    }
    return is_there;
}

static mh_id owner_of(const mh_host *host, mh_id part) {
    mh_id formula = 0;
    read_record(host, part, &formula, sizeof formula);
    return formula;
}

static bool is_side(double length) {
    return length >= SMALLEST_GRAPH && length <= LARGEST_GRAPH;
}

static bool read_graph(const mh_host *host, mh_id id, graph *it) {
    return read_record(host, id, &it->record, sizeof it->record) &&
           object_read(host, id, &it->formula) && it->formula.kind == MH_KIND_TEXT &&
           is_side(it->record.size.x) && is_side(it->record.size.y);
}

/* Releases `parts`, of which the grid is the hindmost. */
static void write_records(const mh_host *host, mh_handle step, formula_record record,
                          id_list *parts) {
    record.grid = parts->count ? parts->items[0] : 0;
    for (size_t i = 0; i < parts->count; i++) {
        host->board->set_data(host, step, parts->items[i], &record.formula, sizeof record.formula);
    }
    host->board->set_data(host, step, record.formula, &record, sizeof record);
    LIST_RELEASE(parts);
}

static void draw(drawing it) {
    drawing_add_graph(&it);
    write_records(it.host, it.step,
                  (formula_record){it.formula.id, 0, hash_of(it.formula.text), it.size}, &it.parts);
}

static mh_vec2 formula_corner(mh_vec2 size) {
    return mh_add(mh_vec(0, size.y), FORMULA_OFFSET);
}

mh_id graph_create(const mh_host *host, const mh_contact *contact, mh_transform place,
                   mh_vec2 size) {
    mh_object formula = {.size = sizeof formula,
                         .kind = MH_KIND_TEXT,
                         .page = contact->page,
                         .transform = mh_then(mh_translation(formula_corner(size)), place),
                         .color = COLOR_DARK_INK,
                         .text_size = FORMULA_SIZE,
                         .line_height = FORMULA_LINE_HEIGHT,
                         .text = "y = "};
    mh_id id = 0;
    if (host->board->add(host, contact->step, &formula, NULL, 0, &id) != MH_OK ||
        !object_read(host, id, &formula)) {
        return 0;
    }
    formula.group = id;
    host->board->change(host, contact->step, id, MH_FIELD_GROUP, &formula);
    draw((drawing){
        .host = host, .step = contact->step, .formula = formula, .place = place, .size = size});
    return id;
}

mh_id graph_formula_among(const mh_host *host, mh_id_list objects) {
    for (size_t i = objects.count; i-- > 0;) {
        graph it;
        mh_id owner = owner_of(host, objects.items[i]);
        if (read_graph(host, owner ? owner : objects.items[i], &it)) {
            return it.formula.id;
        }
    }
    return 0;
}

/* Where its grid has been moved to, or else above its formula. */
static mh_transform place_of(const mh_host *host, const graph *it) {
    mh_object grid;
    return owner_of(host, it->record.grid) == it->formula.id &&
                   object_read(host, it->record.grid, &grid) && grid.color == GRID_COLOR
               ? grid.transform
               : mh_then(mh_translation(mh_scale(formula_corner(it->record.size), -1)),
                         it->formula.transform);
}

mh_id graph_formula_at(const mh_host *host, const mh_contact *contact) {
    mh_id_list found = {0};
    host->board->find(host, contact->page, mh_rect_around(contact->position, 0), &found);
    mh_id formula = graph_formula_among(host, found);
    if (formula) {
        return formula;
    }
    host->board->find(host, contact->page,
                      mh_rect_around(contact->position, LARGEST_GRAPH * contact->pixel), &found);
    for (size_t i = found.count; i-- > 0;) {
        graph it;
        if (read_graph(host, found.items[i], &it) &&
            mh_rect_contains(mh_rect_between(mh_vec(0, 0), it.record.size),
                             mh_apply(mh_inverse(place_of(host, &it)), contact->position))) {
            return it.formula.id;
        }
    }
    return 0;
}

/* What an eraser leaves of a line has none of its data, but keeps its transform. */
static bool is_piece_of_line(const mh_object *object, mh_transform place) {
    return object->source && !object->pointer &&
           mh_distance(object->transform.origin, place.origin) < 1e-3 &&
           mh_distance(object->transform.x_axis, place.x_axis) < 1e-6;
}

/* A part that was carried far off stays where it is. */
static void remove_parts(const mh_host *host, mh_handle step, const graph *it, mh_transform place) {
    mh_rect area = mh_rect_grow(mh_rect_between(mh_vec(0, 0), it->record.size), MARGIN);
    mh_rect beside =
        mh_rect_grow(it->formula.bounds, 3 * MARGIN * mh_magnification(it->formula.transform));
    mh_id_list near_by = {0};
    host->board->find(host, it->formula.page, mh_rect_union(mh_apply_to_rect(place, area), beside),
                      &near_by);
    for (size_t i = 0; i < near_by.count; i++) {
        mh_object object;
        if (object_read(host, near_by.items[i], &object) &&
            (owner_of(host, object.id) == it->formula.id || is_piece_of_line(&object, place))) {
            host->board->remove(host, step, object.id);
        }
    }
}

/* The copies of its parts still name the formula that they were copied with. */
static void take_over_copy(const mh_host *host, mh_handle step, const graph *it,
                           mh_id_list copies) {
    id_list parts = {0};
    for (size_t i = 0; i < copies.count; i++) {
        if (owner_of(host, copies.items[i]) == it->record.formula) {
            LIST_PUSH(&parts, copies.items[i]);
        }
    }
    write_records(host, step,
                  (formula_record){it->formula.id, 0, it->record.drawn, it->record.size}, &parts);
}

void graphs_follow_step(const mh_host *host, const mh_event *finished) {
    mh_handle step = 0;
    for (size_t i = 0; i < finished->objects.count; i++) {
        graph it;
        if (!read_graph(host, finished->objects.items[i], &it)) {
            continue;
        }
        bool is_outdated = it.record.drawn != hash_of(it.formula.text);
        if ((!is_outdated && it.record.formula == it.formula.id) ||
            (!step && host->board->join_step(host, finished->step, &step) != MH_OK)) {
            continue;
        }
        if (is_outdated) {
            mh_transform place = place_of(host, &it);
            remove_parts(host, step, &it, place);
            draw((drawing){.host = host,
                           .step = step,
                           .formula = it.formula,
                           .place = place,
                           .size = it.record.size});
        } else {
            take_over_copy(host, step, &it, finished->objects);
        }
    }
}
