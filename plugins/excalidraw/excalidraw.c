/* Excalidraw's drawings, each as one endless page. */
#include "common/colors.h"
#include "excalidraw/embedded.h"
#include "excalidraw/json.h"
#include "excalidraw/obsidian.h"
#include "excalidraw/scene.h"
#include "exchange/buffer.h"
#include "exchange/values.h"

#include <string.h>

static uint32_t recognise(const mh_source *source) {
    if (embedded_is_in(source->content)) {
        return 100;
    }
    const char *head = skip_spaces(source->head);
    if (*head != '{') {
        /* With something before it, a drawing is broken, and its reader can say where. */
        return obsidian_is_note(head) ? 95 : strstr(head, "\"excalidraw\"") ? 5 : 0;
    }
    return strstr(head, "\"excalidraw")                                   ? 95
           : strstr(head, "\"elements\"") || strstr(head, "\"appState\"") ? 50
                                                                          : 0;
}

static mh_status parse(scene *drawing, mh_blob content, json_t **root) {
    mh_transfer *job = drawing->job;
    mh_blob utf8 = {0};
    mh_status status = decode_or_warn(job, content, &utf8);
    if (status != MH_OK) {
        return status;
    }
    buffer text = {0};
    if (obsidian_is_note((const char *)utf8.data)) {
        drawing->note = (const char *)utf8.data;
        status = obsidian_drawing(job, drawing->note, &text);
    } else {
        buffer_append(&text, utf8.data, utf8.size);
    }
    status = status == MH_OK ? json_parse(job, &text, root) : status;
    LIST_RELEASE(&text);
    return status;
}

/* Leaves *root NULL if the drawing is damaged. */
static mh_status parse_embedded(scene *drawing, mh_blob picture, json_t **root) {
    buffer text = {0};
    mh_status status = embedded_drawing(drawing->job, picture, &text);
    status = status == MH_OK ? json_parse(drawing->job, &text, root) : status;
    LIST_RELEASE(&text);
    return status == MH_ERROR_INVALID ? MH_OK : status;
}

static mh_status add_as_picture(mh_transfer *job, mh_blob picture) {
    job->warn(job,
              "the Excalidraw drawing in the picture is damaged, so only the picture is shown");
    mh_attachment file = {.size = sizeof file};
    mh_status status = job->in->attach(job, picture, &file);
    if (status == MH_OK) {
        status =
            job->in->add_image(job, &(mh_object){.size = sizeof(mh_object)}, file.handle, NULL);
    }
    return checked_at(job, (place){0}, status);
}

static mh_status add_embedding(scene *drawing) {
    drawing->job->warn(drawing->job, "embedded web page shown as an empty box");
    return add_box(drawing);
}

static mh_rect box_on_board(const json_t *element) {
    mh_rect own = mh_rect_between(mh_vec(0, 0), element_size(element));
    return mh_apply_to_rect(element_placement(element, own), own);
}

static void warn_of_losses(const scene *drawing) {
    const json_t *element = drawing->element;
    const json_t *frame = element_named(drawing, "frameId");
    if (frame && !json_object_get(element, "points")) {
        mh_rect inside = mh_rect_grow(box_on_board(frame), 1);
        mh_rect box = box_on_board(element);
        if (!mh_rect_contains(inside, mh_vec(box.left, box.top)) ||
            !mh_rect_contains(inside, mh_vec(box.right, box.bottom))) {
            drawing->job->warn(drawing->job, "element that its frame cuts off shown whole");
        }
    }
    if (*text_in(element, "link", "")) {
        drawing->job->warn(drawing->job, "link left out");
    }
}

/* Excalidraw has saved elbow arrows that ran off to 1e38; they do not spoil the rest. */
static mh_status add_measured(scene *drawing, mh_status (*add)(scene *drawing)) {
    static const char *const keys[] = {"x", "y", "width", "height", "angle"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const json_t *value = json_object_get(drawing->element, keys[i]);
        if (value && !json_is_null(value) && !json_is_number(value)) {
            return fail_at(drawing->job, drawing->where, "its %s is not a number", keys[i]);
        }
        if (fabs(json_number_value(value)) > MH_MAX_COORDINATE) {
            drawing->job->warn(drawing->job, "element of an impossible position or size left out");
            return MH_OK;
        }
    }
    warn_of_losses(drawing);
    return add(drawing);
}

static bool is_deleted(const json_t *element) {
    return json_is_true(json_object_get(element, "isDeleted"));
}

static mh_status add_element(scene *drawing) {
    static const struct {
        const char *type;
        mh_status (*add)(scene *drawing);
    } types[] = {{"freedraw", add_freehand}, {"rectangle", add_box},
                 {"ellipse", add_box},       {"diamond", add_box},
                 {"line", add_line},         {"arrow", add_line},
                 {"draw", add_line},         {"text", add_text},
                 {"image", add_image},       {"frame", add_frame},
                 {"magicframe", add_frame},  {"embeddable", add_embedding},
                 {"iframe", add_embedding},  {"stickynote", add_sticky_note}};
    const json_t *element = drawing->element;
    if (!text_in(element, "type", NULL)) {
        return fail_at(drawing->job, drawing->where, "it is not an object with a type");
    }
    if (is_deleted(element) || has_text(element, "type", "selection")) {
        return MH_OK;
    }
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (has_text(element, "type", types[i].type)) {
            return add_measured(drawing, types[i].add);
        }
    }
    drawing->job->warn(drawing->job, "unknown element left out");
    return MH_OK;
}

static mh_status add_page(scene *drawing, const json_t *state) {
    mh_color paper = 0;
    parse_color(text_in(state, "viewBackgroundColor", ""), &paper);
    drawing->paper = color_lightened(paper | 0xFF, 1 - (paper & 0xFF) / 255.0);
    /* Where the drawing has no background, the host chooses one for its ink. */
    mh_page page = {.size = sizeof page, .paper = paper & 0xFF ? drawing->paper : 0};
    if (json_is_true(json_object_get(state, "gridModeEnabled"))) {
        page.pattern = MH_PAPER_GRID;
        page.spacing = mh_clamp(number_in(state, "gridSize", 20), 2, 1000);
    }
    return drawing->job->in->add_page(drawing->job, &page, NULL);
}

static mh_status add_elements(scene *drawing, const json_t *elements) {
    size_t count = json_array_size(elements);
    for (size_t i = 0; i < count; i++) {
        json_t *element = json_array_get(elements, i);
        if (!is_deleted(element) && text_in(element, "id", NULL)) {
            json_object_set(drawing->by_id, text_in(element, "id", ""), element);
        }
    }
    mh_status status = MH_OK;
    for (size_t i = 0; status == MH_OK && i < count; i++) {
        drawing->element = json_array_get(elements, i);
        drawing->where = (place){"element", i + 1};
        status = drawing->job->progress(drawing->job, (double)i / (double)count);
        drawing->made = 0;
        status = status == MH_OK ? add_element(drawing) : status;
        links_note_element(drawing);
    }
    json_t *groups = json_object();
    for (size_t i = 0; status == MH_OK && i < count; i++) {
        drawing->element = json_array_get(elements, i);
        status = link_element(drawing, groups);
    }
    json_decref(groups);
    return status;
}

static mh_status read_drawing(mh_transfer *job, const mh_source *source) {
    json_t *root = NULL;
    scene drawing = {.job = job};
    bool is_embedded = embedded_is_in(source->content);
    mh_status status = (is_embedded ? parse_embedded : parse)(&drawing, source->content, &root);
    const json_t *elements = json_object_get(root, "elements");
    if (status == MH_OK && is_embedded && !json_is_array(elements)) {
        json_decref(root);
        return add_as_picture(job, source->content);
    }
    drawing.by_id = json_object();
    drawing.handles = json_object();
    drawing.objects = json_object();
    if (status == MH_OK && !json_is_array(elements)) {
        status = fail_at(job, (place){0}, "%s",
                         has_text(root, "type", "excalidrawlib")
                             ? "it is a library; put its items in a drawing and save that"
                             : "it has no list of \"elements\"");
    }
    drawing.files = json_object_get(root, "files");
    status = status == MH_OK ? add_page(&drawing, json_object_get(root, "appState")) : status;
    status = status == MH_OK ? add_elements(&drawing, elements) : status;
    json_decref(drawing.by_id);
    json_decref(drawing.handles);
    json_decref(drawing.objects);
    json_decref(root);
    LIST_RELEASE(&drawing.corners);
    LIST_RELEASE(&drawing.line);
    LIST_RELEASE(&drawing.points);
    return status;
}

static const mh_file_format format = {.size = sizeof format,
                                      .id = "excalidraw",
                                      .label = "Excalidraw",
                                      .endings = "excalidraw",
                                      .rank = 70,
                                      .recognise = recognise,
                                      .read = read_drawing};

const mh_plugin *manyhands_plugin(void) {
    static const mh_file_format *const formats[] = {&format, NULL};
    static const mh_plugin plugin = {.size = sizeof plugin,
                                     .abi = MH_ABI_VERSION,
                                     .id = "manyhands.excalidraw",
                                     .name = "Excalidraw files",
                                     .version = "1.0.0",
                                     .formats = formats};
    return &plugin;
}
