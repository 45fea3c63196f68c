"""A load case on one pier, and the steps from a force on the deck to the forces on its bearings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Clause, Quantity
from pierwright.core.codes.ch5_bridges.road import courbon_shares
from pierwright.core.language import N_, Message
from pierwright.core.model.loading import Category
from pierwright.core.structure.influence import Influence, Loading
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step

# The places of the components in the forces on a bearing.
FX, FY, FZ = range(3)
PIER_FORCE = Quantity("F", N_("Force on the pier"), "kN")


class Follows(Enum):
    """The sense of a combination with which a case must agree. If it does not, it is reversed or left out."""

    ALONG = auto()
    ACROSS = auto()
    DOWN = auto()


@dataclass(frozen=True, eq=False)
class Placing:
    """Where traffic stands, for its drawing. `across` holds rows of y from, y to and the load there."""

    target: Influence
    along: Loading
    across: Floats
    across_unit: str


@dataclass(frozen=True, eq=False)
class LoadCase:
    """One action on one pier, in kN and kNm.

    `bearings` holds FX, FY, FZ (downwards) and MT for each bearing; MT only where one line of them stands alone.
    `own` holds the forces at the stations from loads on the pier itself. `bearing_factor` raises the vertical forces
    for the bearings alone, as the dynamic factor of trains does.
    """

    name: str
    category: Category
    description: Message
    clause: Citation
    bearings: Floats
    own: Floats | None = None
    working: tuple[Step, ...] = ()
    follows: Follows | None = None
    reversible: bool = False
    placing: Placing | None = None
    bearing_factor: float = 1.0

    @property
    def is_void(self) -> bool:
        return not np.abs(self.bearings).max() > 1e-6 and (self.own is None or not self.own.any())


@dataclass(frozen=True)
class Group:
    """Cases that act as one variable action, with their factors as the leading action and where it accompanies.

    `side` is the sense along T with which it goes, or 0 for both. `light` groups go only with favourable weights.
    """

    name: str
    leading: Mapping[str, float]
    accompanying: Mapping[str, float] = field(default_factory=dict)
    frequent: Mapping[str, float] = field(default_factory=dict)
    side: int = 0
    longitudinal: bool = False
    light: bool = False


@dataclass
class Actions:
    """The load cases of a pier and its traffic groups. `doubts` are reasons why it cannot be called verified."""

    cases: list[LoadCase] = field(default_factory=list)
    traffic: list[Group] = field(default_factory=list)
    doubts: list[Message] = field(default_factory=list)

    def add(self, *cases: LoadCase) -> None:
        self.cases += [case for case in cases if not case.is_void]


def cited_for(pier: Pier, on_roads: Clause, on_railways: Clause) -> Citation:
    return (on_railways if pier.setting.rail else on_roads).under(pier.edition)


def unloaded(pier: Pier) -> Floats:
    return np.zeros((len(pier.kind.bearing), 4))


def on_seat(pier: Pier, seat: Seat, FX: float = 0.0, FY: float = 0.0, FZ: float = 0.0, MT: float = 0.0) -> Floats:
    """Horizontal forces go equally to the bearings that hold them; FZ and MT by Courbon's rule."""
    forces, numbers, y = unloaded(pier), list(seat.numbers), [bearing.y for bearing in seat.bearings]
    for column, force, name in ((0, FX, "holds_L"), (1, FY, "holds_T")):
        holding = [
            n for n, bearing in zip(numbers, seat.bearings, strict=True) if getattr(bearing.kind, name)
        ] or numbers
        forces[holding, column] = force / len(holding)
    centred = np.array(courbon_shares(0.0, y))
    forces[numbers, 2] = FZ * centred + MT * (np.array(courbon_shares(1.0, y)) - centred)
    forces[numbers, 3] = round(MT - float(np.dot(forces[numbers, 2], y)), 6) / len(numbers)
    return forces


def summed(pier: Pier, parts: Iterable[Floats]) -> Floats:
    return sum(parts, unloaded(pier))


def standing(pier: Pier, loading: Loading, y: float) -> Floats:
    """A vertical load on the line at `y`."""
    reactions = [(seat, loading.on(seat.vertical)) for seat in pier.seats]
    return summed(pier, (on_seat(pier, seat, FZ=force, MT=force * y) for seat, force in reactions))


def lengthwise(pier: Pier, seat: Seat, force: float, y: float, height: float) -> Floats:
    """A force along +L, spread over a whole unit. Its couples go to the two ends."""
    tilt, twist = ((line.y[-1] - line.y[0]) / seat.unit.length for line in (seat.vertical, seat.lateral))
    tilt += seat.rocking * seat.unit.shares[seat.index]  # a clamp takes the couple of its own share
    couple = force * (seat.unit.held_line - y)
    return on_seat(pier, seat, FX=force * seat.share, FY=couple * twist, FZ=force * height * tilt)


def at_top(pier: Pier, bearings: Floats) -> Floats:
    """Forces (..., bearings, 4) as N, VL, VT, T, ML and MT at the top of the pier."""
    x, y = np.array([(bearing.x, bearing.y) for bearing in pier.kind.bearing]).T
    FX, FY, FZ, MT = np.moveaxis(bearings, -1, 0)
    return np.stack([-FZ.sum(-1), FX.sum(-1), FY.sum(-1), FY @ x - FX @ y, FZ @ x, FZ @ y + MT.sum(-1)], axis=-1)


def along_pier(pier: Pier, case: LoadCase) -> Floats:
    """The forces of a case at every station."""
    return pier.body.carried(at_top(pier, case.bearings)) + (0.0 if case.own is None else case.own)
