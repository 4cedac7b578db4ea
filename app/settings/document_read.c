#include "settings/document.h"

#include "base/utf8.h"
#include "settings/line.h"
#include "settings/text_file.h"

#include <string.h>

enum {
    /* More means that it is some other file. */
    MAX_PROBLEMS = 30,
    SHOWN_SIZE = 64,
};

typedef struct document_reader {
    mh_settings_reading reading;
    size_t line_number;
    size_t *set_in_line; /* by setting; 0 until it is set */
} document_reader;

void mh_named_texts_release(mh_named_texts *texts) {
    MH_EACH (mh_named_text, named, texts) {
        free(named->name);
        free(named->text);
    }
    MH_RELEASE(texts);
}

void mh_settings_reading_release(mh_settings_reading *reading) {
    mh_named_texts_release(&reading->plugin_texts);
    mh_strings_release(&reading->problems);
}

bool mh_is_plugin_setting(const char *name) {
    if (!mh_string_starts_with(name, MH_PLUGIN_PREFIX)) {
        return false;
    }
    const char *id = name + strlen(MH_PLUGIN_PREFIX);
    const char *last_dot = strrchr(id, '.');
    return last_dot && last_dot > id && last_dot[1] &&
           !id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789_-.")];
}

static bool refuse_name(const char *shown, mh_error *problem) {
    mh_error_set(problem, "there is no setting \"%s\"; the names are", shown);
    for (size_t i = 0; i < mh_setting_count; i++) {
        mh_error_set(problem, "%s %s,", problem->message, mh_setting_table[i].name);
    }
    return MH_FAIL(problem, "%s and plugin.ID.KEY", problem->message);
}

static bool apply_setting(document_reader *reader, const mh_setting *setting, const char *value,
                          mh_error *problem) {
    if (!mh_setting_parse(setting, value, &reader->reading.values, problem)) {
        return false;
    }
    size_t earlier = reader->set_in_line[setting - mh_setting_table];
    reader->set_in_line[setting - mh_setting_table] = reader->line_number;
    return !earlier ||
           MH_FAIL(problem, "%s is set again, so line %zu has no effect", setting->name, earlier);
}

static bool apply_line(document_reader *reader, const mh_line *line, mh_error *problem) {
    char shown[SHOWN_SIZE];
    if (line->kind == MH_LINE_BLANK) {
        return true;
    }
    if (line->kind == MH_LINE_BAD_QUOTES) {
        mh_utf8_copy(shown, sizeof shown, line->value);
        return MH_FAIL(problem, "the quotes in %s must go around the whole value", shown);
    }
    mh_utf8_copy(shown, sizeof shown, line->name);
    if (line->kind == MH_LINE_NO_EQUALS) {
        return MH_FAIL(problem, "\"%s\" is neither name = value nor a comment that starts with #",
                       shown);
    }
    if (mh_is_plugin_setting(line->name)) {
        MH_PUSH(&reader->reading.plugin_texts,
                (mh_named_text){mh_string_copy(line->name), mh_string_copy(line->value)});
        return true;
    }
    const mh_setting *setting = mh_setting_find(line->name);
    return setting ? apply_setting(reader, setting, line->value, problem)
                   : refuse_name(shown, problem);
}

/* The file's control characters must not reach a terminal. */
static const char *printable(char *text) {
    for (char *at = text; *at; at++) {
        if ((unsigned char)*at < ' ') {
            *at = *at == '\t' ? ' ' : '?';
        }
    }
    return text;
}

mh_settings_reading mh_document_read(mh_span document, const char *path) {
    document_reader reader = {.reading.values = mh_settings_defaults(),
                              .set_in_line = mh_allocate(mh_setting_count, sizeof(size_t))};
    size_t problem_count = 0;
    char *text = mh_text_file_decode(document);
    for (char *start = text; *start;) {
        char *end = start + strcspn(start, "\r\n");
        char *next = end + (mh_string_starts_with(end, "\r\n") ? 2 : *end != '\0');
        *end = '\0';
        reader.line_number++;
        mh_line line = mh_line_parse(start);
        mh_error problem;
        if (!apply_line(&reader, &line, &problem) && ++problem_count <= MAX_PROBLEMS) {
            MH_PUSH(&reader.reading.problems,
                    mh_format("%s, line %zu: %s", path, reader.line_number,
                              printable(problem.message)));
        }
        mh_line_release(&line);
        start = next;
    }
    if (problem_count > MAX_PROBLEMS) {
        MH_PUSH(&reader.reading.problems,
                mh_format("%s: %zu more bad lines", path, problem_count - MAX_PROBLEMS));
    }
    free(text);
    free(reader.set_in_line);
    return reader.reading;
}
