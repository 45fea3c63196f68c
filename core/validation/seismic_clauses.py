"""The clauses on the earthquake and on new piers, branch by branch, against their arithmetic."""

import numpy as np

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions import earthquake
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch4_concrete import slenderness
from pierwright.core.codes.ch7_seismic import analysis, behaviour, capacity_design, hinges
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility, Hazard, Soil, Topography, UseClass
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row

_NTC, _OLD = Edition.NTC2018, Edition.NTC2008
_A, _B = Ductility.HIGH, Ductility.LOW


def _spectra() -> Comparisons:
    def site(soil: Soil, ag: float = 0.3, topography: Topography = Topography.T1) -> Spectrum:
        return Spectrum(Hazard(ag=ag, F0=2.5, Tc=0.25), soil, topography)

    found = [
        *(earthquake.reference_period(100, each) for each in UseClass),
        earthquake.reference_period(10, UseClass.SECOND),
    ]
    yield row("VR [a]", found, "NTC 2018 2.4.3", "70; 100; 150; 200; 35")
    basis = "NTC 2018 Tab. 3.2.IV"
    soils = "1; 1; 1; 1.2; 1.4 - 0.4 × 0.75; 1; 1.5; 1.7 - 0.6 × 0.75; 1; 1.8; 2.4 - 1.5 × 0.75; 0.9"
    soils += "; 1.6; 2 - 1.1 × 0.75; 1"
    yield row("SS", [site(soil, ag).S for soil in Soil for ag in (0.05, 0.3, 0.5)], basis, soils)
    corners = "1; 1.1 / 0.25^0.2; 1.05 / 0.25^0.33; 1.25 / 0.25^0.5; 1.15 / 0.25^0.4"
    yield row("CC", [site(soil).CC for soil in Soil], basis, corners)
    yield row("ST", [site(Soil.A, 0.3, each).S for each in Topography], "NTC 2018 Tab. 3.2.V", "1; 1.2; 1.2; 1.4")
    yield row("η", [earthquake.eta(xi=each) for each in (10, 40)], "NTC 2018 [3.2.4]", "sqrt(10 / 15); 0.55")
    rock = site(Soil.A)
    branches = "0.3 × (1 + 2.5) / 2; 0.75; 0.75 × 0.25; 0.75 × 0.25 × 2.8 / 16"
    yield row("Se [g]", rock.elastic(np.array([0.25 / 6, 0.2, 1, 4])), "NTC 2018 [3.2.2]", branches)
    yield row("Sd,min [g]", rock.design(4.0, 3.0), "NTC 2018 3.2.3.5", "0.2 × 0.3")
    branches = "P = 0.3 × 1.35 × 2.5 × sqrt(0.3); P × (1 + 1 / 2.5) / 2; P × 0.15 / 0.5; P × 0.15 / 4"
    yield row("Sve [g]", rock.vertical(np.array([0.025, 0.5, 2])), "NTC 2018 [3.2.8]", branches)
    yield row("Svd,min [g]", rock.vertical_design(2.0), "NTC 2018 3.2.3.5", "0.2 × 0.3")
    found = [float(site(soil).displacement(8.0)) / site(soil).ground_displacement for soil in Soil]
    tails = "; ".join(f"2.5 - 1.5 × (8 - {TE}) / (10 - {TE})" for TE in (4.5, 5, 6, 6, 6))
    yield row("SDe / dg, 8 s", found, "NTC 2018 [3.2.11]", tails)
    yield row("SDe / dg, 12 s", rock.displacement(12.0) / rock.ground_displacement, "NTC 2018 [3.2.11]", "1")
    yield row("SDe, 1 s [m]", rock.displacement(1.0), "NTC 2018 [3.2.10]", "0.75 × 0.25 × 9.81 / (2 × π)^2")
    found = [analysis.mu_d(q=1.5, T=period, T_C=0.5) for period in (0.6, 0.25, 0.05)]
    yield row("μd", found, "NTC 2018 [7.3.9]", "1.5; 1 + 0.5 × 0.5 / 0.25; 5 × 1.5 - 4")
    yield row("Tmax, ag", [earthquake.LONGEST_PERIOD, earthquake.LEAST_AG_FOR_VERTICAL], "NTC 2018 3.2.3", "4; 0.15")


def _slenderness() -> Comparisons:
    found = [slenderness.lambda_lim(edition, nu=0.25) for edition in (_NTC, _OLD, Edition.EC2)]
    basis = "NTC 2018 [4.1.41]; NTC 2008 4.1.2.1.7.2; EN 1992-1-1 (5.13N)"
    yield row("λlim", found, basis, "25 / 0.5; 15.4 × 0.7 / 0.5; 20 × 0.7 × 1.1 × 0.7 / 0.5")
    yield row("EI / Ecm Ic", slenderness.nominal_stiffness[0](phi=2), "NTC 2018 [4.1.44]", "0.3 / 1.2 / (1 + 0.5 × 2)")
    share = slenderness.nominal_stiffness_with_bars[0](
        f_ck=45, nu=0.2, slenderness=85, phi=2, E_s=200_000, E_cm=36_000, inertia_ratio=0.009
    )
    yield row("EI / Ecm Ic", share, "EN 1992-1-1 (5.21)", "1.5 × 0.2 × 85 / 170 / 3 / 1.2 + 200 × 0.009 / 36")
    yield row("ei [m]", slenderness.e_i(H=20), "EN 1992-1-1 5.2", "20 / 200")


def _behaviour_and_capacity() -> Comparisons:
    def greatest(ductility: Ductility, alpha: float, nu_k: float) -> float:
        return behaviour.greatest_behaviour_factor(Working(_NTC, behaviour.nu_k.result.step(nu_k)), ductility, alpha)

    found = [greatest(*each) for each in ((_B, 4, 0.1), (_A, 1.05, 0.1), (_A, 4, 0.45), (Ductility.NONE, 4, 0))]
    found += [behaviour.K_R(r=ratio) for ratio in (1.5, 4)]
    yield row("q0, KR", found, "NTC 2018 7.9.2.1", "1.5; 3.5 × sqrt(1.05 / 3); 3.5 - 0.5 × 2.5; 1; 1; 2 / 4")
    found = [capacity_design.gamma_Rd[0](q=q, nu_k=nu_k) for q, nu_k in ((1, 0), (3.5, 0.3))]
    found += [capacity_design.FOUNDATION_OVERSTRENGTH[each] for each in (_A, _B)]
    yield row("γRd", found, "NTC 2018 [7.9.7], 7.2.5", "1; 1.4 × (1 + 2 × 0.2^2); 1.3; 1.1")
    found = [capacity_design.N_lim[each](A_c=2, f_cd=20) for each in (_A, _B)]
    yield row("Nlim [kN]", found, "NTC 2018 7.9.5.1.1", "0.55 × 40000; 0.65 × 40000")
    found = [capacity_design.V_dd(A_s=1000, f_cd=fcd, f_yd=400) for fcd in (9, 25)]
    yield row("Vdd [kN]", found, "NTC 2018 [7.4.20]", "1.3 × sqrt(9 × 400); 0.25 × 400")
    joint = {"A_s": 20_000, "f_yd": 400, "N_c": 5000, "xi": 0.1, "M_Ed": 12_000, "h": 6, "f_cd": 17}
    joint["eta"] = capacity_design.eta(f_ck=30)
    found = [capacity_design.V_fd(b_w=web, A_comp=area, **joint) for web, area in ((1, 0.6), (1, 0.3), (0.4, 0.6))]
    friction = "C = 0.5 × 0.6 × (1 - 30 / 250) × 17000; 0.6 × ((8000 + 5000) × 0.1 + 12000 / 6)"
    friction += "; C × 0.3; C × 0.1 × 6 × 0.4"
    yield row("Vfd [kN]", found, "NTC 2018 [7.4.22]", friction)
    found = [analysis.k_SSI(F_A=1000, F_s=force) for force in (500, 900)]
    yield row("kSSI, EI / EI0", [*found, analysis.LEAST_CRACKED_STIFFNESS], "NTC 2018 7.2.6", "700 / 500; 1; 0.5")
    found = [analysis.LARGEST_MASS_RATIO, analysis.LARGEST_ECCENTRICITY, analysis.LINEAR_THETA, analysis.LARGEST_THETA]
    found += [capacity_design.SQUAT, behaviour.LARGEST_NU_K]
    yield row("m / M, e / L, θ, α, νk", found, "NTC 2018 7.9, 7.3.1", "0.2; 0.05; 0.2; 0.3; 2; 0.6")


def _hinges() -> Comparisons:
    def needed(edition: Edition, ductility: Ductility, nu_k: float) -> list[float]:
        slope, least = hinges.CONFINEMENT_FACTORS[ductility]
        axial = hinges.omega_w_req(edition, A_c=1.2, A_cc=1, lam=slope, nu_k=nu_k, f_yd=400, f_cd=20, rho_L=0.02)
        shapes = (hinges.omega_needed_rectangular, hinges.omega_needed_circular)
        return [formula(edition, omega_w_req=axial, omega_w_min=least) for formula in shapes]

    found = [value for ductility in (_A, _B) for nu_k in (0.5, 0.1) for value in needed(_NTC, ductility, nu_k)]
    hoops = "A = 1.2 × 0.37 × 0.5 + 0.13 × 20 × 0.01; B = 1.2 × 0.28 × 0.5 + 0.13 × 20 × 0.01"
    hoops += "; A; 1.4 × A; 0.67 × 0.18; 0.18; B; 1.4 × B; 0.67 × 0.12; 0.12"
    yield row("ωwd", found, "NTC 2018 [7.9.15] - [7.9.17]", hoops)
    found = [needed(_OLD, _A, 0.6)[0], needed(_OLD, _A, 0.1)[1]]
    yield row("ωwd", found, "NTC 2008 7.9.6.2", "0.33 × 1.2 × 0.6 - 0.07; 1.4 × 0.12")
    found = [hinges.UNCONFINED_NU_K, hinges.UNCONFINED_NU_K_THIN_WALLED, *hinges.UNCONFINED_DUCTILITY.values()]
    yield row("νk, μφ", found, "NTC 2018 7.9.6.1.1", "0.08; 0.2; 13; 7")
    found = [hinges.S_L_confining(_NTC, d_bL=26, b_star=core) for core in (300, 100)]
    found += [hinges.S_T_confining(b_star=core) for core in (300, 900)]
    yield row("SL, ST [mm]", found, "NTC 2018 [7.9.20], [7.9.21]", "6 × 26; 1.5 × 100; 300 / 3; 200")
    found = [hinges.A_T_needed(A_s=1400, f_yk_s=450, f_yk_t=450), hinges.A_T_provided(A_T=113, S_T=200, S_L=100)]
    yield row("AT/ST [mm²/m]", found, "NTC 2018 [7.9.23]", "1400 / 1.6; 113 / 0.2")
    found = [hinges.L_h_class_A(H=20, h=2, nu_k=0.28), hinges.L_h_class_A(H=5, h=2, nu_k=0.3), hinges.L_h_class_B(H=13)]
    yield row("Lh [m]", found, "NTC 2018 7.9.6.1.3", "0.2 × 20; 1.5 × 2; 13 × (1 - 1 / 1.3)")
    found = [hinges.LARGEST_WALL_SLENDERNESS, hinges.LARGEST_OUTSTAND_SLENDERNESS]
    yield row("b / t", found, "NTC 2018 7.9.6.1.3", "8; 4")


def clauses() -> Comparisons:
    for part in (_spectra, _slenderness, _behaviour_and_capacity, _hinges):
        yield from part()


CASES = (Case("seismic-clauses", N_("Seismic clauses"), clauses),)
