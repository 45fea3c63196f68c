"""Service limits of railway decks: NTC 5.2.2.2.3, 5.2.2.5 and 5.2.3.2.2; EN 1991-2 6.4 and 6.5.4; EN 1990 A2.4.4."""

import math
from collections.abc import Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation, Unread
from pierwright.core.codes.bridge_clauses import NTC2008_BRIDGES
from pierwright.core.language import N_
from pierwright.core.model.elements.passage import Construction
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Maintenance

BAND_LENGTHS = (4.0, 100.0)
STATIC_SPEED = 200.0  # km/h, above which Φ is not enough
SPEED_MARGIN, LEAST_SPEED = 1.2, 144.0  # EN 1991-2 6.4.6.2
HIGHEST_FREQUENCY = 30.0
LEAST_DEFLECTION_RATIO = 600.0  # L / δ: EN 1990 A2.4.4.2.3
GRADIENT = 10.0  # °C over the depth or the width: NTC 5.2.2.4.2
TWIST_BASE, TOTAL_TWIST, REAL_TRAIN_TWIST = 3.0, 6.0, 1.2
LIGHT_BALLAST = 17.0  # kN/m³: EN 1991-2 6.4.6.3.2
RAIL_MODULUS, RAIL_AREA = 210_000.0, 76.7
RAIL_COMPRESSION, RAIL_TENSION, LEAST_TRACK_RADIUS = 72.0, 92.0, 1500.0
TRAFFIC_FACTORS, TEMPERATURE_FACTORS = (1.45, 0.8), (1.5, 0.6)  # γ and ψ0: NTC Tab. 5.2.V and 5.2.VI
# Coaches, their length, the spacing in a bogie, and the axle load: EN 1991-2 Table 6.3.
_HSLM_A = (
    (18, 18, 2.0, 170), (17, 19, 3.5, 200), (16, 20, 2.0, 180), (15, 21, 3.0, 190), (14, 22, 2.0, 170),
    (13, 23, 2.0, 180), (13, 24, 2.0, 190), (12, 25, 2.5, 190), (11, 26, 2.0, 210), (11, 27, 2.0, 210),
)  # fmt: skip
_POWER_CAR, _COUPLING = (0.0, 3.0, 14.0, 17.0), 3.525
_DAMPING = {
    Construction.STEEL: (0.5, 0.125),
    Construction.PRESTRESSED: (1.0, 0.07),
    Construction.REINFORCED: (1.5, 0.07),
}

END_ROTATIONS = Unread(
    "end-rotations", N_("Rotation of a railway deck's end: 6.5 and 10 mrad with one track, 3.5 and 5 mrad with more.")
)
TRACK_VALUES = Unread(
    "track-values",
    N_(
        "Track-structure interaction: the usual resistances of the track (20, 40 and 60 kN/m at 2 or 0.5 mm) and its "
        "limits (72 and 92 MPa; 4, 5 and 8 mm). The infrastructure manager sets them."
    ),
)
DYNAMIC_VALUES = Unread(
    "dynamic-values",
    N_(
        "Passing trains: the factor φ'' for track defects, the damping of reinforced concrete, the least ballast weight "
        "of 17 kN/m³, and the cut-off of the modes."
    ),
)
HSLM_ENDS = Unread(
    "hslm-ends", N_("HSLM-A: the axle spacings of the power cars and end coaches (3, 11, 3 and 3.525 m).")
)
DEFLECTION = Citation("EN 1990 A2.4.4.2.3")
END_ROTATION = Citation("EN 1990 A2.4.4.2.3", (END_ROTATIONS,))
_NUMBERS = {
    "band": ("5.2.2.2.3", "5.2.2.3.3"),
    "traffic safety": ("5.2.3.2.2.1", "5.2.3.3.2"),
    "interaction": ("5.2.2.5", "5.2.2.6"),
}


def rail_clause(topic: str, edition: Edition) -> Citation:
    current, older = _NUMBERS[topic]
    return (
        Citation(f"NTC 2008 {older}", (NTC2008_BRIDGES,))
        if edition is Edition.NTC2008
        else Citation(f"NTC 2018 {current}")
    )


def characteristic_length(spans: Sequence[float]) -> float:
    """LΦ of main girders: NTC Tab. 5.2.II, 5.1 and 5.2."""
    factor = 1.0 if len(spans) == 1 else 1 + min(len(spans), 5) / 10
    return factor * sum(spans) / len(spans)


def frequency_band(length: float) -> tuple[float, float]:
    """NTC [5.2.2] to [5.2.4]. NaN beyond their range."""
    if not BAND_LENGTHS[0] <= length <= BAND_LENGTHS[1]:
        return math.nan, math.nan
    return 80 / length if length <= 20 else 23.58 * length**-0.592, 94.76 * length**-0.748


def _speed_class(speed: float) -> int:
    return (speed > 120) + (speed > 200)


def twist_limit(speed: float) -> float:
    """In mm on 3 m: NTC 5.2.3.2.2.1."""
    return (4.5, 3.0, 1.5)[_speed_class(speed)]


def horizontal_limits(speed: float, single_span: bool) -> tuple[float, float]:
    """The change of angle in mrad, and the least radius: NTC Tab. 5.2.VIII."""
    angle, of_one, of_many = ((3.5, 1700.0, 3500.0), (2.0, 6000.0, 9500.0), (1.5, 14e3, 17.5e3))[_speed_class(speed)]
    return angle, of_one if single_span else of_many


def rotation_limits(tracks: int) -> tuple[float, float]:
    """In mrad with one track loaded: at an abutment, and between two decks."""
    return (6.5, 10.0) if tracks == 1 else (3.5, 5.0)


def track_resistance(ballasted: bool) -> tuple[float, float]:
    """Of an unloaded track in kN/m, and the slip in mm that reaches it."""
    return (20.0, 2.0) if ballasted else (40.0, 0.5)


def acceleration_limit(ballasted: bool) -> float:
    """EN 1990 A2.4.4.2.1."""
    return 3.5 if ballasted else 5.0


def least_damping(construction: Construction, span: float) -> float:
    """In per cent: EN 1991-2 Table 6.6."""
    base, gain = _DAMPING[construction]
    return base + gain * max(20 - span, 0.0)


def defect_factor(length: float, frequency: float, speed: float, maintenance: Maintenance) -> float:
    """1 + φ'', or 1 + φ''/2 on a well kept track: EN 1991-2 6.4.6.4 and (C.6)."""
    short, long = 56 * math.exp(-((length / 10) ** 2)), math.exp(-((length / 20) ** 2))
    gain = min(speed / 3.6 / 22, 1.0) / 100 * (short + 50 * (length * frequency / 80 - 1) * long)
    return 1 + max(gain, 0.0) / (2 if maintenance is Maintenance.HIGH else 1)


def hslm_a() -> dict[str, Floats]:
    """Rows of distance and load: EN 1991-2 Figure 6.12."""
    trains = {}
    for number, (coaches, length, spacing, load) in enumerate(_HSLM_A, start=1):
        start = _POWER_CAR[-1] + _COUPLING / 2
        head = np.array([*_POWER_CAR, _POWER_CAR[-1] + _COUPLING, _POWER_CAR[-1] + _COUPLING + spacing])
        shared = start + length * np.arange(1, coaches + 2)[:, None] + [-spacing / 2, spacing / 2]
        places = np.concatenate([head, shared.ravel(), 2 * start + (coaches + 2) * length - head[::-1]])
        trains[f"HSLM-A{number}"] = np.column_stack([places, np.full(len(places), float(load))])
    return trains
