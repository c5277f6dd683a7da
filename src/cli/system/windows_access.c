#include "cli/system/windows_access.h"

#include <aclapi.h>
#include <stdbool.h>
#include <string.h>

DWORD read_access_list(void **access_list, HANDLE file)
{
    *access_list = NULL;
    const DWORD error = GetSecurityInfo(file, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, NULL, NULL,
                                        NULL, NULL, access_list);
    const bool has_no_lists = error == ERROR_NOT_SUPPORTED || error == ERROR_INVALID_FUNCTION;
    return has_no_lists ? ERROR_SUCCESS : error;
}

/* *entries is null for a file that is open to all. */
static DWORD find_entries(ACL **entries, void *access_list)
{
    BOOL present = FALSE, defaulted = FALSE;
    *entries = NULL;
    return access_list == NULL ||
                   GetSecurityDescriptorDacl(access_list, &present, entries, &defaulted)
               ? ERROR_SUCCESS
               : GetLastError();
}

static bool are_same(const ACL *a, const ACL *b)
{
    if (a == NULL || b == NULL)
        return a == b;
    return a->AclSize == b->AclSize && memcmp(a, b, a->AclSize) == 0;
}

DWORD enforce_access_list(HANDLE file, void *access_list)
{
    void *present_list = NULL;
    ACL *wanted = NULL, *present = NULL;
    DWORD error = find_entries(&wanted, access_list);
    if (error == ERROR_SUCCESS)
        error = read_access_list(&present_list, file);
    if (error == ERROR_SUCCESS)
        error = find_entries(&present, present_list);
    if (error == ERROR_SUCCESS && !are_same(wanted, present))
        error = SetSecurityInfo(file, SE_FILE_OBJECT,
                                DACL_SECURITY_INFORMATION | PROTECTED_DACL_SECURITY_INFORMATION,
                                NULL, NULL, wanted, NULL);
    (void)LocalFree(present_list);
    return error;
}
