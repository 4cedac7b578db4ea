/* The parts of an http, https, ws or wss URL. */
#ifndef MH_NET_URL_H
#define MH_NET_URL_H

#include "base/error.h"

typedef struct mh_url {
    bool is_secure;
    char *authority; /* As written: "[::1]:8080". */
    char *host;      /* "::1" */
    int port;
    char *target;   /* The path and query; at least "/". */
    char *fragment; /* Without its "#"; may be empty. */
} mh_url;

/* The error does not repeat the URL, which may hold a secret. */
bool mh_url_parse(const char *text, mh_url *url, mh_error *error);
void mh_url_release(mh_url *url);

#endif
