"""Bearings and joints under static actions: NTC 5.1.4.5, 5.1.6 and 5.2.2.10.2."""

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch3_actions.temperature import delta_T_con_d, delta_T_exp_d
from pierwright.core.codes.ch5_bridges.factors import GAMMA_EPSILON, ROAD
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

NTC2008_TRAVEL = Unread(
    "ntc2008-static-travel",
    N_(
        "NTC 2008: the travel of bearings and joints takes 1.5 times the change of temperature, on roads as on "
        "railways, and on railways 1.5 times the shrinkage; and the numbers of the clauses on bearings."
    ),
)
NTC2008_THERMAL_FACTOR = Unread(
    "ntc2008-thermal-factor",
    N_("NTC 2008 Tab. 5.1.V: a change of temperature may take the partial factor 1.2 of imposed deformations."),
)
RUBBER_TEMPERATURE = Method(
    N_(
        "The design change of temperature of a span on rubber is the greater of two: the factored change from the "
        "worse end of the range of erection, and the change from its middle plus the ΔT0 of C5.1.4.5. It gives the "
        "force and the strain as well as the travel."
    )
)
MOVEMENTS_ADDED = Method(
    N_(
        "The static travel of bearings and joints adds the design change of temperature, the shrinkage and the sway "
        "of both parts under their greatest ULS forces, on cracked piers. Shrinkage takes its partial factor on a "
        "road, and the increase of 50 % in its place on a railway."
    )
)


def restraint_clause(title: str, number: str, in_2008: str = "", *notes: Method) -> Clause:
    """A clause of chapter 5 on bearings and joints, with its number in NTC 2008 where that differs."""
    return Clause(title, ntc2018(number), ntc2008(in_2008 or number, NTC2008_TRAVEL), notes=notes)


RESTRAINTS = restraint_clause(N_("Forces on the bearings"), "5.1.6")
STATIC_TRAVEL = restraint_clause(
    N_("Travel of bearings and joints under static actions"), "5.1.4.5, C5.1.4.5", "5.1.4.5", MOVEMENTS_ADDED
)
RAIL_SHRINKAGE = restraint_clause(N_("Shrinkage in the travel of railway bearings"), "5.2.2.10.2")

LENGTH = Quantity("L", N_("Length from the fixed point"), "m")
EXPANSION = Quantity("α", N_("Thermal expansion"), "mm/m/°C")
STRAIN = Quantity("ε", N_("Strain from shrinkage and creep"), "‰")
D_P = Quantity("Dp", N_("Sway under the loads"), "mm")
_SHRINKAGE = Quantity("Dsh", N_("Shrinkage and creep"), "mm")


def with_half_more(design_change: Formula) -> Formula:
    """The design warming or cooling of NTC 2008, which is 1.5 times the characteristic one."""
    change = next(iter(design_change.terms.values()))
    return Formula(design_change.result, f"1.5 {change.symbol}", STATIC_TRAVEL, change=change)


def thermal_factor(typed: float, edition: Edition) -> tuple[float, Citation]:
    """The partial factor on the temperature of a road span, which is at least that of Tab. 5.1.V, and its source."""
    cited, usual = ROAD.gamma_clause.under(edition), ROAD.A1.variable.unfavourable
    if edition is Edition.NTC2008 and typed < usual:
        return max(typed, ROAD.A1.imposed.unfavourable), cited.noting(NTC2008_THERMAL_FACTOR)
    return max(typed, usual), cited


D_t = Formula(
    Quantity("Dt", N_("Thermal movement"), "mm"),
    "α L max(ΔTexp,d; ΔTcon,d)",
    STATIC_TRAVEL,
    alpha=EXPANSION,
    L=LENGTH,
    delta_T_exp_d=delta_T_exp_d,
    delta_T_con_d=delta_T_con_d,
)
D_c = Formula(
    Quantity("Dc", N_("Thermal contraction"), "mm"),
    "α L ΔTcon,d",
    STATIC_TRAVEL,
    alpha=EXPANSION,
    L=LENGTH,
    delta_T_con_d=delta_T_con_d,
)
D_sh = Formula(_SHRINKAGE, "ε L", STATIC_TRAVEL, epsilon=STRAIN, L=LENGTH)
D_sh_rail = Formula(_SHRINKAGE, "1.5 ε L", RAIL_SHRINKAGE, epsilon=STRAIN, L=LENGTH)

_STATIC = Quantity("Δs", N_("Static displacement"), "mm")
Delta_s = Formula(
    _STATIC,
    "max(Dt; Dc + γε Dsh) + Dp",
    STATIC_TRAVEL,
    D_t=D_t,
    D_c=D_c,
    gamma_epsilon=GAMMA_EPSILON,
    D_sh=D_sh,
    D_p=D_P,
)
# In service, and on a railway, whose Dsh is increased already.
Delta_s_unfactored = Formula(_STATIC, "max(Dt; Dc + Dsh) + Dp", STATIC_TRAVEL, D_t=D_t, D_c=D_c, D_sh=D_sh, D_p=D_P)
