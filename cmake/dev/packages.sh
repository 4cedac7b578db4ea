# shellcheck shell=bash disable=SC2034 # The lists are for ./dev.
# The Debian 12 packages that each job needs.

common_packages=(
    cmake ninja-build pkgconf gcc g++ libc6-dev python3-glad gettext
    fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji
)

linux_packages=(
    "${common_packages[@]}"
    libglfw3-dev libx11-dev libxext-dev libxi-dev libxss-dev libxrandr-dev libgl-dev libgl1-mesa-dri libsqlite3-dev
    libfontconfig-dev libfreetype-dev libharfbuzz-dev libfribidi-dev libunistring-dev
    libpng-dev libjpeg62-turbo-dev libgif-dev libwebp-dev librsvg2-dev libpoppler-cpp-dev libqpdf-dev
    libexpat1-dev libjansson-dev libzip-dev libzstd-dev libsodium-dev
    libwebsockets-dev libssl-dev libqrencode-dev libnats-dev
    libopus-dev portaudio19-dev libpulse-dev libsonic-dev libvpx-dev
)

windows_packages=(
    "${common_packages[@]}"
    gcc-mingw-w64-x86-64-win32 g++-mingw-w64-x86-64-win32 libz-mingw-w64-dev
    # For cmake/windows/recipes.
    debian-archive-keyring dpkg-dev make autoconf automake libtool nasm tcl
    g++-mingw-w64-x86-64-posix
    # For their licences.
    libwebsockets-dev libssl-dev libqrencode-dev libgif-dev libwebp-dev libpoppler-cpp-dev libqpdf-dev
    libopus-dev portaudio19-dev libsonic-dev libvpx-dev
    # For cmake/PopplerData.cmake.
    fonts-urw-base35 poppler-data
)

# For the unit tests and the main end-to-end tests.
test_packages=(
    ccache git jq procps clang-format check locales poppler-utils
    xserver-xorg-core xserver-xorg-dev xserver-xorg-video-dummy libxtst-dev libxdamage-dev openbox xclip
    libfuse3-dev fuse3
)

lint_packages=(jq clang clang-tidy shellcheck eslint node-typescript)

# A virtual microphone and speaker, speech, and a decoder of films.
sound_packages=(pulseaudio pulseaudio-utils libasound2-plugins espeak-ng ffmpeg)

# For all other tests.
more_test_packages=(
    libclang-rt-dev xournalpp nats-server chromium qpdf curl iproute2 openssl zbar-tools
    firefox-esr webkit2gtk-driver wine wine64 xvfb debootstrap unzip fontconfig developers-reference
    cups-daemon cups-client ghostscript libreoffice-impress libreoffice-writer
    "${sound_packages[@]}"
)

# What the benchmarks measure Manyhands beside, or in.
peer_packages=(openboard xournalpp chromium developers-reference qpdf "${sound_packages[@]}")

packaging_packages=(nsis osslsigncode dpkg-dev file unzip desktop-file-utils shared-mime-info)

# Does nothing, and asks for no password, when all are there.
install_packages() {
    local missing as_root=()
    mapfile -t missing < <(comm -23 <(printf '%s\n' "$@" | sort -u) <(installed_packages | sort -u))
    [[ ${#missing[@]} -gt 0 ]] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "./dev needs Debian; elsewhere use CMake as docs/building.md shows." >&2
        exit 1
    fi
    [[ $EUID -eq 0 ]] || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes -qq --no-install-recommends "${missing[@]}"
}

installed_packages() {
    dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p'
}
