"""Wind: NTC 3.3, and CNR-DT 207 G.11 for the coefficients of a deck."""

from functools import lru_cache

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity, Unread, Working, ntc2008, ntc2018
from pierwright.core.codes.ch3_actions.temperature import ALTITUDE
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate, WindExposure

NTC2008_WIND = Unread(
    "ntc2008-wind",
    N_(
        "NTC 2008: the wind speed, which grows with the altitude by ka = 0.010 to 0.020 1/s, and the return and "
        "exposure factors, taken as in NTC 2018."
    ),
)
CNR_DECK = Unread(
    "cnr-dt207-deck-wind",
    N_(
        "CNR-DT 207 G.11.1, the wind on a deck b wide and h deep: cfX = 1.85 h/b - 0.10, or 1.35 h/b beyond b/h = 5; "
        "cfY = 0.7 + 0.1 b/h, at most 1.2; cmZ = 0.2."
    ),
)
DEEP_DECK = Unread(
    "en1991-1-4-deep-deck",
    N_("EN 1991-1-4 Fig. 8.3: the wind coefficient 2.5 - 0.3 b/h, at most 2.4, of a deck with b/h below 2."),
)
PRESSURE_AT_THE_TOP = Method(
    N_(
        "Wind acts on a whole pier with the pressure at its top, and on a deck with that at the top of its barriers or "
        "traffic. Heights count from the pile cap, and cd is 1."
    )
)


def _clause(title: str, number: str, in_2008: str) -> Clause:
    return Clause(title, ntc2018(number), ntc2008(in_2008, NTC2008_WIND))


WIND = _clause(N_("Wind"), "3.3", "3.3")
BASIC_SPEED = _clause(N_("Basic wind speed"), "3.3.1", "3.3.2")
REFERENCE_SPEED = _clause(N_("Reference speed"), "3.3.2", "3.3.2")
PRESSURE = _clause(N_("Wind pressure"), "3.3.4", "3.3.4")
VELOCITY_PRESSURE = _clause(N_("Velocity pressure"), "3.3.6", "3.3.6")
EXPOSURE = _clause(N_("Exposure factor"), "3.3.7", "3.3.7")
TANGENTIAL = in_both_editions(N_("Wind along the deck"), "3.3.5")
DYNAMIC_RESPONSE = in_both_editions(N_("Dynamic response to wind"), "3.3.9, 3.3.10", "3.3.8, 3.3.9")
ON_A_DECK = Clause(N_("Wind on the deck"), Citation("CNR-DT 207 G.11.1", (CNR_DECK,)))
ON_A_DEEP_DECK = Clause(N_("Wind on the deck"), Citation("EN 1991-1-4 8.3.1", (DEEP_DECK,)))

USUAL_RETURN_PERIOD = 50.0  # years, for which cr is exactly 1: 3.3.2
HIGHEST_EXPOSURE = 200.0  # m, up to which [3.3.7] holds
LEAST_CNR_RATIO = 2.0  # b/h
# vb,0, a0 and ks of Tab. 3.3.I, then ka of NTC 2008.
_ZONES = {
    1: (25.0, 1000.0, 0.40, 0.010),
    2: (25.0, 750.0, 0.45, 0.015),
    3: (27.0, 500.0, 0.37, 0.020),
    4: (28.0, 500.0, 0.36, 0.020),
    5: (28.0, 750.0, 0.40, 0.015),
    6: (28.0, 500.0, 0.36, 0.020),
    7: (28.0, 1000.0, 0.54, 0.015),
    8: (30.0, 1500.0, 0.50, 0.010),
    9: (31.0, 500.0, 0.32, 0.020),
}
# kr, z0 and zmin of Tab. 3.3.II.
_TERRAIN = {
    WindExposure.FIRST: (0.17, 0.01, 2.0),
    WindExposure.SECOND: (0.19, 0.05, 4.0),
    WindExposure.THIRD: (0.20, 0.10, 5.0),
    WindExposure.FOURTH: (0.22, 0.30, 8.0),
    WindExposure.FIFTH: (0.23, 0.70, 12.0),
}

v_b = Formula(
    Quantity("vb", N_("Basic wind speed"), "m/s"),
    "vb,0 [1 + ks max(as / a0 - 1; 0)]",
    BASIC_SPEED,
    {Edition.NTC2008: "vb,0 + ka max(as - a0; 0)"},
    "3.3.1",
    v_b0=Quantity("vb,0", N_("Basic speed of the zone, at sea level"), "m/s"),
    a_0=Quantity("a0", N_("Altitude from which it grows"), "m"),
    k_s=Quantity("ks", N_("Its growth with the altitude")),
    k_a=Quantity("ka", N_("Its growth with the altitude"), "1/s"),
    a_s=ALTITUDE,
)
c_r = Formula(
    Quantity("cr", N_("Return factor")),
    "0.75 √(1 - 0.2 ln(-ln(1 - 1 / TR)))",
    REFERENCE_SPEED,
    equation="3.3.3",
    T_R=Quantity("TR", N_("Return period"), "years"),
)
v_r = Formula(
    Quantity("vr", N_("Reference speed"), "m/s"), "vb cr", REFERENCE_SPEED, equation="3.3.2", v_b=v_b, c_r=c_r
)
q_r = Formula(
    Quantity("qr", N_("Velocity pressure"), "kN/m²"),
    "0.5 × 1.25 kg/m³ × vr²",
    VELOCITY_PRESSURE,
    equation="3.3.6",
    v_r=v_r,
)
c_e = Formula(
    Quantity("ce", N_("Exposure factor")),
    "kr² ct ln(z / z0) [7 + ct ln(z / z0)]",
    EXPOSURE,
    equation="3.3.7",
    k_r=Quantity("kr", N_("Terrain factor")),
    z_0=Quantity("z0", N_("Roughness length"), "m"),
    c_t=Quantity("ct", N_("Topography factor")),
    z=Quantity("z", N_("Height above the ground, at least zmin"), "m"),
)
q_p = Formula(Quantity("qp", N_("Peak pressure"), "kN/m²"), "qr ce", PRESSURE, q_r=q_r, c_e=c_e)
F_w = Formula(
    Quantity("Fp", N_("Force on the shaft and head"), "kN"),
    "qp cp A",
    PRESSURE,
    equation="3.3.4",
    q_p=q_p,
    c_p=Quantity("cp", N_("Force coefficient of the pier")),
    A=Quantity("A", N_("Exposed area"), "m²"),
)

WIDTH, DEPTH = Quantity("b", N_("Width of the deck"), "m"), Quantity("h", N_("Exposed depth"), "m")
DRAG = Quantity("c", N_("Force coefficient, on the exposed depth"))
# This is cfX b / h, since CNR-DT 207 refers cfX to the width.
c_deck = Formula(DRAG, "1.85 - 0.1 b / h if b ≤ 5 h else 1.35", ON_A_DECK, b=WIDTH, h=DEPTH)
c_deep_deck = Formula(DRAG, "min(2.5 - 0.3 b / h; 2.4)", ON_A_DEEP_DECK, b=WIDTH, h=DEPTH)
f_x = Formula(Quantity("fx", N_("Force on the deck"), "kN/m"), "qp c h", PRESSURE, q_p=q_p, c=DRAG, h=DEPTH)
f_y = Formula(
    Quantity("fy", N_("Vertical force on the deck"), "kN/m"),
    "qp b min(0.7 + 0.1 b / h; 1.2)",
    ON_A_DECK,
    q_p=q_p,
    b=WIDTH,
    h=DEPTH,
)
m_z = Formula(Quantity("mz", N_("Torque on the deck"), "kNm/m"), "0.2 qp b²", ON_A_DECK, q_p=q_p, b=WIDTH)


def drag_formula(width: float, depth: float) -> Formula:
    """The formula of the force coefficient of a deck. One too deep for CNR-DT 207 follows EN 1991-1-4."""
    return c_deck if width >= LEAST_CNR_RATIO * depth else c_deep_deck


def reference_speed(work: Working, climate: Climate) -> float:
    """Write down the reference speed vr of the site, and return it in m/s."""
    v_b0, a_0, k_s, k_a = _ZONES[climate.wind_zone]
    work.apply(v_b, v_b0=v_b0, a_0=a_0, k_s=k_s, k_a=k_a, a_s=climate.altitude)
    if climate.return_period == USUAL_RETURN_PERIOD:
        work.given(c_r.result, 1.0, REFERENCE_SPEED.under(work.edition))
    else:
        work.apply(c_r, T_R=climate.return_period)
    return float(work.apply(v_r))


def exposure_factor(work: Working, climate: Climate, height: float) -> float:
    """Write down ce at a height above the ground in m, and return it."""
    k_r, z_0, z_min = _TERRAIN[climate.exposure]
    return float(work.apply(c_e, k_r=k_r, z_0=z_0, c_t=climate.topography_factor, z=max(height, z_min)))


def peak_pressure(work: Working, climate: Climate, height: float) -> float:
    """Write down qp = qr ce at a height above the ground in m, from the zone onwards, and return it in kN/m²."""
    reference_speed(work, climate)
    work.apply(q_r)
    exposure_factor(work, climate, height)
    return float(work.apply(q_p))


@lru_cache(maxsize=1024)
def pressure_at(climate: Climate, edition: Edition, height: float) -> float:
    """The peak pressure in kN/m², without its working."""
    return peak_pressure(Working(edition), climate, height)
