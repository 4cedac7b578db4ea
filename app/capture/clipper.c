#include "capture/clipper.h"

#include "image/convert.h"
#include "pdf/merge.h"

bool mh_clip_make(mh_origin origin, const mh_clip_order *order, mh_bytes *file, mh_error *error) {
    origin.cancel_check = order->cancel_check;
    mh_bytes whole = {0};
    bool is_made =
        (origin.shared &&
         mh_origin_read_asset(origin, (mh_span){order->hash, sizeof order->hash}, &whole)) ||
        MH_FAIL(error, "the session lacks the file of an image");
    if (is_made) {
        is_made = order->page ? mh_pdf_crop(mh_bytes_span(&whole), order->page, order->part,
                                            order->cancel_check, file, error)
                              : mh_image_crop(mh_bytes_span(&whole), order->part, file, error);
    }
    MH_RELEASE(&whole);
    return is_made;
}
