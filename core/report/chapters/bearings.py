"""The schedule of the bearings and joints, and their checks."""

from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.piers.pier import worst_of_each
from pierwright.core.checks.project import ProjectResult
from pierwright.core.figures.joint_drawing import abutment_drawing, joint_drawing
from pierwright.core.language import N_, tr
from pierwright.core.report.abutment_table import abutments_table
from pierwright.core.report.chapters.pier_groups import names_text
from pierwright.core.report.chapters.piers import checks_tables
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.input_tables import compared_tables
from pierwright.core.report.joint_tables import schedule_table
from pierwright.core.report.section_tables import steps_table
from pierwright.core.report.table import Column, stacked


def bearings(whole: ProjectResult) -> Iterator[Block]:
    result = whole.viaduct
    if result is None or not result.joints:
        return
    viaduct, tables = result.viaduct, {n: schedule_table(joint) for n, joint in result.joints.items()}
    alike: dict[tuple[str, ...], list[int]] = {}
    for position, table in tables.items():
        alike.setdefault(tuple(table.texts(0)), []).append(position)
    schedule = stacked([tables[positions[0]] for positions in alike.values()])
    names = Column("pier", N_("Pier"), [names_text(viaduct, positions) for positions in alike.values()])
    yield Heading(2, tr("Schedule of the bearings"))
    yield TableBlock(replace(schedule, columns=[names, *schedule.without_columns("remark").columns]))
    for doubt in dict.fromkeys(doubt for joint in result.joints.values() for doubt in joint.doubts):
        doubted = names_text(viaduct, (n for n, joint in result.joints.items() if doubt in joint.doubts))
        yield Paragraph(f"{doubted}: {doubt}")
    if result.abutments:
        yield TableBlock(abutments_table(result).without_empty_columns())
    checked = sorted([*result.joints, *result.abutments])
    for devices in viaduct.devices:
        users, name = [n for n in checked if viaduct.support[n].devices == devices.id], devices.name or devices.id
        if not users:
            continue
        records = [replace(r, element=viaduct.support[n].name) for n in users for r in result.joint_records(n)]
        worst = min(users, key=lambda n: min((r.rank for r in result.joint_records(n)), default=0.0))
        yield Heading(2, name)
        yield Paragraph(tr("Used at {names}.", names=names_text(viaduct, users)), leads=True)
        yield from map(TableBlock, compared_tables(tr("Bearings and joint"), [(name, devices)]))
        if devices.pad:
            yield from map(TableBlock, compared_tables(tr(devices.pad.caption), [(name, devices.pad)]))
        place, joint = viaduct.support[worst].name, result.joints.get(worst)
        drawing = joint_drawing(joint) if joint else abutment_drawing(result.abutments[worst])
        yield Figures([drawing], f"{place} – {tr('Joint')}")
        if joint:
            yield TableBlock(steps_table("working", f"{place} – {tr('Working')}", joint.steps))
        for table in checks_tables(worst_of_each(records), "element", joint.steps if joint else ()):
            yield TableBlock(table.titled(name))
