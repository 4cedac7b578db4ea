#include "base/log.h"
#include "platform/library.h"
#include "platform/supervision.h"
#include "platform/system.h"
#include "platform/win32_text.h"
#include "platform/win32_time.h"

#include <bcrypt.h>
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

enum {
    CONSOLE_BUFFER = 1 << 14
};

static bool messages_are_seen, is_unattended;
static UINT console_code_page;

static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(console_code_page);
}

static bool is_connected(FILE *stream) {
    int descriptor = _fileno(stream);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime keeps handles as integers. */
    return descriptor >= 0 && GetFileType((HANDLE)_get_osfhandle(descriptor)) != FILE_TYPE_UNKNOWN;
}

/* A GUI program inherits pipes and files, but has to ask for the console. */
static void connect_streams(void) {
    struct {
        FILE *stream;
        const char *console, *mode;
        bool connected;
    } streams[] = {
        {stdin, "CONIN$", "r", is_connected(stdin)},
        {stdout, "CONOUT$", "w", is_connected(stdout)},
        {stderr, "CONOUT$", "w", is_connected(stderr)},
    };
    bool console = AttachConsole(ATTACH_PARENT_PROCESS) || GetConsoleCP() != 0;
    messages_are_seen = console || streams[2].connected;
    for (size_t i = 0; i < MH_COUNT(streams); i++) {
        FILE *stream = streams[i].stream;
        if (!streams[i].connected) {
            stream = freopen(console ? streams[i].console : "NUL", streams[i].mode, stream);
        }
        if (stream && stream != stdin) {
            _setmode(_fileno(stream), _O_BINARY);
            /* Unbuffered, a console gets single bytes and shows none of a longer character. */
            if (_isatty(_fileno(stream))) {
                setvbuf(stream, NULL, _IOFBF, CONSOLE_BUFFER);
            }
        }
    }
    if (console) {
        console_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
        atexit(restore_console);
    }
}

void mh_system_start(int argc, char **argv, mh_strings *arguments) {
    /* GLFW loads system DLLs by bare name, which would find any in the current folder. */
    SetDefaultDllDirectories(LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    /* An empty card reader or a broken plugin is an error to report, and no cause for a dialog. */
    SetErrorMode(GetErrorMode() | SEM_FAILCRITICALERRORS | SEM_NOOPENFILEERRORBOX);
    connect_streams();

    /* main()'s arguments have been through the ANSI code page. */
    (void)argc;
    (void)argv;
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = 1; wide && i < count; i++) {
        MH_PUSH(arguments, mh_win32_narrow(wide[i]));
    }
    LocalFree((void *)wide);
}

void mh_system_run_unattended(void) {
    is_unattended = true;
    /* Children inherit the error mode that this sets. */
    mh_supervision_accept();
    /* A corrupt heap or stack passes every exception filter, and goes straight to error reporting.
     */
    const DWORD no_reporting_dialog = 32; /* WER_FAULT_REPORTING_NO_UI */
    typedef HRESULT(WINAPI * flags_setter)(DWORD);
    flags_setter set_flags = (flags_setter)mh_library_find(
        (mh_library *)GetModuleHandleW(L"kernel32.dll"), "WerSetFlags");
    if (set_flags) {
        set_flags(no_reporting_dialog);
    }
    /* A touch on a window that is busy would offer a visitor to close it. */
    DisableProcessWindowsGhosting();
}

/* Any user may write to the Application log, also under a source that is not registered. */
static void report_event(const wchar_t *text) {
    HANDLE log = RegisterEventSourceW(NULL, L"Manyhands");
    if (log) {
        ReportEventW(log, EVENTLOG_ERROR_TYPE, 0, 1, NULL, 1, 0, &text, NULL);
        DeregisterEventSource(log);
    }
}

void mh_system_alert(const char *message) {
    wchar_t *wide = mh_win32_widen(message);
    if (is_unattended) {
        report_event(wide);
    } else if (!messages_are_seen) {
        MessageBoxW(NULL, wide, L"Manyhands", MB_OK | MB_ICONERROR | MB_SETFOREGROUND);
    }
    free(wide);
}

bool mh_system_has_terminal(void) {
    return _isatty(_fileno(stderr));
}

/* GetVersionEx() answers with the newest version that the manifest names. */
char *mh_system_describe(void) {
    mh_library *ntdll = (mh_library *)GetModuleHandleW(L"ntdll.dll");
    typedef LONG(WINAPI * version_query)(OSVERSIONINFOW *);
    version_query query = (version_query)mh_library_find(ntdll, "RtlGetVersion");
    OSVERSIONINFOW version = {.dwOSVersionInfoSize = sizeof version};
    if (!query || query(&version) != 0) {
        return mh_string_copy("Windows");
    }
    return mh_format("Windows %lu.%lu.%lu%s", version.dwMajorVersion, version.dwMinorVersion,
                     version.dwBuildNumber,
                     mh_library_find(ntdll, "wine_get_version") ? " (Wine)" : "");
}

mh_time mh_win32_counter_time(uint64_t count) {
    LARGE_INTEGER frequency;
    QueryPerformanceFrequency(&frequency);
    return (double)count * 1000 / (double)frequency.QuadPart;
}

mh_time mh_clock_now(void) {
    LARGE_INTEGER count;
    QueryPerformanceCounter(&count);
    return mh_win32_counter_time((uint64_t)count.QuadPart);
}

int64_t mh_win32_file_time_ms(FILETIME time) {
    const int64_t ms_from_1601_to_1970 = 11644473600000;
    uint64_t ticks = (uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
    return (int64_t)(ticks / 10000) - ms_from_1601_to_1970;
}

int64_t mh_clock_utc_ms(void) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return mh_win32_file_time_ms(now);
}

void mh_random_fill(void *bytes, size_t size) {
    if (size > ULONG_MAX ||
        BCryptGenRandom(NULL, bytes, (ULONG)size, BCRYPT_USE_SYSTEM_PREFERRED_RNG) != 0) {
        mh_log("the system gives no random numbers");
        abort();
    }
}

char *mh_environment(const char *name) {
    wchar_t *wide_name = mh_win32_widen(name);
    DWORD size = GetEnvironmentVariableW(wide_name, NULL, 0);
    wchar_t *wide = mh_allocate((size_t)size + 1, sizeof *wide);
    GetEnvironmentVariableW(wide_name, wide, size);
    char *value = wide[0] ? mh_win32_narrow(wide) : NULL;
    free(wide);
    free(wide_name);
    return value;
}

char *mh_system_languages(void) {
    ULONG count = 0;
    ULONG size = 0;
    if (!GetUserPreferredUILanguages(MUI_LANGUAGE_NAME, &count, NULL, &size)) {
        return NULL;
    }
    /* Each name ends with a NUL, and the list with another. */
    wchar_t *names = mh_allocate((size_t)size + 2, sizeof *names);
    GetUserPreferredUILanguages(MUI_LANGUAGE_NAME, &count, names, &size);
    for (wchar_t *at = names; at[0] || at[1]; at++) {
        *at = *at ? *at : L':';
    }
    char *list = mh_win32_narrow(names);
    free(names);
    return list;
}

/* Large blocks never come from the heap here. */
void mh_system_return_memory(void) {
    HeapCompact(GetProcessHeap(), 0);
}
