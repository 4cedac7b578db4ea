/* Xournal++ before 1.3 cannot wrap, so a text is written with the wall's own line breaks. */
#include "exchange/buffer.h"
#include "exchange/values.h"
#include "xournal/file_writer.h"

#include <string.h>

typedef struct typeset {
    LIST(size_t) line_bytes; /* of each line that is not blank, without its white space */
    mh_transform transform;
    mh_color color;
    double em, left, first_baseline, last_baseline;
} typeset;

static mh_status take_run(void *context, const mh_mark *mark) {
    typeset *lines = context;
    if (mark->kind != MH_MARK_TEXT || !*skip_spaces(mark->run->text)) {
        return MH_OK;
    }
    const mh_glyph_run *run = mark->run;
    if (!lines->line_bytes.count) {
        *lines = (typeset){.transform = mark->transform,
                           .color = mark->color,
                           .em = run->em,
                           .left = run->left,
                           .first_baseline = run->baseline};
    }
    if (!lines->line_bytes.count || run->baseline != lines->last_baseline) {
        LIST_PUSH(&lines->line_bytes, 0);
    }
    lines->last_baseline = run->baseline;
    lines->left = mh_min(lines->left, run->left);
    for (const char *at = run->text; *at; at++) {
        LIST_LAST(&lines->line_bytes) += !is_space(*at);
    }
    return MH_OK;
}

static void break_lines(const char *text, const typeset *lines, buffer *broken) {
    for (size_t line = 0; line + 1 < lines->line_bytes.count; line++) {
        const char *end = text;
        for (size_t left = lines->line_bytes.items[line]; *end && left; end++) {
            left -= !is_space(*end);
        }
        while ((*end & 0xC0) == 0x80) {
            end++;
        }
        buffer_append(broken, text, (size_t)(end - text));
        const char *next = skip_spaces(end);
        bool was_wrapped = *next && !memchr(end, '\n', (size_t)(next - end));
        buffer_append(broken, "\n", was_wrapped);
        text = was_wrapped ? next : end;
    }
    buffer_append(broken, text, strlen(text));
}

/* Keeps the newlines and tabs, and destroys the text. */
static void print_lines(printer *out, char *text) {
    for (bool has_more = true; has_more;) {
        size_t length = strcspn(text, "\n\t");
        char end = text[length];
        has_more = end != 0;
        text[length] = 0;
        print_markup(out, text);
        print_bytes(out, &end, has_more);
        text += length + 1;
    }
}

static mh_vec2 corner_of(const mh_object *object, const typeset *lines) {
    double above = OWN_ASCENT;
    for (const char *at = object->text; is_space(*at); at++) {
        above += *at == '\n' ? OWN_LINE_HEIGHT : 0;
    }
    return mh_apply(lines->transform,
                    mh_vec(lines->left, lines->first_baseline - above * lines->em));
}

mh_status write_words(file_writer *writer, const mh_object *object) {
    mh_transfer *job = writer->job;
    printer *out = &writer->out;
    typeset lines = {0};
    mh_status status = job->out->draw(job, object->id, object->bounds, 1, take_run, &lines);
    if (lines.line_bytes.count) {
        if (!is_upright(object->transform)) {
            job->warn(job, "turned text written upright");
        }
        print(out, "<text font=\"%s%s\" size=\"%3\"", OWN_FONT,
              object->style & MH_STYLE_BOLD ? " Bold" : "",
              lines.em * mh_magnification(lines.transform) / UNITS_PER_POINT);
        file_writer_color(writer, lines.color | 0xFF);
        file_writer_position(writer, "x", "y", corner_of(object, &lines));
        bool is_centered = object->kind == MH_KIND_NOTE || object->style & MH_STYLE_CENTERED;
        print(out, is_centered                      ? " align=\"center\">"
                   : object->style & MH_STYLE_RIGHT ? " align=\"right\">"
                                                    : ">");
        buffer broken = {0};
        break_lines(object->text, &lines, &broken);
        print_lines(out, broken.items);
        print(out, "</text>\n");
        LIST_RELEASE(&broken);
    }
    LIST_RELEASE(&lines.line_bytes);
    return status;
}
