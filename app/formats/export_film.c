/* The film as a format. It is the program's own and no plugin, since it winds the board to and fro
 * and goes back in its file. */
#include "film/film.h"
#include "formats/format_job.h"
#include "language/phrases.h"

static bool append(void *context, mh_span bytes) {
    mh_transfer *job = context;
    return job->out->write(job, bytes.data, bytes.size) == MH_OK;
}

static bool rewrite_start(void *context, mh_span bytes) {
    mh_exporter *self = context;
    return mh_exporter_flush(self) &&
           self->output.rewrite_start(self->output.context, bytes, &self->format_job.cause);
}

static char *name_page(mh_transfer *job, mh_id page) {
    const mh_exporter *self = (mh_exporter *)job;
    size_t index = 0;
    while (index < self->numbered.count && self->numbered.items[index] != page) {
        index++;
    }
    char *number = mh_format("%zu", index + 1);
    char *name = mh_fill_in(self->order->page_name ? self->order->page_name : "Page {}",
                            (const char *[]){number}, 1);
    free(number);
    return name;
}

static mh_status write_film(mh_transfer *job, const mh_export *request) {
    mh_exporter *self = (mh_exporter *)job;
    if (self->order->is_for_guests) {
        return job->fail(job, NULL, "a film shows the history, which guests do not get");
    }
    mh_film_source source = {.job = job,
                             .board = self->whole,
                             .underlays = self->underlays,
                             .origin = self->origin,
                             .name_page = name_page,
                             .draw_pdf_page = mh_export_draw_pdf_part};
    return mh_film_write(&source, request, (mh_webm_output){append, rewrite_start, self},
                         &self->format_job.report->holds_voice);
}

void mh_formats_add_film(mh_formats *formats) {
    static const mh_file_format webm = {
        .size = sizeof webm,
        .flags = MH_FORMAT_HISTORY | MH_FORMAT_SPEED | MH_FORMAT_VOICE,
        .id = "webm",
        .label = N_("Film (WebM)"),
        .endings = "webm",
        .icon = "M3.5 5h17v14h-17zM7.5 5v14M16.5 5v14M3.5 9.7h4M3.5 14.3h4M16.5 9.7h4M16.5 14.3h4",
        .rank = 5,
        .write = write_film,
    };
    static const mh_file_format *const all[] = {&webm, NULL};
    static const mh_plugin film = {.size = sizeof film,
                                   .abi = MH_ABI_VERSION,
                                   .id = "film",
                                   .name = "Film",
                                   .version = "1",
                                   .formats = all};
    mh_formats_add_own(formats, "(film)", &film);
}
