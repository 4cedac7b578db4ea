#include "exchange/codepage.h"

#include "exchange/values.h"

#include <string.h>
#include <windows.h>

/* 0 if unknown. */
static UINT codepage_of(const char *encoding) {
    static const struct {
        const char *name;
        UINT number;
    } named[] = {{"shift_jis", 932}, {"gb2312", 936},   {"gbk", 936},      {"gb18030", 54936},
                 {"euc-kr", 949},    {"big5", 950},     {"euc-jp", 20932}, {"koi8-r", 20866},
                 {"koi8-u", 21866},  {"latin1", 28591}, {"latin2", 28592}, {"macintosh", 10000}};
    static const struct {
        const char *start;
        UINT base;
    } numbered[] = {{"windows-", 0}, {"cp", 0}, {"ibm", 0}, {"iso-8859-", 28590}};
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (equal_but_for_case(encoding, named[i].name)) {
            return named[i].number;
        }
    }
    for (size_t i = 0; i < COUNT_OF(numbered); i++) {
        size_t length = strlen(numbered[i].start);
        double number = 0;
        if (_strnicmp(encoding, numbered[i].start, length) == 0 &&
            parse_number(encoding + length, &number)) {
            return numbered[i].base + (UINT)mh_clamp(number, 0, UINT16_MAX);
        }
    }
    return 0;
}

bool codepage_decode(const char *encoding, mh_blob text, buffer *utf8) {
    UINT codepage = codepage_of(encoding);
    if (!codepage || text.size > MH_MAX_FILE_BYTES) {
        return false;
    }
    int size = (int)text.size;
    wchar_t *wide = allocate_zeroed((text.size + 1) * sizeof *wide);
    int length = MultiByteToWideChar(codepage, MB_ERR_INVALID_CHARS, (const char *)text.data, size,
                                     wide, size);
    char *out = buffer_reserve(utf8, 3 * (size_t)length);
    buffer_commit(
        utf8, (size_t)WideCharToMultiByte(CP_UTF8, 0, wide, length, out, 3 * length, NULL, NULL));
    free(wide);
    return length > 0;
}
