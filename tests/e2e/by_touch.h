/* Whole tasks that seat 1 does with a finger alone. */
#ifndef E2E_BY_TOUCH_H
#define E2E_BY_TOUCH_H

#include "whiteboard.h"

/* A wall of 75 inches, whose user has the folder user/Documents. */
void open_wall_for_touch(const char *language);
/* Lower-case letters, on the keyboard of that sheet. */
void type_by_touch(const char *sheet, const char *letters);
/* Goes to the first place that has the word, and leaves the panel open. */
void find_by_touch(const char *word);
/* Returns the file's name within the scratch folder, once it is there. */
const char *export_pdf_by_touch(void);

#endif
