# shellcheck shell=bash
# Only the VP9 encoder, and only its quick modes.
CROSS=$HOST- ./configure --target=x86_64-win64-gcc --as=nasm --prefix="$PREFIX" --enable-realtime-only \
    --disable-{vp8,vp9-decoder,examples,tools,docs,unit-tests,webm-io,libyuv,avx512,dependency-tracking}
# Windows' own threads, as in the rest of the program.
sed -i 's/HAVE_PTHREAD_H 1/HAVE_PTHREAD_H 0/' vpx_config.h
make -j"$(nproc)" install
