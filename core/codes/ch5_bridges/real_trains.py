"""The dynamic analysis with real trains that NTC 5.2.2.2.3 and 5.2.3.2.2.1 ask for, by the rules of EN 1991-2 6.4."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Citation, Clause, Formula, Quantity, Stricter, Unread
from pierwright.core.codes.ch5_bridges.rail_service import L_PHI, traffic_safety
from pierwright.core.language import N_
from pierwright.core.model.elements.passage import Construction
from pierwright.core.model.site import Maintenance

SPEED_RANGE = Unread(
    "en1991-2-speed-range", N_("EN 1991-2 6.4.6.2: real trains run from 144 km/h to 1.2 times the line speed.")
)
TRACK_DEFECTS = Unread(
    "en1991-2-track-defects",
    N_(
        "EN 1991-2 (C.6) and 6.4.6.4: track defects raise the peaks by φ″ = a / 100 [56 exp(-(L/10)²) + "
        "50 (L n0 / 80 - 1) exp(-(L/20)²)], with a = min(v / 22 m/s; 1), or by half of it on a well kept track."
    ),
)
LEAST_DAMPING = Unread(
    "en1991-2-damping",
    N_(
        "EN 1991-2 Tab. 6.6: the damping is 0.5 % in steel, 1 % in prestressed and 1.5 % in reinforced concrete, and "
        "rises by 0.125, 0.07 and 0.07 % for each metre of span below 20 m."
    ),
)
DRY_BALLAST = Unread("en1991-2-light-ballast", N_("EN 1991-2 6.4.6.3.2: dry, clean ballast weighs 17 kN/m³."))
HSLM_A = Unread(
    "en1991-2-hslm-a",
    N_(
        "EN 1991-2 Tab. 6.3 and Fig. 6.12: the trains HSLM-A have 18 to 11 coaches of 18 to 27 m, axles of 170 to "
        "210 kN and end spacings of 3, 11, 3 and 3.525 m. Tab. 6.4 allows them on simple spans from 7 m."
    ),
)
DIRECT_TRACK_ACCELERATION = Unread(
    "en1990-a2-direct-track-acceleration",
    N_("EN 1990 A2.4.4.2.1: a deck without ballast may accelerate by 5 m/s²."),
)
DESIGN_LOAD_COVERS = Unread(
    "en1991-2-real-dynamic-factor",
    N_("EN 1991-2 6.4.6.5: the effects of real trains must not exceed those of LM71 or SW/0 with α and Φ."),
)
HIGHER_MODES = Stricter(N_("The acceleration includes modes above the 20 Hz of the NTC."))

ACCELERATION = traffic_safety(N_("Acceleration of the deck"))
REAL_TRAIN_TWIST = traffic_safety(N_("Twist under real trains"))
REAL_DYNAMIC_FACTOR = Clause(N_("Dynamic factor"), Citation("EN 1991-2 6.4.6.5", (DESIGN_LOAD_COVERS,)))
_DEFECTS = Clause(N_("Factor for track defects"), Citation("EN 1991-2 6.4.6.4, (C.6)", (TRACK_DEFECTS,)))
DAMPING_TABLE = Citation("EN 1991-2 Tab. 6.6", (LEAST_DAMPING,))

SPEED_MARGIN, LEAST_SPEED = 1.2, 144.0  # on the line speed; km/h
NTC_CUT_OFF, HIGHEST_FREQUENCY = 20.0, 30.0  # Hz: NTC 5.2.3.2.2.1; EN 1990 A2.4.4.2.1
GREATEST_TWIST = 1.2  # mm on 3 m, above 200 km/h
LIGHT_BALLAST = 17.0  # kN/m³
SHORTEST_FOR_HSLM_A = 7.0  # m

# Coaches, their length, the spacing in a bogie, and the axle load: EN 1991-2 Tab. 6.3.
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

phi_defects = Formula(
    Quantity("φ″", N_("Increment for track defects")),
    "max(min(v / 79.2 km/h; 1) [56 exp(-(LΦ / 10 m)²) + 50 (LΦ n0 / 80 - 1) exp(-(LΦ / 20 m)²)] / 100; 0)",
    _DEFECTS,
    v=Quantity("v", N_("Speed of the train"), "km/h"),
    L_phi=L_PHI,
    n_0=Quantity("n0", N_("First frequency"), "Hz"),
)
_DEFECT_FACTOR = Quantity("kd", N_("Factor for track defects"))
k_d = {
    Maintenance.HIGH: Formula(_DEFECT_FACTOR, "1 + φ″ / 2", _DEFECTS, phi=phi_defects),
    Maintenance.STANDARD: Formula(_DEFECT_FACTOR, "1 + φ″", _DEFECTS, phi=phi_defects),
}


def acceleration_limit(ballasted: bool) -> float:
    """The greatest vertical acceleration in m/s²: NTC 5.2.3.2.2.1 on ballast, else EN 1990 A2.4.4.2.1."""
    return 3.5 if ballasted else 5.0


def least_damping(construction: Construction, span: float) -> float:
    """The damping in per cent, for a span in m: EN 1991-2 Tab. 6.6."""
    base, gain = _DAMPING[construction]
    return base + gain * max(20 - span, 0.0)


def defect_factor(length: float, frequency: float, speed: float, maintenance: Maintenance) -> float:
    """kd without its working, from LΦ in m, n0 in Hz and the speed in km/h."""
    return k_d[maintenance](phi=phi_defects(v=speed, L_phi=length, n_0=frequency))


def hslm_a() -> dict[str, Floats]:
    """The trains A1 to A10, as rows of distance (m) and load (kN): EN 1991-2 Fig. 6.12."""
    trains = {}
    for number, (coaches, length, spacing, load) in enumerate(_HSLM_A, start=1):
        start = _POWER_CAR[-1] + _COUPLING / 2
        head = np.array([*_POWER_CAR, _POWER_CAR[-1] + _COUPLING, _POWER_CAR[-1] + _COUPLING + spacing])
        shared = start + length * np.arange(1, coaches + 2)[:, None] + [-spacing / 2, spacing / 2]
        places = np.concatenate([head, shared.ravel(), 2 * start + (coaches + 2) * length - head[::-1]])
        trains[f"HSLM-A{number}"] = np.column_stack([places, np.full(len(places), float(load))])
    return trains
