/* Notices: a line or two on the wall that go by themselves. A warning also goes to the log. */
#ifndef MH_WALL_NOTICES_H
#define MH_WALL_NOTICES_H

#include "language/phrases.h"
#include "ui/sheet.h"
#include "wall/wall.h"

typedef struct mh_notice_button {
    const char *name; /* NULL: there is none */
    const char *icon;
    mh_phrase label;
    mh_action action;
} mh_notice_button;

void mh_notice(mh_wall *wall, const char *text);
/* Yields its id, never 0, for withdrawing it once it is no longer true. */
uint64_t mh_warn(mh_wall *wall, const char *text);
void mh_notice_withdraw(mh_wall *wall, uint64_t id);
/* The same, of a phrase with `value` in it. */
void mh_notice_with(mh_wall *wall, mh_phrase phrase, const char *value);
uint64_t mh_warn_with(mh_wall *wall, mh_phrase phrase, const char *value);
/* No warning, but it stays for two minutes, as it asks for something to be done. */
void mh_notice_advice(mh_wall *wall, const char *text, mh_notice_button button);
/* Puts a sheet where notices go: at the bottom left, or as near as the other sheets allow. */
void mh_notice_place(mh_wall *wall, mh_sheet *sheet);
/* Withdraws all but the lasting ones. */
void mh_notices_clear(mh_wall *wall);

#endif
