#include "platform/privacy.h"

#include <wchar.h>
#include <windows.h>

#define CONSENT                                                                                    \
    L"Software\\Microsoft\\Windows\\CurrentVersion\\CapabilityAccessManager\\ConsentStore"         \
    L"\\microphone"

static bool denies(HKEY root, const wchar_t *key) {
    wchar_t value[16];
    DWORD size = sizeof value;
    return RegGetValueW(root, key, L"Value", RRF_RT_REG_SZ, NULL, value, &size) == ERROR_SUCCESS &&
           wcscmp(value, L"Deny") == 0;
}

/* Settings has three switches: for the device, for the user's apps, and for their desktop apps. */
bool mh_privacy_refuses_microphone(mh_error *cause) {
    bool is_refused = denies(HKEY_LOCAL_MACHINE, CONSENT) || denies(HKEY_CURRENT_USER, CONSENT) ||
                      denies(HKEY_CURRENT_USER, CONSENT L"\\NonPackaged");
    if (is_refused) {
        mh_error_set(cause, "access to the microphone is off in Windows' privacy settings");
    }
    return is_refused;
}
