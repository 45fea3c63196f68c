"""A small section for tests of the window, and the way to a page."""

from pierwright.core.model.project import Section


def box(name, **changes):
    return Section.parse({
        "name": name,
        "concrete": {"grade": "C32/40"},
        "steel": {"grade": "B450C"},
        "region": [{"shape": "box", "size_L": 2.0, "size_T": 3.0, "wall_L": 0.4, "wall_T": 0.4}],
        "bars": [{"rule": "face", "diameter": 24, "cover": 40, "pitch": 0.2}],
        "forces": [{"combination": f"U{n}", "N_kN": -1000.0 * n, "ML_kNm": 500.0} for n in (1, 2, 3)],
    } | changes)  # fmt: skip


def opened(user, project, *path):
    user.document.open(project)
    return go(user, *path)


def go(user, *path):
    user.document.select(path)
    user.settle()
    return user.window.pages.currentWidget()
