"""The earthquake on one pier from the peaks of a modal analysis: NTC 7.3.3.1 and 7.3.5."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, along_pier, at_top, unloaded
from pierwright.core.analysis.oscillator import Oscillator, OscillatorResponse
from pierwright.core.analysis.peaks import Peaks
from pierwright.core.analysis.seismic import HORIZONTAL, VERTICAL, SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions import earthquake
from pierwright.core.codes.ch7_seismic import analysis
from pierwright.core.components import BENDING, ML, MT, VL, VT, N
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.model.site import Ductility, Earthquake
from pierwright.core.structure.layout import Pier
from pierwright.core.units import in_unit
from pierwright.core.working import Step

# Peaks have no signs, so each earthquake is split into three cases that take theirs separately. Each has its letter,
# its share of N, VL, VT, T, ML and MT, and its share of FX, FY and FZ.
PARTS = {
    Follows.ALONG: ("L", (0, 1, 0, 0, 1, 0), (1, 0, 0)),
    Follows.ACROSS: ("T", (0, 0, 1, 1, 0, 1), (0, 1, 0)),
    Follows.DOWN: ("N", (-1, 0, 0, 0, 0, 0), (0, 0, 1)),
}
_LEADING = np.where(np.eye(3), 1.0, analysis.ACCOMPANYING_COMPONENT)
_MAIN_PERIOD = Quantity("T", N_("Period of the main mode"), "s")
_BASE_SHEAR = Quantity("V", N_("Shear at the base, by CQC"), "kN")
_TINY = 1e-9
_MORE_WEIGHT, _MORE_ECCENTRICITY = 0.05, 0.05  # of the weight, and of the size of the base


def envelope(peaks: Floats) -> Floats:
    """The greatest 100/30/30 sum over the first axis."""
    return np.asarray(np.tensordot(_LEADING, peaks, 1).max(axis=0))


class ModalAnalysis(SeismicAnalysis):
    """The earthquake on a pier of the frame.

    Each of its `directions` is the oscillator that has the pier's own base shear, displacement and main period.
    """

    def __init__(self, pier: Pier, site: Earthquake, static: Sequence[LoadCase], peaks: Peaks) -> None:
        self._curved = peaks.curved
        super().__init__(pier, site, static)
        self.cited = self._citing(analysis.MODAL_ANALYSIS)
        if peaks.isolated:  # its piers stay elastic: NTC 7.10.2
            self.ductility = Ductility.NONE
        self.peaks = peaks = self._elastic_where_free(peaks)
        bases = [levels[-1] for levels in self.body.columns]
        at_rest = at_top(pier, self.deck_reactions) @ peaks.unit[:, bases, N] + peaks.own_weight[bases, N]
        self.axial = float((envelope(peaks.design[:, bases, N]) - at_rest).max())
        weights = (along_pier(pier, case)[self.body.base] for case in static if case.category in PERMANENT)
        self.doubts = [*peaks.doubts, *self._clamping(sum(weights, np.zeros(6)))]
        if peaks.masses and self.stated_excess > _MORE_WEIGHT:
            self.doubts.append(message("The stated seismic weight is more than the frame has: add it to the deck."))
        q = np.where(self.free, 1.0, peaks.q[:, None])
        ductilities = analysis.mu_d(q=q, T=np.maximum(peaks.periods, _TINY), T_C=self.spectrum.TC)
        self._ductilities = np.vstack([ductilities, np.ones(2)])
        self._drifts = self._ductilities * peaks.displacements
        self.directions = (self._equivalent(0), self._equivalent(1))

    def _shear_span_ratio(self, direction: int) -> float:
        return float(self.shear_span_ratios.min() if self._curved else self.shear_span_ratios[direction])

    def _elastic_where_free(self, peaks: Peaks) -> Peaks:
        """The frame has one q for all its piers. Where this one is free, it takes its forces with q = 1: NTC 7.9.2."""
        design, displacements, base = peaks.design.copy(), peaks.displacements.copy(), self.body.base
        for direction in (n for n in range(2) if self.free[n]):
            moments = peaks.elastic[:, base, ML + direction], np.maximum(design[:, base, ML + direction], _TINY)
            displacements[:, direction] *= np.maximum(np.divide(*moments), 1.0)
            # Columns that frame in that direction carry the overturning by their axial forces.
            parts = [VL + direction, ML + direction, *[N] * bool(self.body.framed[direction])]
            design[..., parts] = np.maximum(design[..., parts], peaks.elastic[..., parts])
        return replace(peaks, design=design, displacements=displacements)

    def _clamping(self, weights: Floats) -> list[Message]:
        """The static actions come from a deck on hinges. The frame tells where bearings make it act otherwise."""
        excess = (np.abs(self.peaks.dead) - np.abs(weights))[BENDING]
        allowed = abs(weights[N]) * np.array([_MORE_WEIGHT, *(_MORE_ECCENTRICITY * self._base_size)])
        text = N_(
            "The weights load the pier more in the frame than in the static analysis: its bearings clamp the deck."
        )
        return [message(text)] if (excess > allowed).any() else []

    @property
    def _base_size(self) -> Floats:
        return np.asarray(self.body.pieces[-1].built.geometry.size + np.ptp(self.body.places, axis=0))

    @property
    def drifts(self) -> Floats:
        return self._drifts

    @property
    def bearing_shift(self) -> float:
        flexibility = [b.kind.holds_L / b.stiffness_L if b.stiffness_L else 0.0 for b in self.pier.kind.bearing]
        return float(envelope(self._ductilities[:, :1] * self.peaks.bearings[:, :, 0] * flexibility).max())

    def _elastic_ratio(self, case: int) -> float:
        """Of the shear or of the moment at the base, whichever grows more."""
        design, elastic = (
            np.hypot(forces[case, self.body.base, [VL, ML]], forces[case, self.body.base, [VT, MT]])
            for forces in (self.peaks.design, self.peaks.elastic)
        )
        return max(float((elastic / np.maximum(design, _TINY)).max()), 1.0)

    def _equivalent(self, direction: int) -> Oscillator:
        peaks, alone = self.peaks, self.directions[direction]
        q, period = 1.0 if self.free[direction] else float(peaks.q[direction]), float(peaks.periods[direction])
        shear = max(float(envelope(peaks.design[:, self.body.base, VL + direction])), _TINY)
        elastic, whole = (max(float(envelope(d[:, direction])), _TINY**2) for d in (peaks.displacements, self._drifts))
        design = float(self.spectrum.elastic(period) if peaks.isolated and q == 1 else self.spectrum.design(period, q))
        response = OscillatorResponse(
            shear / design, shear / elastic, period, design, design * self._elastic_ratio(direction), whole / elastic
        )
        greatest = self.behaviour_working(direction)[1]
        return Oscillator(alone.decks, alone.own_weight, alone.mass_ratio, q, greatest, response, response)

    def _forces(self, case: int) -> Floats:
        """Each moment has the sense that a push at the top gives it, so that it adds to those of the static actions."""
        body, forces = self.body, self.peaks.design[case].copy()
        if case < 2:
            forces[body.soffit] *= self._raised(case)
            parts = [VL + case, ML + case]
            forces[body.soffit, parts] = np.maximum(forces[body.soffit, parts], self._with_the_cap(case))
        for direction in range(2):
            forces[:, ML + direction] *= np.where(self.peaks.unit[VL + direction, :, ML + direction] < -1e-6, -1, 1)
        return forces

    def _with_the_cap(self, direction: int) -> tuple[float, float]:
        """V and M under the cap. The frame adds its inertia by squares, but under a stiff pier the two are in phase."""
        shear, moment = (
            self._raised(direction) * self.peaks.design[direction, self.body.base, [VL + direction, ML + direction]]
        )
        inertia, its_moment = self.cap_inertia
        return shear + inertia, moment + shear * self.body.kind.cap_depth + its_moment

    def _raised(self, case: int) -> float:
        return self.under_the_cap(self.directions[case])

    def _steps(self, case: int) -> tuple[Step, ...]:
        if case == 2:
            return ()
        found, work = self.directions[case], Working(self.pier.edition)
        work.given(earthquake.q, found.q)
        work.given(_MAIN_PERIOD, found.cracked.period)
        if (interaction := self.peaks.interaction[case]) > 1:
            work.given(analysis.k_SSI.result, interaction, analysis.SOIL_INTERACTION.under(work.edition))
        work.given(_BASE_SHEAR, float(self.peaks.design[case, self.body.base, VL + case]))
        work.given(analysis.mu_d.result, found.cracked.ductility, analysis.DISPLACEMENTS.under(work.edition))
        work.apply(analysis.d_E, d_Ee=in_unit(found.displacement / found.cracked.ductility, "mm"))
        self._write_overstrength(work, found)
        return work.steps

    def cases(self) -> list[LoadCase]:
        titles = (message("Earthquake along L"), message("Earthquake along T"), message("Earthquake, vertical"))
        cases = []
        for case, (name, title) in enumerate(zip((*HORIZONTAL, VERTICAL), titles, strict=True)):
            forces, cited = self._forces(case), self._cited_along(case) if case < 2 else self.cited
            for part, (follows, (letter, in_pier, in_bearings)) in enumerate(PARTS.items()):
                bearings = unloaded(self.pier)
                bearings[:, :3] = self.peaks.bearings[case] * in_bearings
                own = forces * in_pier - self.body.carried(at_top(self.pier, bearings))
                if part == case:
                    label, what, steps = name, title, self._steps(case)
                else:
                    components = ("VL, ML", "VT, T, MT", "N")[part]
                    label, what, steps = (
                        f"{name}.{letter}",
                        message("{title}: {parts}", title=title, parts=components),
                        (),
                    )
                # The main part stays even where it is nothing, since the combinations are built around it.
                if max(np.abs(own).max(), bearings.max()) > 1e-3 or (part == case and (case < 2 or forces.any())):
                    cases.append(LoadCase(label, Category.SEISMIC, what, cited, bearings, own, steps, follows, True))
        return cases + [case for case in (self._traffic_case,) if not case.is_void]
