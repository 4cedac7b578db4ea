/* Paints a film's frames. While the camera holds still, only what has changed is painted. While it
 * glides, frames are cut from one picture of its whole way, whatever the page holds. */
#ifndef MH_FILM_STAGE_H
#define MH_FILM_STAGE_H

#include "board/replay_camera.h"
#include "film/picture.h"
#include "film/source.h"

typedef struct mh_film_stage mh_film_stage;

/* The source must outlive it. */
mh_film_stage *mh_film_stage_create(const mh_film_source *source, int width, int height);
void mh_film_stage_destroy(mh_film_stage *stage);

/* Brings the picture up to date with the board and the camera. */
mh_status mh_film_stage_paint(mh_film_stage *stage, const mh_replay_camera *camera);
mh_film_picture *mh_film_stage_picture(mh_film_stage *stage);
/* Whether that is of a moving camera. */
bool mh_film_stage_is_gliding(const mh_film_stage *stage);

#endif
