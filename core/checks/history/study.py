"""Everything that a time history checks, by support."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pierwright.core.checks.history.columns import PierHistory
from pierwright.core.checks.history.devices import SeismicDevices
from pierwright.core.checks.history.groups import ByGroup
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.codes.ch7_seismic.history import TIME_HISTORIES
from pierwright.core.history.results import HistoryResult
from pierwright.core.progress import Progress, part_of
from pierwright.core.structure.layout import Layout


@dataclass(eq=False)
class Study:
    """A time history with the checks of its piers and of its devices, by the position of their support."""

    history: HistoryResult
    piers: dict[int, PierHistory] = field(default_factory=dict)
    devices: dict[int, list[ByGroup]] = field(default_factory=dict)

    def pier_checks(self, position: int) -> list[ByGroup]:
        return self.piers[position].checks if position in self.piers else []

    def checks(self) -> list[tuple[int, ByGroup]]:
        positions = sorted({*self.piers, *self.devices})
        return [(n, check) for n in positions for check in (*self.pier_checks(n), *self.devices.get(n, ()))]


def check_history(
    layout: Layout, history: HistoryResult, piers: Mapping[int, PierResult], progress: Progress, earlier: Study | None
) -> Study:
    study, known = Study(history), earlier.piers if earlier and earlier.history is history else {}
    for done, (position, pier) in enumerate(piers.items()):
        if position in known and known[position].pier is pier:
            study.piers[position] = known[position]
        elif pier.by_time_history:
            stage = part_of(progress, done / len(piers), (done + 1) / len(piers))
            study.piers[position] = PierHistory(pier, history, position, stage)
    study.devices = SeismicDevices(
        layout, piers, history.devices, history.names, history.extremes, TIME_HISTORIES
    ).by_support()
    return study
