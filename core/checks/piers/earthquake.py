"""Whether the seismic analysis of a pier may be used, and the limits that go with its ductility."""

from dataclasses import replace

import numpy as np

from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Indices
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, open_question, unproven
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions import earthquake
from pierwright.core.codes.ch7_seismic import analysis, behaviour, capacity_design
from pierwright.core.components import N
from pierwright.core.language import N_, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Edition
from pierwright.core.structure.layout import Pier

_MODAL_MASS = N_("Share of the mass in the modes")
_MASS_RATIO = N_("Moving weight of the pier over that of the deck")
_ECCENTRICITY = Quantity("e/L", N_("Eccentricity of the stiffness over the length of the deck"))
_STIFFNESS = Quantity("EI/EI0", N_("Cracked stiffness"))


def _spectrum_records(seismic: SeismicAnalysis) -> list[CheckRecord]:
    """The range within which the spectrum is defined."""
    cited, F0 = earthquake.ELASTIC_SPECTRUM.under(seismic.pier.edition), seismic.spectrum.hazard.F0
    period = max(found.cracked.period for found in seismic.directions)
    length = compared(Check.SEISMIC_METHOD, cited, period, earthquake.LONGEST_PERIOD, "s", earthquake.T.step(period))
    amplification = compared(Check.SEISMIC_METHOD, cited, earthquake.LEAST_F0, F0, "", earthquake.F_0.step(F0))
    return [
        unproven(length, message("The period is beyond the range of the spectrum.")),
        unproven(amplification, message("The code takes F0 as at least 2.2.")),
    ]


def _stiffness_record(seismic: ModalAnalysis) -> CheckRecord:
    """The frame has only its cracked state, so nothing else bounds the forces of a stiffer pier."""
    cited, stated = analysis.CRACKED_STIFFNESS.under(seismic.pier.edition), seismic.site.cracked_stiffness
    least = analysis.LEAST_CRACKED_STIFFNESS
    reason = message(
        "Without a specific analysis the cracked stiffness is at least 0.5, which the frame has taken instead of yours."
    )
    record = compared(Check.SEISMIC_METHOD, cited, least, stated, "", _STIFFNESS.step(stated))
    return replace(record, reason=str(reason))


def _modal_records(seismic: ModalAnalysis) -> list[CheckRecord]:
    cited, masses = seismic.cited, seismic.peaks.masses
    records = [open_question(Check.SEISMIC_METHOD, cited, doubt) for doubt in seismic.doubts]
    if masses:
        steps = [Quantity(f"ΣM{axis}", _MODAL_MASS).step(mass) for axis, mass in zip("XYZ", masses, strict=False)]
        record = compared(Check.SEISMIC_METHOD, cited, analysis.LEAST_MODAL_MASS, min(masses), "", *steps)
        records.append(unproven(record, message("The modes move too little of the mass: ask for more of them.")))
    if seismic.peaks.stiffened:
        records.append(_stiffness_record(seismic))
    return records + [record for record in _spectrum_records(seismic) if record.verdict is not Verdict.PASS]


def _needs_the_frame(pier: Pier) -> bool:
    jointed = any(seat.unit.has_half_joints or any(r.linked for r in seat.unit.restraints) for seat in pier.seats)
    return jointed or any(r.elastic for seat in pier.seats for r in seat.unit.restraints)


def method_records(seismic: SeismicAnalysis) -> list[CheckRecord]:
    """The condition of the analysis on the masses, and any other that is not met."""
    if isinstance(seismic, ModalAnalysis):
        return _modal_records(seismic)
    cited, ratios, offset = seismic.cited, [found.mass_ratio for found in seismic.directions], seismic.eccentricity
    masses = [Quantity(f"Wp/Wd,{axis}", _MASS_RATIO).step(ratio) for axis, ratio in zip("LT", ratios, strict=True)]
    heavy = message("The pier is too heavy for a single oscillator: its seismic forces need a modal analysis.")
    others = [
        *_spectrum_records(seismic),
        unproven(
            compared(
                Check.SEISMIC_METHOD, cited, offset, analysis.LARGEST_ECCENTRICITY, "", _ECCENTRICITY.step(offset)
            ),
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
    mass = unproven(compared(Check.SEISMIC_METHOD, cited, max(ratios), analysis.LARGEST_MASS_RATIO, "", *masses), heavy)
    return [mass, *(record for record in others if record.verdict is not Verdict.PASS)]


def _behaviour_record(seismic: SeismicAnalysis, direction: int) -> CheckRecord:
    (work, greatest), clause, reason = seismic.behaviour_working(direction), behaviour.BEHAVIOUR_FACTOR, ""
    if seismic.free[direction]:
        text = N_("The pier does not hold the deck along {axis}, so it stays elastic that way.")
        clause, reason = behaviour.FREE_PIERS, str(message(text, axis="LT"[direction]))
    elif seismic.ductility is not seismic.site.ductility:
        reason = str(message("The piers of a bridge on isolators stay elastic."))
    q = work.given(replace(earthquake.q, symbol=f"q{'LT'[direction]}"), seismic.directions[direction].q)
    record = compared(Check.BEHAVIOUR_FACTOR, clause.under(work.edition), q, greatest, "", *work.steps)
    return replace(record, reason=reason)


def behaviour_records(seismic: SeismicAnalysis) -> list[CheckRecord]:
    """The behaviour factor of a pier along L and along T."""
    return [_behaviour_record(seismic, direction) for direction in range(2)]


def compression_records(forces: PierForces, seismic: SeismicAnalysis) -> list[CheckRecord]:
    """The limits of a pier that dissipates: νk at its base, and the greatest seismic compression at every level."""
    edition, rows = seismic.pier.edition, forces.rows_in(LimitState.SEISMIC)
    (work, nu_k), cited = seismic.axial_working(), behaviour.BEHAVIOUR_FACTOR.under(edition)
    records = [compared(Check.SEISMIC_COMPRESSION, cited, nu_k, behaviour.LARGEST_NU_K, "", *work.steps)]
    if edition is Edition.NTC2008:
        return records
    formula, cited = capacity_design.N_lim[seismic.ductility], capacity_design.COMPRESSION.under(edition)
    for position, level in enumerate(forces.body.levels):
        if piece := level.piece:
            compression = abs(float(forces.at_stations[rows, position, N].min(initial=0.0)))
            work = Working(edition, analysis.N_c.step(compression))
            limit = work.apply(formula, A_c=piece.area, f_cd=piece.built.weakest_concrete().fcd)
            record = compared(Check.SEISMIC_COMPRESSION, cited, compression, limit, "kN", *work.steps)
            records.append(replace(record, level=level.name))
    return records


def rows_led_where_free(forces: PierForces, seismic: SeismicAnalysis) -> Indices:
    """The seismic rows whose greater horizontal component is along a direction in which the pier is free."""
    rows = forces.rows_in(LimitState.SEISMIC)
    shares = np.abs(forces.matrix.factors[rows][:, forces.seismic_columns])
    return rows[((shares >= shares[:, ::-1]) & np.array(seismic.free)).any(axis=1)]
