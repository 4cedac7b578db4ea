/* How colours are adapted to the paper that they lie on. */
#ifndef MH_DISPLAY_LIST_COLORS_H
#define MH_DISPLAY_LIST_COLORS_H

#include <manyhands/types.h>
#include <stdbool.h>

bool mh_paper_is_dark(mh_color paper);
/* Lightens ink that would be lost on dark paper; the stored colour stays as it is. */
mh_color mh_paper_adapt_ink(mh_color paper, mh_color ink);
/* Dims a card on dark paper, so that adapted ink shows on it too. */
mh_color mh_paper_adapt_card(mh_color paper, mh_color card);

/* Keeps the alpha of `from`. */
mh_color mh_color_mix(mh_color from, mh_color to, double share);

#endif
