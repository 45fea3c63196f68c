"""The choices behind the assessment of an existing bridge."""

from pierwright.core.language import N_
from pierwright.core.model.base import Choice, Model, entry


class Knowledge(Choice):
    LC1 = "LC1"
    LC2 = "LC2"
    LC3 = "LC3"


class DuctileCheck(Choice):
    STRENGTH = "strength", N_("Strength, with q")
    ROTATION = "chord-rotation", N_("Chord rotation")


class ShearRule(Choice):
    TRUSS = "truss", N_("Truss, with cyclic loss")
    BRIDGE = "bridge", N_("Circolare, bridges")


class ShearLimit(Choice):
    NONE = "none", N_("None")
    RESISTANCE = "resistance", N_("Mean strengths × FC, compared with MRd")
    UPPER = "upper-strengths", N_("Mean strengths × FC")


class Existing(Model):
    caption = N_("Existing structure")

    knowledge: Knowledge = entry("Knowledge level", Knowledge.LC1)
    confidence_factor: float | None = entry(
        "Confidence factor FC", None, ge=1, le=2,
        hint="If empty, that of the knowledge level. A material that states a larger one keeps it",
    )  # fmt: skip
    mean_strengths: bool = entry(
        "Strengths are means", False, hint="From tests: ductile mechanisms then take no partial factors"
    )
    ductile_check: DuctileCheck = entry("Ductile mechanisms by", DuctileCheck.STRENGTH)
    shear_rule: ShearRule = entry("Shear resistance by", ShearRule.TRUSS)
    shear_limit: ShearLimit = entry(
        "Shear limited by bending", ShearLimit.NONE, hint="The shear is at most that which makes the base yield"
    )
    brittle_factor: float = entry(
        "Extra factor on brittle resistance", 1.0, ge=1, le=2,
        hint="Divides the resistance of the truss. The rule of the Circolare has its own 1.25",
    )  # fmt: skip
    required_risk_index: float = entry(
        "Required ζE", 1.0, ge=0.1, le=2, hint="The checks take this share of the earthquake"
    )
