# shellcheck shell=bash
# Its fortified calls would need libssp.
CPPFLAGS=-D_FORTIFY_SOURCE=0 configure_static --disable-{doc,extra-programs,stack-protector}
make -j"$(nproc)" install
