"""The permanent axial force of a jacketed section, which stays on the old one: Circolare 2019 C8.7.4.2.1."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks import bending
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges.factors import ROAD
from pierwright.core.codes.ch8_existing import jackets as rules
from pierwright.core.components import N
from pierwright.core.language import N_, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.progress import no_progress
from pierwright.core.section.built import BuiltSection

_RESISTANCE = Quantity("NRd,0", N_("Axial resistance of the old section, with the minimum eccentricity"), "kN")
_UNKNOWN_SHARE = message(
    "The old section cannot carry the whole compression, and its permanent part is not known: state it in the jacket, "
    "or add a quasi-permanent row."
)
_ESTIMATED = message("The permanent compression comes from the quasi-permanent rows: state it in the jacket if known.")


def permanent_load_checks(built: BuiltSection, table: ForceTable, known: Floats | None = None) -> list[Series]:
    """The check of the compressed ULS rows, or of the seismic ones in a table without any; none without a jacket.

    `known` is the permanent part of N in every row, in kN, where an analysis has it.
    """
    if not (built.jacket and built.bare):
        return []
    rows = table.rows_in(LimitState.ULS)
    rows = rows if len(rows) else table.rows_in(LimitState.SEISMIC, LimitState.ACCIDENTAL)
    rows = rows[(table.values[:, N] if known is None else known)[rows] < 0]
    if not len(rows):
        return []
    work, whole, lasting = Working(built.edition), -table.values[rows, N], table.rows_in(LimitState.QUASI_PERMANENT)
    stated = built.jacket.permanent_compression if known is None else -known[rows]
    if stated is not None:
        demand = work.given(rules.N_G, stated + np.zeros(len(rows)))
    elif len(lasting):
        greatest = max(-float(table.values[lasting, N].min()), 0.0)
        demand = work.apply(rules.N_G_from_service, gamma_G=ROAD.A1.carried.unfavourable, N_qp=greatest, N_c=whole)
    else:
        demand = work.given(rules.N_c, whole)
    capacity = np.full(len(rows), work.given(_RESISTANCE, _axial_resistance(built.bare)))
    cited = rules.PERMANENT_LOAD.under(built.edition)
    series = Series(Check.JACKET_PERMANENT_LOAD, cited, rows, demand, capacity, "kN", work.terms)
    if stated is not None:
        return [series]
    if len(lasting):
        return [series.remarked(_ESTIMATED)]
    # The whole compression is a bound on its permanent part: it can prove a pass, and no failure.
    unknown = series.cs < 1
    remarks = [(unknown, _UNKNOWN_SHARE), (~unknown, message("The whole compression is taken as permanent."))]
    return [replace(series, demand=np.where(unknown, np.nan, demand), remarks=remarks)]


def _axial_resistance(old: BuiltSection) -> float:
    """The compression in kN that the section resists at its minimum eccentricity."""
    domain = old.domain()
    forces = np.array([[domain.axial_resistance[0], 0.0, 0.0]])
    found = bending.with_minimum_eccentricity(
        old, domain, np.arange(1), forces, domain.proportional(forces), no_progress
    )
    return float(-forces[0, 0] * found.cs[0])
