/* The time with which the X server stamps input. While it is held it moves only as it is told, so
 * that a gesture's samples lie exactly as far apart as they are meant to, however busy the machine.
 */
#ifndef RIG_INPUT_CLOCK_H
#define RIG_INPUT_CLOCK_H

/* Holds nest. Do not wait for the program during one. */
void input_clock_hold(void);
void input_clock_release(void);
/* Also waits until real time has got that far, since no sample may come from the future. */
void input_clock_advance(double ms);

/* For display.c: makes the file that the server reads, and returns its path. */
const char *input_clock_create(void);

#endif
