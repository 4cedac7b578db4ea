#include "host/words.h"

#include "host/internal.h"
#include "host/protocol.h"
#include "platform/files.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_SENT_BYTES = 4 << 20
};

const char *mh_plugin_say(mh_loaded_plugin *plugin, const char *label) {
    return mh_plugin_say_in(plugin, NULL, label);
}

const char *mh_plugin_say_in(mh_loaded_plugin *plugin, const mh_languages *languages,
                             const char *label) {
    return mh_say_in(&plugin->domain, languages, (mh_message){.phrase = label});
}

void mh_words_locate(mh_loaded_plugin *plugin) {
    if (mh_plugin_is_builtin(plugin->path)) {
        const char *file = mh_path_name(plugin->path);
        char *name = mh_string_copy_part(file, strcspn(file, "."));
        plugin->domain = mh_domain_installed(name);
        free(name);
        return;
    }
    /* A package has a folder for each platform's library, and one set of catalogues. */
    plugin->domain.folder = mh_path_join(plugin->folder, MH_CATALOG_FOLDER);
    if (mh_file_stat(plugin->domain.folder).kind != MH_FILE_FOLDER) {
        char *parent = mh_path_parent(plugin->folder);
        free(plugin->domain.folder);
        plugin->domain.folder = mh_path_join(parent, MH_CATALOG_FOLDER);
        free(parent);
    }
}

void mh_words_put(mh_bytes *message, mh_loaded_plugin *plugin) {
    size_t room = MAX_SENT_BYTES;
    mh_domain_read_all(&plugin->domain);
    MH_EACH (const mh_domain_catalog, each, &plugin->domain.catalogs) {
        mh_span file = each->catalog ? mh_catalog_file(each->catalog) : (mh_span){0};
        if (file.size && file.size <= room) {
            room -= file.size;
            mh_message_put_text(message, each->code, sizeof each->code);
            mh_message_put_array(message, file.data, file.size, 1);
        }
    }
    mh_message_put_text(message, NULL, 0);
}

void mh_words_take(mh_reader *reader, mh_loaded_plugin *plugin) {
    for (const char *code = mh_message_take_text(reader); code;
         code = mh_message_take_text(reader)) {
        mh_span file;
        file.data = mh_message_take_array(reader, 1, &file.size);
        if (!mh_domain_add(&plugin->domain, code, file, NULL)) {
            *reader = (mh_reader){.failed = true};
        }
    }
}

const char *mh_words_translate(const mh_host *host, uint32_t seat, const char *english,
                               const char *plural, uint64_t count) {
    if (!host || !mh_text_is_valid(english, MH_MAX_MESSAGE_TEXT_BYTES) ||
        (plural && !mh_text_is_valid(plural, MH_MAX_MESSAGE_TEXT_BYTES))) {
        return NULL;
    }
    mh_loaded_plugin *plugin = mh_plugin_of(host);
    const mh_wall_services *wall = &plugin->owner->services;
    const mh_languages *languages = seat && wall->languages && mh_seat_is_open(plugin->owner, seat)
                                        ? wall->languages(wall->context, seat)
                                        : NULL;
    const char *text = mh_say_in(&plugin->domain, languages, (mh_message){english, plural, count});
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, count);
    return mh_lend(plugin->owner, mh_fill_in(text, (const char *[]){digits}, plural ? 1 : 0));
}
