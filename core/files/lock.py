"""The lock on a project: a small file beside it that says who has it open, and where.

It needs of the file system only that creating a file fails if the name is taken, which holds on Windows and on network
shares. QLockFile would do as much, but the command line has no Qt, and it has no heartbeat for other computers to see.
"""

import getpass
import hashlib
import json
import os
import socket
import threading
import time
import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.atomic import patiently, temporary_beside
from pierwright.core.files.processes import has_ended, this_machine
from pierwright.core.language import tr

HEARTBEAT_SECONDS = 15
STALE_SECONDS = 600
_LONGEST_NAME_BYTES, _LONGEST_LOCK_BYTES = 200, 4096
_ATTEMPTS = 5


@dataclass(frozen=True)
class Holder:
    """Who has a lock, as its file says. `since` is in seconds of Unix time; `token` differs for every lock."""

    user: str = ""
    host: str = ""
    machine: str = ""
    process: int = 0
    since: int = 0
    token: str = ""

    def holds(self, file: Path) -> str:
        """A sentence that says who has `file` open."""
        if not self.token:
            return tr("{name} is open in another window.", name=file.name)
        return tr(
            "{name} is open in a window of {user} on {host}, since {time}.",
            name=file.name,
            user=self.user or "?",
            host=self.host or "?",
            time=f"{datetime.fromtimestamp(self.since):%Y-%m-%d %H:%M}",
        )


class Locked(InputError):
    """Somebody else has the lock. The text says who."""


def lock_file_of(file: Path) -> Path:
    """Where the lock of `file` is, by whichever link it is reached."""
    target = Path(os.path.realpath(file))
    name = os.fsencode(target.name)
    short = target.name if len(name) <= _LONGEST_NAME_BYTES else hashlib.sha256(name).hexdigest()
    return target.with_name(f".{short}.lock")


def holder_of(file: Path) -> Holder | None:
    """Who has `file` open. None if there is no lock, or it is stale."""
    lock_file = lock_file_of(file)
    with suppress(OSError):
        if (holder := _read(lock_file)) and not _is_stale(lock_file, holder):
            return holder
    return None


class FileLock:
    """One window's lock on `file`. A thread renews it, so that a busy window is not taken for a dead one.

    While the lock is not `wanted`, the thread only keeps `rival` up to date. `was_taken` means that somebody else took
    the lock while it was wanted.
    """

    def __init__(self, file: Path) -> None:
        self.file, self._lock_file = file, lock_file_of(file)
        self.wanted = self.was_taken = False
        self.rival: Holder | None = None
        self._token = uuid.uuid4().hex
        self._turn, self._released = threading.RLock(), threading.Event()
        threading.Thread(target=self._keep_beating, name="lock heartbeat", daemon=True).start()

    def take(self, *, by_force: bool = False) -> None:
        """Take or renew the lock, or raise `Locked`. A stale lock gives way; with `by_force` any does.

        Where no lock can be written the file goes without, since it must still open.
        """
        with self._turn:
            if rival := self._rival_after_trying(by_force):
                self.rival, self.was_taken, self.wanted = rival, self.was_taken or self.wanted, False
                raise Locked(rival.holds(self.file))
            self.rival, self.was_taken, self.wanted = None, False, True

    def release(self) -> None:
        """Give the lock up for good. One that has become somebody else's stays."""
        self._released.set()
        with self._turn, suppress(OSError):
            self.wanted = False
            if (holder := _read(self._lock_file)) and holder.token == self._token:
                patiently(self._lock_file.unlink)

    def beat(self) -> None:
        """Renew the lock if it is wanted; else see who has it."""
        with self._turn, suppress(Locked):
            if not self.wanted:
                self.rival = holder_of(self.file)
            # A lock that could not be read for a moment looked like somebody else's.
            if self.wanted or (self.rival and self.rival.token == self._token):
                self.take()

    def _keep_beating(self) -> None:
        while not self._released.wait(HEARTBEAT_SECONDS):
            self.beat()

    def _rival_after_trying(self, by_force: bool) -> Holder | None:
        rival = None
        with suppress(OSError):
            for _ in range(_ATTEMPTS):
                rival = None
                if (holder := _read(self._lock_file)) is None:
                    with suppress(FileExistsError):
                        self._create()
                        return None
                elif holder.token == self._token:
                    self._renew()
                    return None
                else:
                    rival = None if _is_stale(self._lock_file, holder) else holder
                    if rival and not by_force:
                        break
                    # Another window may have replaced a stale lock by now, and that one must stay.
                    if _read(self._lock_file) == holder:
                        patiently(lambda: self._lock_file.unlink(missing_ok=True))
        return rival

    def _create(self) -> None:
        holder = Holder(_user(), socket.gethostname(), this_machine(), os.getpid(), int(time.time()), self._token)
        stream = self._lock_file.open("xb")
        try:
            with stream:
                stream.write(json.dumps(asdict(holder), indent=1).encode())
        except OSError:
            self._lock_file.unlink()
            raise

    def _renew(self) -> None:
        """Write a byte over itself, so that the file server dates the lock by its own clock."""
        with self._lock_file.open("r+b") as stream:
            stream.write(b"{")


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


def _read(lock_file: Path) -> Holder | None:
    """None if there is no lock. One that is half written or cannot be read has a holder of whom nothing is known."""
    if not lock_file.is_file():
        return None
    try:
        with lock_file.open("rb") as stream:
            stated = json.loads(stream.read(_LONGEST_LOCK_BYTES))
        user, host, machine, token = (
            "".join(filter(str.isprintable, str(stated[key])))[:64] for key in ("user", "host", "machine", "token")
        )
        datetime.fromtimestamp(stated["since"])  # which refuses a time that could not be shown
        return Holder(user, host, machine, int(stated["process"]), int(stated["since"]), token)
    except FileNotFoundError:
        return None
    except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError):
        return Holder()


def _is_stale(lock_file: Path, holder: Holder) -> bool:
    if has_ended(holder.machine, holder.process):
        return True
    try:
        renewed = lock_file.stat().st_mtime
    except FileNotFoundError:
        return True
    return time.time() - renewed > STALE_SECONDS and _time_beside(lock_file) - renewed > STALE_SECONDS


def _time_beside(file: Path) -> float:
    """The time by the clock that dates `file`, which on a share is not this computer's."""
    probe = temporary_beside(file)
    try:
        probe.write_bytes(b" ")
        return probe.stat().st_mtime
    except OSError:
        return time.time()
    finally:
        with suppress(OSError):
            probe.unlink()
