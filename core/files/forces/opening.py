"""Open a file once, then convert it as often as the choices change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.forces.candidate import Candidate
from pierwright.core.files.forces.conversion import converted, resolved
from pierwright.core.files.forces.guessing import ForceGuess, force_guesses, limit_state_guess, tables_guess
from pierwright.core.files.forces.layouts import REACTIONS, TableLayout, is_force_header
from pierwright.core.files.forces.limit_states import limit_state_of, suggested_rules
from pierwright.core.files.forces.mapping import Mapping, map_columns
from pierwright.core.files.forces.rows import ForceRows
from pierwright.core.files.forces.unread import may_hold_forces
from pierwright.core.files.guesses import guess_notes
from pierwright.core.files.tables import ChoiceNeeded, SourceTable, file_tables, text_tables
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.force_import import ForceImport, LimitStateRule
from pierwright.core.model.forces import ForceTable
from pierwright.core.progress import Progress, no_progress, part_of

# CSI tables that share a layout with the one that a pier is in.
_SECOND_CHOICE = ("beam", "brace", "link", "spandrel", "design", "bridge", "cut", "tendon", "cable", "hinge")


@dataclass(frozen=True)
class ImportedForces:
    """`notes` tell all that was converted or left out, and `guesses` what nobody has settled.

    `choices` repeat the import; they name every column once no guess is open, as `as_read` always does. `reread` gives
    the forces under other choices.
    """

    table: ForceTable
    notes: tuple[str, ...]
    choices: ForceImport
    as_read: ForceImport
    guesses: tuple[ForceGuess, ...]
    reread: Callable[[ForceImport], ForceTable]

    @property
    def remarks(self) -> list[str]:
        """For the command line: the notes, then each guess with the flags that settle it."""
        return [*self.notes, *guess_notes(self.guesses)]


@dataclass(frozen=True)
class TableSummary:
    name: str
    layout: TableLayout
    rows: int
    is_default: bool


@dataclass(frozen=True)
class Summary:
    """`rows` are the data rows of the default tables. `problem` is why they cannot be imported as they are."""

    rows: int
    tables: tuple[TableSummary, ...]
    problem: str
    notes: tuple[str, ...]


class OpenedTables:
    """`candidates` are all the tables, the likeliest first; `defaults` are those read unless others are chosen."""

    def __init__(self, tables: Sequence[SourceTable], name: str, path: str = "", encoding: str | None = None) -> None:
        if not tables:
            raise InputError(tr("{name} holds no table of forces", name=name))
        self.name, self.path, self.encoding = name, path, encoding
        self.candidates = tuple(sorted(map(Candidate, tables), key=_rank))
        if _is_a_model_alone(self.candidates):
            problem = N_("{name} holds no results; run the analysis, and export the forces of the frames")
            raise InputError(tr(problem, name=name))
        best = _rank(self.candidates[0])
        alike = tuple(candidate for candidate in self.candidates if _rank(candidate) == best)
        self.defaults = alike if alike[0].has_force_headings else alike[:1]

    @property
    def force_tables(self) -> tuple[Candidate, ...]:
        """The candidates that are surely forces or, among the tables of a program, that are read by default."""
        return tuple(
            candidate
            for candidate in self.candidates
            if candidate.is_recognised
            or (candidate.has_force_headings and (candidate in self.defaults or not candidate.table.title))
        )

    def chosen(self, names: Sequence[str]) -> tuple[Candidate, ...]:
        return tuple(dict.fromkeys(map(self._named, names))) or self.defaults

    def _named(self, name: str) -> Candidate:
        wanted = name.strip().casefold()
        found = [candidate for candidate in self.candidates if candidate.table.is_named(name)]
        found = found or [candidate for candidate in self.candidates if candidate.table.sheet.name.casefold() == wanted]
        if len(found) != 1:
            known = listed([candidate.name for candidate in self.candidates])
            problem = N_("{file} has no table {name}; it has: {known}")
            raise ChoiceNeeded(tr(problem, file=self.name, name=shortened(name, 60), known=known), "tables")
        return found[0]

    def suggested_choices(self, *names: str) -> ForceImport:
        """A start for the user to review, with rules for the limit states that the names mention."""
        choices = ForceImport.parse({"path": self.path, "encoding": self.encoding})
        chosen = self.chosen(names)
        mappings = [map_columns(candidate.table, candidate.layout, choices) for candidate in chosen]
        unstated = [c for c, mapping in zip(chosen, mappings, strict=True) if "limit_state" not in mapping.labels]
        rules = suggested_rules([case for candidate in unstated for case in candidate.cases])
        rules += tuple(
            LimitStateRule(pattern=c.name, limit_state=state) for c in unstated if (state := limit_state_of(c.name))
        )
        return choices.edited(tables=names, limit_state_rules=rules)

    def _mappings(self, choices: ForceImport) -> list[Mapping]:
        return [map_columns(candidate.table, candidate.layout, choices) for candidate in self.chosen(choices.tables)]

    def as_read(self, choices: ForceImport) -> ForceImport:
        """`choices` with the tables, columns and signs that they lead to, as far as they lead to any."""
        try:
            return resolved(self._mappings(choices), choices)
        except InputError:
            return choices

    def convert(
        self,
        choices: ForceImport | None = None,
        progress: Progress = no_progress,
        *,
        usual_mark: str | None = None,
        area: float | None = None,
    ) -> ImportedForces:
        """`usual_mark` is the decimal mark of the user's locale, for pasted numbers that do not show their own.

        `area` is that of the section, in m², by which forces without a unit may look too small.
        """
        choices = (choices or ForceImport()).edited(path=self.path, encoding=self.encoding)
        chosen = self.chosen(choices.tables)
        notes, others = [], [other for other in self.candidates if other not in chosen]
        if others or len(chosen) > 1:
            notes.append(tr("Tables read: {names}.", names=listed([candidate.name for candidate in chosen], 100)))
        if unread := [f"{other.name} ({other.row_count})" for other in others]:
            notes.append(tr("Tables not read, with their number of rows: {names}.", names=listed(unread)))
        tables = [ForceRows(mapping) for mapping in self._mappings(choices)]
        forces, hint = converted(tables, choices, notes, usual_mark, progress)
        rivals = [] if choices.tables else [other for other in others if _may_be_meant(other, chosen[0])]
        guesses = (
            *([tables_guess(chosen, rivals)] if rivals else []),
            *force_guesses([rows for rows in tables if rows.table.rows], choices, forces, area),
            *([limit_state_guess(hint)] if hint else []),
        )

        def reread(other: ForceImport) -> ForceTable:
            return converted([ForceRows(each) for each in self._mappings(other)], other, [], usual_mark, no_progress)[0]

        as_read = resolved([rows.mapping for rows in tables], choices)
        # What a later export may say anew is not pinned: which tables it has, and the sign of N.
        N = as_read.N.edited(factor=choices.N.factor)
        kept = choices if guesses else as_read.edited(tables=choices.tables and as_read.tables, N=N)
        return ImportedForces(forces, tuple(dict.fromkeys(notes)), kept, as_read, guesses, reread)

    def summary(self, choices: ForceImport | None = None) -> Summary:
        if not self.force_tables:
            raise InputError(tr("{name} holds no table of forces", name=self.name))
        chosen = self.chosen(choices.tables if choices else ())
        tables = tuple(TableSummary(c.name, c.layout, c.row_count, c in chosen) for c in self.force_tables)
        rows = sum(candidate.row_count for candidate in chosen)
        try:
            return Summary(rows, tables, "", tuple(self.convert(choices).remarks))
        except InputError as error:
            return Summary(rows, tables, str(error), ())


def _is_a_model_alone(candidates: Sequence[Candidate]) -> bool:
    """Whether these are the tables of a CSI program, and none is by load case or is known to hold forces."""
    is_csi = any(each.table.title.lower() == "program control" for each in candidates)
    by_case = any(column.key in ("outputcase", "loadcasecombo") for each in candidates for column in each.table.columns)
    return is_csi and not by_case and all(each.table.title and not each.is_recognised for each in candidates)


def _may_be_meant(other: Candidate, read: Candidate) -> bool:
    """The titles of a program say what its other tables are, and reactions repeat the forces at the base."""
    is_told = other.table.title and (read.table.title or not other.has_force_headings)
    return may_hold_forces(other.table, read.table) and not is_told and other.layout not in REACTIONS


def _rank(candidate: Candidate) -> tuple[object, ...]:
    return (
        not candidate.has_force_headings,
        not candidate.row_count,
        candidate.table.sheet.hidden,
        not candidate.is_recognised,
        list(TableLayout).index(candidate.layout),
        candidate.layout is not TableLayout.GENERIC
        and any(word in candidate.table.title.lower() for word in _SECOND_CHOICE),
    )


def open_tables(path: Path, encoding: str | None = None, progress: Progress = no_progress) -> OpenedTables:
    tables = file_tables(path, is_force_header, encoding, progress)
    return OpenedTables(tables, shortened(path.name, 100), str(path.absolute()), encoding)


def open_text(text: str, progress: Progress = no_progress) -> OpenedTables:
    """As `open_tables`, for text from the clipboard."""
    return OpenedTables(text_tables(text, is_force_header, progress), tr("clipboard"))


def read_forces(
    path: Path, choices: ForceImport | None = None, progress: Progress = no_progress, area: float | None = None
) -> ImportedForces:
    opened = open_tables(path, choices.encoding if choices else None, part_of(progress, 0, 0.5))
    return opened.convert(choices, part_of(progress, 0.5, 1), area=area)


def summary(path: Path, choices: ForceImport | None = None) -> Summary:
    return open_tables(path, choices.encoding if choices else None).summary(choices)
