#include "stand.h"

#include "../boards.h"
#include "host/contacts.h"
#include "platform/library.h"

#include <stdio.h>
#include <string.h>

tool_stand stand;

static mh_view view(void *context, uint32_t caller) {
    (void)context, (void)caller;
    return stand.view;
}

static bool describe_seat(void *context, uint32_t seat, const mh_loaded_tool *tool,
                          mh_seat *described) {
    (void)context;
    (void)tool;
    *described = stand.seats[seat <= SEATS ? seat : 0];
    return described->number != 0;
}

static mh_id author(void *context, uint32_t seat) {
    (void)context;
    return seat;
}

static mh_vec2 measure_text(void *context, const mh_object *text) {
    (void)context;
    return mh_vec(text->text[0] ? 100 : 0, text->text[0] ? 100 : text->text_size);
}

static bool edit_text(void *context, uint32_t seat, mh_handle step, mh_id id, mh_vec2 caret) {
    (void)context;
    (void)caret;
    REQUIRE(mh_editor_step_is_open(stand.editor, step));
    stand.typed_in = id;
    stand.typing_seat = seat;
    return !stand.refuses_typing;
}

static void copy(void *context, uint32_t caller, const mh_nodes *nodes) {
    (void)context, (void)caller;
    stand.copied = nodes->count;
}

static const char *setting(void *context, const char *plugin, const char *key) {
    (void)context, (void)plugin, (void)key;
    return NULL;
}

static void damage(void *context, mh_rect area) {
    (void)context;
    stand.damaged_area += mh_rect_size(area).x * mh_rect_size(area).y;
    REQUIRE(isfinite(stand.damaged_area));
}

bool has_tools_in_children(void) {
    return getenv("TOOLS_IN_CHILDREN");
}

void catch_up(void) {
    mh_plugin_failure failure = {0};
    REQUIRE(mh_plugins_settle(stand.plugins, HUGE_VAL));
    ck_assert_msg(!mh_plugins_take_failure(stand.plugins, &failure), "%s: %s", failure.name,
                  failure.cause.message);
}

static void load(const char *name) {
    char *path = mh_format("%s/%s%s", PLUGIN_FOLDER, name, mh_library_ending);
    mh_error error = {{0}};
    ck_assert_msg(has_tools_in_children()
                      ? mh_plugins_start_child(stand.plugins, path, path) != NULL
                      : mh_plugins_load(stand.plugins, path, &error),
                  "%s", error.message);
    free(path);
}

void add_plugin(const char *name) {
    load(name);
    catch_up();
}

void stand_set_up(void) {
    static const char *const names[] = {"pen",  "eraser", "select", "shapes",
                                        "text", "note",   "laser",  "ruler"};
    stand = (tool_stand){.board = mh_board_create(),
                         .next = {.pointer = MH_POINTER_TOUCH, .pressure = 0.5}};
    stand.editor = mh_editor_create(stand.board, 1);
    stand.view = (mh_view){.size = sizeof(mh_view),
                           .paper = MH_PAPER_LIGHT,
                           .page = add_page(stand.editor, MH_NO_STEP)};
    for (uint32_t seat = 1; seat <= SEATS; seat++) {
        stand.seats[seat] = (mh_seat){.size = sizeof(mh_seat),
                                      .number = seat,
                                      .color = BLUE,
                                      .accent = seat << 24 | 0xFF,
                                      .width = 4,
                                      .position = {900, 600}};
    }
    stand.plugins =
        mh_plugins_create(stand.editor, &(mh_wall_services){.view = view,
                                                            .seat = describe_seat,
                                                            .author = author,
                                                            .measure_text = measure_text,
                                                            .edit_text = edit_text,
                                                            .copy = copy,
                                                            .setting = setting,
                                                            .damage = damage,
                                                            .child_program = CHILD_PROGRAM});
    for (size_t i = 0; i < MH_COUNT(names); i++) {
        load(names[i]);
    }
    catch_up();
    look_at(mh_vec(0, 0), 1);
}

void stand_tear_down(void) {
    mh_plugins_destroy(stand.plugins);
    mh_editor_destroy(stand.editor);
    mh_board_destroy(stand.board);
}

void pass_time(double ms) {
    double until = mh_editor_time(stand.editor) + ms;
    catch_up();
    do {
        mh_editor_set_time(stand.editor, mh_min(until, mh_plugins_deadline(stand.plugins)), 0);
        mh_plugins_tick(stand.plugins);
        catch_up();
    } while (mh_editor_time(stand.editor) < until);
}

void announce(mh_event event) {
    mh_plugins_announce(stand.plugins, &event);
    pass_time(0);
}

void look_at(mh_vec2 top_left, double zoom) {
    stand.view.pixel = 1 / zoom;
    stand.view.millimetre = 4 / zoom;
    stand.view.visible =
        mh_rect_between(top_left, mh_add(top_left, mh_vec(1920 / zoom, 1080 / zoom)));
    announce((mh_event){.kind = MH_EVENT_VIEW_CHANGED});
}

void run_command(uint32_t seat, const char *name) {
    MH_EACH (const mh_loaded_command *const, each, mh_plugins_commands(stand.plugins)) {
        const char *shortcut = (*each)->command.shortcut;
        if (strcmp(shortcut ? shortcut : (*each)->key, name) == 0) {
            mh_plugins_run(stand.plugins, *each, seat);
            pass_time(0);
            return;
        }
    }
    ck_abort_msg("there is no command %s", name);
}

void undo(uint32_t seat) {
    mh_history_undo(stand.editor, seat);
    pass_time(0);
}

static mh_contact contact_at(mh_phase phase, mh_vec2 at) {
    mh_contact contact = stand.next;
    contact.phase = phase;
    contact.position = at;
    contact.page = stand.view.page;
    contact.pixel = stand.view.pixel;
    contact.time_ms = mh_editor_time(stand.editor);
    return contact;
}

static finger arrive(uint32_t seat, const char *tool, mh_contact contact) {
    static uint64_t last_key;
    const mh_loaded_tool *loaded = tool ? mh_plugins_tool_named(stand.plugins, tool) : NULL;
    REQUIRE(loaded || !tool);
    mh_contacts_begin(stand.plugins, ++last_key, seat, loaded, &contact);
    catch_up();
    return (finger){last_key, contact.position};
}

finger land(uint32_t seat, const char *tool, mh_vec2 at) {
    return arrive(seat, is_widget(at) ? NULL : tool, contact_at(MH_PHASE_BEGIN, at));
}

finger hover(uint32_t seat, const char *tool, mh_vec2 at) {
    return arrive(seat, tool, contact_at(MH_PHASE_HOVER, at));
}

void report(finger *it, mh_phase phase, mh_vec2 at) {
    mh_contact contact = contact_at(phase, at);
    it->at = at;
    mh_contacts_continue(stand.plugins, it->key, &contact);
    catch_up();
}

void slide(finger *it, mh_vec2 to) {
    mh_vec2 from = it->at;
    for (int i = 1; i <= 10; i++) {
        pass_time(8);
        report(it, MH_PHASE_MOVE, mh_mix(from, to, i / 10.0));
    }
}

void hold(finger *it, double ms) {
    pass_time(ms);
    report(it, MH_PHASE_MOVE, it->at);
}

void lift(finger *it) {
    report(it, MH_PHASE_END, it->at);
    pass_time(0);
}

void cancel(finger *it) {
    report(it, MH_PHASE_CANCEL, it->at);
    pass_time(0);
}

void tap(uint32_t seat, const char *tool, mh_vec2 at) {
    finger it = land(seat, tool, at);
    report(&it, MH_PHASE_MOVE, mh_add(at, mh_vec(stand.view.pixel, 0)));
    report(&it, MH_PHASE_MOVE, at);
    lift(&it);
}

void drag(uint32_t seat, const char *tool, mh_vec2 from, mh_vec2 to) {
    finger it = land(seat, tool, from);
    slide(&it, to);
    lift(&it);
}

void lasso(uint32_t seat, mh_rect area) {
    finger it = land(seat, SELECT, mh_vec(area.left, area.top));
    slide(&it, mh_vec(area.right, area.top));
    slide(&it, mh_vec(area.right, area.bottom));
    slide(&it, mh_vec(area.left, area.bottom));
    lift(&it);
}

mh_id put(mh_object given, mh_vec2 top_left) {
    static const uint8_t hash[MH_ASSET_HASH_SIZE];
    given.page = stand.view.page;
    given.transform = mh_translation(top_left);
    given.extent = given.extent.x != 0 ? given.extent : mh_vec(100, 100);
    mh_patch patch = mh_patch_of(&given);
    if (given.kind == MH_KIND_IMAGE) {
        patch.fields |= MH_FIELD_ASSET;
        patch.asset = (mh_span){hash, sizeof hash};
    }
    mh_handle step = mh_editor_begin_step(stand.editor, SEATS);
    mh_id id = mh_editor_add(stand.editor, step, &patch, (mh_point_list){0});
    mh_editor_end_step(stand.editor, step);
    pass_time(0);
    REQUIRE(id != 0);
    return id;
}

mh_id put_note(mh_vec2 top_left) {
    return put((mh_object){.kind = MH_KIND_NOTE, .color = 0xFF, .fill = 0xFFE94DFF}, top_left);
}

mh_id draw(mh_vec2 from, mh_vec2 to) {
    drag(SEATS, PEN, from, to);
    return object(object_count() - 1)->id;
}

size_t object_count(void) {
    return count_on_page(stand.board, stand.view.page);
}

const mh_object *object_with(mh_id id) {
    const mh_node *node = mh_board_node(stand.board, id);
    REQUIRE(node != NULL);
    return &node->object;
}

const mh_object *object(size_t index) {
    REQUIRE(index < object_count());
    return object_with(stacked_at(stand.board, stand.view.page, index));
}

size_t point_count(const mh_object *stroke) {
    return mh_board_node(stand.board, stroke->id)->ink.count;
}

mh_point point_of(const mh_object *stroke, long index) {
    mh_points points = {0};
    mh_node_points(mh_board_node(stand.board, stroke->id), &points);
    size_t place = index < 0 ? points.count - 1 : (size_t)index;
    REQUIRE(place < points.count);
    mh_point point = points.items[place];
    point.position = mh_apply(stroke->transform, point.position);
    MH_RELEASE(&points);
    return point;
}

mh_vec2 place_on(const mh_object *it, double across, double down) {
    return mh_apply(it->transform, mh_vec(it->extent.x * across, it->extent.y * down));
}

size_t overlay_count(void) {
    return mh_overlays(stand.plugins)->count;
}

bool is_widget(mh_vec2 at) {
    return mh_overlays_widget_at(stand.plugins, stand.view.page, at) != NULL;
}

static const mh_overlay_state *newest_overlay(void) {
    REQUIRE(overlay_count() > 0);
    return MH_LAST(mh_overlays(stand.plugins));
}

const char *buttons(void) {
    static char labels[256];
    labels[0] = '\0';
    MH_EACH (const mh_choice, button, &newest_overlay()->actions) {
        size_t used = strlen(labels);
        snprintf(labels + used, sizeof labels - used, "%s%s", used ? "," : "", button->label);
    }
    return labels;
}

void press(const char *label) {
    const mh_overlay_state *overlay = newest_overlay();
    for (uint32_t i = 0; i < overlay->actions.count; i++) {
        if (strcmp(overlay->actions.items[i].label, label) == 0) {
            mh_overlays_act(stand.plugins, overlay->handle, i, 1);
            pass_time(0);
            return;
        }
    }
    ck_abort_msg("there is no button %s among %s", label, buttons());
}

static mh_vec2 icon_place(size_t index) {
    const mh_overlay_state *overlay = newest_overlay();
    MH_EACH (const mh_overlay_item, item, &overlay->items) {
        if (item->label.icon && index-- == 0) {
            return mh_apply(overlay->transform, item->label.position);
        }
    }
    require_failed("the handle is there", __FILE__, __LINE__);
}

mh_vec2 turn_handle(void) {
    return icon_place(0);
}

mh_vec2 scale_handle(void) {
    return icon_place(1);
}

bool is_at_rest(void) {
    /* A child's answer to the last tick may have left news of a selection. */
    mh_plugins_tick(stand.plugins);
    catch_up();
    /* Handles count up, so a new one says how many there have been. */
    mh_handle newest = mh_editor_begin_step(stand.editor, 0);
    mh_editor_end_step(stand.editor, newest);
    for (mh_handle step = 1; step < newest; step++) {
        if (mh_editor_step_is_open(stand.editor, step)) {
            return false;
        }
    }
    return overlay_count() == 0 && mh_plugins_deadline(stand.plugins) == HUGE_VAL;
}

void assert_near(mh_vec2 actual, mh_vec2 expected, double tolerance, int line) {
    ck_assert_msg(mh_distance(actual, expected) <= tolerance, "line %d: (%g, %g) is not (%g, %g)",
                  line, actual.x, actual.y, expected.x, expected.y);
}
