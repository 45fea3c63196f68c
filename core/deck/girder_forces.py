"""The forces, reactions and deflections of each girder under its weight and the moving loads. In m and kN."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY
from pierwright.core.codes.ch4_steel.materials import UNIT_WEIGHT
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_loads import SPREAD, Across, LoadPattern, MovingLoads
from pierwright.core.structure.influence import Influence


class _Lines:
    """The influence lines of one effect. The girders share the placing of each load."""

    def __init__(self, lines: Sequence[Influence]) -> None:
        self._both = [[Influence(line.x, -line.y) for line in lines], lines]
        self._placed: dict[LoadPattern, Floats] = {}
        self.total = np.array([line.total for line in lines])

    def under(self, pattern: LoadPattern) -> Floats:
        """Rows of the least and the greatest effect."""
        if pattern not in self._placed:
            found = np.array([[pattern.greatest(line) for line in lines] for lines in self._both])
            self._placed[pattern] = found * [[-1], [1]]
        return self._placed[pattern]


@dataclass(frozen=True)
class EffectEnvelope:
    """One effect at each place, by action. `moving`, `site` and `design` have two rows: the least, the greatest."""

    structure: Floats
    finishes: Floats
    imposed: Floats
    site: Floats
    moving: Floats
    design: Floats

    @property
    def permanent(self) -> Floats:
        return self.structure + self.finishes + self.imposed

    @property
    def largest(self) -> Floats:
        return np.asarray(np.abs(self.design).max(axis=0))


@dataclass(frozen=True)
class Uplift:
    """The characteristic reactions in kN at each support, all positive: one holds it down, the others lift it."""

    holding: Floats
    structure: Floats
    finishes: Floats
    moving: Floats
    site: Floats
    imposed: Floats


@dataclass(frozen=True)
class GirderEffects:
    """The effects on one girder: reactions by support, deflections in mm by node, the others by station.

    Only a lone girder twists.
    """

    weight: float
    moment: EffectEnvelope
    shear: EffectEnvelope
    torque: EffectEnvelope
    reaction: EffectEnvelope
    reaction_torque: EffectEnvelope
    deflection: EffectEnvelope
    uplift: Uplift


def _factored(values: Floats, factors: tuple[float, float]) -> Floats:
    return np.sort(np.outer(factors, values), axis=0)


class GirderAnalysis:
    """The envelopes of the girders that are checked. `dynamic_factor` is that on the weights, in a stage."""

    def __init__(self, layout: GirderLayout, loads: MovingLoads) -> None:
        self.layout, self.loads, beam = layout, loads, layout.beam
        self.stations, self.nodes, stage = beam.stations, beam.nodes, layout.girder.stage
        self._moments = _Lines([beam.moment_line(x) for x in self.stations])
        self._shears = _Lines([beam.shear_line(x) for x in self.stations])
        self._torques = _Lines([beam.torque_line(x) for x in self.stations])
        self._reactions = _Lines([beam.reaction_line(n) for n in range(len(layout.supports))])
        self._deflections = _Lines([Influence(self.nodes, 1000 * line) for line in beam.deflections])
        self._jacking = np.zeros(len(layout.supports))
        if stage and stage.lift and stage.lifted:
            self._jacking = beam.lifted(stage.lifted - 1, stage.lift / 1000)
        self.dynamic_factor = stage.dynamic_factor if stage and not stage.vehicle else 1.0
        self.girders = {index: self._of_girder(index) for index in layout.checked}

    def _weight(self, index: int) -> float:
        girder, section = self.layout.girder, self.layout.section(index)
        flats = girder.web_flats
        ribs = len(section.webs) * flats.count * flats.width * flats.thickness if flats else 0.0
        return UNIT_WEIGHT * (section.gross.area + ribs) / 1e6 + girder.other_steel / girder.girders

    def _finishes(self, across: Across) -> float:
        layout, girder = self.layout, self.layout.girder
        if girder.stage and not girder.stage.finished:
            return 0.0
        y = girder.finishes_y if layout.count == girder.girders else float(np.mean(layout.lines))
        return girder.finishes * layout.count / girder.girders * across(y)

    def _effect(
        self,
        lines: _Lines,
        across: Across | None,
        weight: float = 0.0,
        site: float = 0.0,
        imposed: Floats | None = None,
    ) -> EffectEnvelope:
        moving = np.zeros((2, len(lines.total)))
        for group in self.loads.groups(across) if across else ():
            both = sum(
                load.down * lines.under(load.pattern) + load.up * lines.under(load.pattern)[::-1] for load in group
            )
            moving = np.array([np.minimum(moving, both)[0], np.maximum(moving, both)[1]])
        structure, finishes = weight * lines.total, (self._finishes(across) if across else 0.0) * lines.total
        imposed, on_site = 0 * structure if imposed is None else imposed, site * lines.under(SPREAD)
        gamma = self.loads.factors.A1
        design = gamma.traffic.unfavourable * moving + gamma.variable.unfavourable * on_site
        design += _factored(imposed, gamma.imposed)
        for values, factor in ((structure, gamma.structure), (finishes, gamma.carried)):
            design += _factored(values, (factor.favourable, factor.unfavourable * self.dynamic_factor))
        return EffectEnvelope(structure, finishes, imposed, on_site, moving, design)

    def _of_girder(self, index: int) -> GirderEffects:
        layout, weight, stage = self.layout, self._weight(index), self.layout.girder.stage
        share, site = partial(layout.share, index), stage.site_load if stage else 0.0
        arm = (lambda y: y - layout.lines[0]) if layout.count == 1 else None
        stiffer, behind = layout.rigidity(index) / layout.rigidity(0), self.stations[:, None] - layout.supports
        jacking = stiffer * self._jacking
        reaction = self._effect(self._reactions, share, weight, site, jacking)
        up, down = spread = self._reactions.under(SPREAD)
        finishes = (self._finishes(share) * spread).min(axis=0)
        lifting = np.abs([weight * up, finishes, reaction.moving[0], reaction.site[0], np.minimum(jacking, 0.0)])
        return GirderEffects(
            weight,
            self._effect(self._moments, share, weight, site, np.maximum(behind, 0.0) @ jacking),
            self._effect(self._shears, share, weight, site, (behind > 0) @ jacking),
            self._effect(self._torques, arm),
            reaction,
            self._effect(self._reactions, arm),
            self._effect(self._deflections, lambda y: share(y) / stiffer, weight / stiffer, site / stiffer),
            Uplift(weight * down, *lifting),
        )

    @property
    def first_frequency(self) -> float:
        """The first frequency of the whole deck in bending, in Hz."""
        layout, lengths = self.layout, np.diff(self.nodes)
        weight = sum(map(self._weight, range(layout.count))) + layout.girder.finishes
        stiffer = sum(map(layout.rigidity, range(layout.count))) / layout.rigidity(0)
        roots = np.sqrt(weight / GRAVITY * (np.append(lengths, 0.0) + np.append(0.0, lengths)) / 2)
        softest = np.linalg.eigvalsh(roots[:, None] * layout.beam.deflections * roots)[-1]
        return float(np.sqrt(stiffer / softest) / (2 * np.pi))

    def camber(self, index: int) -> Floats:
        """The camber at each node, upwards in mm."""
        deflection = self.girders[index].deflection
        return np.asarray(deflection.permanent + self.layout.girder.camber_share * deflection.moving[1])
