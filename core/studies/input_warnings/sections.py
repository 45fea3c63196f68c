"""Slips in a section and its forces. They need its outline alone, so they never wait for the checks."""

from collections.abc import Iterator

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.codes.ch4_concrete.materials import concrete_values
from pierwright.core.components import MOMENTS, SHEARS, N, T
from pierwright.core.language import N_, message
from pierwright.core.model.forces import SERVICE_STATES, ULTIMATE_STATES, ForceTable, LimitState
from pierwright.core.model.materials import SteelGrade
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition, MemberKind
from pierwright.core.section.geometry import Geometry, geometry_of
from pierwright.core.studies.input_warnings.values import value_warnings
from pierwright.core.studies.input_warnings.warning import InputWarning, WarningKind, listed

_GROUPS = ("N", "VL, VT", "T, ML, MT")
# Over Ac fcd, or Ac fcd h for moments: no reinforcement gets near these.
_BEYOND_ANY = np.array([3.0, 1.0, 1.5])
_NEXT_TO_NOTHING = 1e-3
_OUT_OF_SCALE = 100.0
_USUAL_SIZES = 0.12, 40.0  # m
_DOMINANT = 3.0


def _sizes(forces: ForceTable) -> Floats:
    """By row, those of _GROUPS."""
    values = np.abs(forces.values)
    return np.column_stack([values[:, N], values[:, SHEARS].max(axis=1), values[:, T:].max(axis=1)])


def _of_rows(
    kind: WarningKind, path: Path, forces: ForceTable, rows: Indices, text: str, /, **values: object
) -> InputWarning:
    names = listed([forces.names[row] or str(row + 1) for row in rows.tolist()])
    return InputWarning(kind, path, message(text, rows=names, **values), int(rows[0]))


def _outliers(sizes: Floats) -> Indices:
    """The few rows that a wide gap parts from all the others."""
    order = np.argsort(-sizes)[: np.count_nonzero(sizes)]
    few = min(max(len(order) // 10, 1), len(order) - 3)
    gaps = np.flatnonzero(sizes[order[:few]] > _OUT_OF_SCALE * sizes[order[1 : few + 1]]) if few > 0 else order[:0]
    return np.sort(order[: gaps[-1] + 1]) if len(gaps) else order[:0]


def _scale(forces: ForceTable, path: Path, squash: float, depth: float, is_pier: bool) -> Iterator[InputWarning]:
    sizes = _sizes(forces)
    shares = sizes / (squash * np.array([1.0, 1.0, depth]))
    beyond = shares > _BEYOND_ANY
    if beyond.any():
        text = N_("{forces} far beyond anything that this section can carry, in {rows}. Were they typed in {other}?")
        groups = beyond.any(axis=0)
        names = ", ".join(name for name, found in zip(_GROUPS, groups, strict=True) if found)
        other = "N / daN" if groups[:2].any() else "Nmm / Nm / daNm / kNcm"
        yield _of_rows(
            WarningKind.UNITS, path, forces, np.flatnonzero(beyond.any(axis=1)), text, forces=names, other=other
        )
    elif 0 < shares.max() < _NEXT_TO_NOTHING:
        text = N_("All the forces are under a thousandth of what the section can carry. Were they typed in MN?")
        yield InputWarning(WarningKind.UNITS, path, message(text))
        return
    for name, own, told in zip(_GROUPS, sizes.T, beyond.T, strict=True):
        if len(rows := _outliers(own)) and not told[rows].all():
            text = N_("{forces} over a hundred times as much as in any other row, in {rows}.")
            yield _of_rows(WarningKind.UNITS, path, forces, rows, text, forces=name)
    if is_pier and (forces.column("N") < 0).all() and len(rows := _outliers(1 / np.maximum(sizes[:, 0], 1e-9))):
        yield _of_rows(
            WarningKind.UNITS, path, forces, rows, N_("N under a hundredth of that of any other row, in {rows}.")
        )


def _signs(forces: ForceTable, path: Path, is_pier: bool) -> Iterator[InputWarning]:
    axial = forces.column("N")
    if axial.max() > 0 and axial.min() >= 0:
        yield InputWarning(
            WarningKind.SIGN, path, message("No row is in compression. Compression is negative: is the sign reversed?")
        )
    elif is_pier and axial.max() > 0:
        # An earthquake or an impact may lift a column, but hardly by as much as it weighs.
        is_exceptional = np.isin(np.arange(len(forces)), forces.rows_in(LimitState.SEISMIC, LimitState.ACCIDENTAL))
        if len(rows := np.flatnonzero(axial > is_exceptional * -np.median(axial[axial < 0]) / 2)):
            yield _of_rows(
                WarningKind.SIGN, path, forces, rows, N_("The pier is in tension in {rows}. Compression is negative.")
            )


def _leaning(pair: Floats) -> Floats:
    """1 where L dominates, -1 where T does, else 0."""
    along, across = np.abs(pair).T
    return np.asarray(1.0 * (along > _DOMINANT * across) - (across > _DOMINANT * along))


def _axes(forces: ForceTable, path: Path) -> Iterator[InputWarning]:
    agreement = _leaning(forces.values[:, SHEARS]) * _leaning(forces.values[:, MOMENTS])
    if (agreement < 0).sum() > 4 * (agreement > 0).sum() and (agreement < 0).sum() >= min(2, len(forces)):
        text = N_("VL goes with MT and VT with ML, in {rows}. Here ML is the moment that VL causes: are they swapped?")
        yield _of_rows(WarningKind.AXES, path, forces, np.flatnonzero(agreement < 0), text)


def _states(forces: ForceTable, path: Path) -> Iterator[InputWarning]:
    sizes, service = _sizes(forces)[:, [0, 2]], forces.rows_in(*SERVICE_STATES)
    if len(service) and len(forces.rows_in(LimitState.ULS)):
        ultimate = sizes[forces.rows_in(*ULTIMATE_STATES)].max(axis=0)
        if len(rows := service[(sizes[service] > 1.05 * ultimate).any(axis=1)]):
            text = N_("The service forces of {rows} exceed those of every ultimate row. Check the limit states.")
            yield _of_rows(WarningKind.COMBINATIONS, path, forces, rows, text)


def _drawing(section: Section, geometry: Geometry, path: Path) -> Iterator[InputWarning]:
    along, across = (round(size, 3) for size in geometry.size.tolist())
    if min(along, across) < _USUAL_SIZES[0] or max(along, across) > _USUAL_SIZES[1]:
        text = message(
            "The section measures {along} × {across} m. Was it drawn in another unit?", along=along, across=across
        )
        yield InputWarning(WarningKind.UNITS, path, text)


def old_steel_warnings(section: Section, path: Path) -> Iterator[InputWarning]:
    """For a section that no assessment gives its confidence factor."""
    steel = section.steel
    if (
        steel.grade not in (None, SteelGrade.B450C)
        and steel.confidence_factor == section.concrete.confidence_factor == 1
    ):
        text = message(
            "{grade} is the steel of an existing structure, but no confidence factor is given.", grade=steel.grade
        )
        yield InputWarning(WarningKind.UNUSUAL, (*path, "steel"), text)


def section_warnings(section: Section, path: Path, edition: Edition) -> Iterator[InputWarning]:
    yield from value_warnings(section, path)
    geometry, forces, at = geometry_of(section.region), section.forces, (*path, "forces")
    is_pier = section.member.kind is MemberKind.PIER
    if not geometry.problems:
        yield from _drawing(section, geometry, path)
    if not len(forces):
        return
    if not geometry.problems:
        squash = 1000 * concrete_values(section.concrete, edition).fcd * geometry.properties.area
        yield from _scale(forces, at, squash, float(geometry.size.max()), is_pier)
    yield from _signs(forces, at, is_pier)
    yield from _axes(forces, at)
    yield from _states(forces, at)
