#include "board/links.h"

#include "board/patch.h"
#include "board/points.h"

static void put_vector(mh_bytes *out, mh_vec2 vector) {
    mh_bytes_put_double(out, vector.x);
    mh_bytes_put_double(out, vector.y);
}

static mh_vec2 read_vector(mh_reader *in) {
    double x = mh_read_double(in);
    return mh_vec(x, mh_read_double(in));
}

void mh_links_encode(const mh_links *links, mh_bytes *out) {
    if (!links->to[MH_LINK_PARENT] && !links->to[MH_LINK_START] && !links->to[MH_LINK_END]) {
        return;
    }
    mh_bytes_put_unsigned(out, links->to[MH_LINK_PARENT]);
    if (links->to[MH_LINK_PARENT]) {
        put_vector(out, links->base.x_axis);
        put_vector(out, links->base.y_axis);
        put_vector(out, links->base.origin);
    }
    for (size_t end = 0; end < 2; end++) {
        mh_bytes_put_unsigned(out, links->to[MH_LINK_START + end]);
        if (links->to[MH_LINK_START + end]) {
            put_vector(out, links->ends[end].aim);
            mh_bytes_put_double(out, links->ends[end].gap);
        }
    }
}

mh_links mh_links_decode(mh_span bytes) {
    mh_reader in = {.rest = bytes};
    mh_links links = {.to = {mh_read_unsigned(&in)}};
    bool is_sound = true;
    if (links.to[MH_LINK_PARENT]) {
        links.base.x_axis = read_vector(&in);
        links.base.y_axis = read_vector(&in);
        links.base.origin = read_vector(&in);
        is_sound = mh_transform_is_valid(links.base);
    }
    for (size_t end = 0; end < 2; end++) {
        mh_binding *binding = &links.ends[end];
        links.to[MH_LINK_START + end] = mh_read_unsigned(&in);
        if (links.to[MH_LINK_START + end]) {
            binding->aim = read_vector(&in);
            binding->gap = mh_read_double(&in);
            is_sound &=
                mh_position_is_valid(binding->aim) && fabs(binding->gap) <= MH_MAX_COORDINATE;
        }
    }
    return is_sound && !in.failed ? links : (mh_links){0};
}
