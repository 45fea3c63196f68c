"""The report as a PDF, with a table of contents and bookmarks."""

import io
from functools import partial
from typing import Any, BinaryIO
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import cm
from reportlab.platypus.tableofcontents import TableOfContents

from pierwright.core.language import tr
from pierwright.core.progress import Progress, part_of
from pierwright.core.report.document import Block, Bullets, Heading, Paragraph, Report, TableBlock, printable
from pierwright.core.report.writers.fonts import BOLD, REGULAR, Lettering, pdf_name
from pierwright.core.report.writers.page_layout import (
    CONTENTS_DEPTH,
    HEADING_COLOUR,
    RULE_COLOUR,
    footer_line,
    require_printable,
)
from pierwright.core.report.writers.pdf_table import PagedTable, draw_text
from pierwright.core.report.writers.picture import pictures
from pierwright.core.version import VERSION

_MARGIN = 2 * cm
_WIDTH = A4[0] - 2 * _MARGIN
_BLUE, _GREY = HexColor(f"#{HEADING_COLOUR}"), HexColor("#52606d")


def _style(size: float, bold: bool = False, **more: Any) -> ParagraphStyle:
    return ParagraphStyle(
        "",
        fontName=pdf_name(BOLD if bold else REGULAR),
        bulletFontName=pdf_name(REGULAR),
        fontSize=size,
        leading=1.35 * size,
        **more,
    )


def _markup(lettering: Lettering, text: str, bold: bool) -> str:
    """`text` for a paragraph, with a tag round whatever needs another font than the paragraph's."""
    font = BOLD if bold else REGULAR
    return "".join(
        escape(piece) if found == font else f'<font name="{pdf_name(found)}">{escape(piece)}</font>'
        for found, piece in lettering.runs(printable(text), font)
    )


def _paragraph(lettering: Lettering, text: str, style: ParagraphStyle, **more: Any) -> Any:
    return platypus.Paragraph(_markup(lettering, text, style.fontName == pdf_name(BOLD)), style, **more)


class _Pages(platypus.BaseDocTemplate):
    def __init__(
        self, stream: BinaryIO, report: Report, lettering: Lettering, progress: Progress, flowables: int
    ) -> None:
        super().__init__(
            stream,
            pagesize=A4,
            title=printable(report.title),
            author="",
            creator=f"Pierwright {VERSION}",
            initialFontName=pdf_name(REGULAR),
        )
        frame = platypus.Frame(_MARGIN, _MARGIN, _WIDTH, A4[1] - 2 * _MARGIN, 0, 0, 0, 0)
        self.addPageTemplates([platypus.PageTemplate(frames=[frame], onPage=self._footer)])
        self._footer_text, self._lettering, self._progress = (
            footer_line(lettering.spelt(printable(report.footer))),
            lettering,
            progress,
        )
        # The text is set about twice, to learn the page numbers for the contents.
        self._placed, self._to_place = 0, 2 * flowables

    def _footer(self, canvas: Any, document: Any) -> None:
        if self.page > 1:
            canvas.setStrokeColor(HexColor(f"#{RULE_COLOUR}"))
            canvas.line(_MARGIN, 1.6 * cm, _MARGIN + _WIDTH, 1.6 * cm)
            canvas.setFont(pdf_name(REGULAR), 7.5)
            canvas.setFillColor(_GREY)
            draw_text(canvas, self._lettering, self._footer_text, _MARGIN, 1.2 * cm, REGULAR, 7.5)
            canvas.drawRightString(_MARGIN + _WIDTH, 1.2 * cm, f"Pierwright {VERSION}   –   {tr('Page')} {self.page}")

    def afterFlowable(self, flowable: Any) -> None:
        self._placed += 1
        self._progress(min(self._placed / self._to_place, 1.0))
        if entry := getattr(flowable, "contents_entry", None):
            level, number, text = entry
            self.canv.bookmarkPage(number)
            self.canv.addOutlineEntry(text, number, level - 1, closed=True)
            if level <= CONTENTS_DEPTH:
                self.notify("TOCEntry", (level - 1, _markup(self._lettering, text, level == 1), self.page, number))


def write_pdf(report: Report, stream: BinaryIO, progress: Progress) -> set[str]:
    """Write the report, and return the characters that no font has."""
    require_printable(report)
    lettering = Lettering()
    story, shares = _front_matter(report, lettering), report.shares()
    for share, (number, block) in zip(shares, report.numbered(), strict=False):
        progress(0.5 * share)
        story += _flowables(number, block, lettering)
    pages = sum(len(block.table) for block in report.blocks if isinstance(block, TableBlock)) // 50
    _Pages(stream, report, lettering, part_of(progress, 0.5, 1), len(story) + pages).multiBuild(story)
    return lettering.lacking


def _front_matter(report: Report, lettering: Lettering) -> list[Any]:
    paragraph = partial(_paragraph, lettering)
    cells = [
        [paragraph(label, _style(10, True, textColor=_GREY)), paragraph(value, _style(10))]
        for label, value in report.cover
    ]
    cover = platypus.Table(cells, colWidths=[0.3 * _WIDTH, 0.7 * _WIDTH])
    rule = HexColor(f"#{RULE_COLOUR}")
    cover.setStyle(
        [
            ("LINEBELOW", (0, 0), (-1, -1), 0.4, rule),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            *((side, (0, 0), (-1, -1), 6) for side in ("TOPPADDING", "BOTTOMPADDING")),
        ]
    )
    contents = TableOfContents(dotsMinLevel=0)
    contents.levelStyles = [_style(10, True, spaceBefore=5, rightIndent=24), _style(9, leftIndent=14, rightIndent=24)]
    return [
        platypus.Spacer(0, 5 * cm),
        paragraph(report.title, _style(24, True, textColor=_BLUE, spaceAfter=8)),
        paragraph(report.subtitle, _style(15, textColor=_GREY, spaceAfter=50)),
        cover,
        platypus.PageBreak(),
        paragraph(tr("Contents"), _style(15, True, textColor=_BLUE, spaceAfter=8)),
        contents,
        platypus.PageBreak(),
    ]


def _flowables(number: str, block: Block, lettering: Lettering) -> list[Any]:
    paragraph = partial(_paragraph, lettering)
    if isinstance(block, Heading):
        text, size = printable(f"{number}  {block.text}"), (15, 12, 10)[block.level - 1]
        heading = paragraph(
            text, _style(size, True, textColor=_BLUE, spaceBefore=size, spaceAfter=4, keepWithNext=True)
        )
        heading.contents_entry = block.level, number, text
        return [heading]
    if isinstance(block, Paragraph):
        return [
            paragraph(
                block.text,
                _style(9, block.strong, spaceBefore=4 * block.strong, spaceAfter=3, keepWithNext=block.leads),
            )
        ]
    if isinstance(block, Bullets):
        return [
            paragraph(item, _style(9, leftIndent=14, bulletIndent=3, spaceAfter=3), bulletText="•")
            for item in block.items
        ]
    if isinstance(block, TableBlock):
        caption = paragraph(f"{tr('Table')} {number} – {block.table.title}", _style(8, True, textColor=_GREY))
        return [PagedTable.of(block.table, caption, _WIDTH, lettering)]
    images = [
        platypus.Image(io.BytesIO(p.png), p.width_cm * cm, p.height_cm * cm)
        for p in pictures(list(block.figures), _WIDTH / cm, lettering)
    ]
    caption = paragraph(f"{tr('Figure')} {number} – {block.caption}", _style(8, True, textColor=_GREY, alignment=1))
    gaps = [(side, (0, 0), (-1, -1), 0) for side in ("LEFTPADDING", "RIGHTPADDING")]
    style = [
        *gaps,
        ("SPAN", (0, 1), (-1, 1)),
        ("ALIGN", (0, 0), (-1, -1), "CENTER"),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ]
    rows = [images, [caption, *[""] * (len(images) - 1)]]
    return [
        platypus.Table(
            rows, colWidths=[_WIDTH / len(images)] * len(images), style=style, splitByRow=False, spaceAfter=8
        )
    ]
