"""The report as a Word document, with real headings, captions, a table of contents and repeating table headers."""

import datetime
import io
from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO
from xml.sax.saxutils import escape, quoteattr

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt
from reportlab.pdfbase.pdfmetrics import stringWidth

from pierwright.core.language import tr
from pierwright.core.progress import Progress, part_of
from pierwright.core.report.document import Block, Bullets, Heading, Paragraph, Report, TableBlock, printable
from pierwright.core.report.writers import page_layout as page
from pierwright.core.report.writers.docx_base import TABLE_FONT_SIZE, TABLE_TEXT, base_document, text_width
from pierwright.core.report.writers.fonts import Lettering
from pierwright.core.report.writers.picture import pictures
from pierwright.core.report.writers.zip_buffer import zip_buffer
from pierwright.core.version import VERSION

_TAB = "<w:r><w:tab/></w:r>"
_TWIPS_PER_POINT, _CM_PER_POINT = 20, 2.54 / 72
# The elements of the settings that the schema puts after updateFields.
_LATER_SETTINGS = (
    "hdrShapeDefaults",
    "footnotePr",
    "endnotePr",
    "compat",
    "docVars",
    "rsids",
    "themeFontLang",
    "clrSchemeMapping",
    "decimalSymbol",
    "listSeparator",
)


def write_docx(report: Report, stream: BinaryIO, progress: Progress) -> set[str]:
    """Write the report, and return the characters in its pictures that no font has."""
    page.require_printable(report)
    writer, shares = _Writer(base_document(report.template)), report.shares()
    writer.front_matter(report)
    for index, (number, block) in enumerate(report.numbered()):
        progress(shares[index])
        writer.add(number, block, part_of(progress, shares[index], shares[index + 1]))
    with zip_buffer(stream) as buffer:
        writer.document.save(buffer)
    return writer.lettering.lacking


def _run(text: str, bold: bool = False) -> str:
    return f'<w:r>{"<w:rPr><w:b/></w:rPr>" * bold}<w:t xml:space="preserve">{escape(printable(text))}</w:t></w:r>'


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def _field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
    return _field_mark("begin") + instruction + _field_mark("separate")


def _field(code: str, shown: str) -> str:
    return _field_start(code) + _run(shown) + _field_mark("end")


def _bookmark_name(number: str) -> str:
    return "_Toc9" + "".join(part.zfill(3) for part in number.split("."))


class _Writer:
    """Paragraphs and tables are written as XML: adding cell after cell through python-docx is far too slow."""

    def __init__(self, document: Any) -> None:
        self.document, self._width = document, text_width(document)
        self._styles = {style.name.casefold(): style for style in document.styles if style.name}
        self._end = document.element.body.get_or_add_sectPr()
        self.lettering = Lettering()
        self._bookmarks = 10_000
        self._new_page = False

    def _xml(self, style: str, content: str, layout: str = "") -> str:
        style_id = quoteattr(self._styles[style.casefold()].style_id)
        return f"<w:p><w:pPr><w:pStyle w:val={style_id}/>{layout}</w:pPr>{content}</w:p>"

    def _append(self, xml: str) -> None:
        for element in list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")):
            self._end.addprevious(element)

    def _paragraph(self, style: str, content: str, layout: str = "") -> None:
        page_break, self._new_page = "<w:pageBreakBefore/>" * self._new_page, False
        self._append(self._xml(style, content, page_break + layout))

    def front_matter(self, report: Report) -> None:
        document, properties = self.document, self.document.core_properties
        properties.title, properties.comments = printable(report.title)[:255], f"Pierwright {VERSION}"
        properties.author = properties.last_modified_by = ""
        properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
        # Whatever a template has on its page, such as a title block, stays in front.
        self._new_page = bool(document.element.body.xpath(".//w:t | .//w:drawing | .//w:pict"))
        self._paragraph("Title", _run(report.title))
        self._paragraph("Subtitle", _run(report.subtitle))
        rows = [self._row([[label], [value]], [False] * 2, None, style="Normal") for label, value in report.cover]
        self._table(rows, [0.3 * self._width, 0.7 * self._width])
        self._new_page = True
        self._paragraph("TOC Heading", _run(tr("Contents")))
        self._contents([(number, block) for number, block in report.numbered() if isinstance(block, Heading)])
        self._new_page = True
        if not report.template:
            document.sections[0].different_first_page_header_footer = True
            footer = document.sections[0].footer.paragraphs[0]._p
            content = _run(page.footer_line(report.footer)) + _TAB + _run(f"Pierwright {VERSION}   –   {tr('Page')} ")
            footer.extend(list(parse_xml(f"<w:p {nsdecls('w')}>{content}{_field('PAGE', '1')}</w:p>")))

    def _contents(self, headings: Sequence[tuple[str, Heading]]) -> None:
        """The entries are written out; Word fills in the page numbers when it opens the file."""
        listed = [(number, heading) for number, heading in headings if heading.level <= page.CONTENTS_DEPTH]
        for index, (number, heading) in enumerate(listed):
            mark = _bookmark_name(number)
            page_number = _field(f"PAGEREF {mark} \\h", "")
            text = _run(f"{number}  {heading.text}")
            entry = f'<w:hyperlink w:anchor="{mark}">{text}{_TAB}{page_number}</w:hyperlink>'
            start = _field_start(f'TOC \\o "1-{page.CONTENTS_DEPTH}" \\h \\z') if index == 0 else ""
            self._paragraph(f"toc {heading.level}", start + entry + _field_mark("end") * (index == len(listed) - 1))
        settings = self.document.settings.element
        if settings.find(qn("w:updateFields")) is None:
            update = parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>')
            settings.insert_element_before(update, *(f"w:{name}" for name in _LATER_SETTINGS))

    def add(self, number: str, block: Block, progress: Progress) -> None:
        if isinstance(block, Heading):
            self._heading(number, block)
        elif isinstance(block, Paragraph):
            layout = "<w:keepNext/>" * block.leads + '<w:spacing w:before="140"/>' * block.strong
            self._paragraph("Normal", _run(block.text, block.strong), layout)
        elif isinstance(block, Bullets):
            for item in block.items:
                if "list bullet" in self._styles:
                    self._paragraph("List Bullet", _run(item))
                else:
                    self._paragraph("Normal", f"{_run('•')}{_TAB}{_run(item)}", '<w:ind w:left="360" w:hanging="360"/>')
        elif isinstance(block, TableBlock):
            self._caption(tr("Table"), number, block.table.title, "<w:keepNext/>")
            cells = page.laid_out(
                block.table, self._width, lambda text: 1.03 * stringWidth(text, "Helvetica", TABLE_FONT_SIZE)
            )
            self._table(list(self._rows(cells, progress)), cells.widths)
        else:
            holder = self.document.add_paragraph()
            holder.alignment, holder.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
            holder.paragraph_format.first_line_indent = Pt(0)
            for picture in pictures(list(block.figures), self._width * _CM_PER_POINT, self.lettering):
                holder.add_run().add_picture(io.BytesIO(picture.png), Cm(picture.width_cm))
            for inline in holder._p.xpath(".//wp:inline"):
                inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
            self._caption(tr("Figure"), number, block.caption, '<w:jc w:val="center"/>')

    def _heading(self, number: str, heading: Heading) -> None:
        name = f"Heading {heading.level}"
        numbers_itself = self._styles[name.casefold()].element.xpath("w:pPr/w:numPr")
        self._bookmarks += 1
        start = f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{_bookmark_name(number)}"/>'
        text = _run(heading.text if numbers_itself else f"{number}  {heading.text}")
        self._paragraph(name, f'{start}{text}<w:bookmarkEnd w:id="{self._bookmarks}"/>')

    def _caption(self, kind: str, number: str, text: str, layout: str) -> None:
        self._paragraph(
            "Caption", _run(f"{kind} ") + _field(f"SEQ {kind} \\* ARABIC", number) + _run(f" – {text}"), layout
        )

    def _rows(self, layout: page.LaidOut, progress: Progress) -> Iterator[str]:
        yield self._row(layout.headings, layout.numeric, page.HEADER_FILL, is_header=True, with_next=True)
        count = len(layout.rows)
        for index, (row, fill) in enumerate(zip(layout.rows, layout.fills, strict=True)):
            progress(index / count)
            with_next = index < (count - 1 if count <= page.SHORT_TABLE else 2)
            yield self._row([[text] for text in row], layout.numeric, fill, with_next=with_next)

    def _row(
        self,
        cells: Sequence[Sequence[str]],
        numeric: Sequence[bool],
        fill: str | None,
        *,
        is_header: bool = False,
        with_next: bool = False,
        style: str = TABLE_TEXT,
    ) -> str:
        shade = f'<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="{fill}"/></w:tcPr>' if fill else ""
        xml = f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>"
        for lines, is_number in zip(cells, numeric, strict=True):
            layout = "<w:keepNext/>" * with_next + f'<w:jc w:val="{"right" if is_number else "left"}"/>'
            content = "<w:r><w:br/></w:r>".join(_run(line, is_header) for line in lines)
            xml += f"<w:tc>{shade}{self._xml(style, content, layout)}</w:tc>"
        return xml + "</w:tr>"

    def _table(self, rows: Sequence[str], widths: Sequence[float]) -> None:
        twips = [int(width * _TWIPS_PER_POINT) for width in widths]
        rules = "".join(
            f'<w:{side} w:val="single" w:sz="4" w:color="{page.RULE_COLOUR}"/>' for side in ("top", "bottom", "insideH")
        )
        padding = "".join(
            f'<w:{side} w:w="{int(page.CELL_PADDING * _TWIPS_PER_POINT)}" w:type="dxa"/>' for side in ("left", "right")
        )
        self._append(
            f'<w:tbl><w:tblPr><w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:tblBorders>{rules}</w:tblBorders>'
            f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{padding}</w:tblCellMar></w:tblPr><w:tblGrid>'
            + "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
            + "</w:tblGrid></w:tbl>"
        )
        table = self._end.getprevious()
        # A few rows at a time: moving one huge tree between documents takes time that grows with its square.
        for start in range(0, len(rows), 50):
            table.extend(list(parse_xml(f"<w:tbl {nsdecls('w')}>{''.join(rows[start : start + 50])}</w:tbl>")))
        self._append(self._xml(TABLE_TEXT, "", '<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>'))
