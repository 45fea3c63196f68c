"""The shortest piles, their lightest cages, and the bars of the cap, for all the piers on one foundation."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from pierwright.core.checks.foundations.foundation import FoundationResult, cage_level
from pierwright.core.checks.foundations.pile_members import hinge_reach
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict
from pierwright.core.design.catalogue import DIAMETERS, Catalogue
from pierwright.core.design.proposal import DesignedPart, Obstacle, is_shared, weight_of, with_copy, with_section
from pierwright.core.design.search import Search, shortfalls
from pierwright.core.errors import InputError
from pierwright.core.language import message, tr
from pierwright.core.model.foundation import CapBars, Foundation, PileCage
from pierwright.core.model.paths import with_part
from pierwright.core.model.project import Project, Section
from pierwright.core.model.settings import MemberKind
from pierwright.core.progress import Progress
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.steel_weight import STEEL_DENSITY

_IN_SOIL = (Check.PILE_COMPRESSION, Check.PILE_TENSION, Check.PILE_GROUP, Check.PILE_SERVICE, Check.SETTLEMENT)
_STEP, _LONGEST, _SHORTEST_CAGE = 0.5, 200.0, 6.0  # m
_LONGER_FOR_SHEAR, _TRIALS_FOR_SHEAR = 1.3, 3
_CAP_PITCHES, _LEAST_CAP_STEEL, _CAP_COVER = (0.25, 0.20, 0.15, 0.125, 0.10), 0.001, 0.05
_OF_CAP = {
    "bottom_bars": (Check.CAP_TIE, Check.CAP_BENDING),
    "top_bars": (Check.CAP_HOGGING,),
}


def users_of(result: ViaductResult, number: int) -> list[int]:
    own, supports = result.viaduct.foundation[number], result.viaduct.support
    positions = [n for n, support in enumerate(supports) if support.pier_type and support.foundation == own.id]
    if not positions:
        raise InputError(tr("No pier stands on {name}.", name=own.name or own.id))
    for n in (n for n in positions if n not in result.foundations):
        raise InputError(f"{supports[n].name}: {result.faults.get(n) or result.foundation_faults[n]}")
    return positions


def _area(bars: CapBars) -> float:
    """In m² a metre."""
    return bars.layers * bar_area(bars.diameter) / bars.pitch


class FoundationDesigner:
    """`project` is the one so far. The forces of the piers are those of `result` throughout.

    Piles for which no length is found keep theirs, and the reason joins `obstacles`.
    """

    def __init__(
        self, project: Project, result: ViaductResult, number: int, progress: Progress, obstacles: list[Obstacle]
    ) -> None:
        self.project, self._number, self._progress, self._obstacles = project, number, progress, obstacles
        distinct = dict.fromkeys(result.foundations[n] for n in users_of(result, number))
        self._known = sorted(distinct, key=lambda each: min(record.rank for record in each.governing_records()))
        self._name, self._required = self._foundation.name or self._foundation.id, project.design.required_cs

    @property
    def _foundation(self) -> Foundation:
        assert self.project.viaduct is not None
        return self.project.viaduct.foundation[self._number]

    def _with(self, value: object, *path: str) -> Project:
        changed: Project = with_part(self.project, ("viaduct", "foundation", self._number, *path), value)
        return changed

    def _each(self, project: Project) -> Iterator[FoundationResult]:
        assert project.viaduct is not None
        own, known = project.viaduct.foundation[self._number], project.parts_in("section")
        sections = tuple(known[cage.section] for cage in own.piles.cage) if own.piles else ()
        for before in list(self._known):
            self._progress(0.5)
            yield FoundationResult(before.pier, replace(before.plan, foundation=own, sections=sections))

    def _worst_short(self, project: Project, checks: tuple[Check, ...]) -> CheckRecord | None:
        """The first foundation that falls short is the first to be tried from then on."""
        for n, each in enumerate(self._each(project)):
            if short := [r for r in each.governing_records() if r.check in checks and not r.cs >= self._required]:
                self._known.insert(0, self._known.pop(n))
                return min(short, key=lambda record: record.rank)
        return None

    def _short_at(self, length: float) -> CheckRecord | None:
        return self._worst_short(self._with(length, "piles", "length"), _IN_SOIL)

    def _shortest(self) -> float:
        """From the first length that the axial checks allow, since a weak layer may make a longer pile worse."""
        starts = [each.axial.shortest_length for each in self._known if each.axial]
        if any(math.isnan(start) for start in starts):
            longest = next(float(each.axial.lengths[-1]) for each in self._known if each.axial)
            present = self._short_at(self._known[0].plan.piles.length)
            at_most = (
                None if present and present.verdict is Verdict.NOT_CHECKED else self._short_at(min(longest, _LONGEST))
            )
            if cause := (at_most if at_most and at_most.verdict is Verdict.FAIL else present):
                raise Obstacle(self._name, cause)
            starts = [self._known[0].plan.piles.length]
        length, step, failed = max(starts), _STEP, None
        while short := self._short_at(length):
            if length >= _LONGEST or short.verdict is Verdict.NOT_CHECKED:
                raise Obstacle(self._name, failed or short)
            length, step, failed = min(length + step, _LONGEST), min(2 * step, 4.0), short
        while length - _STEP >= 2 and not self._short_at(length - _STEP):
            length -= _STEP
        return length

    def _cage_search(self, number: int) -> Search:
        assert self._foundation.piles is not None
        own = self.project.parts_in("section")[self._foundation.piles.cage[number].section]
        own = own.edited(member=own.member.edited(kind=MemberKind.PILE), stirrups=_as_hoops(own))
        others = {cage_level(n + 1) for n in range(len(self._foundation.piles.cage)) if n != number}

        def records(each: FoundationResult) -> list[CheckRecord]:
            return [record for record in each.governing_records() if record.level not in others]

        def judge(section: Section) -> list[CheckRecord]:
            return records(next(self._each(with_section(self.project, section))))

        def confirm(section: Section) -> list[CheckRecord]:
            for n, each in enumerate(self._each(with_section(self.project, section))):
                if shortfalls(records(each), self._required):
                    self._known.insert(0, self._known.pop(n))
                    return records(each)
            return []

        catalogue = Catalogue(own, self.project.design, self.project.basis)
        return Search(catalogue, judge, self._progress, confirm if len(self._known) > 1 else None)

    def _one_cage(self) -> Iterator[Section]:
        """Sets the length, and gives the cages that suit it. A pile too short to resist its shear is lengthened."""
        assert self._foundation.piles is not None
        key, *lower = (cage.section for cage in self._foundation.piles.cage)
        self.project = self._with((PileCage(section=key),), "piles", "cage")
        assert self.project.viaduct is not None
        used = self.project.viaduct.sections_in_use
        idle = [s.id for s in self.project.section if s.id in lower and s.id not in used and not len(s.forces)]
        self.project = self.project.edited(section=[s for s in self.project.section if s.id not in idle])
        if is_shared(self.project, key):
            self.project, key = with_copy(self.project, key, self._name)
            self.project = self._with((PileCage(section=key),), "piles", "cage")
        length, obstacle = self._foundation.piles.length, None
        try:
            length = self._shortest()
        except Obstacle as of_length:  # the steel can still be designed
            self._obstacles.append(of_length)
        for _ in range(_TRIALS_FOR_SHEAR):
            self.project = self._with(length, "piles", "length")
            search = self._cage_search(0)
            layouts = search.proposals()
            if lightest := next(layouts, None):
                yield lightest
                yield from layouts
                return
            obstacle, length = obstacle or search.obstacle, min(math.ceil(_LONGER_FOR_SHEAR * length), _LONGEST)
            if getattr(search.obstacle, "check", None) is not Check.PILE_LATERAL or self._short_at(length):
                break
        raise Obstacle(self._name, obstacle or search.obstacle)

    def _curtailed(self) -> Project | None:
        """With a lighter cage under the depth at which a hinge may form."""
        plan, whole = next(self._each(self.project)).plan, self.project
        depth, key = float(math.ceil(max(hinge_reach(plan, seismic) for seismic in (False, True)))), plan.sections[0].id
        if not whole.design.curtail or plan.piles.length - depth < _SHORTEST_CAGE:
            return None
        self.project, lower = with_copy(whole, key, tr("cage {n}", n=2))
        self.project = self._with((PileCage(section=key, length=depth), PileCage(section=lower)), "piles", "cage")
        lightest = next(self._cage_search(1).proposals(), None)
        cut, self.project = with_section(self.project, lightest) if lightest else None, whole
        return cut

    def _design_cap(self) -> None:
        """Heavier bars also help in shear, and are taken if they are enough for it."""
        options, depth = self.project.design, max(each.plan.kind.cap_depth for each in self._known)
        sizes = [size for size in DIAMETERS if max(options.least_bar, 16) <= size <= options.greatest_bar]
        meshes = (
            CapBars(
                diameter=float(size),
                pitch=pitch,
                layers=layers,
                depth=round(_CAP_COVER + size / 1000 * (2 * layers - 1), 3),
            )
            for size, pitch, layers in product(sizes, _CAP_PITCHES, range(1, options.layers + 2))
            if pitch >= options.least_pitch
        )
        ladder = sorted((mesh for mesh in meshes if _area(mesh) >= _LEAST_CAP_STEEL * depth), key=_area)
        for field, checks in _OF_CAP.items() if ladder else ():
            if field == "top_bars" and not (self._foundation.top_bars or self._worst_short(self.project, checks)):
                continue
            strongest, shear = self._with(ladder[-1], field), (Check.CAP_SHEAR, Check.CAP_PUNCHING)
            if not self._worst_short(strongest, checks):
                wanted = checks if field == "top_bars" or self._worst_short(strongest, shear) else checks + shear
                passes = partial(self._mesh_passes, field, wanted)
                self.project = self._with(ladder[bisect_left(ladder, True, key=passes)], field)

    def _mesh_passes(self, field: str, checks: tuple[Check, ...], mesh: CapBars) -> bool:
        return not self._worst_short(self._with(mesh, field), checks)

    def layouts(self) -> Iterator[Project]:
        """The curtailed one, if there is one, comes before the lightest with a single cage."""
        if self._foundation.piles is None:
            self._design_cap()
            yield self.project
            return
        cages = self._one_cage()
        lightest = next(cages)
        self.project = with_section(self.project, lightest)
        self._design_cap()
        yield from filter(None, [self._curtailed(), self.project])
        yield from (with_section(self.project, other) for other in cages)


def _as_hoops(section: Section) -> object:
    """The seismic rules do not count a spiral."""
    return section.transverse_steel and section.transverse_steel.edited(kind="hoops")


def foundation_parts(result: ViaductResult, number: int) -> list[DesignedPart]:
    own, plans = result.viaduct.foundation[number], [result.foundations[n].plan for n in users_of(result, number)]
    name, plan, parts = own.name or own.id, plans[0], []
    for n, cage in enumerate(plan.cages if own.piles else (), start=1):
        each = weight_of(cage.section, plan.edition, cage.bottom - cage.top, int(n < len(plan.cages)))
        label = message("{name}, cage {n}", name=name, n=n)
        parts.append(DesignedPart(label, cage.section, cage.bottom - cage.top, each * len(plan.places) * len(plans)))
    in_plan = 2 * STEEL_DENSITY * sum(float(each.cap_size.prod()) for each in plans)
    labels = message("{name}, bottom bars", name=name), message("{name}, top bars", name=name)
    meshes = zip(labels, (own.bottom_bars, own.top_bars), strict=True)
    return parts + [DesignedPart(label, mesh, None, in_plan * _area(mesh)) for label, mesh in meshes if mesh]
