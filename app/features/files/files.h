/* Other programs' files on the wall: importing, exporting, and dropped files. */
#ifndef MH_FEATURES_FILES_H
#define MH_FEATURES_FILES_H

#include "wall/wall.h"

extern const mh_feature mh_files_feature;

#endif
