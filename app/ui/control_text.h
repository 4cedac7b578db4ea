/* Fitting a control's words into its room, which English and a translation fill very differently.
 * They shrink a little, or take a second line where there is one, before they are cut short.
 */
#ifndef MH_UI_CONTROL_TEXT_H
#define MH_UI_CONTROL_TEXT_H

#include "ui/control.h"

#define MH_ICON_SIDE 24.0
/* What an icon takes of a button that has words too. */
#define MH_ICON_ROOM (MH_ICON_SIDE + 7)

typedef struct mh_fitted_text {
    const mh_layout *layout;
    bool is_clipped; /* cut short, broken inside a word, or over its edges */
} mh_fitted_text;

mh_fitted_text mh_control_fit_text(mh_painter *painter, const mh_control *control);
/* A tile's second line. */
mh_fitted_text mh_control_fit_detail(mh_painter *painter, const mh_control *control);

#endif
