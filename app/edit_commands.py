"""Adding, removing, copying and converting the parts of a project. Each is one undo step."""

from collections.abc import Sequence

import numpy as np

from pierwright.app.document import Document
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.base import Model, free_id
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.project import Section
from pierwright.core.model.regions import Axis, Polygon, Region, RegionBase, Template
from pierwright.core.model.reinforcement import BarPoints, BarRule, BarRuleBase, BarsOnCircle, BarsOnLine, DrawnTie
from pierwright.core.section import editing
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.section.geometry import geometry_of
from pierwright.core.section.outlines import as_polygon


class EditCommands:
    """They act on the selected part, and may raise InputError."""

    def __init__(self, document: Document) -> None:
        self._document = document

    @property
    def _path(self) -> Path:
        return self._document.selection

    @property
    def part(self) -> object:
        return part_at(self._document.kept, self._path)

    @property
    def section(self) -> Section | None:
        section: Section | None = (
            part_at(self._document.kept, self._path[:2]) if self._path[:1] == ("section",) else None
        )
        return section

    @property
    def is_removable(self) -> bool:
        return isinstance(self.part, Section | RegionBase | BarRuleBase | DrawnTie | Jacket)

    @property
    def can_be_freed(self) -> bool:
        return isinstance(self.part, Template | BarRuleBase) and not isinstance(self.part, BarPoints)

    @property
    def can_be_mirrored(self) -> bool:
        return isinstance(self.part, RegionBase | BarRuleBase)

    def _built(self) -> BuiltSection:
        assert self.section is not None
        return build(self.section, self._document.kept.code.edition)

    def _append(self, text: str, list_path: Path, part: Model) -> None:
        path = (*list_path, len(part_at(self._document.kept, list_path)))
        self._document.edit(text, path, part, path)

    def add_sections(self, sections: Sequence[Section]) -> None:
        project = self._document.kept
        added = list(project.section)
        for section in sections:
            key = free_id("s", (other.id for other in added))
            taken = {other.name for other in added}
            names = (section.name if n == 1 else f"{section.name[:400]} {n}" for n in range(1, len(taken) + 2))
            added.append(section.edited(id=key, name=next(name for name in names if name not in taken)))
        self._document.edit(tr("Add section"), ("section",), tuple(added), ("section", len(project.section)))

    def add_region(self, region: Region) -> None:
        """Against the +L side of the concrete already there, so that it overlaps nothing."""
        geometry = self._built().geometry
        if not geometry.problems and isinstance(region, Template):
            shift = geometry.hull[:, 0].max() - geometry_of((region,)).hull[:, 0].min()
            region = region.edited(x=round(float(shift), 6))
        self._append(tr("Add region"), (*self._path[:2], "region"), region)

    def add_bars(self, rule: BarRule) -> None:
        geometry = self._built().geometry
        if not geometry.problems:
            x, y = np.round(geometry.properties.centroid, 2).tolist()
            reach = max(round(float(geometry.size.min()) / 4, 2), 0.02)
            if isinstance(rule, BarsOnLine):
                rule = rule.edited(x1=round(x - reach, 2), y1=y, x2=round(x + reach, 2), y2=y)
            elif isinstance(rule, BarsOnCircle):
                rule = rule.edited(x=x, y=y, radius=reach)
        self._append(tr("Add bars"), (*self._path[:2], "bars"), rule)

    def add_jacket(self) -> None:
        path = (*self._path[:2], "jacket")
        self._document.edit(tr("Add jacket"), path, Jacket.new(), path)

    def delete(self) -> None:
        if isinstance(self.part, RegionBase) and self.section:
            self._document.edit(tr("Delete"), self._path[:2], editing.without_region(self.section, int(self._path[-1])))
        elif self.is_removable:
            viaduct = self._document.kept.viaduct
            if viaduct and isinstance(self.part, Section) and self.part.id in viaduct.sections_in_use:
                raise InputError(tr("{name} still uses it", name=viaduct.sections_in_use[self.part.id]))
            self._document.edit(tr("Delete"), self._path, None)

    def duplicate(self) -> None:
        part = self.part
        if isinstance(part, Section):
            self.add_sections([part])
        elif isinstance(part, RegionBase | BarRuleBase):
            self._append(tr("Duplicate"), self._path[:-1], _anonymous(part))

    def set_free(self) -> None:
        part = part_at(self._document.kept, self._path)
        freed: Polygon | BarPoints
        if isinstance(self.part, Template):
            freed = as_polygon(part)
        else:
            freed = editing.as_points(part, self._built().bars, int(self._path[-1]))
        self._document.edit(tr("Convert to coordinates"), self._path, freed)

    def mirror(self, reversing: Axis, *, as_copy: bool) -> None:
        part = part_at(self._document.kept, self._path)
        is_region = isinstance(self.part, RegionBase)
        mirrored = editing.mirrored_region(part, reversing) if is_region else editing.mirrored_bars(part, reversing)
        if as_copy:
            self._append(tr("Mirror"), self._path[:-1], _anonymous(mirrored))
        else:
            self._document.edit(tr("Mirror"), self._path, mirrored)


def _anonymous(part: Model) -> Model:
    """The copy of a region gets an id of its own."""
    return part.edited(id="") if isinstance(part, RegionBase) else part
