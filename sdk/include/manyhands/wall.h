/* The wall around the board: view, seats, time, typing, the selection, the clipboard, settings and
 * the log.
 *
 * The tags in brackets are explained in types.h. Each function that returns a status returns
 * MH_ERROR_INVALID for a bad argument and MH_ERROR_NOT_FOUND for a seat, step, object or timer that
 * is not there. */
#ifndef MANYHANDS_WALL_H
#define MANYHANDS_WALL_H

#include "seat.h"

#define MH_MAX_TIMERS 1024
#define MH_MAX_MESSAGE_TEXT_BYTES 4096

typedef struct mh_view {
    uint32_t size;
    mh_color paper;
    mh_id page;
    mh_rect visible;   /* the part of the board on screen */
    double pixel;      /* board units in one logical pixel */
    double millimetre; /* board units in one millimetre of glass */
} mh_view;

typedef struct mh_wall_api {
    uint32_t size;

    /* Writes a line to the wall's log under the plugin's id. Ignores NULL.
     * [callback; copies message] */
    void (*log)(const mh_host *host, const char *message);
    /* Session time: milliseconds since the session's first operation, counted while it is open.
     * [callback] */
    double (*now)(const mh_host *host);

    /* The caller's. Set view->size first. [callback] */
    mh_status (*view)(const mh_host *host, mh_view *view);
    /* The seat as its present tool sees it. Set seat->size first. [callback] */
    mh_status (*seat)(const mh_host *host, uint32_t number, mh_seat *seat);

    /* Calls `ring` once, after `delay_ms`, unless stop_timer comes first or the plugin stops. Start
     * another from `ring` to repeat. `timer` may be NULL. MH_ERROR_LIMIT past MH_MAX_TIMERS.
     * [callback; keeps data] */
    mh_status (*start_timer)(const mh_host *host, double delay_ms,
                             void (*ring)(const mh_host *host, void *data), void *data,
                             mh_handle *timer);
    /* [callback] */
    mh_status (*stop_timer)(const mh_host *host, mh_handle timer);

    /* Lets the step's seat type into a text or note, with the caret nearest to `caret` (on the
     * board). The typing joins the step, which stays open until it is over. A text that is left
     * empty is removed. MH_ERROR_REFUSED if the object is locked or another seat is typing in it.
     * [callback] */
    mh_status (*edit_text)(const mh_host *host, mh_handle step, mh_id object, mh_vec2 caret);

    /* Puts objects on the clipboard. [callback; copies objects] */
    mh_status (*copy)(const mh_host *host, mh_id_list objects);

    /* This plugin's line in the user's settings; NULL if unset. A key is at most 64 of a-z, 0-9 and
     * _, and a value at most 4096 bytes. [callback; copies key, lends the result] */
    const char *(*setting)(const mh_host *host, const char *key);
    /* MH_ERROR_REFUSED if the file cannot be written. [callback; copies key, value] */
    mh_status (*set_setting)(const mh_host *host, const char *key, const char *value);

    /* Since ABI 2. */

    /* Has a timer ring now, which is how a worker asks for a callback: start the timer with the
     * work, with the time limit as its delay, and ring it when the work is done. What the worker
     * wrote before is then there to be read. A timer that has rung or was stopped is passed over.
     * [any thread] */
    void (*ring_timer)(const mh_host *host, mh_handle timer);

    /* What the seat has selected and is still on the board, from back to front.
     * [callback; lends objects->items] */
    mh_status (*selection)(const mh_host *host, uint32_t seat, mh_id_list *objects);
    /* Selects these in its place, or nothing. The tool that selects then shows them.
     * MH_ERROR_REFUSED if a guest selects for another seat. [callback; copies objects] */
    mh_status (*select)(const mh_host *host, uint32_t seat, mh_id_list objects);

    /* The open seats, at the wall and on guests' devices, by rising number. A guest who may only
     * watch has none. One who comes back has the same number, which no other guest gets while the
     * plugin runs. [callback; lends seats->items] */
    mh_status (*seats)(const mh_host *host, mh_seat_list *seats);
    /* Empty if the person has given none, and NULL if the seat is not open.
     * [callback; lends the result] */
    const char *(*seat_name)(const mh_host *host, uint32_t seat);
    /* What that seat's screen shows. Set view->size first. MH_ERROR_NOT_FOUND also if that is no
     * page, or one that is hidden from the caller. [callback] */
    mh_status (*seat_view)(const mh_host *host, uint32_t seat, mh_view *view);

    /* `english` in the language of that seat's screen, or with 0 the wall's. With a `plural`, it is
     * the form for `count`, which also replaces "{}". NULL for a text that is not UTF-8 or is over
     * MH_MAX_MESSAGE_TEXT_BYTES. words.h has easier ways to call it.
     * [callback; copies english, plural, lends the result] */
    const char *(*translate)(const mh_host *host, uint32_t seat, const char *english,
                             const char *plural, uint64_t count);

    /* Where the centre of a new widget should go, that would cover `wanted` on the board: the
     * nearest place on the seat's screen that is clear of the palettes and of all plugins' widgets
     * and their bars, or else the one that covers least of them. [callback] */
    mh_status (*find_place)(const mh_host *host, uint32_t seat, mh_rect wanted, mh_vec2 *center);
} mh_wall_api;

#endif
