"""The condition under which an existing bridge may be assessed by a linear analysis: Circolare 2019 C8.7.2.2.1."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.checks.existing.assessment import Assessment
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, requirement
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch8_existing import assessment as rules
from pierwright.core.language import N_, message, tr
from pierwright.core.model.settings import Edition

_COUNT = Quantity("n", N_("Columns whose elastic moment reaches MRd"))
_LEAST, _GREATEST = Quantity("ρmin", N_("Least of their ratios")), Quantity("ρmax", N_("Greatest of their ratios"))


def linear_condition(columns: Sequence[Assessment], edition: Edition) -> CheckRecord:
    """The record of the direction in which the columns of a bridge go most unevenly beyond their resistance."""
    ratios = np.array([column.moment_ratios for column in columns if not column.fault]).reshape(-1, 2)
    cited, records = rules.LINEAR_ANALYSIS.under(edition), []
    for axis, along in zip("LT", ratios.T, strict=True):
        if len(beyond := along[along >= 1]) < 2:
            continue
        work = Working(edition, _COUNT.step(len(beyond)), _LEAST.step(beyond.min()), _GREATEST.step(beyond.max()))
        found = work.apply(rules.variation, mean=float(beyond.mean()), deviation=float(beyond.std()))
        record = compared(Check.LINEAR_ASSESSMENT, cited, found, rules.LARGEST_VARIATION, "", *work.steps)
        reason = tr("Along {axis}.", axis=axis)
        if record.verdict is Verdict.FAIL:
            reason = tr(
                "Along {axis} the columns yield too unevenly: the bridge needs a non-linear analysis.", axis=axis
            )
        records.append(replace(record, reason=reason))
    met = message("No two columns reach their resisting moment in one direction.")
    return min(records, key=lambda record: record.rank, default=requirement(Check.LINEAR_ASSESSMENT, cited, True, met))
