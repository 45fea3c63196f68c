"""The clauses on foundations, caps and punching, against their arithmetic."""

import numpy as np

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete import caps, punching
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.codes.ch6_geotechnics import axial_piles, footings, lateral_piles
from pierwright.core.codes.ch7_seismic import foundations as seismic
from pierwright.core.foundations.footing import FootingResistance, LoadedBase
from pierwright.core.foundations.ground import Ground
from pierwright.core.foundations.slab_yield import first_yield
from pierwright.core.language import N_
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.settings import Edition
from pierwright.core.model.soil import SoilProfile
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row

_NTC = Edition.NTC2018
_CLAY = {
    "kind": "clay",
    "thickness": 40,
    "unit_weight": 20,
    "modulus": 20,
    "undrained_strength": 80,
    "drained_angle": 25,
}


def _slabs() -> Comparisons:
    concrete, found = concrete_values(Concrete.parse({"grade": "C30/37"}), _NTC), []
    for ratio in (0.0, 0.03):
        found.append(
            punching.punching_strength(Working(_NTC, punching.D.term(0.8), punching.RHO_L.term(ratio)), concrete)
        )
    found.append(punching.crushing_strength(Working(_NTC), concrete))
    stresses = "0.035 × 1.5^1.5 × sqrt(30); 0.12 × 1.5 × (2 × 30)^(1/3); 0.4 × 0.5 × 17"
    yield row("vRd,c, vRd,max [MPa]", found, "EN 1992-1-1 6.4.4, 6.4.5", stresses)
    found = [caps.m_Rd(x=caps.x(A_s=area, f_yd=400, f_cd=20, d=1), f_cd=20, d=1) for area in (5000, 100_000)]
    yield row("mRd [kNm/m]", found, "NTC 2018 4.1.2.1.2.1", "2000 × (1 - 0.1 / 2); 20000 × 0.48 × (1 - 0.48 / 2)")
    # These bars yield with the concrete at half of εc2: its mean stress is then 5/12 fcd, and acts at 0.35 x.
    steel = steel_values(Steel.parse({"fyk": 460, "Es": 200_000}), _NTC)
    stress, arm = first_yield(concrete, steel, 5 / 12 * 17 / 3 / 400, 1.0)
    yielding = caps.m_yd(A_s=5 / 12 * 17 / 3 / 400e-6, sigma_s=stress, z=arm)
    yield row("myd [kNm/m]", yielding, "NTC 2018 7.9.2", "x = 1 / 3; 5 / 12 × 17000 × x × (1 - 0.35 × x)", 1e-4)
    yield row("λ", [caps.slope(a=a, d=2) for a in (0.1, 2.3)], "EN 1992-1-1 J.3", "1 / 2.5; (2.3 + 0.4) / 1.8")
    found = [caps.P_Rs(A_s=12_000, f_yd=400, slope=1.5), caps.P_Rc(d=2, f_cd=17, slope=1.5)]
    yield row("PRs, PRc [kN/m]", found, "NTC 2018 4.1.2.3.7", "12 × 400 / 1.5; 0.4 × 2 × 17000 / (1 + 1.5^2)")


def _piles() -> Comparisons:
    found = [axial_piles.xi_3(count) for count in (1, 2, 3, 4, 5, 7, 10)]
    yield row("ξ3", found, "NTC 2018 Tab. 6.4.IV", "1.7; 1.65; 1.6; 1.55; 1.5; 1.45; 1.4")
    found = [lateral_piles.GAMMA_T, footings.GAMMA_R_BEARING, footings.GAMMA_R_SLIDING, footings.GAMMA_R_OVERTURNING]
    yield row("γR", found, "NTC 2018 Tab. 6.4.VI, 6.4.I, 6.5.I", "1.3; 2.3; 1.1; 1.15")
    yield row("Qlim [kN]", axial_piles.Q_lim(R_s=5000), "RFI", "5000 / 1.25")
    found = [seismic.A_s_min(A_c=1), seismic.s_max(diameter=26), seismic.V_Rd_min(V_Ed=500)]
    found += [seismic.sigma_max(f_cd=14), seismic.M_max(M_Rd=2000)]
    limits = "0.01 × 1e6; 6 × 26; 1.3 × 500; 0.45 × 14; 1.5 × 2000"
    yield row("As,min, smax, VRd,min, σmax, Mmax", found, "NTC 2018 7.2.5", limits)


def _footings() -> Comparisons:
    """A base of 4 × 8 m, 2 m deep in dry clay, undrained and then drained."""
    base, profile = (
        LoadedBase(4, 8, np.array([[-3000.0, 0, 0, 0, 0, 0]]), 0.0, _NTC),
        SoilProfile.parse({"layer": [_CLAY]}),
    )
    found = [FootingResistance(Ground(profile, 2, 0, False, drained), base).bearing[0][0] for drained in (False, True)]
    factors = "Nq = exp(π × tan(25)) × tan(57.5)^2; Ng = 2 × (Nq - 1) × tan(25)"
    limits = "32 × ((π + 2) × 80 × 1.1 + 40) / 2.3"
    limits += "; 32 × (40 × Nq × (1 + 0.5 × tan(25) / sqrt(1 + tan(25)^2)) + 40 × Ng × 0.85) / 2.3"
    yield row("Rv,d [kN]", found, "NTC 2018 6.4.2.1; Brinch Hansen", f"{factors}; {limits}")


def clauses() -> Comparisons:
    for part in (_slabs, _piles, _footings):
        yield from part()


CASES = (Case("foundation-clauses", N_("Clauses on foundations"), clauses),)
