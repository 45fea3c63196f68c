"""The choices that turn a file into a table of forces, kept so that the import can be repeated."""

from typing import Any, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, number, tr
from pierwright.core.model.base import Choice, Model, UnitChoice, entry
from pierwright.core.model.forces import LimitState

IN_PLANE = ("VL", "VT", "ML", "MT")
LIST: dict[str, Any] = {"max_length": 10_000}


class DecimalMark(Choice):
    POINT = ".", N_("Point")
    COMMA = ",", N_("Comma")


class ForceUnit(UnitChoice):
    N = "N"
    DAN = "daN"
    KN = "kN"
    MN = "MN"
    KG = "kg"
    T = "t"
    LB = "lb"
    KIP = "kip"


class LengthUnit(UnitChoice):
    MM = "mm"
    CM = "cm"
    M = "m"
    IN = "in"
    FT = "ft"


class BlankLabels(Choice):
    ABOVE = "above", N_("The label above")
    BELOW = "below", N_("The label below")
    NONE = "none", N_("No label")


class UnstatedLimitStates(Choice):
    ULS = "ULS", N_("All are ULS")
    HINTED = "hinted", N_("As their name, or the label or title above, says")


class ForceSource(Model):
    """Where one component comes from. A column of None is found by its heading; one of "" means zero."""

    caption = N_("Source of a force")

    column: str | None = entry("Column", None)
    factor: float | None = entry(
        "Factor", None, ge=-1e6, le=1e6, hint="-1 reverses the sign. If empty, that of the program that wrote the table"
    )

    @property
    def text(self) -> str:
        """As in "-M3" or "2 × P"."""
        factor = self.factor or 1.0
        prefix = "" if factor == 1 else "-" if factor == -1 else f"{number(factor)} × "
        return prefix + self.column if self.column else "0"

    @model_validator(mode="after")
    def _factor_keeps_the_force(self) -> Self:
        if self.factor == 0:
            raise InputError(tr("the factor must not be zero"))
        return self


class LimitStateRule(Model):
    caption = N_("Limit state by name")

    pattern: str = entry("Name pattern", new="*", hint="* stands for any text and ? for one character")
    limit_state: LimitState = entry("Limit state", new=LimitState.ULS)


class ForceImport(Model):
    """Whatever is None or empty is worked out from the file. A column of "" is deliberately not read."""

    caption = N_("Force import")

    path: str = entry("File", "")
    tables: tuple[str, ...] = entry("Sheets or tables", (), **LIST)
    encoding: str | None = entry("Text encoding", None)
    decimal_mark: DecimalMark | None = entry("Decimal mark", None)
    force_unit: ForceUnit | None = entry("Force unit", None, hint="For columns whose unit the file does not state")
    length_unit: LengthUnit | None = entry("Length unit", None, hint="For moments whose unit the file does not state")
    axes_turn: int | None = entry(
        "Turn of the axes",
        None,
        "°",
        ge=-270,
        le=270,
        multiple_of=90,
        hint="Anticlockwise, for the columns found by their headings",
    )
    N: ForceSource = entry("Axial force N", ForceSource())
    VL: ForceSource = entry("Shear VL", ForceSource())
    VT: ForceSource = entry("Shear VT", ForceSource())
    T: ForceSource = entry("Torsion T", ForceSource())
    ML: ForceSource = entry("Moment ML", ForceSource())
    MT: ForceSource = entry("Moment MT", ForceSource())
    ignored_columns: tuple[str, ...] = entry("Columns that are not forces", (), **LIST)
    name_column: str | None = entry("Column of names", None, hint="The load case or combination")
    limit_state_column: str | None = entry("Column of limit states", None)
    element_column: str | None = entry("Column of elements", None)
    station_column: str | None = entry("Column of stations", None)
    blank_labels: BlankLabels | None = entry(
        "A blank label is", None, hint="In the columns of names, elements and stations"
    )
    elements: tuple[str, ...] = entry("Elements", (), hint="Names or patterns with * and ?. If empty, all", **LIST)
    stations: tuple[str, ...] = entry("Stations", (), hint="Names or patterns with * and ?. If empty, all", **LIST)
    cases: tuple[str, ...] = entry("Cases", (), hint="Names or patterns with * and ?. If empty, all", **LIST)
    limit_state_rules: tuple[LimitStateRule, ...] = entry(
        "Limit states by name", (), hint="The first rule that matches holds, for rows that state no limit state", **LIST
    )
    unstated_limit_states: UnstatedLimitStates | None = entry("Rows without limit state", None)
    expand_envelopes: bool = entry(
        "Expand envelopes to corners", False, hint="Every combination of the extremes of N, ML and MT"
    )

    def source(self, component: str) -> ForceSource:
        source: ForceSource = getattr(self, component)
        return source
