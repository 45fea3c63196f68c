"""A figure as a PNG picture for a document, drawn by Matplotlib without a display."""

import io
import textwrap
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import EllipseCollection
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, MaxNLocator

from pierwright.core.figures.figure import FAINT, INK, Area, Discs, Figure, Label, Line, Marks, Shape, closed
from pierwright.core.language import number
from pierwright.core.report.document import printable
from pierwright.core.report.writers.fonts import REGULAR, Lettering

_DPI, _FONT, _POINTS_PER_PIXEL, _CM_PER_INCH = 220, 7, 0.6, 2.54
_MARKERS = {"dot": "o", "cross": "x", "ring": "o", "square": "s", "plus": "+"}
_SMALLEST_DISC = 0.0022
_LONGEST_LABEL = 90


@dataclass(frozen=True)
class PngPicture:
    png: bytes
    width_cm: float
    height_cm: float


def pictures(figures: list[Figure], page_width_cm: float, lettering: Lettering | None = None) -> list[PngPicture]:
    """To stand side by side across the page."""
    width = 0.98 * page_width_cm / len(figures)
    return [
        _picture(
            f, width if _is_strip(f) else min(width, 14.0), 10.5 if len(figures) == 1 else 7.6, lettering or Lettering()
        )
        for f in figures
    ]


def _is_strip(figure: Figure) -> bool:
    """Long and low, as the elevation of a viaduct."""
    low, high = figure.bounds()
    return figure.to_scale and not figure.x_label and bool(high[0] - low[0] > 3 * (high[1] - low[1]))


def _picture(figure: Figure, width_cm: float, height_cm: float, lettering: Lettering) -> PngPicture:
    low, high = figure.bounds()
    if figure.to_scale:
        # Drawings without axes have their labels at the sides, and need less height.
        tallest = height_cm if figure.x_label else min(height_cm, 8.0)
        height_cm = min(tallest, 2.6 + width_cm * (high - low)[1] / (high - low)[0])
    canvas = Canvas((width_cm / _CM_PER_INCH, height_cm / _CM_PER_INCH), _DPI, layout="constrained")
    axes = canvas.add_subplot()
    for order, shape in enumerate(figure.shapes):
        _draw(axes, shape, 3 + order / 1e4, float((high - low).max()))
    _frame(axes, figure, low, high)
    if figure.title:
        title = textwrap.fill(printable(figure.title), int(6.5 * width_cm), max_lines=4, placeholder=" …")
        canvas.suptitle(title, fontsize=_FONT + 0.5, color=INK, parse_math=False, y=None if figure.shapes else 0.5)
    if entries := figure.legend():
        texts = [_fitted(entry.legend, int(6.5 * width_cm) + 10) for entry in entries]
        columns = max(int(6.5 * width_cm / max(max(map(len, texts)) + 6, 14)), 1)
        legend = canvas.legend(
            list(map(_handle, entries)),
            [" "] * len(texts),
            loc="outside lower center",
            ncols=columns,
            fontsize=_FONT,
            frameon=False,
        )
        # Set afterwards: Matplotlib would read $ as mathematics and drop names that start with an underscore.
        for label, text in zip(legend.get_texts(), texts, strict=True):
            label.set(text=text, parse_math=False)
            _choose_fonts(label, lettering)
    for written in (*canvas.texts, *axes.texts, axes.xaxis.label, axes.yaxis.label):
        _choose_fonts(written, lettering)
    png = io.BytesIO()
    FigureCanvasAgg(canvas).print_png(png)
    return PngPicture(png.getvalue(), width_cm, height_cm)


def _choose_fonts(written: Text, lettering: Lettering) -> None:
    runs = lettering.runs(written.get_text(), REGULAR)
    written.set_text("".join(piece for _, piece in runs))
    written.set_fontfamily(list(dict.fromkeys([REGULAR.family, *(font.family for font, _ in runs)])))


def _fitted(text: str, length: int) -> str:
    """A very long name would squeeze the plot to nothing."""
    return "\n".join(line if len(line) <= length else line[: length - 1] + "…" for line in printable(text).split("\n"))


def _frame(axes: Any, figure: Figure, low: np.ndarray, high: np.ndarray) -> None:
    share = 0.01 if _is_strip(figure) else 0.09 if figure.x_label else 0.03
    margin = share * (high - low).max() if figure.to_scale else 0.05 * (high - low)
    axes.update_datalim([low - margin, high + margin])
    axes.margins(0)
    axes.autoscale_view()
    if figure.to_scale:
        axes.set_aspect("equal", adjustable="box" if _is_strip(figure) else "datalim")
    if not (figure.x_label or figure.y_label):
        axes.set_axis_off()
        return
    for axis, label in ((axes.xaxis, figure.x_label), (axes.yaxis, figure.y_label)):
        axis.set_label_text(label, fontsize=_FONT)
        axis.set_major_locator(MaxNLocator(8 if figure.to_scale else 5, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: number(round(float(value), 9), digits=9)))
    axes.xaxis.set_visible(bool(figure.x_label))
    axes.yaxis.set_visible(bool(figure.y_label))
    axes.tick_params(labelsize=_FONT - 0.5, length=2, color=FAINT)
    axes.spines[:].set(color=FAINT, linewidth=0.5)
    if not figure.to_scale:
        axes.grid(color="#e1e5ea", linewidth=0.4)


def _mark_style(marks: Marks) -> dict[str, Any]:
    return {
        "linestyle": "none",
        "marker": _MARKERS[marks.symbol],
        "markersize": marks.size * _POINTS_PER_PIXEL,
        "color": marks.colour,
        "markeredgewidth": 0.0 if not marks.size else 0.5 if marks.symbol in ("dot", "square", "plus") else 1.0,
        "markerfacecolor": "none" if marks.symbol == "ring" else marks.colour,
    }


def _line_style(line: Line) -> dict[str, Any]:
    style = "--" if line.dashed else "-"
    return {
        "color": line.colour,
        "linewidth": line.width * _POINTS_PER_PIXEL,
        "linestyle": style,
        "solid_capstyle": "butt",
    }


def _handle(shape: Line | Area | Discs | Marks) -> Line2D:
    if isinstance(shape, Line):
        return Line2D([], [], **_line_style(shape))
    if isinstance(shape, Area):
        shape = Marks(shape.rings[0], shape.fill or INK, "square", 10)
    elif isinstance(shape, Discs):
        shape = Marks(shape.centres, shape.colour)
    return Line2D([], [], **_mark_style(shape))


def _turning(ring: np.ndarray, anticlockwise: bool) -> np.ndarray:
    """Matplotlib cuts a ring out only if it turns against the outline."""
    x, y = (ring - ring[0]).T
    return ring if (x @ np.roll(y, -1) > y @ np.roll(x, -1)) == anticlockwise else ring[::-1]


def _draw(axes: Any, shape: Shape, order: float, extent: float) -> None:
    if isinstance(shape, Line):
        axes.plot(*shape.points.T, zorder=order, **_line_style(shape))
    elif isinstance(shape, Marks):
        axes.plot(*shape.points.T, zorder=order, **_mark_style(shape))
    elif isinstance(shape, Area):
        path = Path.make_compound_path(
            *(Path(closed(_turning(ring, n == 0)), closed=True) for n, ring in enumerate(shape.rings))
        )
        colours = {"facecolor": shape.fill or "none", "edgecolor": shape.outline or "none"}
        axes.add_artist(PathPatch(path, linewidth=shape.width * _POINTS_PER_PIXEL, zorder=order, **colours))
    elif isinstance(shape, Discs):
        sizes = 2 * np.maximum(shape.radii, _SMALLEST_DISC * extent)
        discs = EllipseCollection(sizes, sizes, 0, units="xy", offsets=shape.centres, offset_transform=axes.transData)
        discs.set(facecolor=shape.colour, edgecolor="none", zorder=order)
        axes.add_collection(discs, autolim=False)
    else:
        _write(axes, shape, order)


def _write(axes: Any, label: Label, order: float) -> None:
    x, y = (0 if abs(part) < 0.4 else 1 if part > 0 else -1 for part in label.side)
    axes.annotate(
        _fitted(label.text, _LONGEST_LABEL),
        label.point,
        (2 * x, 2 * y),
        textcoords="offset points",
        ha=("center", "left", "right")[x],
        va=("center", "bottom", "top")[y],
        fontsize=_FONT,
        color=label.colour,
        zorder=order,
        parse_math=False,
        bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.6, "alpha": 0.85} if label.boxed else None,
    )
