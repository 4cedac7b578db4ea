/* The real clipboard, with the test's thread as the other program. */
#include "platform/clipboard.h"
#include "platform/system.h"
#include "platform/thread.h"
#include "support/suite.h"

#include <windows.h>

#include <shlobj.h>
#include <string.h>

static HWND other;
static mh_clipboard_contents contents;
static mh_time give_up_time;

static void set_up(void) {
    other = CreateWindowW(L"STATIC", L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
    give_up_time = HUGE_VAL;
}

static void tear_down(void) {
    mh_clipboard_contents_release(&contents);
    DestroyWindow(other);
}

static void open_clipboard(void) {
    while (!OpenClipboard(other)) {
        mh_thread_sleep(5);
    }
}

static void begin_copy(void) {
    open_clipboard();
    EmptyClipboard();
}

static void put(UINT format, const void *data, size_t size) {
    HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, size);
    memcpy(GlobalLock(memory), data, size);
    GlobalUnlock(memory);
    ck_assert(SetClipboardData(format, memory));
}

static bool is_awaited(void *context) {
    (void)context;
    return mh_clock_now() < give_up_time;
}

static bool paste(void) {
    mh_clipboard_contents_release(&contents);
    return mh_clipboard_read(
        &(mh_clipboard_request){.picture_limit = 1 << 20, .cancel_check = {is_awaited, NULL}},
        &contents);
}

static const uint32_t plain[] = {40, 1, 1, 1 | 32 << 16, [10] = 0x12FF0000};
static const uint32_t with_alpha[] = {
    124,    1,    1,          1 | 32 << 16,     BI_BITFIELDS, [10] = 0xFF0000,
    0xFF00, 0xFF, 0xFF000000, [31] = 0x80FF0000};

START_TEST(a_bitmap_is_read_in_the_form_that_it_was_given_in) {
    const uint32_t *dib = _i ? with_alpha : plain;
    size_t size = _i ? sizeof with_alpha : sizeof plain;
    begin_copy();
    put(_i ? CF_DIBV5 : CF_DIB, dib, size);
    CloseClipboard();
    ck_assert(paste());
    ck_assert_uint_ge(contents.picture.count, sizeof(BITMAPFILEHEADER) + size);
    ck_assert_mem_eq(contents.picture.items + sizeof(BITMAPFILEHEADER), dib, size);
}
END_TEST

START_TEST(words_come_before_a_picture_but_an_address_does_not) {
    const wchar_t *text = _i ? L"https://example.org/cat.png" : L"Two cells";
    begin_copy();
    put(CF_UNICODETEXT, text, (wcslen(text) + 1) * sizeof *text);
    put(CF_DIB, plain, sizeof plain);
    CloseClipboard();
    ck_assert(paste());
    ck_assert_int_eq(contents.picture.count > 0, _i);
    ck_assert_str_eq(contents.text, _i ? "https://example.org/cat.png" : "Two cells");
}
END_TEST

START_TEST(copied_files_are_listed) {
    struct {
        DROPFILES header;
        wchar_t paths[32];
    } drop = {{.pFiles = sizeof(DROPFILES), .fWide = TRUE}, L"C:\\a b\\\u00E9.png\0D:\\c.pdf\0"};
    begin_copy();
    put(CF_HDROP, &drop, sizeof drop);
    CloseClipboard();
    ck_assert(paste());
    ck_assert_uint_eq(contents.paths.count, 2);
    ck_assert_str_eq(contents.paths.items[0], "C:/a b/é.png");
    ck_assert_str_eq(contents.paths.items[1], "D:/c.pdf");
}
END_TEST

/* This thread answers no message while it pastes. */
START_TEST(an_owner_that_hangs_is_given_up_on) {
    begin_copy();
    SetClipboardData(CF_DIB, NULL);
    CloseClipboard();
    give_up_time = mh_clock_now() + 200;
    ck_assert(!paste());
    while (!OpenClipboard(other)) {
        PeekMessageW(&(MSG){0}, NULL, 0, 0, PM_REMOVE);
    }
    EmptyClipboard();
    CloseClipboard();
}
END_TEST

static void supply_late(void *owner) {
    mh_clipboard_picture picture = {
        .rgba = mh_duplicate((uint8_t[]){1, 2, 3, 255}, 4), .width = 1, .height = 1};
    mh_bytes_append(&picture.png, "a file", 6);
    mh_thread_sleep(200);
    mh_clipboard_supply(owner, 1, picture);
}

static void expect_format(UINT format, size_t at, const void *bytes, size_t size) {
    open_clipboard();
    HANDLE memory = GetClipboardData(format);
    ck_assert_uint_ge(GlobalSize(memory), at + size);
    ck_assert_mem_eq((const char *)GlobalLock(memory) + at, bytes, size);
    GlobalUnlock(memory);
    CloseClipboard();
}

static mh_clipboard_owner *offer_picture(const char *text) {
    begin_copy();
    CloseClipboard();
    mh_clipboard_owner *owner = mh_clipboard_owner_start();
    mh_clipboard_offer(owner, text, true);
    ck_assert(mh_clipboard_is_owned(owner));
    while (!IsClipboardFormatAvailable(CF_DIB)) {
        PeekMessageW(&(MSG){0}, NULL, 0, 0, PM_REMOVE);
    }
    return owner;
}

START_TEST(a_picture_is_waited_for_and_outlasts_the_program) {
    mh_clipboard_owner *owner = offer_picture("a\nb");
    mh_thread *painter = mh_thread_start(supply_late, owner);
    expect_format(CF_DIB, sizeof(BITMAPINFOHEADER), (uint8_t[]){3, 2, 1}, 3);
    mh_thread_join(painter);
    ck_assert(mh_clipboard_is_owned(owner));
    mh_clipboard_owner_stop(owner);
    expect_format(RegisterClipboardFormatW(L"PNG"), 0, "a file", 6);
    expect_format(CF_UNICODETEXT, 0, L"a\r\nb", sizeof L"a\r\nb");
}
END_TEST

START_TEST(another_programs_copy_ends_the_offer) {
    mh_clipboard_owner *owner = offer_picture(NULL);
    begin_copy();
    CloseClipboard();
    while (mh_clipboard_is_owned(owner)) {
        mh_thread_sleep(5);
    }
    mh_clipboard_supply(owner, 1, (mh_clipboard_picture){0});
    mh_clipboard_owner_stop(owner);
    ck_assert(!IsClipboardFormatAvailable(CF_DIB));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_bitmap_is_read_in_the_form_that_it_was_given_in, 0, 2);
    tcase_add_loop_test(tests, words_come_before_a_picture_but_an_address_does_not, 0, 2);
    tcase_add_test(tests, copied_files_are_listed);
    tcase_add_test(tests, an_owner_that_hangs_is_given_up_on);
    tcase_add_test(tests, a_picture_is_waited_for_and_outlasts_the_program);
    tcase_add_test(tests, another_programs_copy_ends_the_offer);
}
