"""The register for NTC 4.2 and chapter 5, on steel decks and fatigue."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
