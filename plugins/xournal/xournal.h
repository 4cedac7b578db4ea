/* What the reader and the writer of Xournal++ files share.
 *
 * Lengths in a file are points. Attributes that start with "mh-" hold what Xournal++ has no place
 * for, and it ignores them:
 *   page    mh-left, mh-top  where the page's corner lay on the board
 *           mh-endless       it had no edge
 *   background  mh-ruling, mh-spacing, mh-x, mh-y
 *                            its ruling, spacing and margin, as in mh_page
 *   layer   mh-paper         it holds only the lines of that ruling
 *   stroke  mh-thinning      how its widths came from its pressures
 *           mh-last-width    the width at its last point, where no segment starts
 *           mh-pressures     its pressures, where the widths do not tell them
 *           mh-smooth        it is drawn as a curve
 *           mh-dot           it has one point, which is written twice */
#ifndef XOURNAL_XOURNAL_H
#define XOURNAL_XOURNAL_H

#include <manyhands/plugin.h>

#define UNITS_PER_POINT (MH_UNITS_PER_INCH / 72)

/* The wall's font, and its measures in ems. */
#define OWN_FONT "Noto Sans"
#define OWN_ASCENT 1.069
#define OWN_LINE_HEIGHT 1.362

mh_status xournal_read(mh_transfer *job, const mh_source *source);
mh_status xournal_write(mh_transfer *job, const mh_export *request);

#endif
