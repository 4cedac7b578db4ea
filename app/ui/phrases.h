/* The interface's words, in the user's language. Main thread only. */
#ifndef MH_UI_PHRASES_H
#define MH_UI_PHRASES_H

#include "base/strings.h"

/* English that is marked with N_(), and translated later. */
typedef const char *mh_phrase;

#define N_(english) (english)
#define _(english) mh_say(english)

/* The translation, or else `phrase` itself. */
const char *mh_say(mh_phrase phrase);
/* With "{}" replaced, for free(). */
char *mh_say_with(mh_phrase phrase, const char *value);
char *mh_say_number(mh_phrase phrase, size_t number);
/* For plugins' labels. */
const char *mh_translate(const char *english);

/* Reads lines of "English = translation", in place of any before. NULL goes back to English. */
void mh_phrases_load(const char *text);

#endif
