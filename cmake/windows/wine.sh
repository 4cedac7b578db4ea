#!/usr/bin/env bash
# wine.sh PROGRAM.exe [ARG...]: runs a program under Wine in a prefix of its own.
#
# A Wine server serves one X display, so runs cannot share one. Each gets a light copy of a prefix
# that is made once in the cache, and its server ends with it. To let several programs meet, set
# MANYHANDS_WINE_PREFIX to a new folder: the prefix is then kept, and is the caller's to remove.
# wine.sh --wait then returns once that prefix's server has ended.
set -euo pipefail
export WINEDEBUG=${WINEDEBUG:--all} WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
# Wine decodes arguments and file names by the locale.
export LC_ALL=${MANYHANDS_WINE_LOCALE:-C.UTF-8}
# Debian 13's Wine aborts when this is set.
unset TMPDIR
cache=${XDG_CACHE_HOME:-$HOME/.cache}/manyhands/wine
version=$(wine --version)
template=$cache/${version%% *}

make_template() (
    mkdir -p "$cache"
    exec 9>"$template.lock"
    flock 9
    [[ ! -e $template/ready ]] || exit 0
    rm -rf "$template"
    unset DISPLAY WAYLAND_DISPLAY
    wine wineboot --init
    # A crash must fail the test, not wait for someone to close a dialog.
    wine reg add 'HKCU\Software\Wine\WineDbg' /v ShowCrashDialog /t REG_DWORD /d 0 /f
    wineserver --wait
    echo disable >"$template/.update-timestamp"
    touch "$template/ready"
)

copy_template() {
    mkdir -p "$WINEPREFIX/drive_c/users/$(id -un)"/{Temp,AppData/{Local/Temp,Roaming}}
    ln -sfn "$template/drive_c/windows" "$WINEPREFIX/drive_c/windows"
    # `wineserver` names a folder for sockets; without it each run would leave a new one in /tmp.
    cp -a "$template"/{dosdevices,*.reg,.update-timestamp,wineserver,ready} "$WINEPREFIX"
}

remove_prefix() {
    wineserver --kill || true
    wineserver --wait
    rm -rf "$WINEPREFIX"
}

[[ -e $template/ready ]] || WINEPREFIX=$template make_template >&2
[[ $# -gt 0 ]] || exit 0

export WINEPREFIX=${MANYHANDS_WINE_PREFIX:-$(mktemp -d -t manyhands-wine-XXXXXX)}
[[ -e $WINEPREFIX/ready ]] || copy_template
[[ $1 != --wait ]] || exec wineserver --wait
[[ -z ${MANYHANDS_WINE_PREFIX:-} ]] || exec wine "$@"
trap remove_prefix EXIT
# Debian 12's Wine has no preloader, so a randomly placed heap can take an address that a new process
# needs. Some containers forbid turning that off.
launcher=()
! setarch --addr-no-randomize true 2>/dev/null || launcher=(setarch --addr-no-randomize)
"${launcher[@]}" wine "$@"
