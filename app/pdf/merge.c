#include "pdf/merge.h"

#include "pdf/helper.h"

#include <manyhands/format.h>

static bool add_sources(mh_pdf_helper *helper, mh_pdf_merge *merge, mh_error *error) {
    mh_bytes reply = {0};
    for (size_t source = 1; !merge->at_fault && source <= merge->source_count; source++) {
        mh_bytes file = {0};
        if (!merge->load(merge->context, source, &file)) {
            mh_error_set(error, "the session lacks the file of a PDF page");
            helper->failure = MH_PDF_DAMAGED;
            merge->at_fault = source;
        } else if (!mh_pdf_helper_ask(helper, MH_PDF_ADD_SOURCE, (mh_span){0}, mh_bytes_span(&file),
                                      &reply, error)) {
            merge->at_fault = source;
        }
        MH_RELEASE(&file);
    }
    MH_RELEASE(&reply);
    return !merge->at_fault;
}

mh_pdf_failure mh_pdf_merge_run(mh_pdf_merge *merge, mh_bytes *merged, mh_error *error) {
    mh_pdf_helper helper = {.cancel_check = merge->cancel_check};
    merge->at_fault = 0;
    if (mh_pdf_helper_start(&helper, error) && add_sources(&helper, merge, error)) {
        mh_bytes fields = {0};
        mh_bytes_put_unsigned(&fields, merge->placement_count);
        mh_bytes_append(&fields, merge->placements,
                        merge->placement_count * sizeof *merge->placements);
        mh_pdf_helper_ask(&helper, MH_PDF_MERGE, mh_bytes_span(&fields), merge->own, merged, error);
        merge->at_fault = helper.at_fault <= merge->source_count ? helper.at_fault : 0;
        MH_RELEASE(&fields);
    }
    mh_pdf_helper_stop(&helper);
    return helper.failure;
}

static bool is_always_wanted(void *context) {
    (void)context;
    return true;
}

static bool load_given(void *context, size_t source, mh_bytes *file) {
    const mh_span *given = context;
    mh_bytes_append(file, given->data, given->size);
    return source == 1;
}

bool mh_pdf_trim(mh_span file, const uint32_t *pages, size_t count, mh_bytes *trimmed,
                 mh_error *error) {
    mh_cancel_check check = {is_always_wanted, NULL};
    mh_pdf_failure failure = MH_PDF_NO_FAILURE;
    mh_pdf *pdf = mh_pdf_open(file, check, &failure, error);
    if (!pdf) {
        return failure == MH_PDF_DAMAGED;
    }
    size_t all = 0;
    const mh_vec2 *sizes = mh_pdf_pages(pdf, &all);
    mh_pdf_placement *places = mh_allocate(count, sizeof *places);
    for (size_t i = 0; i < count; i++) {
        mh_vec2 size = mh_scale(sizes[pages[i] <= all ? pages[i] - 1 : 0], 72 / MH_UNITS_PER_INCH);
        places[i] =
            (mh_pdf_placement){1, pages[i], (uint32_t)i + 1, 0, size, {0, 0, size.x, size.y}, 0};
    }
    mh_pdf_close(pdf);
    mh_pdf_merge merge = {.placements = places,
                          .placement_count = count,
                          .source_count = 1,
                          .load = load_given,
                          .context = &file,
                          .cancel_check = check};
    bool done = count >= all || !mh_pdf_merge_run(&merge, trimmed, error);
    free(places);
    return done;
}

bool mh_pdf_crop(mh_span file, uint32_t page, mh_rect part, mh_cancel_check check,
                 mh_bytes *cropped, mh_error *error) {
    mh_pdf *pdf = mh_pdf_open(file, check, NULL, error);
    if (!pdf) {
        return false;
    }
    size_t all = 0;
    const mh_vec2 *sizes = mh_pdf_pages(pdf, &all);
    mh_vec2 size = mh_scale(sizes[page <= all ? page - 1 : 0], 72 / MH_UNITS_PER_INCH);
    mh_pdf_close(pdf);
    mh_vec2 corner = mh_vec(-part.left * size.x, -part.top * size.y);
    mh_pdf_placement place = {
        .source = 1,
        .source_page = page,
        .page = 1,
        .sheet = {mh_rect_size(part).x * size.x, mh_rect_size(part).y * size.y},
        .area = mh_rect_between(corner, mh_add(corner, size))};
    mh_pdf_merge merge = {.placements = &place,
                          .placement_count = 1,
                          .source_count = 1,
                          .load = load_given,
                          .context = &file,
                          .cancel_check = check};
    return (page <= all || MH_FAIL(error, "the PDF has no page %u", page)) &&
           !mh_pdf_merge_run(&merge, cropped, error);
}
