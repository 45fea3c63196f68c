"""Designs a section, a pier type, a foundation or the whole viaduct, and checks every proposal in full."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from pierwright.core.checks.piers.viaduct import ViaductResult, check_viaduct
from pierwright.core.checks.project import viaduct_inputs
from pierwright.core.checks.records import Verdict
from pierwright.core.design.foundations import FoundationDesigner, foundation_parts, users_of
from pierwright.core.design.piers import curtailed, piers_of, shaft_layouts, shaft_parts, with_own_sections
from pierwright.core.design.proposal import CURTAILED, Design, DesignedPart, Obstacle, Proposal
from pierwright.core.design.sections import CANDIDATES, design_section
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress, no_progress, part_of

WHOLE_VIADUCT: Path = ("viaduct",)


def targets(project: Project) -> list[tuple[Path, str]]:
    """What can be designed, each with its name."""
    found: list[tuple[Path, str]] = [
        (("section", n), f"{tr('Section')}: {section.name or section.id}")
        for n, section in enumerate(project.section)
        if project.stands_alone(section)
    ]
    if (viaduct := project.viaduct) is None:
        return found
    for field in ("pier_type", "foundation"):
        used = {getattr(support, field) for support in viaduct.support if support.pier_type}
        own = enumerate(getattr(viaduct, field))
        found += [(("viaduct", field, n), f"{tr(p.caption)}: {p.name or p.id}") for n, p in own if p.id in used]
    return [*found, (WHOLE_VIADUCT, tr("The whole viaduct"))]


class _Viaduct:
    def __init__(self, known: ViaductResult | None, progress: Progress) -> None:
        self._last, self.progress = known, progress
        self.obstacles: list[Obstacle] = []

    def checked(self, project: Project) -> ViaductResult:
        assert project.viaduct is not None
        if not (self._last and viaduct_inputs(self._last.project) == viaduct_inputs(project)):
            self._last = check_viaduct(project, project.viaduct, lambda _: self.progress(0.5), self._last)
        if self._last.analysis_fault:
            raise InputError(self._last.analysis_fault)
        return replace(self._last, project=project)

    def proposal(self, project: Project, parts: list[Path], whole: bool = False) -> Proposal:
        result, supports = self.checked(project), project.viaduct.support if project.viaduct else ()
        pieces: list[DesignedPart] = []
        records, lengths, cut = [], [], False
        for _, field, number in parts:
            is_pier, n = field == "pier_type", int(number)
            own = shaft_parts(result, n) if is_pier else foundation_parts(result, n)
            pieces, cut = pieces + own, cut or sum(part.length is not None for part in own) > 1
            for at in piers_of(result, n) if is_pier else users_of(result, n):
                found = result.pier_records(at) if is_pier else result.foundation_records(at)
                records += [replace(record, element=supports[at].name) for record in found]
            lengths += [piles.length] if not is_pier and (piles := result.viaduct.foundation[n].piles) else []
        records = result.governing_records() if whole else records
        return Proposal(project, pieces, records, max(lengths, default=None), [CURTAILED] * cut)

    def _of_pier_type(self, project: Project, kind: int) -> Iterator[Project]:
        """As `FoundationDesigner.layouts`."""
        project = with_own_sections(project, kind)
        plain = shaft_layouts(project, self.checked(project), kind, self.progress)
        lightest = next(plain)
        if cut := curtailed(lightest, self.checked(lightest), kind):
            with suppress(Obstacle):
                yield next(shaft_layouts(cut, self.checked(cut), kind, self.progress, base_is_designed=True))
        yield lightest
        yield from plain

    def candidates(self, project: Project, part: Path, count: int) -> list[Proposal]:
        """Those that pass come first, and among them the lightest."""
        if part[1] == "pier_type":
            layouts = self._of_pier_type(project, int(part[2]))
        else:
            layouts = FoundationDesigner(
                project, self.checked(project), int(part[2]), self.progress, self.obstacles
            ).layouts()
        found = [self.proposal(each, [part]) for each in islice(layouts, count)]
        return sorted(found, key=lambda each: (sum(r.verdict is not Verdict.PASS for r in each.records), each.weight))


def _rising(progress: Progress) -> Callable[[float], None]:
    """A search cannot tell how long it will take, so the bar creeps on with every report."""
    reports = 0

    def report(_: float) -> None:
        nonlocal reports
        reports += 1
        progress(reports / (reports + 300))

    return report


def design(
    project: Project, target: Path, progress: Progress = no_progress, known: ViaductResult | None = None
) -> Design:
    """`target` is one of `targets`. Whatever in `known` has the same inputs is used again."""
    if target[0] == "section":
        return design_section(project, project.section[int(target[1])], _rising(progress))
    assert project.viaduct is not None
    if project.viaduct.existing or any(kind.jacket for kind in project.viaduct.pier_type):
        raise InputError(tr("An existing bridge keeps its bars and its piles: strengthen it in a variant."))
    viaduct, whole = _Viaduct(known, _rising(progress)), target == WHOLE_VIADUCT
    parts: list[Path] = [path for path, _ in targets(project) if len(path) == 3] if whole else [target]
    present, found = viaduct.proposal(project, parts, whole), []
    for done, part in enumerate(parts):
        viaduct.progress = _rising(part_of(progress, done / len(parts), (done + 1) / len(parts)))
        try:
            found = viaduct.candidates(project, part, 1 + project.design.curtail if whole else CANDIDATES)
            project = found[0].project
        except Obstacle as obstacle:
            viaduct.obstacles.append(obstacle)
    return Design(present, [viaduct.proposal(project, parts, True)] if whole and found else found, viaduct.obstacles)
