#include "features/find/pdf_reader.h"

#include "features/find/matching.h"
#include "pdf/page_service.h"
#include "platform/thread.h"
#include "session/origin.h"

#include <string.h>

typedef struct wanted_page {
    uint8_t hash[MH_ASSET_HASH_SIZE];
    uint32_t number;
    char *words; /* those that were stored when it was imported, if any */
    bool is_prepared, is_likely, is_taken;
} wanted_page;

typedef struct mh_pdf_reading {
    mh_disk_job *job;
    bool has_ended;

    /* The job's. */
    mh_origin origin;
    MH_ARRAY(wanted_page) wanted;

    mh_monitor *monitor; /* guards the rest */
    char *new_phrase;
    MH_ARRAY(mh_read_page *) finished;
} mh_pdf_reading;

static uint64_t key_of(mh_span hash, uint32_t number) {
    return mh_picture_key(hash) + number;
}

const mh_read_page *mh_pdf_reader_page(const mh_pdf_reader *reader, const mh_node *image) {
    return mh_map_get(&reader->pages, key_of(image->asset, image->object.variant));
}

static void free_page(void *data) {
    mh_read_page *page = data;
    if (page) {
        mh_page_text_release(&page->content);
        free(page->prepared);
        free(page);
    }
}

static void free_reading(mh_pdf_reading *it) {
    MH_EACH (wanted_page, page, &it->wanted) {
        free(page->words);
    }
    MH_EACH (mh_read_page *, page, &it->finished) {
        free_page(*page);
    }
    MH_RELEASE(&it->wanted);
    MH_RELEASE(&it->finished);
    mh_origin_release(&it->origin);
    mh_monitor_destroy(it->monitor);
    free(it->new_phrase);
    free(it);
}

/* The stored words have no places and may be missing, so they only decide the order. */
static void follow_phrase(mh_pdf_reading *it) {
    mh_monitor_enter(it->monitor);
    char *phrase = it->new_phrase;
    it->new_phrase = NULL;
    mh_monitor_leave(it->monitor);
    if (!phrase) {
        return;
    }
    MH_EACH (wanted_page, page, &it->wanted) {
        if (!page->is_taken && !page->is_prepared) {
            char *prepared = mh_match_prepare(page->words);
            free(page->words);
            page->words = prepared;
            page->is_prepared = true;
        }
        page->is_likely =
            !page->is_taken && mh_match_next(page->words, phrase, true, &(mh_text_range){0});
    }
    free(phrase);
}

static wanted_page *take_next(mh_pdf_reading *it) {
    wanted_page *next = NULL;
    follow_phrase(it);
    MH_EACH (wanted_page, page, &it->wanted) {
        if (!page->is_taken && (!next || (page->is_likely && !next->is_likely))) {
            next = page;
        }
    }
    if (next) {
        next->is_taken = true;
    }
    return next;
}

static void run(void *data) {
    mh_pdf_reading *it = data;
    mh_cancel_check check = it->origin.cancel_check = mh_disk_job_cancel_check();
    mh_page_service service = {.cancel_check = check};
    for (const wanted_page *wanted; check.lasts(check.context) && (wanted = take_next(it));) {
        mh_stored_asset file = {it->origin, {wanted->hash, sizeof wanted->hash}};
        mh_page_request request = {.file = mh_picture_key(file.hash), .page = wanted->number};
        mh_read_page *page = MH_NEW(mh_read_page);
        page->key = key_of(file.hash, wanted->number);
        if (mh_page_service_read_text(
                &service, &request, (mh_pdf_loader){mh_stored_asset_read, &file}, &page->content)) {
            page->prepared = mh_match_prepare(page->content.text);
        }
        mh_monitor_enter(it->monitor);
        MH_PUSH(&it->finished, page);
        mh_monitor_leave(it->monitor);
    }
    mh_page_service_release(&service);
}

/* The reader frees it, unless it has let go of the job. */
static void finish(void *data, bool wanted) {
    (void)wanted;
    mh_pdf_reading *it = data;
    it->has_ended = true;
    if (!it->job) {
        free_reading(it);
    }
}

void mh_pdf_reader_start(mh_pdf_reader *reader, mh_wall *wall, const mh_nodes *images) {
    if (reader->reading || !images->count) {
        return;
    }
    mh_pdf_reading *it = reader->reading = MH_NEW(mh_pdf_reading);
    it->monitor = mh_monitor_create();
    it->origin = mh_origin_share(mh_origin_of(mh_wall_session(wall)));
    MH_EACH (const mh_node *const, image, images) {
        wanted_page page = {.number = (*image)->object.variant,
                            .words = mh_string_copy((*image)->object.text)};
        memcpy(page.hash, (*image)->asset.data, sizeof page.hash);
        MH_PUSH(&it->wanted, page);
    }
    it->job = mh_disk_job_start(wall, (mh_job){run, finish, it}, (mh_disk_job_options){0});
}

void mh_pdf_reader_prefer(mh_pdf_reader *reader, const char *phrase) {
    mh_pdf_reading *it = reader->reading;
    if (it) {
        mh_monitor_enter(it->monitor);
        free(it->new_phrase);
        it->new_phrase = mh_string_copy(phrase);
        mh_monitor_leave(it->monitor);
    }
}

bool mh_pdf_reader_collect(mh_pdf_reader *reader) {
    mh_pdf_reading *it = reader->reading;
    if (!it) {
        return false;
    }
    mh_monitor_enter(it->monitor);
    bool has_news = it->finished.count || it->has_ended;
    MH_EACH (mh_read_page *, page, &it->finished) {
        /* A page may be on the board twice. */
        if (mh_map_get(&reader->pages, (*page)->key)) {
            free_page(*page);
        } else {
            mh_map_put(&reader->pages, (*page)->key, *page);
        }
    }
    it->finished.count = 0;
    mh_monitor_leave(it->monitor);
    if (it->has_ended) {
        free_reading(it);
        reader->reading = NULL;
    }
    return has_news;
}

static void forget_failures(mh_pdf_reader *reader) {
    mh_map kept = {0};
    size_t cursor = 0;
    for (mh_read_page *page; (page = mh_map_next(&reader->pages, &cursor));) {
        if (page->content.text) {
            mh_map_put(&kept, page->key, page);
        } else {
            free_page(page);
        }
    }
    mh_map_release(&reader->pages, NULL);
    reader->pages = kept;
}

void mh_pdf_reader_stop(mh_pdf_reader *reader) {
    mh_pdf_reader_collect(reader);
    if (reader->reading) {
        mh_disk_job *job = reader->reading->job;
        reader->reading->job = NULL;
        reader->reading = NULL;
        mh_disk_job_cancel(job);
    }
    forget_failures(reader);
}

void mh_pdf_reader_release(mh_pdf_reader *reader) {
    mh_pdf_reader_stop(reader);
    mh_map_release(&reader->pages, free_page);
}
