/* Overlays: drawings above the board that are no part of the session, such as previews, handles
 * and instruments. The host keeps each one's draw list and repaints what changes. An overlay with
 * touchable paths is a widget: contacts that land on them go to it instead of to a tool.
 *
 * The tags in brackets are explained in types.h. Each function returns MH_ERROR_INVALID for a
 * bad argument, MH_ERROR_NOT_FOUND for an overlay that is gone, and MH_ERROR_LIMIT past these
 * limits. */
#ifndef MANYHANDS_OVERLAY_H
#define MANYHANDS_OVERLAY_H

#include "tool.h"

#define MH_MAX_OVERLAYS 1024         /* for one plugin */
#define MH_MAX_OVERLAY_ITEMS 4096    /* paths, labels and guides in one overlay */
#define MH_MAX_OVERLAY_POINTS 262144 /* in one overlay */
#define MH_MAX_ACTIONS 12
#define MH_ACTION_BAR_PIXELS 62 /* about how far a bar from set_actions stands out */

/* mh_overlay.flags */
enum {
    /* Only its seat's own screen shows it: that guest's device, or for a seat at the wall, the wall
     * and no guest. It cannot be touched on any other, and nobody is shown where a guest touches
     * it. It waits for a guest who is away. To create it, the seat must be open. */
    MH_OVERLAY_PRIVATE = 1 << 0,
};

typedef struct mh_overlay {
    uint32_t size;
    uint32_t seat; /* whose undo list its contacts' steps join; 0: that of whoever touches it */
    mh_id page;    /* 0: it shows on every page */
    void *data;    /* passed back below */
    size_t state_size;
    void (*on_contact)(const mh_host *host, const mh_contact *contact, void *data);
    /* One of the buttons from set_actions was tapped. */
    void (*on_action)(const mh_host *host, uint32_t index, void *data);

    /* Since ABI 2. An earlier host ignores them, and shows the overlay to all. */
    uint32_t flags;
    /* The guest tapped one of the choices from `ask`. After a break the same may come again. */
    void (*on_answer)(const mh_host *host, uint32_t index, void *data);
} mh_overlay;

/* Each text is at most 256 bytes, and not empty. */
typedef struct mh_question {
    uint32_t size;
    uint32_t chosen; /* the choice that is marked, counted from 1; 0: none */
    const char *text;
    const char *const *choices;
    size_t count; /* from 1 to MH_MAX_ACTIONS */
} mh_question;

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

    /* An empty overlay above all others, until `destroy` or until the plugin stops.
     * [callback; copies description, keeps description->data] */
    mh_status (*create)(const mh_host *host, const mh_overlay *description, mh_handle *overlay);
    /* Contacts still on it get CANCEL before this returns, and no callback follows that. A widget
     * may destroy itself; the contact being handled then gets no more events and keeps its changes.
     * [callback] */
    mh_status (*destroy)(const mh_host *host, mh_handle overlay);
    /* Removes its paths, labels, images and guides. [callback] */
    mh_status (*clear)(const mh_host *host, mh_handle overlay);
    /* Sets how its coordinates map to the board's; at first they are the same.
     * [callback; copies transform] */
    mh_status (*place)(const mh_host *host, mh_handle overlay, const mh_transform *transform);

    /* Draws above what the overlay already holds. [callback; copies path] */
    mh_status (*add_path)(const mh_host *host, mh_handle overlay, const mh_path *path);
    /* Likewise. [callback; copies label] */
    mh_status (*add_label)(const mh_host *host, mh_handle overlay, const mh_label *label);
    /* An unseen straight edge. A contact of a tool with MH_TOOL_FOLLOWS_GUIDES that lands beside it
     * runs along it until it lifts. [callback] */
    mh_status (*add_guide)(const mh_host *host, mh_handle overlay, mh_vec2 from, mh_vec2 to);

    /* Shows a bar of buttons beside `near_to` (on the board), facing the overlay's seat. A count of
     * 0 hides it, and so does a later widget that covers the whole view.
     * [callback; copies actions] */
    mh_status (*set_actions)(const mh_host *host, mh_handle overlay, const mh_choice *actions,
                             size_t count, mh_rect near_to);

    /* Since ABI 2. For a tool that selects: this widget shows these objects as its seat's
     * selection, until it is destroyed or given none. Its bar then has the commands that suit them
     * too. Of a seat's several widgets, the one that was set last, or whose command was tapped,
     * counts. MH_ERROR_INVALID if it has no seat. [callback; copies objects] */
    mh_status (*set_selection)(const mh_host *host, mh_handle overlay, mh_id_list objects);

    /* Puts a question with large buttons on the device of the overlay's guest, on every page and in
     * place of its last; NULL takes it away. Of a guest's several, the frontmost shows. They can
     * answer while paused, and the host keeps no trace of an answer. One may come late, so give
     * another question another overlay. MH_ERROR_INVALID without `on_answer`, and MH_ERROR_REFUSED
     * unless the overlay is private to a guest. [callback; copies question] */
    mh_status (*ask)(const mh_host *host, mh_handle overlay, const mh_question *question);
} mh_overlay_api;

#endif
