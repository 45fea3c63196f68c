"""The register for NTC 4.1 and 11.2, on reinforced concrete."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
