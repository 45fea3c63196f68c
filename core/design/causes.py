"""What a failed check says about other layouts. A cause lists the features in which those that fail too are no better.

-1 stands for no more of a feature, 1 for no less, and 0 for the same.
"""

from dataclasses import dataclass

from pierwright.core.checks.records import Check, CheckRecord
from pierwright.core.codes.ch7_seismic.foundations import V_Rd_min, s_max

Senses = dict[str, int]
OF_BARS = frozenset({"area", "pitch", "diameter", "layers"})


@dataclass(frozen=True)
class Cause:
    """After a near miss the place of the bars may make the difference, so `narrowly` must hold as well."""

    senses: Senses
    narrowly: Senses


_SAME_BARS = {"diameter": 0, "pitch": 0, "layers": 0, "stirrup": 1}
_NO_DEEPER = {"diameter": 1, "layers": 1, "stirrup": 1}
_WEAK = {"area": -1, "layers": 1}
_FEW_LEGS = {"shear_L": -1, "shear_T": -1}
_FEW_TIES = {"tie": -1, "tie_gap": 1}
_TUBE = _FEW_LEGS | {"hoop": -1, "legs": -1}
_CAUSES: dict[tuple[Check, ...], Cause] = {
    (
        *(Check.BENDING, Check.PROPORTIONAL, Check.ECCENTRICITY, Check.SECOND_ORDER, Check.FIRST_YIELD),
        *(Check.CAPACITY_BENDING, Check.STEEL_STRESS, Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT),
        Check.PILE_LATERAL,
    ): Cause(_WEAK, _SAME_BARS),
    (Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT): Cause(
        {"area": -1, "diameter": 1, "pitch": 1, "layers": 0}, _SAME_BARS
    ),
    (Check.LEAST_STEEL, Check.SLIDING): Cause({"area": -1}, {"stirrup": 1}),
    (Check.MOST_STEEL,): Cause({"area": 1}, {"stirrup": -1}),
    (Check.BAR_DIAMETER,): Cause({"diameter": -1}, {}),
    (Check.BAR_SPACING,): Cause({"pitch": 1, "layers": 0}, {"diameter": 0, "stirrup": 0}),
    (Check.CLEAR_SPACING,): Cause({"pitch": -1, "diameter": 1, "layers": 1}, {"stirrup": 1}),
    (Check.COVER,): Cause({"diameter": 1, "layers": 1, "stirrup": -1}, {}),
    (Check.STIRRUP_DIAMETER,): Cause({"tie_size": -1, "diameter": 1}, {}),
    (Check.STIRRUP_PITCH, Check.HINGE_PITCH): Cause({"stirrup_pitch": 1, "diameter": -1}, {}),
    (Check.SHEAR_L,): Cause({"shear_L": -1}, _NO_DEEPER),
    (Check.SHEAR_T,): Cause({"shear_T": -1}, _NO_DEEPER),
    (Check.SHEAR_RESULTANT,): Cause(_FEW_LEGS, _NO_DEEPER),
    (Check.LEAST_STIRRUPS,): Cause(_FEW_LEGS, _NO_DEEPER),
    (Check.SHEAR_LEG_SPACING,): Cause({"tie_spacing": 1, "legs": -1, "pitch": 0}, _SAME_BARS),
    (Check.HELD_BARS,): Cause({"tie_spacing": 1, "legs": -1, "pitch": 0, "layers": 1}, _SAME_BARS),
    # A stronger hinge asks for more shear and more confinement.
    (Check.CAPACITY_SHEAR_L,): Cause({"shear_L": -1, "area": 1}, _NO_DEEPER),
    (Check.CAPACITY_SHEAR_T,): Cause({"shear_T": -1, "area": 1}, _NO_DEEPER),
    (Check.CAPACITY_SHEAR,): Cause(_FEW_LEGS | {"hoop": -1, "area": 1}, _NO_DEEPER),
    (Check.CONFINEMENT,): Cause(_TUBE | _FEW_TIES | {"area": 1}, _NO_DEEPER),
    (Check.TORSION, Check.BENDING_WITH_TORSION): Cause(_WEAK | _TUBE, _SAME_BARS),
    (Check.LEG_SPACING,): Cause({"tie_gap": 1, "legs": -1}, {"pitch": 0}),
    (Check.BAR_RESTRAINT,): Cause(
        _FEW_TIES | {"tie_size": -1, "stirrup": -1, "hoop": -1, "legs": -1, "area": 1}, {"diameter": 1, "layers": 1}
    ),
    (Check.DUCTILITY,): Cause(_TUBE | _FEW_TIES | _SAME_BARS, {}),
}
_SHEARS = (Check.SHEAR_L, Check.SHEAR_T, Check.SHEAR_RESULTANT)
_CONCRETE_GAIN = 1.8  # the most that bars add to VRd,c
_BY_CHECK = {check: cause for checks, cause in _CAUSES.items() for check in checks}


def cause_of(record: CheckRecord) -> Cause | None:
    """None for a check that the steel does not change."""
    cause, steps = _BY_CHECK.get(record.check), {step.symbol: step.value for step in record.working}
    if record.check is Check.PILE_DUCTILITY:  # its rules share one check, and enough bars lift them all
        by_pitch = {"stirrup_pitch": 1, "diameter": -1} if s_max.result.symbol in steps else {}
        return Cause(_WEAK | by_pitch | (_FEW_LEGS if V_Rd_min.result.symbol in steps else {}), _SAME_BARS)
    if record.check is Check.BENDING_WITH_TORSION and steps.get("cot θ", 2) < 1.001:
        return Cause(_WEAK, _SAME_BARS)  # no stirrups can make the struts steeper
    if record.check is Check.BENDING_WITH_TORSION and not steps.get("ΔN"):
        return Cause(_WEAK | _FEW_LEGS, _SAME_BARS)  # without a torque, any leg serves as well as a hoop
    if (
        cause
        and record.check in _SHEARS
        and _CONCRETE_GAIN * steps.get("VRd,c", 0) >= steps.get("Vw", steps.get("VEd", 0))
    ):
        return Cause(cause.senses | {"area": -1}, cause.narrowly)  # more bars may let the concrete carry it
    return cause
