/* The function plotter. A tap or a drag makes axes and begins their formula, and a tap on a graph
 * edits it. The graph is drawn when the typing is over, in the same step, so one undo takes both.
 */
#include "common/colors.h"
#include "common/draw.h"
#include "common/touch.h"
#include "plotter/graph.h"

#include <manyhands/words.h>

#define ICON "M4 3v17h17M7 7c1.5 12 5 10 6.5 4.5C15 6 18 4 20.5 13"
/* In logical pixels. */
#define USUAL_WIDTH 640.0
#define USUAL_SHAPE 0.75
#define LARGEST_SHARE_OF_VIEW 0.8
#define SHORTEST_DRAG 60.0
/* Room for the labels and the bar, and below for two lines of formula and a palette. */
#define ROOM_BESIDE 48.0
#define ROOM_ABOVE 110.0
#define ROOM_BELOW 190.0
enum {
    /* An import, which has no graphs and would take long to look through. */
    LARGEST_STEP = 20000
};

typedef struct gesture {
    mh_transform upright; /* from the landing, as the seat sees it */
    sketch preview;
} gesture;

/* The caret goes to the end. */
static void edit(const mh_host *host, mh_handle step, mh_id id) {
    mh_object formula;
    if (object_read(host, id, &formula)) {
        host->wall->edit_text(host, step, id, mh_apply(formula.transform, formula.extent));
    }
}

static mh_rect dragged_box(const gesture *it, const mh_contact *contact) {
    mh_vec2 to = mh_apply(mh_inverse(it->upright), contact->position);
    if (mh_length(to) < SHORTEST_DRAG) {
        return mh_rect_empty();
    }
    return mh_rect_between(
        mh_vec(0, 0), mh_vec(copysign(mh_clamp(fabs(to.x), SMALLEST_GRAPH, LARGEST_GRAPH), to.x),
                             copysign(mh_clamp(fabs(to.y), SMALLEST_GRAPH, LARGEST_GRAPH), to.y)));
}

/* Around the tap, and no wider than a phone. */
static mh_rect usual_box(const mh_host *host, const mh_contact *contact) {
    double room =
        LARGEST_SHARE_OF_VIEW * mh_rect_size(current_view(host).visible).x / contact->pixel;
    double half = mh_clamp(room, SMALLEST_GRAPH / USUAL_SHAPE + 1, USUAL_WIDTH) / 2;
    return mh_rect_of(-half, -USUAL_SHAPE * half, half, USUAL_SHAPE * half);
}

/* How far the box must move for it and its formula to be in view. If they do not fit, the formula's
 * start is what shows. */
static mh_vec2 shift_into_view(const mh_host *host, const gesture *it, mh_rect box) {
    mh_rect view = mh_apply_to_rect(mh_inverse(it->upright), current_view(host).visible);
    return mh_vec(
        mh_max(mh_min(0, view.right - ROOM_BESIDE - box.right), view.left + ROOM_BESIDE - box.left),
        mh_min(mh_max(0, view.top + ROOM_ABOVE - box.top), view.bottom - ROOM_BELOW - box.bottom));
}

static void finish(const mh_host *host, const mh_contact *contact, const gesture *it) {
    mh_rect box = dragged_box(it, contact);
    mh_id formula = 0;
    if (mh_rect_is_empty(box)) {
        formula = graph_formula_at(host, contact);
        box = usual_box(host, contact);
    }
    mh_vec2 corner = mh_add(mh_vec(box.left, box.top), shift_into_view(host, it, box));
    mh_transform place = mh_then(mh_translation(corner), it->upright);
    edit(host, contact->step,
         formula ? formula : graph_create(host, contact, place, mh_rect_size(box)));
}

static void on_contact(const mh_host *host, const mh_contact *contact) {
    gesture *it = contact->state;
    if (contact->phase == MH_PHASE_BEGIN) {
        it->upright = mh_placement(contact->position, contact->seat->angle, contact->pixel);
        it->preview = sketch_create(host, contact->page);
        sketch_place(it->preview, it->upright);
    } else if (contact_is_over(contact)) {
        sketch_destroy(&it->preview);
        if (contact_was_lifted(contact)) {
            finish(host, contact, it);
        }
    } else {
        mh_rect box = dragged_box(it, contact);
        mh_color line = accent_on_paper(contact->seat->accent, current_view(host).paper);
        sketch_clear(it->preview);
        if (!mh_rect_is_empty(box)) {
            draw_box(it->preview, box, 0,
                     (mh_path){.flags = MH_PATH_DASHED, .color = line, .width = 2});
        }
    }
}

static void edit_selected(const mh_host *host, const mh_seat *seat) {
    mh_id_list selected = {0};
    mh_handle step = 0;
    host->wall->selection(host, seat->number, &selected);
    mh_id formula = graph_formula_among(host, selected);
    if (formula && host->board->begin_step(host, seat->number, &step) == MH_OK) {
        host->wall->select(host, seat->number, (mh_id_list){0});
        edit(host, step, formula);
        host->board->end_step(host, step);
    }
}

/* A redo is heeded in case the undo came before the graph could be drawn. */
static void on_event(const mh_host *host, const mh_event *event) {
    if (event->kind == MH_EVENT_STEP_FINISHED && event->step && event->cause != MH_CAUSE_DRAWN &&
        event->objects.count <= LARGEST_STEP) {
        graphs_follow_step(host, event);
    }
}

const mh_plugin *manyhands_plugin(void) {
    static const mh_tool tool = {.size = sizeof tool,
                                 .flags = MH_TOOL_TYPES,
                                 .id = "graph",
                                 .label = MH_N_("Graph"),
                                 .icon = ICON,
                                 .state_size = sizeof(gesture),
                                 .on_contact = on_contact};
    static const mh_command command = {.size = sizeof command,
                                       .id = "edit",
                                       .label = MH_N_("Edit formula"),
                                       .icon = ICON,
                                       .run = edit_selected,
                                       .flags = MH_COMMAND_ON_SELECTION | MH_COMMAND_OWN_OBJECTS};
    static const mh_tool *const tools[] = {&tool, NULL};
    static const mh_command *const commands[] = {&command, NULL};
    static const mh_plugin plugin = {.size = sizeof plugin,
                                     .abi = 2,
                                     .id = "extras.plotter",
                                     .name = "Function plotter",
                                     .version = "1.0.0",
                                     .tools = tools,
                                     .commands = commands,
                                     .on_event = on_event};
    return &plugin;
}
