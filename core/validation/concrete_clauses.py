"""The clauses on concrete and foundations, branch by branch, against their arithmetic."""

import numpy as np

from pierwright.core.codes.ch4_concrete import detailing, materials, service, shear, stress_strain
from pierwright.core.language import N_
from pierwright.core.model.forces import LimitState
from pierwright.core.model.materials import Concrete, Steel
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
        found = [
            *(service.concrete_stress_ratio(s, code) for s in (rare, lasting)),
            service.steel_stress_ratio(rare, code),
        ]
        yield row("σc / fck, σs / fyk", found, basis, limits)
    exposures = [Exposure(name) for name in ("XC1", "XC4", "XS3")]
    found = [service.crack_limit(s, each, Code(), True) for s in (frequent, lasting) for each in exposures]
    yield row("wlim [mm]", found, "NTC 2018 Tab. 4.1.IV", "0.4; 0.3; 0.2; 0.3; 0.2; 0.2")
    others = ((lasting, Code(edition=_EC2)), (rare, Code(rfi_limits=True)))
    found = [service.crack_limit(state, each, code, True) for state, code in others for each in exposures[:2]]
    yield row("wlim [mm]", found, "EN 1992-1-1 7.3.1; RFI", "0.4; 0.3; 0.3; 0.2")
    one = np.ones(1)
    yield row("σt [MPa]", service.cracking_stress(3, _NTC), "NTC 2018 [4.1.13]", "3 / 1.2")
    least = service.mean_steel_strain(100 * one, 0.005 * one, 3, 2e5, 3e4, 0.6)
    yield row("εsm", least, "Circolare 2019 [C4.1.6]", "0.6 × 100 / 200000")
    far = [service.crack_spacing_between_far_bars(400 * one, edition) for edition in (_NTC, _EC2)]
    yield row("sr,max [mm]", far, "Circolare 2019 [C4.1.10]; EN 1992-1-1 (7.14)", "1.7 × 0.75 × 400; 1.3 × 400")
    spacing = service.dm1996_crack_spacing(40 * one, 400 * one, 20 * one, 0.02 * one, 0.4, 0.125)
    yield row("srm [mm]", spacing, "Circolare 252/1996", "2 × (40 + 14 × 20 / 10) + 0.4 × 0.125 × 20 / 0.02")
    strains = service.dm1996_mean_strain(200 * one, np.array([0.5, 0.9]), 2e5, 1.0)
    yield row("εsm", strains, "Circolare 252/1996", "0.001 × (1 - 0.5^2); 0.001 × 0.4")


def _detailing() -> Comparisons:
    basis, members = (
        "NTC 4.1.6.1.2, 7.2.5; EN 1992-1-1 9.5, 9.8.5",
        [(k, e) for e in (_NTC, _EC2) for k in (_PIER, _PILE)],
    )
    found = [
        detailing.minimum_eccentricity(size, 7.5 * size, e)
        for size, e in ((1200, _NTC), (1200, _OLD), (1200, _EC2), (100, _NTC))
    ]
    yield row("e0 [mm]", found, "NTC 4.1.2; EN 1992-1-1 6.1", "9000 / 200; 0.05 × 1200; 1200 / 30; 20")
    found = [detailing.least_steel_area(2e6, 0, 400, *each) for each in members]
    found += [detailing.least_steel_area(area, 0, 400, _PILE, _EC2) for area in (3e5, 7e5)]
    found.append(detailing.least_steel_area(1e5, 4e6, 400, _PIER, _NTC))
    areas = "0.003 × 2e6; 0.003 × 2e6; 0.002 × 2e6; 0.0025 × 2e6; 0.005 × 3e5; 2500; 0.1 × 4e6 / 400"
    yield row("As,min [mm²]", found, basis, areas)
    yield row("As,max / Ac", detailing.LARGEST_STEEL_RATIO, basis, "0.04")
    yield row("Ømin [mm]", [detailing.least_bar_diameter(*each) for each in members], basis, "12; 12; 8; 16")
    yield row("imax [mm]", [detailing.largest_bar_spacing(20, *each) for each in members], basis, "300; 300; 400; 220")
    found = [detailing.least_clear_spacing(16, aggregate) for aggregate in (10, 25)]
    yield row("imin [mm]", found, "EN 1992-1-1 8.2", "20; 25 + 5")
    found = [detailing.largest_stirrup_pitch(bar, 900, *each) for each in members[:3] for bar in (16, 30)]
    yield row("smax [mm]", found, basis, "12 × 16; 250; 8 × 16; 8 × 30; 20 × 16; 400")
    found = [detailing.least_stirrup_diameter(bar, kind, _NTC) for bar, kind in ((20, _PIER), (20, _PILE), (40, _PIER))]
    yield row("Øst,min [mm]", found, basis, "6; 8; 40 / 4")

    def cover(exposure: str, fck: float, edition: Edition = _NTC, **keys: bool) -> float:
        return detailing.least_cover(Service.parse({"exposure": exposure, "cover_tolerance": 0} | keys), fck, edition)

    found = [cover(name, low + step) for name, low in (("XC1", 25), ("XC4", 30), ("XS3", 35)) for step in (10, 0, -1)]
    found += [cover("XC1", 35, long_life=True), cover("XC1", 35, quality_control=True)]
    yield row("cmin [mm]", found, "Circolare 2019 Tab. C4.1.IV", "20; 25; 30; 30; 35; 40; 40; 45; 50; 20 + 10; 20 - 5")
    found = [cover(name, 30, _EC2) for name in ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XS1", "XD2", "XS2", "XD3")]
    yield row("cmin [mm]", found, "EN 1992-1-1 Tab. 4.4N, S4", "10; 15; 25; 25; 30; 35; 35; 40; 40; 45")


def _resistances() -> Comparisons:
    concrete, ntc = materials.concrete_values(Concrete(fck=30), _NTC), "NTC 2018 4.1.2.3.5"
    found = [
        shear.shear_stress_without_stirrups(concrete, 0.1, r, np.array([s]), _NTC)[0]
        for r, s in ((0, 9.0), (0.03, 0.0))
    ]
    yield row("vRd [MPa]", found, ntc, "0.035 × 2^1.5 × sqrt(30) + 0.15 × 0.2 × 17; 0.12 × 2 × (2 × 30)^(1/3)")
    yield row("αc", shear.compression_factor(np.array([0.1, 0.4, 0.8]), 1, _NTC), ntc, "1.1; 1.25; 2.5 × (1 - 0.8)")
    found = [shear.seismic_lever_arm_ratio(*each) for each in ((False, False), (True, False), (True, True))]
    yield row("z / d", found, "NTC 2018 7.9.5.2.2", "0.9; 0.75; 0.6")
    yield row("fctd [MPa]", concrete.fctd, "NTC 2018 [4.1.4]", "0.7 × 0.3 × 30^(2/3) / 1.5")


def clauses() -> Comparisons:
    for part in (_material_values, _service_limits, _detailing, _resistances):
        yield from part()


CASES = (Case("concrete-clauses", N_("Clauses on concrete and foundations"), clauses),)
