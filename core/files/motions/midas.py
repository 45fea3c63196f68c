"""The .sgs files of Midas: lines of keywords that start with *, then a time and a value to a line."""

from collections.abc import Sequence

from pierwright.core.files.motions.header import names_other_quantity, names_spectrum, only_unit_in, other_quantity


def is_sgs(lines: Sequence[str]) -> bool:
    return any(line.strip(' \t"').upper().startswith(("*SGS", "*UNIT&TYPE")) for line in lines[:20])


def sgs_as_text(lines: Sequence[str]) -> list[str]:
    """The same lines as a plain text of two columns, whose heading has the unit if the keywords agree on one."""
    text, keywords, is_heading = [], {}, True
    for line in lines:
        keyword, _, value = line.strip().partition(",")
        if keyword.upper() == "*ENDDATA" or (is_heading and keyword.startswith("*")):
            keywords[keyword.strip().upper()] = value.strip()
            is_heading = is_heading and keyword.upper() != "*DATA"
            text.append("")
        else:
            text.append(line)
    code, _, kind = (part.strip() for part in keywords.get("*UNIT&TYPE", "").upper().partition(","))
    abscissa, ordinate = keywords.get("*X-AXIS", ""), keywords.get("*Y-AXIS", "")
    if names_spectrum(abscissa) or "freq" in abscissa.lower():
        raise other_quantity(abscissa)
    if names_other_quantity(ordinate):
        raise other_quantity(ordinate)
    if kind and not kind.startswith("ACC"):
        raise other_quantity(kind)
    unit = _unit(code, only_unit_in(ordinate))
    return [f"time [s], acceleration [{unit}]" if unit else "time [s], acceleration", *text[1:]]


def _unit(code: str, labelled: str | None) -> str | None:
    """GRAV is the only code that we have seen in a file, so any other must agree with the label of the axis."""
    if code == "GRAV":
        return "g" if labelled in (None, "g") else None
    return labelled if labelled and (not code or labelled.partition("/")[0][0] == code[0].lower()) else None
