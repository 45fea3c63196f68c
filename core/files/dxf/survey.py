"""The separate shapes of a drawing, each with its voids and bars, for one unit and one set of roles."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from pierwright.core.files.dxf.answers import FRAME, STIRRUP, VOID, Answers
from pierwright.core.files.dxf.bars import Bar, BarSearch, drawn_once, split_bars
from pierwright.core.files.dxf.choices import Role
from pierwright.core.files.dxf.circles import circle_answers
from pierwright.core.files.dxf.doubts import Doubt
from pierwright.core.files.dxf.items import TEXTS, Item, Left, Reason
from pierwright.core.files.dxf.loops import Loop, nested
from pierwright.core.files.dxf.telling import Judge
from pierwright.core.language import N_

_TOUCHING_MM = 0.01


@dataclass(eq=False)
class DrawnRegion:
    """One region of concrete. `cores` are the outlines of other concrete that fill holes in it."""

    outline: Loop
    is_jacket: bool
    voids: list[Loop] = field(default_factory=list)
    cores: list[Loop] = field(default_factory=list)

    @property
    def holes(self) -> list[Loop]:
        return [*self.voids, *self.cores]

    @property
    def loops(self) -> list[Loop]:
        return [self.outline, *self.voids]

    @cached_property
    def polygon(self) -> shapely.Geometry:
        return self.outline.polygon - shapely.union_all([hole.polygon for hole in self.holes] or shapely.Polygon())


@dataclass(eq=False)
class DrawnBody:
    """Outlines that touch, with any that stand inside them."""

    parts: list[DrawnRegion] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @cached_property
    def polygon(self) -> shapely.Geometry:
        return shapely.union_all([part.polygon for part in self.parts])

    @property
    def loops(self) -> list[Loop]:
        return [loop for part in self.parts for loop in part.loops]


@dataclass(frozen=True)
class LoopReading:
    """What a loop was taken for and what else it may be, with the outline in whose concrete it lies."""

    answers: Answers
    outline: Loop | None = None


class Survey:
    """All in drawing units, of which `mm` make a millimetre. `bodies` has the largest first."""

    def __init__(self, loops: list[Loop], left: Left, mm: float) -> None:
        self.loops, self.left, self.mm = loops, left, mm
        self.doubts: list[Doubt] = []
        self.findings: dict[Loop, LoopReading] = {}
        texts = [item for item, _ in left if item.kind in TEXTS and item.place]
        bars, lines = self._bars_and_lines(texts)
        self.bars = BarSearch(bars, mm)
        self._judge = Judge(self.bars, texts, mm)
        outlines = self._outlines(nested(lines, mm, left))
        self.bodies = sorted(map(self._body, self._touching(outlines)), key=lambda body: -body.polygon.area)
        self._share_out_bars()

    @cached_property
    def roles(self) -> dict[Loop, Role]:
        """What each loop has become, in whichever shape."""
        roles = dict.fromkeys(self.loops, Role.IGNORE)
        # A line between two stretches of the same concrete bounds no part, but is concrete all the same.
        taken = {loop: finding.answers[0].role for loop, finding in self.findings.items()}
        roles |= {loop: role for loop, role in taken.items() if role in (Role.CONCRETE, Role.JACKET)}
        for body in self.bodies:
            roles |= {bar.loop: Role.BARS for bar in body.bars}
            for part in body.parts:
                roles |= dict.fromkeys(part.voids, Role.VOIDS)
                roles[part.outline] = Role.JACKET if part.is_jacket else Role.CONCRETE
        return roles

    def _bars_and_lines(self, texts: list[Item]) -> tuple[list[Bar], list[Loop]]:
        circles, lines = split_bars(self.loops, self.mm, self.left)
        loose = [item for item, reason in self.left if reason is Reason.OPEN]
        found = circle_answers(circles, lines, loose, texts, self.mm)
        bars = []
        for circle in circles:
            if answers := found.get(circle.loop):
                self.findings[circle.loop] = LoopReading(answers)
            if not answers or answers[0].role is Role.BARS:
                bars.append(circle)
            elif answers[0] is VOID:
                circle.loop.role = Role.VOIDS
                lines.append(circle.loop)
            else:
                self.left += circle.loop.left_out(answers[0].reason)
        return drawn_once(bars, self.mm, self.left, self.doubts), lines

    def _note(self, loop: Loop, answers: Answers, outline: Loop | None = None) -> Role:
        if len(answers) > 1 or loop not in self.findings:
            self.findings[loop] = LoopReading(answers, outline)
        if answers[0].role is Role.IGNORE:
            self.left += loop.left_out(answers[0].reason)
        return answers[0].role

    def _in_open_air(self, loop: Loop, answers: Answers) -> DrawnRegion | None:
        role = self._note(loop, answers)
        if role is Role.VOIDS:
            self.left += loop.left_out(Reason.OUTSIDE)
        return DrawnRegion(loop, role is Role.JACKET) if role in (Role.CONCRETE, Role.JACKET) else None

    def _outlines(self, outermost: list[Loop]) -> list[DrawnRegion]:
        parts, waiting = [], outermost[::-1]
        while waiting:
            loop = waiting.pop()
            answers, inside = self._judge.outermost(loop), loop.children
            if part := self._in_open_air(loop, answers):
                parts.append(part)
                continue
            if answers[0] is FRAME:
                boxes = [child for child in inside if self._judge.is_title_box(child, loop)]
                inside = [child for child in inside if child not in boxes]
                for member in (member for box in boxes for member in box.family()):
                    self.left += member.left_out(Reason.FRAME)
            waiting += inside[::-1]
        return parts

    def _touching(self, parts: list[DrawnRegion]) -> list[list[DrawnRegion]]:
        """In groups that share an edge and a layer. A box of another layer that touches may be a mere label."""
        near = _TOUCHING_MM * self.mm
        tree = shapely.STRtree([part.outline.polygon for part in parts])
        groups, seen = [], set()
        for first in parts:
            if first.outline in seen:
                continue
            seen.add(first.outline)
            groups.append(group := [first])
            for part in group:
                shape = part.outline.polygon
                for other in (parts[n] for n in tree.query(shape, predicate="dwithin", distance=near)):
                    is_new = other.outline not in seen
                    if is_new and _are_akin(part, other) and _share_an_edge(shape, other.outline.polygon, near):
                        seen.add(other.outline)
                        group.append(other)
        return groups

    def _body(self, outermost: list[DrawnRegion]) -> DrawnBody:
        body = DrawnBody()
        for outline in (part.outline for part in outermost[1:] if not part.is_jacket):
            if outline.role is Role.AUTOMATIC:
                text = N_("an outline that touches another was taken as part of the same section.")
                body.doubts.append(Doubt(text, outline.layer, outline.place))
        waiting = [(part, True) for part in outermost[::-1]]
        while waiting:
            part, is_outermost = waiting.pop()
            body.parts.append(part)
            waiting += [(core, False) for core in self._resolve(part, is_outermost and part.is_jacket)]
            inside = [(child, void) for void in part.voids for child in void.children]
            for loop, void in inside:
                if island := self._in_open_air(loop, self._judge.in_void(loop, void)):
                    waiting.append((island, False))
                else:
                    inside += [(child, void) for child in loop.children]
        return body

    def _resolve(self, part: DrawnRegion, in_jacket: bool) -> list[DrawnRegion]:
        """Fills in the holes of a part, one nested line after another, and returns the parts that fill some."""
        outline, cores = part.outline, list[DrawnRegion]()
        voids: dict[Loop, Answers] = {}
        stirrups: list[Loop] = []
        waiting = [(loop, self._judge.in_concrete(loop, outline, in_jacket)) for loop in outline.children]
        while waiting:
            loop, answers = waiting.pop(0)
            role = answers[0].role
            part.is_jacket |= answers[0].outer is Role.JACKET
            if role is Role.VOIDS:
                voids[loop] = answers
            elif self._note(loop, answers, outline) is not Role.IGNORE and (role is Role.JACKET) != part.is_jacket:
                cores.append(DrawnRegion(loop, role is Role.JACKET))
            else:
                stirrups += [loop] if answers[0] is STIRRUP else []
                waiting += [(child, self._judge.in_concrete(child, outline, in_jacket)) for child in loop.children]
            if not waiting and stirrups:
                voids = {v: self._judge.beside_stirrups(v, stirrups, outline) or found for v, found in voids.items()}
                waiting = [(tie, voids.pop(tie)) for tie in list(voids) if voids[tie][0] is STIRRUP]
        for void, answers in voids.items():
            self._note(void, answers, outline)
        part.voids, part.cores = list(voids), [core.outline for core in cores]
        return cores

    def _share_out_bars(self) -> None:
        is_placed = np.zeros(len(self.bars.bars), bool)
        for body in self.bodies:
            inside = self.bars.inside(body.polygon)
            body.bars = [self.bars.bars[index] for index in inside[~is_placed[inside]]]
            is_placed[inside] = True
        for index in np.flatnonzero(~is_placed):
            self.left += self.bars.bars[index].loop.left_out(Reason.OUTSIDE)


def _are_akin(a: DrawnRegion, b: DrawnRegion) -> bool:
    first, second = a.outline, b.outline
    is_stated = first.role is second.role is Role.CONCRETE or first.is_chosen or second.is_chosen
    return first.layer == second.layer or is_stated or a.is_jacket or b.is_jacket


def _share_an_edge(a: shapely.Polygon, b: shapely.Polygon, near: float) -> bool:
    return bool((a & b).area <= 1e-3 * min(a.area, b.area) and (a.buffer(near) & b.exterior).length > 100 * near)
