/* Private: changes to files that another program may be holding open. Virus scanners, the indexer
 * and sync clients do that to every new file, for up to a few seconds. These wait for that, unless
 * mh_files_allow_waiting() forbids it, and leave the cause of a failure in GetLastError(). */
#ifndef MH_PLATFORM_WIN32_HELD_FILES_H
#define MH_PLATFORM_WIN32_HELD_FILES_H

#include <stdbool.h>
#include <windows.h>

bool mh_win32_replace(const wchar_t *from, const wchar_t *to);
/* Replaces nothing. A file may be copied to another drive. */
bool mh_win32_move(const wchar_t *from, const wchar_t *to);
/* A file, a link or an empty folder. */
bool mh_win32_remove(const wchar_t *path);
/* Follows no link. INVALID_HANDLE_VALUE on failure. */
HANDLE mh_win32_open_to_overwrite(const wchar_t *path);

#endif
