"""Materials, reinforcement and outcomes in a few words, as engineers write them."""

from pierwright.core.checks.records import CheckRecord, factor_text
from pierwright.core.language import number, tr
from pierwright.core.model.base import Choice
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.reinforcement import (
    BarPoints,
    BarRule,
    BarsOnCircle,
    BarsOnLine,
    DrawnTie,
    Faces,
    StirrupKind,
    Stirrups,
)


def value_text(value: object) -> str:
    """A field of the input, with all the digits that were typed."""
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, float):
        return number(value, digits=9)
    return "" if value is None else value.label if isinstance(value, Choice) else str(value)


def concrete_text(concrete: Concrete) -> str:
    stated = f"fck {number(concrete.fck)}" if concrete.fck else f"Rck {number(concrete.Rck or 0.0)}"
    return tr("Concrete {strength}", strength=concrete.grade.value if concrete.grade else stated)


def steel_text(steel: Steel) -> str:
    names = [steel.grade.value if steel.grade else "", f"fyk {number(steel.fyk)}" if steel.fyk else ""]
    return tr("Steel {strength}", strength=", ".join(filter(None, names)))


def bars_text(rule: BarRule) -> str:
    size = (f"{rule.bundle}×" if rule.bundle > 1 else "") + f"Ø{number(rule.diameter)}"
    if isinstance(rule, BarPoints):
        return tr("{bars}, single", bars=f"{len(rule.points)} {size}")
    bars = f"{rule.count} {size}" if rule.count else f"{size}/{number(100 * (rule.pitch or 0.0))}"
    if isinstance(rule, BarsOnLine):
        return tr("{bars}, on a line", bars=bars)
    if isinstance(rule, BarsOnCircle):
        return tr("{bars}, on a circle", bars=bars)
    return tr("{bars}, all faces", bars=bars) if rule.faces is Faces.BOTH else f"{bars}, {rule.faces.label.lower()}"


def stirrups_text(stirrups: Stirrups | None) -> str:
    if stirrups is None:
        return tr("Stirrups not defined")
    if stirrups.kind is StirrupKind.NONE:
        return tr("No stirrups")
    size = f"Ø{number(stirrups.diameter)}/{number(100 * stirrups.pitch)}"
    return tr("Spiral {size}", size=size) if stirrups.kind is StirrupKind.SPIRAL else tr("Stirrups {size}", size=size)


def drawn_tie_text(tie: DrawnTie, stirrups: Stirrups) -> str:
    size = number(tie.diameter or stirrups.tie_diameter or stirrups.diameter)
    return tr("Tie Ø{size}", size=size) if len(tie.points) == 2 else tr("Hoop Ø{size}", size=size)


def jacket_text(jacket: Jacket) -> str:
    return tr("Jacket {thickness} mm", thickness=number(1000 * jacket.thickness))


def outcome_text(record: CheckRecord) -> str:
    """The combination, clause and numbers of a check, with whatever qualifies them."""
    parts = [record.combination, record.clause.reference]
    if factor := factor_text(record.cs):
        demand, capacity = (f"{number(v, digits=4)} {record.unit}".strip() for v in (record.demand, record.capacity))
        sign = "" if factor.startswith(">") else "= "
        parts.append(
            tr("demand {demand}, capacity {capacity}", demand=demand, capacity=capacity) + f", cs {sign}{factor}"
        )
    facts = " · ".join(filter(None, parts))
    return " ".join(filter(None, [facts and f"{facts}.", record.remark]))


def shortfall_text(record: CheckRecord) -> str:
    """The factor of a failed check as it follows a name; empty for a requirement that has none."""
    return f": cs = {factor}" if (factor := factor_text(record.cs)) else ""
