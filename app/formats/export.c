/* From a session to a file. */
#include "board/presented.h"
#include "board/timeline.h"
#include "formats/format_job.h"
#include "formats/page_ranges.h"
#include "platform/system.h"

#include <string.h>

static bool put_in_draft(void *draft, mh_span bytes, mh_error *error) {
    return mh_draft_write(draft, bytes, error);
}

static bool rewrite_draft(void *draft, mh_span bytes, mh_error *error) {
    return mh_draft_rewind(draft, error) && mh_draft_write(draft, bytes, error);
}

static bool rewrite_memory(void *context, mh_span bytes, mh_error *error) {
    const mh_export_order *order = context;
    (void)bytes;
    return MH_FAIL(error, "%s can only be written to a file", order->format->label);
}

static bool put_in_memory(void *context, mh_span bytes, mh_error *error) {
    const mh_export_order *order = context;
    if (order->max_bytes && order->memory->count + bytes.size > order->max_bytes) {
        return MH_FAIL(error, "the file comes to more than %zu MiB", order->max_bytes >> 20);
    }
    mh_bytes_append(order->memory, bytes.data, bytes.size);
    return true;
}

bool mh_exporter_flush(mh_exporter *exporter) {
    mh_span waiting = mh_bytes_span(&exporter->unwritten);
    exporter->unwritten.count = 0;
    exporter->write_failed =
        exporter->write_failed ||
        !exporter->output.put(exporter->output.context, waiting, &exporter->format_job.cause);
    return !exporter->write_failed;
}

/* Later operations are not loaded at all. */
static mh_board *load_file(mh_origin origin, int64_t until_ms, mh_error *error) {
    char *absolute = mh_path_absolute(origin.path);
    mh_store *store = mh_store_open(absolute, MH_STORE_READ, error);
    mh_board *board = mh_board_create();
    if (!store || !mh_store_load(store, until_ms, board, error)) {
        mh_board_destroy(board);
        board = NULL;
    }
    mh_store_close(store);
    free(absolute);
    return board;
}

mh_board *mh_export_load(const mh_export_order *order, mh_report *report) {
    mh_format_job loading = {.report = report};
    mh_origin origin = order->session;
    origin.cancel_check = mh_format_job_cancel_check(&loading);
    return origin.shared
               ? mh_origin_read(origin, &report->error)
               : load_file(origin, order->is_stretch ? INT64_MAX : order->until_ms, &report->error);
}

char *mh_export_title(const mh_board *board, const char *session) {
    if (mh_board_title(board)[0]) {
        return mh_string_copy(mh_board_title(board));
    }
    const char *name = mh_path_name(session);
    return mh_string_copy_part(name, strlen(name) -
                                         (mh_string_has_ending(name, ".mhs") ? strlen(".mhs") : 0));
}

static bool is_chosen(const mh_export_order *order, size_t index, mh_id page) {
    if (order->page_ranges) {
        return mh_page_ranges_have(order->page_ranges, index + 1);
    }
    for (size_t i = 0; i < order->pages.count; i++) {
        if (order->pages.items[i] == page) {
            return true;
        }
    }
    return !order->pages.count && (!order->page || order->page == index + 1);
}

/* 0 leaves it to the format. */
static uint32_t choose_width(mh_exporter *self, mh_id first_page) {
    const mh_export_order *order = self->order;
    mh_page page = {.size = sizeof page};
    if (!(order->longest_side > 0 && order->format->flags & MH_FORMAT_ONE_PAGE) ||
        mh_export_table.page(&self->format_job.job, first_page, &page) != MH_OK) {
        return order->width;
    }
    mh_vec2 size = mh_rect_size(page.area);
    return (uint32_t)(size.x *
                      mh_min(order->max_scale, order->longest_side / mh_max(size.x, size.y)));
}

bool mh_export_takes_voice(const mh_export_order *order) {
    return order->format->flags & MH_FORMAT_VOICE && !order->without_voice && !order->is_for_guests;
}

static mh_export make_request(mh_exporter *self, const char *title, mh_id_list pages) {
    const mh_export_order *order = self->order;
    return (mh_export){.size = sizeof(mh_export),
                       .width = choose_width(self, pages.items[0]),
                       .title = title,
                       .pages = pages,
                       .paper = order->paper,
                       .from_ms = (double)order->from_ms,
                       .to_ms = order->until_ms == INT64_MAX ? HUGE_VAL : (double)order->until_ms,
                       .speed = order->speed > 0 ? order->speed : 1,
                       .flags = (order->keeps_silences ? MH_EXPORT_KEEP_SILENCES : 0U) |
                                (mh_export_takes_voice(order) ? MH_EXPORT_VOICE : 0U)};
}

static bool run_writer(mh_exporter *self, const mh_export_order *order) {
    const mh_id_list *pages = &self->numbered;
    size_t most = order->format->flags & MH_FORMAT_ONE_PAGE ? 1 : pages->count;
    mh_id *ids = mh_allocate(most, sizeof *ids);
    size_t count = 0;
    for (size_t i = 0; i < pages->count && count < most; i++) {
        ids[count] = pages->items[i];
        count += is_chosen(order, i, ids[count]) && mh_board_node(self->board, ids[count]);
    }
    size_t highest = order->page_ranges ? mh_page_ranges_highest(order->page_ranges) : order->page;
    if (count == 0 && order->is_stretch && highest <= pages->count) {
        free(ids);
        return MH_FAIL(&self->format_job.cause, "nothing happens on those pages in that stretch");
    }
    if (count == 0 || (order->page_ranges && highest > pages->count)) {
        free(ids);
        return MH_FAIL(&self->format_job.cause, "there is no page %zu; it has %zu%s",
                       highest ? highest : 1, pages->count,
                       order->until_ms == INT64_MAX || order->is_stretch ? "" : " at that moment");
    }
    self->pages = (mh_id_list){ids, count};
    if ((order->is_stretch || order->from_ms) &&
        !mh_export_narrow_to_stretch(self, highest || order->pages.count ? NULL : ids)) {
        free(ids);
        return false;
    }
    char *title = order->title ? mh_string_copy(order->title)
                               : mh_export_title(self->board, order->session.path);
    mh_export request = make_request(self, title, self->pages);
    mh_status status = order->format->write(&self->format_job.job, &request);
    bool done = status == MH_OK && mh_format_job_check(&self->format_job) == MH_OK &&
                mh_exporter_flush(self);
    if (done && !highest && !order->pages.count && most < pages->count) {
        MH_PUSH(&self->format_job.report->warnings,
                mh_format("%s holds one page, so this is page 1 of %zu; --page chooses another",
                          order->format->label, pages->count));
    }
    if (order->title_used) {
        *order->title_used = mh_string_copy(title);
    }
    free(title);
    free(ids);
    return done;
}

/* Its items are for free(). */
static mh_id_list list_pages(const mh_board *board) {
    const mh_nodes *pages = mh_board_pages(board);
    mh_id *ids = mh_allocate(pages->count + 1, sizeof *ids);
    for (size_t i = 0; i < pages->count; i++) {
        ids[i] = pages->items[i]->object.id;
    }
    return (mh_id_list){ids, pages->count};
}

/* Returns the pages as the order counts them. A stretch must not bring back one that was deleted
 * after it. */
static mh_id_list wind_back(mh_board *board, const mh_export_order *order) {
    mh_id_list present = list_pages(board);
    if (order->until_ms != INT64_MAX) {
        mh_timeline *timeline = mh_timeline_create(board);
        mh_timeline_seek(timeline, order->until_ms);
        mh_timeline_destroy(timeline);
    }
    if (order->is_stretch) {
        return present;
    }
    free((void *)present.items);
    return list_pages(board);
}

bool mh_export_board(mh_board *board, const mh_export_order *order, mh_export_output output,
                     mh_report *report) {
    mh_id_list numbered = wind_back(board, order);
    if (order->is_for_guests) {
        mh_board_hide_unrevealed(board);
    }
    mh_exporter self = {.format_job = mh_format_job_begin(report),
                        .origin = order->session,
                        .whole = board,
                        .board = board,
                        .numbered = numbered,
                        .order = order,
                        .output = output};
    self.format_job.job.out = &mh_export_table;
    self.origin.cancel_check = mh_format_job_cancel_check(&self.format_job);
    self.lightness =
        (mh_export_lightness){.origin = self.origin, .page_service = &self.page_service};
    self.page_service.cancel_check = mh_format_job_cancel_check(&self.format_job);
    self.underlays = mh_underlays_create(board, mh_export_lightness_of, &self.lightness);
    bool done = run_writer(&self, order);
    mh_export_release_pdfs(&self);
    mh_underlays_destroy(self.underlays);
    mh_export_lightness_release(&self.lightness);
    mh_attachments_release(&self.attachments);
    mh_mark_sink_release(&self.sink);
    mh_outline_release(&self.outline);
    mh_glyph_outline_release(&self.glyph);
    mh_map_release(&self.glyph_images, free);
    free(self.pixels.rgba);
    free((void *)numbered.items);
    MH_RELEASE(&self.unwritten);
    MH_RELEASE(&self.objects);
    MH_RELEASE(&self.points);
    MH_RELEASE(&self.sound);
    return mh_format_job_end(&self.format_job, done, "export", mh_path_name(order->session.path));
}

static bool export_to(mh_export_output output, const mh_export_order *order, mh_report *report) {
    if (order->formats->runs_in_children) {
        return mh_export_in_child(order, output, report);
    }
    mh_board *board = mh_export_load(order, report);
    bool done = board && mh_export_board(board, order, output, report);
    mh_board_destroy(board);
    return done;
}

bool mh_export_run(const mh_export_order *order, mh_report *report) {
    mh_error *error = &report->error;
    if (order->memory) {
        return export_to((mh_export_output){put_in_memory, rewrite_memory, (void *)order}, order,
                         report);
    }
    if (!mh_format_job_may_write(order->path, order->session.path, order->replace, error)) {
        return false;
    }
    mh_draft_remove_stale(order->path, mh_clock_utc_ms());
    mh_draft *draft = mh_draft_begin(order->path, error);
    bool done = draft &&
                export_to((mh_export_output){put_in_draft, rewrite_draft, draft}, order, report) &&
                mh_format_job_may_write(order->path, order->session.path, order->replace, error) &&
                mh_draft_publish(draft, error);
    mh_draft_close(draft);
    return done;
}
