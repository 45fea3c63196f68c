"""Ground motions on the command line: `records`, and their part in `inspect` and `import`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np

from pierwright.app.cli.output import progress_line, refuse_overwriting, say
from pierwright.app.cli.spectrum import flag_number, site_spectrum
from pierwright.core.codes.ch3_actions.motions import longest_checked
from pierwright.core.errors import InputError
from pierwright.core.files.motions import MotionChoices, read_motions, write_motions
from pierwright.core.language import N_, number, tr
from pierwright.core.limits import MAX_MOTION_GROUPS
from pierwright.core.model.motions import ArtificialMotions, GroundMotions, Origin, Record
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.motions.artificial import LONGEST_MATCHED, artificial_records
from pierwright.core.motions.editing import with_records
from pierwright.core.motions.grouping import (
    group_lines,
    in_order,
    unmatched_records,
    unmatched_text,
    with_groups_formed,
)
from pierwright.core.motions.groups import with_generated
from pierwright.core.motions.matching import checked_periods, scaled_to_target
from pierwright.core.motions.spectra import PERIODS, response_spectrum
from pierwright.core.motions.target import TargetSpectrum, target_of

_MATCH = N_("Records written: {count}. Their mean spectrum is {least} to {most} of the target from 0.15 to {end} s.")
_PAIRED = N_("They are paired in their order; --unmatched leave keeps them without a group.")


def records(options: Namespace) -> int:
    notes: list[str] = []
    target = TargetSpectrum((site_spectrum(options, notes),), has_vertical=True)
    count = int(flag_number("--count", str(options.count), 1, MAX_MOTION_GROUPS))
    verticals = count if options.vertical is None else int(flag_number("--vertical", str(options.vertical), 0, count))
    stated = {
        name: flag_number(f"--{name}", text, 0, 1000)
        for name in ("duration", "stationary", "step")
        if (text := getattr(options, name)) is not None
    }
    recipe = ArtificialMotions.parse({"seed": options.seed, **stated})
    made = artificial_records(recipe, target, count, verticals, progress_line())
    periods = PERIODS[checked_periods(LONGEST_MATCHED)]
    for stem, part in (("record", made[:count]), ("vertical", made[count:])):
        if len(part):
            write_motions(options.output, [(f"{stem}_{n:02d}", recipe.step, each) for n, each in enumerate(part, 1)])
            mean = np.mean([response_spectrum(each, recipe.step, periods) for each in part], axis=0)
            ratios = mean / target.ordinates(periods, stem == "vertical")
            least, most = number(ratios.min(), 2), number(ratios.max(), 2)
            notes.append(tr(_MATCH, count=len(part), least=least, most=most, end=number(LONGEST_MATCHED)))
    say(notes)
    return 0


def _read(path: Path, options: Namespace, *, assuming: bool = False) -> tuple[list[Record], list[str]]:
    step = None if options.step is None else flag_number("--step", options.step, 0.0001, 0.1)
    columns = options.column and tuple(dict.fromkeys(options.column))
    vertical = options.vertical_column and tuple(filter(None, options.vertical_column))
    choices = MotionChoices(step, options.unit or None, columns, vertical)
    return read_motions(path, choices, sheets=options.tables or (), encoding=options.encoding, assuming=assuming)


def _record_facts(record: Record) -> dict[str, Any]:
    return {
        "points": len(record.samples),
        "dt_s": record.step,
        "pga_g": record.samples.peak,
        "pga_time_s": round(int(np.abs(record.samples.values).argmax()) * record.step, 9),
        "duration_s": round(record.duration, 9),
        "vertical": record.vertical,
        "source": record.source,
    }


def motion_facts(options: Namespace) -> dict[str, Any]:
    """The facts of the first record of a file, and under `records` those of each."""
    found, notes = _read(options.file, options, assuming=True)
    say(notes)
    each = [
        {"name": r.name, **_record_facts(r), "event": r.event, "component": r.component, "read_as": str(r.read_as)}
        for r in found
    ]
    return {"kind": "ground motion", **_record_facts(found[0]), "notes": notes, "records": each}


def _with_groups(motions: GroundMotions, unmatched: str | None) -> GroundMotions:
    """Says which records each new group has. Records that match no other are paired unless the flag says otherwise."""
    if (rest := unmatched_records(motions)) and unmatched is None:
        if not in_order(rest):
            raise InputError(f"{unmatched_text(rest)} (--unmatched leave)")
        say([f"{unmatched_text(rest)} {tr(_PAIRED)}"])
    formed = with_groups_formed(motions, pair_unmatched=unmatched != "leave")
    say(group_lines(formed, [group for group in formed.group if group not in motions.group]))
    return formed


def wants_motions(options: Namespace) -> bool:
    return bool(options.records or options.form_groups or options.scale_records is not None or options.store_records)


def with_motions(viaduct: Viaduct, options: Namespace) -> Viaduct:
    motions = viaduct.motions or GroundMotions()
    if options.store_records:
        motions = with_generated(motions, target_of(viaduct), progress_line())
    if options.records:
        refuse_overwriting(options.output, *options.records)
        found = [_read(path, options) for path in options.records]
        read = [record.edited(origin=Origin(options.origin)) for own, _ in found for record in own]
        motions = with_records(motions, read)
        say([*(note for _, notes in found for note in notes), tr("Records imported: {count}", count=len(read))])
    if options.form_groups:
        motions = _with_groups(motions, options.unmatched)
    if (text := options.scale_records) is not None:
        longest = flag_number("--scale-records", text, 0.3, PERIODS[-1]) if text else longest_checked(None, False)
        motions = scaled_to_target(motions, target_of(viaduct), longest, progress_line())
    return viaduct.edited(motions=motions)
