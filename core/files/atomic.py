"""Writing that leaves the old file whole if the disk fills or the program is killed."""

import errno
import os
import re
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pierwright.core.errors import InputError
from pierwright.core.files.processes import has_ended, this_machine
from pierwright.core.language import tr
from pierwright.core.shortage import cause_of

_TEMPORARY = re.compile(r"\..*\.pierwright-(?P<machine>[0-9a-f]{8})-(?P<process>[0-9]+)-[0-9a-f]{8}\.tmp")
# Far longer than any write takes, and than the clocks of two computers differ.
_ABANDONED_SECONDS = 24 * 3600
_PAUSES_SECONDS = (0.05, 0.15, 0.4)


@contextmanager
def replacing(path: Path, last_check: Callable[[], None] = lambda: None) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` in one step, and only if all of it reached the disk.

    `last_check` runs just before that step, and prevents it by raising.
    """
    target = path.resolve()
    temporary = temporary_beside(target)
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise OSError(errno.EISDIR if target.is_dir() else errno.EACCES, "")
        clear_leftovers(target)
        try:
            with temporary.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            last_check()
            patiently(lambda: temporary.replace(target))
        finally:
            with suppress(OSError):
                temporary.unlink()
    except OSError as error:
        raise InputError(tr("{name} cannot be written: {cause}", name=str(path), cause=cause_of(error))) from None


def write_whole(path: Path, data: bytes) -> None:
    with replacing(path) as stream:
        stream.write(data)


def patiently(step: Callable[[], object]) -> None:
    """Replace or delete a file, which Windows refuses for as long as anybody, such as a virus scanner, reads it."""
    for pause in _PAUSES_SECONDS:
        with suppress(PermissionError):
            step()
            return
        time.sleep(pause)
    step()


def temporary_beside(target: Path) -> Path:
    """A new name in the folder of `target` that says which process on which machine writes it."""
    return target.with_name(f".{target.name[:40]}.pierwright-{this_machine()}-{os.getpid()}-{uuid.uuid4().hex[:8]}.tmp")


def clear_leftovers(target: Path) -> None:
    """Delete the temporary files that a killed Pierwright left in the folder of `target`."""
    # Release 0.2.0 did not sign its temporary files, so only those of this very target are taken for its own.
    unsigned = re.compile(rf"\.{re.escape(target.name[:100])}\.[0-9a-f]{{8}}\.tmp")
    with suppress(OSError):
        for file in target.parent.glob(".*.tmp"):
            if (signed := _TEMPORARY.fullmatch(file.name)) or unsigned.fullmatch(file.name):
                with suppress(OSError):
                    is_orphan = signed and has_ended(signed["machine"], int(signed["process"]))
                    if is_orphan or time.time() - file.stat().st_mtime > _ABANDONED_SECONDS:
                        file.unlink()
