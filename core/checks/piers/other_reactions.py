"""No pass on a guess: a support that would fail under another reading of its reactions is not checked."""

from collections.abc import Callable

from pierwright.core.checks.other_readings import open_reading
from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.checks.records import Verdict
from pierwright.core.language import Message
from pierwright.core.model.imports import ImportRecord, OtherReading
from pierwright.core.model.viaduct import Viaduct


def guessed_supports(result: ViaductResult, check: Callable[[Viaduct], ViaductResult]) -> dict[int, Message]:
    """By position, why its passes do not hold. Ours: spectrum results are not tried again, so any open guess counts."""
    viaduct, doubts = result.viaduct, dict[int, Message]()
    of_spectrum = {row.pier for row in viaduct.spectrum_result}
    for record in viaduct.imported:
        users = [
            n
            for n, support in enumerate(viaduct.support)
            if (support.reactions == record.part if record.part else support.name in of_spectrum)
        ]
        for reading in record.other_reading:
            if not (left := [n for n in users if n not in doubts]):
                break
            if reading.reaction is not None:
                other = check(_read_as(viaduct, record, reading))
                failing = {n for n, *_ in _failures(other) - _failures(result)} | other.faults.keys()
                left = [n for n in left if n in failing]
            doubts |= dict.fromkeys(left, open_reading(record, reading, was_tried=reading.reaction is not None))
    return doubts


def _failures(result: ViaductResult) -> set[tuple[int, object, object]]:
    return {(n, r.check, r.level) for n, own in result.gathered().items() for r in own if r.verdict is Verdict.FAIL}


def _read_as(viaduct: Viaduct, record: ImportRecord, reading: OtherReading) -> Viaduct:
    sets = [each.edited(reaction=reading.reaction) if each.id == record.part else each for each in viaduct.reaction_set]
    kinds = {case.name: case for case in reading.case}
    return viaduct.edited(reaction_set=sets, case=[kinds.get(case.name, case) for case in viaduct.case], imported=())
