"""The least class of the concrete and the grade of the steel, in the parts of a new structure."""

from collections.abc import Sequence
from dataclasses import replace

from pierwright.core.checks.records import Check, Series, not_checked, of_whole_section
from pierwright.core.codes.book import Quantity
from pierwright.core.codes.ch4_concrete import classes
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.detailing import phi_max
from pierwright.core.codes.ch4_concrete.materials import SteelValues, concrete_values, steel_values
from pierwright.core.language import N_, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.foundation import Foundation
from pierwright.core.model.settings import Basis, Edition
from pierwright.core.section.built import BuiltSection

_WANTED = message("A new structure takes ribbed bars of B450C.")
_IF_EXISTING = message("If it is an existing one, give its old grade or, for a viaduct, assess it as existing.")


def _steels(built: BuiltSection) -> list[SteelValues]:
    return [*(part.steel for part in built.steel_parts()), *([built.stirrup_steel()] if built.stirrups else [])]


def _is_old(steel: SteelValues) -> bool:
    return steel.has_old_grade or steel.fyk < classes.B450_FYK or not steel.ribbed


def is_B450C(steel: SteelValues) -> bool:
    return steel.fyk == classes.B450_FYK and not _is_old(steel)


def is_existing(built: BuiltSection, basis: Basis) -> bool:
    """Whether a section belongs to an existing structure.

    Where the project does not say, a jacket, a confidence factor or a steel that is no longer made shows it.
    """
    if basis.existing is not None:
        return basis.existing
    has_old_steel = any(_is_old(steel) or steel.strength < steel.fyk for steel in _steels(built))
    return bool(built.jacket) or has_old_steel or any(zone.values.strength < zone.values.fck for zone in built.zones)


def material_checks(built: BuiltSection, table: ForceTable, basis: Basis) -> list[Series]:
    """The checks of a section. The rules for earthquakes apply to one that has a seismic row."""
    if is_existing(built, basis):
        return []
    is_seismic, fck = len(table.rows_in(LimitState.SEISMIC)) > 0, min(zone.values.fck for zone in built.zones)
    thickest = float(built.bars.diameters.max())
    return [_concrete(fck, built.edition, is_seismic), _steel(_steels(built), thickest, built.edition, is_seismic)]


def cap_material_checks(foundation: Foundation, edition: Edition, is_seismic: bool) -> list[Series]:
    """The checks of a new pile cap or footing."""
    thickest = max(bars.diameter for bars in (foundation.bottom_bars, foundation.top_bars) if bars)
    return [
        _concrete(concrete_values(foundation.concrete, edition).fck, edition, is_seismic),
        _steel([steel_values(foundation.steel, edition)], thickest, edition, is_seismic),
    ]


def _concrete(fck: float, edition: Edition, is_seismic: bool) -> Series:
    cited = (classes.SEISMIC_CONCRETE if is_seismic else classes.LEAST_CONCRETE).under(edition)
    least = classes.LEAST_SEISMIC_FCK if is_seismic else classes.LEAST_FCK
    terms = q.f_ck.term(fck), Quantity("fck,min", N_("Strength of the least class"), "MPa").term(least)
    return of_whole_section(Check.CONCRETE_MATERIAL, cited, least, fck, "MPa", *terms)


def _steel(steels: Sequence[SteelValues], thickest: float, edition: Edition, is_seismic: bool) -> Series:
    """A steel has the grade or not, so only bars that are too thick have a factor. `thickest` is in mm."""
    wrong = next((steel for steel in steels if not is_B450C(steel)), None)
    if wrong is None and thickest > classes.THICKEST_BAR:
        cited, term = classes.STEEL_GRADE.under(edition), phi_max.term(thickest)
        series = of_whole_section(Check.STEEL_MATERIAL, cited, thickest, classes.THICKEST_BAR, "mm", term)
        return series.remarked(message("B450C is allowed in bars of up to 40 mm."))
    cited = (classes.SEISMIC_STEEL if is_seismic else classes.STEEL_GRADE).under(edition)
    nominal = Quantity("fy,nom", N_("Yield strength of B450C"), "MPa").term(classes.B450_FYK)
    terms = q.f_yk.term((wrong or steels[0]).fyk), nominal
    series = replace(not_checked(Check.STEEL_MATERIAL, cited, _WANTED), terms=terms, is_met=wrong is None)
    return series.remarked(_IF_EXISTING) if wrong else series
