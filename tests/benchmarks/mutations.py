"""How many changed coefficients does `pierwright validate` notice? Usage: mutations.py [COUNT [SEED]]

Each mutation multiplies one number of core/codes by 1.1, in the memory of a forked process: no file changes.
Zeros, indices and keys are left out, since they are no coefficients. Besides the cases of clauses, only
those that call into the changed file are run, so the share is a lower bound. It needs a system that can fork.
"""

import ast
import importlib
import json
import os
import random
import re
import sys
from collections import Counter
from importlib.machinery import SourceFileLoader
from pathlib import Path

from pierwright.core import codes

FOLDER = Path(codes.__file__).parent


# A number that stands by itself in the text of a formula, and not in a symbol such as k1.
NUMBER = re.compile(r"(?<![\w.,])\d+(?:\.\d+)?")


def formula_texts(tree):
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Formula":
            by_edition = [*call.args[3:], *(each.value for each in call.keywords if each.arg == "editions")]
            texts = [call.args[1], *(text for each in by_edition for text in getattr(each, "values", ()))]
            parts = (part for text in texts for part in getattr(text, "values", [text]))
            yield from (part for part in parts if isinstance(part, ast.Constant))


def literals(tree):
    """Each as its node, with its place in the node's text if it stands in a formula."""
    indices = {id(n) for part in ast.walk(tree) if isinstance(part, ast.Subscript) for n in ast.walk(part.slice)}
    indices |= {id(key) for part in ast.walk(tree) if isinstance(part, ast.Dict) for key in part.keys}
    constants = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and id(node) not in indices)
    plain = [(node, None) for node in constants if type(node.value) in (int, float) and node.value]
    in_texts = ((text, found) for text in formula_texts(tree) for found in NUMBER.finditer(text.value))
    return plain + [(text, found) for text, found in in_texts if float(found[0])]


def mutate(path, number):
    """Whoever imports `path` from now on gets it changed."""
    original, tree = SourceFileLoader.get_code, ast.parse(path.read_text(encoding="utf-8"))
    node, found = literals(tree)[number]
    if found:
        node.value = f"{node.value[: found.start()]}{float(found[0]) * 1.1:f}{node.value[found.end() :]}"
    else:
        node.value *= 1.1
    changed = compile(tree, str(path), "exec")
    SourceFileLoader.get_code = lambda self, name: changed if Path(self.path) == path else original(self, name)


def forked(work, *arguments):
    """What `work` returns in a process of its own, or None if it raises."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            os.write(writing, json.dumps(work(*arguments)).encode())
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as answer:
        text = answer.read()
    os.waitpid(child, 0)
    return json.loads(text or "null")


def files_by_case():
    from pierwright.core.validation.run import reference_cases, run_case

    called, found = set(), {}
    for case in reference_cases():
        called.clear()
        sys.settrace(lambda frame, *_: called.add(frame.f_code.co_filename))
        assert run_case(case).agrees
        sys.settrace(None)
        found[case.id] = [name for name in called if FOLDER in Path(name).parents]
    return found


def outcome(path, number, files):
    mutate(path, number)
    from pierwright.core.validation.run import reference_cases, run_case

    for case in sorted(reference_cases(), key=lambda case: "clauses" not in case.id):
        if "clauses" in case.id or str(path) in files[case.id]:
            wrong = [each for each in run_case(case).comparisons if not each.agrees]
            if wrong:
                return "differs" if wrong[0].count else "raises"
    return "missed"


def main(count=150, seed=1):
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    for library in ("scipy.signal", "scipy.sparse.linalg", "shapely", "pierwright.core.files.project"):
        importlib.import_module(library)
    assert not [name for name in sys.modules if name.startswith(f"{codes.__name__}.")]
    found = {path: literals(ast.parse(path.read_text(encoding="utf-8"))) for path in sorted(FOLDER.glob("ch*/*.py"))}
    every = [(path, number) for path, nodes in found.items() for number in range(len(nodes))]
    files, tally = forked(files_by_case), Counter()
    assert files, "the cases must agree before anything is changed"
    for path, number in random.Random(seed).sample(every, count):
        word, (node, in_text) = forked(outcome, path, number, files) or "raises", found[path][number]
        tally[word] += 1
        print(f"{word:8} {path.name}:{node.lineno} {in_text[0] if in_text else node.value}", flush=True)
    print(f"{count} of {len(every)} literals:", dict(tally))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
