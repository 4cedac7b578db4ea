# shellcheck shell=bash
# Only WASAPI and MME. mingw-w64 has the headers that this includes only for Microsoft's compiler.
sed -i -E 's/^#if defined\(_MSC_VER\) && \(_MSC_VER >= 1400\)/#if 1/; s/<Avrt.h>/<avrt.h>/
    s/<Audioclient.h>/<audioclient.h>/; s/<functiondiscoverykeys.h>/<functiondiscoverykeys_devpkey.h>/' \
    src/hostapi/wasapi/pa_win_wasapi.c
# shellcheck disable=SC2086 # CFLAGS holds several words.
"$HOST-gcc" $CFLAGS -DNDEBUG -DPA_LITTLE_ENDIAN -DPA_USE_{WASAPI,WMME}=1 -Iinclude -Isrc/{common,os/win} -c \
    src/common/*.c src/hostapi/{wasapi/pa_win_wasapi,wmme/pa_win_wmme}.c \
    src/os/win/pa_win_{coinitialize,hostapis,util,waveformat}.c
"$HOST-ar" rcs libportaudio.a ./*.o
install -D -m 644 -t "$PREFIX/lib" libportaudio.a
install -D -m 644 -t "$PREFIX/include" include/{portaudio,pa_win_wasapi,pa_win_waveformat}.h
