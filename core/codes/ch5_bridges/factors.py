"""The partial and combination factors of bridges: NTC Tab. 5.1.V and VI for roads, Tab. 5.2.V to VII for railways."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from pierwright.core.codes.book import Clause, Quantity
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

GAMMA_G1 = Quantity("γG1", N_("Partial factor of the structural weight"))
GAMMA_G2 = Quantity("γG2", N_("Partial factor of the carried weight"))
GAMMA_B = Quantity("γB", N_("Partial factor of the ballast"))
GAMMA_Q = Quantity("γQ", N_("Partial factor of the traffic"))
GAMMA_QI = Quantity("γQi", N_("Partial factor of the other variable actions"))
GAMMA_EPSILON = Quantity("γε", N_("Partial factor of shrinkage, creep and settlement"))


class Gamma(NamedTuple):
    """The partial factor of an action where it adds to an effect, and where it relieves it."""

    unfavourable: float
    favourable: float


class Psi(NamedTuple):
    """The combination, frequent and quasi-permanent factors of a variable action."""

    psi0: float
    psi1: float
    psi2: float


@dataclass(frozen=True)
class PartialFactors:
    """A column of Tab. 5.1.V or 5.2.V.

    A carried weight that is well defined counts as `structure`. The friction of bearings is `variable` (5.1.3.11), and
    `imposed` is for shrinkage, creep and settlement. The road table has no ballast: its row is that of railways.
    """

    structure: Gamma
    carried: Gamma
    ballast: Gamma
    traffic: Gamma
    variable: Gamma
    prestress: Gamma
    imposed: Gamma


@dataclass(frozen=True)
class Factors:
    """The factors of one kind of bridge: columns A1 and EQU, and the ψ of what is not traffic."""

    A1: PartialFactors
    EQU: PartialFactors
    wind: Psi
    snow: Psi
    temperature: Psi
    gamma_clause: Clause
    psi_clause: Clause
    combinations: Clause


_ONE = Gamma(1.0, 1.0)
# In service and in the seismic and accidental combinations: NTC [2.5.2] to [2.5.6].
UNFACTORED = PartialFactors(_ONE, _ONE, _ONE, Gamma(1.0, 0.0), Gamma(1.0, 0.0), _ONE, Gamma(1.0, 0.0))

_ROAD_A1 = PartialFactors(
    structure=Gamma(1.35, 1.0),
    carried=Gamma(1.5, 0.0),
    ballast=Gamma(1.5, 1.0),
    traffic=Gamma(1.35, 0.0),
    variable=Gamma(1.5, 0.0),
    prestress=_ONE,
    imposed=Gamma(1.2, 0.0),
)
_RAIL_A1 = replace(_ROAD_A1, traffic=Gamma(1.45, 0.0))


def _for_equilibrium(A1: PartialFactors) -> PartialFactors:
    """Column EQU differs from A1 in these three rows alone."""
    return replace(A1, structure=Gamma(1.1, 0.9), ballast=Gamma(1.5, 0.9), prestress=Gamma(1.0, 0.9))


ROAD = Factors(
    _ROAD_A1,
    _for_equilibrium(_ROAD_A1),
    wind=Psi(0.6, 0.2, 0.0),
    snow=Psi(0.0, 0.0, 0.0),
    temperature=Psi(0.6, 0.6, 0.5),
    gamma_clause=in_both_editions(N_("Partial factors of road bridges"), "Tab. 5.1.V"),
    psi_clause=in_both_editions(N_("Combination factors of road bridges"), "Tab. 5.1.VI"),
    combinations=in_both_editions(N_("Load combinations of road bridges"), "5.1.3.14", "5.1.3.12"),
)
RAIL = Factors(
    _RAIL_A1,
    _for_equilibrium(_RAIL_A1),
    wind=Psi(0.6, 0.5, 0.0),
    snow=Psi(0.0, 0.0, 0.0),
    temperature=Psi(0.6, 0.6, 0.5),
    gamma_clause=in_both_editions(N_("Partial factors of railway bridges"), "Tab. 5.2.V"),
    psi_clause=in_both_editions(N_("Combination factors of railway bridges"), "Tab. 5.2.VI"),
    combinations=in_both_editions(N_("Load combinations of railway bridges"), "5.2.3.2.1", "5.2.3.3.1"),
)


def factors_of(is_rail: bool) -> Factors:
    return RAIL if is_rail else ROAD


# Road traffic: Tab. 5.1.VI. The table leaves ψ0 of group 4 blank.
PSI_TANDEM = Psi(0.75, 0.75, 0.0)
PSI_DISTRIBUTED = Psi(0.40, 0.40, 0.0)  # load schemes 1, 5 and 6
PSI_FOOTWAY_WHEEL = Psi(0.40, 0.40, 0.0)  # load schemes 3 and 4
PSI_SINGLE_AXLE = Psi(0.0, 0.75, 0.0)  # load scheme 2
PSI_CROWD = Psi(0.0, 0.75, 0.0)  # group 4


def psi_of_trains(loaded_tracks: int = 1) -> Psi:
    """The ψ of groups 1 to 3: Tab. 5.2.VI. Where the wind leads, the trains are absent (its note 2)."""
    return Psi(0.8, (0.8, 0.6, 0.4)[min(loaded_tracks, 3) - 1], 0.0)
