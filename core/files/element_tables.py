"""Tables into the deck elements that take one."""

from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.axles import with_axles
from pierwright.core.files.fatigue_tables import with_stresses
from pierwright.core.files.girder_rows import read_girder_rows
from pierwright.core.files.guesses import import_record
from pierwright.core.files.load_tables import TableImport, source_name
from pierwright.core.files.table_guesses import NO_CHOICES, TableChoices, TableGuess
from pierwright.core.language import N_, tr
from pierwright.core.model.elements.base import Element
from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.elements.passage import TrainPassage
from pierwright.core.model.elements.steel import SteelGirder

IMPORT_TITLES: dict[type[Element], str] = {
    SteelGirder: N_("Import forces or stresses…"),
    FatigueDetails: N_("Import stresses…"),
    TrainPassage: N_("Import axles…"),
}


def with_table(element: Element, source: Path | str, choices: TableChoices = NO_CHOICES) -> TableImport[Element]:
    """A str is clipboard text. Ours: the other readings are not tried, so no check passes while a guess is open."""
    guesses: list[TableGuess] = []
    before, (element, notes) = element, _filled(element, source, choices, guesses)
    record = import_record(source_name(source), choices, guesses, lambda _: {}, stated=choices.stated)
    # A girder keeps its earlier rows, and so their guesses, unless these are the same rows again.
    replaces = element == before or (isinstance(source, Path) and not isinstance(element, SteelGirder))
    kept = [each for each in element.imported if not (replaces and each.file == record.file)]
    return TableImport(element.edited(imported=[*kept, record] if record.choice or guesses else kept), notes, guesses)


def _filled(
    element: Element, source: Path | str, choices: TableChoices, guesses: list[TableGuess]
) -> tuple[Element, list[str]]:
    if isinstance(element, FatigueDetails):
        return with_stresses(element, source, choices.decimal_mark)
    if isinstance(element, TrainPassage):
        return with_axles(element, source, choices, guesses)
    if not isinstance(element, SteelGirder):
        raise InputError(tr("{name} takes no table", name=element.name or element.id))
    field, rows, notes = read_girder_rows(source, choices, guesses)
    earlier = getattr(element, field)
    added = element if rows == earlier else element.edited(**{field: (*earlier, *rows)})
    return added, [tr("Rows imported: {count}", count=len(rows)), *notes]
