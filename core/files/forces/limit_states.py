"""Limit states in English and Italian, from a column or from the names of the combinations."""

import re
from collections.abc import Iterable, Sequence

from pierwright.core.errors import InputError
from pierwright.core.files.forces.patterns import Names
from pierwright.core.files.tables import name_key
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.force_import import LimitStateRule
from pierwright.core.model.forces import SERVICE_STATES, LimitState

_SPELLINGS = {
    LimitState.ULS: "(?:uls|slu)(?:str|fondamentale|statico|statica)?|ultimate|ultimo|fondamentale",
    LimitState.SEISMIC: "(?:uls|slu)?(?:seismic|sismic[ao]|sisma|slv|slc)",
    LimitState.ACCIDENTAL: "(?:uls|slu)?(?:accidentale?|eccezionale|ecc)|als|sla",
    LimitState.CHARACTERISTIC: "(?:sls|sle)?(?:characteristic|caratteristica|rar[ae])|sl[se](?:c|k|r|ch|char|car|rar)",
    LimitState.FREQUENT: "(?:sls|sle)?frequente?|sl[se](?:f|fr|freq)",
    LimitState.QUASI_PERMANENT: "(?:sls|sle)?(?:quasipermanente?|quasiperm|qperm|qp)|sl[se]q",
}
_SERVICE = "sl[se]"
# A word of a name, with the two that may complete it, as in "SLE quasi permanente".
_WORDS = re.compile(r"(?<![^\W\d_])(?=(([^\W\d_]+)([\s_.-]+[^\W\d_]+)?([\s_.-]+[^\W\d_]+)?))")


def _key(text: str) -> str:
    return re.sub("[().]", "", name_key(text[:100]))


def limit_state_of(text: str) -> LimitState | None:
    key = _key(text)
    return next((state for state, pattern in _SPELLINGS.items() if re.fullmatch(pattern, key)), None)


def means_a_limit_state(text: str) -> bool:
    """True also for one that is not precise enough, such as a bare SLE."""
    return limit_state_of(text) is not None or bool(re.fullmatch("sl[sedo]", _key(text)))


def parse_limit_state(text: str) -> LimitState:
    if state := limit_state_of(text):
        return state
    if re.fullmatch(_SERVICE, _key(text)):
        problem = N_('"{text}" does not say which combination; add characteristic, frequent or quasi-permanent')
        raise InputError(tr(problem, text=shortened(text)))
    known = ", ".join(state.value for state in LimitState)
    raise InputError(tr('"{text}" is not a limit state; use one of {known}', text=shortened(text), known=known))


# Most names hold none of these, which spares them the slower look at each word.
_HINT = re.compile("sl[evscado]|sism|seism|accid|eccez|rar[ae]|freq|qp|quasi|charact|caratt|als", re.IGNORECASE)
# Too loose to assign a limit state, but enough to ask.
_LOOSE = {
    state: re.compile(f"(?<![a-z])(?:{pattern})(?![a-z])", re.IGNORECASE)
    for state, pattern in {
        LimitState.QUASI_PERMANENT: "q\\.?perm|qp",
        LimitState.FREQUENT: "freq",
        LimitState.CHARACTERISTIC: "esercizio|service(?:ability)?|rar|car(?=[ _-]?\\d)|caratt",
    }.items()
}


def _mention(name: str) -> tuple[str, LimitState | None] | None:
    """The words of a name that point away from ULS, and the limit state if they settle it."""
    if not _HINT.search(name):
        return None
    vague = None
    for _, first, second, third in _WORDS.findall(name[:200]):
        for phrase in (first + second + third, first + second, first):
            state = limit_state_of(phrase)
            if state not in (None, LimitState.ULS):
                return phrase, state
        if limit_state_of(first) is None and means_a_limit_state(first):
            vague = first, None
    return vague


def first_not_ultimate(names: Iterable[str]) -> str | None:
    return next((name for name in names if _mention(name)), None)


def says_ultimate(name: str) -> bool:
    return any(limit_state_of(word) is LimitState.ULS for word in re.findall(r"[^\W\d_]+", name[:200]))


def may_hint(text: str) -> bool:
    """A quick test, false for most texts of which `hinted_state` would say ULS or nothing."""
    return bool(_HINT.search(text)) or any(pattern.search(text) for pattern in _LOOSE.values())


def hinted_state(text: str) -> LimitState | None:
    """The one that a name or a title speaks of, if it speaks of one alone. A bare SLE is taken as characteristic."""
    mention, is_ultimate = _mention(text), says_ultimate(text) or bool(re.search("(?i)limite ultim", text))
    loose = next((state for state, pattern in _LOOSE.items() if pattern.search(text)), None)
    if (state := (mention and mention[1]) or loose or (mention and LimitState.CHARACTERISTIC)) is None:
        return LimitState.ULS if is_ultimate else None
    return None if is_ultimate and state in SERVICE_STATES else state


def suggested_rules(names: Sequence[str]) -> tuple[LimitStateRule, ...]:
    """A rule for each phrase such as SLV or `SLE rara`, unless it would also catch names that mean something else."""
    mentions = {name: _mention(name) for name in names}
    phrases = {found[0].upper(): found[1] for found in mentions.values() if found and found[1]}
    known, rules, settled = Names(names), [], set[str]()
    for phrase in sorted(phrases, key=len, reverse=True)[:50]:
        caught = known.matching(f"*{phrase}*") - settled
        if caught and all((mentions[name] or ("", None))[1] is phrases[phrase] for name in caught):
            rules.append(LimitStateRule(pattern=f"*{phrase}*", limit_state=phrases[phrase]))
            settled |= caught
    return tuple(rules)
