"""The register for NTC 3.2, 7.2, 7.3 and 7.9, on the earthquake and the piers."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
