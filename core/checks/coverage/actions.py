"""The register for NTC 3.3 to 3.6 and chapter 5, on layout, actions and combinations."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
