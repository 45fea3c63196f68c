"""What the titles and remarks of a table say about the sign of the axial force."""

import re

from pierwright.core.files.tables import SourceColumn, SourceTable

_WORDS = re.compile(
    r"(?P<compression>\bcompr)|(?P<tension>\btraz|\btension\b|\btensile)"
    r"|(?P<plus>positiv|\bpos\b|>\s*0|(?:^|[(\[=:]|\bN)\s*\+(?!\s*\d)|\+\s*(?:[)\]=]|$))"
    r"|(?P<minus>negativ|\bneg\b|<\s*0|[(\[]\s*[-−]\s*[)\]]|(?<=[\s=:])[-−]\s*(?:$|[),;]))",
    re.IGNORECASE,
)
# "ML > 0 compresses the +x side" says nothing of N.
_OF_MOMENTS = re.compile(r"\bM\w?\b|(?i:moment|fibr|lembo)")


def sign_of_compression(table: SourceTable, column: SourceColumn) -> int | None:
    """1 or -1 where the file says so, 0 where what it says is unclear or contradictory, and None where it is silent."""
    texts = (
        table.title,
        *table.text_rows.values(),
        table.sheet.name,
        column.name,
        column.unit_text,
    )
    remarks = (each.name for each in table.columns if each != column and len(each.name) > 12)
    signs = {sign for text in dict.fromkeys((*texts, *remarks)) for sign in _told(text[:500].replace("_", " "))}
    # A note on another sheet may be about something else, so it only raises the question.
    if not signs and any(_told(text[:500]) - {-1} for text in table.notes_of_book):
        return 0
    return None if not signs else signs.pop() if len(signs) == 1 else 0


def _told(text: str) -> set[int]:
    """Within a clause, each of compression and tension goes with the sign that is its partner in order."""
    signs = set()
    for clause in re.split(r"[;,]|\.\s", text):
        words = [str(found.lastgroup) for found in _WORDS.finditer(clause)]
        states = [1 if word == "compression" else -1 for word in words if word in ("compression", "tension")]
        marks = [1 if word == "plus" else -1 for word in words if word in ("plus", "minus")]
        if not (states and marks):
            continue
        if _OF_MOMENTS.search(clause):
            signs |= {0} if re.search(r"\bN\b|(?i:axial|normal|assial)", clause) else set()
        elif len(states) == len(marks) and not re.search(r"(?i)\b(?:not|non)\b", clause):
            signs |= {state * mark for state, mark in zip(states, marks, strict=True)}
        else:
            signs.add(0)
    return signs
