#include "features/library/shelf.h"

#include "features/library/portrait.h"
#include "library/cache.h"
#include "platform/files.h"
#include "platform/folders.h"
#include "platform/system.h"

/* One errand reads so many sessions, or for so long. */
#define ERRAND_MS 100.0
enum {
    MOST_IN_AN_ERRAND = 100
};

typedef struct errand {
    mh_wall *wall;
    mh_listings listings; /* its own */
    char *png_path;       /* set if it is for the thumbnail of one */
    mh_portrait portrait;
} errand;

mh_listing *mh_shelf_find(const mh_shelf *shelf, uint64_t path_key) {
    MH_EACH (mh_listing, listing, &shelf->listings) {
        if (mh_path_key(listing->path) == path_key) {
            return listing;
        }
    }
    return NULL;
}

bool mh_shelf_is_on_wall(const mh_wall *wall, const mh_listing *listing) {
    return mh_string_equals(listing->path, mh_session_path(mh_wall_session(wall)));
}

static void save_news(mh_wall *wall) {
    if (mh_shelf_of(wall)->has_news) {
        mh_library_cache_save(mh_wall_home(wall), &mh_shelf_of(wall)->listings);
        mh_shelf_of(wall)->has_news = false;
    }
}

void mh_shelf_pause(mh_wall *wall) {
    mh_shelf *shelf = mh_shelf_of(wall);
    if (shelf->worker) {
        mh_worker_stop(shelf->worker);
        shelf->worker = NULL;
        shelf->is_busy = false;
    }
}

void mh_shelf_close(mh_wall *wall) {
    mh_shelf_pause(wall);
    save_news(wall);
    mh_listings_release(&mh_shelf_of(wall)->listings);
    mh_strings_release(&mh_shelf_of(wall)->wanted);
    mh_map_release(&mh_shelf_of(wall)->pictured, NULL);
}

static void add_sample(mh_listings *listings) {
    char *installation = mh_folder_installation();
    mh_listing sample;
    if (mh_listing_init(&sample, mh_path_join(installation, "share/manyhands/sample.mhs"))) {
        sample.is_sample = true;
        MH_PUSH(listings, sample);
    }
    free(installation);
}

void mh_shelf_refresh(mh_wall *wall) {
    mh_shelf *shelf = mh_shelf_of(wall);
    mh_shelf_close(wall);
    mh_library_admit(mh_wall_home(wall), mh_session_path(mh_wall_session(wall)));
    mh_library_list(mh_wall_home(wall), &shelf->listings);
    add_sample(&shelf->listings);
    MH_EACH (mh_listing, listing, &shelf->listings) {
        if (mh_shelf_is_on_wall(wall, listing)) {
            mh_listing_describe(listing, mh_wall_board(wall));
            listing->stamp = 0; /* the file may be behind the board, so no cache must match it */
        }
    }
    mh_listings_sort(&shelf->listings);
    shelf->version++;
}

static void release_errand(errand *job) {
    mh_portrait_release(&job->portrait);
    mh_listings_release(&job->listings);
    free(job->png_path);
    free(job);
}

static void run_saving(void *data) {
    errand *job = data;
    mh_portrait_save(&job->portrait, job->png_path);
    mh_portrait_release(&job->portrait);
}

static void finish_errand(void *data, bool wanted) {
    errand *job = data;
    mh_shelf *shelf = mh_shelf_of(job->wall);
    if (wanted && job->png_path) {
        mh_map_put(&shelf->pictured, mh_path_key(job->listings.items[0].path), shelf);
    }
    shelf->is_busy = false;
    release_errand(job);
}

static void run_reading(void *data) {
    errand *job = data;
    mh_time start = mh_clock_now();
    for (size_t i = 0; i < job->listings.count && (i == 0 || mh_clock_now() - start < ERRAND_MS);
         i++) {
        mh_board *board = mh_listing_read(&job->listings.items[i]);
        if (board && job->png_path) {
            job->portrait.board = board;
            mh_portrait_prepare(&job->portrait, job->listings.items[i].path);
        } else {
            mh_board_destroy(board);
        }
    }
}

static void take_in(mh_shelf *shelf, mh_listing *read) {
    MH_EACH (mh_listing, known, &shelf->listings) {
        if (read->is_read && known->stamp == read->stamp &&
            mh_string_equals(known->path, read->path)) {
            shelf->has_news |= !known->is_read && !known->is_sample;
            mh_listing old = *known;
            *known = *read;
            *read = old;
            return;
        }
    }
}

static void finish_reading(void *data, bool wanted) {
    errand *job = data;
    mh_shelf *shelf = mh_shelf_of(job->wall);
    if (wanted) {
        MH_EACH (mh_listing, read, &job->listings) {
            take_in(shelf, read);
        }
        mh_listings_sort(&shelf->listings);
        shelf->version++;
    }
    if (wanted && job->portrait.board) {
        mh_portrait_paint(&job->portrait, mh_wall_painter(job->wall));
        mh_worker_submit(shelf->worker, (mh_job){run_saving, finish_errand, job});
    } else {
        finish_errand(job, wanted);
    }
}

static void assign(errand *job, const mh_listing *listing) {
    mh_listing copy = *listing;
    copy.path = mh_string_copy(listing->path);
    copy.title = mh_string_copy(listing->title);
    copy.words = mh_string_copy(listing->words);
    copy.problem = NULL;
    copy.is_read = false;
    MH_PUSH(&job->listings, copy);
}

void mh_shelf_collect(mh_wall *wall) {
    if (mh_shelf_of(wall)->worker) {
        mh_worker_finish_ready(mh_shelf_of(wall)->worker);
    }
    mh_strings_release(&mh_shelf_of(wall)->wanted);
}

void mh_shelf_read_on(mh_wall *wall) {
    mh_shelf *shelf = mh_shelf_of(wall);
    if (shelf->is_busy) {
        return;
    }
    errand job = {.wall = wall};
    if (shelf->wanted.count) {
        assign(&job, mh_shelf_find(shelf, mh_path_key(shelf->wanted.items[0])));
        job.png_path = mh_library_thumbnail_path(mh_wall_home(wall), job.listings.items);
    }
    MH_EACH (const mh_listing, listing, &shelf->listings) {
        if (!job.png_path && !listing->is_read && job.listings.count < MOST_IN_AN_ERRAND) {
            assign(&job, listing);
        }
    }
    if (!job.listings.count) {
        save_news(wall);
        return;
    }
    shelf->worker = shelf->worker ? shelf->worker : mh_worker_start(mh_wall_wake, wall);
    shelf->is_busy = true;
    mh_worker_submit(shelf->worker,
                     (mh_job){run_reading, finish_reading, mh_duplicate(&job, sizeof job)});
}

void mh_shelf_illustrate(mh_wall *wall, const mh_listing *listing, mh_control *tile) {
    mh_shelf *shelf = mh_shelf_of(wall);
    if (mh_shelf_is_on_wall(wall, listing)) {
        mh_thumbnail live = mh_thumbnails_get(
            mh_wall_thumbnails(wall), mh_board_node(mh_wall_board(wall), mh_wall_page_id(wall)),
            MH_PORTRAIT_WIDTH, MH_PORTRAIT_HEIGHT);
        tile->picture =
            (mh_picture){live.target.texture, live.target.width, live.target.height, false};
        tile->picture_version = live.version;
        return;
    }
    char *png_path = mh_library_thumbnail_path(mh_wall_home(wall), listing);
    if (mh_file_stat(png_path).kind == MH_FILE_REGULAR) {
        tile->picture = mh_images_preview(wall, png_path, 0);
        tile->picture_version = listing->stamp;
    } else if (!listing->problem && !mh_map_get(&shelf->pictured, mh_path_key(listing->path))) {
        MH_PUSH(&shelf->wanted, mh_string_copy(listing->path));
    }
    free(png_path);
}
