/* Plugins' words, in the language of whoever reads them. */
#ifndef MH_HOST_WORDS_H
#define MH_HOST_WORDS_H

#include "host/plugins.h"
#include "language/phrases.h"

/* One of its labels, for the wall. It lasts until the plugin is unloaded or the language changes.
 */
const char *mh_plugin_say(mh_loaded_plugin *plugin, const char *label);
/* The same for a guest. */
const char *mh_plugin_say_in(mh_loaded_plugin *plugin, const mh_languages *languages,
                             const char *label);

/* The rest is the host's own. */
/* Notes where the catalogues of a library in this process are. */
void mh_words_locate(mh_loaded_plugin *plugin);
/* A child sends them all, so that the wall reads nothing from the plugin's folder. */
void mh_words_put(mh_bytes *message, mh_loaded_plugin *plugin);
void mh_words_take(mh_reader *reader, mh_loaded_plugin *plugin);
/* In the wall's table. */
const char *mh_words_translate(const mh_host *host, uint32_t seat, const char *english,
                               const char *plural, uint64_t count);

#endif
