/* Overlays: drawings above the board that are no part of the session, such as previews, handles
 * and instruments. The host keeps each one's draw list and repaints what changes. An overlay with
 * touchable paths is a widget: contacts that land on them go to it instead of to a tool.
 *
 * Threads, lifetimes and failure are as in types.h. Each function returns MH_ERROR_INVALID for a
 * bad argument, MH_ERROR_NOT_FOUND for an overlay that is gone, and MH_ERROR_LIMIT past these
 * limits. */
#ifndef MANYHANDS_OVERLAY_H
#define MANYHANDS_OVERLAY_H

#include "tool.h"

#define MH_MAX_OVERLAYS 1024         /* for one plugin */
#define MH_MAX_OVERLAY_ITEMS 4096    /* paths, labels and guides in one overlay */
#define MH_MAX_OVERLAY_POINTS 262144 /* in one overlay */
#define MH_MAX_ACTIONS 12

typedef struct mh_overlay {
    uint32_t size;
    uint32_t seat; /* whose undo list its contacts' steps join; 0: that of whoever touches it */
    mh_id page;    /* 0: it shows on every page */
    void *data;    /* passed back below */
    size_t state_size;
    void (*on_contact)(const mh_host *host, const mh_contact *contact, void *data);
    /* One of the buttons from set_actions was tapped. */
    void (*on_action)(const mh_host *host, uint32_t index, void *data);
} mh_overlay;

enum {
    MH_PATH_CLOSED = 1 << 0,
    MH_PATH_DASHED = 1 << 1,
    MH_PATH_TOUCHABLE = 1 << 2, /* its inside and its line take contacts, even with no paint */
};

/* A line with round joins and ends; a single point is a disc `width` across. */
typedef struct mh_path {
    uint32_t size;
    uint32_t flags;
    const mh_vec2 *points;
    size_t count;
    mh_color color, fill;
    double width;
} mh_path;

/* A line of text or an icon (see tool.h), centred on `position`. */
typedef struct mh_label {
    uint32_t size;
    mh_color color;
    const char *text;
    const char *icon; /* used if `text` is NULL */
    mh_vec2 position;
    double height; /* the text's em, or the icon's side */
    double angle;
} mh_label;

typedef struct mh_overlay_api {
    uint32_t size;

    /* An empty overlay above all others, until `destroy` or until the plugin stops. */
    mh_status (*create)(const mh_host *host, const mh_overlay *description, mh_handle *overlay);
    /* Contacts still on it get CANCEL before this returns, and no callback follows that. A widget
     * may destroy itself; the contact being handled then gets no more events and keeps its changes.
     */
    mh_status (*destroy)(const mh_host *host, mh_handle overlay);
    /* Removes its paths, labels and guides. */
    mh_status (*clear)(const mh_host *host, mh_handle overlay);
    /* Sets how its coordinates map to the board's; at first they are the same. */
    mh_status (*place)(const mh_host *host, mh_handle overlay, const mh_transform *transform);

    /* Each draws above what the overlay already holds. */
    mh_status (*add_path)(const mh_host *host, mh_handle overlay, const mh_path *path);
    mh_status (*add_label)(const mh_host *host, mh_handle overlay, const mh_label *label);
    /* An unseen straight edge. A contact of a tool with MH_TOOL_FOLLOWS_GUIDES that lands beside it
     * runs along it until it lifts. */
    mh_status (*add_guide)(const mh_host *host, mh_handle overlay, mh_vec2 from, mh_vec2 to);

    /* Shows a bar of buttons beside `near_to` (on the board), facing the overlay's seat. A count of
     * 0 hides it, and so does a later widget that covers the whole view. */
    mh_status (*set_actions)(const mh_host *host, mh_handle overlay, const mh_choice *actions,
                             size_t count, mh_rect near_to);
} mh_overlay_api;

#endif
