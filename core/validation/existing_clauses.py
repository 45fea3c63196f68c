"""Existing piers and jackets: the clauses against their arithmetic, and an assessment against a published one."""

import itertools

import numpy as np

from pierwright.core.checks.existing import ColumnDemand, assess, assessed_section
from pierwright.core.checks.existing.brittle import EARLIER_FACTOR
from pierwright.core.checks.existing.shear_limit import LimitedShear
from pierwright.core.checks.existing.unwritten import Unwritten
from pierwright.core.checks.existing.walls import ShearSection
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch8_existing import assessment, jackets, rotation, shear
from pierwright.core.language import N_, message
from pierwright.core.model.existing import Existing, Knowledge
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Earthquake, Hazard, Soil
from pierwright.core.naming import Named
from pierwright.core.section.built import build
from pierwright.core.validation.comparison import Case, Comparisons, compared
from pierwright.core.validation.comparison import by_formula as row
from pierwright.core.validation.inputs import THESIS_PRINTED, figures, project_of, record_of, rows_of

_HAZARD = Hazard(ag=0.331, F0=2.399, Tc=0.363)
_FORCES = ("P_kN", "V2_kN", "V3_kN", "T_kNm", "M3_kNm", "M2_kNm")
_THESIS = Existing.parse({"confidence_factor": 1.1, "shear_limit": "resistance", "brittle_factor": 1.25})
_BY_TRUSS_ALONE = message(
    "Printed in the thesis, by the truss alone under MRd / Ls. The verdicts also count cyclic loss and overstrength."
)


def clauses() -> Comparisons:
    found = [assessment.confidence_factor(Existing(knowledge=each)) for each in Knowledge]
    yield row("FC", found, "Circolare 2019 Tab. C8.5.IV", "1.35; 1.2; 1")
    found = [assessment.LARGEST_DUCTILE_Q, assessment.BRITTLE_Q, assessment.LARGEST_VARIATION]
    yield row("q, q, CV", found, "Circolare 2019 C8.7.2.2.1", "3; 1.5; 0.5")
    basis, ultimate = "Circolare 2019 C8.8.5.4", rotation.rotation_at(0.02, 0.002, 8.0)
    yield row("εsu", rotation.ULTIMATE_STEEL_STRAIN, basis, "0.04")
    allowed = rotation.theta_SLV(theta_SLC=rotation.theta_SLC(theta_u=ultimate))
    yield row("θSLV [mrad]", allowed, basis, "(2 × 8 / 3 + 18 × 0.8 × (1 - 0.5 × 0.1)) × 0.75 / 1.5")
    basis = "Circolare 2019 [C8.8.5.5]"
    by_concrete = shear.V_c(A_c=2.0, f_c=25.0, k=shear.k(mu=np.array([1, 2.5, 5])))
    yield row("Vc [kN]", by_concrete, basis, "V = 800 × 2 × sqrt(25); 0.29 × V; 0.195 × V; 0.1 × V")
    yield row("VN [kN]", shear.V_N(N_c=5000.0, h=2.0, x=0.5, L_s=10.0), basis, "5000 × (2 - 0.5) / (2 × 10)")
    total = shear.V_u(V_c=800.0, V_N=375.0, V_s=shear.V_s(Asw_s=1000.0, f_yd=300.0, z=1.8))
    yield row("VR,c [kN]", shear.V_cyclic(V_u=total, V_max=9000.0), basis, "(800 + 375 + 300 × 1.8) / 1.25")
    falling = shear.V_R(V_t=1000.0, V_cyclic=600.0, mu=np.array([1.9, 2.5, 5.4]))
    yield row("VR, μΔ = 1.9, 2.5, 5.4 [kN]", falling, "Circolare 2019 C8.7.2.3.5", "1000; (1000 + 600) / 2; 600")
    limited = shear.V_Ed(V=900.0, M=np.array([4000.0, 7200.0]), M_R=5000.0, L_V=8.0)
    yield row("VEd [kN]", limited, "Circolare 2019 C8.8.5.5", "900; 5000 / 8")
    lasting = jackets.N_G_from_service(gamma_G=1.5, N_qp=1000.0, N_c=np.array([700.0, 1350.0, 2400.0]))
    yield row("NG,d [kN]", lasting, "Circolare 2019 C8.7.4.2.1", "1000; 1350; 1.5 × 1000")


def _thesis_section(name: str) -> Section:
    drawn = project_of(f"viaduct-s{name[-1]}").section[0]
    return drawn.edited(stirrups={"diameter": 10, "pitch": 0.2}, shear={"d_L": 2.45, "d_T": 5.55})


def _printed_shears(sections: dict[str, Section], heights: dict[str, float]) -> Comparisons:
    """From the forces and the resisting moments that are printed with them."""
    walls = {name: ShearSection(build(assessed_section(s, _THESIS), Edition.NTC2008)) for name, s in sections.items()}
    rows, resistances, factors = rows_of("shear-torsion-as-built"), [], []
    for each in rows:
        axial, force, torque, moment = figures([each], "P_kN", "V_analysis_kN", "T_Ed_kNm", "M_analysis_kNm").T
        way, section = int(each["direction"] == "transverse"), walls[each["section"]]
        along, levers = np.eye(2)[[way]], np.full((1, 2), heights[each["pier"]])
        limited = LimitedShear(force * along, moment * along, figures([each], *["M_Rd_kNm"] * 2), levers)
        demands = section.demands(section.directions[way], limited.values, torque)[2]
        of_webs = section.truss(Unwritten(Edition.NTC2008), section.every_web, axial[:, None], _THESIS.brittle_factor)
        worst = (demands / of_webs).argmax()
        resistances.append(of_webs[:, worst])
        factors.append(of_webs[:, worst] / demands[:, worst])
    names = [f"{each['pier']} {each['direction'][0].upper()}" for each in rows]
    yield compared("Vt [kN]", resistances, figures(rows, "V_Rd_per_wall_kN"), THESIS_PRINTED, margin=1, names=names)
    yield compared("cs0, V + T", factors, figures(rows, "Cs"), _BY_TRUSS_ALONE, margin=0.005, names=names)


def existing_piers() -> Comparisons:
    heights = {each["pier"]: float(each["height_total_m"]) for each in rows_of("piers")}
    sections = {name: _thesis_section(name) for name in ("S-1", "S-2")}
    yield from _printed_shears(sections, heights)
    leads = 0.3 + 0.7 * np.eye(3)
    shares = np.array([lead * signs for lead in leads for signs in itertools.product((1, -1), repeat=3)])
    site = Earthquake.parse({"use_class": "IV", "soil": "C", "SLV": _HAZARD})
    for printed in rows_of("summary")[:2]:
        pier, height = printed["pier"], heights[printed["pier"]]
        forces = figures([each for each in rows_of("base-forces-spectrum") if each["pier"] == pier], *_FORCES)
        levels = [(Named("base", message("Base")), sections["S-1"], 0.0)]
        rest, seismic, still = np.tile(forces[0], (24, 1, 1)), (shares @ forces[1:])[:, None], np.zeros((24, 2))
        earthquake = (1.5, 1.5), (1.0, 1.0), Spectrum(_HAZARD, Soil.C)
        column = ColumnDemand(levels, height, (height, height), ["SLV"] * 24, rest, seismic, still, *earthquake)
        found = assess(column, _THESIS, site, Edition.NTC2008)
        in_bending = record_of(found.records(), "bending").cs
        yield compared(f"cs, M, {pier}", in_bending, float(printed["Cs_bending"]), THESIS_PRINTED, share=0.05)
        along_L = next(series for series in found.series[0] if series.check == "brittle_shear_L")
        earlier = np.nanmin(next(term.values for term in along_L.terms if term.symbol == EARLIER_FACTOR.symbol))
        yield compared(
            f"cs0, VL, {pier}", earlier, float(printed["Cs_shear_longitudinal"]), _BY_TRUSS_ALONE, share=0.05
        )


CASES = (
    Case("existing", N_("Assessment of existing piers"), existing_piers),
    Case("existing-clauses", N_("Clauses on existing bridges and jackets"), clauses),
)
