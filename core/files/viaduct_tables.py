"""Tables of reactions and of spectrum results into the viaduct, with what was chosen and guessed about them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from pierwright.core.files.case_names import guessed_category
from pierwright.core.files.guesses import import_record
from pierwright.core.files.load_tables import TableImport, source_name
from pierwright.core.files.reactions import read_reactions
from pierwright.core.files.spectrum_results import read_spectrum_results, with_spectrum_results
from pierwright.core.files.table_guesses import TableChoices, TableGuess
from pierwright.core.language import tr
from pierwright.core.model.imports import digest_of
from pierwright.core.model.loading import Category, ImportedCase
from pierwright.core.model.pier import Bearing
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure.editing import loaded_by, with_reactions


def with_reactions_from(
    viaduct: Viaduct,
    position: int,
    bearings: Sequence[Bearing],
    supports: Sequence[int],
    source: Path | str,
    choices: TableChoices,
) -> TableImport[Viaduct]:
    """Into the set at `position`, or a new one, which then loads those `supports`. A str is clipboard text."""
    # A kind that an earlier import only assumed is not the project's own.
    is_open = any(record.part and record.assumed for record in viaduct.imported)
    known = [c.name for c in viaduct.case if not (is_open and c.category is Category.TRAFFIC_PART)]
    imported = read_reactions(source, bearings, choices, known)

    def read(others: TableChoices) -> dict[str, object]:
        other = read_reactions(source, bearings, others, known)
        cases: list[ImportedCase] = [case for case in other.cases if case not in imported.cases]
        return {"reaction": other.reactions, "case": cases}

    name = source.stem if isinstance(source, Path) else tr("Reactions")
    viaduct = with_reactions(viaduct, position, name, imported.reactions, imported.cases)
    if all(case.name in known or guessed_category(case.name) for case in imported.cases):
        choices = replace(choices, unknown_cases=None)  # it changed nothing, so the report must not print it
    kinds = {case.name: case for case in imported.cases if case.name not in known}
    viaduct = viaduct.edited(case=[kinds.get(case.name, case) for case in viaduct.case])
    key = viaduct.reaction_set[position].id
    record = import_record(source_name(source), choices, imported.guesses, read, stated=choices.stated)
    digest = digest_of(*imported.reactions)
    record = record.edited(part=key, other_reading=[each.edited(digest=digest) for each in record.other_reading])
    viaduct = viaduct.edited(imported=(*(each for each in viaduct.imported if each.part != key), record))
    advice = tr("Imported reactions are added to the generated actions. Switch off those that they replace.")
    notes = [tr("Rows imported: {count}", count=len(imported.reactions)), *imported.notes, advice]
    return TableImport(loaded_by(viaduct, key, supports), notes, imported.guesses)


def with_spectrum_results_from(viaduct: Viaduct, source: Path | str, choices: TableChoices) -> TableImport[Viaduct]:
    guesses: list[TableGuess] = []
    rows, notes = read_spectrum_results(source, choices, guesses)
    record = import_record(source_name(source), choices, guesses, lambda _: {}, stated=choices.stated)
    kept = [each for each in viaduct.imported if each.part or each.file != record.file or isinstance(source, str)]
    viaduct = with_spectrum_results(viaduct, rows).edited(imported=(*kept, record))
    return TableImport(viaduct, [tr("Rows imported: {count}", count=len(rows)), *notes], guesses)
