#include "net/url.h"

#include <string.h>

static const char *skip_scheme(const char *text, mh_url *url) {
    static const char *const schemes[] = {"http", "https", "ws", "wss"};
    size_t length = strcspn(text, ":");
    char *scheme = mh_string_copy_part(text, length);
    const char *rest = NULL;
    for (size_t i = 0; i < MH_COUNT(schemes); i++) {
        if (mh_string_compare_folded(scheme, schemes[i]) == 0 &&
            mh_string_starts_with(text + length, "://")) {
            url->is_secure = i % 2;
            rest = text + length + 3;
        }
    }
    free(scheme);
    return rest;
}

static bool split_authority(mh_url *url, mh_error *error) {
    bool is_bracketed = url->authority[0] == '[';
    const char *host = url->authority + is_bracketed;
    size_t length = strcspn(host, is_bracketed ? "]" : ":");
    url->host = mh_string_copy_part(host, length);
    if (length == 0 || (is_bracketed && host[length] != ']') || strchr(host, '@')) {
        return MH_FAIL(error, "the link names no host");
    }
    const char *port = host + length + is_bracketed;
    url->port = url->is_secure ? 443 : 80;
    if (!*port) {
        return true;
    }
    char *end;
    long number = strtol(port + 1, &end, 10);
    if (*port != ':' || *end || number < 1 || number > 65535) {
        return MH_FAIL(error, "the link's port is not a number from 1 to 65535");
    }
    url->port = (int)number;
    return true;
}

bool mh_url_parse(const char *text, mh_url *url, mh_error *error) {
    *url = (mh_url){0};
    const char *rest = skip_scheme(text, url);
    if (!rest) {
        return MH_FAIL(error, "the link does not start with http:// or https://");
    }
    for (const char *letter = rest; *letter; letter++) {
        if ((unsigned char)*letter <= ' ') {
            return MH_FAIL(error, "the link has a space or a line break in it");
        }
    }
    size_t length = strcspn(rest, "/?#");
    url->authority = mh_string_copy_part(rest, length);
    rest += length;
    length = strcspn(rest, "#");
    url->target = mh_format("%s%.*s", *rest == '/' ? "" : "/", (int)length, rest);
    url->fragment = mh_string_copy(rest + length + (rest[length] == '#'));
    if (!split_authority(url, error)) {
        mh_url_release(url);
        return false;
    }
    return true;
}

void mh_url_release(mh_url *url) {
    free(url->authority);
    free(url->host);
    free(url->target);
    free(url->fragment);
    *url = (mh_url){0};
}
