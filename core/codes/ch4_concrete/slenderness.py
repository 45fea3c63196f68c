"""Slender piers and their second-order moments: NTC 4.1.2.3.9 and EN 1992-1-1 5.8.

Formulas that come in pairs are for bending along L, then along T.
"""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import eurocode
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

NTC2008_SLENDERNESS = Unread(
    "ntc2008-slenderness",
    N_("NTC 2008 4.1.2.1.7: the slenderness limit 15.4 C / √ν with C = 0.7, and the stiffness as in NTC 2018."),
)
MAGNIFIER_METHOD = Method(
    N_(
        "A slender pier leans by 1/200, and its moments grow by 1 / (1 − N / Ncr), as in EN 1992-1-1 5.2 and 5.8.7.3. "
        "The added moment falls off with height as the buckled shape does; the columns of a bent take it whole."
    )
)

SLENDER_MEMBERS = Clause(
    N_("Slender members"), ntc2018("4.1.2.3.9"), ntc2008("4.1.2.1.7", NTC2008_SLENDERNESS), eurocode("5.8")
)
SLENDERNESS = Clause(
    N_("Slenderness"), ntc2018("4.1.2.3.9.2"), ntc2008("4.1.2.1.7.2", NTC2008_SLENDERNESS), eurocode("5.8.3.1")
)
SECOND_ORDER = Clause(
    N_("Second-order effects"),
    ntc2018("4.1.2.3.9.3"),
    ntc2008("4.1.2.1.7.3", NTC2008_SLENDERNESS),
    eurocode("5.8.7"),
    notes=(MAGNIFIER_METHOD,),
)

LEAST_RATIO_FOR_SIMPLE_STIFFNESS = 0.01  # EN 1992-1-1 5.8.7.2(3)

N_c = Quantity("Nc", N_("Compression"), "kN")
N_tot = Quantity("Ntot", N_("Compression at the base of the whole pier"), "kN")
_CREEP = Quantity("φ", N_("Creep coefficient"))

nu = Formula(Quantity("ν", N_("Normalised axial force")), "Nc / (Ac fcd)", SLENDERNESS, N_c=N_c, A_c=q.A_c, f_cd=q.f_cd)
# A, B and C of the Eurocode are those for an unbraced member whose creep and steel are not known.
lambda_lim = Formula(
    Quantity("λlim", N_("Limit for neglecting second-order effects")),
    "25 / √ν",
    SLENDERNESS,
    {Edition.NTC2008: "15.4 × 0.7 / √ν", Edition.EC2: "20 × 0.7 × 1.1 × 0.7 / √ν"},
    equation="4.1.41",
    nu=nu,
)
slenderness = tuple(
    Formula(
        Quantity(f"λ{axis}", meaning),
        f"l0,{axis} / i{axis}",
        SLENDERNESS,
        equation="4.1.42",
        l_0=Quantity(f"l0,{axis}", N_("Effective length"), "m"),
        i=Quantity(f"i{axis}", N_("Least radius of gyration"), "m"),
    )
    for axis, meaning in zip("LT", (N_("Slenderness along L"), N_("Slenderness along T")), strict=True)
)

# Nominal stiffnesses, as shares of Ecm Ic. The 1.2 is γcE.
_SHARES = tuple(Quantity(f"kEI,{axis}", N_("Nominal stiffness over Ecm Ic")) for axis in "LT")
nominal_stiffness = tuple(
    Formula(share, "0.3 / (1.2 (1 + 0.5 φ))", SECOND_ORDER, equation="4.1.44", phi=_CREEP) for share in _SHARES
)
# EN 1992-1-1 5.8.7.2(2), for a pier with too little steel for the simple rule.
nominal_stiffness_with_bars = tuple(
    Formula(
        _SHARES[n],
        f"√(fck / 20 MPa) min(ν λ{axis} / 170; 0.2) / (1.2 (1 + φ)) + (Es / Ecm) (Is/Ic,{axis})",
        SECOND_ORDER,
        f_ck=q.f_ck,
        nu=nu,
        slenderness=slenderness[n],
        phi=_CREEP,
        E_s=q.E_s,
        E_cm=q.E_cm,
        inertia_ratio=Quantity(f"Is/Ic,{axis}", N_("Inertia of the bars over that of the concrete")),
    )
    for n, axis in enumerate("LT")
)
N_cr = tuple(
    Formula(
        Quantity(f"Ncr,{axis}", N_("Buckling load"), "kN"),
        f"kEI,{axis} NE,{axis}",
        SECOND_ORDER,
        share=_SHARES[n],
        N_E=Quantity(f"NE,{axis}", N_("Euler load π² Ecm Ic / l0² of the stepped shaft"), "kN"),
    )
    for n, axis in enumerate("LT")
)
e_i = Formula(
    Quantity("ei", N_("Offset of the top, out of plumb"), "m"),
    "H / 200",
    SECOND_ORDER,
    H=Quantity("H", N_("Height of the pier"), "m"),
)
Delta_M = tuple(
    Formula(
        Quantity(f"ΔM{axis}", meaning, "kNm"),
        f"cz ((M0,{axis} + N0 ei) / (1 - Ntot / Ncr,{axis}) - M0,{axis}) if λ{axis} > λlim else 0",
        SECOND_ORDER,
        c_z=Quantity("cz", N_("Share of the added moment at this level")),
        M_0=Quantity(f"M0,{axis}", N_("First-order moment"), "kNm"),
        N_0=Quantity("N0", N_("Compression that acts with it"), "kN"),
        e_i=e_i,
        N_tot=N_tot,
        N_cr=N_cr[n],
        slenderness=slenderness[n],
        lambda_lim=lambda_lim,
    )
    for n, (axis, meaning) in enumerate(
        zip("LT", (N_("Moment added along the bridge"), N_("Moment added across the bridge")), strict=True)
    )
)
