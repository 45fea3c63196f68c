"""A file that ships with the program declares a format that has all the keys and choices it uses."""

import tomllib
from pathlib import Path

import pytest

from pierwright.core.files.project.versions import FORMAT_VERSION
from support import DATA

SHIPPED = sorted(
    file
    for folder in ("examples", "validation")
    for file in (Path(__file__).parents[2] / "resources" / folder).glob("*.toml")
)
RELEASED = tomllib.loads((DATA / "projects" / "released-keys.toml").read_text(encoding="utf-8"))


def keys_of_format(version):
    """Each key by its path, with its choices if it has any."""
    keys = {}
    for earlier in range(1, version + 1):
        for table, words in RELEASED[str(earlier)].items():
            for key, _, choices in (word.partition("=") for word in words.split()):
                keys.setdefault((*filter(None, table.split(".")), key), set()).update(filter(None, choices.split("|")))
    return keys


def unknown_in(value, path, keys):
    if path and path not in keys:
        yield ".".join(path)
    elif path == ("variant", "change") and isinstance(value, dict):
        yield from unknown_in(value.get("value"), place_of(value, keys), keys)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from unknown_in(item, (*path, key), keys)
    elif isinstance(value, list):
        for item in value:
            yield from unknown_in(item, path, keys)
    elif isinstance(value, str) and keys[path] and value not in keys[path]:
        yield f"{'.'.join(path)} = {value}"


def place_of(change, keys):
    """The keys of a variant's difference, without the ids that pick an item from a list."""
    steps = change["at"].split(".") if isinstance(change["at"], str) else change["at"]
    path, is_picked = (), False
    for step in steps:
        is_list = path[-1:] not in [(), ("viaduct",)] and ((*path, "id") in keys or (*path, "name") in keys)
        if is_list and not is_picked:
            is_picked = True
        else:
            path, is_picked = (*path, step), False
    return path


def beyond_its_format(tree):
    version = tree.pop("format_version", 1)
    if version == FORMAT_VERSION:
        return set()  # whatever opens is of the present format
    if "concrete" in tree:
        tree = {"code": tree.pop("code", {}), "section": tree}
    return set(unknown_in(tree, (), keys_of_format(version)))


@pytest.mark.parametrize("file", SHIPPED, ids=lambda file: file.name)
def test_a_shipped_file_uses_only_the_keys_of_its_format(file):
    assert beyond_its_format(tomllib.loads(file.read_text(encoding="utf-8"))) == set()


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION))
def test_the_lists_hold_what_each_release_wrote(version):
    sample = tomllib.loads((DATA / "projects" / f"format-{version}.toml").read_text(encoding="utf-8"))
    assert beyond_its_format(sample) == set()


def test_a_later_key_is_found_also_in_a_variant():
    changes = [{"at": "viaduct.support.P1.mounted", "value": []}, {"at": "section.s1.member.kind", "value": "mast"}]
    tree = {"section": [{"member": {"at_peak_moment": True}}], "variant": [{"name": "v", "change": changes}]}
    assert beyond_its_format(tree) == {
        "section.member.at_peak_moment",
        "viaduct.support.mounted",
        "section.member.kind = mast",
    }
