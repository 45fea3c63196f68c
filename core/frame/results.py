"""What the analysis of the frame leaves: plain arrays, with nothing of the solver."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from hashlib import blake2b

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.frame.assembly import PlacedRow
from pierwright.core.structure.body import Body

DEAD, SPECTRUM_CASES = "DEAD", ("SX", "SY", "SZ")
CASES = (DEAD, *SPECTRUM_CASES)


def isolated_axes(devices: Iterable[PlacedRow]) -> set[int]:
    """Those along which devices hold the deck in place of its bearings."""
    return {placed.axis for placed in devices if placed.row.device.holds}


def at_levels(body: Body, total: Floats, of_columns: Floats) -> Floats:
    """The `total` (..., stations, 6), but at the levels of a column its own forces (..., columns, stations, 6)."""
    forces = np.array(total, dtype=float)
    for column, levels in enumerate(body.columns if body.is_bent else ()):
        forces[..., levels, :] = of_columns[..., column, :, :][..., levels, :]
    return forces


@dataclass(frozen=True, eq=False)
class PierResponse:
    """Forces are N, VL, VT, T, ML and MT at the `stations` of the body: signed for DEAD, else unsigned peaks.

    `forces` and `elastic` (q = 1) are (columns, stations, 6); `total` is their resultant about the axis. The top has
    what the bearings bring; the soffit includes the weight and the inertia of the cap. The columns share those two.
    `bearings` are (bearings, 3), `displacements` (3 cases, 2) of the top, `modal_base` (modes, 3 cases, 6).
    `unit` (6, columns, stations, 6) and `own_weight` are for the pier standing alone.
    """

    forces: Mapping[str, Floats]
    elastic: Mapping[str, Floats]
    total: Mapping[str, Floats]
    bearings: Mapping[str, Floats]
    displacements: Floats
    periods: Floats
    modal_base: Floats
    unit: Floats
    own_weight: Floats
    stations: Floats
    base: int

    @cached_property
    def _digest(self) -> bytes:
        digest = blake2b()
        for value in (getattr(self, each.name) for each in fields(self)):
            for array in value.values() if isinstance(value, Mapping) else [value]:
                digest.update(np.asarray(array).tobytes())
        return digest.digest()

    def __hash__(self) -> int:
        return hash(self._digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PierResponse) and self._digest == other._digest


@dataclass(frozen=True, eq=False)
class Drawing:
    """`lines` are runs of nodes; `shapes` (modes, nodes, 3) have a greatest movement of 1; `labels` name points."""

    points: Floats
    lines: list[Indices]
    shapes: Floats
    labels: list[tuple[str, Floats]]


@dataclass(frozen=True, eq=False)
class FrameResult:
    """`spectra` are those of all the soils under the viaduct, and `spectrum` the one with the longest plateau.

    `ordinates` (modes, 3) are the design accelerations in g. `mass`, in t, is all that is free to move.
    `links` (3 cases, 2 ends, 6) and `device_movements` (3 cases, rows) are peaks with q = 1.
    Ordinates and peaks include the factors of NTC 7.2.6 b on flexible foundations, `interaction` (3).
    """

    periods: Floats
    mass_ratios: Floats
    mass: float
    q: Floats
    spectrum: Spectrum
    spectra: tuple[Spectrum, ...]
    damping: float
    ordinates: Floats
    drawing: Drawing
    piers: dict[int, PierResponse]
    links: dict[int, Floats]
    devices: tuple[PlacedRow, ...]
    device_movements: Floats
    interaction: Floats

    @property
    def mass_reached(self) -> Floats:
        return self.mass_ratios.sum(axis=0)
