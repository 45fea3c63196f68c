"""The earthquake on one pier from the peaks of a modal analysis: NTC 7.3.3.1 and 7.3.5."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, along_pier, at_top, unloaded
from pierwright.core.analysis.oscillator import Oscillator, Swing
from pierwright.core.analysis.peaks import Peaks
from pierwright.core.analysis.seismic import HORIZONTAL, VERTICAL, SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import displacement_ductility
from pierwright.core.codes.ch7_seismic import piers as rules
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.model.site import Earthquake
from pierwright.core.structure.layout import Pier
from pierwright.core.working import Step

# Peaks have no signs, so each earthquake is split into three cases that take theirs separately. Each has its letter,
# its share of N, VL, VT, T, ML and MT, and its share of FX, FY and FZ.
PARTS = {
    Follows.ALONG: ("L", (0, 1, 0, 0, 1, 0), (1, 0, 0)),
    Follows.ACROSS: ("T", (0, 0, 1, 1, 0, 1), (0, 1, 0)),
    Follows.DOWN: ("N", (-1, 0, 0, 0, 0, 0), (0, 0, 1)),
}
_LEADING = 0.3 + 0.7 * np.eye(3)  # NTC [7.3.10]
_TINY = 1e-9
_MORE_WEIGHT, _MORE_ECCENTRICITY = 0.05, 0.05  # of the weight, and of the size of the base


def envelope(peaks: Floats) -> Floats:
    """The greatest 100/30/30 sum over the first axis."""
    return np.asarray(np.tensordot(_LEADING, peaks, 1).max(axis=0))


class ModalAnalysis(SeismicAnalysis):
    """Each of its `directions` is the oscillator that has the pier's own base shear, displacement and main period."""

    def __init__(self, pier: Pier, site: Earthquake, static: Sequence[LoadCase], peaks: Peaks) -> None:
        super().__init__(pier, site, static)
        self.peaks, self.cited, foot = peaks, self._citing("modal analysis"), self.body.pieces[-1]
        bases = [levels[-1] for levels in self.body.columns]
        at_rest = at_top(pier, self.resting) @ peaks.unit[:, bases, 0] + peaks.own_weight[bases, 0]
        self.axial = float((envelope(peaks.design[:, bases, 0]) - at_rest).max())
        self.nu_k = self.axial / (1000 * foot.area * foot.built.weakest_concrete().strength)
        weights = (along_pier(pier, case)[self.body.base] for case in static if case.category in PERMANENT)
        self.doubts = [*peaks.doubts, *self._clamping(sum(weights, np.zeros(6)))]
        if peaks.masses and self.stated_excess > _MORE_WEIGHT:
            self.doubts.append(message("The stated seismic weight is more than the frame has: add it to the deck."))
        corner = self.spectrum.corners[1]
        ductilities = [[displacement_ductility(q, max(t, _TINY), corner) for t in peaks.periods] for q in peaks.q]
        self._ductilities = np.array([*ductilities, (1.0, 1.0)])
        self._drifts = self._ductilities * peaks.displacements
        self.directions = (self._equivalent(0), self._equivalent(1))

    def _clamping(self, weights: Floats) -> list[Message]:
        """The static actions come from a deck on hinges. The frame tells where bearings make it act otherwise."""
        excess = (np.abs(self.peaks.dead) - np.abs(weights))[[0, 4, 5]]
        allowed = abs(weights[0]) * np.array([_MORE_WEIGHT, *(_MORE_ECCENTRICITY * self._base_size)])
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
            np.hypot(forces[case, self.body.base, [1, 4]], forces[case, self.body.base, [2, 5]])
            for forces in (self.peaks.design, self.peaks.elastic)
        )
        return max(float((elastic / np.maximum(design, _TINY)).max()), 1.0)

    def _equivalent(self, direction: int) -> Oscillator:
        peaks, alone = self.peaks, self.directions[direction]
        q, period = float(peaks.q[direction]), float(peaks.periods[direction])
        shear = max(float(envelope(peaks.design[:, self.body.base, 1 + direction])), _TINY)
        elastic, whole = (max(float(envelope(d[:, direction])), _TINY**2) for d in (peaks.displacements, self._drifts))
        design = float(self.spectrum.design(period, q))
        swing = Swing(
            shear / design, shear / elastic, period, design, design * self._elastic_ratio(direction), whole / elastic
        )
        ratio = self.shear_span_ratios.min() if peaks.curved else self.shear_span_ratios[direction]
        greatest = rules.behaviour_factor(self.site.ductility, float(ratio), self.nu_k)
        return Oscillator(alone.decks, alone.own_weight, alone.mass_ratio, q, greatest, swing, swing)

    def _forces(self, case: int) -> Floats:
        """Each moment has the sense that a push at the top gives it, so that it adds to those of the static actions."""
        body, forces = self.body, self.peaks.design[case].copy()
        if case < 2:
            forces[body.soffit] *= self._raised(case)
            parts = [1 + case, 4 + case]
            forces[body.soffit, parts] = np.maximum(forces[body.soffit, parts], self._with_the_cap(case))
        for direction in range(2):
            forces[:, 4 + direction] *= np.where(self.peaks.unit[1 + direction, :, 4 + direction] < -1e-6, -1, 1)
        return forces

    def _with_the_cap(self, direction: int) -> tuple[float, float]:
        """V and M under the cap. The frame adds its inertia by squares, but under a stiff pier the two are in phase."""
        shear, moment = self._raised(direction) * self.peaks.design[direction, self.body.base, 1 + direction :: 3]
        inertia, depth = self.spectrum.ground_acceleration * self.body.cap_weight, self.body.kind.cap_depth
        return shear + inertia, moment + (shear + inertia / 2) * depth

    def _raised(self, case: int) -> float:
        return self.under_the_cap(self.directions[case])

    def _steps(self, case: int) -> tuple[Step, ...]:
        if case == 2:
            return ()
        found = self.directions[case]
        return (
            Step("q", message("Behaviour factor"), found.q),
            Step("T", message("Period of the main mode"), found.cracked.period, "s"),
            Step("V", message("Shear force"), float(self.peaks.design[case, self.body.base, 1 + case]), "kN", "CQC"),
            Step("dEd", message("Displacement of the top"), 1000 * found.displacement, "mm", "μd dEe"),
            Step("γRd", message("Overstrength for the foundation"), self._raised(case)),
        )

    def cases(self) -> list[LoadCase]:
        titles = (message("Earthquake along L"), message("Earthquake along T"), message("Earthquake, vertical"))
        cases = []
        for case, (name, title) in enumerate(zip((*HORIZONTAL, VERTICAL), titles, strict=True)):
            forces = self._forces(case)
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
                    cases.append(
                        LoadCase(label, Category.SEISMIC, what, self.cited, bearings, own, steps, follows, True)
                    )
        return cases + [case for case in (self._riding,) if not case.is_void]
