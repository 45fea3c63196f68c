"""The lock on a project, and the temporary files of a program that was killed."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pierwright.core import api
from pierwright.core.files import lock
from pierwright.core.files.atomic import replacing, temporary_beside, write_whole
from pierwright.core.files.lock import FileLock, Locked, holder_of, lock_file_of
from pierwright.core.files.project import load_project, save_project
from pierwright.core.model.project import Project
from support import SQUARE, section


@pytest.fixture
def file(tmp_path):
    save_project(Project(name="old", section=(section(SQUARE),)), tmp_path / "pier.toml")
    return tmp_path / "pier.toml"


@pytest.fixture
def locks(file):
    both = FileLock(file), FileLock(file)
    both[0].take()
    yield both
    for each in both:
        each.release()


def age(path, seconds):
    os.utime(path, (time.time() - seconds,) * 2)


def move_to_another_computer(file):
    stated = json.loads(lock_file_of(file).read_text())
    elsewhere = {"user": "anna", "host": "STUDIO-2", "machine": "0" * 8, "process": 2**30}
    lock_file_of(file).write_text(json.dumps(stated | elsewhere))


def test_a_lock_says_who_and_where_and_goes_when_released(file, locks):
    move_to_another_computer(file)
    with pytest.raises(Locked, match=r"pier\.toml is open in a window of anna on STUDIO-2, since 20"):
        locks[1].take()
    locks[0].release()
    assert list(file.parent.iterdir()) == [file]


def test_a_killed_program_leaves_nothing_in_the_way(file):
    script = (
        "import os, sys, pathlib; from pierwright.core.files import atomic, lock; file = pathlib.Path(sys.argv[1]);"
        "lock.FileLock(file).take(); os.fsync = lambda _: os._exit(9); atomic.write_whole(file, b'new')"
    )
    assert subprocess.run([sys.executable, "-c", script, file]).returncode == 9
    assert len(list(file.parent.iterdir())) == 3 and load_project(file).name == "old"
    (mine := FileLock(file)).take()
    write_whole(file, b"next")
    mine.release()
    assert list(file.parent.iterdir()) == [file]


def test_a_lock_from_another_computer_is_stale_after_ten_silent_minutes(file, locks):
    move_to_another_computer(file)
    age(lock_file_of(file), 590)
    assert holder_of(file).user == "anna"
    age(lock_file_of(file), 610)
    locks[1].take()
    locks[0].beat()
    assert (locks[0].was_taken, locks[0].wanted, locks[1].wanted) == (True, False, True)
    locks[0].release()
    assert holder_of(file).process == os.getpid()


def test_the_heartbeat_keeps_a_lock_fresh(file, monkeypatch):
    monkeypatch.setattr(lock, "HEARTBEAT_SECONDS", 0.01)
    (mine := FileLock(file)).take()
    age(lock_file_of(file), 3600)
    deadline = time.monotonic() + 10
    while holder_of(file) is None and time.monotonic() < deadline:
        time.sleep(0.01)
    assert holder_of(file).process == os.getpid()
    mine.release()


def test_a_clock_that_is_ahead_of_the_share_breaks_no_lock(file, locks, monkeypatch):
    move_to_another_computer(file)
    ahead = time.time() + 7200
    monkeypatch.setattr(time, "time", lambda: ahead)
    assert holder_of(file).user == "anna"


@pytest.mark.parametrize("content", [b"", b"[1]", b'{"user": 1}', b"\xff\xfe\x00"])
def test_a_lock_that_cannot_be_understood_is_respected_until_forced(file, locks, content):
    lock_file_of(file).write_bytes(content)
    with pytest.raises(Locked, match="another window"):
        locks[1].take()
    locks[1].take(by_force=True)
    assert holder_of(file).process == os.getpid()


def test_a_lock_that_was_unreadable_for_a_moment_is_kept(file, locks):
    content = lock_file_of(file).read_bytes()
    lock_file_of(file).write_bytes(b"")
    locks[0].beat()
    lock_file_of(file).write_bytes(content)
    locks[0].beat()
    assert (locks[0].wanted, locks[0].was_taken, locks[0].rival) == (True, False, None)


def test_only_our_own_abandoned_temporary_files_are_cleared(file):
    def made(name, hours):
        (path := file.with_name(name)).write_bytes(b"")
        age(path, 3600 * hours)
        return path

    kept = [
        made(temporary_beside(file).name, 0),
        made(".pier.toml.pierwright-00000000-1073741824-0a0a0a0a.tmp", 1),
        made(".pier.toml.0a0a0a0a.tmp", 1),
        made(".notes.txt.0b0b0b0b.tmp", 99),
    ]
    made(".other.h5.pierwright-00000000-7-0c0c0c0c.tmp", 25)
    made(".pier.toml.0d0d0d0d.tmp", 25)
    with replacing(file) as slow:
        write_whole(file, b"quick")
        slow.write(b"slow")
    assert set(file.parent.iterdir()) == {file, *kept} and file.read_bytes() == b"slow"


def test_a_file_that_windows_is_reading_is_replaced_a_moment_later(file, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(13, "in use")]

    def once_refused(source, target):
        if refusals:
            raise refusals.pop()
        replace(source, target)

    monkeypatch.setattr(Path, "replace", once_refused)
    write_whole(file, b"new")
    assert file.read_bytes() == b"new"


def test_scripts_write_a_project_that_is_open_and_say_so(file, locks, run):
    for command in (("example", "sections", "-o", file), ("convert", file, file, "--section", "Railway pier")):
        status, printed, said = run(*command)
        assert (status, printed, said.count("\n")) == (0, "", 1) and "pier.toml is open in a window" in said
    with pytest.warns(UserWarning, match="written all the same"):
        api.save(api.load(file) | {"name": "new"}, file)
    assert load_project(file).name == "new"
    locks[0].release()
    assert run("convert", file, file) == (0, "", "")
