"""Displacements of foundations in service: NTC 6.4.2.2 and 6.4.3.2. The limits are the designer's (6.2.4.3)."""

from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch6_geotechnics.editions import geotechnical, of_the_literature
from pierwright.core.codes.ch6_geotechnics.quantities import PILE_COUNT, SIDE_L, SIDE_T
from pierwright.core.language import N_

FOOTING_SETTLEMENT = geotechnical(N_("Settlement of footings"), "6.4.2.2")
PILE_SETTLEMENT = geotechnical(N_("Settlement of piles"), "6.4.3.2")
PILE_DISPLACEMENT = geotechnical(N_("Lateral displacement of piles"), "6.4.3.2")

_OF_PILES = Method(
    N_(
        "The settlement of piles is elastic, after Randolph and Wroth, with their interaction after Mylonakis and "
        "Gazetas. Softer layers under the toes add their compression under a raft of the size of the group."
    )
)
_OF_FOOTINGS = Method(
    N_("The settlement of a footing is elastic: 0.85 of Steinbrenner's at the centre, under the whole load.")
)
_RANDOLPH_WROTH = of_the_literature(N_("Settlement of piles"), "Randolph, Wroth", _OF_PILES)
_STEINBRENNER = of_the_literature(N_("Settlement of footings"), "Steinbrenner", _OF_FOOTINGS)

_LOAD, _SETTLEMENT = Quantity("Q", N_("Greatest service load"), "kN"), Quantity("w", N_("Settlement"), "mm")
_COMPLIANCE = Quantity("Σ(ΔI/E)", N_("Influence factors of the layers over their moduli"), "1/MPa")

w_1 = Formula(
    Quantity("w1", N_("Settlement of one pile"), "mm"),
    "Q / (n Kv)",
    _RANDOLPH_WROTH,
    Q=_LOAD,
    n=PILE_COUNT,
    K_v=Quantity("Kv", N_("Axial stiffness of one pile"), "kN/m"),
)
w_group = Formula(
    _SETTLEMENT,
    "Rw w1 + wd",
    _RANDOLPH_WROTH,
    R_w=Quantity("Rw", N_("Group settlement ratio")),
    w_1=w_1,
    w_d=Quantity("wd", N_("From softer layers under the toes"), "mm"),
)
q = Formula(Quantity("q", N_("Mean pressure"), "kPa"), "Q / (BL BT)", _STEINBRENNER, Q=_LOAD, B_L=SIDE_L, B_T=SIDE_T)
w_rigid = Formula(
    _SETTLEMENT, "0.85 q min(BL; BT) Σ(ΔI/E)", _STEINBRENNER, q=q, B_L=SIDE_L, B_T=SIDE_T, compliance=_COMPLIANCE
)
