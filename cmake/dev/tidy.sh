#!/usr/bin/env bash
# tidy.sh FILE: clang-tidy on one source, run from the project's root, with the flags it is built
# with. A pass is remembered by a hash of all that could change it, so any checkout can reuse it.
set -euo pipefail
file=$1
root=$PWD
passes=${XDG_CACHE_HOME:-$HOME/.cache}/manyhands/tidy
# A third of the analyzer's usual budget per function, to keep a run with no cache to minutes.
analyzer=(-Xclang -analyzer-config -Xclang max-nodes=75000)

# compile_command PRESET: without its input and output; empty if that build leaves the file out.
compile_command() {
    [[ -e build/$1/compile_commands.json ]] || return 0
    jq -r --arg file "$root/$file" \
        'first(.[] | select(.file == $file)).command | sub(" -o .*"; "")' \
        "build/$1/compile_commands.json"
}

# Whole files rather than the preprocessor's output, which drops NOLINT comments and macros.
fingerprint() {
    clang-tidy --version | grep version
    clang-tidy --dump-config "$file" -- | grep -v '^User:'
    cat "$0"
    echo "$@"
    "$@" -M -MT '' "$file" | sed 's/^://; s/\\$//' | xargs sha256sum
}

# tidy COMMAND
tidy() {
    local key report target=()
    eval "set -- $1"
    key=$(fingerprint "$@" | sed "s|$root||g" | sha256sum) || return 1
    key=${key%% *}
    [[ ! -e $passes/$key ]] || return 0
    [[ $1 != *mingw* ]] || target=(--target=x86_64-w64-mingw32)
    # Compiler warnings are GCC's job. Printed in one piece, as several of these run at once.
    if ! report=$(clang-tidy --quiet "$file" -- "${target[@]}" "${analyzer[@]}" "${@:2}" -w 2>&1); then
        grep -v ' generated\.$' <<<"$report" >&2
        return 1
    fi
    mkdir -p "$passes"
    touch "$passes/$key"
}

linux=$(compile_command linux)
windows=$(compile_command windows)
if [[ -z $linux$windows ]]; then
    echo "$file: no build compiles this file, so it cannot be checked" >&2
    exit 1
fi
[[ -z $linux ]] || tidy "$linux"
# Portable code is checked once.
if [[ -n $windows ]] && { [[ -z $linux ]] || grep -qE '_WIN32|__MINGW' "$file"; }; then
    tidy "$windows"
fi
