#include "language/domain.h"

#include "base/log.h"
#include "base/utf8.h"
#include "platform/files.h"
#include "platform/folders.h"

#include <string.h>

mh_domain mh_domain_installed(const char *name) {
    char *parent = mh_path_in_installation(MH_LOCALE_DIR);
    mh_domain domain = {.folder = mh_path_join(parent, name)};
    free(parent);
    return domain;
}

void mh_domain_release(mh_domain *domain) {
    MH_EACH (mh_domain_catalog, each, &domain->catalogs) {
        mh_catalog_close(each->catalog);
    }
    MH_RELEASE(&domain->catalogs);
    free(domain->folder);
    *domain = (mh_domain){0};
}

static bool add_language(mh_domain *domain, const char *code, mh_error *error) {
    if (!mh_language_code_is_valid(code)) {
        return MH_FAIL(error, "it must be named for a language other than English, as de.mo or "
                              "pt_BR.mo are");
    }
    if (domain->catalogs.count == MH_MAX_CATALOGS) {
        return MH_FAIL(error, "there are more than %d languages", MH_MAX_CATALOGS);
    }
    MH_PUSH(&domain->catalogs, (mh_domain_catalog){0});
    mh_utf8_copy(MH_LAST(&domain->catalogs).code, MH_LANGUAGE_CODE_SIZE, code);
    return true;
}

bool mh_domain_add(mh_domain *domain, const char *code, mh_span file, mh_error *error) {
    if (!add_language(domain, code, error)) {
        return false;
    }
    mh_domain_catalog *added = &MH_LAST(&domain->catalogs);
    added->catalog = mh_catalog_open(file, error);
    added->is_read = true;
    return added->catalog != NULL;
}

/* For free(). Empty unless it has a catalogue's ending. */
static char *code_of(const char *path) {
    const char *name = mh_path_name(path);
    bool is_catalog = mh_string_has_ending(name, MH_CATALOG_ENDING);
    return mh_string_copy_part(name, is_catalog ? strlen(name) - strlen(MH_CATALOG_ENDING) : 0);
}

bool mh_domain_add_file(mh_domain *domain, const char *path, mh_span file, mh_error *error) {
    char *code = code_of(path);
    bool is_added = mh_domain_add(domain, code, file, error);
    free(code);
    return is_added;
}

static void list_folder(mh_domain *domain) {
    mh_strings paths = {0};
    if (domain->folder && !domain->is_listed) {
        mh_folder_find_visible(domain->folder, MH_CATALOG_ENDING, &paths);
    }
    domain->is_listed = true;
    MH_EACH (char *, path, &paths) {
        char *code = code_of(*path);
        mh_error error;
        if (!add_language(domain, code, &error)) {
            mh_log("cannot use the catalogue %s: %s", *path, error.message);
        }
        free(code);
    }
    mh_strings_release(&paths);
}

static const mh_catalog *read_once(const mh_domain *domain, mh_domain_catalog *it) {
    if (it->is_read) {
        return it->catalog;
    }
    it->is_read = true;
    char *path = mh_format("%s/%s" MH_CATALOG_ENDING, domain->folder, it->code);
    mh_bytes file = {0};
    mh_error error;
    if (mh_file_read(path, MH_MAX_CATALOG_BYTES, &file, &error)) {
        it->catalog = mh_catalog_open(mh_bytes_span(&file), &error);
    }
    if (!it->catalog) {
        mh_log("cannot use the catalogue %s: %s", path, error.message);
    }
    MH_RELEASE(&file);
    free(path);
    return it->catalog;
}

void mh_domain_read_all(mh_domain *domain) {
    list_folder(domain);
    MH_EACH (mh_domain_catalog, each, &domain->catalogs) {
        read_once(domain, each);
    }
}

const mh_catalog *mh_domain_catalog_for(mh_domain *domain, const char *code) {
    list_folder(domain);
    MH_EACH (mh_domain_catalog, each, &domain->catalogs) {
        if (mh_string_equals(each->code, code)) {
            return read_once(domain, each);
        }
    }
    return NULL;
}

const char *mh_domain_find(mh_domain *domain, const mh_languages *languages, const char *key,
                           uint64_t count) {
    const char *found = NULL;
    for (size_t i = 0; i < languages->count && !found; i++) {
        const mh_catalog *catalog = mh_domain_catalog_for(domain, languages->codes[i]);
        found = catalog ? mh_catalog_find(catalog, key, count) : NULL;
    }
    return found;
}
