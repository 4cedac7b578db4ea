#include "platform/console_launcher.h"
#include "platform/supervision.h"
#include "platform/win32_process.h"

void mh_console_close_if_own(void) {
    DWORD processes[2];
    if (GetConsoleProcessList(processes, MH_COUNT(processes)) == 1) {
        FreeConsole();
    }
}

bool mh_console_launch(const char *program, int *status, mh_error *error) {
    /* CreateProcess() may write to it. */
    wchar_t *line = mh_or_abort(_wcsdup(GetCommandLineW()));
    mh_supervision_prepare();
    mh_process *child = mh_win32_process_start(program, line, MH_STREAMS_SHARED, error);
    free(line);
    if (!child) {
        return false;
    }
    *status = mh_supervision_wait(child);
    mh_process_close(child);
    return true;
}
