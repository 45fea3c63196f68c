"""The clauses of NTC 4.2 on what a girder needs beyond its plates. The register lists them; nothing is computed."""

from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.language import N_

STEEL_STRUCTURES = steel_clause(N_("Steel structures"), "4.2")
BRACING = steel_clause(N_("Second-order effects, imperfections and bracing"), "4.2.3.5")
BRITTLE_FRACTURE = steel_clause(N_("Brittle fracture at low temperatures"), "4.2.4.1.5")
VIBRATION = steel_clause(N_("Vibration of steel structures"), "4.2.4.2.3")
CONNECTIONS = steel_clause(N_("Welds, bolts and splices"), "4.2.8")
EXECUTION = steel_clause(N_("Execution and protection of steelwork"), "4.2.9")
COMPOSITE_ACTION = steel_clause(N_("Composite action with a slab"), "4.3")
