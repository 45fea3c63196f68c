"""Lets the tests of one process share the results of equal piers and foundations, as one open project does.

Many tests start from the same viaduct. A test that alters the program, or that is about stale results, opts out
with the mark `fresh_results`.
"""

from pierwright.core.checks.piers import viaduct

MOST_KEPT = 80


def _remembering(make, key_of):
    kept = {}

    def found(*arguments):
        key = key_of(*arguments)
        kept[key] = result = kept.pop(key, None) or make(*arguments)
        for oldest in list(kept)[:-MOST_KEPT]:
            kept.pop(oldest, None)
        return result

    return found


_SHARING = {
    "PierResult": _remembering(viaduct.PierResult, lambda pier, progress, peaks: (pier, peaks)),
    "FoundationResult": _remembering(viaduct.FoundationResult, lambda pier, plan: (pier, plan)),
}


def share_results(monkeypatch):
    for name, maker in _SHARING.items():
        monkeypatch.setattr(viaduct, name, maker)
