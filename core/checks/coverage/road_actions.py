"""The register for the actions on road bridges: NTC 5.1.2.1, 5.1.3 and C5.1.8."""

from pierwright.core.actions.lanes import Lanes, has_drivable_footways
from pierwright.core.checks.coverage.action_sources import if_generated, is_curved, without_piers
from pierwright.core.checks.coverage.provision import Facts, Finding, Provision, Topic, checked, left, not_applicable
from pierwright.core.codes.ch5_bridges import permanent
from pierwright.core.codes.ch5_bridges import road as rules
from pierwright.core.codes.ch5_bridges.factors import ROAD
from pierwright.core.language import N_, tr
from pierwright.core.model.site import RoadTraffic

_NO_VEHICLES = N_("The bridge carries no road vehicles.")


def _road(facts: Facts) -> RoadTraffic:
    assert facts.viaduct.road is not None
    return facts.viaduct.road


def _as_a_whole(facts: Facts) -> Finding | None:
    if facts.whole.viaduct and facts.viaduct.rail:
        return not_applicable(tr("The bridge carries a railway."))
    return without_piers(facts)


def _of_vehicles(facts: Facts, finding: Finding | None = None) -> Finding:
    if not _road(facts).carriageway:
        return not_applicable(tr(_NO_VEHICLES))
    return if_generated(facts.viaduct.generated.traffic, finding)


def _drivable_surface(facts: Facts) -> Finding:
    remark = tr("The footways are low and open, so the lanes run over them.") * has_drivable_footways(_road(facts))
    return _of_vehicles(facts, checked(remark))


def _lanes(facts: Facts) -> Finding:
    return _of_vehicles(facts, checked(tr("Lanes: {count}.", count=Lanes(_road(facts), 1).count)))


def _two_decks(facts: Facts) -> Finding:
    if not _road(facts).median:
        return not_applicable(tr("The carriageway is not divided."))
    return left(tr("The lanes are numbered together. If each part has its own deck, import the loads on the bearings."))


def _special_vehicles(facts: Facts) -> Finding:
    return _of_vehicles(facts) if _road(facts).special_axles else not_applicable(tr("The project names none."))


def _centrifugal(facts: Facts) -> Finding:
    return _of_vehicles(facts) if is_curved(facts) else not_applicable(tr("The bridge is straight."))


def _footbridge(facts: Facts) -> Finding:
    if _road(facts).carriageway:
        return not_applicable(tr("The bridge is not a footbridge."))
    return left(tr("Neither the response to pedestrians nor a service vehicle is computed."))


def _groups(facts: Facts) -> Finding:
    if facts.viaduct.combinations.in_use:
        return left(tr("The designer's own combinations are used, and their factors are not compared with the code's."))
    return if_generated(facts.viaduct.generated.traffic)


TOPICS = (
    Topic(
        rules.ROAD_ACTIONS,
        (
            Provision(rules.DRIVABLE_SURFACE, _drivable_surface),
            Provision(permanent.ROAD_WEIGHTS, lambda facts: if_generated(facts.viaduct.generated.permanent)),
            Provision(permanent.ROAD_IMPOSED, lambda facts: if_generated(facts.viaduct.generated.imposed)),
            Provision(rules.LOADS, lambda facts: if_generated(facts.viaduct.generated.traffic)),
            Provision(rules.LANES, _lanes),
            Provision(rules.TWO_DECKS, _two_decks),
            Provision(rules.SPECIAL_VEHICLES, _special_vehicles),
            Provision(rules.BRAKING, _of_vehicles),
            Provision(rules.CENTRIFUGAL, _centrifugal),
            Provision(rules.WIND_ON_TRAFFIC, lambda facts: if_generated(facts.viaduct.generated.wind)),
            Provision(permanent.ROAD_FRICTION, lambda facts: if_generated(facts.viaduct.generated.friction)),
            Provision(ROAD.combinations, _groups),
            Provision(rules.FOOTBRIDGES, _footbridge),
        ),
        _as_a_whole,
    ),
)
