#include "db/packing.h"

#include <zlib.h>
#include <zstd.h>

enum {
    CHECKSUM_SIZE = MH_PACKED_CHECKSUM_SIZE,
    LEVEL = 3,
    MAX_TO_MEND = 1 << 14,
};

void mh_packer_release(mh_packer *packer) {
    ZSTD_freeCCtx(packer->packing);
    ZSTD_freeDCtx(packer->unpacking);
    *packer = (mh_packer){0};
}

static uint32_t checksum_of(mh_span packed) {
    return (uint32_t)crc32_z(0, packed.data + CHECKSUM_SIZE, packed.size - CHECKSUM_SIZE);
}

void mh_packer_pack(mh_packer *packer, mh_span plain, mh_bytes *out) {
    packer->packing = packer->packing ? packer->packing : mh_or_abort(ZSTD_createCCtx());
    size_t room = ZSTD_compressBound(plain.size);
    MH_RESERVE(out, CHECKSUM_SIZE + room);
    size_t size = ZSTD_compressCCtx(packer->packing, out->items + CHECKSUM_SIZE, room, plain.data,
                                    plain.size, LEVEL);
    /* With that much room, it can only have lacked memory. */
    mh_or_abort(ZSTD_isError(size) ? NULL : out);
    out->count = CHECKSUM_SIZE + size;
    mh_packed_seal(out);
}

void mh_packed_seal(mh_bytes *packed) {
    uint32_t checksum = checksum_of(mh_bytes_span(packed));
    for (int i = 0; i < CHECKSUM_SIZE; i++) {
        packed->items[i] = (uint8_t)(checksum >> 8 * i);
    }
}

static uint32_t discrepancy_of(mh_span packed) {
    uint32_t stored = 0;
    for (int i = 0; i < CHECKSUM_SIZE; i++) {
        stored |= (uint32_t)packed.data[i] << 8 * i;
    }
    return stored ^ checksum_of(packed);
}

bool mh_packed_is_whole(mh_span packed) {
    return packed.size > CHECKSUM_SIZE && discrepancy_of(packed) == 0;
}

/* The discrepancy is the CRC of the error alone. Run backwards, it shrinks to that byte where the
 * byte lies. In much more than a page, chance would do the same too often. */
void mh_packed_mend(uint8_t *packed, size_t size) {
    const uint32_t polynomial = 0xEDB88320;
    uint32_t error =
        size > CHECKSUM_SIZE && size <= MAX_TO_MEND ? discrepancy_of((mh_span){packed, size}) : 0;
    for (int i = 0; error && i < CHECKSUM_SIZE; i++) {
        if (!(error & ~(0xFFU << 8 * i))) {
            packed[i] ^= (uint8_t)(error >> 8 * i);
            return;
        }
    }
    for (size_t at = size; error && at-- > CHECKSUM_SIZE;) {
        for (int bit = 0; bit < 8; bit++) {
            error = error >> 31 ? (error ^ polynomial) << 1 | 1 : error << 1;
        }
        if (error <= UINT8_MAX) {
            packed[at] ^= (uint8_t)error;
            return;
        }
    }
}

bool mh_packer_unpack(mh_packer *packer, mh_span packed, size_t most, mh_bytes *out) {
    out->count = 0;
    if (!mh_packed_is_whole(packed)) {
        return false;
    }
    mh_span frame = {packed.data + CHECKSUM_SIZE, packed.size - CHECKSUM_SIZE};
    unsigned long long size = ZSTD_getFrameContentSize(frame.data, frame.size);
    if (size >= ZSTD_CONTENTSIZE_ERROR || size > most) {
        return false;
    }
    packer->unpacking = packer->unpacking ? packer->unpacking : mh_or_abort(ZSTD_createDCtx());
    MH_RESERVE(out, (size_t)size);
    out->count = (size_t)size;
    return ZSTD_decompressDCtx(packer->unpacking, out->items, out->count, frame.data, frame.size) ==
           size;
}
