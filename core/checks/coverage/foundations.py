"""The register for NTC 6.4, 7.2.5 and 7.11, on foundations."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
