"""The commands of the viaduct in the menus."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from pierwright.app.viaduct.motion_commands import MotionCommands
from pierwright.app.viaduct.spectrum_import import import_spectrum_results
from pierwright.core.language import tr
from pierwright.core.model.antiseismic import Bilinear, BoucWen, LockUp, Restrainer, Rubber, Viscous
from pierwright.core.report.tables import TITLED_TABLES

if TYPE_CHECKING:
    from pierwright.app.main_window import MainWindow
    from pierwright.app.menus import Menus


class ViaductMenus:
    def __init__(self, menus: "Menus", window: "MainWindow") -> None:
        self._menus, self._window, self._commands = menus, window, window.viaduct_commands
        self._motions = MotionCommands(self._commands.files)

    def _exists(self) -> bool:
        return self._window.document.project.viaduct is not None

    def _has_motions(self) -> bool:
        viaduct = self._window.document.project.viaduct
        return bool(viaduct and viaduct.motions and (viaduct.motions.artificial or viaduct.motions.record))

    def add_imports(self, menu: QMenu) -> None:
        self._menus.add(
            menu, "import reactions", tr("Import reactions…"), self._commands.import_reactions, self._exists
        )
        self._menus.add(menu, "import matrix", tr("Import combinations…"), self._commands.import_matrix, self._exists)
        spectrum = partial(import_spectrum_results, self._commands)
        self._menus.add(menu, "import spectrum", tr("Import spectrum results…"), spectrum, self._exists)
        self._menus.add(
            menu, "import motions", tr("Import ground motions…"), self._motions.import_records, self._exists
        )

    def add_inserts(self, menu: QMenu) -> None:
        commands, add = self._commands, self._menus.add
        menu.addSeparator()
        for name, text, railway in (("road", tr("Road viaduct"), False), ("rail", tr("Railway viaduct"), True)):
            add(menu, f"viaduct {name}", text, partial(commands.add_viaduct, railway), lambda: not self._exists())
        add(menu, "add support", tr("Support"), commands.add_support, self._exists)
        add(menu, "add pier type", tr("Pier type"), commands.add_pier_type, self._exists)
        add(menu, "add deck", tr("Deck"), commands.add_deck, self._exists)
        add(menu, "add reactions", tr("Reactions"), commands.add_reactions, self._exists)
        add(menu, "add piles", tr("Foundation on piles"), partial(commands.add_foundation, True), self._exists)
        add(menu, "add footing", tr("Spread footing"), partial(commands.add_foundation, False), self._exists)
        add(menu, "add soil", tr("Soil profile"), commands.add_soil, self._exists)
        add(menu, "add devices", tr("Bearings and joint"), commands.add_devices, self._exists)
        devices = self._menus.submenu(menu, tr("Antiseismic device"), self._exists)
        for kind in (Bilinear, BoucWen, Rubber, Viscous, LockUp, Restrainer):
            name = f"add {kind.model_fields['kind'].default}"
            add(devices, name, tr(kind.caption), partial(commands.add_antiseismic, kind), self._exists)

    def add_exports(self, menu: QMenu) -> None:
        self._menus.add(
            menu, "export records", tr("Ground motions as CSV…"), self._motions.export_records, self._has_motions
        )
        tables = self._menus.submenu(menu, tr("Tables of the viaduct"), self._exists)
        for table, title in (
            ("piers", tr("Outcome of each pier")),
            ("pier-forces", tr("Forces in the pier")),
            ("pier-rows", tr("Checks by combination")),
            ("load-cases", tr("Load cases at the base")),
            ("combinations", tr("Combinations")),
            ("pier-walls", tr("Shear and torsion by wall")),
            ("bearing-forces", tr("Extreme forces on the bearings")),
            ("oscillators", tr("Seismic analysis at SLV")),
            ("hazard", tr("Seismic hazard")),
            ("foundations", tr("Foundations")),
            ("pile-forces", tr("Forces in the piles")),
            ("pile-resistance", tr("Resistance against length")),
            ("pile-lateral", tr("The pile under shear")),
            ("bearing-schedule", tr("Schedule of the bearings")),
            ("modes", tr("Modes")),
            ("spectrum-forces", tr("Spectrum forces")),
            ("displacements", tr("Displacements")),
            ("motions", tr("Ground motions")),
            ("motion-spectra", tr("Spectra of the records")),
            ("motion-checks", tr("Compatibility with the spectrum")),
            ("risk", tr("Risk index ζE")),
            ("pushover", tr("Pushover")),
            *((table, tr(title)) for table, (title, _) in TITLED_TABLES.items()),
        ):
            self._menus.add(
                tables, f"export {table}", f"{title}…", partial(self._window.exports.table, table, title, None)
            )
