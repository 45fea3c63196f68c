"""Projects as HDF5 or TOML, and single sections as TOML. Only HDF5 holds anything but inputs."""

from pathlib import Path
from typing import Any

from pierwright.core.codes.ch4_concrete.cover import LONG_LIFE
from pierwright.core.errors import InputError
from pierwright.core.files.atomic import write_whole
from pierwright.core.files.contents import file_contents
from pierwright.core.files.lock import holder_of
from pierwright.core.files.project.toml_form import toml_bytes, toml_tree
from pierwright.core.files.project.versions import RESULTS, current_tree
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_FILE_BYTES
from pierwright.core.model.kept_runs import KeptRuns
from pierwright.core.model.project import Project, Section
from pierwright.core.model.settings import Basis, Code

HDF5_SUFFIXES = (".h5", ".hdf5")
PROJECT_SUFFIXES = (*HDF5_SUFFIXES, ".toml")
_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"
_SECTION_KEYS = {"concrete", "steel", "region", "bars"}


def load_project(path: Path) -> Project:
    """A project, or a section file as a project of that one section."""
    return load_with_runs(path)[0]


def load_with_runs(path: Path) -> tuple[Project, KeptRuns]:
    return project_from_bytes(file_contents(path), path)


def project_from_bytes(data: bytes, path: Path) -> tuple[Project, KeptRuns]:
    """The project and the kept results in `data`, which was read from `path`."""
    try:
        if data.startswith(_HDF5_SIGNATURE):
            from pierwright.core.files.project.hdf5_reading import hdf5_tree

            version, tree = hdf5_tree(data)
            runs = KeptRuns.parse(tree.pop(RESULTS, {}))
            return Project.parse(current_tree(version, tree)), runs
        if path.suffix.lower() in HDF5_SUFFIXES:
            raise InputError(tr("it is damaged or is not an HDF5 file"))
        if path.suffix.lower() == ".dxf":
            raise InputError(tr("a drawing has no materials: make a section of it with `pierwright convert`"))
        return project_from_tree(toml_tree(data), path.stem), KeptRuns()
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def project_from_tree(tree: dict[str, Any], section_name: str) -> Project:
    """From the keys of a project, or those of one section, which takes `section_name` if it has none."""
    if not tree.keys() & {"section", "deck_element", "format_version", *_SECTION_KEYS}:
        raise InputError(tr("it holds neither a project nor a section"))
    tree = current_tree(tree.pop("format_version", 1), tree)
    if not tree.keys() & _SECTION_KEYS:
        return Project.parse(tree)
    code = Project.parse({"code": tree.pop("code", {})}).code
    section = Section.parse({"name": section_name} | tree)
    return Project(name=section.name, code=code, section=(section,))


def save_project(project: Project, path: Path, runs: KeptRuns | None = None) -> list[str]:
    """Write the project even if a window has that file open, and return a warning if one has."""
    return _write_unasked(path, project_bytes(project, path, runs))


def save_section(section: Section, code: Code, path: Path) -> list[str]:
    """Write a section file, as `save_project` writes a project. The section keeps a long nominal life as its own."""
    if Basis.of(code).nominal_life >= LONG_LIFE:
        section = section.model_copy(update={"service": section.service.edited(long_life=True)})
    code = Code(**{key: getattr(code, key) for key in Code.model_fields})
    return _write_unasked(path, _openable(toml_bytes({**dict(section), "id": None, "code": code}), path))


def project_bytes(project: Project, path: Path, runs: KeptRuns | None = None) -> bytes:
    """The content of a project file, in the format of the extension of `path`."""
    if path.suffix.lower() in HDF5_SUFFIXES:
        from pierwright.core.files.project.hdf5_writing import hdf5_bytes

        return _openable(hdf5_bytes(project, runs), path)
    if path.suffix.lower() == ".toml":
        return _openable(toml_bytes(project), path)
    raise InputError(tr("{name}: a project is saved as .h5 or .toml", name=path.name))


def _openable(data: bytes, path: Path) -> bytes:
    if len(data) > MAX_FILE_BYTES:
        text = N_(
            "{name} would be larger than {limit} MB, too large to open again: save as .h5, or move some forces or "
            "records to another project."
        )
        raise InputError(tr(text, name=path.name, limit=MAX_FILE_BYTES // 10**6))
    return data


def _write_unasked(path: Path, data: bytes) -> list[str]:
    write_whole(path, data)
    if holder := holder_of(path):
        return [f"{holder.holds(path)} {tr('It was written all the same; that window will ask before it saves.')}"]
    return []
