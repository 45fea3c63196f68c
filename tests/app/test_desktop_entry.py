"""Entries are written only to folders of the test."""

import configparser
import plistlib
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QImage

from pierwright.app import entry_dialog
from pierwright.app.desktop_entry import DesktopEntry
from pierwright.app.entry_dialog import EntryDialog
from pierwright.core.errors import InputError

pytestmark = pytest.mark.usefixtures("qapp")
on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX paths and a shell")


def test_the_window_has_the_icon_in_small_and_large_sizes(user):
    icon = user.window.windowIcon()
    assert {16, 32, 256} <= {size.width() for size in icon.availableSizes()}
    assert icon.pixmap(64).toImage().pixelColor(32, 35).name() == "#ffffff"


@on_posix
def test_a_desktop_file_quotes_its_program(tmp_path):
    entry = DesktopEntry(tmp_path / "menu", tmp_path / "data", "linux", Path("/opt/my $5 100%/python"))
    entry.make()
    file = configparser.RawConfigParser()
    file.read(entry.path, encoding="utf-8")
    assert file["Desktop Entry"]["Exec"] == r'"/opt/my \\$5 100%%/python" -P -m pierwright.app %f'
    assert QImage(file["Desktop Entry"]["Icon"]).width() == 256


@on_posix
def test_a_mac_bundle_starts_its_python_and_goes_whole(tmp_path):
    python = tmp_path / "it's a python"
    python.write_text('#!/bin/sh\necho "$@"\n')
    python.chmod(0o755)
    entry = DesktopEntry(tmp_path / "Applications", tmp_path / "data", "darwin", python)
    entry.make()
    keys = plistlib.loads((entry.path / "Contents/Info.plist").read_bytes())
    started = subprocess.run([entry.path / "Contents/MacOS" / keys["CFBundleExecutable"]], capture_output=True)
    assert started.stdout == b"-P -m pierwright.app\n"
    icon = (entry.path / "Contents/Resources" / keys["CFBundleIconFile"]).read_bytes()
    assert (icon[:4], int.from_bytes(icon[4:8])) == (b"icns", len(icon))
    entry.remove()
    assert list(entry.folder.iterdir()) == []


def test_a_windows_shortcut_has_no_console_and_tells_why_it_failed(tmp_path, monkeypatch):
    asked = {}

    def powershell(command, env, **_):
        asked.update(env)
        raise subprocess.CalledProcessError(1, command, stderr=b"Access denied\r\nAt line:1")

    monkeypatch.setattr(subprocess, "run", powershell)
    (tmp_path / "pythonw.exe").touch()
    with pytest.raises(InputError, match=r"Pierwright\.lnk cannot be made: Access denied$"):
        DesktopEntry(tmp_path / "Programs", tmp_path / "data", "win32", tmp_path / "python.exe").make()
    assert asked["ENTRY_PROGRAM"] == str(tmp_path / "pythonw.exe")
    assert not QImage(asked["ENTRY_ICON"]).isNull()


def test_the_help_menu_adds_and_removes_entries(user, tmp_path, monkeypatch):
    folders = {"menu": tmp_path / "menu", "desktop": tmp_path / "desktop"}
    monkeypatch.setattr(entry_dialog, "places", lambda: folders)

    def toggle(*names):
        def act(dialog):
            for box in dialog.boxes:
                if box.text() in names:
                    box.click()
            dialog.accept()

        user.when_dialog_opens(EntryDialog, act)
        user.command("entry")
        return [len(list(folder.glob("*"))) for folder in folders.values()]

    assert toggle("menu") == [1, 0]
    assert toggle("menu", "desktop") == [0, 1]


def test_a_folder_that_cannot_be_written_is_named(user, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr(entry_dialog, "places", lambda: {"menu": tmp_path / "file"})
    dialog = EntryDialog(user.window, tmp_path)
    next(iter(dialog.boxes)).click()
    dialog.accept()
    assert "cannot be made" in dialog.notice.text() and not dialog.result()
