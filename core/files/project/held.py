"""A project file that a window has open: its lock, and what it held when it was last read or written."""

import hashlib
from contextlib import suppress
from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.atomic import clear_leftovers, replacing
from pierwright.core.files.contents import file_contents
from pierwright.core.files.lock import FileLock, lock_file_of
from pierwright.core.files.project import load_project, project_from_bytes
from pierwright.core.model.kept_runs import KeptRuns
from pierwright.core.model.project import Project


class ChangedOnDisk(Exception):
    """The file is not as it was read. `digest` is that of what it holds now, and empty if it has gone."""

    def __init__(self, digest: str) -> None:
        super().__init__(digest)
        self.digest = digest


class HeldFile:
    """`digest` is the SHA-256 of the content as it was last read or written here, and empty for no file."""

    def __init__(self, path: Path) -> None:
        self.path, self.digest = path.absolute(), ""
        self.lock = FileLock(self.path)

    @property
    def is_read_only(self) -> bool:
        return not self.lock.wanted

    def is_at(self, path: Path) -> bool:
        """Whether `path` is this file, however it is spelt."""
        with suppress(OSError):
            return lock_file_of(path) == lock_file_of(self.path) or path.samefile(self.path)
        return False

    def read(self) -> tuple[Project, KeptRuns]:
        data = file_contents(self.path)
        content = project_from_bytes(data, self.path)
        self.digest = hashlib.sha256(data).hexdigest()
        clear_leftovers(self.path.resolve())
        return content

    def has_changed(self) -> bool:
        """Whether the disk has another content now. One that cannot be read is left for the save to report."""
        with suppress(OSError):
            return self._digest_on_disk() not in ("", self.digest)
        return False

    def has_lost(self, project: Project) -> bool:
        """Whether something other than `project` has been written over the file."""
        if not self.has_changed():
            return False
        with suppress(InputError):
            return load_project(self.path) != project
        return True

    def write(self, data: bytes, replaces: str | None) -> None:
        """Write `data` over the content whose digest is `replaces`, or with None over any.

        Raises `Locked` or `ChangedOnDisk`, and writes nothing, where somebody else's work would be lost.
        """

        def last_check() -> None:
            self.lock.take()
            if replaces is not None and (found := self._digest_on_disk()) != replaces:
                raise ChangedOnDisk(found)

        with replacing(self.path, last_check) as stream:
            stream.write(data)
        self.digest = hashlib.sha256(data).hexdigest()

    def _digest_on_disk(self) -> str:
        try:
            with self.path.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
        except FileNotFoundError:
            return ""
