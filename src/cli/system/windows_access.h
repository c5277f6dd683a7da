/* Who may open a file that replaces another, on Windows. Both functions return a system error code.
 * An access list is held in a security descriptor. */
#ifndef BM_CLI_SYSTEM_WINDOWS_ACCESS_H
#define BM_CLI_SYSTEM_WINDOWS_ACCESS_H

#include <windows.h>

/* *access_list is for LocalFree. It is null if the file system has no lists. */
DWORD read_access_list(void **access_list, HANDLE file);

/* For a file that was created with this list, to which its folder may have added entries. If so,
 * the file gets the list exactly, and no longer inherits. */
DWORD enforce_access_list(HANDLE file, void *access_list);

#endif
