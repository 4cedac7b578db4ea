/* The header that a plugin includes (words.h is optional), and the one function that it exports. */
#ifndef MANYHANDS_PLUGIN_H
#define MANYHANDS_PLUGIN_H

#include "board.h"
#include "event.h"
#include "format.h"
#include "image.h"
#include "overlay.h"
#include "page.h"
#include "tool.h"
#include "wall.h"

/* Each plugin has its own. It stays at one address from before `start` until after `stop`. */
struct mh_host {
    uint32_t size;
    uint32_t abi; /* the host's version */
    void *state;  /* the plugin's: mh_plugin.state_size bytes, zeroed at first */
    const mh_board_api *board;
    const mh_overlay_api *overlay;
    const mh_wall_api *wall;

    /* Since ABI 2. */
    const mh_page_api *pages;
    const mh_image_api *images;
};

/* This and all that it points to must last as long as the library is loaded. */
typedef struct mh_plugin {
    uint32_t size;
    uint32_t abi;   /* the lowest version that it needs; a host with a lower one refuses it */
    const char *id; /* such as "org.example.stamp": a-z, 0-9, '-', '_' and '.', at most 64 */
    const char *name;
    const char *version;               /* such as "1.0.0" */
    const mh_tool *const *tools;       /* ends with NULL; may be NULL */
    const mh_command *const *commands; /* likewise */
    size_t state_size;

    /* Each may be NULL. Whatever a callback is passed is lent. */
    /* Before any other callback. Anything but MH_OK unloads the plugin without `stop`. */
    mh_status (*start)(const mh_host *host);
    /* Last, when every contact has ended. Join your threads here. The host then ends its steps,
     * timers and overlays. */
    void (*stop)(const mh_host *host);
    void (*on_event)(const mh_host *host, const mh_event *event);

    const mh_file_format *const *formats; /* ends with NULL; may be NULL */
} mh_plugin;

#ifdef __cplusplus
#define MH_LINKAGE extern "C"
#else
#define MH_LINKAGE
#endif

#ifdef _WIN32
#define MH_EXPORT MH_LINKAGE __declspec(dllexport)
#else
#define MH_EXPORT MH_LINKAGE __attribute__((visibility("default")))
#endif

/* Called after each loading. It must do nothing but return the description. */
MH_EXPORT const mh_plugin *manyhands_plugin(void);

#endif
