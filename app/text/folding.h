/* Text as a search compares it: in small letters and without accents. Any thread. */
#ifndef MH_TEXT_FOLDING_H
#define MH_TEXT_FOLDING_H

#include "base/bytes.h"

/* Appends no NUL. Each control character becomes a space. */
void mh_text_fold(const char *text, mh_bytes *folded);
void mh_character_fold(uint32_t character, mh_bytes *folded);
/* Here accents count. */
bool mh_text_equals_in_any_case(const char *a, const char *b);

#endif
