#include "features/find/search.h"

#include "platform/system.h"

/* How often the hits catch up with the board and with the PDF pages that have been read. */
#define LOOK_MS 150.0

uint64_t mh_hit_key(const mh_hit *hit) {
    return mh_hash(hit->passage->node->object.id) + hit->match.start;
}

size_t mh_search_index_of(const mh_search *search, uint64_t key) {
    for (size_t i = 0; i < search->hits.count; i++) {
        if (mh_hit_key(&search->hits.items[i]) == key) {
            return i;
        }
    }
    return SIZE_MAX;
}

mh_text_range mh_hit_range(mh_hit *hit) {
    if (!hit->range.end) {
        hit->range = mh_match_locate(hit->passage->text, hit->match);
    }
    return hit->range;
}

static void find_hits(mh_search *search) {
    search->hits.count = 0;
    search->has_more = false;
    MH_EACH (const mh_passage, passage, &search->passages.all) {
        for (mh_text_range match = {0};
             mh_match_next(passage->prepared, search->phrase, passage->pdf != NULL, &match);) {
            if (search->hits.count == MH_MAX_HITS) {
                search->has_more = true;
                return;
            }
            MH_PUSH(&search->hits, (mh_hit){.passage = passage, .match = match});
        }
    }
}

static void look_again(mh_wall *wall) {
    mh_search *search = mh_search_of(wall);
    bool has_current = search->current < search->hits.count;
    uint64_t key = has_current ? mh_hit_key(&search->hits.items[search->current]) : 0;
    mh_passages_gather(&search->passages, wall, &search->reader, search->with_private);
    find_hits(search);
    search->current = has_current ? mh_search_index_of(search, key) : SIZE_MAX;
    search->is_outdated = false;
    if (!search->reader.reading) {
        mh_pdf_reader_start(&search->reader, wall, &search->passages.unread);
        mh_pdf_reader_prefer(&search->reader, search->phrase);
    }
}

static void observe(void *context, const mh_change *change) {
    ((mh_search *)context)->is_outdated |= change->node->object.kind != MH_KIND_STROKE;
}

void mh_search_start(mh_wall *wall, uint32_t owner) {
    mh_search *search = mh_search_of(wall);
    const mh_node *page = mh_wall_page_node(wall);
    search->is_on = true;
    search->owner = owner;
    search->phrase = mh_string_copy("");
    /* As in leafing, a pupil's own page must not come before the class by accident. */
    search->with_private = page && page->object.style & MH_PAGE_PRIVATE;
    mh_board_observe(mh_wall_board(wall), observe, search);
    look_again(wall);
}

void mh_search_stop(mh_wall *wall) {
    mh_search *search = mh_search_of(wall);
    mh_board_stop_observing(mh_wall_board(wall), search);
    MH_RELEASE(&search->hits);
    mh_passages_release(&search->passages);
    mh_pdf_reader_stop(&search->reader);
    free(search->phrase);
    *search = (mh_search){.reader = search->reader};
}

bool mh_search_set_phrase(mh_wall *wall, const char *typed) {
    mh_search *search = mh_search_of(wall);
    char *phrase = mh_match_prepare(typed);
    bool is_new = !mh_string_equals(phrase, search->phrase);
    free(search->phrase);
    search->phrase = phrase;
    if (is_new) {
        search->current = SIZE_MAX;
        find_hits(search);
        mh_pdf_reader_prefer(&search->reader, phrase);
    }
    return is_new;
}

void mh_search_step(mh_wall *wall, int direction) {
    mh_search *search = mh_search_of(wall);
    size_t count = search->hits.count;
    if (!count) {
        return;
    }
    size_t from = search->current;
    if (from >= count) {
        size_t page = mh_board_page_index(mh_wall_board(wall), mh_wall_page_id(wall)) + 1;
        size_t before = 0;
        while (before < count && search->hits.items[before].passage->page_number < page) {
            before++;
        }
        from = direction > 0 ? before + count - 1 : before;
    }
    search->current = (from + count + (size_t)direction) % count;
}

void mh_search_update(mh_wall *wall) {
    mh_search *search = mh_search_of(wall);
    if (search->is_on && mh_clock_now() >= search->next_look) {
        search->is_outdated |= mh_pdf_reader_collect(&search->reader);
        if (search->is_outdated) {
            look_again(wall);
        }
        search->next_look = mh_clock_now() + LOOK_MS;
    }
}

mh_time mh_search_deadline(const mh_wall *wall) {
    const mh_search *search = mh_search_of(wall);
    return search->is_outdated || search->reader.reading ? search->next_look : HUGE_VAL;
}
