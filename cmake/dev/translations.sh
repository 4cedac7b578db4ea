#!/usr/bin/env bash
# translations.sh check: fails if a PO file lacks a translation of something that the sources mark,
# or has one that is fuzzy or whose {} differ from the English.
# translations.sh update: first brings the PO files up to date with the sources.
set -euo pipefail
shopt -s nullglob
export LC_ALL=C.UTF-8
here=$(dirname "$(realpath "$0")")
cd "$here/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# No locations or dates, and a fixed order, so that branches merge.
layout=(--no-location --no-wrap --sort-output)

keywords=(_ N_ 'C_:1c,2' 'NC_:1c,2' 'mh_say_count:1,2' MH_N_ mh_gettext:3 'mh_ngettext:3,4')

# Prints as C the words of a manifest, or all that a page's markup says.
as_source() {
    case $1 in
    *.json) jq -r '.name, .description // empty | "N_(\(tojson));"' "$1" ;;
    *.html)
        sed -E '/<style>/,/<\/style>/d; /<(title|noscript)>/d; s/&[a-z]+;//g' "$1" |
            grep -oP ' (aria-label|placeholder)="\K[^"]+|>\s*\K[^<>]*[A-Za-z][^<>]*?(?=\s*<)' |
            sed 's/.*/N_("&");/'
        ;;
    esac
}

# extract FOLDER...: writes the template.
extract() {
    local file sources
    mapfile -t sources < <(find "$@" -name '*.[ch]' -o -name '*.js' | sort)
    find "$@" -name manifest.json -o -name '*.html' | sort | while read -r file; do
        as_source "$file"
    done >"$work/words.c"
    xgettext --from-code=UTF-8 --keyword "${keywords[@]/#/--keyword=}" --add-comments=Translators: \
        "${layout[@]}" --force-po --output=- "${sources[@]}" "$work/words.c" |
        sed '/^"POT-Creation-Date/d; /^#, .*-format/d; s/charset=CHARSET/charset=UTF-8/' >"$work/template.pot"
}

# merge PO CODE: prints it as the template has it. A new one gets the header of the program's.
merge() {
    local old=$1
    if [[ ! -f $old ]]; then
        old=$work/new.po
        sed '/^$/q' "assets/po/$2.po" >"$old"
    fi
    msgmerge --quiet --no-fuzzy-matching "${layout[@]}" "$old" "$work/template.pot" |
        msgattrib --no-obsolete --force-po "${layout[@]}"
}

status=0

# domain PO_FOLDER SOURCE_FOLDER...
domain() {
    local code po
    extract "${@:2}"
    [[ $(grep -c '^msgid ' "$work/template.pot") -gt 1 || -d $1 ]] || return 0
    for code in assets/po/*.po; do
        code=$(basename "$code" .po)
        po=$1/$code.po
        merge "$po" "$code" >"$work/merged.po"
        [[ $mode == check ]] || install -D --mode=644 "$work/merged.po" "$po"
        awk -v file="$po" -f "$here/translations.awk" "$work/merged.po" || status=1
        msgfmt --check --output-file=/dev/null "$work/merged.po" || status=1
    done
}

mode=${1:-}
[[ $mode == check || $mode == update ]] || { echo "usage: translations.sh check | update" >&2 && exit 2; }
domain assets/po app db assets/guest plugins/lib
for plugin in plugins/*/; do
    [[ $plugin == plugins/lib/ ]] || domain "${plugin}po" "$plugin"
done
[[ $status -eq 0 || $mode == update ]] || echo "Run ./dev translations, and fill those in." >&2
exit "$status"
