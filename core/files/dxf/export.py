"""A section as a DXF drawing in millimetres."""

import io
import math
import textwrap
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.atomic import write_whole
from pierwright.core.files.dxf import choices as layers
from pierwright.core.language import number, tr
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.reinforcement import StirrupKind
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.dimensions import Dimension, dimensions_of
from pierwright.core.section.outlines import rings_of

_MM = 1000.0
_STYLE = "PIERWRIGHT"
# CAD programs may cut a text at 255 characters, so a longer one goes on over further lines.
_LONGEST_LINE = 200
# The colour, by its number in CAD programs, and the line weight in hundredths of a millimetre.
_PENS = {
    layers.CONCRETE_LAYER: (7, 50),
    layers.VOID_LAYER: (7, 50),
    layers.BAR_LAYER: (1, 25),
    layers.STIRRUP_LAYER: (3, 25),
    layers.DIMENSION_LAYER: (8, 18),
    layers.AXIS_LAYER: (5, 18),
    layers.TEXT_LAYER: (7, 25),
}
_JACKET, _JACKET_BARS, _JACKET_STIRRUPS = (
    f"{layer}-JACKET" for layer in (layers.CONCRETE_LAYER, layers.BAR_LAYER, layers.STIRRUP_LAYER)
)
_JACKET_PENS = {_JACKET: (30, 50), _JACKET_BARS: (6, 25), _JACKET_STIRRUPS: (4, 25)}


def export_dxf(built: BuiltSection, path: Path, name: str = "") -> None:
    """`name` heads the text under the drawing; a built section has none of its own."""
    # Here, because ezdxf takes too long to load for the start of the program.
    from ezdxf import filemanagement, units, zoom

    if built.geometry.problems:
        raise InputError(str(built.geometry.problems[0].text))
    size = _MM * float(built.geometry.size.max())
    height = float(f"{size / 45:.2g}")
    document = filemanagement.new("R2010", units=units.MM)
    for layer, (colour, weight) in (_PENS | _JACKET_PENS if built.jacket else _PENS).items():
        document.layers.add(layer, color=colour, lineweight=weight)
    document.styles.add(_STYLE, font="arial.ttf")
    sizes = {"dimtxt": height, "dimtsz": height / 3, "dimasz": height, "dimexo": height / 2, "dimexe": height / 2}
    looks = {"dimgap": height / 3, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtxsty": _STYLE}
    document.dimstyles.add(_STYLE, dxfattribs=sizes | looks | {"dimlfac": 1, "dimdec": 1, "dimzin": 8})

    space = document.modelspace()
    _draw_section(space, built)
    _draw_axes(space, built, height)
    for dimension in _dimensions(built):
        _draw_dimension(space, dimension, 3 * height)
    low, high = _MM * built.geometry.hull.min(axis=0), _MM * built.geometry.hull.max(axis=0)
    texts = [name, *_description(built), tr("Dimensions in mm")]
    lines = [
        line for text in texts for line in textwrap.wrap(text, _LONGEST_LINE, expand_tabs=False, drop_whitespace=False)
    ]
    for row, line in enumerate(lines):
        _write(space, line, low - [0, (7 + 1.7 * row) * height], height, layers.TEXT_LAYER)
    corners = (low - [6 * height, (8 + 1.7 * len(lines)) * height]).tolist(), (high + 6 * height).tolist()
    space.reset_extents((*corners[0], 0), (*corners[1], 0))
    zoom.window(space, *corners)
    text = io.StringIO(newline="\r\n")
    document.write(text)
    write_whole(path, document.encode(text.getvalue()))


def _draw_section(space: Any, built: BuiltSection) -> None:
    old = built.bare or built
    for n, region in enumerate(built.section.region):
        is_new = n >= len(old.section.region)
        for position, ring in enumerate(rings_of(region)):
            layer = _JACKET if is_new else layers.VOID_LAYER if position else layers.CONCRETE_LAYER
            vertices = [(_MM * x, _MM * y, bulge) for x, y, bulge in ring]
            space.add_lwpolyline(vertices, "xyb", close=True, dxfattribs={"layer": layer})
    centres, radii, owners = built.bars.singly()
    for centre, radius, owner in zip((_MM * centres).tolist(), (_MM * radii).tolist(), owners, strict=True):
        layer = layers.BAR_LAYER if owner < len(old.bars.centres) else _JACKET_BARS
        space.add_circle(centre, radius, dxfattribs={"layer": layer})
    old_paths = len(old.stirrup_paths())
    for n, points in enumerate(built.stirrup_paths()):
        layer = layers.STIRRUP_LAYER if n < old_paths else _JACKET_STIRRUPS
        closed = bool((points[0] == points[-1]).all())
        corners = (_MM * (points[:-1] if closed else points)).tolist()
        space.add_lwpolyline(corners, "xy", close=closed, dxfattribs={"layer": layer})


def _draw_axes(space: Any, built: BuiltSection, height: float) -> None:
    """At the centroid, where the forces act."""
    centre = _MM * built.centroid
    reach = _MM * min(0.12 * built.geometry.size.max(), 0.3 * built.geometry.size.min())
    for label, along in (("L", np.array([1.0, 0.0])), ("T", np.array([0.0, 1.0]))):
        tip, side = centre + reach * along, 0.07 * reach * along[::-1]
        neck = tip - 0.2 * reach * along
        for points in ((centre, tip), (neck + side, tip, neck - side)):
            space.add_lwpolyline(np.array(points).tolist(), "xy", dxfattribs={"layer": layers.AXIS_LAYER})
        _write(space, label, tip + height * (along - 0.45), height, layers.AXIS_LAYER)


def _dimensions(built: BuiltSection) -> list[Dimension]:
    """Those of the templates, or the overall size of free outlines."""
    dimensions = [dimension for region in built.section.region for dimension in dimensions_of(region)]
    if dimensions and not built.jacket:
        return dimensions
    (x, y), (right, top) = built.geometry.hull.min(axis=0), built.geometry.hull.max(axis=0)
    return [Dimension("", right - x, (x, y), (right, y), (0, -1)), Dimension("", top - y, (x, y), (x, top), (-1, 0))]


def _draw_dimension(space: Any, dimension: Dimension, distance: float) -> None:
    start, end, outwards = _MM * np.array(dimension.start), _MM * np.array(dimension.end), np.array(dimension.outwards)
    common = {"dimstyle": _STYLE, "dxfattribs": {"layer": layers.DIMENSION_LAYER}}
    if dimension.start == dimension.end:
        radius, direction = _MM * dimension.value, outwards / np.hypot(*outwards)
        centre, angle = (start - radius * direction).tolist(), math.degrees(math.atan2(*direction[::-1]))
        space.add_radius_dim(centre, radius=radius, angle=angle, **common).render()
    else:
        angle = 90 * int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        base, text = (start + distance * outwards).tolist(), "%%c<>" if dimension.prefix else "<>"
        drawn = space.add_linear_dim(base, start.tolist(), end.tolist(), angle=angle, text=text, **common)
        if not outwards.any():
            # The thickness of a wall is written past its face, clear of the bars and the axes.
            aside = np.array([-1, 0] if angle else [0, 1]) * distance / 3
            drawn.set_location((start + 0.8 * distance * np.sign(start - end) + aside).tolist())
        drawn.render()


def _write(space: Any, text: str, place: Floats, height: float, layer: str) -> None:
    """CAD programs act on %%, %<, ^ and \\U+ in a text, so these are escaped."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    if "%%" in text or "%<" in text:
        text = text.replace("%", "%%%")
    for code in ("U+", "u+", "M+", "m+"):
        text = text.replace("\\" + code, "\\U+005C" + code)
    attributes = {"layer": layer, "style": _STYLE, "insert": place.tolist()}
    space.add_text(text.replace("^", "^ "), height=height, dxfattribs=attributes)


def _description(built: BuiltSection) -> list[str]:
    if (jacket := built.jacket) and built.bare:
        bars = f"{built.bars.count - built.bare.bars.count} Ø{number(jacket.diameter)}"
        parts = [
            tr("Jacket {thickness} mm", thickness=number(_MM * jacket.thickness)),
            f"{_concrete(jacket.concrete)}, {_steel(jacket.steel)}, {bars}",
            tr("Stirrups {size}", size=f"Ø{number(jacket.stirrup_diameter)}/{number(_MM * jacket.stirrup_pitch)} mm"),
        ]
        return [*_description(built.bare), *parts]
    section, stirrups = built.section, built.stirrups
    concretes = dict.fromkeys(_concrete(region.concrete or section.concrete) for region in section.region)
    steels = dict.fromkeys(_steel(rule.steel or section.steel) for rule in section.bars) or [_steel(section.steel)]
    lines = [
        tr("Concrete {strength}", strength=" + ".join(concretes)),
        tr("Steel {strength}", strength=" + ".join(steels)),
    ]
    if counts := Counter(np.repeat(built.bars.diameters, built.bars.bundles).tolist()):
        bars = " + ".join(f"{count} Ø{number(size)}" for size, count in sorted(counts.items(), reverse=True))
        lines.append(tr("Bars {bars}, As = {area} mm²", bars=bars, area=number(1e6 * built.bars.areas.sum(), 0)))
    if stirrups:
        size = f"Ø{number(stirrups.diameter)}/{number(_MM * stirrups.pitch)} mm"
        is_spiral = stirrups.kind is StirrupKind.SPIRAL
        lines.append(tr("Spiral {size}", size=size) if is_spiral else tr("Stirrups {size}", size=size))
    return lines


def _concrete(concrete: Concrete) -> str:
    if concrete.grade:
        return concrete.grade.value
    return f"fck {number(concrete.fck)}" if concrete.fck else f"Rck {number(concrete.Rck or 0.0)}"


def _steel(steel: Steel) -> str:
    names = [steel.grade.value if steel.grade else "", f"fyk {number(steel.fyk)}" if steel.fyk else ""]
    return ", ".join(filter(None, names))
