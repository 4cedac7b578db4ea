#ifndef GEOMETRY_KINDS_H
#define GEOMETRY_KINDS_H

#include "instrument/face.h"

extern const instrument_kind protractor_kind, compass_kind, set_square_kind, triangle_kind;

#endif
