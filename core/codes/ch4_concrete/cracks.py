"""The width of a crack: Circolare C4.1.2.2.4.5 and EN 1992-1-1 7.3.4, or DM 1996 with Circolare 252/1996 B.6.6.3."""

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity, Unread
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

CRACK_WIDTH = concrete_clause(N_("Crack width"), "C4.1.2.2.4.5", "C4.1.2.2.4.6", "7.3.4")
_DM1996_FORMULAS = Unread(
    "dm1996-details",
    N_(
        "DM 1996 and Circolare 252/1996: the formulas for srm and εsm, the effective depth of 7 Ø, the cap of 14 Ø on "
        "the spacing, and the factors for plain bars, k2 = 0.8 and β1 = 0.5."
    ),
)
DM1996 = Clause(N_("Crack width"), Citation("DM 9/1/1996", (_DM1996_FORMULAS,)))
AT_EVERY_BAR = Method(
    N_(
        "The crack width is computed at every bar of every stretched face. A bar in a corner counts on each of its "
        "faces as far as that face looks the way of the bending, and a face without bars has the least mean strain "
        "and the greatest crack spacing."
    )
)

SHORT_TERM, LONG_TERM = 0.6, 0.4  # kt
RIBBED_K1, PLAIN_K1 = 0.8, 1.6
DM1996_RIBBED_K2, DM1996_PLAIN_K2 = 0.4, 0.8
# β1 β2, with β2 = 0.5: the load on a bridge is always sustained or repeated.
DM1996_RIBBED_BETA, DM1996_PLAIN_BETA = 0.5, 0.25

sigma_s = Quantity("σs", N_("Steel stress there, cracked"), "MPa")
c = Quantity("c", N_("Cover of the bar there"), "mm")
s = Quantity("s", N_("Spacing of the bars there"), "mm")
phi_eq = Quantity("Øeq", N_("Equivalent bar diameter, ΣnØ² / ΣnØ"), "mm")
stretched_depth = Quantity("h - x", N_("Depth in tension"), "mm")
h_c_eff = Quantity("hc,eff", N_("Depth of the effective area"), "mm")
A_c_eff = Quantity("Ac,eff", N_("Effective area of concrete for one bar"), "mm²")
A_s = Quantity("As", N_("Steel in that area"), "mm²")
eps_1 = Quantity("ε1", N_("Greatest strain of the section"), "‰")
eps_2 = Quantity("ε2", N_("Least strain of the section"), "‰")
_eps_sm = Quantity("εsm", N_("Mean strain of the bars"), "‰")
w = Quantity("w", N_("Crack width"), "mm")

rho_eff = Formula(Quantity("ρeff", N_("Effective steel ratio")), "As / Ac,eff", CRACK_WIDTH, A_s=A_s, A_c_eff=A_c_eff)
alpha_e = Formula(Quantity("αe", N_("Modular ratio")), "Es / Ecm", CRACK_WIDTH, E_s=q.E_s, E_cm=q.E_cm)
eps_sm = Formula(
    _eps_sm, "max(σs - kt fctm (1 / ρeff + αe); 0.6 σs) / Es", CRACK_WIDTH, equation="C4.1.6",
    sigma_s=sigma_s, k_t=Quantity("kt", N_("Factor for the duration of the load")), f_ctm=q.f_ctm, rho_eff=rho_eff,
    alpha_e=alpha_e, E_s=q.E_s,
)  # fmt: skip
k_2 = Formula(
    Quantity("k2", N_("Factor for the strain gradient")), "(ε1 + max(ε2; 0)) / (2 ε1)",
    CRACK_WIDTH, equation="C4.1.9", eps_1=eps_1, eps_2=eps_2,
)  # fmt: skip
s_r_max = Formula(
    Quantity("sr,max", N_("Largest crack spacing, 1.7 Δsm"), "mm"), "3.4 c + 0.425 k1 k2 Øeq / ρeff",
    CRACK_WIDTH, equation="C4.1.7", c=c, k_1=Quantity("k1", N_("Factor for bond")), k_2=k_2, phi_eq=phi_eq,
    rho_eff=rho_eff,
)  # fmt: skip
s_r_far = Formula(
    Quantity("sr,far", N_("Largest crack spacing far from the bars"), "mm"), "1.7 × 0.75 (h - x)",
    CRACK_WIDTH, dict.fromkeys((Edition.NTC2008, Edition.EC2), "1.3 (h - x)"), equation="C4.1.10",
    stretched_depth=stretched_depth,
)  # fmt: skip
w_k = Formula(w, "εsm sr,max", CRACK_WIDTH, equation="C4.1.5", eps_sm=eps_sm, s_r_max=s_r_max)
s_max = Formula(
    Quantity("smax", N_("Spacing beyond which the bars are far apart"), "mm"), "5 (c + Øeq / 2)",
    CRACK_WIDTH, c=c, phi_eq=phi_eq,
)  # fmt: skip
w_k_far = Formula(
    w, "εsm max(sr,max; sr,far)", CRACK_WIDTH, equation="C4.1.5", eps_sm=eps_sm, s_r_max=s_r_max, s_r_far=s_r_far
)
w_k_bare = Formula(
    Quantity("w", N_("Width on a face without bars"), "mm"), "0.6 (σs / Es) sr,far",
    CRACK_WIDTH, sigma_s=sigma_s, E_s=q.E_s, s_r_far=s_r_far,
)  # fmt: skip

dm1996_k_3 = Formula(
    Quantity("k3", N_("Factor for the strain gradient")), "0.25 (ε1 + max(ε2; 0)) / (2 ε1)",
    DM1996, eps_1=eps_1, eps_2=eps_2,
)  # fmt: skip
dm1996_s_rm = Formula(
    Quantity("srm", N_("Mean crack spacing"), "mm"), "2 (c + min(s; 14 Øeq) / 10) + k2 k3 Øeq / ρeff",
    DM1996, c=c, s=s, phi_eq=phi_eq, k_2=Quantity("k2", N_("Factor for bond")), k_3=dm1996_k_3, rho_eff=rho_eff,
)  # fmt: skip
dm1996_cracking_ratio = Formula(
    Quantity("σsr/σs", N_("Cracking load over the load")), "fctm / max(σct,I; fctm)",
    DM1996, f_ctm=q.f_ctm, sigma_ct=Quantity("σct,I", N_("Greatest concrete stress, uncracked"), "MPa"),
)  # fmt: skip
dm1996_eps_sm = Formula(
    _eps_sm, "max(1 - β1β2 (σsr/σs)²; 0.4) σs / Es", DM1996,
    beta=Quantity("β1β2", N_("Factors for bond and repeated load")), cracking_ratio=dm1996_cracking_ratio,
    sigma_s=sigma_s, E_s=q.E_s,
)  # fmt: skip
dm1996_w_k = Formula(w, "1.7 εsm srm", DM1996, eps_sm=dm1996_eps_sm, s_rm=dm1996_s_rm)
