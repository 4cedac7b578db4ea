/* A plugin's package: a zip with a manifest and a binary for each platform. Opening one runs none
 * of its code and writes nothing. Any thread. */
#ifndef MH_PACKAGE_PACKAGE_H
#define MH_PACKAGE_PACKAGE_H

#include "language/domain.h"
#include "package/manifest.h"

#define MH_PACKAGE_ENDING ".mhplugin"
enum {
    MH_MAX_PACKAGE_MIB = 64, /* packed or unpacked */
    MH_MAX_PACKAGE_BYTES = MH_MAX_PACKAGE_MIB << 20,
    MH_MAX_PACKAGE_ENTRIES = 1000,
};

/* It is held in memory, so that what is installed is what was agreed to. */
typedef struct mh_package {
    bool is_own; /* see own_packages.h */
    mh_manifest manifest;
    mh_domain domain;
    mh_bytes *contents; /* of each of the manifest's files, and then of its own_files */
} mh_package;

/* NULL unless it is whole and can run here. The error does not name the file. */
mh_package *mh_package_open(const char *path, mh_error *error);
void mh_package_close(mh_package *package);
/* Writes the manifest and this platform's files into a folder, which is made. */
bool mh_package_unpack(const mh_package *package, const char *folder, mh_error *error);

/* By its ending, or else by being a zip with a plugin's manifest. */
bool mh_package_recognise(const char *path);
/* Appends the paths of the packages that come with the program. */
void mh_packages_find_shipped(mh_strings *paths);

#endif
