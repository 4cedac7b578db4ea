/* The file holds a checksum of the rest, and then a record for each listing that was read. */
#include "library/cache.h"

#include "base/map.h"
#include "platform/files.h"

#include <inttypes.h>
#include <string.h>

enum {
    FORMAT = 4,
    /* The bin names its files by the keys of paths, so this cannot change. */
    PATH_SEED = 1,
    MAX_CACHE_BYTES = 512 << 20
};

static uint64_t hash(mh_span bytes, uint64_t seed) {
    uint64_t sum = mh_hash(bytes.size + seed);
    for (size_t done = 0; done < bytes.size; done += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, bytes.data + done,
               bytes.size - done < sizeof word ? bytes.size - done : sizeof word);
        sum = mh_hash(sum ^ word);
    }
    return sum;
}

static uint64_t checksum(mh_span bytes) {
    return hash(bytes, FORMAT);
}

uint64_t mh_path_key(const char *path) {
    return hash(mh_span_of_text(path), PATH_SEED);
}

/* With the size, as a picture can reach a session after the operation that shows it. */
uint64_t mh_library_thumbnail_key(const mh_listing *listing) {
    return mh_hash(mh_hash(mh_path_key(listing->path)) + listing->size) ^ listing->digest;
}

char *mh_library_thumbnail_path(const char *home, const mh_listing *listing) {
    return mh_format("%s/library/cache/%016" PRIx64 ".png", home,
                     mh_library_thumbnail_key(listing));
}

static void replace(char **text, mh_span by) {
    free(*text);
    *text = mh_string_copy_part((const char *)by.data, by.size);
}

static void put_record(mh_bytes *out, const mh_listing *listing) {
    mh_bytes_put_unsigned(out, mh_path_key(listing->path));
    mh_bytes_put_unsigned(out, listing->is_read ? listing->stamp : 0);
    mh_bytes_put_unsigned(out, listing->size);
    mh_bytes_put_unsigned(out, listing->digest);
    mh_bytes_put_span(out, mh_span_of_text(listing->title));
    mh_bytes_put_span(out, mh_span_of_text(listing->words));
    mh_bytes_put_signed(out, listing->edited_ms);
    mh_bytes_put_signed(out, listing->duration_ms);
    mh_bytes_put_unsigned(out, listing->pages);
}

/* Returns whether its session is listed. */
static bool read_record(mh_reader *in, const mh_map *by_path) {
    mh_listing *listing = mh_map_get(by_path, mh_read_unsigned(in));
    uint64_t stamp = mh_read_unsigned(in);
    uint64_t size = mh_read_unsigned(in);
    uint64_t digest = mh_read_unsigned(in);
    mh_span title = mh_read_span(in);
    mh_span words = mh_read_span(in);
    int64_t edited_ms = mh_read_signed(in);
    int64_t duration_ms = mh_read_signed(in);
    uint64_t pages = mh_read_unsigned(in);
    if (listing && !in->failed && !listing->is_read && listing->size == size) {
        replace(&listing->title, title);
        replace(&listing->words, words);
        listing->digest = digest;
        listing->edited_ms = edited_ms;
        listing->duration_ms = duration_ms;
        listing->pages = (size_t)pages;
        listing->is_read = listing->stamp == stamp;
    }
    return listing != NULL;
}

void mh_library_cache_add(mh_library_cache *cache, const mh_listings *listings) {
    MH_EACH (const mh_listing, listing, listings) {
        /* A problem may pass, and a commit may become visible, without the files changing. */
        if (listing->digest && !listing->problem && !listing->has_journal) {
            put_record(&cache->records, listing);
        }
        MH_PUSH(&cache->thumbnails, mh_library_thumbnail_key(listing));
    }
}

bool mh_library_cache_apply(const mh_library_cache *cache, mh_listings *listings) {
    mh_map by_path = {0};
    MH_EACH (mh_listing, listing, listings) {
        mh_map_put(&by_path, mh_path_key(listing->path), listing);
    }
    bool all_are_listed = true;
    for (mh_reader in = {.rest = mh_bytes_span(&cache->records)}; in.rest.size;) {
        all_are_listed &= read_record(&in, &by_path);
    }
    mh_map_release(&by_path, NULL);
    return all_are_listed;
}

void mh_library_cache_release(mh_library_cache *cache) {
    MH_RELEASE(&cache->records);
    MH_RELEASE(&cache->thumbnails);
}

mh_library_cache mh_library_cache_read(const char *home) {
    char *path = mh_format("%s/library/cache/listings", home);
    mh_library_cache cache = {0};
    mh_bytes file = {0};
    if (mh_file_read(path, MAX_CACHE_BYTES, &file, NULL)) {
        mh_reader in = {.rest = mh_bytes_span(&file)};
        uint64_t sum = mh_read_unsigned(&in);
        if (sum == checksum(in.rest)) {
            mh_bytes_append(&cache.records, in.rest.data, in.rest.size);
        }
    }
    MH_RELEASE(&file);
    free(path);
    return cache;
}

static void sweep_thumbnails(const char *folder, const mh_library_cache *cache) {
    mh_map kept = {0};
    mh_strings paths = {0};
    MH_EACH (uint64_t, key, &cache->thumbnails) {
        mh_map_put(&kept, *key, key);
    }
    mh_folder_find(folder, ".png", &paths);
    MH_EACH (char *, path, &paths) {
        if (!mh_map_get(&kept, strtoull(mh_path_name(*path), NULL, 16))) {
            mh_file_remove(*path, NULL);
        }
    }
    mh_strings_release(&paths);
    mh_map_release(&kept, NULL);
}

void mh_library_cache_write(const char *home, const mh_library_cache *cache) {
    mh_bytes file = {0};
    mh_bytes_put_unsigned(&file, checksum(mh_bytes_span(&cache->records)));
    mh_bytes_append(&file, cache->records.items, cache->records.count);
    char *folder = mh_format("%s/library/cache", home);
    char *path = mh_path_join(folder, "listings");
    if (mh_folder_make(folder, NULL)) {
        mh_file_write(path, mh_bytes_span(&file), NULL);
        sweep_thumbnails(folder, cache);
    }
    free(path);
    free(folder);
    MH_RELEASE(&file);
}
