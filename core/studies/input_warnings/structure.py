"""Slips in how the viaduct is put together: parts that nothing uses, and parts that cannot act."""

from collections.abc import Iterator

from pierwright.core.language import N_, message
from pierwright.core.model.antiseismic import MountedAt
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.project import Project
from pierwright.core.model.regions import Axis
from pierwright.core.model.viaduct import REFERENCES, Viaduct
from pierwright.core.section.geometry import geometry_of
from pierwright.core.structure.mounting import Row, abutment_with, holding_rows, pier_type_with, rows_at
from pierwright.core.studies.input_warnings.values import compared_with_drawing
from pierwright.core.studies.input_warnings.warning import InputWarning, WarningKind, listed

_OUT_OF_SCALE = 5.0


def _unused(project: Project, viaduct: Viaduct) -> Iterator[InputWarning]:
    supports = viaduct.support
    # Each list, with the field that refers to it and the ids in use.
    lists: dict[Path, tuple[str, set[str | None]]] = {
        ("viaduct", name): (field, {getattr(support, field) for support in supports})
        for name, field in REFERENCES.items()
    }
    lists["viaduct", "deck"] = "deck", {support.deck or viaduct.deck[0].id for support in supports[:-1]}
    lists["viaduct", "soil_profile"] = "soil", {foundation.soil for foundation in viaduct.foundation}
    lists["viaduct", "antiseismic"] = "mounted", {each.device for support in supports for each in support.mounted}
    lists["section",] = "section", {*viaduct.sections_in_use, *(s.id for s in project.section if len(s.forces))}
    # A part may be there for another variant.
    changes = [change for variant in project.variant for change in variant.change]
    for path, (field, used) in lists.items():
        for n, item in enumerate(part_at(project, path)):
            if item.id not in used and not any(
                change.at[-1] == field
                or (change.value and f'"{item.id}"' in change.value.text and item.id not in change.at)
                for change in changes
            ):
                yield InputWarning(WarningKind.NO_EFFECT, (*path, n), message("Nothing uses it."))
    jacketed = {segment.section for kind in viaduct.pier_type if kind.jacket for segment in kind.segment}
    for n, section in enumerate(project.section):
        idle = section.jacket and section.id not in jacketed and not project.stands_alone(section)
        if idle and not any("jacket" in change.at for change in changes):
            text = message("No pier has this jacket: give its heights under Jackets in the pier type.")
            yield InputWarning(WarningKind.NO_EFFECT, ("section", n, "jacket"), text)


def _supports(viaduct: Viaduct) -> Iterator[InputWarning]:
    supports = viaduct.support
    founded = any(support.foundation and support.pier_type for support in supports)
    for text, positions in (
        (
            N_("Other piers have a foundation, but nothing is checked under {names}."),
            [n for n, s in enumerate(supports) if founded and s.pier_type and not s.foundation],
        ),
        (
            N_("A foundation or reactions are given, but no pier to take them, at {names}."),
            [n for n, s in enumerate(supports) if (s.foundation or s.reactions) and not s.pier_type],
        ),
    ):
        if positions:
            names = listed([supports[n].name for n in positions])
            yield InputWarning(WarningKind.NO_EFFECT, ("viaduct", "support", positions[0]), message(text, names=names))
    heights = [(s.height, n) for n, s in enumerate(supports) if s.pier_type and s.height]
    spans = [(s.span, n) for n, s in enumerate(supports[:-1]) if s.span]
    for field, sizes in (("height", sorted(heights)), ("span", sorted(spans))):
        if len(sizes) > 2 and sizes[-1][0] > _OUT_OF_SCALE * sizes[-2][0]:
            long = message("{value} m is over five times any other. Is the decimal mark misplaced?", value=sizes[-1][0])
            yield InputWarning(WarningKind.UNITS, ("viaduct", "support", sizes[-1][1], field), long)


def _segments(project: Project, viaduct: Viaduct) -> Iterator[InputWarning]:
    sections = project.parts_in("section")
    for n, kind in enumerate(viaduct.pier_type):
        for m, segment in enumerate(kind.segment):
            stated = segment.area, segment.inertia_L, segment.inertia_T
            if not any(stated) or (geometry := geometry_of(sections[segment.section].region)).problems:
                continue
            path, (along, across) = ("viaduct", "pier_type", n, "segment", m), geometry.properties.inertia.diagonal()
            ratio = segment.inertia_L / segment.inertia_T if segment.inertia_L and segment.inertia_T else 1.0
            if (ratio > 1.5 and across > 1.5 * along) or (ratio < 1 / 1.5 and along > 1.5 * across):
                yield InputWarning(
                    WarningKind.AXES, path, message("IL and IT are the other way round in the drawn section.")
                )
                continue
            drawn = geometry.properties.area, float(along), float(across)
            for name, own, size in zip(("area", "inertia_L", "inertia_T"), stated, drawn, strict=True):
                yield from compared_with_drawing((*path, name), own, size, 3 if name == "area" else 8)


def _is_held_rigidly(viaduct: Viaduct, rows: list[Row], row: Row) -> bool:
    support, axis = viaduct.support[row.position], row.direction.value
    if row.at is MountedAt.HALF_JOINTS:
        free = support.hinge_stiffness or (support.hinge_slides and row.direction is Axis.L)
        return not (free or holding_rows(rows, row.direction, None))
    kind = next((kind for kind in viaduct.pier_type if kind.id == support.pier_type), None)
    abutment = abutment_with(support.abutment, rows, SpanSide.BACK if row.position else SpanSide.AHEAD)
    beside = [b for b in pier_type_with(kind, rows).bearing if row.serves(b.side)] if kind else filter(None, [abutment])
    return any(getattr(each.kind, f"holds_{axis}") and not getattr(each, f"stiffness_{axis}") for each in beside)


def _devices(viaduct: Viaduct) -> Iterator[InputWarning]:
    idle: dict[tuple[str, Axis], dict[str, None]] = {}
    for position, support in enumerate(viaduct.support):
        rows = rows_at(viaduct, position) if support.mounted else []
        for row in rows:
            if not row.device.holds and _is_held_rigidly(viaduct, rows, row):
                idle.setdefault((row.device.id, row.direction), {})[support.name] = None
    positions = {device.id: n for n, device in enumerate(viaduct.antiseismic)}
    for (device, direction), names in idle.items():
        text = N_("It does nothing along {axis} at {names}, where rigid bearings already hold the deck.")
        path = ("viaduct", "antiseismic", positions[device])
        yield InputWarning(WarningKind.NO_EFFECT, path, message(text, axis=direction.value, names=listed(list(names))))


def structure_warnings(project: Project, viaduct: Viaduct) -> Iterator[InputWarning]:
    yield from _unused(project, viaduct)
    yield from _supports(viaduct)
    yield from _segments(project, viaduct)
    yield from _devices(viaduct)
