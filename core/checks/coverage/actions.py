"""The register for NTC 2.5, 2.6, 3.1, 3.3 to 3.5 and what all bridges share in chapter 5. It gathers the others too."""

from pierwright.core.checks.coverage import crossings, rail_actions, road_actions
from pierwright.core.checks.coverage.action_sources import (
    always_left,
    decks_in_use,
    if_generated,
    names_where,
    without_piers,
)
from pierwright.core.checks.coverage.provision import (
    Facts,
    Finding,
    Provision,
    Topic,
    checked,
    left,
    listed,
    not_applicable,
)
from pierwright.core.checks.records import Check
from pierwright.core.codes.ch2_safety.combinations import ACTIONS, COMBINATIONS, EQUILIBRIUM
from pierwright.core.codes.ch3_actions import wind
from pierwright.core.codes.ch3_actions.earthquake import traffic_in_mass
from pierwright.core.codes.ch3_actions.snow import SNOW
from pierwright.core.codes.ch3_actions.temperature import TEMPERATURE
from pierwright.core.codes.ch4_concrete.local_pressure import LOCAL_PRESSURE
from pierwright.core.codes.ch5_bridges import general
from pierwright.core.codes.ch5_bridges.permanent import PRESTRESS, UNIT_WEIGHTS
from pierwright.core.language import N_, tr
from pierwright.core.model.deck import DeckKind

_CRACKS = (Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT)


def _combinations(facts: Facts) -> Finding:
    if facts.viaduct.combinations.in_use:
        return left(tr("The designer's own combinations are used, and their factors are not compared with the code's."))
    return checked()


def _equilibrium(facts: Facts) -> Finding:
    if facts.viaduct.combinations.in_use:
        return left(tr("Uplift is checked in the designer's own combinations, which must hold those of column EQU."))
    supports = facts.viaduct.support
    continuous = {n + step for n in range(1, len(supports) - 1) if supports[n].continuous for step in (-1, 0, 1)}
    if names := listed(supports[n].name for n in sorted(continuous) if n not in facts.result.layout.piers):
        return left(tr("A continuous deck may lift at {names}: uplift is checked only on piers.", names=names))
    without_weight = left(tr("No weight of the deck is on the bearings."))
    return facts.by_checks(Check.UPLIFT, Check.HOLD_DOWN, otherwise=without_weight, remark=tr("On the piers."))


def _wind(facts: Facts) -> Finding:
    viaduct = facts.viaduct
    if viaduct.climate.return_period < wind.USUAL_RETURN_PERIOD:
        finding = left(tr("A return period under 50 years serves only for a construction stage."))
    elif names := names_where(facts, lambda support: support.height > wind.HIGHEST_EXPOSURE):
        finding = left(tr("The exposure factor holds up to 200 m, and {names} are higher.", names=names))
    else:
        finding = checked()
    return if_generated(viaduct.generated.wind, finding)


def _temperature(facts: Facts) -> Finding:
    climate, decks = facts.viaduct.climate, decks_in_use(facts)
    if climate.warming is not None or climate.cooling is not None:
        finding = left(tr("The temperature change of the deck is stated, and is not compared with the code's."))
    elif any(deck.material is DeckKind.CONCRETE and not (deck.kind or deck.area) for deck in decks):
        finding = left(tr("A deck without an area is taken to be of concrete, the mildest kind: state its kind."))
    else:
        kinds = ", ".join(dict.fromkeys(deck.material.label for deck in decks))
        finding = checked(tr("Kind of deck: {kinds}.", kinds=kinds))
    return if_generated(facts.viaduct.generated.imposed, finding)


def _prestress(facts: Facts) -> Finding:
    if names := names_where(facts, lambda support: support.continuous):
        return left(tr("If the deck is prestressed, import its secondary reactions at {names}.", names=names))
    return not_applicable(tr("Prestress in simple spans does not load the piers."))


def _seismic_traffic(facts: Facts) -> Finding:
    site, is_rail = facts.viaduct.earthquake, facts.viaduct.rail is not None
    if site is None:
        return left(tr("No earthquake is defined."))
    share, least = traffic_in_mass(site.traffic_share, is_rail), traffic_in_mass(None, is_rail)
    if share < least:
        return left(tr("The stated ψ2 = {share} is below the code's {least}.", share=share, least=least))
    if not share and facts.viaduct.road and facts.viaduct.road.urban:
        return left(tr("A bridge in town with heavy traffic takes ψ2 = 0.2, and this one takes none."))
    return checked(tr("With ψ2 = {share}.", share=share))


def _intersections(facts: Facts) -> Finding:
    if crossings.roads_below(facts) or crossings.tracks_below(facts):
        return left(tr("Take the longer reference period of the two routes."))
    return not_applicable(tr("No road or track is said to pass under the bridge."))


def _pier_cracks(facts: Facts) -> Finding:
    return facts.by_checks(*_CRACKS, otherwise=left(tr("There is no service combination.")))


def _local_pressure(facts: Facts) -> Finding:
    return facts.by_checks(Check.LOCAL_PRESSURE, otherwise=left(tr("There is no ultimate combination.")))


TOPICS: tuple[Topic, ...] = (
    Topic(
        ACTIONS,
        (
            Provision(COMBINATIONS, _combinations),
            Provision(EQUILIBRIUM, _equilibrium),
            Provision(UNIT_WEIGHTS, lambda facts: checked(tr("Piers weigh 25 kN/m³; the deck, as stated."))),
            Provision(wind.WIND, _wind),
            Provision(
                wind.TANGENTIAL, always_left(N_("Wind along the bridge acts on the piers, and not on the deck."))
            ),
            Provision(
                wind.DYNAMIC_RESPONSE,
                always_left(N_("Wind is static, with cd = 1: a tall, light or flexible bridge needs a study.")),
            ),
            Provision(SNOW, lambda facts: if_generated(facts.viaduct.generated.snow)),
            Provision(TEMPERATURE, _temperature),
        ),
        without_piers,
    ),
    Topic(
        general.WHOLE_BRIDGE,
        (
            Provision(PRESTRESS, _prestress),
            Provision(
                general.EARTH_PRESSURE, always_left(N_("No earth pressure is applied, and no abutment designed."))
            ),
            Provision(general.SEISMIC_TRAFFIC, _seismic_traffic),
            Provision(general.INTERSECTIONS, _intersections),
            Provision(general.PIER_CRACKS, _pier_cracks),
            Provision(general.CONSTRUCTION, always_left(N_("The piers are checked in the finished bridge only."))),
            Provision(LOCAL_PRESSURE, _local_pressure),
            Provision(
                general.PIER_HEAD, always_left(N_("Design the head as a beam or corbel, and against splitting."))
            ),
            Provision(general.ANCILLARY_WORKS, always_left(N_("These are matters for the drawings."))),
        ),
        without_piers,
    ),
    *crossings.TOPICS,
    *road_actions.TOPICS,
    *rail_actions.TOPICS,
)
