#include "exchange/codepage.h"

#include <iconv.h>

bool codepage_decode(const char *encoding, mh_blob text, buffer *utf8) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1) {
        return false;
    }
    size_t most = 3 * text.size;
    size_t room = most;
    char *in = (char *)text.data;
    char *out = buffer_reserve(utf8, most);
    bool is_whole = iconv(converter, &in, &text.size, &out, &room) != (size_t)-1;
    buffer_commit(utf8, most - room);
    iconv_close(converter);
    return is_whole;
}
