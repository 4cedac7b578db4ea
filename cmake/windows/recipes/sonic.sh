# shellcheck shell=bash
# shellcheck disable=SC2086 # CFLAGS holds several words.
"$HOST-gcc" $CFLAGS -c sonic.c
"$HOST-ar" rcs libsonic.a sonic.o
install -D -m 644 -t "$PREFIX/lib" libsonic.a
install -D -m 644 -t "$PREFIX/include" sonic.h
