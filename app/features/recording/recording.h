/* Recording: the microphone's sound goes into the session while someone has turned that on. */
#ifndef MH_FEATURES_RECORDING_H
#define MH_FEATURES_RECORDING_H

#include "ui/sheet.h"
#include "wall/wall.h"

extern const mh_feature mh_recording_feature;

/* Whether sound is being stored now: not while it is paused, or the microphone is opening. */
bool mh_recording_is_live(const mh_wall *wall);
/* Whether one has been started and not stopped. */
bool mh_recording_is_under_way(const mh_wall *wall);
/* The sign, if there is one, below the rest of a narrow sheet. For a screen without notices. */
void mh_recording_put_narrow_sign(mh_wall *wall, mh_sheet *sheet);

#endif
