"""No pass on a guess: a support that would fail under another reading of its reactions or drawings is not checked."""

from collections.abc import Callable, Iterator
from functools import cache

from pierwright.core.checks.other_readings import EDITED, UNTRIED, WOULD_FAIL, open_reading, read_as
from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.checks.records import Verdict
from pierwright.core.language import Message
from pierwright.core.model.imports import ImportRecord, OtherReading, digest_of
from pierwright.core.model.project import Project

# The file, its other reading, the supports that it may bear on, and the project under it or why there is none.
_Other = tuple[ImportRecord, OtherReading, list[int], Project | str]


def guessed_supports(result: ViaductResult, check: Callable[[Project], ViaductResult]) -> dict[int, Message]:
    """By position, why its passes do not hold."""
    project, doubts = result.project.model_copy(update={"viaduct": result.viaduct}), dict[int, Message]()
    failures_as_read = cache(lambda: _failures(result))
    for record, reading, users, changed in (*_of_tables(project), *_of_drawings(project)):
        left = [n for n in users if n not in doubts]
        if left and not isinstance(changed, str):
            other = check(changed)
            failing = {n for n, *_ in _failures(other) - failures_as_read()} | other.faults.keys()
            left = [n for n in left if n in failing]
        doubts |= dict.fromkeys(
            left, open_reading(changed if isinstance(changed, str) else WOULD_FAIL, record, reading)
        )
    return doubts


def _failures(result: ViaductResult) -> set[tuple[int, object, object]]:
    return {(n, r.check, r.level) for n, own in result.gathered().items() for r in own if r.verdict is Verdict.FAIL}


def _settled(project: Project) -> Project:
    """Each reading is tried with the other files as they were read."""
    return project.with_imports_confirmed(project.open_imports)


def _of_tables(project: Project) -> Iterator[_Other]:
    """Ours: spectrum results are not tried again, so any guess about them counts."""
    viaduct = project.viaduct
    assert viaduct is not None
    of_spectrum, sets = {row.pier for row in viaduct.spectrum_result}, project.parts_in("reaction_set")
    for record in (record for record in viaduct.imported if record.part in sets or not record.part):
        users = [
            n
            for n, support in enumerate(viaduct.support)
            if (support.reactions == record.part if record.part else support.name in of_spectrum)
        ]
        for reading in record.other_reading:
            if reading.reaction is None or reading.digest != digest_of(*sets[record.part].reaction):
                yield record, reading, users, UNTRIED if reading.reaction is None else EDITED
                continue
            kinds = {case.name: case for case in reading.case}
            changed = viaduct.edited(
                reaction_set=list((sets | {record.part: sets[record.part].edited(reaction=reading.reaction)}).values()),
                case=[kinds.get(case.name, case) for case in viaduct.case],
            )
            yield record, reading, users, _settled(project.edited(viaduct=changed))


def _of_drawings(project: Project) -> Iterator[_Other]:
    """Capacity design and the assessment use a section beyond the checks of its rows."""
    assert project.viaduct is not None
    sections, users = project.parts_in("section"), list(range(len(project.viaduct.support)))
    for key in project.viaduct.sections_in_use:
        for record in (record for record in sections[key].imported if record.is_drawing):
            for reading in record.other_reading:
                if not isinstance(changed := read_as(sections[key], record, reading), str):
                    yield (
                        record,
                        reading,
                        users,
                        _settled(project.edited(section=[*(sections | {key: changed}).values()])),
                    )
