"""The questions that a table of forces leaves open. A table that says what it holds raises none."""

from collections.abc import Iterator, Sequence

import numpy as np

from pierwright.core.files.forces import layouts
from pierwright.core.files.forces.axes import TURNS, turn_label
from pierwright.core.files.forces.candidate import Candidate
from pierwright.core.files.forces.layouts import TableLayout
from pierwright.core.files.forces.mapping import GROUPING_ROLES, Mapping
from pierwright.core.files.forces.rows import ForceRows
from pierwright.core.files.forces.scaling import contrary_units, quantity_of, states_no_units
from pierwright.core.files.forces.unread import possible_forces
from pierwright.core.files.guesses import Guess, GuessAnswer, answer, flag, ignoring, refusal
from pierwright.core.files.tables import SourceColumn, parse_unit
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import Message, message
from pierwright.core.model.force_import import (
    IN_PLANE,
    BlankLabels,
    ForceImport,
    ForceSource,
    ForceUnit,
    LengthUnit,
    UnstatedLimitStates,
)
from pierwright.core.model.forces import COMPONENTS, ForceTable

ForceGuess = Guess[ForceImport]
# Ours: the greatest mean compression of a pier or pile lies in this range, in kN/m².
_USUAL_STRESS = (400.0, 25_000.0)


def _mapped(label: Message | None, sources: dict[str, tuple[SourceColumn, float]]) -> GuessAnswer[ForceImport]:
    """The reading that takes each component from that column, with that sign."""
    texts = [f"{component}={'-' if sign < 0 else '+'}{column.name}" for component, (column, sign) in sources.items()]
    changes = {name: ForceSource(column=column.name, factor=sign) for name, (column, sign) in sources.items()}
    label = label or Message("{text}", (("text", ", ".join(text.replace("=", " = ", 1) for text in texts)),))
    return answer(label, " ".join(flag("--map", text) for text in texts), **changes)


def force_guesses(
    tables: Sequence[ForceRows], choices: ForceImport, forces: ForceTable, area: float | None
) -> Iterator[ForceGuess]:
    """For tables that gave `forces` under `choices`. `area` is that of the section, in m², where it is known."""
    mappings = [rows.mapping for rows in tables]
    yield from _unread_columns(mappings, choices)
    for found in (_axes, _moment_signs):
        yield from next(([guess] for mapping in mappings if (guess := found(mapping, choices))), ())
    yield from _axial_sign(mappings, choices, forces)
    if area and choices.force_unit is None and any(map(states_no_units, mappings)):
        yield from _units(forces, area)
    yield from _contrary_units(mappings, choices)
    yield from _blank_labels(tables, choices)


def _axes(mapping: Mapping, choices: ForceImport) -> ForceGuess | None:
    layout, by_hand = mapping.layout, [name for name in IN_PLANE if choices.source(name).column is not None]
    if layout is TableLayout.GENERIC or choices.axes_turn is not None:
        return None
    cleared = dict.fromkeys(IN_PLANE, ForceSource())
    turns = {t: answer(turn_label(layout, t), f"--turn-axes {t}", axes_turn=t, **cleared) for t in TURNS}
    if not {"ML", "MT"} <= set(by_hand):
        question = message("How do the axes of the element lie on the section?")
        return Guess(question, tuple(turns.values())) if layout in layouts.OF_UNKNOWN_TURN else None
    read = {name: (mapping.forces[name], mapping.factors[name]) for name in IN_PLANE if name in mapping.forces}
    is_exchanged = any(
        name in read and read[name][0] in layouts.component_columns(mapping.table, layout, other)
        for name, other in (("ML", "MT"), ("MT", "ML"))
    )
    has_signs = any(choices.source(name).factor for name in ("ML", "MT"))
    if not is_exchanged or (has_signs and set(read) <= set(by_hand)):
        return None
    question = message("L and T were exchanged by hand. A quarter turn also takes the shears, and reverses one sign.")
    return Guess(question, (_mapped(None, read), turns[90], turns[-90]))


def _moment_signs(mapping: Mapping, choices: ForceImport) -> ForceGuess | None:
    """A heading such as Mx does not say which side it compresses."""
    read = {name: mapping.forces[name] for name in ("ML", "MT") if name in mapping.forces}
    if mapping.layout is not TableLayout.GENERIC or any(choices.source(name).factor for name in read):
        return None
    if all(map(layouts.is_own_heading, read.values())):
        return None
    signs = [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)][: 2 ** len(read)]
    readings = (_mapped(None, dict(zip(read, zip(read.values(), each, strict=False), strict=True))) for each in signs)
    return Guess(message("Which side of the section do the positive moments compress?"), tuple(readings))


def _axial_sign(mappings: Sequence[Mapping], choices: ForceImport, forces: ForceTable) -> Iterator[ForceGuess]:
    """A pier or a pile is seldom mostly in tension."""
    plain = [mapping for mapping in mappings if mapping.layout is TableLayout.GENERIC and "N" in mapping.forces]
    if not plain or choices.N.factor:
        return
    axial, first = forces.column("N"), plain[0]
    is_mostly_tension = axial.sum() > 0 or np.sign(axial).sum() > 0
    told = [mapping.sign_of_compression for mapping in plain]
    if 0 in told or (set(told) != {-1} and is_mostly_tension):
        signs = ((message("Compression is negative"), "+", 1.0), (message("Compression is positive"), "-", -1.0))
        readings = (
            answer(label, flag("--map", f"N={mark}{first.forces['N'].name}"), N=choices.N.edited(factor=sign))
            for label, mark, sign in signs
        )
        yield Guess(
            message("Which sign does compression have in the file?"), tuple(readings), int(first.factors["N"] < 0)
        )


def _units(forces: ForceTable, area: float) -> Iterator[ForceGuess]:
    """Bare headings are in kN, unless that leaves the section all but unloaded where a larger unit would not."""
    stress, (least, most) = -forces.column("N").min() / area, _USUAL_STRESS
    factors = {unit: found.factor for unit in (ForceUnit.T, ForceUnit.MN) if (found := parse_unit(unit))}
    if others := [unit for unit, factor in factors.items() if stress < least <= stress * factor <= most]:
        readings = (
            answer(
                message("{unit} and m", unit=unit.value),
                f"--force-unit {unit} --length-unit m",
                force_unit=unit,
                length_unit=LengthUnit.M,
            )
            for unit in (ForceUnit.KN, *others)
        )
        yield Guess(message("The file states no units, and in kN the axial forces are small."), tuple(readings))


def _unread_columns(mappings: Sequence[Mapping], choices: ForceImport) -> Iterator[ForceGuess]:
    asked = set[str]()
    for mapping in mappings:
        for column, is_named_so in possible_forces(mapping, choices):
            if column.name in asked:
                continue
            asked.add(column.name)
            left_out = GuessAnswer(
                message("It is not a force on the section"),
                flag("--ignore-column", column.name),
                ignoring(column.name),
            )
            if names := _components_for(column, mapping, is_named_so):
                question = message("What does the column {column} hold?", column=column.name)
                yield Guess(question, (left_out, *(_read_as(name, column) for name in names)))


def _components_for(column: SourceColumn, mapping: Mapping, is_named_so: bool) -> list[str]:
    """The likeliest first. A heading that tells nothing may give only those that have no column yet."""
    if own := [name for name in COMPONENTS if column in layouts.component_columns(mapping.table, mapping.layout, name)]:
        return own
    quantity = layouts.quantity_by_heading(column)
    names = [*IN_PLANE, "T", *["N"] * layouts.may_be_axial(column)]
    alike = [name for name in names if quantity in (None, quantity_of(name))]
    return [name for name in alike if (is_named_so and quantity) or name not in mapping.forces] or alike * is_named_so


def _read_as(component: str, column: SourceColumn) -> GuessAnswer[ForceImport]:
    def settle(choices: ForceImport) -> ForceImport:
        # A column that had been given this place is set aside, or the two would be asked about in turn.
        displaced = filter(None, [choices.source(component).column])
        return ignoring(*displaced)(choices).edited(**{component: ForceSource(column=column.name)})

    return GuessAnswer(message("It is {force}", force=component), flag("--map", f"{component}={column.name}"), settle)


def _contrary_units(mappings: Sequence[Mapping], choices: ForceImport) -> Iterator[ForceGuess]:
    for mapping in mappings if choices.force_unit is None else ():
        if remark := contrary_units(mapping.table, list(mapping.forces.values())):
            label, advice = (
                message("The headings hold for every row"),
                message("Give those rows headings of their own."),
            )
            readings = (
                answer(label, "--force-unit kN", force_unit=ForceUnit.KN),
                refusal(message("Some rows are in the units of the remark"), advice),
            )
            yield Guess(
                message('A remark says "{text}", but the headings have other units.', text=shortened(remark, 60)),
                readings,
            )
            return


def _blank_labels(tables: Sequence[ForceRows], choices: ForceImport) -> Iterator[ForceGuess]:
    """They matter only where the labels choose rows, or give them a limit state."""
    in_use = (choices.cases or choices.limit_state_rules, choices.elements, choices.stations)
    roles = [role for role, is_used in zip(GROUPING_ROLES, in_use, strict=True) if is_used]
    gapped = [(rows, role) for rows in tables for role in roles if "" in (cells := rows.written(role)) and any(cells)]
    if choices.blank_labels is None and gapped:
        rows, role = gapped[0]
        may_be_below = any(not each.labels(its_role)[0] for each, its_role in gapped)
        kinds = [kind for kind in BlankLabels if may_be_below or kind is not BlankLabels.BELOW]
        readings = (answer(kind.wording, f"--blank-labels {kind}", blank_labels=kind) for kind in kinds)
        question = message("What does a blank mean in the column {column}?", column=rows.mapping.labels[role].name)
        yield Guess(question, tuple(readings))


def limit_state_guess(hint: str) -> ForceGuess:
    """For rows that state no limit state, under a name or a title, `hint`, that speaks of one."""
    readings = (
        answer(kind.wording, f"--unstated-limit-states {kind}", unstated_limit_states=kind)
        for kind in UnstatedLimitStates
    )
    question = message('Some rows state no limit state, but the file says "{text}".', text=shortened(hint, 60))
    return Guess(question, tuple(readings))


def tables_guess(read: Sequence[Candidate], others: Sequence[Candidate]) -> ForceGuess:
    def reading(label: Message, tables: Sequence[Candidate]) -> GuessAnswer[ForceImport]:
        names = [table.name for table in tables]
        return answer(label, " ".join(flag("--sheet", name) for name in names), tables=names)

    question = message("These tables may hold forces too: {names}.", names=listed([other.name for other in others]))
    return Guess(
        question, (reading(message("Do not read them"), read), reading(message("Read them"), [*read, *others]))
    )
