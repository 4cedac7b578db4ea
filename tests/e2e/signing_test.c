/* The Windows packages, made again with a certificate of the test's own. No time is stamped. */
#include "rig/rig.h"

#include <string.h>

#define SIGN PROJECT "/cmake/packaging/sign.sh"
#define PASSWORD "not 4 a command line"
#define INSTALLED "wine/drive_c/Program Files/Manyhands"

/* Also puts an osslsigncode on the PATH that notes its arguments. */
static void make_certificate(void) {
    const char *const unused[] = {"MANYHANDS_SIGN_KEY", "MANYHANDS_SIGN_PKCS11_MODULE",
                                  "MANYHANDS_SIGN_TIMESTAMP_URL"};
    for (size_t i = 0; i < MH_COUNT(unused); i++) {
        unsetenv(unused[i]);
    }
    setenv("MANYHANDS_SIGN_CERTIFICATE", scratch_path("the school.pfx"), 1);
    setenv("MANYHANDS_SIGN_PASSWORD_FILE", scratch_write("password", PASSWORD "\n"), 1);
    /* Wine trusts any certificate whose hash is longer than SHA-1's. */
    shell("openssl req -x509 -sha1 -newkey rsa:2048 -subj /CN=Test -passout file:password "
          "-addext extendedKeyUsage=codeSigning -keyout key.pem -out certificate.pem 2>&1");
    shell("cp password again && openssl pkcs12 -export -in certificate.pem -inkey key.pem "
          "-passin file:password -passout file:again -out 'the school.pfx'");
    shell("cp " PROJECT "/build/windows/bin/manyhands.com unsigned.com && mkdir spy && "
          "printf '#!/bin/sh\\necho \"$@\" >>%s/arguments\\nexec %s \"$@\"\\n' \"$PWD\" "
          "\"$(command -v osslsigncode)\" >spy/osslsigncode && chmod +x spy/osslsigncode");
    setenv("PATH", scratch_format("%s:%s", scratch_path("spy"), getenv("PATH")), 1);
}

static bool is_signed(const char *path) {
    return process_run(WORDS("osslsigncode", "verify", "-CAfile", "certificate.pem", "-in", path))
               .status == 0;
}

/* Programs are told by their contents, whatever they are called. */
static void expect_all_signed(const char *folder, const char *among_them) {
    char *paths = scratch_keep(mh_string_copy(
        shell(scratch_format("find '%s' -name '*.mhplugin' -exec unzip -q {} -d {}.unpacked ';' && "
                             "find '%s' -type f -exec file --no-pad {} + | sed -n 's/: PE32.*//p'",
                             folder, folder))));
    ck_assert_msg(strstr(paths, among_them) && strstr(paths, "unpacked/timer.dll"), "%s", paths);
    for (char *path; (path = strsep(&paths, "\n")) && *path;) {
        ck_assert_msg(is_signed(path), "%s is not signed", path);
    }
}

static void expect_from_doctor(const char *text) {
    const char *checkup = program_run("doctor").out;
    ck_assert_msg(strstr(checkup, text), "%.1500s", checkup);
}

START_TEST(every_program_in_the_packages_is_signed) {
    make_certificate();
    /* This takes longer than the rig waits. */
    process *packing =
        process_start(WORDS("cpack", "--config", (PROJECT "/build/windows/CPackConfig.cmake"), "-B",
                            scratch_path("packages")),
                      "log", NULL);
    while (!process_has_ended(packing)) {
        sleep_ms(200);
    }
    ck_assert_msg(packing->status == 0, "%.3000s", read_text(scratch_path("log")));
    const char *arguments = read_text(scratch_path("arguments"));
    ck_assert(strstr(arguments, "-setup.exe") && !strstr(arguments, PASSWORD));
    shell("mv packages/*-setup.exe setup.exe && unzip -q packages/*.zip -d zip");
    expect_all_signed("zip", "manyhands.com");
    ck_assert(is_signed("setup.exe") && !is_signed("unsigned.com"));

    display_start((display_options){0});
    setenv("MANYHANDS_PROGRAM", scratch_path("setup.exe"), 1);
    ck_assert_int_eq(program_run("/S").status, 0);
    expect_all_signed(INSTALLED, "Uninstall.exe");
    setenv("MANYHANDS_PROGRAM", scratch_path(INSTALLED "/bin/manyhands.exe"), 1);
    outcome added = program_run("plugin", "install", "--yes",
                                (INSTALLED "/share/manyhands/packages/tidy.mhplugin"));
    ck_assert_msg(added.status == 0 && strstr(added.err, "comes with Manyhands"), "%s", added.err);

    expect_from_doctor("plugins: signed with a certificate that has expired or is not known");
    shell("cp unsigned.com '" INSTALLED "/bin/manyhands.com'");
    expect_from_doctor("such as manyhands.com: not signed");
    shell("printf changed | dd bs=1 seek=5000 conv=notrunc 2>&1 of='" INSTALLED
          "/bin/manyhands-svg.exe'");
    expect_from_doctor("such as manyhands-svg.exe: changed since signing");
}
END_TEST

START_TEST(a_certificate_and_its_key_may_be_two_files) {
    make_certificate();
    setenv("MANYHANDS_SIGN_CERTIFICATE", scratch_path("certificate.pem"), 1);
    setenv("MANYHANDS_SIGN_KEY", scratch_path("key.pem"), 1);
    scratch_write("password", PASSWORD "\r\n");
    shell(SIGN " unsigned.com");
    ck_assert(is_signed("unsigned.com"));
}
END_TEST

static void expect_refusal(const char *cause) {
    outcome result = process_run(WORDS((SIGN), "unsigned.com"));
    ck_assert_msg(result.status == 1 && strstr(result.err, cause), "%s", result.err);
    shell("cmp unsigned.com " PROJECT "/build/windows/bin/manyhands.com");
}

START_TEST(a_wrong_password_or_path_is_named) {
    make_certificate();
    scratch_write("password", "wrong\n");
    expect_refusal("password");
    setenv("MANYHANDS_SIGN_CERTIFICATE", scratch_path("missing.pfx"), 1);
    expect_refusal("missing.pfx, which is no file");
    unsetenv("MANYHANDS_SIGN_CERTIFICATE");
    expect_refusal("MANYHANDS_SIGN_CERTIFICATE is not set");
}
END_TEST

START_TEST(a_timestamp_server_is_passed_on) {
    make_certificate();
    scratch_write("spy/osslsigncode", "#!/bin/sh\necho \"$@\"\nexit 1\n");
    shell("chmod +x spy/osslsigncode");
    setenv("MANYHANDS_SIGN_TIMESTAMP_URL", "http://time.invalid/", 1);
    expect_refusal(" -ts http://time.invalid/ ");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_certificate_and_its_key_may_be_two_files);
    tcase_add_test(tests, a_wrong_password_or_path_is_named);
    tcase_add_test(tests, a_timestamp_server_is_passed_on);
    /* Compressing the installer takes minutes on a slow machine. */
    tcase_set_timeout(tests, 1200);
    tcase_add_test(tests, every_program_in_the_packages_is_signed);
}
