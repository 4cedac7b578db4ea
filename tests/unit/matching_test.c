/* What Find takes for a match, and the order in which it reads a PDF's characters. */
#include "base/strings.h"
#include "base/utf8.h"
#include "features/find/matching.h"
#include "pdf/page_text.h"
#include "pdf/protocol.h"
#include "support/suite.h"

#include <string.h>

/* `marked` is the text with brackets around each match. */
static const struct {
    const char *phrase, *marked;
} cases[] = {
    {"zurich", "In [ZÜRICH] and [Zu\xCC\x88rich]"},
    {"cafe", "[cafe\xCC\x81] au lait"},
    {"STRASSE", "[Straße]"},
    {"  two   words ", "[two\n\twords], not twowords"},
    {"the", "at\nhe, at he, o[the]r"},
    {"photosynthesis", "[photo-\nsynthesis] [photo\xC2\xAD\nsynthesis] photo- synthesis"},
    {"well-known", "[well-\nknown] [well-known] wellknown"},
    {"ein- und", "[Ein-\nund] Ausgang"},
    {"a - b", "[a -\nb]"},
    {"l'office", "[l’oﬃce]"},
    {"fi", "[ﬁ]ne"},
    {"abc1", "[ＡＢＣ１]"},
    {"κοσμοσ", "[Κόσμος]"},
    {"елка", "[Ёлка]"},
    {"改行をまたいで", "文章は[改行を\nまた いで]検索"},
    {"한국 어", "[한국\n어] 한국어"},
    {"שלום", "[שָׁלוֹם]"},
    {"سلام", "[سَلَام] [\xEF\xBA\xB3\xEF\xBB\xBC\xEF\xBB\xA1]"},
    {"يغف", "[\xEF\xBB\xB4\xEF\xBB\x90\xEF\xBB\x91]"},
    {"aa", "[aa][aa]a"},
    {"", "anything"},
    {" ", "a b"},
    {"longer than it", "longer"},
    {"x", "\xFF[x]\xC3"},
};

START_TEST(a_phrase_is_found_where_a_reader_sees_it) {
    mh_bytes plain = {0};
    for (const char *at = cases[_i].marked; *at; at++) {
        mh_bytes_append(&plain, at, !strchr("[]", *at));
    }
    MH_PUSH(&plain, 0);
    const char *text = (const char *)plain.items;
    char *prepared = mh_match_prepare(text);
    char *phrase = mh_match_prepare(cases[_i].phrase);
    mh_bytes marked = {0};
    size_t done = 0;
    for (mh_text_range match = {0}; mh_match_next(prepared, phrase, false, &match);) {
        mh_text_range range = mh_match_locate(text, match);
        mh_bytes_append(&marked, text + done, range.start - done);
        MH_PUSH(&marked, '[');
        mh_bytes_append(&marked, text + range.start, range.end - range.start);
        MH_PUSH(&marked, ']');
        done = range.end;
    }
    mh_bytes_append(&marked, text + done, plain.count - done);
    ck_assert_str_eq((const char *)marked.items, cases[_i].marked);
    MH_RELEASE(&marked);
    MH_RELEASE(&plain);
    free(phrase);
    free(prepared);
}
END_TEST

/* The letters are escaped, since an editor would show them in another order. */
#define ALEF "\xD7\x90"
#define BET "\xD7\x91"
#define GIMEL "\xD7\x92"
#define LAM "\xD9\x84"
#define ALIF "\xD8\xA7"
#define SEEN "\xD8\xB3"

/* From left to right, with the width of each character. */
static mh_page_text decode(const char *line, const char *widths) {
    mh_bytes reply = {0};
    uint16_t left = 0;
    for (size_t offset = 0; line[offset];) {
        uint16_t right = (uint16_t)(left + 100 * (*widths ? *widths++ - '0' : 1));
        mh_pdf_character it = {mh_utf8_next(line, strlen(line), &offset), left, 0, right, 100};
        mh_bytes_append(&reply, &it, sizeof it);
        left = right;
    }
    mh_page_text text = mh_page_text_decode(mh_bytes_span(&reply));
    MH_RELEASE(&reply);
    return text;
}

static const struct {
    const char *shown, *read;
} lines[] = {
    {"plain 12\n", "plain 12\n"},
    {GIMEL " 3.14 " BET ALEF "\n" BET ALEF, ALEF BET " 3.14 " GIMEL "\n" ALEF BET},
    {GIMEL GIMEL " x 12 y " BET ALEF, ALEF BET " x 12 y " GIMEL GIMEL},
    {"word 12 " GIMEL " 34 " BET ALEF " means", "word 12 " ALEF BET " 34 " GIMEL " means"},
};

START_TEST(a_pdfs_lines_are_put_in_the_order_of_reading) {
    mh_page_text text = decode(lines[_i].shown, "");
    ck_assert_str_eq(text.text, lines[_i].read);
    mh_page_text_release(&text);
}
END_TEST

START_TEST(lam_alef_is_found_in_the_order_that_a_pdf_gives) {
    const char *text = SEEN ALIF LAM SEEN;
    ck_assert(mh_match_next(text, SEEN LAM ALIF SEEN, true, &(mh_text_range){0}));
    ck_assert(mh_match_next(text, LAM ALIF SEEN, true, &(mh_text_range){0}));
    ck_assert(mh_match_next(text, ALIF LAM SEEN, true, &(mh_text_range){0}));
    ck_assert(!mh_match_next(text, LAM ALIF SEEN, false, &(mh_text_range){0}));
}
END_TEST

START_TEST(a_character_keeps_its_place) {
    mh_page_text text = decode(BET ALEF, "12");
    ck_assert_double_eq(mh_page_text_box(&text, 0).left, 100.0 / UINT16_MAX);
    ck_assert_double_eq(mh_page_text_box(&text, 0).right, 300.0 / UINT16_MAX);
    mh_page_text_release(&text);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_phrase_is_found_where_a_reader_sees_it, 0, MH_COUNT(cases));
    tcase_add_loop_test(tests, a_pdfs_lines_are_put_in_the_order_of_reading, 0, MH_COUNT(lines));
    tcase_add_test(tests, lam_alef_is_found_in_the_order_that_a_pdf_gives);
    tcase_add_test(tests, a_character_keeps_its_place);
}
