#include "host/load_probe.h"

#include "host/plugins.h"
#include "host/watch.h"
#include "platform/files.h"
#include "platform/supervision.h"

#include <string.h>

/* The library may print things of its own. */
#define LOADED "\n[loaded] "
#define REFUSED "\n[refused] "
enum {
    MAX_OUTPUT = 1 << 20
};

void mh_load_probe_child(const char *library) {
    mh_supervision_accept();
    mh_plugin_facts facts;
    mh_error error;
    if (mh_plugin_inspect(library, &facts, &error)) {
        printf(LOADED "%s", facts.id);
    } else {
        mh_error_replace(&error, library, mh_path_name(library));
        printf(REFUSED "%s", error.message);
    }
}

static bool judge(const char *output, int status, const mh_manifest *manifest, mh_error *error) {
    const char *id = strstr(output, LOADED);
    const char *reason = strstr(output, REFUSED);
    if (reason) {
        return MH_FAIL(error, "%s", reason + strlen(REFUSED));
    }
    if (!id || status != 0) {
        return MH_FAIL(error, "it crashes as soon as it is loaded");
    }
    id += strlen(LOADED);
    return mh_string_equals(id, manifest->id) ||
           MH_FAIL(error, "its manifest has the id %s, but its binary has %s", manifest->id, id);
}

bool mh_load_probe_run(const char *library, const mh_manifest *manifest, mh_error *error) {
    char *program = mh_process_own_program();
    mh_process *child = mh_process_start((const char *[]){program, "plugin", "try", library, NULL},
                                         MH_STREAMS_CAPTURED, error);
    free(program);
    int status = 0;
    bool passed = child && (mh_process_wait(child, MH_LONG_HANG_SECONDS * 1000.0, &status) ||
                            MH_FAIL(error, "it hangs as soon as it is loaded"));
    if (passed) {
        mh_bytes output = {0};
        mh_process_output(child, MH_PROCESS_STDOUT, MAX_OUTPUT, &output);
        MH_PUSH(&output, '\0');
        passed = judge((const char *)output.items, status, manifest, error);
        MH_RELEASE(&output);
    }
    mh_process_close(child);
    return passed;
}
