#!/usr/bin/env bash
# layers.sh FILE...: fails on each #include that layers.txt does not allow. Run it from the
# project's root. Files outside app/, db/ and plugins/ are passed over.
set -euo pipefail

awk '
function allows(words, header,    count, list, i) {
    count = split(words, list, " ")
    for (i = 1; i <= count; i++) {
        if (index(header, list[i] ~ /[<.\/]/ ? list[i] : list[i] "/") == 1) {
            return 1
        }
    }
    return 0
}
BEGIN {
    standard = "^<(manyhands/.*|assert|ctype|errno|float|inttypes|limits|locale|math|setjmp|std[a-z]*|string|time|wchar)[.]h>"
}
NR == FNR {
    if (/^[a-z]/) {
        folder = substr($1, 1, length($1) - 1)
        $1 = ""
        allowed[folder] = allowed[folder] " " $0
    }
    next
}
FILENAME ~ /^(app|db|plugins)\// && /^ *# *include *["<]/ {
    match($0, /["<][^">]*[">]/)
    header = substr($0, RSTART, RLENGTH)
    gsub(/"/, "", header)
    folder = FILENAME
    sub(/\/[^\/]*$/, "", folder)
    each = folder
    sub(/[^\/]*$/, "*", each)
    # A subfolder that has no line of its own belongs to its parent.
    if (!(folder in allowed) && !(each in allowed) && folder ~ /\/.*\//) {
        sub(/\/[^\/]*$/, "", folder)
    }
    own = folder
    sub(/^(app|plugins\/lib|plugins)\//, "", own)
    words = (folder in allowed ? allowed[folder] : "") " " (each in allowed ? allowed[each] : "")
    if (header ~ /[.][.]/ || (header !~ standard && !allows(words " " own "/", header))) {
        print FILENAME ":" FNR ": " folder " may not include " header " (see cmake/dev/layers.txt)"
        failed = 1
    }
}
END { exit failed }
' "$(dirname "$(realpath "$0")")/layers.txt" "$@" >&2
