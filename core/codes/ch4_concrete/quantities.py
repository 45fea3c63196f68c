"""The quantities that the formulas for reinforced concrete share. A formula takes each by the name that it has here."""

from pierwright.core.codes.book import Quantity
from pierwright.core.language import N_

f_ck = Quantity("fck", N_("Characteristic strength of the concrete"), "MPa")
f_cd = Quantity("fcd", N_("Design strength of the concrete"), "MPa")
f_ctm = Quantity("fctm", N_("Mean tensile strength of the concrete"), "MPa")
f_ctd = Quantity("fctd", N_("Design tensile strength of the concrete"), "MPa")
E_cm = Quantity("Ecm", N_("Modulus of the concrete"), "MPa")
gamma_c = Quantity("γc", N_("Partial factor of the concrete"))
alpha_cc = Quantity("αcc", N_("Factor for long-term effects"))
f_yk = Quantity("fyk", N_("Characteristic strength of the steel"), "MPa")
f_yd = Quantity("fyd", N_("Design strength of the steel"), "MPa")
E_s = Quantity("Es", N_("Modulus of the steel"), "MPa")
gamma_s = Quantity("γs", N_("Partial factor of the steel"))
FC = Quantity("FC", N_("Confidence factor"))

# NEd is negative in compression, as everywhere in the program.
N_Ed = Quantity("NEd", N_("Axial force"), "kN")
V_Ed = Quantity("VEd", N_("Shear force"), "kN")
T_Ed = Quantity("TEd", N_("Torque"), "kNm")
M_Ed = Quantity("MEd", N_("Acting moment"), "kNm")
M_L_Ed = Quantity("ML,Ed", N_("Moment along the bridge"), "kNm")
M_T_Ed = Quantity("MT,Ed", N_("Moment across the bridge"), "kNm")
M_Rd = Quantity("MRd", N_("Resisting moment"), "kNm")
V_Rd = Quantity("VRd", N_("Shear resistance"), "kN")
utilisation = Quantity("u", N_("Utilisation"))

A_c = Quantity("Ac", N_("Area of concrete"), "m²")
A_s = Quantity("As", N_("Area of the bars"), "mm²")
A_sl = Quantity("Asl", N_("Area of the tension steel"), "mm²")
Asw_s = Quantity("Asw/s", N_("Stirrups"), "mm²/m")
h = Quantity("h", N_("Depth of the section"), "m")
d = Quantity("d", N_("Effective depth"), "m")
z = Quantity("z", N_("Lever arm"), "m")
b_w = Quantity("bw", N_("Width of the webs"), "m")
cot_theta = Quantity("cot θ", N_("Strut angle"))
