"""Edits of the antiseismic devices, their mountings and the link slabs, which lie scattered over the supports."""

from collections.abc import Sequence

from pierwright.core.errors import InputError
from pierwright.core.language import number, tr
from pierwright.core.model.antiseismic import Mounting
from pierwright.core.model.base import Model, entry
from pierwright.core.model.frame import LinkSlab
from pierwright.core.model.materials import Concrete, ConcreteGrade, Steel
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.project import Project, Section
from pierwright.core.model.regions import Rectangle
from pierwright.core.model.reinforcement import BarsOnFaces, Side, Stirrups
from pierwright.core.model.viaduct import Support, Viaduct
from pierwright.core.structure.layout import Layout


class _OnSupport(Model):
    support: str = entry("Support")


class MountingLine(Mounting, _OnSupport):
    """A mounting with the name of its support first."""


class SlabLine(LinkSlab, _OnSupport):
    """A link slab with the name of its support first."""


def mounting_lines(viaduct: Viaduct) -> tuple[MountingLine, ...]:
    return tuple(MountingLine(support=s.name, **dict(mounting)) for s in viaduct.support for mounting in s.mounted)


def with_mountings(viaduct: Viaduct, lines: Sequence[MountingLine]) -> Viaduct:
    mounted: dict[str, list[Mounting]] = {support.name: [] for support in viaduct.support}
    for line in lines:
        mounted[line.support].append(Mounting.parse(line.model_dump(exclude={"support"})))
    return viaduct.edited(support=[support.edited(mounted=mounted[support.name]) for support in viaduct.support])


def _next_name(names: Sequence[str], lines: Sequence[MountingLine], position: int) -> str:
    after = names.index(lines[position - 1].support) + 1 if position and lines[position - 1].support in names else 0
    return names[min(after, len(names) - 1)]


def insert_mounting(viaduct: Viaduct, lines: list[MountingLine], position: int) -> None:
    """Like the line before it, on the next support."""
    if not viaduct.antiseismic:
        raise InputError(tr("add a device first, from the Insert menu"))
    names = [support.name for support in viaduct.support]
    if position:
        lines.insert(position, lines[position - 1].edited(support=_next_name(names, lines, position)))
    else:
        first = lines[0].support if lines else next((s.name for s in viaduct.support if s.pier_type), names[0])
        lines.insert(0, MountingLine.new(support=first, device=viaduct.antiseismic[-1].id))


def users_of_device(viaduct: Viaduct, position: int) -> list[Support]:
    key = viaduct.antiseismic[position].id
    return [support for support in viaduct.support if any(mounting.device == key for mounting in support.mounted)]


def without_device(viaduct: Viaduct, position: int) -> Viaduct:
    """It is taken off the supports too."""
    devices = viaduct.antiseismic
    bare = with_mountings(viaduct, [line for line in mounting_lines(viaduct) if line.device != devices[position].id])
    return bare.edited(antiseismic=devices[:position] + devices[position + 1 :])


def linked_supports(viaduct: Viaduct) -> list[int]:
    """A slab joins two spans that would otherwise be apart."""
    return [n for n, s in enumerate(viaduct.support[:-1]) if n and s.link and not s.continuous]


def locked_by_slabs(layout: Layout) -> list[int]:
    """The supports whose rigid bearings hold, along L, a chain of linked spans that another holds too."""
    linked, locked = set(linked_supports(layout.viaduct)), []
    for run in (run for run in layout.runs if linked & set(run)):
        sides, holding = {run[0]: SpanSide.AHEAD, run[-1]: SpanSide.BACK}, []
        for n in run:
            kind, abutment = layout.kind_at(n), layout.abutment_at(n)
            parts = [b for b in kind.bearing if sides.get(n, b.side) is b.side] if kind else filter(None, [abutment])
            holding += [n] * any(part.kind.holds_L and not part.stiffness_L for part in parts)
        locked += holding * (len(holding) > 1)
    return locked


def slab_lines(viaduct: Viaduct) -> tuple[SlabLine, ...]:
    return tuple(SlabLine(support=support.name, **dict(support.link)) for support in viaduct.support if support.link)


def with_slabs(viaduct: Viaduct, lines: Sequence[SlabLine]) -> Viaduct:
    slabs = {line.support: LinkSlab.parse(line.model_dump(exclude={"support"})) for line in lines}
    if len(slabs) < len(lines):
        raise InputError(tr("a support can have only one link slab"))
    return viaduct.edited(support=[support.edited(link=slabs.get(support.name)) for support in viaduct.support])


def insert_slab(viaduct: Viaduct, lines: list[SlabLine], position: int) -> None:
    """Over the first joint that has none."""
    taken = {line.support for line in lines}
    free = [s.name for s in viaduct.support[1:-1] if not s.continuous and s.name not in taken]
    if not free:
        raise InputError(tr("no joint is left without a link slab"))
    like = lines[position - 1] if lines else SlabLine.new(support="", width=viaduct.deck[0].width)
    lines.insert(position, like.edited(support=free[0]))


def slab_section(width: float, thickness: float) -> Section:
    """About 1 % of steel on each face, and ties that hold them."""
    diameter = min(max(2 * round(48 * thickness), 12), 30)
    count = max(round(width / 0.175), 2)
    return Section(
        name=f"{tr('Link slab')} {number(width)} × {number(thickness)}",
        concrete=Concrete(grade=ConcreteGrade.C40),
        steel=Steel.new(),
        region=(Rectangle.new(size_L=thickness, size_T=width),),
        bars=tuple(
            BarsOnFaces.new(diameter=diameter, cover=30.0, pitch=None, count=count, side=side)
            for side in (Side.PLUS_L, Side.MINUS_L)
        ),
        stirrups=Stirrups.new(pitch=0.1, tie_spacing=0.3),
    )


def with_slab_sections(project: Project) -> Project:
    """A new section for each size of the slabs that have none."""
    lines = slab_lines(project.viaduct) if project.viaduct else ()
    sizes = list(dict.fromkeys((line.width, line.thickness) for line in lines if line.section is None))
    if not (sizes and project.viaduct):
        raise InputError(tr("no link slab is without a section"))
    grown = project.edited(section=[*project.section, *(slab_section(*size) for size in sizes)])
    ids = {size: section.id for size, section in zip(sizes, grown.section[-len(sizes) :], strict=True)}
    given = [line.edited(section=line.section or ids[line.width, line.thickness]) for line in lines]
    return grown.edited(viaduct=with_slabs(project.viaduct, given))
