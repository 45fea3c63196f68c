"""What NTC 11.9 asks of antiseismic devices: their equivalent properties, and dampers and lock-up devices."""

from pierwright.core.codes.book import Formula, Quantity
from pierwright.core.codes.ch7_seismic.isolation import DESIGN_FORCE, PEAK_FORCE, d_2, device_clause
from pierwright.core.language import N_

EQUIVALENT_LINEAR = device_clause(N_("Equivalent linear device"), "11.9.5, 11.9.7")
VISCOUS = device_clause(N_("Design force of viscous dampers"), "11.9.6")
LOCK_UP_STROKE = device_clause(N_("Stroke of lock-up devices"), "11.9.10")

_AMPLITUDE = Quantity("d", N_("Amplitude of the last cycle"), "mm")
K_eff = Formula(
    Quantity("Keff", N_("Effective stiffness"), "kN/m"),
    "F / d",
    EQUIVALENT_LINEAR,
    F=Quantity("F", N_("Force at that amplitude"), "kN"),
    d=_AMPLITUDE,
)
xi_eq = Formula(
    Quantity("ξeq", N_("Equivalent damping"), "%"),
    "Ed / (2 π Keff d²)",
    EQUIVALENT_LINEAR,
    E_d=Quantity("Ed", N_("Energy lost in a cycle"), "kNm"),
    K_eff=K_eff,
    d=_AMPLITUDE,
)

gamma_v = Formula(
    Quantity("γv", N_("Reliability factor")),
    "(1 + td) × 1.5^α",
    VISCOUS,
    equation="11.9.8",
    t_d=Quantity("td", N_("Tolerance on the force"), "%"),
    alpha=Quantity("α", N_("Exponent α")),
)
F_viscous = Formula(DESIGN_FORCE, "γv F", VISCOUS, gamma_v=gamma_v, F=PEAK_FORCE)
stroke = Formula(Quantity("dmin", N_("Least stroke"), "mm"), "max(d2; 50 mm)", LOCK_UP_STROKE, d_2=d_2)
