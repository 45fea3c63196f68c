"""Which computer this is, and whether a process on it is still running, for files that outlive their writer."""

import hashlib
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path

_QUERY_LIMITED_INFORMATION, _STILL_ACTIVE, _INVALID_PARAMETER = 0x1000, 259, 87


def this_machine() -> str:
    """Eight hexadecimal digits that are the same wherever a process number means the same process.

    The host name is not enough: WSL and containers may share it with a system whose processes they cannot see.
    """
    marks = [socket.gethostname(), sys.platform]
    if sys.platform == "linux":
        with suppress(OSError):
            marks.append(str(Path("/proc/self/ns/pid").readlink()))
        with suppress(OSError):
            marks.append(Path("/etc/machine-id").read_bytes().hex())
    return hashlib.sha256(repr(marks).encode()).hexdigest()[:8]


def has_ended(machine: str, process: int) -> bool:
    """Whether that process is known to have ended. Of one on another machine nothing is known."""
    return machine == this_machine() and 0 < process < 2**31 and not _is_running(process)


if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    def _is_running(process: int) -> bool:
        # On Windows, os.kill(process, 0) is no question: it interrupts or ends the process.
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.OpenProcess.restype = wintypes.HANDLE
        if not (opened := kernel.OpenProcess(_QUERY_LIMITED_INFORMATION, False, process)):
            return ctypes.get_last_error() != _INVALID_PARAMETER  # another user's process denies access
        handle, status = wintypes.HANDLE(opened), wintypes.DWORD()
        try:
            return not kernel.GetExitCodeProcess(handle, ctypes.byref(status)) or status.value == _STILL_ACTIVE
        finally:
            kernel.CloseHandle(handle)

else:

    def _is_running(process: int) -> bool:
        try:
            os.kill(process, 0)
        except OSError as error:
            return not isinstance(error, ProcessLookupError)  # another user's process denies access
        return True
