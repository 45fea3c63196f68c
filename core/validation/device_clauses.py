"""The clauses on bearings, joints, antiseismic devices and records, against their arithmetic."""

import numpy as np

from pierwright.core.checks.movements import GroundMovement
from pierwright.core.codes.ch3_actions import ground_displacement, motions
from pierwright.core.codes.ch5_bridges import restraints, rfi_travel
from pierwright.core.codes.ch7_seismic import history, isolation, joints
from pierwright.core.codes.ch11_products import devices, rubber
from pierwright.core.language import N_
from pierwright.core.model.motions import Origin
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Soil
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row


def _ground() -> Comparisons:
    basis = "NTC 2018 3.2.4.2"
    near = [GroundMovement((100, 60), (Soil.D, Soil.B), 19, 100)]
    near += [GroundMovement((30, 40), (soil, soil), 10, 100) for soil in (Soil.D, Soil.C)]
    found = [each.relative for each in near]
    yield row("dij [mm]", found, basis, "1.25 × 40; 1.25 × 50 × 2.3 / 10; 1.25 × 50 × 3 / 10")
    far = GroundMovement((30, 40), (Soil.C, Soil.C), 20, 200)
    yield row("dij, 20 m [mm]", far.relative, basis, "12.5 + 50 × (1 - exp(-1.25 × 0.1^0.7))")
    speeds = [*ground_displacement.LEAST_WAVE_SPEED.values()]
    yield row("vs [m/s]", speeds, "NTC 2018 Tab. 3.2.II", "800; 360; 180; 100; 100")


def _bearings() -> Comparisons:
    thermal = restraints.D_t(alpha=0.012, L=80, delta_T_exp_d=72.8, delta_T_con_d=56.6)
    yield row("Dt [mm]", thermal, "Circolare 2019 C5.1.4.5", "(41.8 + 16 - 15 + 30) × 12e-6 × 80000")
    found = [restraints.Delta_s(D_t=20, D_c=12, gamma_epsilon=1.2, D_sh=shrinkage, D_p=5) for shrinkage in (0, 10)]
    yield row("Δs [mm]", found, "Circolare 2019 C5.1.4.5", "20 + 5; 12 + 1.2 × 10 + 5")
    yield row("Dsh [mm]", restraints.D_sh_rail(epsilon=0.3, L=25), "NTC 2018 5.2.2.10.2", "1.5 × 0.3 × 25")
    found = [joints.d_Es(edition, d_1=30, d_2=40) for edition in (Edition.NTC2018, Edition.NTC2008)]
    yield row("dEs [mm]", found, "NTC 7.2.2", "1.25 × 50; 50")
    yield row("ls [mm]", joints.l_s(l_m=joints.l_m(b=0.3), Delta_s=20, Delta_E=150), "NTC 2018 7.9.5.3.4", "400 + 150")
    yield row("SLC / SLV", joints.SLC_OVER_SLV, "NTC 2018 7.3.3.3", "1.25")
    found = [rfi_travel.E_min(L=length, a_g=ag) for length, ag in ((25, 0.25), (5, 0.3), (25, 0.1), (5, 0.1))]
    yield row("Emin [mm]", found, "RFI", "3.3 × 25 + 100; 150; 2.3 × 25 + 73; 100")
    whole = rfi_travel.E_L(E_1=220, E_2=rfi_travel.E_2(d_Ed=100), E_3=220, E_min=100)
    found = [whole, rfi_travel.bearing_travel(E_L=100)]
    yield row("EL, δb [mm]", found, "RFI", "0.45 × (220 + 4 × 0.55 × 100 + 220); 50 + 15")
    found = [rubber.epsilon_q_max(), *(rubber.gamma_s_max(gamma_star=tested) for tested in (2.4, 4.0))]
    yield row("εq, γs", found, "EN 1337-3; Circolare 2019 C11.9.7", "1; 2.4 / 1.5; 2")
    yield row("Ke [kN/mm]", rubber.K_e(G=1.4, A=1e5, t_e=50), "NTC 2018 11.9.7", "1.4 × 100 / 50")


def _devices() -> Comparisons:
    found = [isolation.d_0(d_r=residual, d_D=50, F_D=100, K_1=10_000) for residual in (1, 30)]
    found.append(isolation.d_0_viscous(d_r=1, d_D=50))
    yield row("d0 [mm]", found, "NTC 2018 7.10.6.2.2", "(50 - 100 / 10) / 2; 30; 50 / 2")
    yield row("q", isolation.ISOLATED_Q, "NTC 2018 7.10.6.2.1", "1")
    found = [isolation.Delta_F(K_esi=12_000, d_dc=100), isolation.Delta_F_min(W=40_000)]
    yield row("ΔF [kN]", found, "NTC 2018 7.10.5.2", "12000 × (0.1 - 0.05); 0.025 × 40000")
    found = [isolation.F_lock_up(gamma_Rd=isolation.gamma_Rd(), F_V=1000, F=at_SLC) for at_SLC in (1250, 1600)]
    yield row("FEd [kN]", found, "NTC 2018 7.2.2", "1.5 × 1000; 1600")
    yield row("dmin [mm]", [devices.stroke(d_2=needed) for needed in (20, 70)], "NTC 2018 11.9.10", "50; 70")
    yield row("γv", devices.gamma_v(t_d=15, alpha=0.3), "NTC 2018 [11.9.8]", "1.15 × 1.5^0.3")


def _records() -> Comparisons:
    found = [float(history.design_value(np.arange(1.0, count + 1))) for count in (6, 7)]
    yield row("Ed, n", [*found, history.LEAST_GROUPS], "NTC 2018 7.3.5", "6; (1 + 7) / 2; 3")
    found = [motions.longest_checked(*each) for each in ((0.5, False), (1.5, False), (2.5, True))]
    found += [motions.SHORTEST_CHECKED, motions.LEAST_DURATION, motions.LEAST_STATIONARY]
    yield row("T [s]", found, "NTC 2018 3.2.3.6", "2; 2 × 1.5; 1.2 × 2.5; 0.15; 25; 10")
    found = [*motions.tolerance([Origin.NATURAL]), motions.tolerance([Origin.SIMULATED])[0]]
    yield row("Sm / Se", found, "NTC 2018 3.2.3.6", "0.9; 1.3; 0.8")
    yield row("Sm [g]", motions.S_m_of_pairs(S_SRSS=0.5), "Circolare 2019 C3.2.3.6", "0.5 / sqrt(2)")


def clauses() -> Comparisons:
    for part in (_ground, _bearings, _devices, _records):
        yield from part()


CASES = (Case("device-clauses", N_("Clauses on bearings, devices and records"), clauses),)
