"""Accelerograms as CSV files of time in s and acceleration in g."""

import re
from collections.abc import Sequence
from pathlib import Path

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.atomic import write_whole
from pierwright.core.language import tr
from pierwright.core.shortage import cause_of


def write_motions(folder: Path, motions: Sequence[tuple[str, float, Floats]]) -> list[Path]:
    """A CSV file for each name, step and accelerations in g. Names are made safe and distinct."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(tr("{name} cannot be written: {cause}", name=str(folder), cause=cause_of(error))) from None
    paths: dict[str, Path] = {}
    for name, step, accelerations in motions:
        stem = re.sub(r"[^\w-]+", "_", name, flags=re.ASCII).strip("_")[:100] or "record"
        while stem.lower() in paths:
            stem += "_"
        paths[stem.lower()] = folder / f"{stem}.csv"
        rows = (f"{round(n * step, 9)!r},{value + 0.0!r}\n" for n, value in enumerate(accelerations.tolist()))
        write_whole(paths[stem.lower()], "".join(["time_s,acceleration_g\n", *rows]).encode())
    return list(paths.values())
