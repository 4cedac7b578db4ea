#include "language/errors.h"

#include "language/phrases.h"

#include <string.h>

#define BEFORE_CAUSE ": "

enum {
    MAX_VALUES = 2
};

/* Each is a whole message, or the whole cause in one. The first that matches is taken. */
static const mh_phrase known[] = {
    N_("cannot read {1}: {2}"),
    N_("cannot write {1}: {2}"),
    N_("cannot open {1}: {2}"),
    N_("cannot list {1}: {2}"),
    N_("cannot remove {1}: {2}"),
    N_("cannot delete {1}: {2}"),
    N_("cannot rename {1}: {2}"),
    N_("cannot add the pasted picture: {1}"),
    N_("cannot add {1}: {2}"),
    N_("cannot import {1}: {2}"),
    N_("cannot export {1}: {2}"),
    N_("cannot make the folder {1}: {2}"),
    N_("cannot print on {1}: {2}"),
    N_("No such file or directory"),
    N_("Permission denied"),
    N_("No space left on device"),
    N_("Read-only file system"),
    N_("Input/output error"),
    N_("there is no such file"),
    N_("the disk is full"),
    N_("the drive does not answer"),
    N_("its drive does not answer"),
    N_("the session's drive does not answer"),
    N_("the drive of {1} does not answer"),
    N_("the drive or folder {1} has gone"),
    N_("{1} is already open in another Manyhands window. Close that one, or name another file"),
    N_("it is open in another Manyhands window"),
    N_("{1} is not a Manyhands session: {2}"),
    N_("it is a Manyhands session already; just open it"),
    N_("the file is empty"),
    N_("the file is damaged or cut short"),
    N_("it is too large: the limit is {1} MiB"),
    N_("Manyhands does not know this kind of file. It reads {1}"),
    N_("the file is not a PNG or JPEG image"),
    N_("the PDF is damaged"),
    N_("the PDF is damaged ({1})"),
    N_("the PDF is damaged: its end is missing. Download or copy it again"),
    N_("the PDF needs a password"),
    N_("the password is wrong"),
    N_("it is protected by a password. Save a copy without one, or as a PDF, and import that"),
    N_("it is a spreadsheet. Save the part that you need as a PDF, and import that"),
    N_("PowerPoint, Word and OpenDocument files need LibreOffice, which is not installed. Install "
       "it (it is free, from libreoffice.org), or save the file as a PDF and import that"),
    N_("PowerPoint, Word and OpenDocument files need LibreOffice, which is not installed. Install "
       "it (on Debian or Ubuntu: {1}), or save the file as a PDF and import that"),
    N_("no printer was found. Add one in the system's settings"),
    N_("no printer was found: {1}"),
    N_("printing was cancelled"),
    N_("the link is cut short: it should end in # and a long code"),
    N_("the link does not start with http:// or https://"),
    N_("the link has a space or a line break in it"),
    N_("the link is wrong or out of date"),
    N_("the connection was lost"),
    N_("it cannot be reached"),
    N_("it cannot be reached: {1}"),
    N_("its links were renewed"),
    N_("the link is wrong or no longer valid"),
    N_("the room is full"),
    N_("sharing has stopped"),
    N_("removed by the host"),
    N_("this computer is on no network"),
    N_("this computer is on no network that phones can join"),
    N_("the board is empty"),
    N_("turned off because it stopped responding"),
    N_("turned off because it crashed ({1})"),
};

/* Appends what stands in the pattern's gaps. Each ends where the text after it first comes, and
 * only a cause may itself hold one. */
static bool matches(const char *pattern, const char *message, mh_strings *values) {
    for (const char *gap = strchr(pattern, '{'); gap; gap = strchr(pattern, '{')) {
        size_t length = (size_t)(gap - pattern);
        if (strncmp(pattern, message, length) != 0) {
            return false;
        }
        bool is_cause = length >= 2 && mh_string_starts_with(gap - 2, BEFORE_CAUSE);
        message += length;
        pattern = gap + strlen("{1}");
        char *next = mh_string_copy_part(pattern, strcspn(pattern, "{"));
        const char *end = next[0] ? strstr(message, next) : message + strlen(message);
        free(next);
        if (!end) {
            return false;
        }
        MH_PUSH(values, is_cause && !*end ? mh_say_error(message)
                                          : mh_string_copy_part(message, (size_t)(end - message)));
        if (!is_cause && strstr(MH_LAST(values), BEFORE_CAUSE)) {
            return false;
        }
        message = end;
    }
    return mh_string_equals(pattern, message);
}

char *mh_say_error(const char *message) {
    char *said = NULL;
    for (size_t i = 0; i < MH_COUNT(known) && !said; i++) {
        mh_strings values = {0};
        if (matches(known[i], message, &values)) {
            said = mh_fill_in(mh_say(known[i]), (const char *const *)values.items, values.count);
        }
        mh_strings_release(&values);
    }
    const char *cause = strstr(message, BEFORE_CAUSE);
    if (said || !cause) {
        return said ? said : mh_string_copy(message);
    }
    cause += strlen(BEFORE_CAUSE);
    char *rest = mh_say_error(cause);
    said = mh_format("%.*s%s", (int)(cause - message), message, rest);
    free(rest);
    return said;
}
