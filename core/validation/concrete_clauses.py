"""The clauses on reinforced concrete, branch by branch, against their arithmetic."""

import numpy as np

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete import (
    bending,
    classes,
    cover,
    cracks,
    detailing,
    materials,
    service,
    shear,
    stress_strain,
    torsion,
)
from pierwright.core.language import N_
from pierwright.core.model.forces import LimitState
from pierwright.core.model.materials import Steel
from pierwright.core.model.settings import Code, Edition, Exposure, MemberKind, Service
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row

_NTC, _OLD, _EC2 = Edition.NTC2018, Edition.NTC2008, Edition.EC2
_PIER, _PILE = MemberKind.PIER, MemberKind.PILE


def _material_values() -> Comparisons:
    found = [materials.f_ctm(f_ck=fck) for fck in (50, 51)]
    yield row("fctm [MPa]", found, "NTC 2018 [11.2.3]", "0.3 × 50^(2/3); 2.12 × ln(1 + 5.9)")
    yield row("Ecm [MPa]", materials.E_cm(f_ck=32), "NTC 2018 [11.2.5]", "22000 × 4^0.3")
    strains = "b = 0.39^4; 0.002; 0.0035; 2; (2 + 0.085 × 1^0.53) / 1000; (2.6 + 35 × b) / 1000; 1.4 + 23.4 × b"
    strains += "; (2 + 0.085 × 20^0.53) / 1000; (2.6 + 35 × 0.2^4) / 1000; 1.4 + 23.4 × 0.2^4"
    yield row(
        "εc2, εcu, n", [stress_strain.parabola_strains(fck) for fck in (50, 51, 70)], "NTC 2018 4.1.2.1.2.1", strains
    )
    blocks = "0.0007; 1; 0.002; 0.25 × (2.6 + 35 × 0.2^4) / 1000; 0.9 × 0.9; (1.75 + 0.55 / 2) / 1000"
    found_blocks = [stress_strain.stress_block(30, _NTC), stress_strain.stress_block(70, _EC2)]
    yield row("εc4, η, εc3", found_blocks, "NTC 2018 4.1.2.1.2.1; EN 1992-1-1 3.1.7", blocks)
    confined = "35; 0.002 × (35 / 30)^2; 0.0035 + 0.2 / 30"
    confined += "; f = 1.125 × 30 + 2.5 × 1.6; f; 0.002 × (f / 30)^2; 0.0035 + 0.32 / 30"
    yield row(
        "fck,c, εc2,c, εcu2,c", [stress_strain.confined(30, s) for s in (1, 1.6)], "NTC 2018 [4.1.8-11]", confined
    )
    found = [stress_strain.circular_confining_stress(1e-3, 450, 1, 0.1, spiral) for spiral in (True, False)]
    yield row("σ2 [MPa]", found, "NTC 2018 [4.1.12]", "σ = 2 × 100 × 450 / (1000 × 100); 0.95 × σ; 0.95^2 × σ")
    found_factors = [materials.partial_factors(*each) for each in ((_NTC, False), (_NTC, True), (_EC2, True))]
    yield row("γc, γs", found_factors, "NTC 2018 4.1.2.1.1, 4.1.4; EN 1992-1-1 2.4.2.4", "1.5; 1.15; 1; 1; 1; 1")
    least = [classes.LEAST_FCK, classes.LEAST_SEISMIC_FCK, classes.B450_FYK]
    yield row("fck,min, fy,nom [MPa]", least, "NTC 2018 Tab. 4.1.II, 7.4.2, Tab. 11.3.Ia", "16; 20; 450")
    yield row("fctd [MPa]", materials.f_ctd(f_ctm=3.0, gamma_c=1.5), "NTC 2018 [4.1.4]", "0.7 × 3 / 1.5")
    steels = [materials.steel_values(Steel.parse({"grade": g}), _NTC) for g in ("B450C", "FeB44k", "FeB38k", "Aq50")]
    grades = "450; 0.9 × 0.075; 430; 0.01; 375; 0.01; 270; 0.01"
    yield row("fyk, εud", [(steel.fyk, steel.eps_ud) for steel in steels], "B450C, FeB44k, FeB38k, Aq50", grades)
    hard = materials.steel_values(Steel.parse({"grade": "B450C", "law": "hardening", "hardening_ratio": 1.15}), _EC2)
    yield row(
        "Eh [MPa]", hard.hardening_modulus, "EN 1992-1-1 3.2.7", "f = 450 / 1.15; 0.15 × f / (0.075 - f / 200000)"
    )


def _service_limits() -> Comparisons:
    rare, frequent, lasting = LimitState.CHARACTERISTIC, LimitState.FREQUENT, LimitState.QUASI_PERMANENT
    for code, basis, limits in (
        (Code(), "NTC 2018 4.1.2.2.5", "0.6; 0.45; 0.8"),
        (Code(rfi_limits=True), "RFI", "0.55; 0.4; 0.75"),
    ):
        found = [limit(f_ck=1.0) for state in (rare, lasting) if (limit := service.sigma_c_max(state, code))]
        found += [limit(f_yk=1.0) for limit in [service.sigma_s_max(rare, code)] if limit]
        yield row("σc / fck, σs / fyk", found, basis, limits)
    exposures = [Exposure(name) for name in ("XC1", "XC4", "XS3")]
    for edition, basis in ((_NTC, "NTC 2018 Tab. 4.1.IV"), (_EC2, "UNI EN 1992-1-1 7.3.1(5)")):
        widths = [
            service.crack_limit(s, e, Code(edition=edition), True) for s in (frequent, lasting) for e in exposures
        ]
        yield row("wlim [mm]", widths, basis, "0.4; 0.3; 0.2; 0.3; 0.2; 0.2")
    widths = [service.crack_limit(rare, each, Code(rfi_limits=True), True) for each in exposures[:2]]
    yield row("wlim [mm]", widths, "RFI", "0.3; 0.2")
    yield row("σt [MPa]", service.sigma_t(_NTC, f_ctm=3.0), "NTC 2018 [4.1.13]", "3 / 1.2")
    strains = cracks.eps_sm(sigma_s=np.array([100.0, 300]), k_t=0.6, f_ctm=3.0, rho_eff=0.02, alpha_e=6.0, E_s=2e5)
    least = "0.6 × 100 / 200; (300 - 0.6 × 3 / 0.02 × (1 + 6 × 0.02)) / 200"
    yield row("εsm [‰]", strains, "Circolare 2019 [C4.1.6]", least)
    near = cracks.s_r_max(c=40.0, k_1=cracks.RIBBED_K1, k_2=0.5, phi_eq=20.0, rho_eff=0.02)
    yield row("1.7 Δsm [mm]", near, "Circolare 2019 [C4.1.7]", "3.4 × 40 + 0.8 × 0.5 × 0.425 × 20 / 0.02")
    far = [cracks.s_r_far(edition, stretched_depth=400.0) for edition in (_NTC, _EC2)]
    yield row("sr,max [mm]", far, "Circolare 2019 [C4.1.10]; EN 1992-1-1 (7.14)", "1.7 × 0.75 × 400; 1.3 × 400")
    spacing = cracks.dm1996_s_rm(c=40.0, s=400.0, phi_eq=20.0, rho_eff=0.02, k_2=cracks.DM1996_RIBBED_K2, k_3=0.125)
    yield row("srm [mm]", spacing, "Circolare 252/1996", "2 × (40 + 14 × 20 / 10) + 0.4 × 0.125 × 20 / 0.02")
    strains = cracks.dm1996_eps_sm(sigma_s=200.0, cracking_ratio=np.array([0.5, 0.9]), E_s=2e5, beta=1.0)
    yield row("εsm [‰]", strains, "Circolare 252/1996", "1 - 0.5^2; 0.4")


def _detailing() -> Comparisons:
    basis = "NTC 4.1.6.1.2, 7.2.5; UNI EN 1992-1-1 9.5, 9.8.5"
    pier, pile = detailing.RULES[_PIER], detailing.RULES[_PILE]
    members = [(rules, edition) for edition in (_NTC, _EC2) for rules in (pier, pile)]
    found = [bending.e_min(e, h=h, l_0=7.5 * h) for h, e in ((1.2, _NTC), (1.2, _OLD), (1.2, _EC2), (0.1, _NTC))]
    yield row("e0 [mm]", found, "NTC 4.1.2; EN 1992-1-1 6.1", "9000 / 200; 0.05 × 1200; 1200 / 30; 20")
    found = [rules.A_s_min(edition, A_c=2.0, N_Ed=0.0, f_yd=400.0) for rules, edition in members]
    found += [pile.A_s_min(_EC2, A_c=area) for area in (0.3, 0.7)] + [pier.A_s_min(A_c=0.1, N_Ed=4e3, f_yd=400.0)]
    areas = "0.003 × 2e6; 0.003 × 2e6; 0.003 × 2e6; 0.0025 × 2e6; 0.005 × 3e5; 2500; 0.1 × 4e6 / 400"
    yield row("As,min [mm²]", found, basis, areas)
    yield row("As,max [mm²]", detailing.A_s_max(A_c=1.0), basis, "0.04 × 1e6")
    yield row("Ømin [mm]", [rules.least_bar(edition) for rules, edition in members], basis, "12; 12; 12; 16")
    found = [rules.bar_spacing(edition, phi=20.0) for rules, edition in members]
    yield row("imax [mm]", found, basis, "300; 300; 400; 220")
    found = [detailing.clear_spacing(phi=16.0, d_g=aggregate) for aggregate in (10.0, 25.0)]
    yield row("imin [mm]", found, "EN 1992-1-1 8.2", "20; 25 + 5")
    found = [rules.stirrup_pitch(edition, phi_min=bar, b=0.9) for rules, edition in members[:3] for bar in (16.0, 30.0)]
    yield row("smax [mm]", found, basis, "12 × 16; 250; 8 × 16; 8 × 30; 12 × 16; 250")
    found = [rules.least_stirrup(_NTC, phi_max=bar) for bar, rules in ((20.0, pier), (20.0, pile), (40.0, pier))]
    yield row("Øst,min [mm]", found, basis, "6; 8; 40 / 4")
    found = [detailing.Asw_min(edition, b_w=0.3, f_ck=25.0, f_yk=450.0) for edition in (_NTC, _EC2)]
    yield row("Asw,min [mm²/m]", found, "NTC 2018 4.1.6.1.1; EN 1992-1-1 9.2.2", "1.5 × 300; 0.08 × 5 / 450 × 3e5")
    found = [detailing.s_t_max(d=d) for d in (0.3, 1.0)]
    yield row("st,max [mm]", found, "UNI EN 1992-1-1 9.2.2(8)", "0.75 × 300; 300")


def _covers() -> Comparisons:
    def least(exposure: str, fck: float, edition: Edition = _NTC, life: float = 50.0, **keys: bool) -> float:
        return cover.write_durability(Working(edition), Service.parse({"exposure": exposure} | keys), fck, life)

    found = [least(name, low + step) for name, low in (("XC1", 25), ("XC4", 30), ("XS3", 35)) for step in (10, 0, -1)]
    yield row("cmin [mm]", found, "Circolare 2019 Tab. C4.1.IV", "20; 25; 30; 30; 35; 40; 40; 45; 50")
    found = [least("XC4", 32, life=100), least("XC4", 32, long_life=True), least("XC4", 32, quality_control=True)]
    yield row("cmin [mm]", found, "Circolare 2019 C4.1.6.1.3", "35 + 10; 35 + 10; 35 - 5")
    found = [least(name, 25, _EC2) for name in ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XS1", "XD2", "XS2", "XD3")]
    yield row("cmin [mm]", found, "EN 1992-1-1 Tab. 4.4N, S4", "10; 15; 25; 25; 30; 35; 35; 40; 40; 45")
    found = [least(name, 40, _EC2) for name in ("X0", "XC1", "XC3", "XC4", "XS1", "XD2", "XS2")]
    yield row("cmin [mm]", found, "EN 1992-1-1 Tab. 4.3N, 4.4N", "10; 10; 20; 25; 30; 35; 40")
    found = [cover.c_min_b(phi=32.0, d_g=aggregate) for aggregate in (32.0, 40.0)]
    yield row("cmin,b [mm]", found, "EN 1992-1-1 Tab. 4.2", "32; 32 + 5")


def _resistances() -> Comparisons:
    def by_concrete(steel: float, compression: float, edition: Edition = _NTC) -> float:
        work = Working(edition)
        work.apply(shear.k, d=0.1)
        work.apply(shear.rho_l, A_sl=steel, b_w=1.0)
        work.apply(shear.v_min, f_ck=30.0)
        return float(work.apply(shear.V_Rd_c, gamma_c=1.5, sigma_cp=compression, f_cd=17.0))

    found = [by_concrete(0, 9), by_concrete(3000, 0), by_concrete(0, -1), by_concrete(0, -1, _EC2)]
    forces = "v = 0.035 × 2^1.5 × sqrt(30); 100 × (v + 0.15 × 0.2 × 17); 100 × 0.12 × 2 × (2 × 30)^(1/3); 0"
    yield row("VRd,c [kN]", found, "NTC 2018 [4.1.23]; EN 1992-1-1 (6.2)", f"{forces}; 100 × (v - 0.15)")
    factors = shear.alpha_c(_NTC, sigma_cp=np.array([-0.1, 0.1, 0.4, 0.8]), f_cd=1.0)
    yield row("αc", factors, "NTC 2018 4.1.2.3.5.2", "1; 1.1; 1.25; 2.5 × (1 - 0.8)")
    found = [shear.nu(edition, f_ck=fck) for edition, fck in ((_NTC, 80.0), (_EC2, 30.0), (_EC2, 80.0))]
    yield row("ν", found, "NTC 2018 [4.1.28]; UNI EN 1992-1-1 6.2.2(6)", "0.5; 0.5; 0.6 × (1 - 80 / 250)")
    found = [
        shear.V_Rsd(z=shear.z(d=1.0), Asw_s=800.0, f_yd=400.0, cot_theta=2.0),
        shear.V_Rcd(z=0.9, b_w=0.4, alpha_c=1.1, nu=0.5, f_cd=17.0, cot_theta=2.0),
    ]
    forces = "0.9 × 0.8 × 400 × 2; 900 × 0.4 × 1.1 × 0.5 × 17 × 2 / 5"
    yield row("VRsd, VRcd [kN]", found, "NTC 2018 [4.1.27], [4.1.28]", forces)
    yield row("al [m]", shear.a_l(d=1.0, cot_theta=2.0), "NTC 2018 [4.1.30]", "0.9 × 2 / 2")
    found = [
        torsion.T_Rcd(A=1.5, t=0.3, nu=0.5, f_cd=17.0, cot_theta=2.0),
        torsion.T_Rsd(A=1.5, As_s=800.0, f_yd=400.0, cot_theta=2.0),
        torsion.T_Rld(A=1.5, A_l=9000.0, u_m=5.0, f_yd=400.0, cot_theta=2.0),
    ]
    torques = "2 × 1.5 × 300 × 0.5 × 17 × 2 / 5; 2 × 1.5 × 0.8 × 400 × 2; 2 × 1.5 × 9 / 5 × 400 / 2"
    yield row("TRcd, TRsd, TRld [kNm]", found, "NTC 2018 [4.1.35-37]", torques)
    found = [shear.seismic_lever_arm_ratio(*each) for each in ((False, False), (True, False), (True, True))]
    yield row("z / d", found, "NTC 2018 7.9.5.1.1", "0.9; 0.75; 0.6")


def clauses() -> Comparisons:
    for part in (_material_values, _service_limits, _detailing, _covers, _resistances):
        yield from part()


CASES = (Case("concrete-clauses", N_("Clauses on reinforced concrete"), clauses),)
