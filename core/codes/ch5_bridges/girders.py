"""The clauses of NTC chapter 5 on a deck of steel girders, and the rules of practice that go with them."""

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch5_bridges.factors import GAMMA_EPSILON, GAMMA_G1, GAMMA_G2, GAMMA_Q, GAMMA_QI, ROAD
from pierwright.core.language import N_

DEFLECTION = steel_clause(
    N_("Deflection of steel girders"),
    "5.1.4.5",
    Method(
        N_(
            "The deflection of a steel girder under road traffic is held to the engineer's share of the span, since "
            "the code gives no figure. It leaves out the shear strain."
        )
    ),
)
ACTIONS_ON_GIRDERS = steel_clause(N_("Actions on steel girders"), "4.2.4")
STAGES = steel_clause(N_("Steel girders during construction"), "4.2.5")
COURBON = Clause(
    N_("Courbon's shares"),
    Citation("Courbon"),
    notes=(
        Method(
            N_(
                "Courbon's shares are used for three or more girders only where each span is at least twice the "
                "distance between the outer ones, which is a rule of practice."
            )
        ),
    ),
)
LEAST_SPAN_OVER_WIDTH = 2.0

R_stb = Formula(
    Quantity("Rstb", N_("Weight that holds it down"), "kN"),
    "γG1,inf G1,stb",
    ROAD.gamma_clause,
    gamma=Quantity("γG1,inf", N_("Partial factor of the structural weight, where it relieves")),
    G1=Quantity("G1,stb", N_("Reaction to the weight that holds it down"), "kN"),
)
R_dst = Formula(
    Quantity("Rdst", N_("Loads that lift it"), "kN"),
    "φ (γG1 G1 + γG2 G2) + γQ Q + γQi Qc + γε Rδ",
    ROAD.gamma_clause,
    phi=Quantity("φ", N_("Dynamic factor on the weights")),
    gamma_G1=GAMMA_G1,
    G1=Quantity("G1", N_("Uplift from the structure"), "kN"),
    gamma_G2=GAMMA_G2,
    G2=Quantity("G2", N_("Uplift from the finishes"), "kN"),
    gamma_Q=GAMMA_Q,
    Q=Quantity("Q", N_("Uplift from the haulage vehicle"), "kN"),
    gamma_Qi=GAMMA_QI,
    Qc=Quantity("Qc", N_("Uplift from the site load"), "kN"),
    gamma_epsilon=GAMMA_EPSILON,
    jacking=Quantity("Rδ", N_("Uplift from jacking"), "kN"),
)
