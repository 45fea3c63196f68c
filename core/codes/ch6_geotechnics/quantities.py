"""The quantities that several formulas on foundations share."""

from pierwright.core.codes.book import Quantity
from pierwright.core.language import N_

DIAMETER = Quantity("D", N_("Diameter of the pile"), "m")
PILE_COUNT = Quantity("n", N_("Number of piles"))
SIDE_L = Quantity("BL", N_("Side of the base along L"), "m")
SIDE_T = Quantity("BT", N_("Side of the base along T"), "m")
PHI = Quantity("φ'", N_("Friction angle"), "°")
CU = Quantity("cu", N_("Undrained strength"), "kPa")
XI_3 = Quantity("ξ3", N_("Correlation factor"))

# The forces at the underside of the cap.
AXIAL_FORCE = Quantity("N", N_("Axial force under the cap"), "kN")
SHEAR_L = Quantity("VL", N_("Shear along the bridge"), "kN")
SHEAR_T = Quantity("VT", N_("Shear across the bridge"), "kN")
TORQUE = Quantity("T", N_("Torque"), "kNm")
MOMENT_L = Quantity("ML", N_("Moment along the bridge"), "kNm")
MOMENT_T = Quantity("MT", N_("Moment across the bridge"), "kNm")
