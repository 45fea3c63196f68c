"""What an analysis of the whole viaduct hands to one pier."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.language import Message


@dataclass(frozen=True, eq=False)
class Peaks:
    """Unsigned, for the earthquakes along X, Y and Z. Equal by content, so that a pier can be kept after an edit.

    `design` and `elastic` are (3, stations, 6), `bearings` (3, bearings, 3), `displacements` (3, 2) without μd.
    `unit` (6, stations, 6) and `own_weight` (stations, 6) are signed. At the levels of a column the forces are its own.
    `dead` (6) are the forces at the base under the weights, as that analysis found them.
    `masses` are the shares that the modes move, of the directions in which they must. On a `curved` viaduct X and Y
    are not the pier's L and T. Peaks `by_time_history` are only a bound: it checks the sections itself.
    The piers of an `isolated` bridge take q = 1 and must stay elastic. `interaction` holds the factors of NTC
    7.2.6 b, which the peaks include. A `stiffened` frame was not given the low cracked stiffness that was stated.
    """

    design: Floats
    elastic: Floats
    bearings: Floats
    displacements: Floats
    periods: Floats
    q: Floats
    unit: Floats
    own_weight: Floats
    dead: Floats
    masses: tuple[float, ...] = ()
    curved: bool = False
    doubts: tuple[Message, ...] = ()
    by_time_history: bool = False
    isolated: bool = False
    interaction: tuple[float, ...] = (1.0, 1.0, 1.0)
    stiffened: bool = False

    @cached_property
    def _content(self) -> tuple[object, ...]:
        values = (getattr(self, field.name) for field in fields(self))
        return tuple(value.tobytes() if isinstance(value, np.ndarray) else value for value in values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Peaks) and self._content == other._content

    def __hash__(self) -> int:
        return hash(self._content)
