"""The temperature of the air (NTC 3.5) and that of a deck (Circolare C5.1.4.5), in °C."""

from dataclasses import replace

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, Working, ntc2008, ntc2018
from pierwright.core.language import N_, message
from pierwright.core.model.deck import Deck, DeckKind
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate, Presetting

NTC2008_AIR = Unread(
    "ntc2008-air-temperature",
    N_("NTC 2008: the air at 45 °C and -15 °C everywhere. A deck is taken to be no milder than the air."),
)
DECK_OVER_AIR = Unread(
    "en1991-1-5-deck-temperature",
    N_(
        "EN 1991-1-5 Fig. 6.1: a deck is at Tmax + 16 and Tmin - 3 °C if of steel, Tmax + 4 and Tmin + 4 °C if "
        "composite, and Tmax + 2 and Tmin + 8 °C if of concrete."
    ),
)
KIND_FROM_MATERIAL = Method(
    N_(
        "A deck whose kind is not stated is taken to be of steel if its modulus is 100 GPa or more or its unit weight "
        "50 kN/m³ or more, and else of concrete."
    )
)

TEMPERATURE = Clause(N_("Temperature"), ntc2018("3.5"), ntc2008("3.5", NTC2008_AIR))
AIR = Clause(N_("Temperature of the air"), ntc2018("3.5.2"), ntc2008("3.5.2", NTC2008_AIR))
DECK_TEMPERATURE = Clause(N_("Uniform temperature of the deck"), ntc2018("C5.1.4.5"), ntc2008("3.5.4", NTC2008_AIR))

ALTITUDE = Quantity("as", N_("Altitude of the site"), "m")
T_0 = Quantity("T0", N_("Temperature when built"), "°C")
DELTA_T_0 = Quantity("ΔT0", N_("Allowance for the setting of the bearings"), "°C")
_HOTTEST = Quantity("Tmax", N_("Highest temperature of the air"), "°C")
_COLDEST = Quantity("Tmin", N_("Lowest temperature of the air"), "°C")


def _zone(number: int, coldest: str, hottest: str) -> tuple[Formula, Formula]:
    return (
        Formula(_COLDEST, coldest, AIR, {Edition.NTC2008: "-15"}, f"3.5.{2 * number - 1}", a_s=ALTITUDE),
        Formula(_HOTTEST, hottest, AIR, {Edition.NTC2008: "45"}, f"3.5.{2 * number}", a_s=ALTITUDE),
    )


# Tmin and Tmax, by zone.
AIR_TEMPERATURES = {
    1: _zone(1, "-15 - 4 as / 1000 m", "42 - 6 as / 1000 m"),
    2: _zone(2, "-8 - 6 as / 1000 m", "42 - 2 as / 1000 m"),
    3: _zone(3, "-8 - 7 as / 1000 m", "42 - 0.3 as / 1000 m"),
    4: _zone(4, "-2 - 9 as / 1000 m", "42 - 2 as / 1000 m"),
}
# What a deck adds to the highest and to the lowest temperature of the air: EN 1991-1-5 Fig. 6.1.
_OVER_AIR = {DeckKind.CONCRETE: (2.0, 8.0), DeckKind.COMPOSITE: (4.0, 4.0), DeckKind.STEEL: (16.0, -3.0)}
# For concrete and composite decks, then for steel ones: the table of C5.1.4.5.
_SETTING = {Presetting.MEASURED: (5.0, 5.0), Presetting.ESTIMATED: (10.0, 15.0), Presetting.NONE: (20.0, 30.0)}

T_e_max = Formula(
    Quantity("Te,max", N_("Highest temperature of the deck"), "°C"),
    "Tmax + δTmax",
    DECK_TEMPERATURE,
    T_max=_HOTTEST,
    gain=Quantity("δTmax", N_("Deck less air"), "°C"),
)
T_e_min = Formula(
    Quantity("Te,min", N_("Lowest temperature of the deck"), "°C"),
    "Tmin + δTmin",
    DECK_TEMPERATURE,
    {Edition.NTC2008: "Tmin + min(δTmin; 0)"},
    T_min=_COLDEST,
    gain=Quantity("δTmin", N_("Deck less air"), "°C"),
)
delta_T_exp = Formula(
    Quantity("ΔTexp", N_("Warming of the deck"), "°C"),
    "max(Te,max - T0; 0)",
    DECK_TEMPERATURE,
    equation="C5.1.5",
    T_e_max=T_e_max,
    T_0=T_0,
)
delta_T_con = Formula(
    Quantity("ΔTcon", N_("Cooling of the deck"), "°C"),
    "max(T0 - Te,min; 0)",
    DECK_TEMPERATURE,
    equation="C5.1.6",
    T_e_min=T_e_min,
    T_0=T_0,
)
delta_T_exp_d = Formula(
    Quantity("ΔTexp,d", N_("Design warming, for bearings and joints"), "°C"),
    "ΔTexp + ΔT0",
    DECK_TEMPERATURE,
    equation="C5.1.3",
    delta_T_exp=delta_T_exp,
    delta_T_0=DELTA_T_0,
)
delta_T_con_d = Formula(
    Quantity("ΔTcon,d", N_("Design cooling, for bearings and joints"), "°C"),
    "ΔTcon + ΔT0",
    DECK_TEMPERATURE,
    equation="C5.1.4",
    delta_T_con=delta_T_con,
    delta_T_0=DELTA_T_0,
)


def delta_T_0(kind: DeckKind, presetting: Presetting) -> float:
    """The allowance for the temperature at which the bearings are set: the table of C5.1.4.5."""
    return _SETTING[presetting][kind is DeckKind.STEEL]


def uniform_change(work: Working, climate: Climate, deck: Deck, *, warming: bool) -> float:
    """Write down the characteristic warming ΔTexp or cooling ΔTcon of a deck, and return it. Both are positive."""
    stated, change = (climate.warming, delta_T_exp) if warming else (climate.cooling, delta_T_con)
    if stated is not None:
        work.given(change.result, stated)
        return stated
    coldest, hottest = AIR_TEMPERATURES[climate.temperature_zone]
    work.apply(hottest if warming else coldest, a_s=climate.altitude)
    cited = DECK_TEMPERATURE.under(work.edition).with_also("EN 1991-1-5 6.1.3").noting(DECK_OVER_AIR)
    extreme = T_e_max if warming else T_e_min
    gain = replace(extreme.terms["gain"], meaning=message("Deck less air: {kind}", kind=deck.material.wording))
    work.given(gain, _OVER_AIR[deck.material][not warming], cited if deck.kind else cited.noting(KIND_FROM_MATERIAL))
    work.apply(extreme)
    return float(work.apply(change, T_0=climate.initial_temperature))


def design_change(work: Working, climate: Climate, deck: Deck, *, warming: bool) -> float:
    """Write down ΔTexp,d or ΔTcon,d, which set the travel of bearings and joints at the ULS, and return it."""
    uniform_change(work, climate, deck, warming=warming)
    work.given(DELTA_T_0, delta_T_0(deck.material, climate.presetting), DECK_TEMPERATURE.under(work.edition))
    return float(work.apply(delta_T_exp_d if warming else delta_T_con_d))


def uniform_changes(climate: Climate, deck: Deck, edition: Edition) -> tuple[float, float]:
    """The characteristic warming and cooling of a deck, without their working."""
    work = Working(edition)
    return uniform_change(work, climate, deck, warming=True), uniform_change(work, climate, deck, warming=False)
