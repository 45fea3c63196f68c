"""Crack width against the limit of the exposure class."""

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.bending import NO_CONVERGENCE
from pierwright.core.checks.crack_widths import CrackWidths
from pierwright.core.checks.records import Check, Series
from pierwright.core.checks.stresses import Stresses, cracking_stresses
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import cracks
from pierwright.core.codes.ch4_concrete import service as rules
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Code, CrackMethod
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import extreme_strain

_CHECKS = {
    LimitState.CHARACTERISTIC: Check.CRACKS_CHARACTERISTIC,
    LimitState.FREQUENT: Check.CRACKS_FREQUENT,
    LimitState.QUASI_PERMANENT: Check.CRACKS_QUASI_PERMANENT,
}


def cracks_under_any(built: BuiltSection, forces: Floats) -> bool:
    planes = built.elastic.uncracked(forces)
    return any(
        (extreme_strain(planes, zone.boundary.hull, 1) > limit).any()
        for zone, limit in zip(built.zones, cracking_stresses(built), strict=True)
    )


def open_cracks(built: BuiltSection, state: LimitState, stresses: Stresses, rows: Indices) -> CrackWidths:
    """Of those among the rows of `stresses` that stretch some of the concrete."""
    kt = cracks.LONG_TERM if state is LimitState.QUASI_PERMANENT else cracks.SHORT_TERM
    return CrackWidths(built, stresses.planes[rows], kt, stresses.uncracked_greatest.max(axis=0)[rows])


def _cited(code: Code, state: LimitState, method: CrackMethod) -> Citation:
    width = cracks.DM1996 if method is CrackMethod.DM1996 else cracks.CRACK_WIDTH
    cited = rules.CRACK_LIMITS.under(code.edition).with_also(width.under(code.edition)).noting(cracks.AT_EVERY_BAR)
    return cited.with_also(rules.RFI_CRACK_LIMITS.under(code.edition)) if state is LimitState.CHARACTERISTIC else cited


def crack_widths(
    built: BuiltSection, code: Code, state: LimitState, stresses: Stresses, cracked_before: bool
) -> tuple[Floats, list[Series]]:
    """wk of every row in mm, and its check where the limit state has one. `cracked_before` is by another row."""
    service = built.section.service
    limit = rules.crack_limit(state, service.exposure, code, service.inspectable)
    formed = ((stresses.uncracked_greatest - stresses.cracking).max(axis=0) > 0) | service.always_cracked
    stretched = extreme_strain(stresses.planes, built.elastic.boundary.hull, 1) > 1e-9
    rows, lost = np.flatnonzero((formed | cracked_before) & stretched), np.isnan(stresses.planes[:, 0])
    opened, terms = np.zeros(len(lost)), []
    if len(rows):
        opened[rows], steps = open_cracks(built, state, stresses, rows).widest()
        terms = [term.only(formed[rows]).spread(rows[formed[rows]], len(lost)) for term in steps]
    # The codes look at each combination alone, but cracks do not heal: a pass must not rest on that.
    reopened = ~formed & (opened > (limit or np.inf))
    bare = formed & np.isnan(opened)
    widths = np.where(lost | reopened, np.nan, np.where(formed, opened, 0.0))
    if limit is None:
        return widths, []
    cited, work = (
        _cited(code, state, service.crack_method),
        Working(code.edition, *stresses.terms(service.modular_ratio)),
    )
    work.apply(rules.sigma_t, f_ctm=min(zone.values.fctm for zone in built.zones))
    work.add(*terms)
    meaning = message("Limit for exposure class {exposure}", exposure=service.exposure.value)
    work.given(Quantity("wlim", meaning, "mm"), limit)
    remarks = [
        (~formed & ~reopened, message("This combination does not crack the section.")),
        (
            reopened,
            message("Another row cracks the section, and those cracks would open too wide: set Always cracked."),
        ),
        (bare, message("The cracked concrete has no stretched bars.")),
        (lost, NO_CONVERGENCE),
    ]
    limits = np.full(len(widths), limit)
    return widths, [Series(_CHECKS[state], cited, stresses.rows, widths, limits, "mm", work.terms, remarks)]
