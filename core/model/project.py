"""A section with its forces, and the project that holds the sections."""

from collections.abc import Sequence
from typing import Any, Self

from pydantic import ValidationInfo, field_validator, model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_BAR_RULES, MAX_DECK_ELEMENTS, MAX_REGIONS, MAX_SECTIONS
from pierwright.core.model.base import Model, entry, require_distinct, with_ids
from pierwright.core.model.confirmations import Confirmation
from pierwright.core.model.design import DesignOptions
from pierwright.core.model.elements.kinds import DeckElement
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.imports import ImportRecord, OtherReading, digest_of
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.regions import Region
from pierwright.core.model.reinforcement import BarRule, BarsOnFaces, StirrupKind, Stirrups
from pierwright.core.model.report import ReportSettings
from pierwright.core.model.settings import Basis, Code, Curvature, Member, Service, ShearOverrides
from pierwright.core.model.sweep import Sweep
from pierwright.core.model.variant_changes import MAX_VARIANTS, Variant
from pierwright.core.model.viaduct import Viaduct


class Section(Model):
    caption = N_("Section")

    id: str = ""
    name: str = entry("Name", "")
    concrete: Concrete = entry("Concrete")
    steel: Steel = entry("Steel")
    region: tuple[Region, ...] = entry("Regions", (), max_length=MAX_REGIONS)
    bars: tuple[BarRule, ...] = entry("Bars", (), max_length=MAX_BAR_RULES)
    stirrups: Stirrups | None = entry("Stirrups", None)
    jacket: Jacket | None = entry("Jacket", None)
    member: Member = entry("Member", Member())
    shear: ShearOverrides = entry("Shear and torsion", ShearOverrides())
    service: Service = entry("Service and durability", Service())
    curvature: Curvature = entry("Moment-curvature", Curvature())
    forces: ForceTable = entry("Forces", ForceTable())
    force_import: ForceImport | None = entry("Force import", None)
    imported: tuple[ImportRecord, ...] = entry("Imported files", (), is_input=False, max_length=1000)

    @property
    def transverse_steel(self) -> Stirrups | None:
        """The stirrups, unless they are undefined or declared absent."""
        return self.stirrups if self.stirrups and self.stirrups.kind is not StirrupKind.NONE else None

    @property
    def without_jacket(self) -> "Section":
        return self.model_copy(update={"jacket": None}) if self.jacket else self

    @property
    def without_forces(self) -> "Section":
        """Without what it remembers of their files, too."""
        drawings = tuple(record for record in self.imported if record.is_drawing)
        return self.model_copy(update={"forces": ForceTable(), "force_import": None, "imported": drawings})

    def with_import_record(self, record: ImportRecord) -> "Section":
        """In place of that of the same table, or of the earlier drawing."""
        kept = [r for r in self.imported if not (r.is_drawing if record.is_drawing else r.file == record.file)]
        readings = []
        for reading in record.other_reading:
            # What both readings have in common may be edited without putting the other out of date.
            given = {name: value for name in ("region", "bars") if (value := getattr(reading, name)) is not None}
            numbered = given | ({"region": with_ids(given["region"], "r")} if "region" in given else {})
            same = [name for name, value in numbered.items() if value == getattr(self, name)]
            reading = reading.edited(**dict.fromkeys(same[: len(given) - 1]))
            readings.append(reading.edited(digest=self.digest_for(record, reading)))
        return self.edited(imported=(*kept, record.edited(other_reading=readings)))

    def digest_for(self, record: ImportRecord, reading: OtherReading) -> str:
        """Of the rows, regions or bars that the reading would replace."""
        if not record.is_drawing:
            return digest_of(self.forces.take(self.forces.read_from(record.file).nonzero()[0].tolist()))
        names = [name for name in ("region", "bars") if getattr(reading, name) is not None]
        return digest_of(*(part for name in names for part in getattr(self, name)))

    @field_validator("imported")
    @classmethod
    def _forget_tables_with_their_rows(cls, records: tuple[ImportRecord, ...], info: ValidationInfo) -> Any:
        return tuple(record for record in records if record.is_drawing or len(info.data.get("forces", ())))

    @field_validator("region")
    @classmethod
    def _number_regions(cls, regions: tuple[Region, ...]) -> tuple[Region, ...]:
        return with_ids(regions, "r")

    @model_validator(mode="after")
    def _bars_follow_known_regions(self) -> Self:
        known = {None, *(region.id for region in self.region)}
        for position, rule in enumerate(self.bars, start=1):
            if isinstance(rule, BarsOnFaces) and rule.region not in known:
                text = N_("bar rule {rule} follows region {region}, which the section does not have")
                raise InputError(tr(text, rule=position, region=rule.region))
        return self


class Project(Model):
    caption = N_("Project")

    name: str = entry("Name", "")
    code: Code = entry("Design code", Code())
    section: tuple[Section, ...] = entry("Sections", (), max_length=MAX_SECTIONS)
    viaduct: Viaduct | None = entry("Viaduct", None)
    deck_element: tuple[DeckElement, ...] = entry("Deck elements", (), max_length=MAX_DECK_ELEMENTS)
    design: DesignOptions = entry("Design", DesignOptions())
    sweep: tuple[Sweep, ...] = entry("Sweeps", (), max_length=100)
    report: ReportSettings = entry("Report", ReportSettings())
    confirmation: tuple[Confirmation, ...] = entry("Confirmed values", (), is_input=False, max_length=1000)
    base_name: str = entry("Name of the base", "base", min_length=1)
    variant: tuple[Variant, ...] = entry("Variants", (), max_length=MAX_VARIANTS)

    @field_validator("section")
    @classmethod
    def _number_sections(cls, sections: tuple[Section, ...]) -> tuple[Section, ...]:
        return with_ids(sections, "s")

    @field_validator("deck_element")
    @classmethod
    def _number_elements(cls, elements: tuple[DeckElement, ...]) -> tuple[DeckElement, ...]:
        return with_ids(elements, "e")

    @model_validator(mode="after")
    def _piers_have_their_sections(self) -> Self:
        known = {section.id for section in self.section}
        for needed, name in self.viaduct.sections_in_use.items() if self.viaduct else ():
            if needed not in known:
                raise InputError(tr("{name} needs the section {id}", name=name, id=needed))
        return self

    @model_validator(mode="after")
    def _jackets_are_on_existing_piers(self) -> Self:
        """The rules for piles and for the hinges of new piers know nothing of jackets."""
        if self.viaduct is None:
            return self
        cages = {cage.section for each in self.viaduct.foundation if each.piles for cage in each.piles.cage}
        for section in self.section:
            if section.jacket and section.id in cages:
                raise InputError(tr("{name} is the section of a pile, which takes no jacket", name=section.name))
        for kind in self.viaduct.pier_type:
            if kind.jacket and not self.viaduct.existing:
                text = N_("{name} has a jacket, so the viaduct must be assessed as an existing structure")
                raise InputError(tr(text, name=kind.name or kind.id))
        return self

    @model_validator(mode="after")
    def _variants_are_told_apart(self) -> Self:
        require_distinct(self.variant_names)
        return self

    @property
    def confirmed(self) -> dict[str, Confirmation]:
        """The confirmations, by the id of their value."""
        return {each.id: each for each in self.confirmation}

    @property
    def basis(self) -> Basis:
        """What the sections that stand alone are checked to. Beside a new viaduct they may be new or old."""
        site = self.viaduct.earthquake if self.viaduct else None
        existing = True if self.viaduct and self.viaduct.existing else None
        return Basis(**dict(self.code), nominal_life=site.nominal_life if site else 0.0, existing=existing)

    @property
    def viaduct_basis(self) -> Basis:
        """What the piers and piles are checked to."""
        return self.basis.model_copy(update={"existing": bool(self.basis.existing)})

    @property
    def variant_names(self) -> list[str]:
        """That of the base comes first."""
        return [self.base_name, *(variant.name for variant in self.variant)]

    def variant_named(self, name: str) -> Variant:
        for variant in self.variant:
            if variant.name == name:
                return variant
        text = N_("there is no variant {name}; the project has: {known}")
        raise InputError(tr(text, name=name, known=", ".join(self.variant_names)))

    def parts_in(self, listed: str) -> dict[str, Any]:
        """A list of the project or of its viaduct, by id; supports go by name."""
        parts = getattr(self if listed in type(self).model_fields else self.viaduct, listed, ())
        return {getattr(part, "id", part.name): part for part in parts}

    @property
    def open_imports(self) -> list[ImportRecord]:
        """The imported files that can still be read in another way."""
        parts = (*self.section, *self.deck_element, *filter(None, [self.viaduct]))
        return [record for part in parts for record in part.imported if record.other_reading]

    def with_imports_confirmed(self, records: Sequence[ImportRecord]) -> "Project":
        def confirmed(part: Any) -> Any:
            return part and part.edited(imported=[r.confirmed if r in records else r for r in part.imported])

        sections, elements = ([*map(confirmed, parts)] for parts in (self.section, self.deck_element))
        return self.edited(section=sections, deck_element=elements, viaduct=confirmed(self.viaduct))

    def stands_alone(self, section: Section) -> bool:
        """A section of piers or piles that has no forces of its own is checked with them and not by itself."""
        return len(section.forces) > 0 or self.viaduct is None or section.id not in self.viaduct.sections_in_use

    def section_named(self, name: str | None = None) -> Section:
        """The section with that name or id; with None, the only one."""
        found = [section for section in self.section if name in (None, section.name, section.id)]
        if len(found) != 1:
            names = ", ".join(f"{section.name} ({section.id})" for section in self.section) or "-"
            raise InputError(tr("name one section, by name or id; the project has: {names}", names=names))
        return found[0]
