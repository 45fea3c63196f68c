"""The `pierwright` command. Exit status: 0 nothing fails, 1 a check fails, 2 bad input or a lack of memory or disk
space, 3 a defect of the program."""

import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress

from pierwright.app.cli.arguments import parsed
from pierwright.core.language import set_language, system_language, tr
from pierwright.core.shortage import explanation
from pierwright.core.version import VERSION

BAD_INPUT, DEFECT = 2, 3
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="replace")
    set_language(system_language())
    try:
        return _execute(sys.argv[1:] if arguments is None else list(arguments))
    except BrokenPipeError:
        return BAD_INPUT  # the reader, such as `head`, has gone
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:
        traceback.clear_frames(error.__traceback__)  # what the work held may be needed to write even one line
        if text := explanation(error):
            _tell(f"pierwright: {' '.join(text.split())}")
            return BAD_INPUT
        # Python would leave with 1, which scripts read as a failed check.
        text = tr("an unexpected error in version {version} stopped the command; it gives no verdict", version=VERSION)
        _tell(f"{traceback.format_exc()}pierwright: {text}")
        return DEFECT
    finally:
        _drop_unwritable_output()


def _execute(arguments: list[str]) -> int:
    try:
        options = parsed(arguments)
        if options.command is None:
            from pierwright.app.launch import open_window

            return open_window(options.project, options.example, options.language)
        from pierwright.app.cli import commands

        return commands.execute(options)
    finally:
        # A full disk may show only now, and no status may stand for results that were not written.
        if sys.stdout:
            sys.stdout.flush()


def _tell(text: str) -> None:
    with suppress(OSError):  # the messages may go to the same full disk
        print(text, file=sys.stderr)


def _drop_unwritable_output() -> None:
    """Python flushes the streams as it exits; if that failed, it would complain and change the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
