"""The link slabs, checked as sections that are drawn with the thickness along L (+L is up) and the width along T."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from pierwright.core.actions.deck_cut import run_under
from pierwright.core.actions.link_slab import SlabLoads, cracked_rigidity
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, not_checked
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.citation import Citation
from pierwright.core.components import ML, N
from pierwright.core.language import Message, message
from pierwright.core.model.forces import SERVICE_STATES, ForceTable, LimitState
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress, no_progress
from pierwright.core.section.built import build
from pierwright.core.structure.device_editing import linked_supports
from pierwright.core.structure.layout import Layout

_SAME_SIZE = 0.05
_checked = lru_cache(maxsize=32)(check_section)


def with_rest(seismic: ForceTable, static: ForceTable) -> ForceTable:
    """Each seismic row twice: with the most and the least quasi-permanent N, and the other such forces if adverse."""
    rest = static.values[static.rows_in(LimitState.QUASI_PERMANENT)]
    added = np.copysign(np.abs(rest).max(axis=0), seismic.values)
    added[:, ML] = np.where(seismic.column("ML") > 0, rest[:, ML].max(), rest[:, ML].min())
    pulls = {"N+": rest[:, N].max(), "N-": rest[:, N].min()}
    values = np.repeat(seismic.values + added, 2, axis=0)
    values[:, N] = np.add.outer(seismic.column("N"), list(pulls.values())).ravel()
    names = [f"{name} {pull}" for name in seismic.names for pull in pulls]
    sources = [source for source in seismic.sources for _ in pulls]
    return ForceTable(names, [LimitState.SEISMIC] * len(names), values, sources, np.repeat(seismic.envelope, 2))


def _check_link(
    project: Project, layout: Layout, pier: PierResult | None, position: int, seismic: ForceTable | None
) -> SectionResult | Message:
    slab, run = layout.viaduct.support[position].link, run_under(layout, position, position)
    assert slab
    if slab.section is None:
        return message("The link slab has no section.")
    if not (pier and run):
        return message("The forces in service need a pier with a result under this deck.")
    section = next(section for section in project.section if section.id == slab.section)
    built = build(section, project.code.edition)
    if built.problems:
        return built.problems[0].text
    if not np.allclose(built.geometry.size, [slab.thickness, slab.width], _SAME_SIZE):
        return message(
            "The section of the link slab must measure {thickness} m along L and {width} m along T.",
            thickness=slab.thickness,
            width=slab.width,
        )
    # Under imposed deformations NTC 4.1.1.1 takes the cracked stiffness at ULS, and one part way to it in service.
    cracked = cracked_rigidity(built)
    whole = 1000 * built.weakest_concrete().Ecm * slab.width * slab.thickness**3 / 12
    loads, in_service = (SlabLoads(pier.pier, run, position, slab, k) for k in (cracked, 2 / (1 / cracked + 1 / whole)))
    if fault := loads.fault:
        return fault
    forces, doubts = in_service.table(*SERVICE_STATES).spliced(0, 0, loads.table(LimitState.ULS)), run.doubts
    if seismic is not None and len(seismic):
        forces = forces.spliced(len(forces), len(forces), with_rest(seismic, forces))
    elif layout.viaduct.earthquake:
        doubts.append(message("The seismic forces in a link slab need the frame analysis."))
    # The rows are those of the slab's ends, where its moment is greatest.
    member = section.member.model_copy(update={"at_peak_moment": True})
    loaded = section.without_forces.model_copy(update={"forces": forces, "member": member})
    # On an existing viaduct a link slab is often new work, so its own materials say which it is.
    basis = project.viaduct_basis
    result = _checked(loaded, basis.model_copy(update={"existing": None}) if basis.existing else basis)
    doubted = replace(result, series=result.series + [not_checked(Check.INPUT, Citation(""), text) for text in doubts])
    doubted.planes, doubted.stresses = result.planes, result.stresses
    return doubted


def check_links(
    project: Project,
    layout: Layout,
    piers: Mapping[int, PierResult],
    seismic: Mapping[int, ForceTable],
    progress: Progress = no_progress,
) -> dict[int, SectionResult | Message]:
    """By support: the checks, or why there are none. `seismic` has the forces of the earthquake alone.

    The static rows come first, and then two for each seismic one.
    """
    positions, found = linked_supports(layout.viaduct), {}
    for done, position in enumerate(positions):
        progress(done / len(positions))
        found[position] = _check_link(project, layout, piers.get(position), position, seismic.get(position))
    return found
