#!/usr/bin/env bash
# javascript.sh FILE...: ESLint on each file, and TypeScript's check of the JSDoc types in those
# outside tests/. A file with import or export statements is a module. The scripts of one folder are
# checked together, since a page gives them one scope. Run it from the project's root.
set -euo pipefail
# Only Debian's own Node.js looks there by itself.
export NODE_PATH=/usr/share/nodejs

status=0
declare -A folders=()
for file in "$@"; do
    kind=script
    ! grep -qE '^(import|export)\b' "$file" || kind=module
    eslint --max-warnings 0 --format unix --parser-options "sourceType:$kind" "$file" || status=1
    [[ $file == tests/* ]] || folders[$(dirname "$file")]=1
done
for folder in "${!folders[@]}"; do
    tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --target es2020 \
        --lib es2020,dom,dom.iterable --typeRoots "$folder/none" "$folder"/*.js || status=1
done
exit "$status"
