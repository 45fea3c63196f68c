"""The paragraphs of NTC chapter 5 that ask for something and give no formula."""

from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

WHOLE_BRIDGE = in_both_editions(N_("Requirements on the bridge as a whole"), "5.1.4")
EARTH_PRESSURE = in_both_editions(N_("Earth pressure and traffic behind the abutments"), "5.1.3.1, 5.2.2.2.1.5")
SEISMIC_TRAFFIC = in_both_editions(N_("Traffic during an earthquake"), "5.1.3.12, 5.2.2.8", "5.1.3.8, 5.2.2.8")
INTERSECTIONS = in_both_editions(N_("Reference period where two routes cross"), "C5.1.4.6, C5.2.2.8")
PIER_CRACKS = in_both_editions(N_("Cracking of the piers"), "5.1.4.4, 5.2.3.2.4", "5.1.4.4, 5.2.3.3.4")
CONSTRUCTION = in_both_editions(N_("Construction stages"), "5.1.4.7")
PIER_HEAD = in_both_editions(N_("Local effects at the top of the piers"), "5.1.5.2.2")
ANCILLARY_WORKS = in_both_editions(N_("Waterproofing, drainage and access"), "5.1.7, 5.2.1.1")
