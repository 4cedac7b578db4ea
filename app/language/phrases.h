/* The interface's words, in the user's language. docs/translating.md says how to write them. Main
 * thread only. */
#ifndef MH_LANGUAGE_PHRASES_H
#define MH_LANGUAGE_PHRASES_H

#include "language/domain.h"

/* English that is marked with N_() or NC_(), and translated later. */
typedef const char *mh_phrase;

#define N_(english) (english)
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): gettext's name. */
#define _(english) mh_say(english)
/* The same with a context, for English that has two senses. Both arguments are literals. */
#define NC_(context, english) (context MH_CONTEXT_END english)
#define C_(context, english) mh_say(NC_(context, english))

/* The translation, or else the English. */
const char *mh_say(mh_phrase phrase);

/* These are for free(). This one has "{}" replaced. */
char *mh_say_with(mh_phrase phrase, const char *value);
/* For a number that counts nothing, as in "Page {}". */
char *mh_say_number(mh_phrase phrase, size_t number);
/* With "{1}" and "{2}" replaced. */
char *mh_say_with_two(mh_phrase phrase, const char *first, const char *second);
/* In the plural form for `count`, which replaces "{}". Both texts are unmarked literals. */
char *mh_say_count(const char *one, const char *many, size_t count);
/* Replaces "{}" or "{1}" with the first value, "{2}" with the second, and so on. */
char *mh_fill_in(const char *text, const char *const *values, size_t count);

/* For free(): the local date and time, to the minute. */
char *mh_say_date(int64_t utc_ms);
/* For free(). A person's name as it is shown: "Seat 2", "Guest" and "Wall" are stored in English.
 */
char *mh_say_name(const char *stored);

typedef struct mh_message {
    mh_phrase phrase;
    const char *plural; /* or NULL */
    uint64_t count;
} mh_message;

/* Looks in `domain`, which may be NULL, and then in the program's. With NULL for `languages` it is
 * for the wall: in its languages, and the user's own wording comes first. */
const char *mh_say_in(mh_domain *domain, const mh_languages *languages, mh_message message);

/* The same for a label on the wall. */
const char *mh_say_from(mh_domain *domain, const char *english);

/* The wall's, which are English until they are set. */
void mh_phrases_set_languages(const mh_languages *languages);
/* Has mh_say() and its kin speak these until it is called again; with NULL, the wall's. */
void mh_phrases_speak(const mh_languages *languages);
/* The first of them for which the program has a catalogue, or "en". NULL stands for the wall's. */
const char *mh_phrases_code(const mh_languages *languages);
/* The same for those that mh_say() speaks. */
const char *mh_phrases_spoken_code(void);
/* The program's own catalogues. */
mh_domain *mh_phrases_domain(void);

#endif
