/* A replay as one HTML file: the player, the session's moments and pictures, and its voice. */
#include "html/document.h"

#include <manyhands/words.h>
#include <string.h>

extern const char mh_player_html[], mh_catalogs_json[];
extern const char mh_catalog_js[], mh_words_js[], mh_lines_js[], mh_dom_js[], mh_spans_js[],
    mh_boxes_js[], mh_lesson_js[], mh_pictures_js[], mh_paint_js[], mh_camera_js[], mh_board_js[],
    mh_gestures_js[], mh_picking_js[], mh_voice_js[], mh_playback_js[], mh_bar_js[], mh_player_js[];

/* Each after those that it imports. */
static const char *const modules[] = {
    mh_catalog_js, mh_words_js,    mh_lines_js,    mh_dom_js,    mh_spans_js, mh_boxes_js,
    mh_lesson_js,  mh_pictures_js, mh_paint_js,    mh_camera_js, mh_board_js, mh_gestures_js,
    mh_picking_js, mh_voice_js,    mh_playback_js, mh_bar_js,    mh_player_js};

/* One file cannot import another here, so they are joined without their exports and imports. */
static void print_module(printer *out, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n';
        if (strncmp(text, "import ", 7) != 0 && strncmp(text, "export ", 7) != 0) {
            print_bytes(out, text, length);
        }
        text += length;
    }
}

static void print_box(printer *out, const char *name, mh_rect box) {
    print(out, "\"%s\":[%3,%3,%3,%3]", name, box.left, box.top, box.right, box.bottom);
}

static mh_status print_period(void *context, const mh_period *period) {
    static const char *const kinds[] = {[MH_PERIOD_COVERED] = "covered",
                                        [MH_PERIOD_ACTIVE] = "active",
                                        [MH_PERIOD_SCENE] = "scene",
                                        [MH_PERIOD_CHAPTER] = "chapter",
                                        [MH_PERIOD_VOICE] = "voice"};
    document *self = context;
    printer *out = &self->out;
    if (period->kind >= COUNT_OF(kinds)) {
        return MH_OK;
    }
    print(out, "%s\n{\"kind\":\"%s\",\"start\":%0,\"end\":%0", self->separator, kinds[period->kind],
          period->start_ms - self->request->from_ms, period->end_ms - self->request->from_ms);
    if (period->page) {
        print(out, ",\"page\":%u", page_index(self, period->page));
    }
    if (period->name[0]) {
        print(out, ",\"name\":");
        print_json(out, period->name);
    }
    print(out, "}");
    self->separator = ",";
    return out->status;
}

static mh_status print_outline(document *self) {
    printer *out = &self->out;
    print(out, "<script id=\"session\" type=\"application/json\">{\"skipsSilences\":%s,\"pages\":[",
          self->request->flags & MH_EXPORT_KEEP_SILENCES ? "false" : "true");
    for (size_t i = 0; i < self->pages.count; i++) {
        print(out, i ? ",{" : "{");
        print_box(out, "frame", self->pages.items[i].frame);
        print(out, ",");
        print_box(out, "paper", self->pages.items[i].paper);
        print(out, "}");
    }
    print(out, "],\"periods\":[");
    self->separator = "";
    mh_status status = out->job->out->periods(out->job, print_period, self);
    print(out, "]}</script>\n");
    return status;
}

static mh_status print_voice(printer *out) {
    mh_blob webm = {0};
    mh_status status = out->job->out->voice(out->job, &webm);
    if (webm.size) {
        print(out, "<script id=\"sound\" type=\"text/plain\">");
        print_base64(out, webm);
        print(out, "</script>\n");
    }
    return status;
}

static mh_status print_document(document *self) {
    printer *out = &self->out;
    print(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>");
    print_markup(out, self->request->title);
    print(out, "</title>\n%s", mh_player_html);
    mh_status status = print_outline(self);
    status = status == MH_OK ? print_moments(self) : status;
    status = status == MH_OK ? print_voice(out) : status;
    print(out, "<script id=\"catalogs\" type=\"application/json\">%s</script>\n", mh_catalogs_json);
    print(out, "<script>\n\"use strict\";\n");
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        print_module(out, modules[i]);
    }
    print(out, "</script>\n</html>\n");
    return status == MH_OK ? print_flush(out) : status;
}

static mh_status write_html(mh_transfer *job, const mh_export *request) {
    document self = {.out.job = job, .request = request};
    mh_status status = survey_history(&self);
    status = status == MH_OK ? print_document(&self) : status;
    glyph_set_release(&self.glyphs);
    LIST_RELEASE(&self.images);
    LIST_RELEASE(&self.pictures);
    LIST_RELEASE(&self.due);
    LIST_RELEASE(&self.pages);
    return status;
}

static const mh_file_format html = {
    .size = sizeof html,
    .flags = MH_FORMAT_HISTORY | MH_FORMAT_VOICE,
    .id = "html",
    .label = MH_N_("Replay (HTML)"),
    .endings = "html htm",
    .icon = "M3.5 5h17v14h-17zM3.5 8h17M10.5 10.8v5.4l4.5-2.7z",
    .rank = 4,
    .write = write_html,
};

const mh_plugin *manyhands_plugin(void) {
    static const mh_file_format *const formats[] = {&html, NULL};
    static const mh_plugin plugin = {
        .size = sizeof plugin,
        .abi = MH_ABI_VERSION,
        .id = "manyhands.html",
        .name = "HTML replay",
        .version = "1.0.0",
        .formats = formats,
    };
    return &plugin;
}
