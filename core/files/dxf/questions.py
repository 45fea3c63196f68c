"""The guesses that the reading of a drawing rests on, each with its other readings and their flags."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from pierwright.core.files.dxf.answers import Answer, Answers
from pierwright.core.files.dxf.bars import USUAL_SIZES
from pierwright.core.files.dxf.choices import METRES, DxfChoices, Omission, Role
from pierwright.core.files.dxf.conversion import chosen_bodies, is_export
from pierwright.core.files.dxf.drawing import DxfDrawing
from pierwright.core.files.dxf.items import Item, place_text
from pierwright.core.files.dxf.labels import plain_text
from pierwright.core.files.dxf.loops import Loop
from pierwright.core.files.dxf.numbering import kind_of, numbers_text, small_diameter
from pierwright.core.files.dxf.omissions import hidden_layers, omitted
from pierwright.core.files.dxf.remarks import PIER_SIZES
from pierwright.core.files.dxf.survey import DrawnBody, Survey
from pierwright.core.files.guesses import Guess, GuessAnswer, flag
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, Message, message

_MOST_SHAPES = 6
_LEAVE_IT_OUT = N_("No, leave it out")
# The question, the answer that leaves the thing out, and the remedy for the other answer.
_OMISSIONS = {
    Omission.UNREAD: (
        N_("Not read: {kinds} on layer {layers}. Is it part of the section?"),
        _LEAVE_IT_OUT,
        N_("{kinds} on layer {layers} is not read: explode it into lines in the CAD program, or bind it"),
    ),
    Omission.OPEN: (
        N_("A line on layer {layers}, from {place}, is open or crosses itself. Is it an outline or a void?"),
        _LEAVE_IT_OUT,
        N_("the line on layer {layers} that starts at {place} is open or crosses itself: mend it in the CAD program"),
    ),
    Omission.VOID: (
        N_("An inner cage of bars, from {place}, goes round solid concrete. Is a void missing?"),
        N_("No, the concrete is solid"),
        N_("no void is read inside the cage of bars at {place}: draw it as a closed line, or give its line that role"),
    ),
    Omission.LABELS: (
        N_("The text “{text}” at {place} names a diameter that no circle has. Are the bars drawn out of scale?"),
        N_("No, the bars are as drawn"),
        N_("the bars are not of the size that the text “{text}” gives: draw them to scale in the CAD program"),
    ),
}

DrawingGuess = Guess[DxfChoices]


def drawing_guesses(drawing: DxfDrawing, choices: DxfChoices) -> list[DrawingGuess]:
    """Those that `choices` leave open, the ones that others depend on first."""
    survey = drawing.survey(choices)
    bodies = chosen_bodies(survey, choices.shapes)
    if choices.refusal or not bodies:
        return []
    return [
        *_unit(drawing, choices, bodies),
        *_shape(survey, choices, bodies),
        *_loops(drawing, survey, bodies),
        *_hidden(survey, choices, bodies),
        *_omitted(survey, choices, bodies),
    ]


def doubted_items(drawing: DxfDrawing, choices: DxfChoices) -> list[Item]:
    """What the first open question about something left out is asked of."""
    survey = drawing.survey(choices)
    found = omitted(survey, chosen_bodies(survey, choices.shapes))
    return next((items for omission, items in found.items() if omission not in choices.left_out), [])


def jacket_guess() -> DrawingGuess:
    """For a jacket whose concrete was not given. No class can be tried for it, so no row passes."""
    unknown = message("give the concrete of the jacket")
    readings = (
        GuessAnswer(message("Yes, both are of the class given"), "--concrete OLD --jacket-concrete NEW", _setting()),
        GuessAnswer(message("No, each has its own class"), "", _setting(refusal=unknown)),
    )
    return Guess(message("Are the jacket and the old concrete of the same class?"), readings)


def _setting(**values: object) -> Callable[[DxfChoices], DxfChoices]:
    return lambda choices: replace(choices, **values)  # type: ignore[arg-type]


def _unit(drawing: DxfDrawing, choices: DxfChoices, bodies: list[DrawnBody]) -> Iterator[DrawingGuess]:
    """A file may state the unit of its template. Bars of usual sizes confirm it; the size of the section less so."""
    stated = drawing.unit
    if choices.unit or stated is None or is_export(bodies[0]):
        return
    sizes = [bar.diameter for body in bodies for bar in body.bars]
    if len(sizes) >= 3 and 8 <= np.median(sizes) <= (37 if stated in ("in", "ft") else 50):
        return
    left, bottom, right, top = shapely.total_bounds([body.polygon for body in bodies])
    across = float(max(right - left, top - bottom))
    likely = [unit for unit in ("mm", "cm", "m") if PIER_SIZES[0] <= across * METRES[unit] <= PIER_SIZES[1]]
    if stated in ("mm", "cm", "dm", "m") and PIER_SIZES[0] <= across * METRES[stated] <= PIER_SIZES[1]:
        circles = [item.diameter for item in drawing.items if item.diameter]
        likely = [u for u in likely if sum(round(1e3 * d * METRES[u], 1) in USUAL_SIZES for d in circles) >= 4]
    if others := [unit for unit in likely if unit != stated]:
        readings = (
            GuessAnswer(
                message("{unit}: {size} m across", unit=unit, size=float(f"{across * METRES[unit]:.4g}")),
                f"--unit {unit}",
                _setting(unit=unit),
            )
            for unit in (stated, *others)
        )
        yield Guess(message("The file states {unit}. In which unit is it drawn?", unit=stated), tuple(readings))


def _shape(survey: Survey, choices: DxfChoices, bodies: list[DrawnBody]) -> Iterator[DrawingGuess]:
    """Details and boxes beside a reinforced section are no rivals to it, unless they touch it."""
    if choices.shapes is not None or is_export(bodies[0]):
        return
    (taken,) = bodies
    rivals, touching = [], []
    for position, body in enumerate(survey.bodies):
        if body is taken:
            own = position
        elif body.polygon.intersects(taken.polygon) and (body.polygon & taken.polygon).area < 1e-3 * body.polygon.area:
            touching.append(position)
        elif len(body.bars) >= 3 or (len(taken.bars) < 3 and body.polygon.area >= 0.05 * taken.polygon.area):
            rivals.append(position)

    def reading(*positions: int) -> GuessAnswer[DxfChoices]:
        label = N_("Shapes {numbers} together") if len(positions) > 1 else N_("Shape {numbers}")
        flags = " ".join(f"--shape {position + 1}" for position in positions)
        return GuessAnswer(
            message(label, numbers=listed([n + 1 for n in positions])), flags, _setting(shapes=positions)
        )

    readings = [reading(own), *(reading(position) for position in rivals[: _MOST_SHAPES - 1])]
    if touching:
        readings.append(reading(*sorted([own, *touching])))
    if len(rivals) >= _MOST_SHAPES:
        readings.append(GuessAnswer(message("Another shape"), "--shape N", _setting(shapes=())))
    if len(readings) > 1:
        yield Guess(message("Which of the {count} shapes is the section?", count=len(survey.bodies)), tuple(readings))


def _loops(drawing: DxfDrawing, survey: Survey, bodies: list[DrawnBody]) -> Iterator[DrawingGuess]:
    """One question for the loops of a layer that are in the same doubt, and that bear on the chosen shapes."""
    concrete = shapely.union_all([body.polygon for body in bodies])
    outlines = shapely.union_all([part.outline.polygon for body in bodies for part in body.parts])
    bars = {bar.loop for body in bodies for bar in body.bars}
    groups: dict[tuple[bool, str, Answers], list[Loop]] = {}
    for loop, finding in survey.findings.items():
        if len(finding.answers) > 1:
            role, is_circle = finding.answers[0].role, small_diameter(loop, survey.mm) > 0
            place = concrete if is_circle and role is Role.IGNORE else outlines
            if loop in bars if role is Role.BARS else (loop.polygon & place).area > 0:
                groups.setdefault((is_circle, loop.layer, finding.answers), []).append(loop)
    for (is_circle, layer, answers), loops in sorted(groups.items(), key=lambda group: group[0][0]):
        readings = tuple(_loop_reading(drawing, survey, loops, answer) for answer in answers)
        numbers = shortened(numbers_text(loop.number for loop in loops))
        if is_circle:
            sizes = listed([f"Ø{size:g}" for size in sorted({small_diameter(loop, survey.mm) for loop in loops})], 4)
            text = N_("What are the circles {sizes} on layer {layer} ({count} in all)?")
            yield Guess(message(text, sizes=sizes, layer=shortened(layer), count=len(loops)), readings)
        else:
            text = N_("What is closed line {numbers}, on layer {layer}?")
            yield Guess(message(text, numbers=numbers, layer=shortened(layer)), readings)


def _loop_reading(drawing: DxfDrawing, survey: Survey, loops: list[Loop], answer: Answer) -> GuessAnswer[DxfChoices]:
    roles = {loop.number: answer.role for loop in loops}
    flags = f"--loop {numbers_text(roles)}={answer.role}"
    kinds = {kind_of(loop, survey.mm): loop.number for loop in loops[::-1]}
    if len(kinds) < len(loops) == sum(kind_of(loop, survey.mm) in kinds for loop in survey.loops):
        flags = f"--circles {numbers_text(kinds.values())}={answer.role}"
    if answer.outer:
        outer = {outline.number: answer.outer for loop in loops if (outline := survey.findings[loop].outline)}
        roles, flags = roles | outer, f"{flags} --loop {numbers_text(outer)}={answer.outer}"
    return GuessAnswer(Message(answer.label), flags, partial(drawing.with_roles, roles))


def _hidden(survey: Survey, choices: DxfChoices, bodies: list[DrawnBody]) -> Iterator[DrawingGuess]:
    def settle(roles: Mapping[str, Role], so_far: DxfChoices) -> DxfChoices:
        return replace(so_far, roles={**so_far.roles, **roles})

    if layers := hidden_layers(survey, bodies, choices.roles):
        readings = (
            GuessAnswer(
                label, " ".join(flag("--layer", f"{n}={role}") for n, role in roles.items()), partial(settle, roles)
            )
            for label, roles in (
                (message("No, leave them out"), dict.fromkeys(layers, Role.IGNORE)),
                (message("Yes, read them"), layers),
            )
        )
        text = N_("Layer {layers} is frozen, off or not plotted. Are its lines in the concrete part of the section?")
        yield Guess(message(text, layers=listed(list(layers), 4)), tuple(readings))


def _omitted(survey: Survey, choices: DxfChoices, bodies: list[DrawnBody]) -> Iterator[DrawingGuess]:
    def leave_out(omission: Omission, so_far: DxfChoices) -> DxfChoices:
        return replace(so_far, left_out=so_far.left_out | {omission})

    for omission, items in omitted(survey, bodies).items():
        if omission not in choices.left_out:
            kinds, layers = (listed(sorted({getattr(item, key) for item in items}), 4) for key in ("kind", "layer"))
            about = {"kinds": kinds, "layers": layers, "place": place_text(items[0].place)}
            about["text"] = shortened(" ".join(plain_text(items[0]).split()))
            question, denial, remedy = (message(text, **about) for text in _OMISSIONS[omission])
            readings = (
                GuessAnswer(denial, f"--leave-out {omission}", partial(leave_out, omission)),
                GuessAnswer(message("Yes: the drawing must be mended"), "", _setting(refusal=remedy)),
            )
            yield Guess(question, readings)
