/* The kiosk: visitors may only draw, and each gets a fresh board. It does nothing without --kiosk.
 */
#ifndef MH_FEATURES_KIOSK_H
#define MH_FEATURES_KIOSK_H

#include "wall/wall.h"

extern const mh_feature mh_kiosk_feature;

/* Whether this is a kiosk that shows a session other than a visitor's. */
bool mh_kiosk_is_off_duty(const mh_wall *wall);

#endif
