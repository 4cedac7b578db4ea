#include "text/layout_cache.h"

#include "base/map.h"

#include <string.h>

typedef struct cache_entry {
    struct cache_entry *newer, *older;
    uint64_t key;
    char *text;
    mh_layout *layout;
    size_t bytes;
} cache_entry;

struct mh_layout_cache {
    mh_fonts *fonts;
    size_t budget, bytes;
    mh_map entries;
    cache_entry ring; /* its `older` is the newest entry, its `newer` the oldest */
};

mh_layout_cache *mh_layout_cache_create(mh_fonts *fonts, size_t budget) {
    mh_layout_cache *cache = MH_NEW(mh_layout_cache);
    cache->fonts = fonts;
    cache->budget = budget;
    cache->ring.newer = cache->ring.older = &cache->ring;
    return cache;
}

static void free_entry(void *value) {
    cache_entry *entry = value;
    mh_layout_destroy(entry->layout);
    free(entry->text);
    free(entry);
}

void mh_layout_cache_destroy(mh_layout_cache *cache) {
    if (cache) {
        mh_map_release(&cache->entries, free_entry);
        free(cache);
    }
}

static uint64_t bits_of(double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static uint64_t key_of(const char *text, size_t length, const mh_layout_style *style) {
    uint64_t key = mh_hash((uint64_t)style->weight << 8 | (uint64_t)style->align) ^
                   bits_of(style->line_height);
    key = mh_hash(mh_hash(key ^ bits_of(style->size)) ^ bits_of(style->wrap_width));
    for (size_t at = 0; at < length; at += sizeof key) {
        uint64_t word = 0;
        memcpy(&word, text + at, length - at < sizeof word ? length - at : sizeof word);
        key = mh_hash(key ^ word);
    }
    return key;
}

static bool matches(const cache_entry *entry, const char *text, const mh_layout_style *style) {
    const mh_layout_style *held = &entry->layout->style;
    return bits_of(held->size) == bits_of(style->size) &&
           bits_of(held->wrap_width) == bits_of(style->wrap_width) &&
           bits_of(held->line_height) == bits_of(style->line_height) &&
           held->weight == style->weight && held->align == style->align &&
           held->is_japanese == style->is_japanese && mh_string_equals(entry->text, text);
}

static void unlink_entry(cache_entry *entry) {
    entry->newer->older = entry->older;
    entry->older->newer = entry->newer;
}

static void link_as_newest(mh_layout_cache *cache, cache_entry *entry) {
    entry->newer = &cache->ring;
    entry->older = cache->ring.older;
    entry->older->newer = entry;
    cache->ring.older = entry;
}

static void trim(mh_layout_cache *cache) {
    cache_entry *oldest = cache->ring.newer;
    while (cache->bytes > cache->budget && cache->entries.count > MH_LAYOUTS_KEPT) {
        cache_entry *next = oldest->newer;
        unlink_entry(oldest);
        cache->bytes -= oldest->bytes;
        free_entry(mh_map_remove(&cache->entries, oldest->key));
        oldest = next;
    }
}

const mh_layout *mh_layout_cache_get(mh_layout_cache *cache, const char *text,
                                     const mh_layout_style *style) {
    size_t length = strlen(text);
    uint64_t key = key_of(text, length, style);
    /* Where two texts share a key, the later takes the next free one. */
    for (cache_entry *held; (held = mh_map_get(&cache->entries, key)) != NULL; key++) {
        if (matches(held, text, style)) {
            unlink_entry(held);
            link_as_newest(cache, held);
            return held->layout;
        }
    }
    mh_layout *layout = mh_layout_create(cache->fonts, text, style);
    cache_entry *entry = MH_NEW(cache_entry);
    *entry = (cache_entry){.key = key,
                           .text = mh_string_copy(text),
                           .layout = layout,
                           .bytes = sizeof *entry + sizeof *layout + length +
                                    layout->glyphs.capacity * sizeof(mh_glyph) +
                                    layout->lines.capacity * sizeof(mh_layout_line) +
                                    layout->cells.capacity * sizeof(mh_layout_cell)};
    mh_map_put(&cache->entries, key, entry);
    link_as_newest(cache, entry);
    cache->bytes += entry->bytes;
    trim(cache);
    return layout;
}

size_t mh_layout_cache_bytes(const mh_layout_cache *cache) {
    return cache->bytes;
}
