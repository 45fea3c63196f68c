"""A jacketed section and the same one without its jacket, checked under the same forces."""

from copy import copy
from dataclasses import dataclass, replace
from functools import lru_cache

from pierwright.core.checks.existing import assessed_section
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.model.project import Project, Section
from pierwright.core.model.settings import Basis
from pierwright.core.section.built import build


@dataclass(frozen=True)
class BeforeAndAfter:
    """The results of one section without its jacket and with it."""

    before: SectionResult
    after: SectionResult


@lru_cache(maxsize=4)
def of_section(result: SectionResult) -> BeforeAndAfter | None:
    """The two states of a section under its own forces; None without a jacket."""
    if result.section.jacket is None:
        return None
    of_old_work = Basis.of(result.code).model_copy(update={"existing": True})
    return BeforeAndAfter(check_section(result.section.without_jacket, of_old_work), result)


def of_unloaded(project: Project, section: Section) -> BeforeAndAfter | None:
    """The two states of a section that is checked only with its piers: no checks, and the strengths it has there."""
    if section.jacket is None:
        return None
    if project.viaduct and project.viaduct.existing:
        section = assessed_section(section, project.viaduct.existing)
    both = (section.without_jacket, section)
    return BeforeAndAfter(*(SectionResult(each, project.code, build(each, project.code.edition)) for each in both))


@lru_cache(maxsize=8)
def of_pier(result: PierResult) -> dict[int, BeforeAndAfter]:
    """The two states of each jacketed level of a pier, by its position."""
    jacketed = [n for n, level in enumerate(result.body.levels) if level.piece and level.piece.jacket]
    if not jacketed:
        return {}
    # An existing pier is checked on the `section` of each piece; the rest stays, and with it the forces.
    body, pier = copy(result.body), copy(result.pier)
    stripped = {piece: replace(piece, section=piece.section.without_jacket) for piece in body.pieces}
    body.pieces = list(stripped.values())
    body.levels = [replace(level, piece=level.piece and stripped[level.piece]) for level in body.levels]
    vars(pier)["body"] = body
    before = PierResult(pier, peaks=result.peaks)
    return {n: BeforeAndAfter(before.levels[n], result.levels[n]) for n in jacketed}
