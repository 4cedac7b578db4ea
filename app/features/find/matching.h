/* Finding a phrase in a text, whatever its case, accents, line breaks and hyphenation. Any thread.
 */
#ifndef MH_FEATURES_FIND_MATCHING_H
#define MH_FEATURES_FIND_MATCHING_H

#include "base/bytes.h"

/* Byte offsets. */
typedef struct mh_text_range {
    size_t start, end;
} mh_text_range;

/* A text or a phrase in the form in which they are compared, for free(). */
char *mh_match_prepare(const char *text);
/* Both are prepared. Looks from the end of `match` on, and sets it. */
bool mh_match_next(const char *text, const char *phrase, bool is_of_pdf, mh_text_range *match);
/* Where a match lies in the text from which its own was prepared. */
mh_text_range mh_match_locate(const char *original, mh_text_range match);

#endif
