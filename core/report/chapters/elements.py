"""The deck elements: for each its method, input, pictures, tables and checks."""

from collections.abc import Iterator

from pierwright.core.checks.elements.result import ElementResult, FaultyElement
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Verdict
from pierwright.core.language import tr
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.elements.kinds import DeckElement
from pierwright.core.report.chapters.import_choices import import_choices
from pierwright.core.report.chapters.piers import checks_tables
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.elements.views import VIEWS
from pierwright.core.report.input_tables import listed_table, settings_table

_MOST_PRINTED = 60


def elements(whole: ProjectResult) -> Iterator[Block]:
    explained = set()
    for element, result in zip(whole.project.deck_element, whole.elements, strict=True):
        yield Heading(2, result.name)
        if element.kind not in explained:
            explained.add(element.kind)
            yield from (Paragraph(tr(text)) for text in VIEWS[element.kind].method)
        yield from _input(tr(element.caption), element)
        yield from import_choices(element.imported)
        if isinstance(result, FaultyElement):
            yield Paragraph(f"{Verdict.NOT_CHECKED.label}: {result.fault}", strong=True)
        else:
            yield from _results(element, result)


def _input(title: str, model: Model) -> Iterator[Block]:
    if len(table := settings_table(title, model)):
        yield TableBlock(table)
    for spec in fields_of(type(model)):
        value = getattr(model, spec.name)
        if isinstance(value, Model):
            yield from _input(tr(spec.label), value)
        elif isinstance(value, tuple) and value and isinstance(value[0], Model) and spec.is_input:
            yield TableBlock(listed_table(tr(spec.label), value), workbook_only=len(value) > _MOST_PRINTED)


def _results(element: DeckElement, result: ElementResult) -> Iterator[Block]:
    view = VIEWS[element.kind]
    for picture in view.pictures:
        if (figure := picture.make(result)).shapes:
            yield Figures([figure], f"{result.name} – {tr(picture.title)}")
    for listing in view.listings:
        if len(table := listing.make(result)):
            yield TableBlock(table.titled(result.name), workbook_only=listing.long)
    for table in checks_tables(result.governing_records()):
        yield TableBlock(table.titled(result.name))
