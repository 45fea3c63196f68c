"""Opens a record file, and reads all its records."""

from collections.abc import Sequence
from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.contents import file_contents
from pierwright.core.files.guesses import guess_notes
from pierwright.core.files.motions.blocks import RecordBlock, blocks_in
from pierwright.core.files.motions.choices import MotionChoices
from pierwright.core.files.motions.header import NoRecord
from pierwright.core.files.motions.layout import BlockLayout, layout_of
from pierwright.core.files.motions.source import MotionSource
from pierwright.core.files.tables.sheet import ChoiceNeeded
from pierwright.core.language import tr
from pierwright.core.limits import MAX_MOTION_BYTES
from pierwright.core.model.motions import Record

# A sheet with no more lines than this is a cover or a remark, and is passed over without a word.
_LINES_OF_A_COVER = 10


def open_motions(
    path: Path, sheets: Sequence[str] = (), encoding: str | None = None
) -> tuple[list[MotionSource], list[str]]:
    """The blocks of a file that hold accelerations, and a note for each sheet that holds something else."""
    if path.is_file() and path.stat().st_size > MAX_MOTION_BYTES:
        raise InputError(tr("{name} is larger than {limit} MB", name=path.name, limit=MAX_MOTION_BYTES // 10**6))
    blocks = blocks_in(file_contents(path), path.name, sheets, encoding)
    found: list[tuple[RecordBlock, BlockLayout]] = []
    refusals: list[tuple[int, str]] = []
    for block in blocks:
        place = f"{path.name}, {tr('sheet {name}', name=block.part)}" if block.is_sheet else path.name
        try:
            found.append((block, layout_of(block)))
        except InputError as error:
            if not (block.is_sheet and isinstance(error, NoRecord)):
                is_one_sheet = block.is_sheet and len(blocks) > 1
                text = f"{place}: {error}"
                raise ChoiceNeeded(text, "tables") if is_one_sheet else InputError(text) from None
            refusals.append((len(block.lines), f"{place}: {error}"))
    if not found:
        raise InputError(max(refusals)[1] if refusals else f"{path.name}: {tr('it holds no accelerations')}")
    has_parts = len(found) > 1 or bool(sheets)
    sources = [MotionSource(path, layout, b.part * has_parts, b.part * b.is_sheet) for b, layout in found]
    return sources, [f"{tr('Left out')}: {text}" for lines, text in refusals if lines > _LINES_OF_A_COVER]


def read_motions(
    path: Path,
    choices: MotionChoices | None = None,
    *,
    sheets: Sequence[str] = (),
    encoding: str | None = None,
    assuming: bool = False,
) -> tuple[list[Record], list[str]]:
    """All the records of a file, and notes on the reading.

    An open question raises ChoiceNeeded with the flags that settle it. With `assuming` it becomes a note instead,
    but for the step, of which the samples give no hint.
    """
    sources, notes = open_motions(path, sheets, encoding)
    choices, records = choices or MotionChoices(), []
    for source in sources:
        guesses = source.guesses(choices)
        if guesses and not (assuming and (source.states_step or choices.step)):
            asked = (f"{guess.question} ({' | '.join(each.flags for each in guess.readings)})" for guess in guesses)
            raise ChoiceNeeded(" ".join(asked))
        own, own_notes = source.records(choices)
        records += own
        notes += [*own_notes, *guess_notes(guesses)]
    return records, notes
