"""Running out of memory or of disk space, which is neither bad input nor a defect, in one line for the user."""

import errno
import mmap

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_CAUSES: dict[int | None, str] = {
    errno.EACCES: N_("Permission denied"),
    errno.EDQUOT: N_("Disk quota exceeded"),
    errno.EFBIG: N_("File too large"),
    errno.EISDIR: N_("Is a directory"),
    errno.ENOENT: N_("No such file or directory"),
    errno.ENOSPC: N_("No space left on device"),
    errno.EROFS: N_("Read-only file system"),
}
# Python's threads, its loader of libraries, GEOS and HDF5 say so only in the words of another kind of error.
_NO_MEMORY = (
    "can't start new thread",
    "failed to map segment",
    "cannot allocate memory",
    "bad_alloc",
    "memory allocation failed",
)
_WINDOWS_NO_MEMORY = (8, 14, 1455)
_XML_NO_MEMORY = 2
_SPARE_BYTES = 32 * 2**20


def cause_of(error: OSError) -> str:
    """The system's reason, in the user's language if it is a usual one."""
    return tr(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)


def is_out_of_memory(error: BaseException | None) -> bool:
    """Whether `error`, or one that a library turned into it, comes of a lack of memory."""
    if error is None:
        return False
    return (
        isinstance(error, MemoryError)
        or getattr(error, "errno", None) == errno.ENOMEM
        or getattr(error, "winerror", None) in _WINDOWS_NO_MEMORY
        or (isinstance(error, SyntaxError) and getattr(error, "code", None) == _XML_NO_MEMORY)
        or any(words in str(error).lower() for words in _NO_MEMORY)
        or is_out_of_memory(error.__context__)
    )


def explanation(error: BaseException | None) -> str:
    """The line for an error that is no defect of the program: bad input or a shortage. Empty for any other."""
    # A reader that met a lack of memory may have blamed its file.
    if isinstance(error, InputError) and not is_out_of_memory(error.__context__):
        return str(error)
    return shortage(error)


def shortage(error: BaseException | None) -> str:
    """What to tell the user if `error` comes of a lack of memory or of disk space; empty if it does not."""
    # With the last of the memory gone, libraries fail with errors of any kind.
    if is_out_of_memory(error) or not _has_spare_memory():
        return tr("there is not enough memory: close other programs, or divide the job into smaller ones")
    if not isinstance(error, OSError) or error.errno not in _NO_ROOM:
        return ""
    if error.filename:
        return tr("{name} cannot be written: {cause}", name=str(error.filename), cause=cause_of(error))
    return tr("the output cannot be written: {cause}", cause=cause_of(error))


def _has_spare_memory() -> bool:
    try:
        mmap.mmap(-1, _SPARE_BYTES).close()
    except (OSError, MemoryError):
        return False
    return True
