/* Packed bytes: a CRC-32 of the rest, then one Zstandard frame. */
#ifndef MH_DB_PACKING_H
#define MH_DB_PACKING_H

#include "base/bytes.h"

#define MH_PACKED_CHECKSUM_SIZE 4

/* Only saves allocations; zero it first. */
typedef struct mh_packer {
    struct ZSTD_CCtx_s *packing;
    struct ZSTD_DCtx_s *unpacking;
} mh_packer;

void mh_packer_release(mh_packer *packer);

/* Both replace `out`. */
void mh_packer_pack(mh_packer *packer, mh_span plain, mh_bytes *out);
/* False if it is spoilt, or would come to more than `most` bytes. */
bool mh_packer_unpack(mh_packer *packer, mh_span packed, size_t most, mh_bytes *out);

/* These three serve any bytes that begin with such a checksum. */

/* Fills it in. */
void mh_packed_seal(mh_bytes *packed);
/* Whether the checksum holds, which is much quicker to learn than the content. */
bool mh_packed_is_whole(mh_span packed);
/* Puts right a single changed byte, which the checksum is enough to find. */
void mh_packed_mend(uint8_t *packed, size_t size);

#endif
