"""Any sequence of edits, commands, variants, undos and redos in the real window."""

import contextlib
import random

import pytest
from declared import HOSTILE_TEXTS, Inventor, parts_of, seeds
from hardening.furnished import furnished
from PySide6.QtWidgets import QApplication, QInputDialog

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.core.checks.project import check_project
from pierwright.core.errors import InputError
from pierwright.core.files.project import load_project, save_project
from pierwright.core.model.base import fields_of
from pierwright.core.model.paths import part_at, with_part
from pierwright.core.model.project_variants import SHARED, applied
from pierwright.core.report.section_tables import records_table
from pierwright.widgets.grid_view import GridView

pytestmark = pytest.mark.fresh_results
EDITS = 6
# They would start calculations of many seconds.
SLOW_PARTS = ("history", "motions", "existing", "frame", "hslm")


class Walker:
    def __init__(self, user, seed):
        self.user, self.document, self.chance = user, user.document, random.Random(seed)
        self.inventor = Inventor(self.chance, furnished())
        menus = user.window.menus
        self.inserts = [name for name, action in menus.actions.items() if action in _under(menus.insert)]
        self.inserts = [name for name in self.inserts if not any(part in name for part in SLOW_PARTS)]

    def select(self):
        self.document.select(self.chance.choice(list(self.user.window.tree.items_by_path)))

    def edit(self):
        """Mostly of what is in view."""
        parts = list(parts_of(self.document.kept))
        shown = self.document.selection[:3]
        path, part = self.chance.choice([each for each in parts if each[0][: len(shown)] == shown] or parts)
        spec = self.chance.choice(fields_of(type(part)))
        if spec.name in ("id", "base_name", "variant", *SLOW_PARTS) or path[:1] == ("variant",):
            return
        old = part_at(part, (spec.name,))
        new = old * self.chance.uniform(0.7, 1.3) if type(old) is float else self.inventor.field(type(part), spec.name)
        before = self.document.whole, self.document.history.index()
        try:
            self.document.edit("Edit", (*path, spec.name), new)
        except InputError:
            assert (self.document.whole, self.document.history.index()) == before

    def _trigger(self, names):
        actions = self.user.window.menus.actions
        if usable := [name for name in names if actions[name].isEnabled()]:
            actions[self.chance.choice(usable)].trigger()

    def insert(self):
        self._trigger(self.inserts)

    def command(self):
        self._trigger(["duplicate", "delete", "free", "flip L", "mirror T"])

    def undo(self):
        self._trigger(["undo", "undo", "redo"])

    def switch(self):
        self.document.view_variant(self.chance.choice([None, *self.document.whole.variant_names[1:]]))

    def variants(self):
        with contextlib.suppress(InputError):
            getattr(self.user.window.variant_commands, self.chance.choice(["duplicate", "rename", "delete"]))()

    def step(self):
        often = [self.select, self.edit, self.edit]
        self.chance.choice([*often, *often, self.insert, self.command, self.undo, self.switch, self.variants])()


def _under(menu):
    return [*menu.actions(), *(action for submenu in menu.findChildren(type(menu)) for action in submenu.actions())]


def factors_shown(window):
    grids = [grid.cells for grid in window.findChildren(GridView) if grid.isVisible()]
    return {
        (id(cells), column.key, row): text
        for cells in grids
        for column in cells.columns
        if column.is_factor
        for row in range(cells.length)
        if (text := column.text(row))
    }


def checks_of(result):
    return list(records_table(result.governing_records()).records())


@pytest.mark.parametrize("seed", seeds(1))
def test_any_sequence_undoes_redoes_and_shows_only_its_own_results(user, seed, monkeypatch, tmp_path):
    document, history, walker = user.document, user.document.history, Walker(user, seed)
    defects = []
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: (walker.chance.choice(HOSTILE_TEXTS), True))
    monkeypatch.setattr(dialogs, "show_error", lambda parent, text, details="": defects.extend(filter(None, [details])))
    monkeypatch.setattr(dialogs, "ask", lambda *_: True)
    monkeypatch.setattr(dialogs, "choose", lambda parent, label, options, **_: walker.chance.choice(options))
    document.open(furnished())
    states = [document.whole]
    while history.count() < EDITS:
        walker.step()
        if states[history.index() : history.index() + 1] != [document.whole]:
            assert history.index() == history.count()
            states[history.index() :] = [document.whole]
        del states[history.count() + 1 :]
        assert document.project == applied(document.whole, document.variant).project
        if walker.chance.random() < 0.6:  # otherwise the next step interrupts the calculation
            at_once = factors_shown(user.window)
            user.settle()
            in_the_end = factors_shown(user.window)
            assert not set(at_once.values()) - set(in_the_end.values())
            if walker.chance.random() < 0.25:
                assert checks_of(document.calculator.results) == checks_of(check_project(document.project))
    assert len(states) == history.count() + 1
    for move, can_move in ((history.undo, history.canUndo), (history.redo, history.canRedo)):
        while can_move():
            move()
            QApplication.processEvents()
            assert document.whole == states[history.index()]
            assert document.is_modified == (history.index() > 0)
    user.settle()
    assert checks_of(document.calculator.results) == checks_of(check_project(document.project))
    save_project(document.whole, tmp_path / "p.toml")
    assert (load_project(tmp_path / "p.toml"), defects) == (states[-1], [])


def own_inputs(project):
    return {name: value for name, value in project if name not in SHARED}


@pytest.mark.parametrize("seed", seeds(2))
def test_an_edit_of_a_variant_is_shown_as_made_and_leaves_the_others_alone(qapp, seed, monkeypatch):
    """Without calculations, so that any value of any field can be tried."""
    chance, document = random.Random(seed), Document()
    monkeypatch.setattr(document.calculator, "follow", lambda project: None)
    document.open(furnished(shaken=True))
    inventor, states = Inventor(chance, document.whole), [document.whole]
    for _ in range(80):
        document.view_variant(chance.choice([None, "Other", "Other"]))
        path, part = chance.choice([each for each in parts_of(document.kept) if each[0] and each[0][0] not in SHARED])
        wanted = inventor.edited(document.kept, path, chance.choice(list(type(part).model_fields)))
        if chance.random() < 0.1:
            with contextlib.suppress(InputError):
                wanted = with_part(document.kept, path, None)
        document.edit("Edit", (), wanted)
        if document.variant:
            assert own_inputs(document.project) == own_inputs(wanted), path
            assert own_inputs(document.whole) == own_inputs(states[-1])
        else:
            assert document.whole.variant == states[-1].variant
        states[document.history.index() :] = [document.whole]
    for index in (*reversed(range(len(states))), *range(len(states))):
        document.history.setIndex(index)
        assert document.whole == states[index]
