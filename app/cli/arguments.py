"""The arguments of the command line. This module stays light, so that help and mistakes are answered at once."""

import argparse
from pathlib import Path
from typing import Any, NoReturn

from pierwright.app.cli import design, sweep, validate
from pierwright.app.cli.force_options import add_force_options
from pierwright.app.cli.variant_option import add_variant_option
from pierwright.core.errors import InputError
from pierwright.core.language import LANGUAGES, set_language, tr
from pierwright.core.version import VERSION

_COMMANDS = (
    "check",
    "inspect",
    "example",
    "convert",
    "import",
    "run",
    "spectrum",
    "records",
    "design",
    "sweep",
    "validate",
)
_ACCELERATIONS = "g, m/s2, cm/s2, …"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(tr("{cause}; see {command} --help", cause=message, command=self.prog))


def parsed(arguments: list[str]) -> argparse.Namespace:
    common = _Parser(prog="pierwright", add_help=False, allow_abbrev=False)
    common.add_argument("--language", choices=list(LANGUAGES), help=tr("the language of messages and reports"))
    early, rest = common.parse_known_args(arguments)
    if early.language:
        set_language(early.language)
    is_command = bool(rest) and rest[0] in _COMMANDS
    if len(rest) > 1 and not is_command and not rest[0].startswith("-") and not Path(rest[0]).suffix:
        raise InputError(tr("{name} is not a command; those are: {known}", name=rest[0], known=", ".join(_COMMANDS)))
    options = (_command_parser(common) if is_command else _window_parser(common)).parse_args(rest)
    options.language = early.language
    return options


def _window_parser(common: _Parser) -> _Parser:
    parser = _Parser(
        prog="pierwright",
        parents=[common],
        description=tr("Checks bridge piers and piles. Without a command it opens the window."),
        epilog=tr("Commands, which need no display: {names}. Each has its own --help.", names=", ".join(_COMMANDS)),
    )
    parser.add_argument("project", nargs="?", type=Path, help=tr("a project (.h5, .toml) or a section file"))
    parser.add_argument("--example", metavar="NAME", help=tr("open an example, such as sections"))
    parser.add_argument("--version", action="version", version=f"Pierwright {VERSION}")
    parser.set_defaults(command=None)
    return parser


def _add_drawing_options(parser: argparse.ArgumentParser, other_units: str = "") -> Any:
    group = parser.add_argument_group(tr("how to read a drawing"))
    group.add_argument("--unit", help=f"mm, cm, m, … {other_units}")
    group.add_argument(
        "--layer", action="append", default=[], metavar="NAME=ROLE", help="concrete, jacket, voids, bars, ignore"
    )
    for flag, about in (
        ("--loop", tr("the role of closed lines or circles, by the numbers that inspect lists")),
        ("--circles", tr("the role of a circle and of all those of its layer and diameter")),
    ):
        group.add_argument(flag, action="append", default=[], metavar="N=ROLE", help=about)
    group.add_argument(
        "--leave-out",
        action="append",
        default=[],
        choices=["unread", "open", "void", "labels"],
        help=tr("what is no part of the section: objects not read, open lines, a suspected void, the sizes in texts"),
    )
    group.add_argument("--shape", type=int, action="append", metavar="N", help=tr("which of several shapes, from 1"))
    group.add_argument("--gap", type=float, default=1.0, metavar="MM", help=tr("the widest gap to close in an outline"))
    return group


def _add_strict_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--strict", action="store_true", help=tr("exit with 1 also where something is not checked"))


def _add_spectrum_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--periods", required=True, metavar="T1,T2", help=tr("in seconds, such as 0,0.5,1.2"))
    parser.add_argument("--component", choices=["horizontal", "vertical", "displacement"], default="horizontal")
    parser.add_argument("--q", metavar="Q", help=tr("the behaviour factor; if left out, the elastic spectrum"))
    parser.add_argument("--damping", metavar="PERCENT", help=tr("of the elastic spectrum; if left out, 5"))
    _add_site_options(parser)


def _add_site_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--soil", required=True, type=str.upper, choices=list("ABCDE"))
    parser.add_argument("--topography", type=str.upper, choices=["T1", "T2", "T3", "T4"], default="T1")
    typed = parser.add_argument_group(tr("the hazard, typed in"))
    typed.add_argument("--ag", metavar="G", help="ag [g]")
    typed.add_argument("--f0", metavar="F", help="F0")
    typed.add_argument("--tc", metavar="S", help="Tc* [s]")
    grid = parser.add_argument_group(tr("or from the official hazard table"))
    grid.add_argument("--grid", type=Path, metavar="FILE", help=".csv, .xls, .xlsx, .json")
    grid.add_argument("--lon", metavar="X", help=tr("decimal degrees, ED50"))
    grid.add_argument("--lat", metavar="Y", help=tr("decimal degrees, ED50"))
    grid.add_argument("--return-period", metavar="YEARS", help="30 … 2475")


def _add_records_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="DIR", required=True, help=tr("a CSV file for each record")
    )
    parser.add_argument("--count", type=int, default=7, metavar="N", help=tr("horizontal records; if left out, 7"))
    parser.add_argument(
        "--vertical", type=int, nargs="?", default=0, metavar="N", help=tr("vertical records too; without N, as many")
    )
    parser.add_argument("--seed", type=int, default=1, metavar="N", help=tr("The same seed gives the same records"))
    parser.add_argument("--duration", metavar="S", help="25 … 60")
    parser.add_argument("--stationary", metavar="S", help="10 … 55")
    parser.add_argument("--step", "--dt", metavar="S", help="0.01 … 0.005")
    _add_site_options(parser)


def columns(text: str) -> list[int]:
    """The numbers in "2,3,4". The name of this function is the word that argparse uses in its complaint."""
    return [int(number) for number in text.split(",")]


def _add_motion_options(parser: argparse.ArgumentParser) -> Any:
    group = parser.add_argument_group(tr("ground motions"))
    group.add_argument("--step", "--dt", metavar="S", help=tr("the time step, if the file does not state it"))
    for flag, hint in (
        ("--column", tr("of the accelerations, from 1; 0 reads along lines")),
        ("--vertical-column", tr("of the vertical component, from 1; 0 if there is none")),
    ):
        group.add_argument(flag, type=columns, action="extend", metavar="N[,N…]", help=hint)
    return group


def _add_motion_imports(parser: argparse.ArgumentParser) -> None:
    group = _add_motion_options(parser)
    group.add_argument("--unit", help=_ACCELERATIONS)
    group.add_argument(
        "--records",
        type=Path,
        nargs="+",
        action="extend",
        metavar="FILE",
        help=".AT2, .ASC, .sgs, .txt, .csv, .xlsx, .xls, .ods",
    )
    group.add_argument("--origin", choices=["natural", "artificial", "simulated"], default="natural")
    group.add_argument("--form-groups", action="store_true", help=tr("of the components of each earthquake"))
    group.add_argument(
        "--unmatched", choices=["leave", "pair"], help=tr("records that match no other: no group, or pairs in order")
    )
    group.add_argument(
        "--scale-records", nargs="?", const="", metavar="T", help=tr("to the target, up to T seconds; without T, 2")
    )
    group.add_argument("--store-records", action="store_true", help=tr("Store the generated records"))


def _command_parser(common: _Parser) -> _Parser:
    parser = _Parser(prog="pierwright")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, description: str, *, prints: bool = False) -> argparse.ArgumentParser:
        added = commands.add_parser(name, parents=[common], description=description, allow_abbrev=False)
        if prints:
            added.add_argument("--format", choices=["table", "csv", "json"], help=tr("csv and json have every digit"))
            added.add_argument("-o", "--output", type=Path, metavar="FILE", help=tr("the extension picks the format"))
        return added

    check = command("check", tr("Check a section under a table of forces, row by row."), prints=True)
    check.add_argument("section_file", type=Path, metavar="SECTION", help=tr("a section file, or a project"))
    check.add_argument("forces", nargs="?", type=Path, metavar="FORCES", help=tr("if left out, those of the section"))
    check.add_argument("--section", metavar="NAME", help=tr("which section of a project"))
    _add_strict_option(check)
    add_variant_option(check)
    add_force_options(check)

    inspect = command("inspect", tr("Show what the program reads in a file."), prints=True)
    inspect.add_argument("file", type=Path, metavar="FILE")
    add_force_options(inspect)
    _add_drawing_options(inspect, f"({tr('ground motions')}: {_ACCELERATIONS})")
    _add_motion_options(inspect)

    example = command("example", tr("Write an example project."))
    example.add_argument("name", metavar="NAME", help="sections, rail-viaduct, existing-viaduct, river-bridge")
    example.add_argument("-o", "--output", type=Path, metavar="FILE", required=True, help=".h5, .toml")

    convert = command("convert", tr("Convert a project between .h5 and .toml, or a section from or to .dxf."))
    convert.add_argument("source", type=Path, metavar="IN")
    convert.add_argument("target", type=Path, metavar="OUT")
    convert.add_argument("--section", metavar="NAME", help=tr("which section of a project"))
    drawing = _add_drawing_options(convert)
    drawing.add_argument("--concrete", metavar="CLASS", help="C32/40, …")
    drawing.add_argument("--steel", metavar="GRADE", help="B450C, …")
    drawing.add_argument("--jacket-concrete", metavar="CLASS", help=tr("of a jacket; --concrete is then the old one"))
    drawing.add_argument("--jacket-steel", metavar="GRADE", help=tr("of the bars in a jacket; if left out, --steel"))
    drawing.add_argument("--turn", type=int, choices=[-90, 0, 90, 180], default=0, help=tr("degrees, anticlockwise"))

    bring = command("import", tr("Read forces into a project, or repeat the imports that it remembers."))
    bring.add_argument("project", type=Path, metavar="PROJECT")
    bring.add_argument("forces", nargs="?", type=Path, metavar="FORCES", help=tr("if left out, the remembered files"))
    bring.add_argument("--section", metavar="NAME", help=tr("which section of a project"))
    bring.add_argument("-o", "--output", type=Path, metavar="FILE", required=True, help=".h5, .toml")
    bring.add_argument(
        "--deck-element", metavar="NAME", help=tr("a girder, fatigue details or trains to take the table")
    )
    add_variant_option(bring)
    add_force_options(bring)
    viaduct = bring.add_argument_group(tr("into the viaduct"))
    viaduct.add_argument("--reactions", type=Path, metavar="FILE", help=tr("by bearing and load case"))
    viaduct.add_argument("--pier", action="append", metavar="NAME", help=tr("which piers take them; if left out, all"))
    viaduct.add_argument("--joints", metavar="J1,J2", help=tr("in the order of the bearings"))
    viaduct.add_argument("--signs", choices=["kept", "reversed"], help=tr("of reactions, or of N in other tables"))
    viaduct.add_argument(
        "--unknown-cases",
        choices=["G1", "G2", "ballast", "imposed", "traffic", "traffic-part", "wind", "snow", "temperature"],
        help=tr("the kind of the load cases whose names tell nothing"),
    )
    viaduct.add_argument("--combinations", type=Path, metavar="FILE", help=tr("a matrix of factors"))
    viaduct.add_argument("--spectrum-results", type=Path, metavar="FILE", help=tr("base forces by pier and case"))
    viaduct.add_argument("--hazard", type=Path, metavar="FILE", help=tr("the official hazard table"))
    _add_motion_imports(bring)

    run = command("run", tr("Compute a project; print its summary or one table, or write its report."), prints=True)
    run.add_argument("project", type=Path, metavar="PROJECT")
    run.add_argument("--table", metavar="ID", help=tr("such as checks or pier-forces; a wrong ID lists them all"))
    _add_strict_option(run)
    add_variant_option(run)
    report = run.add_argument_group(tr("the report, written by -o with .docx, .pdf or .xlsx"))
    report.add_argument("--rows", choices=["all", "governing"], help=tr("which combinations are listed"))
    report.add_argument(
        "--without",
        action="append",
        metavar="CHAPTER",
        help=tr("such as diagrams; a wrong name lists them all"),
    )
    report.add_argument("--validation", action="store_true", default=None, help=tr("Validation annex"))
    report.add_argument("--template", type=Path, metavar="FILE", help=".docx, .dotx")

    _add_spectrum_options(command("spectrum", tr("Print the response spectrum of NTC 2018 for a site."), prints=True))
    _add_records_options(command("records", tr("Write artificial accelerograms that match the elastic spectrum.")))
    design.add_options(
        command("design", tr("Propose the lightest steel and the shortest piles that pass."), prints=True)
    )
    sweep.add_options(command("sweep", tr("Vary one input, and list the safety factors against it."), prints=True))
    validate.add_options(command("validate", tr("Run the reference cases again on this version."), prints=True))
    return parser
