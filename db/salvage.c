/* SQLite finds rows by walking down from a table's root, so one bad page hides all below it. This
 * looks at every page on its own. The layout is that of SQLite's "Database File Format". */
#include "db/salvage.h"

#include "base/map.h"
#include "db/bundle.h"
#include "db/schema.h"
#include "db/voice_row.h"

#include <string.h>

enum {
    FILE_HEADER = 100,
    USUAL_PAGE = 4096,
    WAL_HEADER = 32,
    FRAME_HEADER = 24,
    LEAF_HEADER = 8,
    INDEX_BRANCH = 2,
    TABLE_BRANCH = 5,
    INDEX_LEAF = 10,
    TABLE_LEAF = 13,
    LOG_COLUMNS = 6,
    VOICE_COLUMNS = 4,
    /* A session starts with a page for its schema, and one for each table and index. */
    LOG_ROOT = 2,
    FIRST_PAGES = 6,
    FIRST_BLOB_TYPE = 12,
};

typedef struct page {
    uint32_t number;
    const uint8_t *bytes;
    bool made_sense;
} page;

typedef struct wreck {
    size_t page_size;
    size_t claimed_pages;
    mh_map pages;  /* by number */
    size_t budget; /* rows cannot hold more bytes than the file does */
    int64_t weight;
    mh_bytes row;
    mh_bundle bundle;
    mh_board *board;
    mh_batch *found;
} wreck;

static uint32_t big_endian(const uint8_t *bytes, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

static uint64_t take_varint(mh_reader *in) {
    uint64_t value = 0;
    for (int i = 0; i < 9; i++) {
        mh_span next = mh_read_bytes(in, 1);
        uint8_t byte = next.size ? next.data[0] : 0;
        value = i < 8 ? value << 7 | (byte & 0x7FU) : value << 8 | byte;
        if (!(byte & 0x80)) {
            break;
        }
    }
    return value;
}

static void keep_page(wreck *self, uint32_t number, const uint8_t *bytes) {
    free(mh_map_remove(&self->pages, number));
    mh_map_put(&self->pages, number, mh_duplicate(&(page){number, bytes, false}, sizeof(page)));
}

static void add_to_checksum(uint32_t sums[2], const uint8_t *bytes, size_t size, bool is_big) {
    for (size_t i = 0; i < size / 4; i++, bytes += 4) {
        const uint8_t turned[] = {bytes[3], bytes[2], bytes[1], bytes[0]};
        sums[i % 2] += big_endian(is_big ? bytes : turned, 4) + sums[1 - i % 2];
    }
}

/* Each frame's checksum starts from the one stored before it, so frames after a bad one count. */
static void lay_wal_over(wreck *self, mh_span wal) {
    size_t stride = FRAME_HEADER + self->page_size;
    for (size_t at = WAL_HEADER, sums_at = 24; at + stride <= wal.size; at += stride) {
        const uint8_t *frame = wal.data + at;
        uint32_t sums[] = {big_endian(wal.data + sums_at, 4),
                           big_endian(wal.data + sums_at + 4, 4)};
        add_to_checksum(sums, frame, 8, wal.data[3] & 1);
        add_to_checksum(sums, frame + FRAME_HEADER, self->page_size, wal.data[3] & 1);
        if (memcmp(frame + 8, wal.data + 16, 8) == 0 && sums[0] == big_endian(frame + 16, 4) &&
            sums[1] == big_endian(frame + 20, 4)) {
            keep_page(self, big_endian(frame, 4), frame + FRAME_HEADER);
            size_t after_commit = big_endian(frame + 4, 4);
            self->claimed_pages = after_commit ? after_commit : self->claimed_pages;
        }
        sums_at = at + 16;
    }
}

static void list_pages(wreck *self, mh_span file, mh_span wal) {
    bool has_header = file.size >= FILE_HEADER && memcmp(file.data, "SQLite", 6) == 0;
    size_t size = has_header ? big_endian(file.data + 16, 2) : 0;
    size = size == 1 ? 65536 : size;
    self->page_size = size >= 512 && (size & (size - 1)) == 0 ? size : USUAL_PAGE;
    self->claimed_pages = has_header ? big_endian(file.data + 28, 4) : 0;
    for (size_t i = 0; i < file.size / self->page_size; i++) {
        keep_page(self, (uint32_t)i + 1, file.data + i * self->page_size);
    }
    lay_wal_over(self, wal);
}

/* Gathers a row from its cell and its chain of overflow pages. */
static bool gather_row(wreck *self, mh_reader *cell, size_t size) {
    size_t most = self->page_size - 35;
    size_t least = (self->page_size - 12) * 32 / 255 - 23;
    size_t local = size <= most ? size : least + (size - least) % (self->page_size - 4);
    mh_span part = mh_read_bytes(cell, local <= most ? local : least);
    mh_span link = mh_read_bytes(cell, size <= most ? 0 : 4);
    self->row.count = 0;
    mh_bytes_append(&self->row, part.data, part.size);
    while (!cell->failed && self->row.count < size) {
        page *next = mh_map_get(&self->pages, big_endian(link.data, link.size));
        if (!next) {
            break;
        }
        size_t left = size - self->row.count;
        mh_bytes_append(&self->row, next->bytes + 4,
                        left < self->page_size - 4 ? left : self->page_size - 4);
        link = (mh_span){next->bytes, 4};
        next->made_sense = true;
    }
    self->budget -= self->row.count;
    return !cell->failed && self->row.count == size;
}

/* Returns the number of columns; 0 if the row is malformed or has too many. */
static size_t split_row(mh_span row, mh_span columns[LOG_COLUMNS]) {
    static const uint8_t sizes[FIRST_BLOB_TYPE] = {0, 1, 2, 3, 4, 6, 8, 8};
    mh_reader values = {.rest = row};
    mh_reader types = values;
    types.rest = mh_read_bytes(&values, take_varint(&types));
    take_varint(&types);
    size_t count = 0;
    for (; types.rest.size && count < LOG_COLUMNS; count++) {
        uint64_t type = take_varint(&types);
        columns[count] = mh_read_bytes(
            &values, type < FIRST_BLOB_TYPE ? sizes[type] : (type - FIRST_BLOB_TYPE) / 2);
    }
    return types.failed || values.failed || types.rest.size || values.rest.size ? 0 : count;
}

/* A bundle vouches for itself, so the rest of its row may be spoilt. It lies in self->row. */
static bool keep_operations(wreck *self, mh_span packed) {
    mh_bundle *bundle = &self->bundle;
    mh_packed_mend((uint8_t *)packed.data, packed.size);
    bool sound = self->weight < MH_STORE_MAX_WEIGHT &&
                 mh_bundle_unpack(bundle, packed, (size_t)(MH_STORE_MAX_WEIGHT - self->weight));
    size_t count = sound ? bundle->operations.count : 0;
    self->weight +=
        mh_store_weigh((int64_t)count, (int64_t)mh_count_creations(bundle->operations.items, count),
                       (int64_t)bundle->plain.count);
    for (size_t i = 0; i < count && self->weight <= MH_STORE_MAX_WEIGHT; i++) {
        mh_board_apply(self->board, &bundle->operations.items[i]);
    }
    return sound && self->weight <= MH_STORE_MAX_WEIGHT;
}

static bool read_cell(wreck *self, mh_reader cell) {
    uint64_t size = take_varint(&cell);
    take_varint(&cell); /* the row's id */
    mh_span columns[LOG_COLUMNS];
    size_t count = size <= self->budget && gather_row(self, &cell, (size_t)size)
                       ? split_row(mh_bytes_span(&self->row), columns)
                       : 0;
    if (count == 1) {
        mh_session_identity_decode(columns[0], &self->found->identity);
    }
    if (count == 2 && columns[0].size == MH_ASSET_HASH_SIZE) {
        mh_batch_add_asset(self->found, columns[0].data, columns[1]);
    }
    if (count == VOICE_COLUMNS) {
        mh_span content = columns[count - 1];
        mh_packed_mend((uint8_t *)content.data, content.size);
        return mh_voice_row_decode(content, &self->found->voice);
    }
    return count == LOG_COLUMNS ? keep_operations(self, columns[count - 1]) : count > 0;
}

static void read_page(wreck *self, page *it) {
    uint8_t type = it->bytes[0];
    if (it->number == 1 || type == INDEX_BRANCH || type == TABLE_BRANCH || type == INDEX_LEAF) {
        it->made_sense = true;
    }
    size_t cells = big_endian(it->bytes + 3, 2);
    if (type != TABLE_LEAF || LEAF_HEADER + 2 * cells > self->page_size) {
        return;
    }
    size_t sound = 0;
    for (size_t i = 0; i < cells; i++) {
        size_t at = big_endian(it->bytes + LEAF_HEADER + 2 * i, 2);
        sound += at < self->page_size &&
                 read_cell(self, (mh_reader){.rest = {it->bytes + at, self->page_size - at}});
    }
    it->made_sense = it->made_sense || 2 * sound >= cells;
}

/* The schema tells of that page even where it has been cut off. */
static bool has_identity_table(const wreck *self) {
    static const char words[] = "TABLE identity";
    const page *schema = mh_map_get(&self->pages, 1);
    for (size_t at = 0; schema && at + sizeof words <= self->page_size; at++) {
        if (memcmp(schema->bytes + at, words, sizeof words - 1) == 0) {
            return true;
        }
    }
    return false;
}

/* Deleting voice leaves pages of zeros, which are no loss. */
static size_t count_free_pages(const wreck *self) {
    const page *first = mh_map_get(&self->pages, 1);
    bool has_voice = first && big_endian(first->bytes + 60, 4) == MH_SCHEMA_WITH_VOICE;
    return has_voice ? big_endian(first->bytes + 36, 4) : 0;
}

double mh_salvage(mh_span file, mh_span wal, mh_board *board, mh_batch *found) {
    wreck self = {.budget = file.size + wal.size, .board = board, .found = found};
    list_pages(&self, file, wal);
    size_t cursor = 0;
    mh_board_begin_loading(board);
    for (page *it; (it = mh_map_next(&self.pages, &cursor));) {
        read_page(&self, it);
    }
    mh_board_end_loading(board);
    mh_voice_filter(&found->voice, &found->voice.deletions, MH_VOICE_ALL_TIME);

    /* Pages that hold none of the work would flatter a small session. */
    size_t sensible = 0;
    size_t identity_pages = mh_session_identity_is_set(&found->identity);
    size_t overhead = FIRST_PAGES - 1 + (identity_pages || has_identity_table(&self) ? 1U : 0U);
    overhead += count_free_pages(&self);
    cursor = 0;
    for (const page *it; (it = mh_map_next(&self.pages, &cursor));) {
        if (it->number == LOG_ROOT || it->number > FIRST_PAGES) {
            bool is_branch = it->bytes[0] == TABLE_BRANCH;
            overhead += is_branch;
            sensible += it->made_sense && !is_branch;
        }
    }
    double pages = mh_max((double)self.pages.count, (double)self.claimed_pages);
    double total = mh_max(1, pages - (double)overhead);
    mh_map_release(&self.pages, free);
    MH_RELEASE(&self.row);
    mh_bundle_release(&self.bundle);
    return mh_max(0, (double)sensible - (double)identity_pages) / total;
}
