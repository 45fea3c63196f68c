"""An entry that starts this installation from the desktop or the menu of applications, for the present user only."""

import os
import plistlib
import re
import shlex
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pierwright.app import icon
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.version import VERSION

# -P keeps the folder it is started in off the path of imports.
_ARGUMENTS = ("-P", "-m", "pierwright.app")
_BUNDLE_FILES = ("Contents/Info.plist", "Contents/MacOS/pierwright", "Contents/Resources/pierwright.icns")
# The paths come through the environment, so that none of their characters is read as PowerShell.
_MAKE_SHORTCUT = (
    "$ErrorActionPreference = 'Stop'; $link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:ENTRY_FILE); "
    "$link.TargetPath = $env:ENTRY_PROGRAM; $link.Arguments = $env:ENTRY_ARGUMENTS; "
    "$link.IconLocation = $env:ENTRY_ICON + ',0'; $link.WorkingDirectory = $env:USERPROFILE; $link.Save()"
)


@dataclass(frozen=True)
class DesktopEntry:
    """`folder` is where it stands, and `data_folder` where its icon is kept."""

    folder: Path
    data_folder: Path
    platform: str = sys.platform
    python: Path = Path(sys.executable)

    @property
    def path(self) -> Path:
        names = {"win32": "Pierwright.lnk", "darwin": "Pierwright.app"}
        return self.folder / names.get(self.platform, "pierwright.desktop")

    def make(self) -> None:
        makers = {"win32": self._make_shortcut, "darwin": self._make_bundle}
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            makers.get(self.platform, self._make_desktop_file)()
        except (OSError, subprocess.SubprocessError) as error:
            raise InputError(tr("{name} cannot be made: {cause}", name=str(self.path), cause=_cause(error))) from None

    def remove(self) -> None:
        """Only the files that `make` writes."""
        try:
            if self.platform != "darwin":
                self.path.unlink(missing_ok=True)
                return
            for name in _BUNDLE_FILES:
                (self.path / name).unlink(missing_ok=True)
        except OSError as error:
            raise InputError(
                tr("{name} cannot be removed: {cause}", name=str(self.path), cause=_cause(error))
            ) from None
        for name in ("Contents/MacOS", "Contents/Resources", "Contents", ""):
            with suppress(OSError):
                (self.path / name).rmdir()

    def _make_desktop_file(self) -> None:
        picture = _written(self.data_folder / "pierwright.png", icon.as_png())
        keys = {
            "Type": "Application",
            "Name": "Pierwright",
            "Comment": tr("Checks of bridge piers and piles"),
            "Exec": " ".join([_quoted(str(self.python)), *_ARGUMENTS, "%f"]),
            "Icon": str(picture.absolute()),
            "Terminal": "false",
            "Categories": "Science;Engineering;",
            "StartupWMClass": "Pierwright",
        }
        lines = (key + "=" + value.replace("\\", "\\\\").replace("\n", "\\n") for key, value in keys.items())
        _written(self.path, "\n".join(["[Desktop Entry]", *lines, ""]).encode(errors="surrogateescape")).chmod(0o755)

    def _make_shortcut(self) -> None:
        without_console = self.python.with_name("pythonw.exe")
        values = {
            "ENTRY_FILE": str(self.path),
            "ENTRY_PROGRAM": str(without_console if without_console.exists() else self.python),
            "ENTRY_ARGUMENTS": " ".join(_ARGUMENTS),
            "ENTRY_ICON": str(_written(self.data_folder / "pierwright.ico", icon.as_ico()).absolute()),
        }
        subprocess.run(
            ["powershell", "-NoProfile", "-NonInteractive", "-Command", _MAKE_SHORTCUT],
            env=os.environ | values,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            timeout=30,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def _make_bundle(self) -> None:
        description, script, picture = (self.path / name for name in _BUNDLE_FILES)
        keys = {
            "CFBundleName": "Pierwright",
            "CFBundleIdentifier": "org.pierwright.launcher",
            "CFBundlePackageType": "APPL",
            "CFBundleShortVersionString": VERSION,
            "CFBundleExecutable": script.name,
            "CFBundleIconFile": picture.name,
        }
        _written(description, plistlib.dumps(keys))
        _written(picture, icon.as_icns())
        _written(script, f"#!/bin/sh\nexec {shlex.join([str(self.python), *_ARGUMENTS])}\n".encode()).chmod(0o755)


def _written(path: Path, content: bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def _quoted(argument: str) -> str:
    """By the rules of the Exec key of a desktop file."""
    return '"' + re.sub(r'(["`$\\])', r"\\\1", argument).replace("%", "%%") + '"'


def _cause(error: Exception) -> str:
    if said := getattr(error, "stderr", None):
        return str(said.decode(errors="replace").strip().partition("\n")[0].strip())
    return str(getattr(error, "strerror", None) or error)
