"""The fatigue strength of bars and tendons, for which the NTC give no values: EN 1992-1-1 6.8. Stresses are in MPa."""

from dataclasses import replace

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, ec2
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.fatigue import SNCurve
from pierwright.core.codes.ch4_steel.materials import FY
from pierwright.core.language import N_
from pierwright.core.model.elements.fatigue_parts import CurveKind

CONCRETE_FATIGUE = steel_clause(N_("Fatigue of piers and of reinforced concrete"), "5.1.4.3")
BAR_DAMAGE = Clause(N_("Fatigue of bars and tendons"), ec2("6.8.4"))
BAR_EQUIVALENT_RANGE = Clause(N_("Fatigue of bars and tendons"), ec2("6.8.5"))
BAR_FREQUENT_RANGE = Clause(
    N_("Fatigue of bars and tendons"),
    ec2("6.8.6"),
    notes=(
        Method(
            N_(
                "Bars have no fatigue limit, so unlimited life holds them to the frequent range of EN 1992-1-1 6.8.6. "
                "That range is lowered for a bend, and for a ΔσRsk below the code's."
            )
        ),
    ),
)

FREQUENT_RANGE = {CurveKind.BAR: 70.0, CurveKind.WELDED_BAR: 35.0}  # k1 and k2 of 6.8.6(1)
# Tables 6.3N and 6.4N: ΔσRsk, N*, k1 and k2.
_CURVES = {
    CurveKind.BAR: (162.5, 1e6, (5, 9)),
    CurveKind.WELDED_BAR: (58.5, 1e7, (3, 5)),
    CurveKind.BAR_COUPLER: (35.0, 1e7, (3, 5)),
    CurveKind.STRAND: (185.0, 1e6, (5, 9)),
    CurveKind.TENDON: (150.0, 1e6, (5, 10)),
    CurveKind.CURVED_TENDON: (120.0, 1e6, (5, 7)),
    CurveKind.TENDON_COUPLER: (80.0, 1e6, (5, 5)),
}


def bar_curve(kind: CurveKind, strength: float | None = None) -> SNCurve:
    """The tabulated curve, or that through a given ΔσRsk. A welded bar never outlasts a plain one: 6.8.4(6)."""
    usual, cycles, slopes = _CURVES[kind]
    curve = SNCurve(strength or usual, cycles, slopes, cycles)
    return replace(curve, ceiling=bar_curve(CurveKind.BAR)) if kind is CurveKind.WELDED_BAR else curve


SIGMA_RSK = Quantity("ΔσRsk", N_("Fatigue strength"), "MPa")
GAMMA_S_FAT = Quantity("γs,fat", N_("Partial factor on the strength"))
zeta = Formula(
    Quantity("ζ", N_("Factor for the bend")),
    "min(0.35 + 0.026 (D/Ø); 1)",
    BAR_DAMAGE,
    mandrel=Quantity("D/Ø", N_("Mandrel over the diameter of the bar")),
)
design_strength = Formula(
    Quantity("ΔσRd", N_("Design fatigue strength"), "MPa"),
    "ζ ΔσRsk / γs,fat",
    BAR_DAMAGE,
    zeta=zeta,
    category=SIGMA_RSK,
    gamma=GAMMA_S_FAT,
)
frequent_limit = Formula(
    Quantity("Δσlim", N_("Fatigue limit"), "MPa"),
    "ζ k min(ΔσRsk / ΔσRsk,0; 1)",
    BAR_FREQUENT_RANGE,
    zeta=zeta,
    k=Quantity("k", N_("Frequent range that needs no further check"), "MPa"),
    category=SIGMA_RSK,
    tabled=Quantity("ΔσRsk,0", N_("Fatigue strength of the code"), "MPa"),
)
# 6.8.4(3) holds the whole stress to the design yield strength, and so the range too.
range_limit = Formula(Quantity("Δσlim", N_("Upper limit"), "MPa"), "fy / γs,fat", BAR_DAMAGE, fy=FY, gamma=GAMMA_S_FAT)
