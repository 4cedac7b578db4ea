/* The count, then each column for all operations, then the bodies. An operation mostly differs from
 * the one before as that did from its own, so a column packs to almost nothing. */
#include "db/bundle.h"

enum {
    ID,
    FORM,
    TIME,
    CLOCK_MS,
    CLOCK_COUNTER,
    AUTHOR,
    STEP,
    TARGET,
    BODY_SIZE,
    COLUMNS
};

/* FORM is the kind and these. */
enum {
    KIND_MASK = 3,
    NO_STEP = 4,
    STEP_IS_ITSELF = 8,
    TARGET_IS_ITSELF = 16,
    TARGET_IS_STEP = 32,
    FORMS = 64,
    COUNTER_BITS = 16,
    COUNTER_MASK = (1 << COUNTER_BITS) - 1,
};

/* Unsigned, so that any values wrap around and come back. */
typedef struct differences {
    uint64_t of[COLUMNS];
} differences;

static uint64_t counter_expected(uint64_t clock_ms, const mh_operation *before) {
    return clock_ms == before->clock >> COUNTER_BITS ? before->clock & COUNTER_MASK : 0;
}

static differences subtract(const mh_operation *it, const mh_operation *before) {
    unsigned step = !it->step ? NO_STEP : it->step == it->id ? STEP_IS_ITSELF : 0;
    unsigned target = it->target == it->id     ? TARGET_IS_ITSELF
                      : it->target == it->step ? TARGET_IS_STEP
                                               : 0;
    uint64_t elapsed = (uint64_t)it->time - (uint64_t)before->time;
    uint64_t clock_ms = it->clock >> COUNTER_BITS;
    return (differences){{
        [ID] = it->id - before->id,
        [FORM] = ((unsigned)it->kind & KIND_MASK) | step | target,
        [TIME] = elapsed,
        [CLOCK_MS] = clock_ms - (before->clock >> COUNTER_BITS) - elapsed,
        [CLOCK_COUNTER] = (it->clock & COUNTER_MASK) - counter_expected(clock_ms, before),
        [AUTHOR] = it->author - before->author,
        [STEP] = step ? 0 : it->step - before->step,
        [TARGET] = target ? 0 : it->target - before->target,
        [BODY_SIZE] = it->body.size,
    }};
}

static mh_operation add(const uint64_t *of, const mh_operation *before) {
    uint64_t form = of[FORM];
    uint64_t clock_ms = (before->clock >> COUNTER_BITS) + of[TIME] + of[CLOCK_MS];
    mh_id id = before->id + of[ID];
    mh_id step = form & NO_STEP ? 0 : form & STEP_IS_ITSELF ? id : before->step + of[STEP];
    return (mh_operation){
        .id = id,
        .clock =
            (clock_ms << COUNTER_BITS) + counter_expected(clock_ms, before) + of[CLOCK_COUNTER],
        .time = (int64_t)((uint64_t)before->time + of[TIME]),
        .author = before->author + of[AUTHOR],
        .step = step,
        .target = form & TARGET_IS_ITSELF ? id
                  : form & TARGET_IS_STEP ? step
                                          : before->target + of[TARGET],
        .kind = (mh_operation_kind)(form < FORMS ? form & KIND_MASK : 0),
    };
}

void mh_bundle_pack(mh_bundle *bundle, const mh_operation *operations, size_t count) {
    differences *rows = mh_reallocate(NULL, count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        rows[i] = subtract(&operations[i], i ? &operations[i - 1] : &(mh_operation){0});
    }
    mh_bytes *out = &bundle->plain;
    out->count = 0;
    mh_bytes_put_unsigned(out, count);
    for (size_t column = 0; column < COLUMNS; column++) {
        for (size_t i = 0; i < count; i++) {
            mh_bytes_put_signed(out, (int64_t)rows[i].of[column]);
        }
    }
    free(rows);
    for (size_t i = 0; i < count; i++) {
        mh_bytes_append(out, operations[i].body.data, operations[i].body.size);
    }
    mh_packer_pack(&bundle->packer, mh_bytes_span(out), &bundle->packed);
}

static bool follows(const mh_operation *it, const mh_operation *before) {
    return it->id > before->id && (!before->id || it->id >> 32 == before->id >> 32);
}

bool mh_bundle_unpack(mh_bundle *bundle, mh_span packed, size_t most) {
    bundle->operations.count = 0;
    most = most < MH_BUNDLE_MAX_SIZE ? most : MH_BUNDLE_MAX_SIZE;
    if (!mh_packer_unpack(&bundle->packer, packed, most, &bundle->plain)) {
        return false;
    }
    mh_reader in = {.rest = mh_bytes_span(&bundle->plain)};
    uint64_t count = mh_read_unsigned(&in);
    if (count == 0 || count > MH_BUNDLE_MAX_OPERATIONS || count > in.rest.size / COLUMNS) {
        return false;
    }
    differences *rows = mh_reallocate(NULL, (size_t)count, sizeof *rows);
    for (size_t column = 0; column < COLUMNS; column++) {
        for (size_t i = 0; i < count; i++) {
            rows[i].of[column] = (uint64_t)mh_read_signed(&in);
        }
    }
    mh_operation before = {0};
    bool sound = true;
    for (size_t i = 0; i < count; i++) {
        mh_operation operation = add(rows[i].of, &before);
        operation.body = mh_read_bytes(&in, rows[i].of[BODY_SIZE]);
        sound = sound && follows(&operation, &before);
        MH_PUSH(&bundle->operations, operation);
        before = operation;
    }
    free(rows);
    return sound && !in.failed && in.rest.size == 0;
}

void mh_bundle_release(mh_bundle *bundle) {
    MH_RELEASE(&bundle->operations);
    MH_RELEASE(&bundle->plain);
    MH_RELEASE(&bundle->packed);
    mh_packer_release(&bundle->packer);
}

size_t mh_count_creations(const mh_operation *operations, size_t count) {
    size_t creations = 0;
    for (size_t i = 0; i < count; i++) {
        creations += operations[i].kind == MH_OPERATION_CREATE;
    }
    return creations;
}
