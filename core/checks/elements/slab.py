"""A strip of deck slab: its forces, combinations and checks at every cut."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.elements.slab_face import SlabFace
from pierwright.core.checks.elements.slab_punching import punching_checks
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.book import Citation, Quantity
from pierwright.core.codes.ch5_bridges import barriers
from pierwright.core.codes.ch5_bridges.local_loads import PLAN_SPREAD
from pierwright.core.deck.slab_combinations import slab_combinations
from pierwright.core.deck.slab_loads import effects_at
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message, number, tr
from pierwright.core.model.elements.slab import Slab, SlabAction
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress
from pierwright.core.units import in_unit

# The cut for the impact is at the face of the kerb, but within these distances of the post, in m.
_NEAREST_TO_POST, _FARTHEST_FROM_POST = 0.25, 1.0


def _refuse_faults(slab: Slab) -> None:
    names = [cut.name for cut in slab.cut]
    for cut in slab.cut:
        if names.count(cut.name) > 1:
            raise InputError(tr("Two cuts are named {name}.", name=cut.name))
        if cut.x > slab.length:
            raise InputError(tr("The cut {name} lies beyond the end of the strip.", name=cut.name))
        if 2 * cut.cover + cut.top_diameter + cut.bottom_diameter >= in_unit(slab.thickness_of(cut), "mm"):
            raise InputError(tr("The bars and covers of the cut {name} do not fit its thickness.", name=cut.name))
        if cut.steel_limit and not cut.lever_arm:
            raise InputError(tr("The cut {name} has a limit of σs, which needs z / d.", name=cut.name))
    for row in slab.effect:
        if row.cut not in names:
            raise InputError(tr("A force is given at {name}, which is not one of the cuts.", name=row.cut))


class SlabResult(ElementResult):
    """The checks of one strip. `effects` and `combinations` go by the name of the cut."""

    def __init__(self, element: Slab, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        _refuse_faults(element)
        self.element, self.code, self._context = element, context.project.code, context
        self.effects = {cut.name: effects_at(element, cut) for cut in element.cut}
        self.combinations = {name: slab_combinations(effects) for name, effects in self.effects.items()}
        progress(0.2)

    def _gaps(self) -> Iterator[Message]:
        slab = self.element
        places = [cut.x / slab.length for cut in slab.cut]
        if slab.generated and not any(x == 0 or (x == 1 and not slab.is_overhang) for x in places):
            yield message("Add a cut at x = 0, where the slab meets the web.")
        if slab.generated and not slab.is_overhang and not any(abs(x - 0.5) <= 0.02 for x in places):
            yield message("Add a cut at mid-span.")
        if slab.generated and slab.is_overhang and slab.barrier:
            post = slab.length - slab.barrier.offset
            first = max(post - _FARTHEST_FROM_POST, min(slab.kerb_line, post - _NEAREST_TO_POST), 0.0)
            if not any(first - 0.005 <= cut.x <= post + 1e-9 for cut in slab.cut):
                ends = {"first": number(first, 2), "post": number(post, 2)}
                yield message("Add a cut from x = {first} to {post} m: the impact grows towards the post.", **ends)
        if not slab.is_overhang and (slab.barrier or slab.screen or slab.parapet):
            yield message("A barrier, a parapet or a screen is checked only on an overhang.")
        if slab.is_overhang and slab.generated and slab.vehicle and not slab.barrier:
            yield message("The impact on the slab follows from the posts: describe the barrier.")
        given = {row.action for row in slab.effect}
        fitted = (slab.barrier, SlabAction.IMPACT), (slab.screen, SlabAction.WIND), (slab.parapet, SlabAction.PARAPET)
        for part, action in fitted:
            if part and slab.is_overhang and not slab.generated and action not in given:
                yield message("What stands on the edge has no force: give {action} at a cut.", action=action.label)
        for name, rows in self.combinations.items():
            if not rows and not slab.generated:
                yield message("No forces are given at the cut {name}.", name=name)

    def checks(self) -> Iterable[CheckRecord]:
        slab = self.element
        yield from self._context.road_only()
        yield from (open_question(Check.INPUT, Citation(""), gap) for gap in self._gaps())
        methods = [PLAN_SPREAD] * slab.generated + [barriers.PARAPET_WITH_THE_CROWD] * bool(slab.parapet)
        for cut in slab.cut:
            for on_top in (True, False):
                if not (rows := [row for row in self.combinations[cut.name] if row.on_top is on_top]):
                    continue
                face = SlabFace(slab, cut, on_top, rows, self.code)
                text = message("{cut}, top", cut=cut.name) if on_top else message("{cut}, bottom", cut=cut.name)
                level = Named(f"{cut.name}, {'top' if on_top else 'bottom'}", text)
                for record in (*face.checks(), *face.lever_checks()):
                    cited = record.clause.noting(*methods) if record.combination else record.clause
                    yield replace(record, level=level, clause=cited)
        yield from punching_checks(slab, self.code.edition)
        if slab.parapet:
            cited, height = barriers.PARAPETS.under(self.code.edition), slab.parapet.height
            line = Quantity("hp", N_("Height of the parapet"), "m").step(height)
            yield compared(Check.PARAPET_HEIGHT, cited, barriers.LEAST_PARAPET_HEIGHT, height, "m", line)
