"""The steel of the shaft of a pier type, from the base up, for all the piers of that type."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.history.columns import PierHistory
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import CheckRecord
from pierwright.core.checks.run import check_section
from pierwright.core.design.catalogue import Catalogue
from pierwright.core.design.proposal import DesignedPart, Obstacle, is_shared, weight_of, with_copy, with_section
from pierwright.core.design.search import Search, shortfalls
from pierwright.core.design.sections import extreme_rows
from pierwright.core.errors import InputError
from pierwright.core.language import message, tr
from pierwright.core.model.paths import with_part
from pierwright.core.model.project import Project, Section
from pierwright.core.model.settings import MemberKind
from pierwright.core.progress import Progress

_SHORTEST_TO_CURTAIL, _TALL = 8.0, 20.0  # m of shaft


def piers_of(result: ViaductResult, kind: int) -> list[int]:
    """The positions of the piers of a type."""
    own = result.viaduct.pier_type[kind]
    positions = [n for n, support in enumerate(result.viaduct.support) if support.pier_type == own.id]
    if not positions:
        raise InputError(tr("No pier is of the type {name}.", name=own.name or own.id))
    for n in (n for n in positions if n not in result.piers):
        raise InputError(f"{result.viaduct.support[n].name}: {result.faults[n]}")
    return positions


def with_own_sections(project: Project, kind: int) -> Project:
    """Each segment gets a section that nothing else uses."""
    assert project.viaduct is not None
    own = project.viaduct.pier_type[kind]
    for n, segment in enumerate(own.segment):
        if is_shared(project, segment.section):
            project, key = with_copy(
                project, segment.section, f"{own.name or own.id}" + f", {n + 1}" * (len(own.segment) > 1)
            )
            project = with_part(project, ("viaduct", "pier_type", kind, "segment", n, "section"), key)
    return project


def curtailed(project: Project, result: ViaductResult, kind: int) -> Project | None:
    """With a plain shaft cut at half the height of the shortest pier, or at its thirds if that is tall."""
    assert project.viaduct is not None
    own, shaft = project.viaduct.pier_type[kind], min(result.piers[n].body.shaft_height for n in piers_of(result, kind))
    if len(own.segment) > 1 or own.column or shaft < _SHORTEST_TO_CURTAIL or not project.design.curtail:
        return None
    count, upper = 3 if shaft >= _TALL else 2, []
    for n in range(1, count):
        project, key = with_copy(project, own.segment[0].section, tr("segment {n}", n=n))
        upper.append(own.segment[0].edited(section=key, length=math.floor(2 * shaft / count) / 2))
    cut: Project = with_part(
        project, ("viaduct", "pier_type", kind, "segment"), (*upper, own.segment[0].edited(length=None))
    )
    return cut


class _Segment:
    """Judges the steel of one segment, which those above it share meanwhile.

    At first only the section is checked, under its extreme rows. A pier that then fails is checked whole from there on.
    """

    def __init__(
        self, result: ViaductResult, kind: int, number: int, sections: list[Section], progress: Progress
    ) -> None:
        self._result, self._number, self._sections, self._progress = result, number, sections, progress
        distinct = {id(result.piers[n]): n for n in reversed(piers_of(result, kind))}
        self._waiting = sorted(distinct.values(), key=lambda n: min(r.rank for r in result.pier_records(n)))
        self._active: list[int] = []
        first = result.piers[self._waiting[0]]
        self._levels = {level.name for level in first.body.levels if level.piece is first.body.pieces[number]}
        at_levels = [own.section for n, own in first.levels.items() if first.body.levels[n].name in self._levels]
        self._plain = [
            own.model_copy(
                update={
                    "forces": own.forces.take(sorted(extreme_rows(own.forces))),
                    "member": own.member.model_copy(update={"at_peak_moment": True}),  # the whole pier adds the shift
                }
            )
            for own in at_levels[-1:] * (not first.by_time_history)
        ]

    def _of_pier(self, position: int, section: Section) -> list[CheckRecord]:
        result, known, sections = self._result, self._result.piers[position], list(self._sections)
        sections[: self._number + 1] = [
            section if n == self._number or own.region == section.region else own
            for n, own in enumerate(sections[: self._number + 1])
        ]
        pier = PierResult(replace(known.pier, sections=tuple(sections)), self._progress, known.peaks)
        records = pier.records()
        if result.study and pier.by_time_history:
            records += [
                each.record() for each in PierHistory(pier, result.study.history, position, self._progress).checks
            ]
        return [record for record in records if record.level in self._levels]

    def judge(self, section: Section) -> list[CheckRecord]:
        required, steel = (
            self._result.project.design.required_cs,
            {n: getattr(section, n) for n in ("bars", "stirrups", "shear")},
        )
        code = self._result.project.viaduct_basis
        records = [
            r for own in self._plain for r in check_section(own.model_copy(update=steel), code).governing_records()
        ]
        for position in self._active:
            if shortfalls(records, required):
                break
            records += self._of_pier(position, section)
        return records

    def confirm(self, section: Section) -> list[CheckRecord]:
        for position in self._waiting:
            if shortfalls(records := self._of_pier(position, section), self._result.project.design.required_cs):
                self._waiting.remove(position)
                self._active.insert(0, position)
                return records
        return []


def shaft_layouts(
    project: Project, result: ViaductResult, kind: int, progress: Progress, base_is_designed: bool = False
) -> Iterator[Project]:
    """The lightest first; a shaft of one segment has more. `result` is of a project with the same segments."""
    assert project.viaduct is not None
    own = project.viaduct.pier_type[kind]
    sections = [project.parts_in("section")[segment.section].without_forces for segment in own.segment]
    for number in reversed(range(len(sections) - base_is_designed)):
        member = sections[number].member.edited(kind=MemberKind.PIER)
        has_hinge = result.piers[piers_of(result, kind)[0]].capacity is not None and number == len(sections) - 1
        catalogue = Catalogue(sections[number].edited(member=member), project.design, project.basis, has_hinge)
        segment = _Segment(result, kind, number, sections, lambda _: progress(0.5))
        search = Search(catalogue, segment.judge, progress, segment.confirm)
        layouts = search.proposals()
        if (lightest := next(layouts, None)) is None:
            raise Obstacle(own.name or own.id, search.obstacle)
        sections[number], project = lightest, with_section(project, lightest)
    yield project
    yield from (with_section(project, other) for other in (layouts if len(sections) == 1 else ()))


def shaft_parts(result: ViaductResult, kind: int) -> list[DesignedPart]:
    own, bodies = result.viaduct.pier_type[kind], [result.piers[n].body for n in piers_of(result, kind)]
    name, parts = own.name or own.id, []
    for n, piece in enumerate(bodies[0].pieces):
        lengths = [body.pieces[n].top - body.pieces[n].bottom for body in bodies]
        weight = sum(weight_of(piece.section, result.layout.edition, length, int(n > 0)) for length in lengths)
        label = (
            message("{name}, segment {n}", name=name, n=n + 1) if len(own.segment) > 1 else message("{name}", name=name)
        )
        parts.append(DesignedPart(label, piece.section, max(lengths), bodies[0].count * weight))
    return parts
