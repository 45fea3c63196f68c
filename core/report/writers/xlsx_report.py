"""The report as a workbook: a sheet for the cover, one for each chapter, and one for each long table."""

import io
from typing import Any, BinaryIO

from pierwright.core.language import tr
from pierwright.core.progress import Progress, part_of
from pierwright.core.report.document import Block, Bullets, Heading, Paragraph, Report, TableBlock
from pierwright.core.report.writers.fonts import Lettering
from pierwright.core.report.writers.picture import pictures
from pierwright.core.report.writers.xlsx import Workbook, inert, new_workbook

_ROW_HEIGHT_CM, _PICTURE_COLUMN = 0.53, 2


def write_xlsx(report: Report, stream: BinaryIO, progress: Progress) -> set[str]:
    """Write the report, and return the characters in its pictures that no font has."""
    lettering = Lettering()
    with new_workbook(stream) as workbook:
        cover = _Sheet(workbook, tr("Cover page"))
        cover.write(report.title, bold=True, font_size=18)
        cover.write(report.subtitle, font_size=13)
        for label, value in report.cover:
            cover.sheet.write_string(cover.line + 1, 1, inert(value))
            cover.sheet.write_string(cover.line + 1, 0, label, workbook.style(bold=True))
            cover.line += 1
        sheet, shares = cover, report.shares()
        for index, (number, block) in enumerate(report.numbered()):
            progress(shares[index])
            if isinstance(block, Heading) and block.level == 1:
                sheet = _Sheet(workbook, f"{number} {block.text}")
            sheet.add(number, block, lettering, part_of(progress, shares[index], shares[index + 1]))
    return lettering.lacking


class _Sheet:
    """Blocks one under the other."""

    def __init__(self, workbook: Workbook, name: str) -> None:
        self._workbook, self.sheet, self.line = workbook, workbook.sheet(name), 0
        self.sheet.hide_gridlines(2)
        for first, last, width in ((0, 0, 46), (1, 2, 28), (3, 12, 14)):
            self.sheet.set_column(first, last, width)

    def write(self, text: str, **look: Any) -> None:
        self.sheet.write_string(self.line, 0, inert(text), self._workbook.style(**look))
        self.line += 1

    def add(self, number: str, block: Block, lettering: Lettering, progress: Progress) -> None:
        if isinstance(block, Heading):
            self.line += self.line > 0
            self.write(
                f"{number}  {block.text}", bold=True, font_size=(15, 13, 11)[block.level - 1], font_color="#12395b"
            )
        elif isinstance(block, Paragraph):
            self.write(block.text, bold=block.strong)
        elif isinstance(block, Bullets):
            for item in block.items:
                self.write(f"• {item}")
        elif isinstance(block, TableBlock):
            self.write(f"{tr('Table')} {number} – {block.table.title}", italic=True)
            if block.sheet:
                name = self._workbook.add_table(block.table, block.sheet, progress)
                self.sheet.write_url(
                    self.line, 0, f"internal:'{name}'!A1", string=tr("See the sheet {name}", name=name)
                )
                self.line += 2
            else:
                self._workbook.write_table(self.sheet, self.line, block.table, progress)
                self.line += len(block.table) + 2
        else:
            self.write(f"{tr('Figure')} {number} – {block.caption}", italic=True)
            drawn = pictures(list(block.figures), 24.0, lettering)
            for index, picture in enumerate(drawn):
                self.sheet.insert_image(
                    self.line,
                    index * _PICTURE_COLUMN,
                    "figure.png",
                    {"image_data": io.BytesIO(picture.png), "object_position": 2},
                )
            self.line += int(max(picture.height_cm for picture in drawn) / _ROW_HEIGHT_CM) + 2
