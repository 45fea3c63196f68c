"""Time histories and antiseismic devices: NTC 7.3.5 and 7.10."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

NTC2008_DEVICES = Unread(
    "ntc2008-devices",
    N_("NTC 2008: the rules for time histories, isolators and other devices, taken to be those of 2018."),
)
GROUPS_FOR_A_MEAN = 7  # NTC 7.3.5
ISOLATED_Q = 1.0  # NTC 7.10.6.2.1. The 1.5 of NTC 2008 is for what stands on the isolators, not for the piers
LEAST_FORCE_GAIN = 0.025  # of the weight of the deck: NTC 7.10.5.2(d)
SHORTEST_DAMPED = 0.8  # of Tis, the period from which isolators lower the spectrum: NTC 7.10.5.3.2
_NUMBERS = {"history": "7.3.5", "devices": "7.10.6.2.2", "modal": "7.10.5.3.2", "linear": "7.10.5.2"}


def history_clause(topic: str, edition: Edition) -> Citation:
    """A project under Eurocode 2 takes these rules from NTC 2018."""
    if edition is Edition.NTC2008:
        return Citation(f"NTC 2008 {_NUMBERS[topic]}", (NTC2008_DEVICES,))
    return Citation(f"NTC 2018 {_NUMBERS[topic]}")


def design_value(peaks: Floats) -> Floats:
    """Over the groups, on the first axis: the mean of seven or more, else the worst. NTC 7.3.5."""
    return np.asarray(peaks.mean(axis=0) if len(peaks) >= GROUPS_FOR_A_MEAN else peaks.max(axis=0))


def offset_after_damage(residual: Floats, peak: Floats, force: Floats, stiffness: float) -> Floats:
    """What a nonlinear device adds to its travel at SLC, from its movement and force at SLD: NTC 7.10.6.2.2."""
    return np.asarray(np.maximum(residual, (peak - force / stiffness) / 2))


def force_gain(stiffness: float, displacement: float) -> float:
    """Of linear isolators, from half their displacement to the whole: NTC 7.10.5.2(d)."""
    return stiffness * displacement / 2
