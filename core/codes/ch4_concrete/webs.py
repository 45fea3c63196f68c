"""Webs with tendons, ducts and bent bars: NTC 4.1.2.3.5.3 and 4.1.6.1.1; EN 1992-1-1 6.2.3(6) and 9.2.2."""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause, eurocode
from pierwright.core.codes.ch4_concrete.shear import V_Rsd
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

BENT_BARS = Method(
    N_(
        "Bent bars count with the sine of their angle where they cross a crack at 45°, and not against a reversed "
        "shear. Those flatter than 45° count under the NTC alone, since EN 1992-1-1 9.2.2 excludes them."
    )
)
DUCTS_AS_ONE = Method(N_("Grouted ducts side by side narrow a web once the sum of their diameters exceeds bw / 8."))

WITH_TENDONS = concrete_clause(N_("Shear in a web with tendons"), "4.1.2.3.5.3", "4.1.2.1.3.3", "6.2.1")
STIRRUPS_OF_A_WEB = concrete_clause(N_("Stirrups of a web"), "4.1.6.1.1", "4.1.6.1.1", "9.2.2")
_DUCTS = Clause(N_("Width net of the ducts"), eurocode("6.2.3(6)"))

FLATTEST_BENT_BAR = 45.0  # degrees: EN 1992-1-1 9.2.2(1)

_NET_WIDTH = Quantity("bw", N_("Width net of the ducts"), "m")
_WIDTH, _DIAMETERS = Quantity("b", N_("Width of the web"), "m"), Quantity("ΣØ", N_("Ducts side by side"), "m")
# By whether the ducts are of metal and grouted: (6.16) and (6.17).
b_w_nom = {
    True: Formula(
        _NET_WIDTH,
        "b - 0.5 ΣØ if ΣØ > b / 8 else b",
        Clause(_DUCTS.title, eurocode("6.2.3(6)"), notes=(DUCTS_AS_ONE,)),
        b=_WIDTH,
        ducts=_DIAMETERS,
    ),
    False: Formula(_NET_WIDTH, "b - 1.2 ΣØ", _DUCTS, b=_WIDTH, ducts=_DIAMETERS),
}
V_net = Formula(
    Quantity("Vnet", N_("Net shear"), "kN"),
    "VEd - VPd",
    WITH_TENDONS,
    V_Ed=q.V_Ed,
    V_Pd=Quantity("VPd", N_("Vertical component of the tendons"), "kN"),
)
# At least half of the shear steel must be stirrups.
V_Rd_s = Formula(
    Quantity("VRd,s", N_("Resistance of the stirrups and bent bars"), "kN"),
    "VRsd + min(Asb fyd; VRsd)",
    STIRRUPS_OF_A_WEB,
    V_Rsd=V_Rsd,
    A_sb=Quantity("Asb", N_("Bent bars that count, times the sine of their angle"), "mm²"),
    f_yd=q.f_yd,
)
s_max = Formula(
    Quantity("smax", N_("Largest stirrup pitch"), "mm"),
    "min(1 m / 3; 0.8 d)",
    STIRRUPS_OF_A_WEB,
    {Edition.EC2: "0.75 d"},
    d=q.d,
)
