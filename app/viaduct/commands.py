"""Adding, removing and importing the parts of a viaduct. Each is one undo step and may raise InputError."""

from functools import partial
from pathlib import Path
from typing import Any

from pierwright.app import dialogs
from pierwright.app.file_commands import FileCommands, finish_typing
from pierwright.app.importing.table_questions import TABLE_PATTERNS, read_asking
from pierwright.app.viaduct.references import named
from pierwright.core.errors import InputError
from pierwright.core.figures.reaction_plan import reaction_plan
from pierwright.core.files.matrix import read_matrix
from pierwright.core.files.viaduct_tables import with_reactions_from
from pierwright.core.language import tr
from pierwright.core.model.antiseismic import DeviceBase
from pierwright.core.model.deck import Deck
from pierwright.core.model.devices import Devices
from pierwright.core.model.loading import ReactionSet
from pierwright.core.model.pier import PierType
from pierwright.core.model.project import Project
from pierwright.core.model.soil import SoilProfile
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure import editing
from pierwright.core.structure.device_editing import users_of_device, without_device
from pierwright.core.structure.starters import new_pier_type, with_new_foundation, with_new_viaduct
from pierwright.widgets.jobs import run_with_progress


class OnViaduct:
    def __init__(self, files: FileCommands) -> None:
        self.files, self.window, self.document = files, files.window, files.document

    @property
    def viaduct(self) -> Viaduct:
        finish_typing()
        if self.document.kept.viaduct is None:
            raise InputError(tr("the project has no viaduct"))
        return self.document.kept.viaduct


class ViaductCommands(OnViaduct):
    @property
    def selected(self) -> tuple[str, int] | None:
        """The list and the position of the part in view, if it is in a list."""
        path = self.document.selection
        return (str(path[1]), int(path[2])) if path[:1] == ("viaduct",) and len(path) == 3 else None

    def _store(self, text: str, viaduct: Viaduct | None, *selection: str | int) -> None:
        self.document.edit(text, ("viaduct",), viaduct, ("viaduct", *selection))

    def add_viaduct(self, railway: bool) -> None:
        finish_typing()
        if not self.document.is_open:
            self.document.open(Project())
        self.document.edit(tr("Add viaduct"), (), with_new_viaduct(self.document.kept, railway), ("viaduct",))

    def _append(self, text: str, field: str, part: Any) -> None:
        items = getattr(self.viaduct, field)
        self._store(text, self.viaduct.edited(**{field: (*items, part)}), field, len(items))

    def add_deck(self) -> None:
        self._append(tr("Add deck"), "deck", Deck.new(name=f"{tr('Deck')} {len(self.viaduct.deck) + 1}"))

    def add_pier_type(self) -> None:
        if not self.document.kept.section:
            raise InputError(tr("add a section for the shaft first"))
        kind = new_pier_type(self.document.kept.section[-1].id, len(self.viaduct.pier_type) + 1)
        self._append(tr("Add pier type"), "pier_type", kind)

    def add_reactions(self) -> None:
        name = f"{tr('Reactions')} {len(self.viaduct.reaction_set) + 1}"
        self._append(tr("Add reactions"), "reaction_set", ReactionSet(name=name))

    def add_foundation(self, on_piles: bool) -> None:
        viaduct = self.viaduct
        project, selection = (
            with_new_foundation(self.document.kept, viaduct, on_piles),
            ("viaduct", "foundation", len(viaduct.foundation)),
        )
        self.document.edit(tr("Add foundation"), (), project, selection)

    def add_soil(self) -> None:
        name = f"{tr('Soil profile')} {len(self.viaduct.soil_profile) + 1}"
        self._append(tr("Add soil profile"), "soil_profile", SoilProfile.new(name=name))

    def add_devices(self) -> None:
        count = len(self.viaduct.devices)
        viaduct = self.viaduct.edited(
            devices=(*self.viaduct.devices, Devices.new(name=f"{tr('Bearings')} {count + 1}"))
        )
        self._store(tr("Add bearings and joint"), editing.given_to_bare_piers(viaduct, "devices"), "devices", count)

    def add_antiseismic(self, kind: type[DeviceBase]) -> None:
        name = editing.free_name("D", (device.name for device in self.viaduct.antiseismic))
        self._append(tr("Add antiseismic device"), "antiseismic", kind.new(name=name))

    def add_support(self) -> None:
        """After the one in view, or before the last."""
        supports, selected = list(self.viaduct.support), self.selected
        position = min(selected[1] + 1 if selected and selected[0] == "support" else len(supports), len(supports) - 1)
        editing.insert_support(supports, position)
        self._store(tr("Add support"), self.viaduct.edited(support=supports), "support", position)

    def duplicate(self) -> None:
        if self.selected and self.selected[0] == "support":
            self.add_support()
        elif self.selected:
            field, position = self.selected
            items = getattr(self.viaduct, field)
            name = editing.free_name(f"{items[position].name} ", (item.name for item in items), 2)
            self._append(tr("Duplicate"), field, items[position].edited(id="", name=name))

    def _without(self, field: str, position: int) -> tuple[Viaduct, list[str]]:
        """And the names of the parts that used it."""
        viaduct = self.viaduct
        if field == "antiseismic":
            return without_device(viaduct, position), [user.name for user in users_of_device(viaduct, position)]
        users = editing.users_of(viaduct, field, position)
        return editing.without(viaduct, field, position), [user.name for user in users]

    def delete(self) -> None:
        if self.selected is None:
            self._store(tr("Delete"), None)
        elif self.selected[0] == "support":
            self.document.edit(tr("Delete"), self.document.selection, None)
        else:
            after, users = self._without(*self.selected)
            question = tr(
                "It is in use: {names}. Delete it all the same?",
                names=", ".join(users[:10]) + ", …" * (len(users) > 10),
            )
            if not users or dialogs.ask(self.window, question, tr("Delete"), tr("Keep it"), tr("Cancel")):
                self._store(tr("Delete"), after)

    def _source(self, source: Path | str | None, title: str) -> Path | str | None:
        return (
            dialogs.file_to_open(self.window, title, self.files.folder, tr("Tables"), TABLE_PATTERNS)
            if source is None
            else source
        )

    def _type_for(self, users: list[int]) -> PierType | None:
        """Whose bearings the reactions belong to."""
        viaduct = self.viaduct
        used = {viaduct.support[n].pier_type for n in users}
        kinds = [kind for kind in viaduct.pier_type if kind.id in used][:1] or list(viaduct.pier_type)
        if not kinds:
            raise InputError(tr("the viaduct has no piers"))
        labels = [label for _, label in named(kinds)]
        label = dialogs.choose(self.window, tr("Pier type"), labels) if len(kinds) > 1 else labels[0]
        return None if label is None else kinds[labels.index(label)]

    def import_reactions(self, source: Path | str | None = None) -> None:
        """Into the set in view. A new set goes to the support in view, or else to all the piers of one type."""
        viaduct, (field, position) = self.viaduct, self.selected or ("", 0)
        users = [position] if field == "support" else []
        if field == "reaction_set":
            users = [
                n for n, support in enumerate(viaduct.support) if support.reactions == viaduct.reaction_set[position].id
            ]
        else:
            position = len(viaduct.reaction_set)
        source = self._source(source, tr("Import reactions…"))
        kind = None if source is None else self._type_for(users)
        if kind is None or source is None:
            return
        users = users or [n for n, support in enumerate(viaduct.support) if support.pier_type == kind.id]
        if imported := read_asking(
            self.window,
            partial(with_reactions_from, viaduct, position, kind.bearing, users, source),
            lambda read: reaction_plan(kind.bearing, read.reaction_set[position].reaction, read.case),
        ):
            self._store(tr("Import reactions…"), imported.part, "reaction_set", position)
            self._tell(*imported.notes)

    def import_matrix(self, source: Path | str | None = None) -> None:
        viaduct, chosen = self.viaduct, self._source(source, tr("Import combinations…"))
        if chosen is not None:
            imported = run_with_progress(self.window, tr("Reading…"), lambda _: read_matrix(chosen), cancellable=False)
            self._store(
                tr("Import combinations…"),
                viaduct.edited(combinations=imported.matrix.edited(in_use=True)),
                "combinations",
            )
            self._tell(tr("Rows imported: {count}", count=len(imported.matrix.combination)), *imported.notes)

    def _tell(self, *lines: str) -> None:
        dialogs.show_text(self.window, "\n\n".join(lines))
