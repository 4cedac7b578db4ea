/* Texts, labels, and frames with their names. */
#include "excalidraw/scene.h"

#define DEFAULT_SIZE 20.0
#define DEFAULT_LINE_HEIGHT 1.25
/* The wall's font may run wider than Excalidraw's; text shrinks this far to keep to its box. */
#define LEAST_SHRINK 0.8
#define LABEL_PADDING 5.0
#define FRAME_COLOR 0xBBBBBBFFU
#define FRAME_NAME_COLOR 0x999999FFU
#define FRAME_NAME_SIZE 14.0

static double line_height_of(const json_t *element, const char *words, double size) {
    double lines = 1;
    for (; *words; words++) {
        lines += *words == '\n';
    }
    double fitted = element_size(element).y / lines / size;
    bool is_sound = fitted >= 1 && fitted <= 2;
    return mh_clamp(number_in(element, "lineHeight", is_sound ? fitted : DEFAULT_LINE_HEIGHT), 0.5,
                    10);
}

static size_t nearest_on_line(const path *line, mh_vec2 point, size_t from) {
    size_t nearest = from;
    for (size_t i = from; i < line->count; i++) {
        if (mh_distance(line->items[i], point) < mh_distance(line->items[nearest], point)) {
            nearest = i;
        }
    }
    return nearest;
}

/* Excalidraw works this out as it draws, so the label's own position may be stale. */
static mh_vec2 middle_of_arrow(const scene *drawing, const json_t *arrow) {
    const path *line = &drawing->line;
    size_t count = drawing->corners.count;
    mh_vec2 before = drawing->corners.items[(count - 1) / 2];
    mh_vec2 after = drawing->corners.items[count / 2];
    mh_vec2 middle = mh_mix(before, after, 0.5);
    if (line->count > count && !json_is_true(json_object_get(arrow, "elbowed"))) {
        size_t first = nearest_on_line(line, before, 0);
        middle = line->items[(first + nearest_on_line(line, after, first)) / 2];
    }
    return mh_apply(element_placement(arrow, path_box(line)), middle);
}

/* A label hides the arrow behind it. */
static mh_status place_label(scene *drawing, const json_t *arrow, mh_object *text) {
    enum {
        MAX_CORNERS = 1000 /* or many labels on one vast arrow would take for ever */
    };
    text->fill = drawing->paper;
    text->extent.x += text->style & MH_STYLE_CENTERED ? 2 * LABEL_PADDING : 0;
    if (json_array_size(json_object_get(arrow, "points")) > MAX_CORNERS) {
        return MH_OK;
    }
    mh_status status = trace_course(drawing, arrow);
    if (status == MH_OK) {
        text->transform =
            mh_translation(mh_sub(middle_of_arrow(drawing, arrow), mh_scale(text->extent, 0.5)));
    }
    return status;
}

mh_status add_text(scene *drawing) {
    mh_transfer *job = drawing->job;
    const json_t *element = drawing->element;
    mh_object text = element_object(drawing, MH_KIND_TEXT, false);
    double box_width = text.extent.x;
    double size = mh_clamp(number_in(element, "fontSize", DEFAULT_SIZE), 0.1, MH_MAX_WIDTH);
    double align = has_text(element, "textAlign", "center")  ? 0.5
                   : has_text(element, "textAlign", "right") ? 1
                                                             : 0;
    text.text = text_in(element, "text", text_in(element, "originalText", ""));
    text.text_size = size;
    text.line_height = line_height_of(element, text.text, size);
    text.style = align == 1 ? MH_STYLE_RIGHT : align > 0 ? MH_STYLE_CENTERED : 0;
    text.extent = mh_vec(0, 0);
    mh_vec2 natural = {0};
    double baseline = 0;
    mh_status status = job->in->measure_text(job, &text, &natural, &baseline);
    if (status != MH_OK) {
        return checked_at(job, drawing->where, status);
    }
    box_width = box_width > 0 ? box_width : natural.x;
    double shrink = natural.x > box_width ? mh_max(box_width / natural.x, LEAST_SHRINK) : 1;
    text.text_size *= shrink;
    text.line_height /= shrink;
    text.extent = mh_vec(natural.x * shrink, natural.y);
    text.transform =
        mh_then(mh_translation(mh_vec(align * (box_width - text.extent.x), 0)), text.transform);
    const json_t *container = element_named(drawing, "containerId");
    text.style |= container ? MH_STYLE_LABEL : 0U;
    if (has_text(container, "type", "arrow")) {
        status = place_label(drawing, container, &text);
    }
    job->warn(job, "text shown in the wall's font instead of its own");
    return status == MH_OK ? scene_add(drawing, &text) : status;
}

mh_status add_frame(scene *drawing) {
    mh_object edge = element_object(drawing, MH_KIND_SHAPE, false);
    edge.variant = MH_SHAPE_RECTANGLE;
    edge.color = FRAME_COLOR;
    edge.width = 2;
    edge.style = MH_STYLE_FRAME;
    mh_object name = {
        .size = sizeof name,
        .kind = MH_KIND_TEXT,
        .transform = mh_then(mh_translation(mh_vec(0, -1.6 * FRAME_NAME_SIZE)), edge.transform),
        .color = FRAME_NAME_COLOR,
        .text_size = FRAME_NAME_SIZE,
        .style = MH_STYLE_LABEL,
        .text = text_in(drawing->element, "name", "")};
    mh_status status = scene_add(drawing, &edge);
    if (status != MH_OK || !*name.text) {
        return status;
    }
    name.parent = drawing->made;
    status = scene_add(drawing, &name);
    status = status == MH_OK ? drawing->job->in->link(drawing->job, drawing->made, &name) : status;
    drawing->made = name.parent;
    return status;
}
