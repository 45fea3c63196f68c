"""The official table of seismic hazard: Tabella 1 of Annex B to D.M. 14/01/2008, which the user supplies."""

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import numpy as np
import shapely

from pierwright.core.actions.hazard import surrounds
from pierwright.core.arrays import Floats, Mask
from pierwright.core.errors import InputError
from pierwright.core.files.contents import file_contents
from pierwright.core.files.tables import SourceColumn, SourceTable, cell_text, file_tables, name_key, read_numbers
from pierwright.core.files.tables.sheet import Sheet, check_size, shortened
from pierwright.core.language import N_, number, tr
from pierwright.core.model.site import GRID_PERIODS, GridNode
from pierwright.core.progress import Progress, no_progress, part_of

_KM_PER_DEGREE = 111.2
# The nodes are 5.56 km apart: the corners of one cell are within this distance of each other, and no others are.
_ACROSS_A_CELL = 9.0
_PLACES = {"ID": "id|idnodo|nodo|node", "LON": "long?|longitud(?:e|ine)", "LAT": "lat|latitud(?:e|ine)"}
_PARAMETERS = {"ag": "ag", "F0": "f[0o]", "Tc*": r"t\*?c\*?(?:star)?"}
_UNIT = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]$")
# At 475 years the table spans 0.036 to 0.278 g, so any one node tells g from g/10.
_AG_475 = {"g": (0.03, 0.30), "g/10": (0.33, 3.0)}


@dataclass(frozen=True, eq=False)
class HazardGrid:
    """`places` are longitude and latitude; `values` are ag (g), F0 and Tc* (s) by node and return period."""

    numbers: Floats
    places: Floats
    values: Floats

    def __len__(self) -> int:
        return len(self.numbers)

    def nodes_around(self, longitude: float, latitude: float) -> tuple[GridNode, ...]:
        """The corners of the cell that holds the site, or three of them where the grid ends."""
        if not (abs(longitude) <= 180 and abs(latitude) <= 90):
            raise InputError(tr("give the longitude and latitude in decimal degrees, such as 13.4514 and 42.3840"))
        distances = _kilometres(self.places, longitude, latitude)
        near = [self._node(index) for index in np.argsort(distances)[:12] if distances[index] < _ACROSS_A_CELL]
        site = shapely.Point(longitude, latitude)
        for count in (4, 3):
            cells = [c for c in combinations(near, count) if _is_one_cell(c) and surrounds(c, longitude, latitude)]
            if cells:
                # Within metres of an edge, both of its cells surround the site.
                cell = min(cells, key=lambda c: shapely.multipoints(_places(c)).convex_hull.distance(site))
                return tuple(sorted(cell, key=lambda node: node.number))
        raise InputError(self._off_the_grid(longitude, latitude, float(distances.min())))

    def _node(self, index: int) -> GridNode:
        (longitude, latitude), (ag, F0, Tc) = self.places[index].tolist(), self.values[index].T.tolist()
        return GridNode(number=int(self.numbers[index]), longitude=longitude, latitude=latitude, ag=ag, F0=F0, Tc=Tc)

    def _off_the_grid(self, longitude: float, latitude: float, distance: float) -> str:
        problem = N_(
            "The site at longitude {longitude}, latitude {latitude} is outside the hazard grid: the nearest node is "
            "{distance} km away. {cause} You can type ag, F0 and Tc* instead."
        )
        if _kilometres(self.places, latitude, longitude).min() < _ACROSS_A_CELL:
            cause = tr("Longitude and latitude seem to be swapped.")
        else:
            cause = tr("The grid leaves out Sardinia, the small islands and other countries.")
        shown = number(distance, 1 if distance < 10 else 0)
        return tr(problem, longitude=longitude, latitude=latitude, distance=shown, cause=cause)


def _places(nodes: Sequence[GridNode]) -> Floats:
    return np.array([(node.longitude, node.latitude) for node in nodes])


def _kilometres(places: Floats, longitude: float, latitude: float) -> Floats:
    """Along great circles."""
    east, north = np.radians(places - (longitude, latitude)).T
    parallels = np.cos(np.radians(places[:, 1])) * math.cos(math.radians(latitude))
    half_chord = np.sqrt(np.clip(np.sin(north / 2) ** 2 + parallels * np.sin(east / 2) ** 2, 0, 1))
    return np.degrees(2 * np.arcsin(half_chord)) * _KM_PER_DEGREE


def _is_one_cell(nodes: Sequence[GridNode]) -> bool:
    places = _places(nodes)
    return all(_kilometres(places, *place).max() < _ACROSS_A_CELL for place in places)


def read_hazard_grid(path: Path, progress: Progress = no_progress) -> HazardGrid:
    table = _table(path, part_of(progress, 0, 0.3))
    headings = _headings(table)
    columns = [_only(table, headings, name, pattern) for name, pattern in _PLACES.items()]
    columns += _parameter_columns(table, headings)
    if not table.rows:
        raise InputError(tr("{place} has a header but no nodes", place=table.place))
    read = read_numbers(table, columns, [], progress=part_of(progress, 0.3, 1))
    numbers, places, values = read[:, 0], read[:, 1:3], read[:, 3:].reshape(len(read), len(GRID_PERIODS), 3)
    ag = values[..., 0]
    if _unit_of_ag(table, columns[3::3], headings, ag) == "g/10":
        ag[:] = np.round(ag / 10, 12)

    lowest, highest = (0, 6, 35, *(0.005, 2, 0.05) * 9), (1e9, 19, 48, *(1, 4, 1) * 9)
    read[:, 3:] = values.reshape(len(read), -1)
    _refuse(table, columns, (read < lowest) | (read > highest), N_('{place}: "{text}" cannot be in the hazard table'))
    _refuse(table, columns, read[:, :1] % 1 != 0, N_('{place}: "{text}" cannot be in the hazard table'))
    _refuse(table, columns[6::3], np.diff(ag) < 0, N_('{place}: ag = "{text}" is less than at the shorter period'))
    for key in (read[:, :1], places):
        again = np.ones((len(read), 1), bool)
        again[np.unique(key, axis=0, return_index=True)[1]] = False
        _refuse(table, columns, again, N_("{place}: node {text} has the number or the position of an earlier one"))
    progress(1.0)
    return HazardGrid(numbers, places, values)


def _refuse(table: SourceTable, columns: Sequence[SourceColumn], wrong: Mask, problem: str) -> None:
    for row, index in np.argwhere(wrong)[:1].tolist():
        text = shortened(cell_text(table.cell(row, columns[index])))
        raise InputError(tr(problem, place=table.cell_place(row, columns[index]), text=text))


def _key(heading: str) -> str:
    return name_key(_UNIT.sub("", heading))


def _is_header(names: Sequence[str]) -> bool:
    keys = [_key(name) for name in names]
    return all(any(re.fullmatch(_PLACES[place], key) for key in keys) for place in ("LON", "LAT"))


def _table(path: Path, progress: Progress) -> SourceTable:
    name, data = shortened(path.name, 100), file_contents(path)
    is_json = re.match(rb'(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*"', data)
    tables = _json_tables(name, data) if is_json else file_tables(path, _is_header, progress=progress)
    tables = [table for table in tables if _is_header([column.name for column in table.columns])]
    if not tables:
        problem = N_("{name} is not the hazard table, which has ID, LON, LAT and ag, F0, Tc* for nine return periods")
        raise InputError(tr(problem, name=name))
    # The official workbook has small working sheets too.
    return max(tables, key=lambda table: len(table.rows))


def _json_tables(name: str, data: bytes) -> list[SourceTable]:
    """A list with one object for each node, whose keys are the headings of the table."""
    try:
        found = json.loads(data, parse_int=str, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError):
        raise InputError(tr("{name} is not valid JSON", name=name)) from None
    tables = []
    for records in found.values() if isinstance(found, dict) else [found]:
        if isinstance(records, list) and records and all(isinstance(record, dict) for record in records):
            keys = list(records[0])
            check_size(name, len(records), len(keys), len(records) * len(keys))
            columns = tuple(SourceColumn(index, shortened(key, 100)) for index, key in enumerate(keys))
            tables.append(SourceTable(name, Sheet(name, (), (), ","), columns))
            for count, record in enumerate(records, start=1):
                tables[-1].add_row(count, [str(record.get(key, "")) for key in keys])
    return tables


def _headings(table: SourceTable) -> dict[SourceColumn, str]:
    """Where ID, LON and LAT are level with the return periods, the row below names the parameters."""
    headings = {column: column.repeats or column.name for column in table.columns}
    if table.rows and any(_key(cell_text(cell)) == "ag" for cell in table.rows[0]):
        table.text_rows[0] = " ".join(column.name for column in table.columns if column.has_heading)
        headings |= {column: text for column in table.columns if (text := cell_text(table.cell(0, column)))}
        del table.rows[0], table.row_numbers[0]
    return headings


def _matching(headings: dict[SourceColumn, str], pattern: str) -> list[SourceColumn]:
    return [column for column, heading in headings.items() if re.fullmatch(pattern, _key(heading))]


def _only(table: SourceTable, headings: dict[SourceColumn, str], name: str, pattern: str) -> SourceColumn:
    if len(found := _matching(headings, pattern)) != 1:
        problem = N_("{place}: the hazard table needs one column for {name}, and this has {count}")
        raise InputError(tr(problem, place=table.place, name=name, count=len(found)))
    return found[0]


def _parameter_columns(table: SourceTable, headings: dict[SourceColumn, str]) -> list[SourceColumn]:
    """Named as `T30ag` or `ag_30`; or ag, F0 and Tc* nine times, under a row of return periods."""
    bare = [_matching(headings, pattern) for pattern in _PARAMETERS.values()]
    if all(len(columns) == len(GRID_PERIODS) for columns in bare):
        stated = re.findall(r"(?i)\bT_?R\s*=?\s*(\d+)", " ".join(table.text_rows.values()))
        if stated and tuple(map(int, dict.fromkeys(stated))) != GRID_PERIODS:
            problem = N_("{place}: the return periods must be {years} years, in this order")
            raise InputError(tr(problem, place=table.place, years=", ".join(map(str, GRID_PERIODS))))
        return [column for of_period in zip(*bare, strict=True) for column in of_period]
    return [
        _only(table, headings, f"{name} (TR = {years})", f"(?:tr?)?{years}{pattern}|{pattern}(?:tr?)?{years}")
        for years in GRID_PERIODS
        for name, pattern in _PARAMETERS.items()
    ]


def _unit_of_ag(
    table: SourceTable, columns: Sequence[SourceColumn], headings: dict[SourceColumn, str], ag: Floats
) -> str:
    """Every node must show the same unit, and the headings may not state another."""
    at = GRID_PERIODS.index(475)
    fits = {unit: (ag[:, at] >= least) & (ag[:, at] <= most) for unit, (least, most) in _AG_475.items()}
    unit = max(fits, key=lambda unit: int(fits[unit].sum()))
    problem = N_('{place}: ag = "{text}" leaves it unclear whether the table is in g or in g/10')
    _refuse(table, [columns[at]], ~fits[unit][:, None], problem)
    for column in columns:
        stated = found[1] if (found := _UNIT.search(headings[column])) else column.unit_text
        if stated.replace(" ", "").lower() not in ("", unit):
            problem = N_("{place}: ag is headed {stated}, but its values are those of the table in {unit}")
            raise InputError(tr(problem, place=table.place, stated=stated, unit=unit))
    return unit
