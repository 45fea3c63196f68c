"""What an analysis hands to the assessment of one column."""

from collections.abc import Sequence
from dataclasses import dataclass

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.model.project import Section
from pierwright.core.naming import Named


@dataclass(frozen=True, eq=False)
class ColumnDemand:
    """The sections of a column and its response to the design `spectrum`, in m, kN and s. Pairs run along L, then T.

    `levels` end with the base, and hold the sections as drawn and their heights. `at_rest` and `seismic` are
    (rows, levels, 6): the forces without the earthquake, and its signed part. `displacements` (rows, 2) are those of
    the top, with μd.
    """

    levels: Sequence[tuple[Named, Section, float]]
    height: float
    shear_spans: Sequence[float] | Floats
    names: Sequence[str]
    at_rest: Floats
    seismic: Floats
    displacements: Floats
    q: Sequence[float] | Floats
    periods: Sequence[float] | Floats
    spectrum: Spectrum
