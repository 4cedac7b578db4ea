#!/usr/bin/env bash
# lint.sh [--format] [FILE...]: lints the files, or the whole project. With --format it checks only
# the format, the layers and, for the whole project, the translations. Otherwise the builds that
# compile the files must be configured.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
root=$(realpath "$here/../..")

only_format=false
[[ ${1:-} != --format ]] || { only_format=true && shift; }
files=()
[[ $# -eq 0 ]] || mapfile -t files < <(realpath --relative-to="$root" -- "$@")
cd "$root"

project_files() {
    local file
    git ls-files -z --cached --others --exclude-standard -- "$@" | while read -rd '' file; do
        [[ ! -f $file ]] || echo "$file"
    done
}

# clang-tidy sees a header through the sources that include it.
includers_of() {
    project_files '*.c' '*.cpp' | xargs -d '\n' grep -lE "#include [\"<](.*/)?${1##*/}[\">]" || true
}

[[ $# -gt 0 ]] || mapfile -t files < <(project_files)
formatted=() sources=() scripts=() javascript=()
for file in "${files[@]}"; do
    [[ -f $file ]] || { echo "lint: there is no file $file" >&2 && exit 2; }
    case $file in
    *.c | *.cpp) formatted+=("$file") sources+=("$file") ;;
    *.h)
        formatted+=("$file")
        [[ $# -eq 0 ]] || mapfile -t -O "${#sources[@]}" sources < <(includers_of "$file")
        ;;
    *.js) javascript+=("$file") ;;
    *.sh | *.bash) scripts+=("$file") ;;
    *) if sed 1q "$file" | grep -qE '^#!.*\b(ba)?sh$'; then scripts+=("$file"); fi ;;
    esac
done

status=0
[[ ${#formatted[@]} -eq 0 ]] || clang-format --dry-run --Werror "${formatted[@]}" || status=1
[[ ${#formatted[@]} -eq 0 ]] || "$here/layers.sh" "${formatted[@]}" || status=1
[[ $# -gt 0 ]] || "$here/translations.sh" check || status=1
! $only_format || exit "$status"
[[ ${#scripts[@]} -eq 0 ]] || shellcheck --external-sources "${scripts[@]}" || status=1
[[ ${#javascript[@]} -eq 0 ]] || "$here/javascript.sh" "${javascript[@]}" || status=1
printf '%s\n' "${sources[@]}" | sort -u | grep . |
    xargs -r -d '\n' -n 24 -P "$(nproc)" "$here/tidy.sh" || [[ ${#sources[@]} -eq 0 ]] || status=1
[[ $status -ne 0 ]] ||
    echo "Lint is clean: ${#formatted[@]} C files, ${#scripts[@]} scripts, ${#javascript[@]} JavaScript files."
exit "$status"
