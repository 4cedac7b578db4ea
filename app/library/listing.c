#include "library/listing.h"

#include "base/map.h"
#include "library/words.h"
#include "platform/files.h"
#include "platform/system.h"
#include "session/recent.h"
#include "session/session.h"
#include "text/folding.h"

#include <inttypes.h>
#include <string.h>

/* A log's clock outside these bounds, from 2000 to tomorrow, is no date. */
#define EARLIEST_DATE_MS INT64_C(946684800000)
#define DAY_MS INT64_C(86400000)

static char *finish_words(mh_bytes *words) {
    MH_PUSH(words, 0);
    return (char *)words->items;
}

bool mh_listing_init(mh_listing *listing, char *path) {
    mh_file_status file = mh_file_stat(path);
    if (file.kind != MH_FILE_REGULAR) {
        free(path);
        return false;
    }
    char *beside = mh_format("%s-wal", path);
    mh_file_status journal = mh_file_stat(beside);
    free(beside);
    uint64_t stamp = mh_hash(mh_hash(file.size) + (uint64_t)file.modified_ms);
    *listing = (mh_listing){.path = path,
                            .stamp = journal.size ? mh_hash(mh_hash(stamp + journal.size) +
                                                            (uint64_t)journal.modified_ms)
                                                  : stamp,
                            .size = file.size,
                            .modified_ms = file.modified_ms,
                            .has_journal = journal.size > 0,
                            .title = mh_title_or_name("", path),
                            .edited_ms = file.modified_ms};
    mh_bytes words = {0};
    mh_text_fold(listing->title, &words);
    listing->words = finish_words(&words);
    return true;
}

void mh_listing_release(mh_listing *listing) {
    free(listing->path);
    free(listing->title);
    free(listing->words);
    free(listing->problem);
}

void mh_listings_release(mh_listings *listings) {
    MH_EACH (mh_listing, listing, listings) {
        mh_listing_release(listing);
    }
    MH_RELEASE(listings);
}

void mh_listings_take_new(mh_listings *listings, mh_listings *found) {
    mh_map seen = {0};
    MH_EACH (const mh_listing, each, listings) {
        mh_map_put(&seen, mh_hash_bytes(0, each->path, strlen(each->path)), listings);
    }
    MH_EACH (mh_listing, each, found) {
        uint64_t key = mh_hash_bytes(0, each->path, strlen(each->path));
        if (mh_map_get(&seen, key)) {
            mh_listing_release(each);
        } else {
            mh_map_put(&seen, key, listings);
            MH_PUSH(listings, *each);
        }
    }
    mh_map_release(&seen, NULL);
    MH_RELEASE(found);
}

static int compare_listings(const void *first, const void *second) {
    const mh_listing *a = first;
    const mh_listing *b = second;
    if (a->is_sample != b->is_sample) {
        return a->is_sample ? 1 : -1;
    }
    if (a->edited_ms != b->edited_ms) {
        return a->edited_ms > b->edited_ms ? -1 : 1;
    }
    int order = strcmp(a->title, b->title);
    return order ? order : strcmp(a->path, b->path);
}

void mh_listings_sort(mh_listings *listings) {
    MH_SORT(listings, compare_listings);
}

static bool continues_session(const mh_operation *operation) {
    mh_patch patch = {0};
    return operation->kind == MH_OPERATION_CREATE && mh_patch_decode(operation->body, &patch) &&
           patch.object.kind == MH_KIND_TITLE && patch.object.style & MH_TITLE_CONTINUES;
}

/* Renaming a session or leafing through it is no work on it; neither is part of an undo step. */
static int64_t last_edit_ms(const mh_board *board) {
    uint64_t first = UINT64_MAX;
    uint64_t last = 0;
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_board_next_entry(board, &cursor));) {
        const mh_operation *operation = &entry->operation;
        first = operation->clock < first ? operation->clock : first;
        if (operation->clock > last &&
            (mh_author_is_someone(operation->author) || continues_session(operation))) {
            last = operation->clock;
        }
    }
    return (int64_t)((last ? last : first) >> 16);
}

static uint64_t digest_of(const mh_board *board) {
    uint64_t digest = 1;
    size_t cursor = 0;
    for (const mh_entry *entry; (entry = mh_board_next_entry(board, &cursor));) {
        digest += mh_hash(mh_hash(entry->operation.id) + entry->operation.clock);
    }
    return digest;
}

void mh_listing_describe(mh_listing *listing, const mh_board *board) {
    mh_board_totals totals = mh_board_measure(board);
    int64_t edited_ms = last_edit_ms(board);
    free(listing->title);
    free(listing->words);
    listing->title = mh_title_or_name(mh_board_title(board), listing->path);
    listing->words = mh_library_words(board, listing->title, listing->path);
    listing->duration_ms = totals.last_time - totals.first_time;
    listing->digest = digest_of(board);
    listing->pages = mh_board_pages(board)->count;
    listing->is_read = true;
    bool is_date = edited_ms > EARLIEST_DATE_MS && edited_ms < mh_clock_utc_ms() + DAY_MS;
    listing->edited_ms = is_date ? edited_ms : listing->modified_ms;
}

mh_board *mh_listing_read(mh_listing *listing) {
    mh_error error;
    mh_board *board = mh_session_read(listing->path, INT64_MAX, &error);
    free(listing->problem);
    listing->problem = board ? NULL : mh_string_copy(error.message);
    listing->is_read = true;
    if (board) {
        mh_listing_describe(listing, board);
    }
    return board;
}

void mh_search_split(const char *search, mh_strings *terms) {
    mh_bytes folded = {0};
    mh_text_fold(search, &folded);
    mh_strings_release(terms);
    for (const char *rest = finish_words(&folded); *(rest += strspn(rest, " "));) {
        size_t length = strcspn(rest, " ");
        MH_PUSH(terms, mh_string_copy_part(rest, length));
        rest += length;
    }
    MH_RELEASE(&folded);
}

bool mh_listing_matches(const mh_listing *listing, const mh_strings *terms) {
    MH_EACH (char *const, term, terms) {
        if (!strstr(listing->words, *term)) {
            return false;
        }
    }
    return true;
}

char *mh_spell_date(int64_t utc_ms) {
    return mh_format_local_time("%Y-%m-%d %H:%M", utc_ms);
}

char *mh_spell_duration(int64_t ms) {
    int64_t seconds = ms / 1000;
    int within_minute = (int)(seconds % 60);
    return seconds < 3600 ? mh_format("%d:%02d", (int)(seconds / 60), within_minute)
                          : mh_format("%" PRId64 ":%02d:%02d", seconds / 3600,
                                      (int)(seconds / 60 % 60), within_minute);
}
