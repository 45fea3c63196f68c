"""Whether the seismic analysis of a pier may be used, and the limits that go with its ductility."""

from dataclasses import replace

from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.checks.piers.yielding import within_yield
from pierwright.core.checks.records import Check, CheckRecord, Series, Verdict, compared, open_question, unproven
from pierwright.core.checks.results import SectionResult
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch3_actions.earthquake import LEAST_F0, LONGEST_PERIOD
from pierwright.core.codes.ch7_seismic import piers as rules
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility
from pierwright.core.structure.layout import Pier
from pierwright.core.working import Step

LEAST_MODAL_MASS = 0.85  # NTC 7.3.3.1


def _period_record(seismic: SeismicAnalysis) -> CheckRecord:
    period = max(found.cracked.period for found in seismic.directions)
    return unproven(
        compared(Check.SEISMIC_METHOD, seismic.cited, period, LONGEST_PERIOD, "s"),
        message("The period is beyond the range of the spectrum."),
    )


def _spectrum_records(seismic: SeismicAnalysis) -> list[CheckRecord]:
    amplification = compared(Check.SEISMIC_METHOD, seismic.cited, LEAST_F0, seismic.spectrum.hazard.F0, "")
    return [_period_record(seismic), unproven(amplification, message("The code takes F0 as at least 2.2."))]


def _modal_records(seismic: ModalAnalysis) -> list[CheckRecord]:
    cited, masses = seismic.cited, seismic.peaks.masses
    records = [open_question(Check.SEISMIC_METHOD, cited, doubt) for doubt in seismic.doubts]
    if masses:
        steps = [
            Step(f"ΣM{a}", message("Share of the mass in the modes"), m) for a, m in zip("XYZ", masses, strict=False)
        ]
        record = compared(Check.SEISMIC_METHOD, cited, LEAST_MODAL_MASS, min(masses), "", *steps)
        records.append(unproven(record, message("The modes move too little of the mass: ask for more of them.")))
    return records + [record for record in _spectrum_records(seismic) if record.verdict is not Verdict.PASS]


def _needs_the_frame(pier: Pier) -> bool:
    jointed = any(seat.unit.has_half_joints or any(r.linked for r in seat.unit.restraints) for seat in pier.seats)
    return jointed or any(r.elastic for seat in pier.seats for r in seat.unit.restraints)


def method_records(seismic: SeismicAnalysis) -> list[CheckRecord]:
    """The condition on the masses, and any other that is not met."""
    if isinstance(seismic, ModalAnalysis):
        return _modal_records(seismic)
    cited, ratio = seismic.cited, max(found.mass_ratio for found in seismic.directions)
    masses = [
        Step(f"Wp/Wd,{axis}", message("Moving weight of the pier over that of the deck"), found.mass_ratio)
        for axis, found in zip("LT", seismic.directions, strict=True)
    ]
    heavy = message("The pier is too heavy for a single oscillator: its seismic forces need a modal analysis.")
    others = [
        *_spectrum_records(seismic),
        unproven(
            compared(Check.SEISMIC_METHOD, cited, seismic.eccentricity, rules.LARGEST_ECCENTRICITY, ""),
            message("The stiffness of the supports is too eccentric: the deck needs a modal analysis."),
        ),
    ]
    if any(seat.unit.continuous and any(span.radius for span in seat.unit.spans) for seat in seismic.pier.seats):
        others.append(
            open_question(Check.SEISMIC_METHOD, cited, message("A curved continuous deck needs a modal analysis."))
        )
    if _needs_the_frame(seismic.pier):
        reason = message("Half joints, link slabs and elastic bearings need the frame analysis.")
        others.append(open_question(Check.SEISMIC_METHOD, cited, reason))
    mass = unproven(compared(Check.SEISMIC_METHOD, cited, ratio, rules.LARGEST_MASS_RATIO, "", *masses), heavy)
    return [mass, *(record for record in others if record.verdict is not Verdict.PASS)]


def ductility_records(seismic: SeismicAnalysis) -> list[CheckRecord]:
    edition, ductility = seismic.pier.edition, seismic.site.ductility
    cited = bridge_clause("behaviour factor", edition)
    nu = Step("νk", message("Normalised axial force"), seismic.nu_k, "", "NEd / (Ac fck)")
    records = [
        compared(
            Check.BEHAVIOUR_FACTOR,
            cited,
            found.q,
            found.greatest_q,
            "",
            nu,
            Step(f"α{axis}", message("Height over the depth of the section"), float(ratio)),
            Step("q0", message("Greatest behaviour factor"), found.greatest_q),
        )
        for axis, found, ratio in zip("LT", seismic.directions, seismic.shear_span_ratios, strict=True)
    ]
    if seismic.pier.setting.existing:
        return records
    if ductility is not Ductility.NONE:
        records.append(compared(Check.SEISMIC_COMPRESSION, cited, seismic.nu_k, rules.LARGEST_SEISMIC_AXIAL, "", nu))
    if ductility is not Ductility.NONE and edition is not Edition.NTC2008:
        foot, share = seismic.body.pieces[-1], rules.compression_limit(ductility)
        limit = Step(
            "Nlim", message("Greatest compression"), share * 1000 * foot.area * foot.built.weakest_concrete().fcd, "kN"
        )
        cited = bridge_clause("seismic bending", edition)
        working = replace(limit, formula=f"{share:g} Ac fcd")
        records.append(compared(Check.SEISMIC_COMPRESSION, cited, seismic.axial, limit.value, "kN", working))
    return records


def first_yield(result: SectionResult, forces: Floats | None = None) -> list[Series]:
    """A pier that does not dissipate stays elastic. `forces` replace N, ML and MT of the seismic rows."""
    table, cited = result.section.forces, bridge_clause("first yield", result.built.edition)
    rows = table.rows_in(LimitState.SEISMIC)
    return within_yield(result.built, rows, table.bending[rows] if forces is None else forces, cited)
