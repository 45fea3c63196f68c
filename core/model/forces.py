"""The table of simultaneous forces that every source of forces gives and every check reads."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.components import BENDING
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_FORCE, MAX_ROWS, MAX_TEXT_LENGTH
from pierwright.core.model.base import Choice


class LimitState(Choice):
    ULS = "ULS", N_("ULS")
    SEISMIC = "seismic", N_("seismic")
    ACCIDENTAL = "accidental", N_("accidental")
    CHARACTERISTIC = "SLS-characteristic", N_("SLS char.")
    FREQUENT = "SLS-frequent", N_("SLS freq.")
    QUASI_PERMANENT = "SLS-quasi-permanent", N_("SLS q.p.")


LIMIT_STATES = tuple(LimitState)
ULTIMATE_STATES = LIMIT_STATES[:3]
SERVICE_STATES = LIMIT_STATES[3:]

COMPONENTS = ("N", "VL", "VT", "T", "ML", "MT")
UNITS = ("kN", "kN", "kN", "kNm", "kNm", "kNm")
COLUMN_KEYS = tuple(f"{component}_{unit}" for component, unit in zip(COMPONENTS, UNITS, strict=True))
_STATE_CODES = {state.value: code for code, state in enumerate(LIMIT_STATES)}
_TOO_LARGE = N_("row {row}, {column}: must be a finite number of size at most {limit}")
_SURROGATE = re.compile("[\ud800-\udfff]")


def _is_text(value: object) -> bool:
    """Half of a surrogate pair cannot be written to a file."""
    return isinstance(value, str) and (value.isascii() or not _SURROGATE.search(value))


class ForceTable:
    """Immutable rows of (N, VL, VT, T, ML, MT) in kN and kNm, each with a name and a limit state.

    `sources` says where each row came from. `envelope` marks rows whose forces are separate extremes
    and do not act together; the corners of an expanded envelope bound the true forces and are not marked.
    """

    def __init__(
        self,
        names: Iterable[str] = (),
        limit_states: Iterable[str] = (),
        values: ArrayLike = (),
        sources: Iterable[str] | None = None,
        envelope: ArrayLike | None = None,
    ) -> None:
        self.names = tuple(names)
        count = len(self.names)
        if count > MAX_ROWS:
            raise InputError(tr("a force table may have at most {limit} rows", limit=MAX_ROWS))
        self.state_codes = _state_codes(limit_states)
        self.values: Floats = np.array(values, dtype=float).reshape(-1, len(COMPONENTS)) + 0.0
        self.sources = ("",) * count if sources is None else tuple(sources)
        self.envelope: Mask = np.zeros(count, bool) if envelope is None else np.array(envelope, dtype=bool)
        if {len(self.state_codes), len(self.values), len(self.sources), len(self.envelope)} != {count}:
            raise InputError(tr("the columns of the force table differ in length"))
        self._refuse_bad_cells()
        for array in (self.state_codes, self.values, self.envelope):
            array.flags.writeable = False

    def _refuse_bad_cells(self) -> None:
        for row, column in np.argwhere(~(np.abs(self.values) <= MAX_FORCE))[:1]:
            raise InputError(tr(_TOO_LARGE, row=row + 1, column=COLUMN_KEYS[column], limit=MAX_FORCE))
        for row, (name, source) in enumerate(zip(self.names, self.sources, strict=True)):
            if not (_is_text(name) and _is_text(source)) or len(name) > MAX_TEXT_LENGTH:
                text = N_("row {row}: the name must be text of at most {limit} characters")
                raise InputError(tr(text, row=row + 1, limit=MAX_TEXT_LENGTH))

    @classmethod
    def from_records(cls, records: Sequence[Any]) -> Self:
        """From rows such as {"combination": "U1", "N_kN": -500}; a missing force is zero."""
        known = {"combination", "limit_state", "source", "envelope", *COLUMN_KEYS}
        for row, record in enumerate(records, start=1):
            if not isinstance(record, dict):
                raise InputError(tr("row {row} must be a table of keys", row=row))
            for key, value in record.items():
                if key not in known:
                    raise InputError(tr("row {row}: {key} is an unknown key", row=row, key=key))
                if key in COLUMN_KEYS and (isinstance(value, bool) or not isinstance(value, int | float | np.number)):
                    raise InputError(tr("row {row}: {key} must be a number", row=row, key=key))
                if key in COLUMN_KEYS and isinstance(value, int) and abs(value) > MAX_FORCE:  # it may not fit a float
                    raise InputError(tr(_TOO_LARGE, row=row, column=key, limit=MAX_FORCE))
        return cls(
            [record.get("combination", str(row)) for row, record in enumerate(records, start=1)],
            [str(record.get("limit_state", LimitState.ULS)) for record in records],
            [[record.get(key, 0.0) for key in COLUMN_KEYS] for record in records],
            [record.get("source", "") for record in records],
            [bool(record.get("envelope")) for record in records],
        )

    def records(self) -> list[dict[str, Any]]:
        rows = zip(self.names, self.limit_states, self.values.tolist(), self.sources, self.envelope, strict=True)
        return [
            {"combination": name, "limit_state": state.value}
            | dict(zip(COLUMN_KEYS, values, strict=True))
            | ({"source": source} if source else {})
            | ({"envelope": True} if envelope else {})
            for name, state, values, source, envelope in rows
        ]

    @cached_property
    def limit_states(self) -> tuple[LimitState, ...]:
        return tuple(LIMIT_STATES[code] for code in self.state_codes.tolist())

    def column(self, component: str) -> Floats:
        return self.values[:, COMPONENTS.index(component)]

    @cached_property
    def bending(self) -> Floats:
        """The columns N, ML, MT."""
        return self.values[:, BENDING]

    def rows_in(self, *states: LimitState) -> Indices:
        is_wanted = np.zeros(len(_STATE_CODES), bool)
        is_wanted[[_STATE_CODES[state] for state in states]] = True
        return np.flatnonzero(is_wanted[self.state_codes])

    def read_from(self, file: str) -> Mask:
        """The rows that came from that file, and have not been edited since."""
        return np.array([source.startswith(f"{file} / ") for source in self.sources], bool)

    def take(self, rows: Iterable[int]) -> "ForceTable":
        picked = np.fromiter(rows, np.intp)
        names, states, sources = ([texts[i] for i in picked] for texts in (self.names, self.limit_states, self.sources))
        return ForceTable(names, states, self.values[picked], sources, self.envelope[picked])

    def spliced(self, start: int, stop: int, rows: "ForceTable") -> "ForceTable":
        """A copy with `rows` in place of rows start to stop."""
        return ForceTable(
            self.names[:start] + rows.names + self.names[stop:],
            self.limit_states[:start] + rows.limit_states + self.limit_states[stop:],
            np.concatenate([self.values[:start], rows.values, self.values[stop:]]),
            self.sources[:start] + rows.sources + self.sources[stop:],
            np.concatenate([self.envelope[:start], rows.envelope, self.envelope[stop:]]),
        )

    @cached_property
    def _digest(self) -> bytes:
        texts = repr((self.names, self.sources)).encode()
        return hashlib.sha256(
            texts + self.state_codes.tobytes() + self.values.tobytes() + self.envelope.tobytes()
        ).digest()

    def __len__(self) -> int:
        return len(self.names)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, ForceTable) and self._digest == other._digest)

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"ForceTable({len(self)} rows)"

    def __deepcopy__(self, memo: object) -> Self:
        return self

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        def validated(value: Any) -> ForceTable:
            if isinstance(value, ForceTable):
                return value
            if not isinstance(value, list | tuple):
                raise InputError(tr("must be a list of rows"))
            return cls.from_records(value)

        return core_schema.no_info_plain_validator_function(validated)


def _state_codes(states: Iterable[str]) -> NDArray[np.int8]:
    stated = list(states)
    codes = {state: _state_code(state) for state in dict.fromkeys(stated)}
    return np.array([codes[state] for state in stated], dtype=np.int8)


def _state_code(state: str) -> int:
    try:
        return _STATE_CODES[LimitState(state)]
    except ValueError:
        text = N_("unknown limit state {name}; use one of {known}")
        raise InputError(tr(text, name=repr(state), known=", ".join(_STATE_CODES))) from None
