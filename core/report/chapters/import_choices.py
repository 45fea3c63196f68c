"""How each imported file was read: what the user chose, and what is only assumed."""

from collections.abc import Iterable, Iterator

from pierwright.core.language import N_, tr
from pierwright.core.model.imports import ImportRecord
from pierwright.core.report.document import Block, TableBlock
from pierwright.core.report.table import Column, Table


def import_choices(records: Iterable[ImportRecord]) -> Iterator[Block]:
    for record in records:
        if lines := [*record.choice, *record.assumed]:
            column = Column("choice", N_("Choices"), [str(line) for line in lines])
            yield TableBlock(Table("import-choices", tr("How {file} was read", file=record.file), [column]))
