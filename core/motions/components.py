"""The component of a ground motion that a name stands for, be it that of a file, a sheet or a column."""

import re
from dataclasses import dataclass

# Words that name a component wherever they stand. "h" is horizontal, but tied to neither axis of the bridge.
_PLAIN = {
    "x": r"x|h1|h[nglh]1|longitudinale?",
    "y": r"y|h2|h[nglh]2|transverse|trasversale",
    "z": r"z|u-?d|[a-z]*(?:dwn|vrt)|vert|verticale?|[hebs][nglh]z",
    "h": r"n-?s|e-?w|w-?e|e-o|(?:h[nglh]|b[hn]|eh)[ne]",
}
# Words that may mean something else, as in "Long Beach" or "Marche e Umbria". They count at the end of a name.
_SHORT = {
    "x": r"l|lon|long|lng",
    "y": r"t|tra|tran|trans|trasv|trn",
    "z": r"v|ver|up|dn|down|u",
    "h": r"n|e|w|eo|north|east|nord|est|h|hor|horizontal|orizzontale",
}
_ALWAYS_VERTICAL = ("up", "dn", "down")
_WORD = re.compile(
    r"(?i:(?<![a-z])(?:n-s|e-[wo]|w-e|u-d)(?![a-z]))|(?:(?i:(?<![a-z])h[nglh]?)|H)[12](?!\d)"
    r"|[A-Z]+[a-zà-ÿ]*|[a-zà-ÿ]+"
)
_JOINED = re.compile(r"(?:a|ag|acc|accel|sisma|eq|th|comp|dir|sl[odvc])([xyz])|acc(v|ns|ew|ud|up)|a(v)")
_FILLER = re.compile(r"a|ag|g|acc|accel\w*|cor|comp|component[e]?|dir|scaled|scalato|matched|txt|dat")


@dataclass(frozen=True)
class Component:
    """`word` names the component, along the `axis` x, y, z or h, and `rest` is the name without it.

    The word is empty if the name has none. `is_sure` is false if the word may well mean something else.
    """

    rest: str
    word: str = ""
    axis: str = ""
    is_sure: bool = True

    @property
    def is_vertical(self) -> bool:
        return self.axis == "z"


def _axis_in(words: dict[str, str], word: str) -> str:
    return next((axis for axis, pattern in words.items() if re.fullmatch(pattern, word.lower())), "")


def is_filler(text: str) -> bool:
    """Whether `text` has only words such as "acc", which tell no earthquake from another."""
    return all(_FILLER.fullmatch(word.lower()) for word in re.findall(r"[^\W\d_]+", text))


def component_of(name: str) -> Component:
    """The last word of `name` that stands for a component."""
    found: list[Component] = []
    for match in _WORD.finditer(name):
        start, word, after = match.start(), match[0], name[match.end() :]
        if joined := _JOINED.fullmatch(word.lower()):
            start, word = start + joined.start(joined.lastindex or 0), word[joined.start(joined.lastindex or 0) :]
        axis, is_sure = _axis_in(_PLAIN, word), True
        # A number right after a short word makes it a version or a station, as in V1 or E12140.
        if not axis and not after[:1].isdigit():
            axis = _axis_in(_SHORT, word)
            is_sure = word.lower() in _ALWAYS_VERTICAL or is_filler(after)
            if not is_sure and (word.lower() not in ("v", "ver") or after.startswith(". ")):
                continue
        if axis:
            rest = re.sub(r"[\W_]+", " ", f"{name[:start]} {after}").strip()
            found.append(Component(rest, word, axis, is_sure))
    if not (found := [each for each in found if each.is_sure] or found):
        return Component(name)
    last = found[-1]
    agree = all(each.is_vertical == last.is_vertical for each in found)
    return Component(last.rest, last.word, last.axis, last.is_sure and agree)
