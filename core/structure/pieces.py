"""The shaft of a pier cut into pieces of one section each, at its segments and at the ends of its jackets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import concrete_values
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.pier import PierType, Segment
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import BuiltSection, build

# The end of a jacket this near to that of a segment is taken to be there.
_SAME_HEIGHT = 0.005


@dataclass(frozen=True, eq=False)
class Piece:
    """A segment of the shaft, or a part of one, in place. `inertia` is for bending along L, then along T.

    Under the `jacket` of that number lies the `bare` piece. `inertia` and `stiff_area` are in terms of its concrete.
    """

    section: Section
    built: BuiltSection
    bottom: float
    top: float
    area: float
    inertia: Floats
    segment: Segment
    number: int
    jacket: int = 0
    bare: "Piece | None" = None
    modular_ratio: float = 1.0

    @property
    def voids(self) -> float:
        return sum(shapely.Polygon(ring).area for piece in self.built.geometry.pieces for ring in piece.interiors)

    @property
    def modulus(self) -> float:
        return (self.bare or self).built.weakest_concrete().Ecm

    @property
    def stiff_area(self) -> float:
        return self.bare.area + self.modular_ratio * (self.area - self.bare.area) if self.bare else self.area


def stacked(kind: PierType, sections: tuple[Section, ...], height: float, edition: Edition) -> list[Piece]:
    """From the top down."""
    lengths, top = [segment.length for segment in kind.segment], height - kind.head_height
    rest = top - sum(filter(None, lengths))
    if (rest < 1e-3) if None in lengths else (abs(rest) > 1e-3):
        text = N_("The head and the segments take {taken} m, which does not suit a height of {height} m.")
        raise InputError(tr(text, taken=round(height - rest, 3), height=height))
    pieces: list[Piece] = []
    for number, (segment, section) in enumerate(zip(kind.segment, sections, strict=True), start=1):
        old = section.without_jacket
        built = _sound(old, edition)
        gross, bottom = built.geometry.properties, top - (segment.length or rest)
        inertia = np.array([segment.inertia_L or gross.inertia[0, 0], segment.inertia_T or gross.inertia[1, 1]])
        foot, area = bottom if bottom > 1e-3 else 0.0, segment.area or gross.area
        pieces += _split(Piece(old, built, foot, top, area, inertia, segment, number), section, kind)
        top = bottom
    if idle := set(range(1, len(kind.jacket) + 1)) - {piece.jacket for piece in pieces}:
        text = N_("Jacket {n} lies above the shaft, which ends at {height} m.")
        raise InputError(tr(text, n=min(idle), height=round(pieces[0].top, 3)))
    return pieces


def _sound(section: Section, edition: Edition) -> BuiltSection:
    built = build(section, edition)
    if built.problems:
        raise InputError(f"{section.name or section.id}: {built.problems[0].text}")
    return built


def _split(whole: Piece, section: Section, kind: PierType) -> Iterator[Piece]:
    reached = whole.top
    for n, length in sorted(enumerate(kind.jacket, start=1), key=lambda each: -each[1].bottom):
        top = whole.top if length.top is None or length.top > whole.top - _SAME_HEIGHT else length.top
        bottom = whole.bottom if length.bottom < whole.bottom + _SAME_HEIGHT else length.bottom
        if top - bottom >= _SAME_HEIGHT:
            if top < reached:
                yield replace(whole, bottom=top, top=reached)
            yield _jacketed(replace(whole, bottom=bottom, top=top), section, n)
            reached = bottom
    if reached > whole.bottom or reached == whole.top:
        yield replace(whole, top=reached)


def _jacketed(bare: Piece, section: Section, number: int) -> Piece:
    """What the jacket adds to the drawn section is added to what the segment states."""
    if section.jacket is None:
        text = N_("Jacket {n} reaches the section {name}, which has no jacket: insert one in that section.")
        raise InputError(tr(text, n=number, name=section.name or section.id))
    built = _sound(section, bare.built.edition)
    before, after = bare.built.geometry.properties, built.geometry.properties
    ratio = concrete_values(section.jacket.concrete, built.edition).Ecm / bare.modulus
    return replace(
        bare,
        section=section,
        built=built,
        area=bare.area + after.area - before.area,
        inertia=bare.inertia + ratio * np.diag(after.inertia - before.inertia),
        jacket=number,
        bare=bare,
        modular_ratio=ratio,
    )
