/* The contents of the voice tables' rows. Each vouches for itself, so salvage needs nothing else of
 * its row. Private to db/. */
#ifndef MH_DB_VOICE_ROW_H
#define MH_DB_VOICE_ROW_H

#include "db/voice.h"

/* SQLite keeps the first 489 bytes of a row this long in a leaf page, and the rest in two overflow
 * pages of the row's own. It moves the leaf's part about and may leave copies behind, even with
 * secure_delete. So only padding lies there, and sound lies where deleting is sure to zero it. */
#define MH_VOICE_ROW_SIZE 8640
#define MH_VOICE_ROW_HEAD 512

/* Any more in one file are not read, since each is compared with all others. */
#define MH_VOICE_MAX_DELETIONS 20000

/* Replaces `out` by a row of the frames from `first` on, which are sorted and of one recording.
 * Returns how many it holds, at least one. */
size_t mh_voice_row_encode(const mh_voice *voice, size_t first, mh_bytes *out);
void mh_voice_row_encode_deletion(mh_voice_deletion deletion, mh_bytes *out);
/* Appends the frames or the deletion. False, with nothing added, if it is spoilt. */
bool mh_voice_row_decode(mh_span content, mh_voice *voice);

#endif
