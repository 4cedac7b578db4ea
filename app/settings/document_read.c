#include "settings/document.h"

#include "base/utf8.h"
#include "settings/line.h"
#include "settings/suggestion.h"
#include "settings/text_file.h"

#include <string.h>

enum {
    /* More means that it is some other file. */
    MAX_PROBLEMS = 30,
    SHOWN_SIZE = 64,
};

typedef struct document_reader {
    mh_settings_reading reading;
    bool is_machines;
    const char *text, *text_above; /* of the line at hand */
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
    free(reading->sets);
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
    const char *meant = mh_setting_suggest(shown);
    return meant ? MH_FAIL(problem, "there is no setting \"%s\". Did you mean %s?", shown, meant)
                 : MH_FAIL(problem, "there is no setting \"%s\"", shown);
}

static bool is_as_created(const document_reader *reader, const mh_setting *setting) {
    char *created =
        mh_format("%s =%s%s", setting->name, setting->initial[0] ? " " : "", setting->initial);
    bool is_same = !reader->is_machines && mh_string_equals(reader->text, created) &&
                   mh_string_starts_with(reader->text_above, "# " MH_TAKES_COMMENT);
    free(created);
    return is_same;
}

/* "\\server\share", pasted with its quotes, has had its first two characters read as an escape. */
static bool parse_value(document_reader *reader, const mh_setting *setting, const mh_line *line,
                        mh_error *problem) {
    const char *written = reader->text + line->value_start;
    bool is_share = setting->type == MH_SETTING_PATH && mh_string_starts_with(written, "\"\\\\") &&
                    !strstr(written + strlen("\"\\\\") - 1, "\\\\");
    char *value = mh_format("%s%s", is_share ? "\\" : "", line->value);
    bool is_parsed = mh_setting_parse(setting, value, &reader->reading.values, problem);
    free(value);
    return is_parsed;
}

/* What an administrator has misspelled was hardly meant to allow something. */
static bool apply_activity(document_reader *reader, mh_activity activity, const char *value,
                           mh_error *problem) {
    const char *name = mh_activity_table[activity].setting;
    if (!reader->is_machines) {
        return MH_FAIL(problem, "%s is for an administrator, in this computer's locked.txt", name);
    }
    bool is_allowed = false;
    bool is_parsed = mh_setting_parse_switch(name, value, &is_allowed, problem);
    reader->reading.forbidden |= (mh_forbidden)!is_allowed << activity;
    return is_parsed || MH_FAIL(problem, "%s, and counts as off", problem->message);
}

/* As in "Room#2" or "Year 7 #2". The first release took the rest for a comment, so that stays. */
static bool seems_cut_short(const char *text, const mh_setting *setting, const mh_line *line) {
    const char *rest = text + line->value_end;
    const char *mark = rest + strspn(rest, " \t");
    bool is_unquoted = line->value[0] && line->value_end - line->value_start == strlen(line->value);
    return (setting->type == MH_SETTING_PATH || setting->type == MH_SETTING_NAME ||
            setting->type == MH_SETTING_DEVICE) &&
           is_unquoted && *mark == '#' &&
           (mark == rest ? (unsigned char)mark[1] > ' ' : mark[1] >= '0' && mark[1] <= '9');
}

static bool apply_setting(document_reader *reader, const mh_setting *setting, const mh_line *line,
                          mh_error *problem) {
    if (!parse_value(reader, setting, line, problem)) {
        return false;
    }
    reader->reading.sets[setting - mh_setting_table] = !is_as_created(reader, setting);
    size_t earlier = reader->set_in_line[setting - mh_setting_table];
    reader->set_in_line[setting - mh_setting_table] = reader->line_number;
    if (seems_cut_short(reader->text, setting, line)) {
        return MH_FAIL(problem, "%s ends at the #; put it in quotes if the rest belongs to it",
                       setting->name);
    }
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
    for (mh_activity each = 0; each < MH_ACTIVITY_COUNT; each++) {
        if (mh_string_equals(line->name, mh_activity_table[each].setting)) {
            return apply_activity(reader, each, line->value, problem);
        }
    }
    const mh_setting *setting = mh_setting_find(line->name);
    return setting ? apply_setting(reader, setting, line, problem) : refuse_name(shown, problem);
}

/* Takes `name: value`. Not in a user's file, where the first release gave such a line no effect. */
static void turn_colon_to_equals(char *text) {
    char *sign = text + strcspn(text, ":=#;");
    if (*sign == ':' && sign[1] != '=') {
        *sign = '=';
    }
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

mh_settings_reading mh_document_read(mh_span document, const char *path, bool is_machines) {
    document_reader reader = {.reading = {.values = mh_settings_defaults(),
                                          .sets = mh_allocate(mh_setting_count, sizeof(bool))},
                              .is_machines = is_machines,
                              .text = "",
                              .set_in_line = mh_allocate(mh_setting_count, sizeof(size_t))};
    size_t problem_count = 0;
    char *text = mh_text_file_decode(document);
    for (char *start = text; *start;) {
        char *end = start + strcspn(start, "\r\n");
        char *next = end + (mh_string_starts_with(end, "\r\n") ? 2 : *end != '\0');
        *end = '\0';
        reader.line_number++;
        reader.text_above = reader.text;
        reader.text = start;
        if (is_machines) {
            turn_colon_to_equals(start);
        }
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
