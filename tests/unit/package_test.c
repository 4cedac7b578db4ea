/* Packages: what is refused and why, and that installing is all or nothing. */
#include "package/installed.h"
#include "package/pack.h"
#include "platform/files.h"
#include "support/scratch.h"
#include "support/suite.h"

#include <string.h>
#include <zip.h>

#define PACKAGE scratch_path("p.mhplugin")
#define HOME scratch_path("home")

/* What is zero is as in a sound package. */
typedef struct recipe {
    const char *id, *version, *author, *abi, *platform, *file, *hash;
    const char *manifest; /* all of it */
    const char *extra;    /* the name of one more entry */
    size_t extra_size;
    bool extra_is_link, binary_is_text;
} recipe;

static const char *either(const char *given, const char *usual) {
    return given ? given : usual;
}

static mh_span read_whole(const char *path) {
    mh_bytes bytes = {0};
    ck_assert(mh_file_read(path, SIZE_MAX, &bytes, NULL));
    scratch_own((char *)bytes.items);
    return mh_bytes_span(&bytes);
}

static zip_uint64_t add_entry(zip_t *archive, const char *name, const void *data, size_t size) {
    zip_int64_t index = zip_file_add(archive, name, zip_source_buffer(archive, data, size, 0), 0);
    ck_assert_int_ge(index, 0);
    return (zip_uint64_t)index;
}

static void make_package(recipe it) {
    mh_span binary =
        it.binary_is_text ? (mh_span){(const uint8_t *)"text", 4} : read_whole(BLANK_PLUGIN);
    char hash[MH_HASH_TEXT_SIZE];
    mh_binary_hash(binary, hash);
    const char *manifest = scratch_own(
        mh_format("{\"id\": \"%s\", \"name\": \"Blank\", \"version\": \"%s\", \"author\": \"%s\", "
                  "\"license\": \"MIT\", \"abi\": %s, \"binaries\": {\"%s\": {\"file\": \"%s\", "
                  "\"sha256\": \"%s\"}}}",
                  either(it.id, "test.blank"), either(it.version, "1"), either(it.author, "Tests"),
                  either(it.abi, "1"), either(it.platform, mh_this_platform),
                  either(it.file, "bin/blank"), either(it.hash, hash)));
    manifest = either(it.manifest, manifest);
    zip_t *archive = zip_open(PACKAGE, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    add_entry(archive, "manifest.json", manifest, strlen(manifest));
    add_entry(archive, "bin/blank", binary.data, binary.size);
    if (it.extra) {
        const char *zeros = scratch_own(mh_allocate(it.extra_size + 1, 1));
        zip_uint64_t index = add_entry(archive, it.extra, zeros, it.extra_size);
        zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, 1);
        zip_file_set_external_attributes(archive, index, 0, ZIP_OPSYS_UNIX,
                                         (it.extra_is_link ? 0120777U : 0100644U) << 16);
    }
    ck_assert_int_eq(zip_close(archive), 0);
}

static const struct {
    recipe package;
    const char *message;
} refusals[] = {
    {{.platform = "plan9-mips"}, "only for plan9-mips"},
    {{.binary_is_text = true}, "is not a library for this platform"},
    {{.abi = "999"}, "needs plugin ABI 999"},
    {{.abi = "\"one\""}, "\"abi\" must be a whole number"},
    {{.hash = "0123456789012345678901234567890123456789012345678901234567890123"},
     "does not match its hash"},
    {{.hash = "abc"}, "64 hexadecimal digits"},
    {{.file = "bin/other"}, "it has no bin/other"},
    {{.file = "../blank"}, "leads outside"},
    {{.extra = "../evil"}, "'../evil' leads outside"},
    {{.extra = "a\\..\\..\\evil"}, "leads outside"},
    {{.extra = "/evil"}, "leads outside"},
    {{.extra = "C:evil"}, "leads outside"},
    {{.extra = "bin/NUL.txt"}, "leads outside"},
    {{.extra = "link", .extra_is_link = true}, "leads outside"},
    {{.extra = "zeros", .extra_size = MH_MAX_PACKAGE_BYTES}, "too large"},
    {{.id = "../up"}, "\"id\" must be like"},
    {{.id = "com1"}, "\"id\" must be like"},
    {{.author = " "}, "\"author\" is missing"},
    {{.author = "\\u001b[2JSomeone else"}, "one line of plain text"},
    {{.author = "\\u202Eesrever"}, "one line of plain text"},
    {{.manifest = "{\n\"id\": oops}"}, "manifest.json, line 2"},
    {{.manifest = "{\"id\": 1,\n}"}, "line 1: JSON allows no trailing comma"},
    {{.manifest = "{\n// mine\n}"}, "line 2: JSON allows no comments"},
    {{.manifest = "[]"}, "\"id\" is missing"},
};

START_TEST(each_flaw_has_its_own_message) {
    make_package(refusals[_i].package);
    mh_error error;
    ck_assert_ptr_null(mh_package_open(PACKAGE, &error));
    ck_assert_msg(strstr(error.message, refusals[_i].message), "%s", error.message);
}
END_TEST

START_TEST(a_damaged_package_is_refused_or_unharmed) {
    make_package((recipe){0});
    mh_span whole = read_whole(PACKAGE);
    mh_span binary = read_whole(BLANK_PLUGIN);
    int refused = 0;
    for (size_t i = 0; i < 60; i++) {
        uint8_t *copy = mh_duplicate(whole.data, whole.size);
        size_t at = i % 2 ? whole.size * i / 60 : whole.size - 1 - 3 * i;
        copy[at] ^= 0x55;
        scratch_write("p.mhplugin", copy, i % 3 ? whole.size : at);
        free(copy);
        mh_package *package = mh_package_open(PACKAGE, &(mh_error){{0}});
        refused += !package;
        ck_assert(!package || mh_span_compare(mh_bytes_span(package->contents), binary) == 0);
        mh_package_close(package);
    }
    ck_assert_int_gt(refused, 30);
}
END_TEST

static bool pass(const char *library, const mh_manifest *manifest, mh_error *error) {
    (void)manifest, (void)error;
    return mh_span_compare(read_whole(library), read_whole(BLANK_PLUGIN)) == 0;
}

static bool object(const char *library, const mh_manifest *manifest, mh_error *error) {
    (void)library, (void)manifest;
    return MH_FAIL(error, "no");
}

static bool install(recipe it, mh_load_probe probe) {
    make_package(it);
    mh_error error;
    mh_package *package = mh_package_open(PACKAGE, &error);
    ck_assert_msg(package, "%s", error.message);
    bool installed = mh_install(HOME, package, probe, &error);
    mh_package_close(package);
    return installed;
}

static size_t count_files(void) {
    mh_strings paths = {0};
    mh_folder_find(scratch_path("home/plugins"), "", &paths);
    size_t count = paths.count;
    mh_strings_release(&paths);
    return count;
}

static void expect_version(const char *version) {
    mh_installed_list list = mh_installed_read(HOME);
    ck_assert_uint_eq(list.count, 1);
    ck_assert(list.items[0].enabled && pass(list.items[0].library, NULL, NULL));
    ck_assert_str_eq(list.items[0].manifest.version, version);
    mh_installed_release(&list);
    ck_assert_uint_eq(count_files(), 2);
}

START_TEST(an_upgrade_that_fails_leaves_the_old_version) {
    ck_assert(!install((recipe){.id = "manyhands.pen"}, pass));
    ck_assert(install((recipe){.version = "1", .extra = "docs/"}, pass));
    ck_assert(!install((recipe){.version = "2"}, object));
    expect_version("1");
    ck_assert(install((recipe){.version = "3"}, pass));
    expect_version("3");
}
END_TEST

START_TEST(release_1s_timer_is_passed_over_and_its_files_are_kept) {
    ck_assert(!install((recipe){.id = "extras.timer"}, pass));
    const char *entry = "{\"folder\": \"extras.timer-0123456789abcdef\", \"enabled\": true}";
    scratch_write("home/plugins/extras.timer.json", entry, strlen(entry));
    scratch_write("home/plugins/extras.timer-0123456789abcdef/manifest.json", "{}", 2);
    mh_installed_list list = mh_installed_read(HOME);
    ck_assert_uint_eq(list.count, 0);
    mh_installed_release(&list);
    mh_installed_sweep(HOME);
    ck_assert_uint_eq(count_files(), 2);
}
END_TEST

START_TEST(a_damaged_entry_is_listed_and_removable_and_strangers_are_left_alone) {
    ck_assert(install((recipe){0}, pass));
    const char *pointing_out = "{\"folder\": \"../mine-0123456789abcdef\", \"enabled\": true}";
    scratch_write("home/plugins/test.blank.json", pointing_out, strlen(pointing_out));
    scratch_write("home/mine-0123456789abcdef/work", "x", 1);
    scratch_write("home/plugins/mine/.discarded", "", 0);
    scratch_write("home/plugins/old-0123456789abcdef/.discarded", "", 0);
    mh_installed_list list = mh_installed_read(HOME);
    ck_assert(list.count == 1 && !list.items[0].enabled && !list.items[0].library);
    ck_assert(strstr(list.items[0].problem, "is damaged"));
    ck_assert(!mh_installed_enable(HOME, list.items, true, "", NULL));
    ck_assert(mh_installed_remove(HOME, list.items, NULL));
    mh_installed_release(&list);
    mh_installed_sweep(HOME);
    ck_assert_str_eq(scratch_read("home/mine-0123456789abcdef/work"), "x");
    ck_assert(mh_file_stat(scratch_path("home/plugins/mine")).kind == MH_FILE_FOLDER);
    ck_assert(!mh_file_stat(scratch_path("home/plugins/old-0123456789abcdef")).kind);
}
END_TEST

START_TEST(a_manifest_from_notepad_is_packed_with_the_binary_found_below_it) {
    const char *text = "{\"id\": \"a.b\", \"name\": \"N\", \"version\": \"1\", \"abi\": 1,\r\n"
                       "\"author\": \"Ren\xE9\", \"licence\": \"MIT\", \"library\": \"b\"}";
    mh_bytes utf16 = {0};
    mh_bytes_append(&utf16, "\xFF\xFE", 2);
    for (const char *at = text; *at; at++) {
        mh_bytes_append(&utf16, (char[]){*at, 0}, 2);
    }
    scratch_write("source/manifest.json", utf16.items, utf16.count);
    MH_RELEASE(&utf16);
    mh_span binary = read_whole(BLANK_PLUGIN);
    scratch_write("source/build/Release/b.so", binary.data, binary.size);

    mh_manifest manifest;
    mh_strings binaries = {0};
    mh_error error;
    ck_assert_msg(mh_manifest_read(scratch_path("source"), &manifest, &error) &&
                      mh_pack_find_binaries(scratch_path("source"), &manifest, &binaries, &error) &&
                      mh_pack(&manifest, &binaries, scratch_path("renamed.zip"), &error),
                  "%s", error.message);
    mh_manifest_release(&manifest);
    mh_strings_release(&binaries);
    ck_assert(mh_package_recognise(scratch_path("renamed.zip")));
    ck_assert(!mh_package_recognise(BLANK_PLUGIN));
    mh_package *package = mh_package_open(scratch_path("renamed.zip"), &error);
    ck_assert_msg(package, "%s", error.message);
    ck_assert_str_eq(package->manifest.author, "Ren\xC3\xA9");
    mh_package_close(package);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, scratch_begin, scratch_end);
    tcase_add_loop_test(tests, each_flaw_has_its_own_message, 0, (int)MH_COUNT(refusals));
    tcase_add_test(tests, a_damaged_package_is_refused_or_unharmed);
    tcase_add_test(tests, release_1s_timer_is_passed_over_and_its_files_are_kept);
    tcase_add_test(tests, an_upgrade_that_fails_leaves_the_old_version);
    tcase_add_test(tests, a_damaged_entry_is_listed_and_removable_and_strangers_are_left_alone);
    tcase_add_test(tests, a_manifest_from_notepad_is_packed_with_the_binary_found_below_it);
}
