/* A session as a WebM film, which looks as the wall's replay does. It needs no display. */
#ifndef MH_FILM_FILM_H
#define MH_FILM_FILM_H

#include "film/source.h"
#include "film/webm.h"

/* As an export's `write`. `has_voice` is set if the film has a sound track. */
mh_status mh_film_write(const mh_film_source *source, const mh_export *request,
                        mh_webm_output output, bool *has_voice);

#endif
