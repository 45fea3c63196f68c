"""The effective widths of unstiffened plates in compression: Circolare C4.2.4.1.3.4.2."""

from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.materials import T
from pierwright.core.codes.ch4_steel.section_classes import epsilon
from pierwright.core.language import N_

EFFECTIVE_WIDTHS = steel_clause(
    N_("Effective widths of steel plates"),
    "C4.2.4.1.3.4.2",
    Method(
        N_(
            "The reduction ρ of a compressed plate is held to at most 1: the bound of 1 / λp printed in [C4.2.57] "
            "would always govern, and is taken as a misprint. Longitudinal web stiffeners count in shear alone."
        )
    ),
)

PSI = Quantity("ψ", N_("Ratio of the stresses at the edges"))
RHO = Quantity("ρ", N_("Reduction as a plate"))
_K_SIGMA = Quantity("kσ", N_("Buckling factor"))

# Tab. C4.2.VIII, for ψ from 1 to -3.
k_sigma_internal = Formula(
    _K_SIGMA,
    "8.2 / (1.05 + ψ) if ψ ≥ 0 else 7.81 - 6.29 ψ + 9.78 ψ² if ψ > -1 else 5.98 (1 - ψ)²",
    EFFECTIVE_WIDTHS,
    psi=PSI,
)
# Tab. C4.2.IX, with the greatest compression at the free edge.
k_sigma_outstand = Formula(_K_SIGMA, "0.57 - 0.21 ψ + 0.07 ψ²", EFFECTIVE_WIDTHS, psi=PSI)
lambda_p = Formula(
    Quantity("λp", N_("Slenderness as a plate")),
    "b / (28.4 t ε √kσ)",
    EFFECTIVE_WIDTHS,
    equation="C4.2.59",
    b=Quantity("b", N_("Width of the plate"), "mm"),
    t=T,
    epsilon=epsilon,
    k_sigma=_K_SIGMA,
)
rho_internal = Formula(
    RHO,
    "1 if λp ≤ 0.673 else min((λp - 0.055 (3 + ψ)) / λp²; 1)",
    EFFECTIVE_WIDTHS,
    equation="C4.2.57",
    lambda_p=lambda_p,
    psi=PSI,
)
rho_outstand = Formula(
    RHO, "1 if λp ≤ 0.748 else min((λp - 0.188) / λp²; 1)", EFFECTIVE_WIDTHS, equation="C4.2.58", lambda_p=lambda_p
)
