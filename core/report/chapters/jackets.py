"""Before and after a jacket, within the chapters of the sections and of the assessment."""

from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.strengthening import BeforeAndAfter, of_pier
from pierwright.core.figures.domain_plots import cut_figure, slice_figure
from pierwright.core.figures.jacket_drawing import before_and_after_drawing
from pierwright.core.language import N_, number, tr
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.jacket_tables import comparison_table, reference_row

_METHOD = N_(
    "The jacket follows Circolare 2019 C8.7.4.2.1: its materials take no FC, MRd, VRd and θy are multiplied by 0.9, "
    "and the permanent axial force stays on the old section."
)
_SAME_FORCES = N_("Both states are checked under the forces of the strengthened structure.")


def _compared(name: str, pair: BeforeAndAfter, with_domains: bool = True) -> Iterator[Block]:
    if with_domains and not pair.after.built.problems:
        figures = [maker(pair.after, reference_row(pair)) for maker in (slice_figure, cut_figure)]
        yield Figures(figures, tr("{name}: resistance domain before and after the jacket", name=name))
    table = comparison_table(pair).without_empty_columns()
    columns = [c for c in table.columns if c.key != "verdict_before" and set(c.cells()) - {None}]
    yield TableBlock(replace(table, columns=columns).titled(name))


def jacketed_section(name: str, pair: BeforeAndAfter) -> Iterator[Block]:
    yield Heading(3, tr("Before and after the jacket"))
    yield Paragraph(tr(_METHOD))
    if not pair.after.built.problems:
        yield Figures([before_and_after_drawing(pair.after.built)], f"{name} – {tr('Before and after the jacket')}")
    yield from _compared(name, pair)


def jacketed_piers(result: ViaductResult, with_domains: bool) -> Iterator[Block]:
    piers = {n: pier for n, pier in result.piers.items() if pier.body.kind.jacket}
    if piers:
        yield Heading(2, tr("Before and after the jacket"))
        yield Paragraph(f"{tr(_METHOD)} {tr(_SAME_FORCES)}")
    for position, pier in piers.items():
        for n, pair in of_pier(pier).items():
            level = pier.body.levels[n]
            name = f"{result.viaduct.support[position].name}, {level.name.label}, z = {number(level.z, 2)} m"
            yield from _compared(name, pair, with_domains)
