"""Deck slabs: shear under tension, least steel, and the control perimeters of a wheel (EN 1992-1-1 6.4.2)."""

from typing import NamedTuple

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause, eurocode
from pierwright.core.language import N_

SMALL_TENSION = Method(
    N_(
        "A deck slab has no shear resistance under a significant tension, which is read as a mean stress above fctd. "
        "Below that the resistance falls as in EN 1992-1-1 6.2.2."
    )
)
WHEEL_AS_A_COLUMN = Method(
    N_("A wheel punches a slab as a column does, with the perimeters and the β of an inner, edge or corner column.")
)
LEVER_RULE = Citation("z As σs")

LEAST_STEEL = concrete_clause(N_("Least steel of a slab"), "4.1.6.1.1", "4.1.6.1.1", "9.3.1.1")
_PERIMETER = Clause(N_("Control perimeter"), eurocode("6.4.2"), notes=(WHEEL_AS_A_COLUMN,))
BETA_FIGURE = eurocode("Fig. 6.21N")

a_s_min = Formula(
    Quantity("as,min", N_("Minimum steel"), "mm²/m"),
    "max(0.26 fctm / fyk; 0.0013) d",
    LEAST_STEEL,
    equation="4.1.45",
    f_ctm=q.f_ctm,
    f_yk=q.f_yk,
    d=q.d,
)


class Perimeter(NamedTuple):
    """The formula of a basic control perimeter (Fig. 6.13 and 6.15), and the β that goes with it (Fig. 6.21N)."""

    u_1: Formula
    beta: float


def _perimeter(text: str, beta: float) -> Perimeter:
    u_1 = Formula(
        Quantity("u1", N_("Control perimeter"), "m"),
        text,
        _PERIMETER,
        c_1=Quantity("c1", N_("Loaded area, across"), "m"),
        c_2=Quantity("c2", N_("Loaded area, along"), "m"),
        e=Quantity("e", N_("Clear distance from the free edge"), "m"),
        d=q.d,
    )
    return Perimeter(u_1, beta)


_WHOLE = _perimeter("2 (c1 + c2) + 4 π d", 1.15)
_AT_THE_EDGE = _perimeter("c2 + 2 (c1 + e) + 2 π d", 1.4)
_AT_A_JOINT = _perimeter("c1 + 2 c2 + 2 π d", 1.4)
_IN_THE_CORNER = _perimeter("c1 + e + c2 + π d", 1.5)


def control_perimeter(c_1: float, c_2: float, d: float, e: float, at_joint: bool) -> Perimeter:
    """The perimeter that resists least, among those no longer than the whole one. Sizes are in m."""
    possible = (_WHOLE, _AT_THE_EDGE, *((_AT_A_JOINT, _IN_THE_CORNER) if at_joint else ()))
    lengths = {each: each.u_1(c_1=c_1, c_2=c_2, d=d, e=e) for each in possible}
    return min((each for each in possible if lengths[each] <= lengths[_WHOLE]), key=lambda p: lengths[p] / p.beta)
