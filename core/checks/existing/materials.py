"""The strengths of an existing section. The confidence factor counts once, wherever it was typed.

The materials of a jacket are new: they keep their design values.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from pierwright.core.codes.ch4_concrete.materials import concrete_values, partial_factors, steel_values
from pierwright.core.codes.ch8_existing import assessment as rules
from pierwright.core.codes.ch8_existing.rotation import ULTIMATE_STEEL_STRAIN
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import Message, message
from pierwright.core.model.existing import Existing
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition

Material = Concrete | Steel
Change = Callable[[Material], dict[str, Any]]
# The partial factors and the strengths of the grades are the same in every edition.
_ANY = Edition.NTC2018


def _changed(section: Section, change: Change, of_jacket: Change | None = None) -> Section:
    """The section with each of its old materials updated, and with `of_jacket` the new ones too."""

    def owner(part: Any, name: str, change: Change = change) -> Any:
        material = getattr(part, name, None)
        if material is None:
            return part
        return part.model_copy(update={name: material.model_copy(update=change(material))})

    parts = {
        "region": tuple(owner(region, "concrete") for region in section.region),
        "bars": tuple(owner(rule, "steel") for rule in section.bars),
        "stirrups": owner(section.stirrups, "steel"),
    }
    if of_jacket:
        parts["jacket"] = owner(owner(section.jacket, "concrete", of_jacket), "steel", of_jacket)
    changed: Section = owner(owner(section, "concrete"), "steel").model_copy(update=parts)
    return changed


def _materials(section: Section) -> list[Material]:
    own = [*(r.concrete for r in section.region), *(part.steel for part in (*section.bars, section.stirrups) if part)]
    return [section.concrete, section.steel, *filter(None, own)]


def _gamma_name(material: Material) -> str:
    return "gamma_c" if isinstance(material, Concrete) else "gamma_s"


def _hidden_factor(material: Material) -> float:
    """The part of a partial factor that is above the code's."""
    usual = partial_factors(_ANY, False)[isinstance(material, Steel)]
    return min(max(round((getattr(material, _gamma_name(material)) or usual) / usual, 9), 1.0), 2.0)


def _factor(material: Material, settings: Existing) -> float:
    return max(rules.confidence_factor(settings), material.confidence_factor, _hidden_factor(material))


def _with_confidence(material: Material, settings: Existing) -> dict[str, Any]:
    name, hidden = _gamma_name(material), _hidden_factor(material)
    gamma = {name: round(getattr(material, name) / hidden, 6)} if hidden > 1 else {}
    return {"confidence_factor": _factor(material, settings)} | gamma


def assessed_section(section: Section, settings: Existing) -> Section:
    """Strengths over FC and the partial factors: for static checks and brittle mechanisms (NTC 8.7.2)."""
    return _changed(section, lambda material: _with_confidence(material, settings))


@lru_cache(maxsize=64)
def assessed_foundation(plan: Substructure, settings: Existing) -> Substructure:
    """A foundation whose cap and piles have the strengths of `assessed_section`."""
    materials: dict[str, Material] = {"concrete": plan.foundation.concrete, "steel": plan.foundation.steel}
    changed = {name: each.model_copy(update=_with_confidence(each, settings)) for name, each in materials.items()}
    sections = tuple(assessed_section(section, settings) for section in plan.sections)
    return replace(plan, foundation=plan.foundation.model_copy(update=changed), sections=sections)


def _without_partial_factor(material: Material, divisor: float = 1.0) -> dict[str, Any]:
    return {_gamma_name(material): divisor} | ({"alpha_cc": 1.0} if isinstance(material, Concrete) else {})


def ductile_section(section: Section, settings: Existing) -> Section:
    """Mean strengths over FC alone (NTC 8.7.2). Strengths that are not means keep their partial factors."""
    assessed = assessed_section(section, settings)
    return _changed(assessed, _without_partial_factor) if settings.mean_strengths else assessed


def hinge_section(section: Section, settings: Existing) -> Section:
    """The ductile section, with the strain limit of C8.8.5.4 for steels that state none."""

    def change(material: Material) -> dict[str, Any]:
        return {"eps_ud": material.eps_ud or ULTIMATE_STEEL_STRAIN} if isinstance(material, Steel) else {}

    return _changed(ductile_section(section, settings), change, change)


def upper_section(section: Section, settings: Existing) -> Section:
    """Mean strengths times FC, for what a hinge passes on to brittle mechanisms (C8.7.2.2)."""

    def change(material: Material, is_mean: bool = settings.mean_strengths) -> dict[str, Any]:
        if is_mean:
            to_mean = 1.0
        elif isinstance(material, Concrete):
            to_mean = 1 + rules.MEAN_LESS_FCK / concrete_values(material, _ANY).fck
        else:
            to_mean = rules.MEAN_OVER_FYK
        return _without_partial_factor(material, 1 / (to_mean * material.confidence_factor)) | {
            "confidence_factor": 1.0
        }

    raised = _changed(assessed_section(section, settings), change, lambda material: change(material, False))
    return _changed(raised, _unlimited_strain, _unlimited_strain)


def _unlimited_strain(material: Material) -> dict[str, Any]:
    """A low strain limit would understate the greatest moment."""
    if isinstance(material, Concrete):
        return {}
    return {"eps_ud": max(steel_values(material, _ANY).eps_ud, ULTIMATE_STEEL_STRAIN)}


def confidence_remarks(section: Section, settings: Existing) -> list[Message]:
    """Which factor the strengths were divided by, and what became of those typed in the section."""
    materials = _materials(section)
    factors = sorted({round(_factor(material, settings), 3) for material in materials})
    remarks = [message("FC = {factor}.", factor=factor) for factor in factors]
    if any(_hidden_factor(material) > 1 for material in materials):
        remarks.append(message("A partial factor above the code's is read as holding FC, which counts once."))
    elif any(material.confidence_factor > 1 for material in materials):
        remarks.append(message("The section states its own FC: the larger one counts, once."))
    if section.jacket:
        remarks.append(message("The jacket takes design strengths, without FC."))
    return remarks
