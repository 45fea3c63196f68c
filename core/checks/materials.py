"""The least class of the concrete and the grade of the steel, in the sections of a new structure."""

from dataclasses import replace

from pierwright.core.checks.records import Check, Series, not_checked, of_whole_section
from pierwright.core.codes.book import Quantity
from pierwright.core.codes.ch4_concrete import classes
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.detailing import phi_max
from pierwright.core.codes.ch4_concrete.materials import SteelValues
from pierwright.core.language import N_, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.settings import Basis
from pierwright.core.section.built import BuiltSection


def _steels(built: BuiltSection) -> list[SteelValues]:
    return [*(part.steel for part in built.steel_parts()), *([built.stirrup_steel()] if built.stirrups else [])]


def is_existing(built: BuiltSection, basis: Basis) -> bool:
    """Whether a section belongs to an existing structure.

    Where the project does not say, a jacket, a confidence factor or a steel that is no longer made shows it.
    """
    if basis.existing is not None:
        return basis.existing
    has_old_steel = any(s.fyk < classes.B450_FYK or s.strength < s.fyk or not s.ribbed for s in _steels(built))
    return bool(built.jacket) or has_old_steel or any(zone.values.strength < zone.values.fck for zone in built.zones)


def material_checks(built: BuiltSection, table: ForceTable, basis: Basis) -> list[Series]:
    """The rules for earthquakes apply to a section that has a seismic row."""
    if is_existing(built, basis):
        return []
    is_seismic = len(table.rows_in(LimitState.SEISMIC)) > 0
    return [_concrete(built, is_seismic), _steel(built, is_seismic)]


def _concrete(built: BuiltSection, is_seismic: bool) -> Series:
    cited = (classes.SEISMIC_CONCRETE if is_seismic else classes.LEAST_CONCRETE).under(built.edition)
    least = classes.LEAST_SEISMIC_FCK if is_seismic else classes.LEAST_FCK
    fck = min(zone.values.fck for zone in built.zones)
    terms = q.f_ck.term(fck), Quantity("fck,min", N_("Strength of the least class"), "MPa").term(least)
    return of_whole_section(Check.CONCRETE_MATERIAL, cited, least, fck, "MPa", *terms)


def _steel(built: BuiltSection, is_seismic: bool) -> Series:
    """A steel has the grade or not, so there is a factor only where its strength or size is not allowed."""
    cited = (classes.SEISMIC_STEEL if is_seismic else classes.STEEL_GRADE).under(built.edition)
    steel = max(_steels(built), key=lambda each: (abs(each.fyk - classes.B450_FYK), not each.ribbed))
    terms = q.f_yk.term(steel.fyk), Quantity("fy,nom", N_("Yield strength of B450C"), "MPa").term(classes.B450_FYK)
    wanted = message("A new structure takes ribbed bars of B450C.")
    if steel.fyk == classes.B450_FYK and (thickest := float(built.bars.diameters.max())) > classes.THICKEST_BAR:
        cited, term = classes.STEEL_GRADE.under(built.edition), phi_max.term(thickest)
        series = of_whole_section(Check.STEEL_MATERIAL, cited, thickest, classes.THICKEST_BAR, "mm", term)
        return series.remarked(message("B450C is allowed in bars of up to 40 mm."))
    if steel.fyk == classes.B450_FYK:
        return replace(not_checked(Check.STEEL_MATERIAL, cited, wanted), terms=terms, is_met=steel.ribbed)
    lesser, greater = sorted((steel.fyk, classes.B450_FYK))
    return of_whole_section(Check.STEEL_MATERIAL, cited, greater, lesser, "MPa", *terms).remarked(wanted)
