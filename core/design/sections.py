"""The steel of a section under its own forces."""

from itertools import islice

import numpy as np

from pierwright.core.checks.records import CheckRecord
from pierwright.core.checks.run import check_section
from pierwright.core.design.catalogue import Catalogue
from pierwright.core.design.proposal import Design, DesignedPart, Obstacle, Proposal, weight_of, with_section
from pierwright.core.design.search import Search, shortfalls
from pierwright.core.errors import InputError
from pierwright.core.language import message, tr
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.project import Project, Section
from pierwright.core.progress import Progress, no_progress

CANDIDATES = 3
_FEW_ROWS = 100


def extreme_rows(table: ForceTable) -> set[int]:
    """In each limit state, those in which a force is least or greatest."""
    found: set[int] = set()
    for state in set(table.limit_states):
        rows = table.rows_in(state)
        found |= set(
            rows[np.concatenate([table.values[rows].argmin(axis=0), table.values[rows].argmax(axis=0)])].tolist()
        )
    return found


def design_section(project: Project, section: Section, progress: Progress = no_progress) -> Design:
    """A long table is searched on some of its rows, which the failures of the whole table add to."""
    name, forces, code = section.name or section.id, section.forces, project.basis
    if not forces.values.any():
        raise InputError(tr("{name} has no rows of forces", name=name))
    catalogue, is_long = Catalogue(section, project.design, code), len(forces) > _FEW_ROWS
    rows, checked = extreme_rows(forces), dict[Section, list[CheckRecord]]()

    def in_full(trial: Section) -> list[CheckRecord]:
        if trial not in checked:
            checked[trial] = check_section(trial, code, lambda _: progress(0.5)).governing_records()
            rows.update(r.row for r in shortfalls(checked[trial], project.design.required_cs) if r.row is not None)
        return checked[trial]

    def in_part(trial: Section) -> list[CheckRecord]:
        return check_section(trial.model_copy(update={"forces": forces.take(sorted(rows))}), code).governing_records()

    def proposal(own: Section) -> Proposal:
        part = DesignedPart(message("{name}", name=name), own, None, weight_of(own, code.edition))
        return Proposal(with_section(project, own), [part], in_full(own))

    search = Search(catalogue, in_part, progress, in_full) if is_long else Search(catalogue, in_full, progress)
    found = [proposal(each) for each in islice(search.proposals(), CANDIDATES)]
    return Design(proposal(section), found, [] if found else [Obstacle(name, search.obstacle)], "kg/m")
