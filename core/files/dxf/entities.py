"""From the record of one entity to its curve, or to the places of the block that it inserts."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import scipy
from ezdxf.entities import factory
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.extendedtags import ExtendedTags
from ezdxf.lldxf.tagger import tag_compiler
from ezdxf.lldxf.types import DXFTag
from ezdxf.math import Vec3

from pierwright.core.files.dxf.curves import LARGEST_NUMBER, Affine, arc_ring, circle_ring, fitted
from pierwright.core.files.dxf.hatches import hatch_rings
from pierwright.core.files.dxf.items import TEXTS, Item, Reason
from pierwright.core.files.dxf.records import DxfRecord
from pierwright.core.model.regions import Ring

_MOST_SPLINE_POINTS = 20_000
# The codes that each kind must have. ezdxf would put a default in the place of a lost one.
_REQUIRED = {
    "LINE": (10, 20, 11, 21),
    "CIRCLE": (10, 20, 40),
    "ARC": (10, 20, 40, 50, 51),
    "ELLIPSE": (10, 20, 11, 21, 40),
    "INSERT": (2, 10, 20),
    "VERTEX": (10, 20),
    "POLYLINE": (),
    "LWPOLYLINE": (),
    "SPLINE": (),
}
_WITH_LISTS = {"LWPOLYLINE": "AcDbPolyline", "SPLINE": "AcDbSpline"}
_ANNOTATIONS = {
    *("TEXT", "MTEXT", "ATTRIB", "ATTDEF", "RTEXT", "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION"),
    *("LEADER", "MLEADER", "MULTILEADER", "TOLERANCE", "ACAD_TABLE", "HATCH", "SOLID", "TRACE", "POINT", "SHAPE"),
    *("XLINE", "RAY", "IMAGE", "WIPEOUT", "OLE2FRAME", "PDFUNDERLAY", "VIEWPORT"),
}
_FRAME_VERTEX = 16


@dataclass(frozen=True)
class Insert:
    """A block, placed once or in rows and columns. `first` acts on points measured from its base point."""

    item: Item
    block: str
    first: Affine
    columns: int
    rows: int
    steps: tuple[complex, complex]

    def placements(self) -> Iterator[Affine]:
        for row in range(self.rows):
            for column in range(self.columns):
                yield replace(self.first, origin=self.first.origin + column * self.steps[0] + row * self.steps[1])


class _Unusable(Exception):
    """`args` holds the reason."""


def read_entity(record: DxfRecord, vertices: Sequence[DxfRecord], layer: str) -> Item | Insert:
    x, y = record.get(10), record.get(20)
    has_place = record.kind != "HATCH" and all(v is not None and abs(v) < LARGEST_NUMBER for v in (x, y))
    item = Item(record.kind, layer, (x, y) if has_place else None, line=record.line)
    if record.kind == "HATCH":
        # Its first point is only an elevation.
        xs, ys = ([v for code, v in record.tags if code == c and abs(v) < LARGEST_NUMBER][1:2] for c in (10, 20))
        item = replace(item, place=next(zip(xs, ys, strict=False), None), boundaries=partial(hatch_rings, record))
    if record.kind in TEXTS:
        # A long text has its start under code 3.
        item = replace(item, text=record.name(3 if record.kind == "MTEXT" and record.get(3) else 1))
    if record.kind not in _REQUIRED:
        return replace(item, unusable=Reason.ANNOTATION if record.kind in _ANNOTATIONS else Reason.UNSUPPORTED)
    if record.get(60):
        return replace(item, unusable=Reason.HIDDEN)
    try:
        with np.errstate(all="raise", under="ignore"):
            entity = _loaded(record)
            return _insert(entity, item, record.name(2)) if record.kind == "INSERT" else _curve(entity, item, vertices)
    except _Unusable as unusable:
        return replace(item, unusable=unusable.args[0])
    except (DXFError, ValueError, ArithmeticError, IndexError):
        return replace(item, unusable=Reason.DAMAGED)


def _loaded(record: DxfRecord) -> Any:
    tags = [DXFTag(*tag) for tag in record.tags if 10 <= tag[0] < 100 or 210 <= tag[0] <= 230]
    counts = Counter(code for code, _ in record.tags)
    if (
        record.damaged
        or any(counts[code] != 1 for code in _REQUIRED[record.kind])
        or counts[10] != counts[20]
        or not all(abs(tag.value) < LARGEST_NUMBER for tag in tags)
        or (record.kind == "LWPOLYLINE" and record.get(90, counts[10]) != counts[10])
    ):
        raise _Unusable(Reason.DAMAGED)
    if record.kind not in _WITH_LISTS:
        # Some programs write both x before both y.
        tags.sort(key=lambda tag: (tag.code % 10, tag.code))
    # The subclass markers are written anew, as small exporters leave them out.
    subclass = _WITH_LISTS.get(record.kind, "AcDb" + record.kind.title())
    head = [DXFTag(0, record.kind), DXFTag(100, "AcDbEntity"), DXFTag(100, subclass)]
    return factory.load(ExtendedTags(list(tag_compiler(iter([*head, *tags, DXFTag(0, "EOF")])))[:-1]))


def _plane(entity: Any) -> Affine:
    """The entity's own coordinate system seen from above: a mirrored entity has its z pointing down."""
    normal = Vec3(entity.dxf.extrusion)
    if math.hypot(normal.x, normal.y) > 1e-6 * abs(normal.z):
        raise _Unusable(Reason.TILTED)
    return Affine(-1) if normal.z < 0 else Affine()


def _insert(entity: Any, item: Item, block: str) -> Insert:
    dxf, plane = entity.dxf, _plane(entity)
    turn = cmath.exp(1j * math.radians(dxf.rotation))
    grid = plane.after(Affine(turn, 1j * turn, _flat(dxf.insert)))
    columns = max(dxf.column_count, 1) if dxf.column_spacing else 1
    rows = max(dxf.row_count, 1) if dxf.row_spacing else 1
    steps = dxf.column_spacing * grid.along_x, dxf.row_spacing * grid.along_y
    first = grid.after(Affine(dxf.xscale, 1j * dxf.yscale))
    return Insert(replace(item, place=grid.place((0, 0))), block, first, columns, rows, steps)


def _flat(point: Any) -> complex:
    return complex(point[0], point[1])


def _curve(entity: Any, item: Item, vertices: Sequence[DxfRecord]) -> Item:
    dxf = entity.dxf
    match item.kind:
        case "LINE":
            return _through(item, [dxf.start, dxf.end], False)
        case "CIRCLE":
            centre, diameter = _plane(entity).place(dxf.center), 2 * abs(dxf.radius)
            return replace(item, place=centre, ring=circle_ring(centre, diameter), closed=True, diameter=diameter)
        case "ARC":
            arc = arc_ring(_flat(dxf.center), dxf.radius, dxf.start_angle, dxf.end_angle)
            return _with_ring(item, _plane(entity).ring(arc, False), False)
        case "ELLIPSE":
            _plane(entity)
            return _with_ring(item, _ellipse(entity), False)
        case "SPLINE":
            heights = [point[2] for point in (*entity.control_points, *entity.fit_points)]
            return _with_ring(item, _spline(entity), False, heights)
        case "LWPOLYLINE":
            points = [tuple(map(float, point)) for point in entity.get_points("xybs")]
            return _polyline(entity, item, points, entity.closed, dxf.const_width)
        case "POLYLINE":
            if entity.is_polygon_mesh or entity.is_poly_face_mesh:
                raise _Unusable(Reason.UNSUPPORTED)
            corners = [v for v in (_loaded(vertex).dxf for vertex in vertices) if not v.flags & _FRAME_VERTEX]
            if entity.is_3d_polyline:
                return _through(item, [v.location for v in corners], entity.is_closed)
            points = [(v.location.x, v.location.y, v.bulge, v.start_width) for v in corners]
            return _polyline(entity, item, points, entity.is_closed, dxf.default_start_width)
    raise _Unusable(Reason.DAMAGED)


def _with_ring(item: Item, ring: Ring, closed: bool, heights: Sequence[float] = (0.0,)) -> Item:
    if len(ring) < 2:
        raise _Unusable(Reason.NO_SIZE)
    if not all(abs(value) < LARGEST_NUMBER for vertex in ring for value in vertex):
        raise _Unusable(Reason.DAMAGED)
    sloping = max(heights) - min(heights) > 1e-3 * max(math.dist(vertex[:2], ring[0][:2]) for vertex in ring)
    return replace(item, place=ring[0][:2], ring=ring, closed=closed, sloping=sloping)


def _through(item: Item, points: list[Vec3], closed: bool) -> Item:
    return _with_ring(item, tuple((point.x, point.y, 0.0) for point in points), closed, [point.z for point in points])


def _polyline(entity: Any, item: Item, points: Sequence[tuple[float, ...]], closed: bool, width: float) -> Item:
    ring = _plane(entity).ring(tuple((x, y, float(bulge)) for x, y, bulge, _ in points), closed)
    item = _with_ring(item, ring, closed)
    width = points[0][3] or width
    comes_back = (len(ring) == 2 and closed) or (len(ring) == 3 and ring[0][:2] == ring[2][:2])
    if width > 0 and comes_back and abs(abs(ring[0][2] + ring[1][2]) - 2) + abs(ring[0][2] - ring[1][2]) < 1e-4:
        # A donut: its line runs down the middle of its width.
        centre = (ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2
        return replace(item, place=centre, diameter=math.dist(ring[0][:2], ring[1][:2]) + width)
    return item


def _ellipse(entity: Any) -> Ring:
    dxf = entity.dxf
    sweep = (dxf.end_param - dxf.start_param) % math.tau
    if min(sweep, math.tau - sweep) < 1e-5:
        sweep = math.tau
    major = _flat(dxf.major_axis)
    minor = math.copysign(1, dxf.extrusion[2]) * dxf.ratio * 1j * major
    centre, angles = _flat(dxf.center), np.linspace(dxf.start_param, dxf.start_param + sweep, 9).tolist()
    return fitted(lambda angle: centre + major * math.cos(angle) + minor * math.sin(angle), angles)


def _spline(entity: Any) -> Ring:
    if entity.control_point_count() + entity.fit_point_count() > _MOST_SPLINE_POINTS or entity.dxf.degree > 11:
        raise _Unusable(Reason.UNSUPPORTED)
    if entity.closed and not entity.control_point_count():
        # ezdxf would leave this one open.
        points = [_flat(point) for point in entity.fit_points]
        points += points[:1] if points[0] != points[-1] else []
        stations = np.concatenate([[0.0], np.cumsum(np.abs(np.diff(points)))])
        cubic = scipy.interpolate.CubicSpline(stations, points, bc_type="periodic")
        return fitted(lambda t: complex(cubic(t)), stations.tolist())
    if list(entity.knots) != sorted(entity.knots):
        raise _Unusable(Reason.DAMAGED)
    curve = entity.construction_tool()
    breaks = sorted(set(curve.knots()[curve.degree : curve.count + 1]))
    return fitted(lambda t: _flat(curve.point(t)), breaks)
