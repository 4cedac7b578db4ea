/* A body is a list of fields: the field's number, then its value as a sized span. */
#include "board/patch.h"

#include "base/utf8.h"
#include "board/points.h"

#include <string.h>

typedef enum value_type {
    WORD,
    ID,
    REALS,
    TEXT,
    SPAN
} value_type;

typedef struct field {
    uint32_t bit;
    value_type type;
    size_t offset, size;
} field;

#define FIELD(bit, type, member)                                                                   \
    { bit, type, offsetof(mh_patch, member), sizeof(((mh_patch *)0)->member) }

static const field fields[] = {
    [0] = FIELD(MH_FIELD_PAGE, ID, object.page),
    [1] = FIELD(MH_FIELD_TRANSFORM, REALS, object.transform),
    [2] = FIELD(MH_FIELD_EXTENT, REALS, object.extent),
    [3] = FIELD(MH_FIELD_COLOR, WORD, object.color),
    [4] = FIELD(MH_FIELD_FILL, WORD, object.fill),
    [5] = FIELD(MH_FIELD_WIDTH, REALS, object.width),
    [6] = FIELD(MH_FIELD_THINNING, REALS, object.thinning),
    [7] = FIELD(MH_FIELD_TEXT_SIZE, REALS, object.text_size),
    [8] = FIELD(MH_FIELD_TEXT, TEXT, object.text),
    [9] = FIELD(MH_FIELD_VARIANT, WORD, object.variant),
    [10] = FIELD(MH_FIELD_STYLE, WORD, object.style),
    [11] = FIELD(MH_FIELD_LOCKED, WORD, object.locked),
    [12] = FIELD(MH_FIELD_LINE_HEIGHT, REALS, object.line_height),
    [13] = FIELD(MH_FIELD_GROUP, ID, object.group),
    [14] = FIELD(MH_FIELD_LINKS, SPAN, links),
    [15] = FIELD(MH_FIELD_RESTATED, WORD, restated),
    [16] = FIELD(MH_FIELD_REVEAL_STEP, WORD, reveal.step),
    [17] = FIELD(MH_FIELD_REVEALED, WORD, reveal.revealed),
    [20] = FIELD(MH_FIELD_KIND, WORD, object.kind),
    [21] = FIELD(MH_FIELD_SOURCE, ID, object.source),
    [22] = FIELD(MH_FIELD_POINTER, WORD, object.pointer),
    [23] = FIELD(MH_FIELD_ORDER, SPAN, order),
    [24] = FIELD(MH_FIELD_ASSET, SPAN, asset),
    [25] = FIELD(MH_FIELD_REMOVED, WORD, removed),
    [26] = FIELD(MH_FIELD_POINTS, SPAN, points),
    [27] = FIELD(MH_FIELD_DATA, SPAN, data),
    [28] = FIELD(MH_FIELD_RECEIPT, SPAN, receipt),
};

enum {
    MAX_PLUGIN_ID_BYTES = 65,
    MAX_LINE_HEIGHT = 100
};

static bool is_zero(const char *value, size_t size) {
    static const char zeros[sizeof(mh_transform)];
    return memcmp(value, zeros, size) == 0;
}

mh_patch mh_patch_of(const mh_object *object) {
    mh_patch patch = {.object = *object};
    for (size_t i = 0; i < MH_COUNT(fields); i++) {
        if (!is_zero((const char *)&patch + fields[i].offset, fields[i].size)) {
            patch.fields |= fields[i].bit;
        }
    }
    const mh_transform *t = &object->transform;
    if (t->x_axis.x == 1 && t->x_axis.y == 0 && t->y_axis.x == 0 && t->y_axis.y == 1 &&
        t->origin.x == 0 && t->origin.y == 0) {
        patch.fields &= ~(uint32_t)MH_FIELD_TRANSFORM;
    }
    if (object->text && !object->text[0]) {
        patch.fields &= ~(uint32_t)MH_FIELD_TEXT;
    }
    return patch;
}

bool mh_transform_is_valid(mh_transform transform) {
    return mh_position_is_valid(transform.origin) && mh_length(transform.x_axis) <= 1e6 &&
           mh_length(transform.y_axis) <= 1e6 && mh_magnification(transform) >= 1e-6;
}

static bool within(double value, double most) {
    return value >= 0 && value <= most;
}

static bool is_valid_text(const char *text) {
    size_t length = text ? strlen(text) : 0;
    return text && length <= MH_MAX_TEXT_BYTES && mh_utf8_is_valid(text, length);
}

static bool is_valid_field(const mh_patch *patch, uint32_t bit) {
    const mh_object *object = &patch->object;
    switch (bit) {
    case MH_FIELD_TRANSFORM:
        return mh_transform_is_valid(object->transform);
    case MH_FIELD_EXTENT:
        return mh_position_is_valid(object->extent);
    case MH_FIELD_WIDTH:
        return within(object->width, MH_MAX_WIDTH);
    case MH_FIELD_THINNING:
        return within(object->thinning, 1);
    case MH_FIELD_TEXT_SIZE:
        return within(object->text_size, MH_MAX_WIDTH);
    case MH_FIELD_LINE_HEIGHT:
        return within(object->line_height, MAX_LINE_HEIGHT);
    case MH_FIELD_TEXT:
        return is_valid_text(object->text);
    case MH_FIELD_POINTER:
        return object->pointer <= MH_POINTER_MOUSE;
    case MH_FIELD_ORDER:
        return patch->order.size > 0 && patch->order.size <= MH_MAX_ORDER_BYTES;
    case MH_FIELD_ASSET:
        return patch->asset.size == MH_ASSET_HASH_SIZE;
    case MH_FIELD_DATA:
        return patch->data.size > 0 &&
               patch->data.size <= MH_MAX_DATA_BYTES + MAX_PLUGIN_ID_BYTES &&
               memchr(patch->data.data, 0, patch->data.size);
    default:
        return true;
    }
}

bool mh_patch_is_valid(const mh_patch *patch) {
    for (uint32_t rest = patch->fields; rest; rest &= rest - 1) {
        if (!is_valid_field(patch, rest & ~(rest - 1))) {
            return false;
        }
    }
    return true;
}

static void encode_value(const field *of, const void *value, mh_bytes *out) {
    switch (of->type) {
    case WORD:
        mh_bytes_put_unsigned(out, *(const uint32_t *)value);
        break;
    case ID:
        mh_bytes_put_unsigned(out, *(const mh_id *)value);
        break;
    case REALS:
        for (size_t i = 0; i < of->size / sizeof(double); i++) {
            mh_bytes_put_double(out, ((const double *)value)[i]);
        }
        break;
    case TEXT: /* with its NUL, so that a decoded patch can point at it */
        mh_bytes_append(out, *(const char *const *)value, strlen(*(const char *const *)value) + 1);
        break;
    case SPAN:
        mh_bytes_append(out, ((const mh_span *)value)->data, ((const mh_span *)value)->size);
        break;
    }
}

void mh_patch_encode(const mh_patch *patch, mh_bytes *out) {
    mh_bytes value = {0};
    for (size_t number = 0; number < MH_COUNT(fields); number++) {
        if (patch->fields & fields[number].bit) {
            value.count = 0;
            encode_value(&fields[number], (const char *)patch + fields[number].offset, &value);
            mh_bytes_put_unsigned(out, number);
            mh_bytes_put_span(out, mh_bytes_span(&value));
        }
    }
    MH_RELEASE(&value);
}

static bool decode_value(const field *of, mh_span stored, void *value) {
    mh_reader in = {.rest = stored};
    switch (of->type) {
    case WORD:
        *(uint32_t *)value = (uint32_t)mh_read_unsigned(&in);
        break;
    case ID:
        *(mh_id *)value = mh_read_unsigned(&in);
        break;
    case REALS:
        for (size_t i = 0; i < of->size / sizeof(double); i++) {
            ((double *)value)[i] = mh_read_double(&in);
        }
        break;
    case TEXT:
        *(const char **)value = (const char *)stored.data;
        return stored.size > 0 && stored.data[stored.size - 1] == 0;
    case SPAN:
        *(mh_span *)value = stored;
        break;
    }
    return !in.failed;
}

bool mh_patch_decode(mh_span body, mh_patch *patch) {
    mh_reader in = {.rest = body};
    uint32_t named = 0;
    while (in.rest.size) {
        uint64_t number = mh_read_unsigned(&in);
        mh_span stored = mh_read_span(&in);
        if (in.failed) {
            return false;
        }
        if (number < MH_COUNT(fields) && fields[number].bit) {
            const field *of = &fields[number];
            if (!decode_value(of, stored, (char *)patch + of->offset)) {
                return false;
            }
            patch->fields |= of->bit;
            named |= of->bit;
        }
    }
    if ((named & (MH_FIELD_TRANSFORM | MH_FIELD_LINKS)) == MH_FIELD_TRANSFORM) {
        patch->fields &= ~(uint32_t)MH_FIELD_LINKS;
        patch->links = (mh_span){0};
    }
    return true;
}

uint32_t mh_patch_fields(mh_span body) {
    uint32_t named = 0;
    for (mh_reader in = {.rest = body}; in.rest.size; mh_read_span(&in)) {
        uint64_t number = mh_read_unsigned(&in);
        named |= number < MH_COUNT(fields) ? fields[number].bit : 0;
    }
    return named;
}

mh_span mh_patch_points(mh_span body) {
    mh_span run = {0};
    for (mh_reader in = {.rest = body}; in.rest.size;) {
        uint64_t number = mh_read_unsigned(&in);
        mh_span stored = mh_read_span(&in);
        run = number < MH_COUNT(fields) && fields[number].bit == MH_FIELD_POINTS ? stored : run;
    }
    return run;
}
