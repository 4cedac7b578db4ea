/* A spoken lesson of an hour on two endless pages, made without the program. */
#ifndef E2E_WIDE_LESSON_H
#define E2E_WIDE_LESSON_H

#define WIDE_BOOKMARK "</script><b>Proof & \"more\""

/* Seconds from its first operation:
 *
 *     1 to 4     Page 1: handwriting from x = 0, and a text "Erased early", which goes at 4.5.
 *     5          A dot at (40000, 40000), undone at 5.5.
 *     6 to 9     The bookmark, and handwriting from x = 3000 over a line along y = 300.
 *     12         The wall turns to page 2, and a text "Other page" is put there.
 *     13 to 20   Two pupils take turns, a stroke on each page.
 *     30 to 33   Speech, with nothing written.
 *     3600       Page 2: a line along y = 600, and a text "Made late".
 *
 * The microphone is on from 0 to 10 and from 11 to 3605. It hears a tone from 6 to 7, 30 to 33 and
 * 3600 to 3601, which counts as speech, and silence otherwise. A second one is on from 29 to 31.
 * `name` is in the scratch folder. */
void wide_lesson_write(const char *name);

#endif
