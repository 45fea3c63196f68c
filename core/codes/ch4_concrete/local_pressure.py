"""Concrete under a bearing: EN 1992-1-1 6.7. NTC 5.1.5.2.2 asks for the check and gives no formula."""

from pierwright.core.codes.book import Clause, Formula, Quantity, ec2
from pierwright.core.codes.ch4_concrete.quantities import f_cd
from pierwright.core.language import N_

LOCAL_PRESSURE = Clause(N_("Local pressure under a bearing"), ec2("6.7"))

F_Rdu = Formula(
    Quantity("FRdu", N_("Local resistance"), "kN"),
    "Ac0 fcd min(√(Ac1 / Ac0); 3)",
    LOCAL_PRESSURE,
    A_c0=Quantity("Ac0", N_("Area of the plate"), "m²"),
    A_c1=Quantity("Ac1", N_("Area that the load spreads to"), "m²"),
    f_cd=f_cd,
)
