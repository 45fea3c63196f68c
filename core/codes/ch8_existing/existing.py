"""The former place of a constant, until its last caller has moved."""

from pierwright.core.codes.ch8_existing.assessment import BRITTLE_Q

__all__ = ["BRITTLE_Q"]
