# Names each message of a PO file, which must not be wrapped, whose translation is missing, is fuzzy
# or has other {} than the English. `file` is what to call it.

function gaps(text,    found, i, gap) {
    for (i = 0; i <= 9; i++) {
        gap = i ? "{" i "}" : "{}"
        found = found (index(text, gap) ? gap : "")
    }
    return found
}

function judge(    i, fault, english) {
    english = ("msgid_plural" in field) ? field["msgid_plural"] : field["msgid"]
    for (i in field) {
        if (i ~ /^msgstr/ && field[i] == "") {
            fault = "lacks"
        } else if (i ~ /^msgstr/ && fault == "" && gaps(field[i]) != gaps(english)) {
            fault = "has other {} in"
        }
    }
    fault = fault == "" && is_fuzzy ? "is fuzzy for" : fault
    if (fault != "" && field["msgid"] != "") {
        print file " " fault " \"" field["msgid"] "\""
        failed = 1
    }
    split("", field)
    is_fuzzy = 0
}

/^#,.*fuzzy/ { is_fuzzy = 1 }
/^msg/ { key = $1 }
/^(msg|")/ {
    start = index($0, "\"")
    field[key] = field[key] substr($0, start + 1, length($0) - start - 1)
}
/^$/ { judge() }
END {
    judge()
    exit failed
}
