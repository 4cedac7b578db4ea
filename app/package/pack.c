#include "package/pack.h"

#include "package/own_files.h"
#include "package/package.h"
#include "platform/files.h"

#include <string.h>
#include <zip.h>

enum {
    DEEPEST = 3,
    FIXED_TIME = 946684800, /* in 2000; the same files make the same package */
};

typedef struct find {
    char *path;
    const char *platform;
    int64_t modified_ms;
} find;

typedef MH_ARRAY(find) finds;

static void consider(const char *folder, const char *library, const char *ending, finds *found) {
    char *path = mh_format("%s/%s%s", folder, library, ending);
    find it = {path, mh_binary_file_platform(path), mh_file_stat(path).modified_ms};
    MH_EACH (find, rival, found) {
        if (rival->platform == it.platform) {
            bool is_newer = it.modified_ms > rival->modified_ms;
            free(is_newer ? rival->path : it.path);
            *rival = is_newer ? it : *rival;
            return;
        }
    }
    if (it.platform) {
        MH_PUSH(found, it);
    } else {
        free(path);
    }
}

static void search(const char *folder, const char *library, int depth, finds *found) {
    consider(folder, library, ".so", found);
    consider(folder, library, ".dll", found);
    mh_strings paths = {0};
    if (depth < DEEPEST) {
        mh_folder_find(folder, "", &paths);
    }
    MH_EACH (char *, path, &paths) {
        if (*mh_path_name(*path) != '.' && mh_file_stat(*path).kind == MH_FILE_FOLDER) {
            search(*path, library, depth + 1, found);
        }
    }
    mh_strings_release(&paths);
}

bool mh_pack_find_binaries(const char *folder, const mh_manifest *manifest, mh_strings *paths,
                           mh_error *error) {
    if (!manifest->library[0]) {
        return MH_FAIL(error, MH_MANIFEST_NAME ": \"library\", the binary's name, is missing");
    }
    finds found = {0};
    search(folder, manifest->library, 0, &found);
    MH_EACH (find, each, &found) {
        MH_PUSH(paths, each->path);
    }
    bool any = found.count > 0;
    MH_RELEASE(&found);
    return any || MH_FAIL(error, "there is no %s.so or %s.dll in %s; build the plugin first",
                          manifest->library, manifest->library, folder);
}

/* Takes over `content`. */
static bool add_entry(zip_t *archive, const char *path, void *content, size_t size,
                      mh_error *error) {
    zip_source_t *source = zip_source_buffer(archive, content, size, 1);
    zip_int64_t index = source ? zip_file_add(archive, path, source, ZIP_FL_ENC_UTF_8) : -1;
    if (index < 0) {
        zip_source_free(source);
        return MH_FAIL(error, "cannot pack %s: %s", path, zip_strerror(archive));
    }
    const zip_uint32_t readable_file = 0100644;
    zip_file_set_external_attributes(archive, (zip_uint64_t)index, 0, ZIP_OPSYS_UNIX,
                                     readable_file << 16);
    zip_file_set_mtime(archive, (zip_uint64_t)index, FIXED_TIME, 0);
    return true;
}

typedef struct packing {
    zip_t *archive;
    mh_manifest *manifest;
    size_t room;
    mh_error *error;
} packing;

static bool add_file(packing *job, const char *path, const char *platform, bool is_plugin) {
    if (mh_file_stat(path).size > job->room) {
        return MH_FAIL(job->error, "%s is too large: a package holds at most %d MiB", path,
                       MH_MAX_PACKAGE_MIB);
    }
    mh_bytes content = {0};
    if (!mh_file_read(path, job->room, &content, job->error)) {
        MH_RELEASE(&content);
        return false;
    }
    job->room -= content.count;
    mh_manifest_file file = {.platform = mh_string_copy(platform),
                             .path = mh_path_join(platform, mh_path_name(path)),
                             .is_plugin = is_plugin};
    mh_binary_hash(mh_bytes_span(&content), file.hash);
    MH_PUSH(&job->manifest->files, file);
    return add_entry(job->archive, file.path, content.items, content.count, job->error) &&
           (mh_package_path_is_safe(file.path) ||
            MH_FAIL(job->error, "not every system allows the name of %s", path));
}

static bool add_binary(packing *job, const char *path) {
    const char *platform = mh_binary_file_platform(path);
    if (!platform) {
        return MH_FAIL(job->error, "%s is not a library for Linux or Windows", path);
    }
    MH_EACH (const mh_manifest_file, file, &job->manifest->files) {
        if (mh_string_equals(file->platform, platform)) {
            return MH_FAIL(job->error, "%s is a second binary for %s", path, platform);
        }
    }
    bool added = add_file(job, path, platform, true);
    char *folder = mh_path_parent(path);
    MH_EACH (char *, name, &job->manifest->bundle) {
        char *beside = mh_path_join(folder, *name);
        if (added && mh_file_stat(beside).kind != MH_FILE_MISSING) {
            added = add_file(job, beside, platform, false);
        }
        free(beside);
    }
    free(folder);
    return added;
}

static bool add_own_files(packing *job) {
    bool added = mh_own_files_check(job->manifest, job->error);
    for (size_t i = 0; added && i < job->manifest->own_files.count; i++) {
        const char *name = job->manifest->own_files.items[i];
        mh_bytes content = {0};
        if (!mh_own_file_read(job->manifest, name, job->room, &content, job->error)) {
            MH_RELEASE(&content);
            return false;
        }
        job->room -= content.count;
        if (!content.count) {
            MH_RELEASE(&content); /* libzip would not */
        }
        added = add_entry(job->archive, name, content.items, content.count, job->error);
    }
    return added;
}

static bool add_catalog(packing *job, const char *path, mh_domain *domain) {
    mh_bytes content = {0};
    mh_error cause;
    bool is_sound = mh_file_read(path, job->room, &content, job->error) &&
                    (mh_domain_add_file(domain, path, mh_bytes_span(&content), &cause) ||
                     MH_FAIL(job->error, "cannot pack the catalogue %s: %s", path, cause.message));
    if (!is_sound) {
        MH_RELEASE(&content);
        return false;
    }
    job->room -= content.count;
    mh_strings *names = &job->manifest->own_files;
    MH_PUSH(names, mh_path_join(MH_CATALOG_FOLDER, mh_path_name(path)));
    return add_entry(job->archive, MH_LAST(names), content.items, content.count, job->error);
}

/* Those beside the first binary that has any, since all platforms share them. They join "files". */
static bool add_catalogs(packing *job, const mh_strings *binaries) {
    MH_EACH (char *const, name, &job->manifest->own_files) {
        if (mh_string_starts_with(*name, MH_CATALOG_FOLDER "/")) {
            return true;
        }
    }
    mh_strings paths = {0};
    for (size_t i = 0; i < binaries->count && !paths.count; i++) {
        char *beside = mh_path_parent(binaries->items[i]);
        char *folder = mh_path_join(beside, MH_CATALOG_FOLDER);
        mh_folder_find_visible(folder, MH_CATALOG_ENDING, &paths);
        free(folder);
        free(beside);
    }
    mh_domain domain = {0};
    bool added = true;
    MH_EACH (char *, path, &paths) {
        added = added && add_catalog(job, *path, &domain);
    }
    mh_domain_release(&domain);
    mh_strings_release(&paths);
    return added && mh_own_files_check(job->manifest, job->error);
}

static bool save(zip_source_t *memory, const char *output, mh_error *error) {
    zip_stat_t facts;
    if (zip_source_stat(memory, &facts) != 0 || zip_source_open(memory) != 0) {
        return MH_FAIL(error, "cannot pack: %s", zip_error_strerror(zip_source_error(memory)));
    }
    uint8_t *bytes = mh_allocate((size_t)facts.size, 1);
    zip_source_read(memory, bytes, facts.size);
    zip_source_close(memory);
    bool saved = mh_file_write(output, (mh_span){bytes, (size_t)facts.size}, error);
    free(bytes);
    return saved;
}

bool mh_pack(mh_manifest *manifest, const mh_strings *binaries, const char *output,
             mh_error *error) {
    if (manifest->files.count) {
        return MH_FAIL(error, MH_MANIFEST_NAME ": leave out \"binaries\", which packing writes");
    }
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    packing job = {zip_open_from_source(memory, ZIP_TRUNCATE, NULL), manifest,
                   MH_MAX_PACKAGE_BYTES - MH_MAX_MANIFEST_BYTES, error};
    bool packed = true;
    MH_EACH (char *const, path, binaries) {
        packed = packed && add_binary(&job, *path);
    }
    packed = packed && add_own_files(&job) && add_catalogs(&job, binaries);
    if (packed) {
        char *text = mh_manifest_write(manifest);
        packed = add_entry(job.archive, MH_MANIFEST_NAME, text, strlen(text), error) &&
                 (zip_close(job.archive) == 0 ||
                  MH_FAIL(error, "cannot pack: %s", zip_strerror(job.archive)));
    }
    if (!packed) {
        zip_discard(job.archive);
    }
    packed = packed && save(memory, output, error);
    zip_source_free(memory);
    return packed;
}
