#include "pdf/page_text.h"

#include "base/utf8.h"
#include "pdf/protocol.h"

#include <string.h>

enum {
    MAX_CHARACTERS = 1 << 20
};

typedef enum direction {
    NEUTRAL,
    NUMBER,
    LEFT_TO_RIGHT,
    RIGHT_TO_LEFT
} direction;

static direction direction_of(uint32_t code) {
    if ((code >= '0' && code <= '9') || (code >= 0x660 && code <= 0x669) ||
        (code >= 0x6F0 && code <= 0x6F9)) {
        return NUMBER;
    }
    if ((code >= 0x590 && code <= 0x8FF) || (code >= 0xFB1D && code <= 0xFDFF) ||
        (code >= 0xFE70 && code <= 0xFEFC)) {
        return RIGHT_TO_LEFT;
    }
    bool is_letter = (code | 0x20) - 'a' < 26 || (code >= 0xC0 && code < 0x2000) || code > 0x3040;
    return is_letter ? LEFT_TO_RIGHT : NEUTRAL;
}

static void reverse(mh_pdf_character *first, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        mh_pdf_character kept = first[i];
        first[i] = first[count - 1 - i];
        first[count - 1 - i] = kept;
    }
}

/* Digits run from left to right in any line, as in "3.14" and "9:30". */
static void reverse_keeping_numbers(mh_pdf_character *line, size_t count) {
    for (size_t start = 0; start < count; start++) {
        size_t end = start;
        while (end < count && (direction_of(line[end].code) == NUMBER ||
                               (end > start && end + 1 < count && line[end].code < 0x80 &&
                                strchr(".,:/", (int)line[end].code) &&
                                direction_of(line[end + 1].code) == NUMBER))) {
            end++;
        }
        reverse(line + start, end - start);
        start = end;
    }
    reverse(line, count);
}

/* Each run goes from one character of that direction to the last before one of `stop`. */
static void reverse_runs(mh_pdf_character *line, size_t count, direction run, direction stop) {
    for (size_t start = 0; start < count; start++) {
        if (direction_of(line[start].code) != run) {
            continue;
        }
        size_t last = start;
        for (size_t i = start; i < count && direction_of(line[i].code) != stop; i++) {
            last = direction_of(line[i].code) == run ? i : last;
        }
        reverse_keeping_numbers(line + start, last + 1 - start);
        start = last;
    }
}

/* A PDF holds only where its glyphs stand. This undoes the common cases of Unicode's bidirectional
 * algorithm: Hebrew or Arabic with numbers and Latin words in it, and the reverse. */
static void put_in_reading_order(mh_pdf_character *line, size_t count, bool is_right_to_left) {
    if (is_right_to_left) {
        reverse_keeping_numbers(line, count);
        reverse_runs(line, count, LEFT_TO_RIGHT, RIGHT_TO_LEFT);
    } else {
        reverse_runs(line, count, RIGHT_TO_LEFT, LEFT_TO_RIGHT);
    }
}

static void order_lines(mh_pdf_character *characters, size_t count) {
    for (size_t start = 0; start < count;) {
        size_t end = start;
        size_t counts[RIGHT_TO_LEFT + 1] = {0};
        for (; end < count && characters[end].code != '\n'; end++) {
            counts[direction_of(characters[end].code)]++;
        }
        if (counts[RIGHT_TO_LEFT]) {
            put_in_reading_order(characters + start, end - start,
                                 counts[RIGHT_TO_LEFT] >= counts[LEFT_TO_RIGHT]);
        }
        start = end + 1;
    }
}

mh_page_text mh_page_text_decode(mh_span reply) {
    size_t count = reply.size / sizeof(mh_pdf_character);
    count = count < MAX_CHARACTERS ? count : MAX_CHARACTERS;
    mh_pdf_character *characters = mh_allocate(count + 1, sizeof *characters);
    if (count) {
        memcpy(characters, reply.data, count * sizeof *characters);
    }
    order_lines(characters, count);
    mh_page_text page = {.boxes = mh_allocate(count + 1, sizeof *page.boxes)};
    mh_bytes text = {0};
    for (size_t i = 0; i < count; i++) {
        const mh_pdf_character *it = &characters[i];
        bool is_valid = it->code && it->code <= 0x10FFFF && it->code >> 11 != 0xD800 >> 11;
        char encoded[MH_UTF8_MAX + 1];
        mh_bytes_append(&text, encoded,
                        mh_utf8_encode(is_valid ? it->code : MH_REPLACEMENT_CHARACTER, encoded));
        memcpy(page.boxes[i], (uint16_t[]){it->left, it->top, it->right, it->bottom},
               sizeof *page.boxes);
    }
    MH_PUSH(&text, 0);
    page.text = (char *)text.items;
    free(characters);
    return page;
}

void mh_page_text_release(mh_page_text *text) {
    free(text->text);
    free(text->boxes);
    *text = (mh_page_text){0};
}

mh_rect mh_page_text_box(const mh_page_text *text, size_t index) {
    const uint16_t *box = text->boxes[index];
    const double whole = UINT16_MAX;
    return box[2] || box[3]
               ? mh_rect_of(box[0] / whole, box[1] / whole, box[2] / whole, box[3] / whole)
               : mh_rect_empty();
}
