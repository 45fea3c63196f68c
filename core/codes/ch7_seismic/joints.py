"""The movements of bearings and joints: NTC 3.2.4.2, 7.2.2 and 7.9.5.3, and the RFI manual. Lengths in mm."""

import math
from dataclasses import dataclass

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Soil

RFI_TRAVEL = Unread(
    "rfi-travel",
    N_(
        "The RFI rule for the travel of bearings and joints and for the gap, known from a design report, "
        "with the ground displacement taken as at least dg."
    ),
)
NTC2008_BEARINGS = Unread(
    "ntc2008-bearings",
    N_("NTC 2008: the relative displacement at sliding bearings, taken at SLV, and the clause numbers."),
)
TRAVEL_AT_SLC = Unread("travel-at-slc", N_("NTC 2018: the relative displacement at sliding bearings, taken at SLC."))
TRAVEL_TEMPERATURE = Unread(
    "travel-temperature", N_("The temperature change for travel, 1.5 times that of the deck as for railways.")
)
GROUND_AT_SLC = Unread(
    "ground-at-slc", N_("Without an SLC hazard, the ground displacement too is taken as 1.25 times that at SLV.")
)
RUBBER_LIMIT = Unread(
    "rubber-limit",
    N_("The seismic shear strain of rubber, at most 2: this needs a tested bond strain γ* of at least 3."),
)

TEMPERATURE_MARGIN = 1.5
SEISMIC_TEMPERATURE_SHARE = 0.5  # ψ2: NTC Tab. 5.1.VI and 5.2.VI
SLC_OVER_SLV = 1.25  # NTC 2018 7.3.3.3
ULS_OVER_SERVICE = 1.5  # the greatest partial factor on an action: NTC Tab. 5.1.V and 5.2.V
LEAST_SEAT = 400.0  # NTC 7.9.5.3.4
STATIC_STRAIN_LIMIT, SEISMIC_STRAIN_LIMIT = 1.0, 2.0
# The slowest wave of each category gives the greatest relative displacement. NTC Tab. 3.2.II, in m/s.
LEAST_WAVE_SPEED = dict(zip(Soil, (800.0, 360.0, 180.0, 100.0, 100.0), strict=True))

RFI_JOINTS = Citation("RFI DTC SICS PS MA IFS 001 A 2.5.2.1.5", (RFI_TRAVEL,))
STATIC_RUBBER = Citation("EN 1337-3 5.3.3.3")
SEISMIC_RUBBER = Citation("Circolare 2019 C11.9.7", (RUBBER_LIMIT,))
# NTC 2018, then NTC 2008.
_NUMBERS = {
    "bearing loads": ("7.9.5.3.1", "7.9.5.4.1"),
    "travel": ("3.2.4.2, 7.2.2, 7.9.5.3.2", "3.2.5, 7.2.2, 7.9.5.4.2"),
    "seat": ("7.2.2, 7.9.5.3.4", "7.2.2, 7.9.5.4"),
}


def joint_clause(topic: str, edition: Edition) -> Citation:
    """A project under Eurocode 2 takes these rules from NTC 2018."""
    current, older = _NUMBERS[topic]
    if edition is Edition.NTC2008:
        return Citation(f"NTC 2008 {older}", (NTC2008_BEARINGS,))
    return Citation(f"NTC 2018 {current}")


@dataclass(frozen=True)
class RailTravel:
    """The RFI rule, from Dt, dEd and deg; the `length` that expands is in m and `ag` is at SLV."""

    thermal: float
    structure: float
    ground: float
    length: float
    ag: float

    @property
    def terms(self) -> tuple[float, float, float]:
        """E1, E2 and E3."""
        return 2 * self.thermal, 4 * 0.55 * self.structure, 2 * self.ground

    @property
    def combined(self) -> float:
        return 0.45 * sum(self.terms)

    @property
    def least(self) -> float:
        return max(3.3 * self.length + 100, 150.0) if self.ag >= 0.25 else max(2.3 * self.length + 73, 100.0)

    @property
    def total(self) -> float:
        """EL, from end to end."""
        return max(self.combined, *self.terms, self.least)

    @property
    def bearing(self) -> float:
        return self.total / 2 + max(self.total / 8, 15.0)

    @property
    def joint(self) -> float:
        return self.total / 2 + 10

    @property
    def gap(self) -> float:
        return self.total / 2 + 20


def ground_shift(dg: tuple[float, float], soils: tuple[Soil, Soil], distance: float, speed: float) -> float:
    """dij(x) between two points `distance` m apart, in the unit of their `dg`: NTC 3.2.4.2."""
    farthest, nearest = 1.25 * math.hypot(*dg), 1.25 * abs(dg[0] - dg[1])
    if distance >= 20:
        return nearest + (farthest - nearest) * (1 - math.exp(-1.25 * (distance / speed) ** 0.7))
    if soils[0] is not soils[1]:
        return nearest
    return farthest * (2.3 if soils[0] is Soil.D else 3.0) * distance / speed


def structure_shift(first: float, second: float, edition: Edition) -> float:
    """dEs between two parts: NTC 7.2.2, which since 2018 raises it by a quarter for bridges."""
    return math.hypot(first, second) * (1.0 if edition is Edition.NTC2008 else 1.25)


def shrinkage_margin(railway: bool) -> float:
    """On shrinkage and creep, for the travel of bearings and joints: NTC 5.2.2.10.2."""
    return 1.5 if railway else 1.0


def seat_length(displacement: float, plate: float = 0.0) -> float:
    """The room for the bearing, and the relative displacement: NTC 7.9.5.3.4."""
    return max(plate, LEAST_SEAT) + displacement


def pad_stiffness(modulus: float, area: float, thickness: float) -> float:
    """G A / t in kN/mm, from MPa and mm."""
    return modulus * area / thickness / 1000
