/* Whole movements at a hand's pace. A drag is a straight line that takes about 200 ms. */
#ifndef RIG_GESTURE_H
#define RIG_GESTURE_H

#include <manyhands/geometry.h>

/* Moves a finger that is down. One long step would be taken for a lost lift. */
void touch_slide(unsigned finger, mh_vec2 from, mh_vec2 to);

/* These leave alone any fingers below 1000 that the test holds down. */
void touch_tap(mh_vec2 at);
void touch_drag(mh_vec2 from, mh_vec2 to);
/* All land, move in lockstep from from[i] to to[i], and lift. */
void touch_drag_together(size_t count, const mh_vec2 *from, const mh_vec2 *to);

/* Both leave the pen hovering. */
void pen_tap(mh_vec2 at);
void pen_drag(mh_vec2 from, mh_vec2 to, double pressure);

/* With the left button. */
void mouse_click(mh_vec2 at);
void mouse_drag(mh_vec2 from, mh_vec2 to);

#endif
