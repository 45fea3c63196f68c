"""A drawing that is read once and converted for any choices."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.contents import file_contents
from pierwright.core.files.dxf.choices import KNOWN_LAYERS, MAX_GAP_MM, METRES, DxfChoices, Role
from pierwright.core.files.dxf.conversion import DrawnShape, ImportedDrawing, chosen_bodies, converted, shapes_of
from pierwright.core.files.dxf.items import SOLIDS, DrawingFault, Item, Left, Reason
from pierwright.core.files.dxf.loops import MAX_LOOPS, find_loops
from pierwright.core.files.dxf.lost_voids import hatch_islands
from pierwright.core.files.dxf.numbering import ListedLoop, listed_loops, number_loops, numbers_text
from pierwright.core.files.dxf.survey import Survey
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, Message, tr
from pierwright.core.progress import Progress, no_progress

_DEFAULTS = DxfChoices()
_KEPT_SURVEYS = 8


@dataclass(frozen=True)
class Layer:
    """`holds` counts its entities by kind, the commonest first. A block counts for the layer it is inserted on."""

    name: str
    holds: tuple[tuple[str, int], ...]
    frozen: bool
    off: bool


class DxfDrawing:
    """`unit` is the one that the file states, or None. `layers` are those with something in model space."""

    def __init__(
        self, name: str, unit: str | None, items: list[Item], frozen: set[str], off: set[str], notes: list[Message]
    ) -> None:
        self.name, self.unit, self.items = name, unit, items
        self._frozen, self._off, self._notes = frozen, off, notes
        self._surveys: dict[object, Survey] = {}
        holds: dict[str, Counter[str]] = {}
        for item in items:
            if item.unusable is not Reason.PAPER:
                for layer in {item.layer, *item.hosts}:
                    holds.setdefault(layer, Counter())[item.kind] += 1
        self.layers = tuple(
            Layer(layer, tuple(holds[layer].most_common()), layer in frozen, layer in off)
            for layer in sorted(holds, key=str.casefold)
        )

    def shapes(self, choices: DxfChoices = _DEFAULTS) -> tuple[DrawnShape, ...]:
        """The separate shapes, the largest first. They can be listed even where `convert` refuses the chosen ones."""
        return shapes_of(self.survey(choices), self._unit(choices), choices.shapes)

    def convert(self, choices: DxfChoices = _DEFAULTS) -> ImportedDrawing:
        """Raises `ChoiceNeeded` for the unit, or another `InputError`."""
        return converted(self.survey(choices), choices, self._unit(choices), self.unit, list(map(str, self._notes)))

    def loops(self, choices: DxfChoices = _DEFAULTS) -> tuple[ListedLoop, ...]:
        """The closed lines and circles of the layers in use, by number."""
        return listed_loops(self.survey(choices))

    def with_roles(self, roles: Mapping[int, Role], choices: DxfChoices) -> DxfChoices:
        """`choices` with roles for some loops. The chosen shapes stay chosen, though their order by area may change."""
        loops = {number: role for number, role in {**choices.loops, **roles}.items() if role is not Role.AUTOMATIC}
        changed = replace(choices, loops=loops)
        if not choices.shapes:
            return changed
        before = chosen_bodies(self.survey(choices), choices.shapes)
        outlines = [part.outline.polygon for body in before for part in body.parts]
        numbers = {loop.number for body in before for loop in body.loops}
        others = {loop.number for body in self.survey(choices).bodies for loop in body.loops} - numbers
        shapes = []
        for position, body in enumerate(self.survey(changed).bodies):
            own = {loop.number for loop in body.loops}
            if own & numbers or (not own & others and any(map(body.polygon.intersects, outlines))):
                shapes.append(position)
        return replace(changed, shapes=tuple(shapes))

    def refuse_unknown_numbers(self, choices: DxfChoices) -> None:
        """A number that names nothing has no effect, which one who typed it must be told."""
        loops = self.survey(choices).loops
        if unknown := choices.loops.keys() - {loop.number for loop in loops}:
            text = N_("the layers in use have no closed line or circle number {numbers}; inspect lists the numbers")
            raise InputError(tr(text, numbers=shortened(numbers_text(unknown))))
        if unknown := choices.circles.keys() - {loop.number for loop in loops if loop.disc}:
            text = N_("the layers in use have no circle number {numbers}; inspect lists the numbers")
            raise InputError(tr(text, numbers=shortened(numbers_text(unknown))))

    def _unit(self, choices: DxfChoices) -> str:
        unit = choices.unit or self.unit
        if unit is None:
            raise ChoiceNeeded(tr("the file {name} does not state its unit: choose one", name=self.name), "unit")
        if unit not in METRES:
            raise InputError(tr("the unit {unit} is not one of {units}", unit=shortened(unit), units=", ".join(METRES)))
        return unit

    def survey(self, choices: DxfChoices) -> Survey:
        """What each line is. This is the slow part, so the last few are kept."""
        unit, chosen = self._unit(choices), self._chosen_roles(choices)
        if not 0 <= choices.gap_mm <= MAX_GAP_MM:
            raise ChoiceNeeded(tr("the gap tolerance must be between 0 and {limit} mm", limit=MAX_GAP_MM), "gap")
        key = unit, choices.gap_mm, *(frozenset(roles.items()) for roles in (chosen, choices.loops, choices.circles))
        survey = self._surveys.pop(key, None) or self._surveyed(chosen, choices, 1e-3 / METRES[unit])
        self._surveys = dict([*self._surveys.items(), (key, survey)][-_KEPT_SURVEYS:])
        return survey

    def _surveyed(self, chosen: dict[str, Role], choices: DxfChoices, mm: float) -> Survey:
        def survey_of(items: list[Item]) -> Survey:
            roles, left = self._sorted_out(items, chosen)
            loops = find_loops(roles, mm, choices.gap_mm * mm, left)
            curves = (item for item in items if item.ring)
            number_loops(loops, {item: position for position, item in enumerate(curves, start=1)}, choices, mm)
            used = {loop.chain.items[0].hatch for loop in loops}
            return Survey(loops, [(item, why) for item, why in left if not item.hatch and item not in used], mm)

        # Hatches are read only where a line may be missing: elsewhere they also shade what is not concrete.
        survey = survey_of(self.items)
        has_solids = any(why is Reason.UNSUPPORTED and item.kind in SOLIDS for item, why in survey.left)
        if (has_solids or not survey.bodies) and self._hatch_boundaries:
            return survey_of([*self.items, *self._hatch_boundaries])
        if islands := hatch_islands(survey, self._hatch_boundaries):
            return survey_of([*self.items, *islands])
        return survey

    @cached_property
    def _hatch_boundaries(self) -> list[Item]:
        found: list[Item] = []
        for item in self.items:
            for ring in item.boundaries() if item.boundaries else ():
                found.append(Item(item.kind, item.layer, ring[0][:2], ring, True, hosts=item.hosts, hatch=item))
            if len(found) > MAX_LOOPS:
                return []
        return found

    def _chosen_roles(self, choices: DxfChoices) -> dict[str, Role]:
        names = {layer.name.upper(): layer.name for layer in self.layers}
        for name in choices.roles:
            if name.upper() not in names:
                text = N_("the drawing has nothing on a layer {layer}; its layers are {layers}")
                raise InputError(tr(text, layer=shortened(name), layers=listed(list(names.values()), 30)))
        return {names[name.upper()]: Role(role) for name, role in choices.roles.items() if role != Role.AUTOMATIC}

    def _sorted_out(self, items: list[Item], chosen: dict[str, Role]) -> tuple[dict[Item, Role], Left]:
        """The role of each usable item, and why the others are not."""
        roles: dict[Item, Role] = {}
        left: Left = []
        for item in items:
            # The role of its own layer comes first, then that of the block it came in.
            layers = (item.layer, *item.hosts[::-1])
            role = next((chosen[layer] for layer in layers if layer in chosen), None)
            is_hidden = role is None and (item.layer in self._off or not self._frozen.isdisjoint(layers))
            role = role or KNOWN_LAYERS.get(item.layer.upper(), Role.AUTOMATIC)
            if item.unusable in (Reason.PAPER, Reason.ANNOTATION):
                left.append((item, item.unusable))
            elif is_hidden or role is Role.IGNORE:
                left.append((item, Reason.IGNORED if role is Role.IGNORE else Reason.HIDDEN))
            elif item.unusable is Reason.DAMAGED:
                raise self._damage(item)
            elif item.unusable:
                left.append((item, item.unusable))
            else:
                roles[item] = role
        return roles, left

    def _damage(self, item: Item) -> DrawingFault:
        where = tr("file {name}, line {line}", name=self.name, line=item.line) if item.line else self.name
        text = N_("{where}: a {kind} on layer {layer} is damaged; mend the file, or ignore that layer")
        return DrawingFault(tr(text, where=where, kind=item.kind, layer=shortened(item.layer)), item.place)


def open_drawing(path: Path, progress: Progress = no_progress) -> DxfDrawing:
    """The content decides the format, never the extension."""
    # Here, because ezdxf takes too long to load for the start of the program.
    from pierwright.core.files.dxf.model_space import ModelSpace

    name = shortened(path.name, 100)
    space = ModelSpace(file_contents(path), name, progress)
    progress(1.0)
    return DxfDrawing(name, space.unit, space.items, space.frozen, space.off, space.notes)
