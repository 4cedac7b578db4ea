#include "platform/supervision.h"
#include "platform/system.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <windows.h>

enum {
    LAST_TO_SHUT_DOWN = 0x100
};

static atomic_bool asked_to_end;

static void *map(HANDLE mapping, size_t size) {
    return mapping ? MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, size) : NULL;
}

/* The handle stays open, or the name would go. */
void *mh_shared_memory_create(size_t size, char **name) {
    *name = mh_format("manyhands-%016" PRIx64, mh_random_bits());
    return map(
        CreateFileMappingA(INVALID_HANDLE_VALUE, NULL, PAGE_READWRITE, 0, (DWORD)size, *name),
        size);
}

void *mh_shared_memory_open(const char *name, size_t size) {
    return map(OpenFileMappingA(FILE_MAP_WRITE, FALSE, name), size);
}

/* The child shares the console, and so hears of this itself. */
static BOOL WINAPI on_console_event(DWORD event) {
    bool is_first = !atomic_exchange(&asked_to_end, true);
    if (event == CTRL_CLOSE_EVENT) {
        /* Returning would end this process, and so the child, before the session is closed. */
        Sleep(INFINITE);
    }
    return is_first;
}

/* The handler stays for good. Each process on a console hears of Ctrl+C on a new thread, in no
 * order, so ours may come when the child has already answered it and ended. */
void mh_supervision_prepare(void) {
    static atomic_flag is_prepared = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&is_prepared)) {
        SetProcessShutdownParameters(LAST_TO_SHUT_DOWN, SHUTDOWN_NORETRY);
        SetConsoleCtrlHandler(on_console_event, TRUE);
    }
}

int mh_supervision_wait(mh_process *child) {
    /* Explorer shows a busy cursor until the program that it started takes a message. */
    MSG message;
    PostMessageW(NULL, WM_NULL, 0, 0);
    GetMessageW(&message, NULL, 0, 0);

    int status = 0;
    mh_process_wait(child, HUGE_VAL, &status);
    return status;
}

bool mh_supervision_is_ending(void) {
    return asked_to_end || GetSystemMetrics(SM_SHUTTINGDOWN);
}

void mh_supervision_give_way(void) {
    exit((int)CONTROL_C_EXIT);
}

char *mh_supervision_describe(int status) {
    switch ((DWORD)status) {
    case EXCEPTION_ACCESS_VIOLATION:
        return mh_string_copy("access violation");
    case EXCEPTION_STACK_OVERFLOW:
        return mh_string_copy("stack overflow");
    case EXCEPTION_NONCONTINUABLE_EXCEPTION:
        return mh_string_copy("aborted");
    default:
        return mh_format("exception 0x%08lX", (DWORD)status);
    }
}

static LONG WINAPI on_exception(EXCEPTION_POINTERS *facts) {
    const DWORD negative = 0x80000000;
    TerminateProcess(GetCurrentProcess(), facts->ExceptionRecord->ExceptionCode | negative);
    return EXCEPTION_EXECUTE_HANDLER;
}

static void on_abort(int number) {
    (void)number;
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): abort() calls it like any function. */
    mh_supervision_halt();
}

void mh_supervision_accept(void) {
    SetErrorMode(GetErrorMode() | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(on_exception);
    _set_error_mode(_OUT_TO_STDERR);
    signal(SIGABRT, on_abort);
}

void mh_supervision_halt(void) {
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): see on_abort(). */
    TerminateProcess(GetCurrentProcess(), EXCEPTION_NONCONTINUABLE_EXCEPTION);
    _exit(EXIT_FAILURE);
}
