"""The assessment of an existing bridge: NTC 8.3 to 8.7.2, and Circolare C8.7.2.2 and C8.8."""

from pierwright.core.codes.book import Formula, Method, Quantity, Stricter, Unread
from pierwright.core.codes.ch8_existing.editions import in_every_edition
from pierwright.core.language import N_
from pierwright.core.model.existing import Existing, Knowledge

EXISTING_BRIDGES = in_every_edition(N_("Existing bridges"), "8")
RISK_INDEX = in_every_edition(N_("Seismic safety level ζE"), "8.3")
VERTICAL_LOADS = in_every_edition(N_("Safety under vertical loads, ζV"), "8.3")
SERVICE_CHECKS = in_every_edition(N_("Serviceability of an existing bridge"), "8.3")
INTERVENTIONS = in_every_edition(N_("Class of the intervention and its least ζE"), "8.4, C8.8.7")
SURVEY = in_every_edition(N_("History, survey and tests of the materials"), "8.5.1-3, C8.8.3")
KNOWLEDGE = in_every_edition(N_("Knowledge level and confidence factor"), "8.5.4, C8.5.4.2")
ACTIONS = in_every_edition(N_("Actions on an existing bridge"), "8.5.5, C8.8.1")
REPAIR_MATERIALS = in_every_edition(N_("Materials and documents of an intervention"), "8.6, 8.7.5")
LAP_SPLICES = in_every_edition(N_("Lap splices and anchorage in a hinge"), "C8.7.2.3.2")
FRAME_JOINTS = in_every_edition(N_("Beam-column joints of an existing bent"), "C8.7.2.3.5")
MODEL = in_every_edition(N_("Model of an existing bridge"), "C8.8.4")
SEATS_AND_GAPS = in_every_edition(N_("Bearings, seats and gaps of an existing bridge"), "C8.8.2")
OTHER_MEMBERS = in_every_edition(N_("Other members of an existing bridge"), "C8.8.5")
PUSHOVER = in_every_edition(N_("Non-linear static analysis"), "C8.8.5.3")
FOUNDATIONS = in_every_edition(N_("Foundations and abutments of an existing bridge"), "C8.8.6")
BENDING_STRENGTH = in_every_edition(N_("Ductile mechanisms, by strength"), "C8.7.2.2.1; C8.8.5")
LINEAR_ANALYSIS = in_every_edition(
    N_("Condition for a linear assessment"),
    "C8.7.2.2.1",
    Method(
        N_(
            "The condition for a linear assessment is tested along L and along T, over all the columns of the bridge. "
            "Each column has the greatest ratio of its levels, under the elastic spectrum."
        )
    ),
)

# The least ζE after an upgrade (8.4.3, cases c and e; C8.8.7), and after an improvement in use class IV (8.4.2).
LEAST_UPGRADED_INDEX, LEAST_IMPROVED_INDEX = 0.80, 0.60
LARGEST_DUCTILE_Q, BRITTLE_Q = 3.0, 1.5  # C8.7.2.2.1
LARGEST_VARIATION = 0.5  # of the ratios ρi ≥ 1: C8.7.2.2.1
MEAN_LESS_FCK = 8.0  # MPa: NTC [11.2.2]
MEAN_OVER_FYK = 1.15
_CONFIDENCE = {Knowledge.LC1: 1.35, Knowledge.LC2: 1.20, Knowledge.LC3: 1.00}

MEAN_STEEL = Unread(
    "en1998-2-mean-steel", N_("EN 1998-2 Annex E: the mean yield strength of the bars, taken as 1.15 fyk.")
)
CHARACTERISTIC_STRENGTHS = Stricter(
    N_("Strengths that are not means from tests keep their partial factors in bending, beside FC.")
)
SERVICE_BELOW_CLASS_IV = Stricter(N_("An existing bridge needs checks in service only in use class IV."))
DETAILS_OF_NEW_WORK = Stricter(N_("An existing foundation need not meet the detailing rules of a new one."))

rho_mean = Quantity("ρm", N_("Mean of the ratios MEd / MRd that reach 1"))
rho_deviation = Quantity("sρ", N_("Their standard deviation"))
variation = Formula(
    Quantity("CV", N_("Coefficient of variation")), "sρ / ρm", LINEAR_ANALYSIS, mean=rho_mean, deviation=rho_deviation
)


def confidence_factor(settings: Existing) -> float:
    """FC as stated, or else that of the knowledge level: Tab. C8.5.IV."""
    return settings.confidence_factor or _CONFIDENCE[settings.knowledge]
