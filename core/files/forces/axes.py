"""How the axes of a table lie on the section. They turn by quarters, and are never mirrored."""

from pierwright.core.files.forces.layouts import TableLayout
from pierwright.core.language import Message, message
from pierwright.core.model.force_import import IN_PLANE, ForceImport, ForceSource

# Degrees, anticlockwise seen from above.
TURNS = (0, -90, 90, 180)
# The axes of each kind of table that lie along +L and +T before any turn.
_AXES = {
    TableLayout.GENERIC: ("L", "T"),
    TableLayout.CSI_FRAME_FORCES: ("2", "3"),
    TableLayout.MIDAS_BEAM_FORCES: ("y", "z"),
    TableLayout.ROBOT_BAR_FORCES: ("-z", "y"),
    TableLayout.STRAUS7_BEAM_FORCES: ("1", "2"),
    TableLayout.CSI_REACTIONS: ("X", "Y"),
    TableLayout.MIDAS_REACTIONS: ("X", "Y"),
}
# For each turn, what comes to lie along L and along T: 0 for the former L and 1 for the former T, with a sign.
_BROUGHT = {0: ((0, 1), (1, 1)), 90: ((1, -1), (0, 1)), 180: ((0, -1), (1, -1)), 270: ((1, 1), (0, -1))}


def before_turn(component: str, turn: int | None) -> tuple[str, int]:
    """The component that a turn makes into this one, and the sign that it takes."""
    if component not in IN_PLANE:
        return component, 1
    axis, sign = _BROUGHT[(turn or 0) % 360]["LT".index(component[1])]
    return component[0] + "LT"[axis], sign


def triad(layout: TableLayout, turn: int | None) -> dict[str, tuple[int, int]]:
    """The direction of each axis of the table, along L and T."""
    directions = {}
    for along, (axis, sign) in enumerate(_BROUGHT[(turn or 0) % 360]):
        name = _AXES[layout][axis]
        sign *= -1 if name.startswith("-") else 1
        directions[name.lstrip("-")] = (0, sign) if along else (sign, 0)
    return dict(sorted(directions.items()))


def turn_label(layout: TableLayout, turn: int | None) -> Message:
    (first, second), ways = (directions := triad(layout, turn)), list(directions.values())
    one, other = (("+" if sum(way) > 0 else "−") + ("L" if way[0] else "T") for way in ways)
    label = message(
        "Axis {first} along {one}, {second} along {other}", first=first, one=one, second=second, other=other
    )
    if layout is TableLayout.MIDAS_BEAM_FORCES and (turn or 0) % 360 == 270:
        return message("{axes}: upright with β = 0, and the bridge along X", axes=label)
    return label


def turned(choices: ForceImport, as_read: ForceImport, turn: int) -> ForceImport:
    """`choices` with the shears and moments that they lead to, `as_read`, turned further. Nothing else is settled."""
    sources = {}
    for component in IN_PLANE:
        former, sign = before_turn(component, turn)
        source = as_read.source(former)
        sources[component] = ForceSource(column=source.column or "", factor=sign * (source.factor or 1.0))
    return choices.edited(axes_turn=((choices.axes_turn or 0) + turn + 90) % 360 - 90, **sources)
