#include "take_home/drawing.h"

#include "formats/formats.h"

#include <string.h>

#define LONGEST_SIDE 2048.0
/* A small doodle must still be sharp on a phone. */
#define MAX_PIXELS_PER_UNIT 4.0

typedef MH_ARRAY(size_t) page_numbers;

typedef struct maker {
    mh_drawing *drawing;
    const mh_drawing_order *order;
    mh_formats formats;
} maker;

static bool is_wanted(void *context) {
    return !*((const maker *)context)->order->is_cancelled;
}

static bool goes_on(void *context, double share) {
    (void)share;
    return is_wanted(context);
}

/* `page` is as in mh_export_order. */
static bool make_file(maker *self, const char *name, size_t page, mh_bytes *file, mh_error *error) {
    const mh_file_format *format = mh_formats_writer(&self->formats, name);
    if (!format) {
        return MH_FAIL(error, "no plugin writes %s", name);
    }
    size_t room = MH_DRAWING_MAX_BYTES - mh_drawing_size(self->drawing);
    mh_report report = {.progress = goes_on, .context = self};
    bool made = room && mh_export_run(&(mh_export_order){.formats = &self->formats,
                                                         .format = format,
                                                         .session = self->order->session,
                                                         .memory = file,
                                                         .max_bytes = room,
                                                         .title = self->order->title,
                                                         .page = page,
                                                         .until_ms = INT64_MAX,
                                                         .longest_side = LONGEST_SIDE,
                                                         .max_scale = MAX_PIXELS_PER_UNIT,
                                                         .is_unattended = true,
                                                         .is_for_guests = true},
                                      &report);
    mh_strings_release(&report.warnings);
    if (!room || strstr(report.error.message, "comes to more than")) {
        return MH_FAIL(error, "its files come to more than %d MiB", MH_DRAWING_MAX_BYTES >> 20);
    }
    /* The limits count what is used, so no more may be held. */
    if (file->count) {
        file->items = mh_reallocate(file->items, file->count, 1);
        file->capacity = file->count;
    }
    return made || MH_FAIL(error, "%s", report.error.message);
}

/* Those that are not blank. */
static bool choose_pages(maker *self, page_numbers *chosen, mh_error *error) {
    const mh_drawing_order *order = self->order;
    mh_origin origin = order->session;
    origin.cancel_check = (mh_cancel_check){is_wanted, self};
    mh_board *board = mh_origin_read(origin, error);
    if (!board) {
        return false;
    }
    /* A file that lags behind may still show what was erased. */
    bool is_whole = mh_board_measure(board).operations >= order->operations;
    mh_nodes content = {0};
    for (size_t i = 0; i < mh_board_pages(board)->count; i++) {
        mh_id page = mh_board_pages(board)->items[i]->object.id;
        mh_board_list(board, page, &content);
        if (content.count) {
            size_t place = page == order->first_page ? 0 : chosen->count;
            MH_INSERT(chosen, place, i + 1);
        }
    }
    MH_RELEASE(&content);
    mh_board_destroy(board);
    return (is_whole || MH_FAIL(error, "the last of the board could not be saved")) &&
           (chosen->count || MH_FAIL(error, "the board is empty"));
}

bool mh_drawing_make(mh_drawing *drawing, const mh_drawing_order *order, mh_error *error) {
    *drawing = (mh_drawing){0};
    maker self = {.drawing = drawing, .order = order};
    self.formats.cancel_check = (mh_cancel_check){is_wanted, &self};
    page_numbers pages = {0};
    bool made = choose_pages(&self, &pages, error) &&
                mh_formats_load(&self.formats, &(mh_strings){0}, error) &&
                make_file(&self, "drawing.pdf", 0, &drawing->pdf, error);
    for (size_t i = 0; made && i < pages.count && i < MH_DRAWING_MAX_PICTURES; i++) {
        drawing->picture_count++;
        made = make_file(&self, "drawing.png", pages.items[i], &drawing->pictures[i], error);
    }
    drawing->has_more_pages = pages.count > drawing->picture_count;
    mh_formats_release(&self.formats);
    MH_RELEASE(&pages);
    if (!made) {
        mh_drawing_release(drawing);
    }
    return made;
}

size_t mh_drawing_size(const mh_drawing *drawing) {
    size_t size = drawing->pdf.count;
    for (size_t i = 0; i < drawing->picture_count; i++) {
        size += drawing->pictures[i].count;
    }
    return size;
}

void mh_drawing_release(mh_drawing *drawing) {
    MH_RELEASE(&drawing->pdf);
    for (size_t i = 0; i < drawing->picture_count; i++) {
        MH_RELEASE(&drawing->pictures[i]);
    }
    *drawing = (mh_drawing){0};
}
