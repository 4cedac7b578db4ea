#include "host/formats.h"

#include "host/internal.h"
#include "host/protocol.h"

#include <string.h>

/* The loader then checks each against a smaller limit. */
enum {
    MAX_TEXT = 1 << 16,
    MAX_FORMATS = 64
};

/* Takes over the plugin. */
static void admit(mh_formats *formats, mh_loaded_plugin *plugin) {
    if (plugin->formats.count == 0) {
        mh_plugin_close(plugin);
        return;
    }
    MH_PUSH(&formats->plugins, plugin);
    MH_EACH (const mh_file_format, format, &plugin->formats) {
        size_t place = formats->all.count;
        while (place && mh_ranks_before(format->rank, formats->all.items[place - 1].rank)) {
            place--;
        }
        MH_INSERT(&formats->all, place, *format);
    }
}

bool mh_formats_add(mh_formats *formats, const char *path, mh_error *error) {
    mh_loaded_plugin *plugin = mh_plugin_open(path, path, error);
    if (plugin) {
        admit(formats, plugin);
    }
    return plugin != NULL;
}

void mh_formats_add_own(mh_formats *formats, const char *library, const mh_plugin *description) {
    mh_loaded_plugin *plugin = MH_NEW(mh_loaded_plugin);
    plugin->path = mh_string_copy(library);
    if (!mh_plugin_describe(plugin, description, NULL)) {
        abort();
    }
    admit(formats, plugin);
}

void mh_formats_release(mh_formats *formats) {
    MH_EACH (mh_loaded_plugin *, plugin, &formats->plugins) {
        mh_plugin_close(*plugin);
    }
    MH_EACH (void *, description, &formats->descriptions) {
        free(*description);
    }
    MH_RELEASE(&formats->descriptions);
    MH_RELEASE(&formats->plugins);
    MH_RELEASE(&formats->all);
}

void mh_formats_describe(const mh_formats *formats, mh_bytes *description) {
    mh_loaded_plugin *plugin = formats->plugins.count ? formats->plugins.items[0] : NULL;
    mh_message_put_text(description, plugin ? plugin->description.name : "", MAX_TEXT);
    mh_words_put(description, plugin ? plugin : &(mh_loaded_plugin){0});
    for (size_t i = 0; plugin && i < plugin->formats.count; i++) {
        const mh_file_format *format = &plugin->formats.items[i];
        MH_PUT(description, *format);
        const char *texts[] = {format->id, format->label, format->endings, format->icon};
        for (size_t k = 0; k < MH_COUNT(texts); k++) {
            mh_message_put_text(description, texts[k], MAX_TEXT);
        }
    }
}

static uint32_t no_recognise(const mh_source *source) {
    (void)source;
    abort();
}

static mh_status no_read(mh_transfer *job, const mh_source *source) {
    (void)job, (void)source;
    abort();
}

static mh_status no_write(mh_transfer *job, const mh_export *request) {
    (void)job, (void)request;
    abort();
}

static mh_file_format take_format(mh_reader *reader) {
    mh_file_format given;
    MH_TAKE(reader, given);
    mh_file_format format = {.size = sizeof format,
                             .flags = given.flags,
                             .rank = given.rank,
                             .recognise = given.recognise ? no_recognise : NULL,
                             .read = given.read ? no_read : NULL,
                             .write = given.write ? no_write : NULL};
    format.id = mh_message_take_text(reader);
    format.label = mh_message_take_text(reader);
    format.endings = mh_message_take_text(reader);
    format.icon = mh_message_take_text(reader);
    return format;
}

bool mh_formats_add_described(mh_formats *formats, const char *path, mh_span description) {
    MH_PUSH(&formats->descriptions, mh_duplicate(description.data, description.size));
    mh_reader reader = {.rest = {MH_LAST(&formats->descriptions), description.size}};
    const char *name = mh_message_take_text(&reader);
    mh_loaded_plugin *plugin = MH_NEW(mh_loaded_plugin);
    plugin->path = mh_string_copy(path);
    mh_words_take(&reader, plugin);
    mh_file_format taken[MAX_FORMATS];
    const mh_file_format *list[MAX_FORMATS + 1] = {0};
    for (size_t i = 0; i < MAX_FORMATS && reader.rest.size; i++) {
        taken[i] = take_format(&reader);
        list[i] = &taken[i];
    }
    const mh_plugin given = {
        .size = sizeof given, .abi = 1, .id = "any", .name = name, .version = "", .formats = list};
    if (reader.failed || !mh_plugin_describe(plugin, &given, NULL)) {
        mh_plugin_close(plugin);
        return false;
    }
    plugin->description.formats = NULL;
    admit(formats, plugin);
    return true;
}

mh_format_owner mh_formats_owner(const mh_formats *formats, const mh_file_format *format) {
    MH_EACH (mh_loaded_plugin *const, each, &formats->plugins) {
        const mh_loaded_plugin *plugin = *each;
        for (uint32_t i = 0; i < plugin->formats.count; i++) {
            const mh_file_format *own = &plugin->formats.items[i];
            if (own->id == format->id && own->read == format->read && own->write == format->write) {
                return (mh_format_owner){plugin->path, plugin->description.name, i,
                                         plugin->library != NULL};
            }
        }
    }
    abort();
}

const char *mh_formats_label(const mh_formats *formats, const mh_file_format *format) {
    const char *library = mh_formats_owner(formats, format).library;
    mh_loaded_plugin **plugin = formats->plugins.items;
    while ((*plugin)->path != library) {
        plugin++;
    }
    return mh_plugin_say(*plugin, format->label);
}

const mh_file_format *mh_formats_find(const mh_formats *formats, const char *library,
                                      uint64_t index) {
    MH_EACH (mh_loaded_plugin *const, plugin, &formats->plugins) {
        if (mh_string_equals((*plugin)->path, library) && index < (*plugin)->formats.count) {
            return &(*plugin)->formats.items[index];
        }
    }
    return NULL;
}

void mh_format_endings(const mh_file_format *format, mh_strings *endings) {
    for (const char *at = format->endings; *at; at += strspn(at, " ")) {
        size_t length = strcspn(at, " ");
        MH_PUSH(endings, mh_format(".%.*s", (int)length, at));
        at += length;
    }
}

const mh_file_format *mh_formats_writer(const mh_formats *formats, const char *path) {
    const mh_file_format *found = NULL;
    MH_EACH (const mh_file_format, format, &formats->all) {
        mh_strings endings = {0};
        mh_format_endings(format, &endings);
        MH_EACH (char *, ending, &endings) {
            if (!found && format->write && mh_string_has_ending(path, *ending)) {
                found = format;
            }
        }
        mh_strings_release(&endings);
    }
    return found;
}
