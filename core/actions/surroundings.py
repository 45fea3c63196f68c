"""Snow on the deck, and the current of a river on the pier."""

from pierwright.core.actions.cases import PIER_FORCE, Follows, LoadCase, on_seat, summed, unloaded
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions.snow import SNOW, snow_load
from pierwright.core.codes.ch5_bridges.crossings import CURRENT, WHOLE_FLOOD, p_current
from pierwright.core.language import N_, message
from pierwright.core.model.loading import Category
from pierwright.core.structure.layout import Pier

_WET_AREA = Quantity("A", N_("Area that faces the current"), "m²")


def snow_case(pier: Pier) -> LoadCase:
    work = Working(pier.edition)
    load = snow_load(work, pier.setting.climate)
    parts = (on_seat(pier, s, FZ=s.under(s.vertical, lambda span: load * span.deck.width)) for s in pier.seats)
    return LoadCase(
        "SN", Category.SNOW, message("Snow"), SNOW.under(pier.edition), summed(pier, parts), None, work.steps
    )


def current_case(pier: Pier) -> LoadCase:
    """The current, as a uniform pressure up to the flood level."""
    body, depth, work = pier.body, pier.support.water_depth, Working(pier.edition)
    pressure = work.apply(p_current, k=pier.kind.current_coefficient, v=pier.support.water_speed)
    faces = [(body.count * float(piece.built.geometry.size[0]), piece.bottom, piece.top) for piece in body.pieces]
    faces.append((pier.kind.head_L, body.shaft_height, body.height))
    wet = [(width * (min(top, depth) - low), low, min(top, depth)) for width, low, top in faces if low < depth]
    own = sum((body.pushed(1, pressure * area, bottom, top) for area, bottom, top in wet), body.pushed(1, 0, 0, 0))
    work.given(_WET_AREA, sum(area for area, _, _ in wet))
    work.derive(PIER_FORCE, "p A")
    what, cited = message("River current"), CURRENT.under(pier.edition)
    if not pier.setting.combinations.in_use:
        cited = cited.noting(WHOLE_FLOOD)
    return LoadCase("CUR", Category.CURRENT, what, cited, unloaded(pier), own, work.steps, Follows.ACROSS)
