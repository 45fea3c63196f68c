"""The boundaries of a hatch, which stand in for an outline that cannot be read."""

import cmath
import math
from typing import Any

import numpy as np
from ezdxf.entities.boundary_paths import ArcEdge, BoundaryPaths, EllipseEdge, LineEdge, PolylinePath
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import tag_compiler
from ezdxf.lldxf.tags import Tags
from ezdxf.lldxf.types import DXFTag

from pierwright.core.files.dxf.curves import LARGEST_NUMBER, Affine, arc_ring, fitted, without_repeats
from pierwright.core.files.dxf.items import Item
from pierwright.core.files.dxf.joining import join
from pierwright.core.files.dxf.records import DxfRecord
from pierwright.core.model.regions import Ring

_PATH_COUNT, _AFTER_PATHS, _TEXT_BOX = 91, 75, 8


def hatch_rings(record: DxfRecord) -> tuple[Ring, ...]:
    """Seen from above. There are none unless all can be read, as a lost one may be a void."""
    normal = [record.get(210, 0.0), record.get(220, 0.0), record.get(230, 1.0)]
    if record.damaged or math.hypot(*normal[:2]) > 1e-6 * abs(normal[2]):
        return ()
    try:
        with np.errstate(all="raise", under="ignore"):
            rings = [_ring(path) for path in _paths(record) if not path.path_type_flags & _TEXT_BOX]
    except (DXFError, ValueError, ArithmeticError, LookupError, AssertionError, TypeError):
        return ()
    plane = Affine(-1) if normal[2] < 0 else Affine()
    return tuple(plane.ring(ring, True) for ring in rings) if all(len(ring) > 1 for ring in rings) else ()


def _paths(record: DxfRecord) -> Any:
    codes = [code for code, _ in record.tags]
    start = codes.index(_PATH_COUNT) + 1
    tags = [DXFTag(*tag) for tag in record.tags[start : codes.index(_AFTER_PATHS, start)]]
    if not all(isinstance(tag.value, str) or abs(tag.value) < LARGEST_NUMBER for tag in tags):
        raise ValueError
    paths = BoundaryPaths.load_tags(Tags(list(tag_compiler(iter([*tags, DXFTag(0, "EOF")])))[:-1]))
    if len(paths) != record.get(_PATH_COUNT):
        raise ValueError
    return paths


def _ring(path: Any) -> Ring:
    if isinstance(path, PolylinePath):
        return without_repeats(tuple((float(x), float(y), float(bulge)) for x, y, bulge in path.vertices), 0)
    edges = [Item("", "", ring=_edge(edge)) for edge in path.edges]
    size = float(np.ptp([vertex[:2] for edge in edges for vertex in edge.ring], axis=0).max())
    if len(edges) == 1:
        return without_repeats(edges[0].ring, 1e-6 * size)
    (chain,) = join(edges, 1e-6 * size, 1e-3 * size).chains
    return chain.ring


def _edge(edge: Any) -> Ring:
    """Arcs come anticlockwise, whichever way the boundary runs: joining turns them round."""
    if isinstance(edge, LineEdge):
        return (edge.start.x, edge.start.y, 0.0), (edge.end.x, edge.end.y, 0.0)
    if isinstance(edge, ArcEdge):
        return arc_ring(complex(*edge.center), edge.radius, edge.start_angle, edge.end_angle)
    if isinstance(edge, EllipseEdge):
        centre, major = complex(*edge.center), complex(*edge.major_axis)
        sweep = (edge.end_param - edge.start_param) % math.tau
        angles = edge.start_param + np.linspace(0, sweep if sweep > 1e-5 else math.tau, 9)
        squashed = Affine(major, 1j * edge.ratio * major, centre)
        return fitted(lambda angle: squashed(cmath.exp(1j * angle)), angles.tolist())
    curve = edge.construction_tool()
    return fitted(lambda t: complex(*curve.point(t).vec2), sorted(set(curve.knots()[curve.degree : curve.count + 1])))
