"""Runs the reference cases."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from pierwright.core.errors import InputError
from pierwright.core.language import message, tr
from pierwright.core.progress import Progress, no_progress
from pierwright.core.validation.comparison import Case, Comparison

# Each has its CASES. They are loaded only when they are wanted.
_MODULES = (
    "sections",
    "actions",
    "piers",
    "dynamics",
    "decks",
    "concrete_clauses",
    "foundation_clauses",
    "action_clauses",
    "seismic_clauses",
    "device_clauses",
    "existing_clauses",
    "deck_clauses",
    "steel_clauses",
)


@dataclass(frozen=True)
class CaseResult:
    case: Case
    comparisons: tuple[Comparison, ...]

    @property
    def agrees(self) -> bool:
        return all(comparison.agrees for comparison in self.comparisons)


def reference_cases(ids: Sequence[str] = ()) -> list[Case]:
    """Those named, or all."""
    cases: list[Case] = [case for name in _MODULES for case in import_module(f"{__package__}.{name}").CASES]
    known = [case.id for case in cases]
    if unknown := [name for name in ids if name not in known]:
        raise InputError(
            tr("{name} is not a reference case; those are: {known}", name=unknown[0], known=", ".join(known))
        )
    return [case for case in cases if not ids or case.id in ids]


def validate(progress: Progress = no_progress, ids: Sequence[str] = ()) -> list[CaseResult]:
    cases, results = reference_cases(ids), []
    for done, case in enumerate(cases):
        progress(done / len(cases))
        results.append(run_case(case))
    progress(1.0)
    return results


def run_case(case: Case) -> CaseResult:
    """Whatever stops a case is a disagreement, and so is a case that compares nothing."""
    found: list[Comparison] = []
    try:
        for comparison in case.compare():
            found.append(comparison)
    except MemoryError:
        raise
    except Exception as error:
        found.append(_stopped(f"{type(error).__name__}: {' '.join(str(error).split())[:300]}"))
    return CaseResult(case, tuple(found) or (_stopped(""),))


def _stopped(reason: str) -> Comparison:
    return Comparison(message("The case could not be completed"), math.nan, math.nan, math.nan, "", reason, 0)
