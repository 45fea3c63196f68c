"""The register for NTC chapter 5, on concrete decks and on railway decks in service."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
