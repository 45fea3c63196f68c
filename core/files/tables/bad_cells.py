"""One complaint for all the cells of a table that cannot be read, so that they are mended in one go."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from pierwright.core.errors import InputError
from pierwright.core.files.tables.table import SourceColumn, SourceTable
from pierwright.core.language import tr

MOST_NAMED = 100


class BadCells(InputError):
    """Starts empty and gathers cells. `count` may exceed the number that are named."""

    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self._named: list[tuple[SourceTable, int, SourceColumn, str]] = []

    def add(self, table: SourceTable, row: int, column: SourceColumn, cause: str) -> None:
        self.count += 1
        if len(self._named) < MOST_NAMED:
            self._named.append((table, row, column, cause))

    @contextmanager
    def at(self, table: SourceTable, row: int, column: SourceColumn) -> Iterator[None]:
        """Takes an error in the block for the fault of that cell."""
        try:
            yield
        except InputError as error:
            self.add(table, row, column, str(error))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Takes over the bad cells that the block complains of."""
        try:
            yield
        except BadCells as others:
            self.count += others.count
            self._named += others._named[: MOST_NAMED - len(self._named)]

    def refuse(self) -> None:
        if self.count:
            raise self

    def __str__(self) -> str:
        tables = list(dict.fromkeys(table for table, *_ in self._named))
        named: Sequence[tuple[SourceTable, int, SourceColumn, str]] = sorted(
            self._named, key=lambda cell: (tables.index(cell[0]), cell[1], cell[2].index)
        )
        texts, last_place = [], ""
        for table, row, column, cause in named:
            texts.append(f"{table.cell_place(row, column).removeprefix(last_place)}: {cause}")
            last_place = f"{table.sheet.place}, "
        if self.count == 1:
            return texts[0]
        cells = "; ".join(texts) + ("; …" if self.count > len(texts) else "")
        return tr("{count} cells cannot be read: {cells}", count=self.count, cells=cells)
