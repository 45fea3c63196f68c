"""Which parts of a bridge dissipate, and its behaviour factor: NTC 7.9.1, 7.9.2 and Tab. 7.3.II."""

from pierwright.core.codes.book import Formula, Method, Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as concrete
from pierwright.core.codes.ch7_seismic.analysis import N_c
from pierwright.core.codes.ch7_seismic.editions import NTC2008_ANALYSIS, seismic_clause
from pierwright.core.language import N_
from pierwright.core.model.site import Ductility

FREE_PIER_METHOD = Method(
    N_(
        "A pier whose bearings all slide in one direction takes q = 1 in that direction, and must stay elastic in the "
        "combinations that this component leads. It may dissipate in the other."
    )
)
SQUAT_PIER_METHOD = Method(
    N_("A pier of class A that is less high than deep takes q = 1, since Tab. 7.3.II gives it no behaviour factor.")
)
REGULARITY_METHOD = Method(
    N_(
        "Regularity is judged on the moments of the earthquake alone, over all the piers that hold the deck: the weak "
        "ones that 7.9.2.1 allows to leave out are counted too."
    )
)

BRIDGES = seismic_clause(N_("Bridges in an earthquake"), "7.9", NTC2008_ANALYSIS)
SCOPE = seismic_clause(N_("Kinds of bridge covered"), "7.9.1", NTC2008_ANALYSIS)
ELASTIC_PARTS = seismic_clause(N_("Piers that must stay elastic"), "7.9.2", NTC2008_ANALYSIS)
FREE_PIERS = seismic_clause(N_("Piers that do not hold the deck"), "7.9.2", NTC2008_ANALYSIS, FREE_PIER_METHOD)
BEHAVIOUR_FACTOR = seismic_clause(N_("Behaviour factor"), "7.9.2.1", NTC2008_ANALYSIS)
REGULARITY = seismic_clause(N_("Behaviour factor of a continuous deck"), "7.9.2.1", NTC2008_ANALYSIS, REGULARITY_METHOD)
IRREGULAR_GEOMETRY = seismic_clause(N_("Behaviour factor of skew and curved bridges"), "7.9.2.1", NTC2008_ANALYSIS)

LARGEST_NU_K = 0.6  # 7.9.2.1
IRREGULAR_Q = 1.5  # 7.9.2.1

nu_k = Formula(
    Quantity("νk", N_("Normalised axial force")),
    "Nc / (Ac fck)",
    BEHAVIOUR_FACTOR,
    N_c=N_c,
    A_c=concrete.A_c,
    f_ck=concrete.f_ck,
)
alpha = Quantity("α", N_("Shear span over the depth of the section"))
_TABULATED = Quantity("q0", N_("Behaviour factor of Tab. 7.3.II"))
q_0_class_A = Formula(_TABULATED, "3.5 √min(α / 3; 1)", BEHAVIOUR_FACTOR, alpha=alpha)
q_0 = Formula(
    Quantity("q0(νk)", N_("Greatest behaviour factor")),
    "max(q0 - max(νk / 0.3 - 1; 0) (q0 - 1); 1)",
    BEHAVIOUR_FACTOR,
    equation="7.9.1",
    q_0=_TABULATED,
    nu_k=nu_k,
)
r_tilde = Formula(
    Quantity("r", N_("Most over least used pier")),
    "rmax / rmin",
    REGULARITY,
    r_max=Quantity("rmax", N_("Greatest q MEd / MRd of the piers")),
    r_min=Quantity("rmin", N_("Least q MEd / MRd of the piers")),
)
K_R = Formula(Quantity("KR", N_("Factor for regularity")), "min(2 / r; 1)", REGULARITY, equation="7.9.2", r=r_tilde)
q_lim = Formula(
    Quantity("q", N_("Greatest behaviour factor")),
    "max(q0 KR; 1)",
    REGULARITY,
    q_0=Quantity("q0", N_("Least behaviour factor of the piers")),
    K_R=K_R,
)


def greatest_behaviour_factor(work: Working, ductility: Ductility, shear_span_ratio: float) -> float:
    """Write down q0 of a vertical concrete pier by Tab. 7.3.II, and reduce it for the νk that stands above."""
    cited = BEHAVIOUR_FACTOR.under(work.edition)
    if ductility is not Ductility.HIGH:
        work.given(_TABULATED, 1.5 if ductility is Ductility.LOW else 1.0, cited)
    elif work.given(alpha, shear_span_ratio) < 1:
        work.given(_TABULATED, 1.0, cited.noting(SQUAT_PIER_METHOD))
    else:
        work.apply(q_0_class_A)
    return float(work.apply(q_0))
