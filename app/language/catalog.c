#include "language/catalog.h"

#include "base/utf8.h"
#include "language/plural.h"

#include <string.h>

#define MAGIC 0x950412DEU

enum {
    MAX_RULE_BYTES = 1024
};

/* Offsets in the file's head. */
enum {
    REVISION = 4,
    COUNT = 8,
    KEYS = 12,
    TRANSLATIONS = 16,
};

struct mh_catalog {
    mh_bytes file;
    MH_ARRAY(mh_catalog_entry) entries; /* by key */
    char *rule;
};

typedef struct mo_reader {
    mh_span file;
    bool is_big_endian, failed;
    size_t room; /* strings that overlap could make checking them take minutes */
} mo_reader;

static uint32_t word_at(mo_reader *reader, uint64_t offset) {
    uint32_t word = 0;
    reader->failed = reader->failed || offset + 4 > reader->file.size;
    for (size_t i = 0; i < 4 && !reader->failed; i++) {
        word = word << 8 | reader->file.data[offset + (reader->is_big_endian ? i : 3 - i)];
    }
    return word;
}

static const char *string_at(mo_reader *reader, uint32_t table, uint32_t index, size_t *size) {
    uint64_t row = word_at(reader, table) + 8 * (uint64_t)index;
    *size = word_at(reader, row);
    uint64_t start = word_at(reader, row + 4);
    reader->failed = reader->failed || start + *size >= reader->file.size ||
                     *size >= reader->room || reader->file.data[start + *size];
    reader->room -= reader->failed ? 0 : *size + 1;
    return reader->failed ? NULL : (const char *)reader->file.data + start;
}

static int compare_entries(const void *a, const void *b) {
    return strcmp(((const mh_catalog_entry *)a)->key, ((const mh_catalog_entry *)b)->key);
}

static bool read_entries(mh_catalog *catalog, mh_error *error) {
    mo_reader reader = {.file = mh_bytes_span(&catalog->file), .room = catalog->file.count};
    reader.is_big_endian = word_at(&reader, 0) != MAGIC;
    if (word_at(&reader, 0) != MAGIC || word_at(&reader, REVISION) >> 16 > 1) {
        return MH_FAIL(error, "it is not an MO file; msgfmt makes one of a PO file");
    }
    for (uint32_t i = 0; i < word_at(&reader, COUNT); i++) {
        size_t key_size;
        mh_catalog_entry entry = {.key = string_at(&reader, KEYS, i, &key_size)};
        entry.forms = string_at(&reader, TRANSLATIONS, i, &entry.size);
        if (!entry.key || !entry.forms) {
            break;
        }
        if (!mh_utf8_is_valid(entry.key, key_size) || !mh_utf8_is_valid(entry.forms, entry.size)) {
            return MH_FAIL(error, "its charset is not UTF-8");
        }
        MH_PUSH(&catalog->entries, entry);
    }
    MH_SORT(&catalog->entries, compare_entries);
    return !reader.failed || MH_FAIL(error, "it is damaged or cut short");
}

static bool read_rule(mh_catalog *catalog, mh_error *error) {
    char *header = mh_catalog_header(catalog, "Plural-Forms");
    const char *rule = header ? strstr(header, "plural=") : NULL;
    catalog->rule = mh_string_copy(rule ? rule + strlen("plural=") : "n != 1");
    free(header);
    uint64_t form;
    return (strlen(catalog->rule) <= MAX_RULE_BYTES &&
            mh_plural_evaluate(catalog->rule, 1, &form)) ||
           MH_FAIL(error, "its Plural-Forms header makes no sense");
}

mh_catalog *mh_catalog_open(mh_span file, mh_error *error) {
    if (file.size > MH_MAX_CATALOG_BYTES) {
        mh_error_set(error, "it is larger than %d MiB", MH_MAX_CATALOG_BYTES >> 20);
        return NULL;
    }
    mh_catalog *catalog = MH_NEW(mh_catalog);
    mh_bytes_append(&catalog->file, file.data, file.size);
    if (!read_entries(catalog, error) || !read_rule(catalog, error)) {
        mh_catalog_close(catalog);
        return NULL;
    }
    return catalog;
}

void mh_catalog_close(mh_catalog *catalog) {
    if (catalog) {
        MH_RELEASE(&catalog->file);
        MH_RELEASE(&catalog->entries);
        free(catalog->rule);
        free(catalog);
    }
}

mh_span mh_catalog_file(const mh_catalog *catalog) {
    return mh_bytes_span(&catalog->file);
}

static const mh_catalog_entry *find_entry(const mh_catalog *catalog, const char *key) {
    return catalog->entries.count
               ? bsearch(&(mh_catalog_entry){.key = key}, catalog->entries.items,
                         catalog->entries.count, sizeof(mh_catalog_entry), compare_entries)
               : NULL;
}

static uint64_t form_for(const mh_catalog *catalog, uint64_t count) {
    uint64_t form = 0;
    mh_plural_evaluate(catalog->rule, count, &form);
    return form;
}

const char *mh_catalog_find(const mh_catalog *catalog, const char *key, uint64_t count) {
    /* The empty key has the header. */
    const mh_catalog_entry *entry = key[0] ? find_entry(catalog, key) : NULL;
    if (!entry) {
        return NULL;
    }
    const char *text = entry->forms;
    const char *end = text + entry->size;
    uint64_t form = text + strlen(text) < end ? form_for(catalog, count) : 0;
    for (; form && text < end; form--) {
        text += strlen(text) + 1;
    }
    return text < end && text[0] ? text : NULL;
}

const mh_catalog_entry *mh_catalog_entries(const mh_catalog *catalog, size_t *count) {
    *count = catalog->entries.count;
    return catalog->entries.items;
}

char *mh_catalog_header(const mh_catalog *catalog, const char *name) {
    const mh_catalog_entry *header = find_entry(catalog, "");
    for (const char *line = header ? header->forms : ""; *line; line += strspn(line, "\n")) {
        if (mh_string_starts_with(line, name) && line[strlen(name)] == ':') {
            const char *value = line + strlen(name) + 1;
            value += strspn(value, " ");
            return mh_string_copy_part(value, strcspn(value, "\n"));
        }
        line += strcspn(line, "\n");
    }
    return NULL;
}
