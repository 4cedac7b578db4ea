#include "sync/object_state.h"

void mh_object_state_describe(const mh_node *node, uint32_t fixed_fields, mh_bytes *properties) {
    const uint32_t shown = MH_FIELDS_OF_PLUGINS & ~(uint32_t)MH_FIELD_GROUP;
    const mh_patch patch = {.fields = fixed_fields | shown | MH_FIELD_ORDER | MH_FIELD_REMOVED |
                                      (node->asset.size ? MH_FIELD_ASSET : 0),
                            .object = node->object,
                            .order = node->order,
                            .asset = node->asset};
    properties->count = 0;
    mh_patch_encode(&patch, properties);
}

static bool is_whole(double value, int precision) {
    return ldexp(value, precision) == floor(ldexp(value, precision));
}

void mh_object_state_encode_points(const mh_point *points, size_t count, mh_bytes *run) {
    const int finest = mh_points_precision_for(1e-9);
    int precision = mh_points_precision_for(MH_MAX_WIDTH);
    for (size_t i = 0; i < count; i++) {
        while (precision < finest && !(is_whole(points[i].position.x, precision) &&
                                       is_whole(points[i].position.y, precision))) {
            precision++;
        }
    }
    run->count = 0;
    if (count) {
        mh_points_encode(points, count, precision, 0, run);
    }
}

bool mh_object_state_points_equal(const mh_point *a, const mh_point *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (a[i].position.x != b[i].position.x || a[i].position.y != b[i].position.y ||
            a[i].pressure != b[i].pressure || a[i].time_ms != b[i].time_ms) {
            return false;
        }
    }
    return true;
}
