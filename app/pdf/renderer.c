#include "pdf/renderer.h"

#include "base/utf8.h"
#include "platform/files.h"
#include "platform/process.h"
#include "platform/system.h"
#include "platform/system_pdf.h"

#include <string.h>

enum {
    LONGEST_WAIT_S = 60,
    GLANCE_MS = 40,
    MAX_OUTPUT_BYTES = 256 << 20,
    MAX_COMPLAINT_BYTES = 1 << 16
};

/* NULL if it is not there. */
static char *program_in(const char *folder, const char *name) {
    char *file = mh_format("%s%s", name, mh_system_pdf.program_ending);
    char *path = mh_path_join(folder, file);
    free(file);
    if (mh_file_stat(path).kind != MH_FILE_REGULAR) {
        free(path);
        return NULL;
    }
    return path;
}

static bool find_poppler_in(const char *folder, mh_renderer *renderer) {
    *renderer = (mh_renderer){program_in(folder, "pdfinfo"), program_in(folder, "pdftoppm")};
    if (!renderer->measure || !renderer->draw) {
        mh_renderer_release(renderer);
    }
    return renderer->draw != NULL;
}

static bool find_poppler_on_path(mh_renderer *renderer) {
    char *path = mh_environment("PATH");
    bool found = false;
    for (const char *at = path; at && *at && !found; at += *at != '\0') {
        size_t length = strcspn(at, mh_system_pdf.path_separator);
        char *folder = mh_string_copy_part(at, length);
        /* A relative one would run whatever lies in the current folder. */
        bool is_absolute = folder[0] == '/' || (length > 2 && folder[1] == ':');
        found = is_absolute && find_poppler_in(folder, renderer);
        free(folder);
        at += length;
    }
    free(path);
    return found;
}

bool mh_renderer_find(mh_renderer *renderer, mh_error *error) {
    char *own = mh_process_own_program();
    char *folder = mh_path_parent(own);
    bool found = find_poppler_in(folder, renderer) || find_poppler_on_path(renderer);
    free(folder);
    free(own);
    return found || MH_FAIL(error, "there is no program here to draw PDF pages with. %s",
                            mh_system_pdf.advice);
}

void mh_renderer_release(mh_renderer *renderer) {
    free(renderer->measure);
    free(renderer->draw);
    *renderer = (mh_renderer){0};
}

/* Its last line says why it gave up. */
static bool report_complaint(mh_process *child, int status, mh_error *error) {
    mh_bytes said = {0};
    mh_process_output(child, MH_PROCESS_STDERR, MAX_COMPLAINT_BYTES, &said);
    while (said.count && MH_LAST(&said) <= ' ') {
        said.count--;
    }
    size_t start = said.count;
    while (start && said.items[start - 1] >= ' ') {
        start--;
    }
    MH_PUSH(&said, 0);
    const char *line = (const char *)said.items + start;
    if (strstr(line, "password")) {
        mh_error_set(error, "the PDF needs a password; save a copy without one first");
    } else if (status > 0 && line[0] && mh_utf8_is_valid(line, strlen(line))) {
        mh_error_set(error, "the PDF is damaged (%s)", line);
    } else {
        mh_error_set(error, "the program that reads PDFs failed on it (status %d)", status);
    }
    MH_RELEASE(&said);
    return false;
}

static bool await(mh_process *child, mh_cancel_check cancel_check, mh_error *error) {
    mh_time deadline = mh_clock_now() + LONGEST_WAIT_S * 1000.0;
    int status = 0;
    while (!mh_process_wait(child, GLANCE_MS, &status)) {
        if (!cancel_check.lasts(cancel_check.context)) {
            return MH_FAIL(error, "it was cancelled");
        }
        if (mh_clock_now() > deadline) {
            return MH_FAIL(error, "the PDF takes more than %d seconds to read", LONGEST_WAIT_S);
        }
    }
    return status == 0 || report_complaint(child, status, error);
}

bool mh_renderer_run(const char *const *arguments, mh_cancel_check cancel_check, mh_bytes *output,
                     mh_error *error) {
    mh_process *child = mh_process_start(arguments, MH_STREAMS_CAPTURED, error);
    if (!child) {
        return false;
    }
    bool done = await(child, cancel_check, error) &&
                (mh_process_output(child, MH_PROCESS_STDOUT, MAX_OUTPUT_BYTES, output) ||
                 MH_FAIL(error, "the program that reads PDFs wrote too much"));
    mh_process_close(child);
    return done;
}
