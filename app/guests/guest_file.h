/* A file made for guests. They never get one of the session's own, which may hold a
 * photo's location, or pages of a PDF that are no longer on the board. Any thread. */
#ifndef MH_GUESTS_GUEST_FILE_H
#define MH_GUESTS_GUEST_FILE_H

#include "formats/guest_picture.h"

#include <manyhands/types.h>
#include <stdatomic.h>

typedef struct mh_guest_file {
    bool is_board;
    mh_origin session;        /* shared; released once the file is made */
    MH_ARRAY(mh_id) pages;    /* of the board */
    mh_guest_picture picture; /* or else this */
    mh_bytes content;         /* a picture's own file, if the session may lack it */
    mh_page_service *page_service;
    const atomic_bool *is_unwanted;

    const char *type; /* its media type; NULL if it could not be made */
    mh_bytes file;
    mh_error error;
} mh_guest_file;

void mh_guest_file_make(mh_guest_file *file);
void mh_guest_file_release(mh_guest_file *file);

#endif
