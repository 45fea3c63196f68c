"""Snow on a level deck: NTC 3.4."""

from pierwright.core.codes.book import Formula, Quantity, Working
from pierwright.core.codes.ch3_actions.temperature import ALTITUDE
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_
from pierwright.core.model.site import Climate, SnowZone

SNOW = in_both_editions(N_("Snow"), "3.4")

_ON_THE_GROUND = Quantity("qsk", N_("Snow on the ground"), "kN/m²")


def _zone(equation: str, lowland: float, factor: float, altitude: int) -> Formula:
    text = f"{lowland} kN/m² if as ≤ 200 m else {factor} kN/m² × [1 + (as / {altitude} m)²]"
    return Formula(_ON_THE_GROUND, text, SNOW, equation=equation, a_s=ALTITUDE)


q_sk = {
    SnowZone.ALPINE: _zone("3.4.2", 1.5, 1.39, 728),
    SnowZone.MEDITERRANEAN: _zone("3.4.3", 1.5, 1.35, 602),
    SnowZone.SECOND: _zone("3.4.4", 1.0, 0.85, 481),
    SnowZone.THIRD: _zone("3.4.5", 0.6, 0.51, 481),
}
# With μ1 = 0.8 of Tab. 3.4.II and Ct = 1 of 3.4.5.
q_s = Formula(
    Quantity("qs", N_("Snow on the deck"), "kN/m²"),
    "0.8 qsk CE",
    SNOW,
    equation="3.4.1",
    q_sk=_ON_THE_GROUND,
    C_E=Quantity("CE", N_("Exposure factor")),
)


def snow_load(work: Working, climate: Climate) -> float:
    """Write down the snow on the deck, and return it in kN/m²."""
    work.apply(q_sk[climate.snow_zone], a_s=climate.altitude)
    return float(work.apply(q_s, C_E=climate.snow_exposure))
