#include "package/package.h"

#include "package/former_packages.h"
#include "package/own_packages.h"
#include "platform/files.h"
#include "platform/folders.h"

#include <manyhands/types.h>
#include <string.h>
#include <zip.h>

static bool refuse_size(mh_error *error) {
    return MH_FAIL(error, "it is too large: a package holds at most %d MiB in %d files",
                   MH_MAX_PACKAGE_MIB, MH_MAX_PACKAGE_ENTRIES);
}

static zip_t *open_archive(mh_span file, mh_error *error) {
    zip_error_t flaw;
    zip_error_init(&flaw);
    zip_source_t *source = zip_source_buffer_create(file.data, file.size, 0, &flaw);
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, &flaw) : NULL;
    if (!archive) {
        mh_error_set(error, "it is not a plugin package, or is damaged (%s)",
                     zip_error_strerror(&flaw));
        zip_source_free(source);
    }
    zip_error_fini(&flaw);
    return archive;
}

/* Windows PowerShell writes backslashes, tar writes "./", and a folder's name ends in a slash. */
static char *entry_path(zip_t *archive, zip_uint64_t index) {
    const char *name = zip_get_name(archive, index, 0);
    name = name ? name : "";
    char *path = mh_string_copy(name + (mh_string_starts_with(name, "./") ? 2 : 0));
    for (char *at = path; *at; at++) {
        if (*at == '\\') {
            *at = '/';
        } else if ((unsigned char)*at < ' ') {
            *at = '?';
        }
    }
    size_t length = strlen(path);
    if (length > 1 && path[length - 1] == '/') {
        path[length - 1] = '\0';
    }
    return path;
}

static bool is_link(zip_t *archive, zip_uint64_t index) {
    const zip_uint32_t kind_bits = 0170000;
    const zip_uint32_t link_kind = 0120000;
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    zip_file_get_external_attributes(archive, index, 0, &system, &attributes);
    return system == ZIP_OPSYS_UNIX && (attributes >> 16 & kind_bits) == link_kind;
}

static bool list_entries(zip_t *archive, mh_strings *paths, mh_error *error) {
    zip_uint64_t count = (zip_uint64_t)zip_get_num_entries(archive, 0);
    zip_uint64_t room = MH_MAX_PACKAGE_BYTES;
    for (zip_uint64_t i = 0; i < count; i++) {
        zip_stat_t facts;
        if (count > MH_MAX_PACKAGE_ENTRIES || zip_stat_index(archive, i, 0, &facts) != 0 ||
            facts.size > room) {
            return refuse_size(error);
        }
        room -= facts.size;
        char *path = entry_path(archive, i);
        MH_PUSH(paths, path);
        if (path[0] && (!mh_package_path_is_safe(path) || is_link(archive, i))) {
            return MH_FAIL(error, "the path '%.200s' leads outside the package", path);
        }
    }
    return true;
}

static bool read_entry(zip_t *archive, const mh_strings *paths, const char *path, size_t limit,
                       mh_bytes *bytes, mh_error *error) {
    size_t index = 0;
    while (index < paths->count && !mh_string_equals(paths->items[index], path)) {
        index++;
    }
    zip_stat_t facts;
    if (index == paths->count || zip_stat_index(archive, index, 0, &facts) != 0) {
        return MH_FAIL(error, "it has no %s", path);
    }
    if (facts.size > limit) {
        return MH_FAIL(error, "its %s is too large", path);
    }
    zip_file_t *file = zip_fopen_index(archive, index, 0);
    if (!file) {
        return MH_FAIL(error, "its %s cannot be read (%s)", path, zip_strerror(archive));
    }
    /* Reading on to the end has the checksum tested, and shows up a size that was a lie. */
    MH_RESERVE(bytes, (size_t)facts.size + 1);
    uint8_t beyond;
    bool whole = zip_fread(file, bytes->items, facts.size) == (zip_int64_t)facts.size &&
                 zip_fread(file, &beyond, 1) == 0;
    zip_fclose(file);
    bytes->count = whole ? (size_t)facts.size : 0;
    return whole || MH_FAIL(error, "its %s is damaged", path);
}

static bool read_manifest(zip_t *archive, mh_strings *paths, mh_manifest *manifest,
                          mh_error *error) {
    mh_bytes text = {0};
    bool sound =
        list_entries(archive, paths, error) &&
        read_entry(archive, paths, MH_MANIFEST_NAME, MH_MAX_MANIFEST_BYTES, &text, error) &&
        mh_manifest_parse(mh_bytes_span(&text), manifest, error);
    MH_RELEASE(&text);
    return sound;
}

static bool check_it_runs_here(const mh_manifest *manifest, mh_error *error) {
    if (manifest->abi > MH_ABI_VERSION) {
        return MH_FAIL(error, "it needs plugin ABI %u and this Manyhands has %d; update Manyhands",
                       manifest->abi, MH_ABI_VERSION);
    }
    if (mh_manifest_binary(manifest)) {
        return true;
    }
    mh_error_set(error, "it has no binary for this platform, %s", mh_this_platform);
    const char *joint = ", only for ";
    MH_EACH (const mh_manifest_file, file, &manifest->files) {
        if (file->is_plugin) {
            mh_error_set(error, "%s%s%s", error->message, joint, file->platform);
            joint = " and ";
        }
    }
    return false;
}

static bool check_content(const mh_manifest_file *file, mh_span content, mh_error *error) {
    char hash[MH_HASH_TEXT_SIZE];
    mh_binary_hash(content, hash);
    if (mh_string_compare_folded(hash, file->hash) != 0) {
        return MH_FAIL(error, "%s does not match its hash: it was damaged or changed after packing",
                       file->path);
    }
    const char *platform = mh_binary_platform(content);
    return !file->is_plugin || !mh_string_equals(file->platform, mh_this_platform) ||
           (platform && mh_string_equals(platform, mh_this_platform)) ||
           MH_FAIL(error, "%s is not a library for this platform, %s", file->path,
                   mh_this_platform);
}

static size_t count_contents(const mh_manifest *manifest) {
    return manifest->files.count + manifest->own_files.count;
}

static bool read_files(zip_t *archive, const mh_strings *paths, mh_package *package,
                       mh_error *error) {
    const mh_manifest *manifest = &package->manifest;
    package->contents = mh_allocate(count_contents(manifest), sizeof *package->contents);
    size_t room = MH_MAX_PACKAGE_BYTES; /* the manifest may name one entry many times */
    for (size_t i = 0; i < manifest->files.count; i++) {
        const mh_manifest_file *file = &manifest->files.items[i];
        mh_bytes *content = &package->contents[i];
        if (!read_entry(archive, paths, file->path, room, content, error) ||
            !check_content(file, mh_bytes_span(content), error)) {
            return false;
        }
        room -= content->count;
    }
    for (size_t i = 0; i < manifest->own_files.count; i++) {
        mh_bytes *content = &package->contents[manifest->files.count + i];
        if (!read_entry(archive, paths, manifest->own_files.items[i], room, content, error)) {
            return false;
        }
        room -= content->count;
        if (mh_string_starts_with(manifest->own_files.items[i], MH_CATALOG_FOLDER "/")) {
            mh_domain_add_file(&package->domain, manifest->own_files.items[i],
                               mh_bytes_span(content), NULL);
        }
    }
    return true;
}

mh_package *mh_package_open(const char *path, mh_error *error) {
    mh_package *package = MH_NEW(mh_package);
    mh_bytes file = {0};
    mh_strings paths = {0};
    bool is_read = mh_file_stat(path).size > MH_MAX_PACKAGE_BYTES
                       ? refuse_size(error)
                       : mh_file_read(path, MH_MAX_PACKAGE_BYTES, &file, error);
    zip_t *archive = is_read ? open_archive(mh_bytes_span(&file), error) : NULL;
    if (!archive || !read_manifest(archive, &paths, &package->manifest, error) ||
        !check_it_runs_here(&package->manifest, error) ||
        !read_files(archive, &paths, package, error)) {
        mh_package_close(package);
        package = NULL;
    } else {
        package->is_own = mh_package_is_own(mh_bytes_span(&file));
    }
    zip_discard(archive);
    mh_strings_release(&paths);
    MH_RELEASE(&file);
    return package;
}

void mh_package_close(mh_package *package) {
    if (!package) {
        return;
    }
    for (size_t i = 0; package->contents && i < count_contents(&package->manifest); i++) {
        MH_RELEASE(&package->contents[i]);
    }
    free(package->contents);
    mh_domain_release(&package->domain);
    mh_manifest_release(&package->manifest);
    free(package);
}

static bool write_inside(const char *folder, const char *name, mh_span content, mh_error *error) {
    char *path = mh_path_join(folder, name);
    bool written = mh_file_write_with_folders(path, content, error);
    free(path);
    return written;
}

bool mh_package_unpack(const mh_package *package, const char *folder, mh_error *error) {
    const mh_manifest *manifest = &package->manifest;
    bool written = true;
    for (size_t i = 0; written && i < manifest->files.count; i++) {
        const mh_manifest_file *file = &manifest->files.items[i];
        written = !mh_string_equals(file->platform, mh_this_platform) ||
                  write_inside(folder, file->path, mh_bytes_span(&package->contents[i]), error);
    }
    for (size_t i = 0; written && i < manifest->own_files.count; i++) {
        written = write_inside(folder, manifest->own_files.items[i],
                               mh_bytes_span(&package->contents[manifest->files.count + i]), error);
    }
    char *text = mh_manifest_write(manifest);
    written = written && write_inside(folder, MH_MANIFEST_NAME, mh_span_of_text(text), error);
    free(text);
    return written;
}

bool mh_package_recognise(const char *path) {
    mh_span file;
    if (mh_string_has_ending(path, MH_PACKAGE_ENDING)) {
        return true;
    }
    if (!mh_file_map(path, &file, NULL)) {
        return false;
    }
    bool is_zip = file.size > 2 && memcmp(file.data, "PK", 2) == 0;
    zip_t *archive = is_zip && file.size <= MH_MAX_PACKAGE_BYTES ? open_archive(file, NULL) : NULL;
    mh_strings paths = {0};
    mh_manifest manifest = {0};
    bool is_package = archive && read_manifest(archive, &paths, &manifest, NULL);
    mh_manifest_release(&manifest);
    mh_strings_release(&paths);
    zip_discard(archive);
    mh_file_unmap(file);
    return is_package;
}

void mh_packages_find_shipped(mh_strings *paths) {
    char *folder = mh_path_in_installation(MH_PACKAGE_DIR);
    mh_folder_find(folder, MH_PACKAGE_ENDING, paths);
    free(folder);
    for (size_t i = paths->count; i-- > 0;) {
        if (mh_former_package_at(paths->items[i])) {
            free(paths->items[i]);
            MH_REMOVE(paths, i);
        }
    }
}
