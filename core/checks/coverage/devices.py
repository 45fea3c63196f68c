"""The register for NTC 7.9.5.3, 7.10 and 11.9, on bearings, joints, devices and time histories."""

from pierwright.core.checks.coverage.paragraph import Topic

TOPICS: tuple[Topic, ...] = ()
