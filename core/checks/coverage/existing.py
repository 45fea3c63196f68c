"""The register for NTC chapter 8 and its Circolare, on existing bridges."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
