"""Reference cases of sections: bending, stresses, shear, torsion, cracks, moment-curvature and jackets."""

from typing import Any

import numpy as np

from pierwright.core.checks.records import Check, CheckRecord
from pierwright.core.checks.run import check_section
from pierwright.core.language import N_, message
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Code, Edition
from pierwright.core.section.built import build
from pierwright.core.section.curvature import moment_curvature
from pierwright.core.validation.comparison import Case, Comparisons, by_formula, compared
from pierwright.core.validation.inputs import SEPARATE, figures, present, project_of, record_of, rows_of, terms

_RC_SEC = message("Printed by RC-SEC in the thesis on the Vigne Basse viaduct; outlines and bar positions are inferred")
_MATERIALS = {"name": "S", "concrete": {"grade": "C30/37"}, "steel": {"grade": "B450C"}}
_BEAM = _MATERIALS | {
    "region": [{"shape": "rectangle", "size_L": 0.5, "size_T": 0.3}],
    "bars": [{"diameter": 20, "points": [[-0.2, y] for y in (-0.1, 0, 0.1)]}],
}
_COLUMN = _MATERIALS | {
    "region": [{"shape": "rectangle", "size_L": 0.4, "size_T": 0.4}],
    "bars": [{"diameter": 20, "points": [[x, y] for x in (-0.15, 0, 0.15) for y in (-0.15, 0, 0.15) if x or y]}],
    "stirrups": {"diameter": 10, "pitch": 0.2},
}
_FYD = "fyd = 450 / 1.15"
_CRACKED = "As = 300 × π; x = As / 20 × (sqrt(1 + 18000 / As) - 1); σ = 110e6 / (As × (450 - x / 3))"


def _records(shape: dict[str, Any], state: str = "ULS", edition: str = "NTC2018", **forces: float) -> list[CheckRecord]:
    section = Section.parse(shape | {"forces": [{"limit_state": state, **forces}]})
    return list(check_section(section, Code.parse({"edition": edition})).governing_records())


def _reference_rows(name: str) -> Comparisons:
    project, rows = project_of(name), rows_of(name)
    keys = ("N_kN", "ML_kNm", "MT_kNm")
    forces = [{"limit_state": row["limit_state"]} | {key: float(row[key]) for key in keys} for row in rows]
    result = check_section(project.section[0].edited(forces=ForceTable.from_records(forces)), project.code)
    for n, row in enumerate(rows):
        label = f"{name} {row['combination']}"
        if row["cs_proportional"]:
            pairs = (("cs_bending", Check.BENDING), ("cs_proportional", Check.PROPORTIONAL))
            checks = {key: check for key, check in pairs if row[key]}
            found, names = [result.factors(c)[n] for c in checks.values()], [str(key) for key in checks]
            yield compared(label, found, figures([row], *checks), SEPARATE, share=0.002, names=names)
        else:
            right, names = (
                figures([row], "sigma_c_MPa", "sigma_s_min_MPa", "sigma_s_max_MPa"),
                ["σc", "σs,min", "σs,max"],
            )
            yield compared(
                f"{label} [MPa]", result.stresses[n, :3], right, SEPARATE, share=0.005, margin=0.05, names=names
            )


def bending() -> Comparisons:
    for name in ("angle-wall", "rail-pier", "rail-pile", "viaduct-s1", "viaduct-s2"):
        yield from _reference_rows(name)


def printed_factors() -> Comparisons:
    printed = rows_of("printed-rc-sec")
    for name in ("viaduct-s1", "viaduct-s2"):
        rows = [row for row in printed if row["section"] == name]
        domain = build(project_of(name).section[0], Edition.NTC2018).domain()
        found = domain.at_constant_axial(figures(rows, "N_kN", "ML_kNm", "MT_kNm")).factors
        yield compared(f"cs, {name}", found, figures(rows, "cs"), _RC_SEC, share=0.05)


def shear() -> Comparisons:
    def resistance(shape: dict[str, Any], check: str = "shear_L", edition: str = "NTC2018", **forces: float) -> float:
        return record_of(_records(shape, "ULS", edition, VL_kN=50, **forces), check).capacity

    ties = f"{_FYD}; 0.9 × 0.35 × 2 × 25 × π / 200 × fyd × 2.5"
    yield by_formula("VRsd [kN]", resistance(_COLUMN), "NTC 2018 [4.1.27]", ties)
    dense = _COLUMN | {"stirrups": {"diameter": 20, "pitch": 0.05}}
    struts = "0.9 × 0.35 × 400 × (1 + 2.5 / 17) × 0.5 × 17 / 2"
    yield by_formula("VRcd [kN]", resistance(dense, N_kN=-400), "NTC 2018 [4.1.28]", struts)
    struts = "0.9 × 0.35 × 400 × 0.5 × 17 / 2"
    yield by_formula("VRd,max [kN]", resistance(dense, edition="EC2", N_kN=-400), "UNI EN 1992-1-1 (6.9)", struts)
    bars = [{"diameter": 20, "points": [[x, y] for x in (-0.2, 0.2) for y in (-0.1, 0, 0.1)]}]
    found = resistance(_BEAM | {"bars": bars, "stirrups": {"kind": "none"}}, N_kN=-150)
    bare = "k = 1 + sqrt(200 / 450); ρ = 300 × π / (300 × 450); (0.18 / 1.5 × k × (100 × ρ × 30)^(1/3) + 0.15) × 135"
    yield by_formula("VRd, Asw = 0 [kN]", found, "NTC 2018 [4.1.23]", bare)
    pile = _COLUMN | {
        "region": [{"shape": "circle", "diameter": 1.5}],
        "bars": [{"rule": "circle", "diameter": 20, "radius": 0.7, "count": 30}],
    }
    ties = f"{_FYD}; d = 0.75 + 2 × 0.7 / π; 0.9 × d × 2 × 25 × π / 200 × fyd × 2.5"
    yield by_formula("VRsd, Ø 1.5 m [kN]", resistance(pile, "shear_resultant"), "Clarke, Birjandi", ties)


def torsion() -> Comparisons:
    found = record_of(_records(_COLUMN | {"shear": {"cot_theta": 1.5}}, T_kNm=20), "torsion")
    for symbol, number, arithmetic in (
        ("TRcd", 35, "2 × 0.09 × 100 × 0.5 × 17 × 1.5 / (1 + 1.5^2)"),
        ("TRsd", 36, f"{_FYD}; 2 × 0.09 × 25 × π / 200 × fyd × 1.5"),
        ("TRld", 37, f"{_FYD}; 2 × 0.09 × 800 × π / 1200 × fyd / 1.5"),
    ):
        yield by_formula(f"{symbol} [kNm]", terms(found, symbol), f"NTC 2018 [4.1.{number}]", arithmetic)
    box = _COLUMN | {
        "region": [{"shape": "box", "size_L": 2.0, "size_T": 3.0, "wall_L": 0.3, "wall_T": 0.3}],
        "bars": [{"rule": "face", "faces": "both", "diameter": 20, "cover": 40, "pitch": 0.2}],
        "shear": {"d_T": 2.9},
    }
    flow = f"{_FYD}; q = 1500 / 2 / (0.9 × 2.9) + 800 / (2 × 1.7 × 2.7); 2 × 25 × π / 200 × fyd × 2.5 / q"
    yield by_formula("cs, V + T", record_of(_records(box, VT_kN=1500, T_kNm=800), "torsion").cs, "Bredt", flow)


def cracks() -> Comparisons:
    steel = record_of(_records(_BEAM, "SLS-characteristic", ML_kNm=110), "steel_stress")
    yield by_formula("σs [MPa]", steel.demand, "n = 15", f"{_CRACKED}; σ")
    for state, kt in (("frequent", 0.6), ("quasi-permanent", 0.4)):
        found = record_of(_records(_BEAM, f"SLS-{state}", ML_kNm=110), f"crack_width_{state.replace('-', '_')}")
        width = (
            f"{_CRACKED}; ρ = As / (100 × (500 - x)); α = 210 / (22 × 3.8^0.3); "
            f"(σ - {kt} × 0.3 × 30^(2/3) / ρ × (1 + α × ρ)) / 210000 × (3.4 × 40 + 0.425 × 0.8 × 0.5 × 20 / ρ)"
        )
        yield by_formula(f"wk, kt = {kt} [mm]", found.demand, "Circolare 2019 [C4.1.5-7]", width)


def curvature() -> Comparisons:
    curve = present(moment_curvature(build(Section.parse(_BEAM), Edition.NTC2018), 0.0, 0.0))
    depth, basis = "F = 300 × π × 450 / 1.15; x = F / (17 / 21 × 300 × 17)", "NTC 2018 4.1.2.1.2.1"
    yield by_formula("φu [1/m]", curve.ultimate_curvature, basis, f"{depth}; 3.5 / x", 2e-4)
    yield by_formula("MRd [kNm]", curve.resistance, basis, f"{depth}; F × (450 - 99 / 238 × x) / 1e6", 2e-4)
    hoops = {"diameter": 10, "pitch": 0.08, "ties_L": 1, "ties_T": 1}
    section = Section.parse(_COLUMN | {"concrete": {"fck": 30, "law": "confined"}, "stirrups": hoops})
    pressure = "(1 - 8 × 150^2 / (6 × 330^2)) × (1 - 80 / 660)^2 × 3 × 25 × π × 450 / (330 × 80)"
    found = build(section, Edition.NTC2018).confining_stress(section.concrete)
    yield by_formula("σ2 [MPa]", found, "NTC 2018 [4.1.12]", pressure)


def jackets() -> Comparisons:
    jacket = {"thickness": 0.1, "diameter": 16, "stirrup_diameter": 10, "stirrup_pitch": 0.1}
    old, rows = project_of("viaduct-s1").section[0], rows_of("bending-jacket")
    same = {"concrete": old.concrete, "steel": old.steel, "fill_recesses": True, "count": 44}
    domain = build(old.edited(jacket=jacket | same), Edition.NTC2008).domain()
    found = domain.at_constant_axial(figures(rows, "P_kN", "M3_kNm", "M2_kNm")).factors
    # The thesis takes the section as monolithic, without the reduction of the Circolare.
    yield compared("cs / 0.9, P7", np.asarray(found) / 0.9, figures(rows, "Cs"), _RC_SEC, share=0.06)
    new = jacket | {"count": 12, "concrete": {"grade": "C40/50"}, "steel": {"grade": "B450C"}}
    record = record_of(_records(_COLUMN | {"jacket": new, "shear": {"cot_theta": 1.0}}, VL_kN=100), "shear_L")
    ties = (
        f"{_FYD}; d = (4 × 16^2 × 0.542 + 3 × 20^2 × 0.45) / (4 × 16^2 + 3 × 20^2); "
        "0.9 × 0.9 × 2 × 25 × π × fyd × (d / 100 + 0.35 / 200)"
    )
    yield by_formula("VRd [kN]", record.capacity, "Circolare 2019 [C8.7.4.1]", ties)


CASES = (
    Case("sections", N_("Bending and service stresses of five sections"), bending),
    Case("rc-sec", N_("Bending against another program"), printed_factors),
    Case("shear", N_("Shear"), shear),
    Case("torsion", N_("Torsion"), torsion),
    Case("cracks", N_("Crack width"), cracks),
    Case("curvature", N_("Moment-curvature"), curvature),
    Case("jackets", N_("Jackets"), jackets),
)
