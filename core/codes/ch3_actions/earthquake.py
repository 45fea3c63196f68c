"""The seismic action: NTC 2.4 and 3.2. Accelerations are in g and periods in s."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.codes.book import Clause, Formula, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.language import N_
from pierwright.core.model.site import Hazard, SeismicState, Soil, Topography, UseClass

NTC2008_SPECTRA = Unread(
    "ntc2008-spectra", N_("NTC 2008 2.4 and 3.2: the return periods and the spectra, taken as in NTC 2018.")
)
GRID_INTERPOLATION = Unread(
    "grid-interpolation",
    N_(
        "Annex A to NTC 2008: the hazard between the nodes of the grid is interpolated log-log in the return period, "
        "then by inverse distance."
    ),
)


def _clause(title: str, number: str) -> Clause:
    return Clause(title, ntc2018(number), ntc2008(number, NTC2008_SPECTRA))


REFERENCE_PERIOD = _clause(N_("Nominal life, use class and reference period"), "2.4")
SEISMIC_ACTION = _clause(N_("Seismic action"), "3.2")
HAZARD = _clause(N_("Limit states and seismic hazard"), "3.2.1")
GROUND_CATEGORIES = _clause(N_("Soil and topographic categories"), "3.2.2")
VERTICAL_COMPONENT = _clause(N_("Vertical component of the earthquake"), "3.2.3.1")
ELASTIC_SPECTRUM = _clause(N_("Elastic spectra"), "3.2.3.2")
GROUND_DISPLACEMENT = _clause(N_("Displacement of the ground"), "3.2.3.3")
DESIGN_SPECTRUM = _clause(N_("Design spectra"), "3.2.3.5")
SPATIAL_VARIABILITY = Clause(
    N_("Spatial variability of the ground motion"), ntc2018("3.2.4.1"), ntc2008("3.2.5.1", NTC2008_SPECTRA)
)

GRAVITY = 9.81  # m/s²
ORDINARY_NOMINAL_LIFE = 50.0  # years: Tab. 2.4.I
LONGEST_PERIOD = 4.0  # of the acceleration spectrum: 3.2.3.2
LEAST_F0 = 2.2  # 3.2.3.2.1
LEAST_AG_FOR_VERTICAL = 0.15  # 3.2.3.1
VERTICAL_CORNERS = (0.05, 0.15, 1.0)  # TB, TC and TD: Tab. 3.2.VI
_USE_FACTORS = dict(zip(UseClass, (0.7, 1.0, 1.5, 2.0), strict=True))  # Tab. 2.4.II
_EXCEEDANCE = dict(zip(SeismicState, (0.81, 0.63, 0.10, 0.05), strict=True))  # Tab. 3.2.I
_TOPOGRAPHY = dict(zip(Topography, (1.0, 1.2, 1.2, 1.4), strict=True))  # Tab. 3.2.V


class _SoilRow(NamedTuple):
    """A row of Tab. 3.2.IV and 3.2.VII: SS = start - slope F0 ag within two bounds, and CC = factor Tc*^exponent."""

    start: float
    slope: float
    least: float
    most: float
    factor: float
    exponent: float
    TE: float


_SOILS = {
    Soil.A: _SoilRow(1.00, 0.00, 1.00, 1.00, 1.00, 0.00, 4.5),
    Soil.B: _SoilRow(1.40, 0.40, 1.00, 1.20, 1.10, -0.20, 5.0),
    Soil.C: _SoilRow(1.70, 0.60, 1.00, 1.50, 1.05, -0.33, 6.0),
    Soil.D: _SoilRow(2.40, 1.50, 0.90, 1.80, 1.25, -0.50, 6.0),
    Soil.E: _SoilRow(2.00, 1.10, 1.00, 1.60, 1.15, -0.40, 6.0),
}

g = Quantity("g", N_("Acceleration of gravity"), "m/s²")
a_g = Quantity("ag", N_("Peak acceleration on rock"), "g")
F_0 = Quantity("F0", N_("Greatest amplification of the spectrum"))
T = Quantity("T", N_("Period"), "s")
q = Quantity("q", N_("Behaviour factor"))
S_T = Quantity("ST", N_("Topographic amplification"))

# The floor of 35 years is that of Tab. C2.4.I.
V_R = Formula(
    Quantity("VR", N_("Reference period"), "years"),
    "max(VN CU; 35 years)",
    REFERENCE_PERIOD,
    equation="2.4.1",
    V_N=Quantity("VN", N_("Nominal life"), "years"),
    C_U=Quantity("CU", N_("Factor of the use class")),
)
T_R = Formula(
    Quantity("TR", N_("Return period"), "years"),
    "-VR / ln(1 - PVR)",
    HAZARD,
    equation="3.2.0",
    V_R=V_R,
    P_VR=Quantity("PVR", N_("Probability of exceedance")),
)
S = Formula(
    Quantity("S", N_("Amplification of the site")),
    "SS ST",
    ELASTIC_SPECTRUM,
    equation="3.2.3",
    S_S=Quantity("SS", N_("Stratigraphic amplification")),
    S_T=S_T,
)
eta = Formula(
    Quantity("η", N_("Factor for damping")),
    "max(√(10 % / (5 % + ξ)); 0.55)",
    ELASTIC_SPECTRUM,
    equation="3.2.4",
    xi=Quantity("ξ", N_("Damping"), "%"),
)
T_C = Formula(
    Quantity("TC", N_("Period at the end of the plateau"), "s"),
    "CC Tc*",
    ELASTIC_SPECTRUM,
    equation="3.2.5",
    C_C=Quantity("CC", N_("Factor of the soil on Tc*")),
    Tc=Quantity("Tc*", N_("Period at the end of the plateau, on rock"), "s"),
)
T_B = Formula(
    Quantity("TB", N_("Period at the start of the plateau"), "s"), "TC / 3", ELASTIC_SPECTRUM, equation="3.2.6", T_C=T_C
)
T_D = Formula(
    Quantity("TD", N_("Period from which the displacement is constant"), "s"),
    "4 ag + 1.6 s",
    ELASTIC_SPECTRUM,
    equation="3.2.7",
    a_g=a_g,
)
_SHAPE = {"a_g": a_g, "F_0": F_0, "T": T, "T_B": T_B.result, "T_C": T_C.result, "T_D": T_D.result}
S_e = Formula(
    Quantity("Se", N_("Elastic acceleration"), "g"),
    "ag S (η F0 T / TB + 1 - T / TB) if T < TB else ag S η F0 min(TC / T; 1) min(TD / T; 1)",
    ELASTIC_SPECTRUM,
    None,
    "3.2.2",
    S=S,
    eta=eta,
    **_SHAPE,
)
S_d = Formula(
    Quantity("Sd", N_("Design acceleration"), "g"),
    "max(ag S ((F0 / q) T / TB + 1 - T / TB) if T < TB else ag S (F0 / q) min(TC / T; 1) min(TD / T; 1); 0.2 ag)",
    DESIGN_SPECTRUM,
    None,
    "",
    S=S,
    q=q,
    **_SHAPE,
)
F_v = Formula(
    Quantity("Fv", N_("Greatest amplification of the vertical spectrum")),
    "1.35 F0 √ag",
    ELASTIC_SPECTRUM,
    equation="3.2.9",
    F_0=F_0,
    a_g=a_g,
)
# The first branch has F0 in its bracket, not Fv.
S_ve = Formula(
    Quantity("Sve", N_("Vertical elastic acceleration"), "g"),
    "ag ST Fv (η T / TB + (1 - T / TB) / F0) if T < TB else ag ST Fv η min(TC / T; 1) min(TD / T; 1)",
    ELASTIC_SPECTRUM,
    None,
    "3.2.8",
    S_T=S_T,
    F_v=F_v,
    eta=eta,
    **_SHAPE,
)
# Bridges take q = 1 vertically: 7.3.1.
S_vd = Formula(
    Quantity("Svd", N_("Vertical design acceleration"), "g"), "max(Sve; 0.2 ag)", DESIGN_SPECTRUM, S_ve=S_ve, a_g=a_g
)
d_g = Formula(
    Quantity("dg", N_("Displacement of the ground"), "m"),
    "0.025 ag g S TC TD",
    GROUND_DISPLACEMENT,
    equation="3.2.12",
    a_g=a_g,
    g=g,
    S=S,
    T_C=T_C,
    T_D=T_D,
)
S_De = Formula(
    Quantity("SDe", N_("Elastic displacement"), "m"),
    "Se g (T / (2 π))² if T ≤ TE else dg (F0 η + (1 - F0 η) min((T - TE) / (10 s - TE); 1))",
    ELASTIC_SPECTRUM,
    equation="3.2.10, 3.2.11",
    S_e=S_e,
    g=g,
    T=T,
    T_E=Quantity("TE", N_("Period from which the displacement falls"), "s"),
    d_g=d_g,
    F_0=F_0,
    eta=eta,
)


def traffic_in_mass(stated: float | None, is_railway: bool) -> float:
    """ψ2 of the traffic in an earthquake: NTC 5.1.3.12 and 5.2.2.8."""
    return (0.2 if is_railway else 0.0) if stated is None else stated


def reference_period(nominal_life: float, use_class: UseClass) -> float:
    """VR in years, with the CU of Tab. 2.4.II."""
    return V_R(V_N=nominal_life, C_U=_USE_FACTORS[use_class])


def return_period(reference: float, state: SeismicState) -> float:
    """TR in years, with the PVR of Tab. 3.2.I."""
    return T_R(V_R=reference, P_VR=_EXCEEDANCE[state])


@dataclass(frozen=True)
class Spectrum:
    """The spectra of one limit state at one site. The damping enters as η."""

    hazard: Hazard
    soil: Soil
    topography: Topography = Topography.T1

    @property
    def ST(self) -> float:
        return _TOPOGRAPHY[self.topography]

    @cached_property
    def S(self) -> float:
        row = _SOILS[self.soil]
        return S(
            S_S=min(max(row.start - row.slope * self.hazard.F0 * self.hazard.ag, row.least), row.most), S_T=self.ST
        )

    @property
    def CC(self) -> float:
        row = _SOILS[self.soil]
        return float(row.factor * self.hazard.Tc**row.exponent)

    @cached_property
    def corners(self) -> tuple[float, float, float]:
        """TB, TC and TD."""
        TC = T_C(C_C=self.CC, Tc=self.hazard.Tc)
        return T_B(T_C=TC), TC, T_D(a_g=self.hazard.ag)

    @property
    def TC(self) -> float:
        return self.corners[1]

    @cached_property
    def terms(self) -> dict[str, float]:
        """The terms of `S_e` and `S_d` that describe the site, by keyword."""
        TB, TC, TD = self.corners
        return {"a_g": self.hazard.ag, "S": self.S, "F_0": self.hazard.F0, "T_B": TB, "T_C": TC, "T_D": TD}

    @cached_property
    def vertical_terms(self) -> dict[str, float]:
        """The terms of `S_ve` that describe the site, by keyword."""
        ag, F0, (TB, TC, TD) = self.hazard.ag, self.hazard.F0, VERTICAL_CORNERS
        return {"a_g": ag, "S_T": self.ST, "F_0": F0, "F_v": F_v(F_0=F0, a_g=ag), "T_B": TB, "T_C": TC, "T_D": TD}

    @property
    def ground_acceleration(self) -> float:
        return self.hazard.ag * self.S

    @property
    def ground_displacement(self) -> float:
        """dg in m."""
        return d_g(a_g=self.hazard.ag, g=GRAVITY, S=self.S, T_C=self.TC, T_D=self.corners[2])

    def elastic(self, periods: Values, eta: Values = 1.0) -> Floats:
        return np.asarray(S_e(T=np.asarray(periods, dtype=float), eta=eta, **self.terms))

    def design(self, periods: Values, q: Values) -> Floats:
        return np.asarray(S_d(T=np.asarray(periods, dtype=float), q=q, **self.terms))

    def vertical(self, periods: Values, eta: Values = 1.0) -> Floats:
        return np.asarray(S_ve(T=np.asarray(periods, dtype=float), eta=eta, **self.vertical_terms))

    def vertical_design(self, periods: Values, eta: Values = 1.0) -> Floats:
        return np.asarray(S_vd(S_ve=self.vertical(periods, eta), a_g=self.hazard.ag))

    def displacement(self, periods: Values, eta: float = 1.0) -> Floats:
        """SDe in m."""
        at, TE, dg = np.asarray(periods, dtype=float), _SOILS[self.soil].TE, self.ground_displacement
        return np.asarray(S_De(S_e=self.elastic(at, eta), g=GRAVITY, T=at, T_E=TE, d_g=dg, F_0=self.hazard.F0, eta=eta))
