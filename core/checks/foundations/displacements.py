"""How far a foundation settles and moves sideways in service, against the limits that the designer states."""

from collections.abc import Callable

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch6_geotechnics.lateral_piles import BEAM_ON_SPRINGS
from pierwright.core.components import N
from pierwright.core.errors import InputError
from pierwright.core.foundations.settlement import footing_settlement, group_settlement
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, message, tr
from pierwright.core.model.forces import SERVICE_STATES
from pierwright.core.units import in_unit


def _service_rows(forces: PierForces) -> Indices:
    if not len(rows := forces.rows_in(*SERVICE_STATES)):
        raise InputError(tr("Your combinations need ULS, characteristic, frequent and quasi-permanent rows."))
    return rows


def settlement(forces: PierForces, plan: Substructure, soffit: Floats) -> Working:
    """The working of the settlement in mm under the greatest service load. May raise InputError."""
    work, ground = Working(plan.edition), plan.ground(False)
    load = -float(soffit[_service_rows(forces), N].min(initial=0.0))
    if plan.foundation.piles:
        group_settlement(work, ground, plan.diameter, plan.piles.length, plan.modulus, plan.places, load)
    else:
        footing_settlement(work, ground, plan.kind.cap_L, plan.kind.cap_T, load)
    return work


def lateral_displacement(forces: PierForces, loads: PileLoads) -> Working:
    """The working of the sway of the pile heads in mm, under the greatest service shear. May raise InputError."""
    work, (shear, moment, moved) = Working(loads.plan.edition), loads.head_displacement(_service_rows(forces))
    work.given(Quantity("H", N_("Greatest shear at the head of a pile"), "kN"), shear)
    if moment:
        work.given(Quantity("M", N_("Acting moment"), "kNm"), moment)
    result = Quantity("y", N_("Displacement of the head"), "mm")
    work.given(result, in_unit(moved, "mm"), BEAM_ON_SPRINGS.under(work.edition))
    return work


def within_limit(check: Check, cited: Citation, found: Callable[[], Working], limit: float | None) -> list[CheckRecord]:
    """The last line of a working against a stated limit in mm. Without one the register leaves it to the designer."""
    if limit is None:
        return []
    try:
        steps = found().steps
    except InputError as error:
        return [open_question(check, cited, message("{fault}", fault=str(error)))]
    allowed = Quantity("Cd", N_("Stated limit"), "mm").step(limit)
    return [compared(check, cited, steps[-1].value, limit, "mm", *steps, allowed)]
