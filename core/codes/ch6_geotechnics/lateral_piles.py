"""Piles under lateral load: NTC 6.4.3.1.2, with the limit load after Broms."""

from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch6_geotechnics.editions import geotechnical, of_the_literature
from pierwright.core.codes.ch6_geotechnics.quantities import CU, DIAMETER, PHI, XI_3
from pierwright.core.language import N_

LATERAL_RESISTANCE = geotechnical(N_("Lateral resistance of piles"), "6.4.3.1.2")
PARTIAL_FACTOR = geotechnical(N_("Partial factors of piles"), "Tab. 6.4.VI")
GAMMA_T = 1.3  # Tab. 6.4.VI

_BROMS = Method(
    N_(
        "The lateral limit load of a pile is the least of Broms's mechanisms. His pressures, 3 Kp σ'v D in sand and "
        "9 cu D in clay below 1.5 D, are integrated over the layers."
    )
)
_GROUP = Method(
    N_(
        "The lateral reaction of the soil in a pile group is lowered by Reese and Van Impe's factors for "
        "each neighbour."
    )
)
_SPRINGS = Method(
    N_(
        "A pile bends as an uncracked beam on springs: linear ones of 1.2 E, or the p-y curves of API in sand and of "
        "Matlock in clay, with ε50 from 2 % to 0.4 % as cu rises."
    )
)
BROMS = of_the_literature(N_("Lateral resistance of piles"), "Broms", _BROMS)
GROUP_EFFECT = of_the_literature(N_("Group factor"), "Reese, Van Impe", _GROUP)
BEAM_ON_SPRINGS = of_the_literature(N_("Lateral springs"), "Winkler; API; Matlock", _SPRINGS, _GROUP)

K_p = Formula(
    Quantity("Kp", N_("Passive earth pressure coefficient")),
    "tan(45° + φ' / 2)²",
    BROMS,
    phi=PHI,
)
_SOIL_REACTION = Quantity("p", N_("Limit reaction of the soil"), "kN/m")
p_sand = Formula(
    _SOIL_REACTION, "3 Kp σ'v D", BROMS, K_p=K_p, sigma_v=Quantity("σ'v", N_("Effective stress"), "kPa"), D=DIAMETER
)
p_clay = Formula(_SOIL_REACTION, "9 cu D", BROMS, cu=CU, D=DIAMETER)
IDLE_CLAY = 1.5  # diameters at the top in which clay gives nothing

H_LIM = Quantity("Hlim", N_("Lateral limit load"), "kN")
R_trd = Formula(
    Quantity("Rtr,d", N_("Design lateral resistance"), "kN"),
    "Hlim / (γT ξ3)",
    LATERAL_RESISTANCE,
    H_lim=H_LIM,
    gamma_T=Quantity("γT", N_("Partial factor of the lateral resistance")),
    xi_3=XI_3,
)
