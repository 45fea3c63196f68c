"""Two windows on one file lose no edit. The other window is mostly played by its lock and its writes."""

import errno
import os
from pathlib import Path

import pytest
from window_projects import box

from pierwright.app import file_commands
from pierwright.app.document import Document
from pierwright.app.recovery import Recovery
from pierwright.core.files.lock import FileLock, holder_of
from pierwright.core.files.project import load_project, save_project
from pierwright.core.files.project.held import HeldFile
from pierwright.core.model.project import Project
from window_user import User


@pytest.fixture
def file(tmp_path):
    (tmp_path / "share").mkdir()
    save_project(Project(name="old"), tmp_path / "share" / "pier.h5")
    return tmp_path / "share" / "pier.h5"


@pytest.fixture
def colleague(file):
    lock = FileLock(file)
    yield lock
    lock.release()


def open_and_edit(user, file):
    user.window.files.open_file(file)
    user.document.edit("", ("name",), "mine")


def name_in(file):
    return load_project(file).name


def is_read_only(user):
    return "(read-only)" in user.window.windowTitle()


def heartbeat(user):
    user.document.hold.file.lock.beat()
    user.document.hold.look()


def test_the_second_window_saves_a_copy(user, file, qtbot, qapp):
    first = User(qtbot, qapp)
    first.window.files.open_file(file)
    user.will_answer("Open read-only")
    open_and_edit(user, file)
    first.document.edit("", ("name",), "theirs")
    first.command("save")
    assert "pier.h5 is open in a window of" in user.messages[0]
    assert (is_read_only(first), is_read_only(user)) == (False, True)
    user.files_to_pick += [file, file.with_name("copy.h5")]
    user.will_answer("OK")
    assert not user.window.files.save() and "Save under another name" in user.messages[1]
    user.command("save")
    assert (name_in(file), name_in(file.with_name("copy.h5")), is_read_only(user)) == ("theirs", "mine", False)
    first.leave()
    assert holder_of(file) is None and holder_of(file.with_name("copy.h5"))


def test_the_lock_follows_the_project(user, file):
    def locks():
        return [each.name for each in file.parent.glob("*.lock")]

    open_and_edit(user, file)
    user.session._switch_language("en")
    user.command("save")
    user.window.files.open_file(file)
    assert locks() == [".pier.h5.lock"]
    user.files_to_pick.append(file.with_name("b.toml"))
    user.command("save as")
    file.with_name("bad.h5").write_bytes(b"?")
    user.will_answer("OK")
    user.window.files.open_file(file.with_name("bad.h5"))
    assert locks() == [".b.toml.lock"]
    for command in ("new", "close"):
        user.window.files.open_file(file)
        assert locks() == [".pier.h5.lock"]
        user.command(command)
        assert locks() == []


def test_neither_cancelling_nor_save_as_disturbs_the_holder(user, file, colleague):
    colleague.take()
    user.command("new")
    user.will_answer("Cancel")
    user.window.files.open_file(file)
    user.files_to_pick.append(file)
    user.will_answer("OK")
    user.command("save as")
    colleague.beat()
    assert (user.document.file, name_in(file), colleague.wanted) == (None, "old", True)


@pytest.mark.parametrize("is_edited", [False, True])
def test_read_only_becomes_writable_and_keeps_what_was_saved_meanwhile(user, file, colleague, is_edited):
    colleague.take()
    user.will_answer("Open read-only")
    user.window.files.open_file(file)
    if is_edited:
        user.document.edit("", ("name",), "mine")
    save_project(Project(name="theirs"), file)
    colleague.release()
    heartbeat(user)
    assert "is free now" in user.window.statusBar().currentMessage() and is_read_only(user)
    user.command("make writable")
    assert (user.document.project.name, is_read_only(user)) == ("mine" if is_edited else "theirs", False)
    if is_edited:
        user.will_answer("Cancel")
    user.command("save")
    assert name_in(file) == "theirs" and holder_of(file)


@pytest.mark.parametrize(("answer", "left"), [("Cancel", "theirs"), ("Overwrite", "mine"), ("Save as…", "theirs")])
def test_a_change_on_disk_is_found_by_content(user, file, answer, left):
    open_and_edit(user, file)
    before = file.stat()
    save_project(Project(name="theirs"), file)
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    user.files_to_pick.append(file.with_name("copy.h5"))
    user.will_answer(answer)
    user.command("save")
    assert "has changed on disk" in user.messages[0]
    assert (name_in(file), user.document.is_modified) == (left, answer == "Cancel")
    assert file.with_name("copy.h5").exists() == (answer == "Save as…")
    assert list(file.parent.glob("*.tmp")) == []


def test_a_touched_file_asks_nothing_and_a_deleted_one_asks(user, file):
    open_and_edit(user, file)
    os.utime(file, (1e9, 1e9))
    user.command("save")
    file.unlink()
    user.will_answer("Write it again")
    user.command("save")
    assert "has been deleted" in user.messages[0] and name_in(file) == "mine"


@pytest.mark.parametrize("is_noticed", [False, True])
def test_a_lock_that_was_taken_over(user, file, colleague, is_noticed):
    open_and_edit(user, file)
    colleague.take(by_force=True)
    save_project(Project(name="theirs"), file)
    if is_noticed:
        heartbeat(user)
        assert is_read_only(user)
    user.will_answer("Cancel")
    user.command("save")
    assert name_in(file) == "theirs" and user.document.is_modified
    user.will_answer("Take over", "Overwrite")
    user.command("save")
    colleague.beat()
    assert (name_in(file), colleague.was_taken, is_read_only(user)) == ("mine", True, False)


def test_a_folder_that_cannot_be_written_still_opens(user, file, monkeypatch):
    opened = Path.open

    def only_to_read(path, mode="r", *more, **named):
        if path.parent == file.parent and mode != "rb":
            raise PermissionError(errno.EACCES, "")
        return opened(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", only_to_read)
    open_and_edit(user, file)
    user.will_answer("OK")
    user.command("save")
    assert user.messages == [f"{file} cannot be written: Permission denied"] and name_in(file) == "old"


@pytest.mark.parametrize("meanwhile", ["nothing", "saved", "opened"])
def test_recovered_work_respects_what_happened_since_the_crash(user, file, colleague, meanwhile):
    crashed, held = Document(), HeldFile(file)
    crashed.hold.keep(held)
    crashed.open(held.read()[0], file)
    recovery = Recovery(crashed, user.window.preferences.folder / "recovery")
    crashed.edit("", ("name",), "mine")
    assert recovery.save_now()
    recovery._lock.unlock()
    crashed.hold.keep(None)
    if meanwhile == "saved":
        save_project(Project(name="theirs"), file)
    if meanwhile == "opened":
        colleague.take()
    user.will_answer("Recover", *{"nothing": [], "saved": ["Cancel"], "opened": ["Open read-only"]}[meanwhile])
    user.window.files.begin(None)
    user.files_to_pick.append(file.with_name("copy.h5"))
    user.command("save")
    assert name_in(file) == {"nothing": "mine", "saved": "theirs", "opened": "old"}[meanwhile]
    assert user.document.project.name == "mine"


def test_a_lack_of_memory_while_saving_is_told_and_the_work_stays(user, file, monkeypatch):
    def short(*_):
        raise MemoryError

    open_and_edit(user, file)
    monkeypatch.setattr(file_commands, "project_bytes", short)
    user.will_answer("Save", "OK")
    assert not user.window.close()
    assert "not enough memory" in user.messages[1] and name_in(file) == "old"


def test_no_export_is_written_over_the_file_of_another_window(user, file):
    theirs = FileLock(file.with_name("theirs.toml"))
    save_project(Project(name="theirs"), theirs.file)
    theirs.take()
    user.document.open(Project(section=(box("A"),)))
    user.files_to_pick.append(theirs.file)
    user.will_answer("OK")
    user.window.exports.section_file()
    theirs.release()
    assert "Save under another name" in user.messages[0] and name_in(theirs.file) == "theirs"


def test_closing_offers_to_save_what_a_command_has_overwritten(user, file):
    user.window.files.open_file(file)
    save_project(Project(name="theirs"), file)
    user.will_answer("Cancel")
    assert not user.window.close() and "last copy" in user.messages[0]
    user.files_to_pick.append(file.with_name("copy.h5"))
    user.will_answer("Save as…")
    assert user.window.close()
    assert (name_in(file), name_in(file.with_name("copy.h5"))) == ("theirs", "old")


def test_closing_asks_nothing_if_the_file_was_rewritten_with_the_same_project(user, file):
    save_project(Project(name="old"), text := file.with_suffix(".toml"))
    user.window.files.open_file(text)
    text.write_text("# A comment\n" + text.read_text())
    user.will_answer("Cancel")
    assert user.window.close()


def test_no_autosave_follows_discarding(user, file):
    open_and_edit(user, file)
    user.will_answer("Discard")
    assert user.window.close() and not user.session.recovery.timer.isActive()
