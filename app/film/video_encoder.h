/* VP9 for pictures that mostly hold still. Only blocks that have changed are encoded, and only
 * frames that have such blocks. What moves is encoded coarsely, and finely once it rests. */
#ifndef MH_FILM_VIDEO_ENCODER_H
#define MH_FILM_VIDEO_ENCODER_H

#include "base/bytes.h"
#include "base/error.h"
#include "film/picture.h"

enum {
    MH_FILM_FRAME_MS = 40
};

typedef struct mh_video_encoder mh_video_encoder;

typedef struct mh_video_moment {
    int64_t time;    /* milliseconds; one frame after the last */
    bool is_gliding; /* the camera is */
    bool is_last;
} mh_video_moment;

typedef struct mh_video_frame {
    mh_span bytes; /* none if the last frame can stay on show; they last until the next call */
    bool is_key;
} mh_video_frame;

/* NULL on failure. */
mh_video_encoder *mh_video_encoder_create(int width, int height, mh_error *error);
/* Takes NULL. */
void mh_video_encoder_destroy(mh_video_encoder *encoder);
/* Clears the picture's changes. */
bool mh_video_encode(mh_video_encoder *encoder, mh_film_picture *picture, mh_video_moment moment,
                     mh_video_frame *frame, mh_error *error);

#endif
