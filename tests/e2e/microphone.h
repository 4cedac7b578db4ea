/* Recording on the wall of whiteboard.h, from the rig's virtual microphone. */
#ifndef E2E_MICROPHONE_H
#define E2E_MICROPHONE_H

#include "rig/sound.h"
#include "session/voice.h"
#include "whiteboard.h"

/* From the menu. Returns once the sign says that it records. */
void start_recording(void);
bool sign_says(const char *text);
/* Of WALL_FILE as it is now. It lasts until the next call. */
const mh_voice_index *stored_voice(void);
/* Zeros if there is none. */
mh_time_span last_stored_span(void);

enum {
    CLOCK_DOTS = 5
};

/* Draws so many dots on an empty board, and yields session time less clock_ms(). */
double measure_session_clock(void);

#endif
