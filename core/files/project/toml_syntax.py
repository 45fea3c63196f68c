"""What is wrong with a text that is not TOML, in plain words. Only a text that the parser refused comes here."""

import re

from pierwright.core.language import N_, tr

_PLACE = re.compile(r"\(at (?:line (\d+), column (\d+)|end of document)\)$")
_TEXT_OR_COMMENT = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'|#.*""")
_NUMBER = r"[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?"
_VALID_VALUE = re.compile(rf'{_NUMBER}|true|false|"_*"')
_UNIT = r"(?:[kKM]?N|daN|[kMG]?Pa|[mck]?m|kg|[tsg%°]|Hz|deg|rad)(?:[/·*.\s^]?(?:[mcsh23²³q]+))*"
# After an equals sign a comma between digits can be nothing else; in a list, only a leading zero gives it away.
_DECIMAL_COMMA = re.compile(r"=\s*([-+]?\d[\d.]*(?:,\d[\d.]*)+(?:[eE][-+]?\d+)?)(?![\w-]*\s*=)")
_DECIMAL_COMMA_IN_LIST = re.compile(r"(?<![\d.])([-+]?\d+,0\d+)")
_AROUND, _SHOWN, _MOST_LINES = 200, 60, 10

_SEPARATORS = N_("separate the items of a list with commas, and close each bracket")
# By the parser's own words.
_PARSER_CURES = {
    "Cannot overwrite": N_("this key or table is given twice; keep one"),
    "Duplicate inline": N_("this key or table is given twice; keep one"),
    "Cannot mutate": N_("this key or table is given twice; keep one"),
    "Cannot declare": N_("this table is given twice; each item of a list takes double brackets, as in [[region]]"),
    "Unescaped": N_("a backslash needs single quotes round the text, as in 'C:\\Jobs\\forces.csv'"),
    "Invalid hex": N_("a backslash needs single quotes round the text, as in 'C:\\Jobs\\forces.csv'"),
    "Expected ']": N_("the name of a table is one word between brackets, as in [concrete] or [[region]]"),
}
# By the value in which the parser stopped. The first that fits is taken.
_VALUE_CURES = (
    (r"(?i:true|false|vero|falso|yes|no|s[iì])", N_("write true or false, in small letters")),
    (r"[−–—]\s*[\d.]+", N_("write the minus sign as a plain hyphen, -")),
    (r"[-+]?(?:\.\d+|\d+\.)", N_("a decimal point needs a digit on each side, as in 0.5 or 5.0")),
    (r"[-+]?0\d+(?:\.\d+)?", N_("write a number without leading zeros, or a text between quotes")),
    (r"[-+]?\d{1,3}(?:[.' ]\d{3})+(?:\.\d+)?", N_("write the number without separators of thousands")),
    (rf"{_NUMBER}\s*{_UNIT}", N_("write the number without its unit, converted to the one that the manual gives")),
    (rf"{_NUMBER}(?:\s*[-+*/^]\s*{_NUMBER})+", N_("write the result of a calculation, or a text between quotes")),
    (rf'(?:{_NUMBER}|"_*")\s*(?:;|//).*', N_("items are separated by commas, and a comment starts with #")),
    (rf"{_NUMBER}(?:\s+{_NUMBER})+", _SEPARATORS),
    (r"\(.*", N_("a list or a point goes between square brackets, as in [0.5, 1.2]")),
)


def syntax_complaint(text: str, parser_words: str) -> str:
    """One line with the number and the text of the line at which the parser stopped, and the likely cure."""
    if not (place := _PLACE.search(parser_words)):
        return tr("it is not valid TOML: {cause}", cause=tr("a number is too long, or lists are nested too deeply"))
    lines = text.split("\n") if place[1] else text.rstrip().split("\n")
    row = int(place[1] or len(lines))
    column = int(place[2]) - 1 if place[2] else len(lines[-1])
    if _unclosed_quote(parser_words) and not place[1]:
        # The parser looks for the closing quote to the end of the file.
        row = next((n for n, line in enumerate(lines, start=1) if "'" in _masked(line)), row)
        column = len(lines[row - 1])
    # A line may be megabytes long.
    start = max(column - _AROUND, 0)
    line = _masked(lines[row - 1])[start : column + _AROUND]
    cure = _decimal_comma(line, lines, row) or _cure(line, column - start, parser_words)
    return tr(
        "it is not valid TOML at line {line} ({text}): {cure}",
        line=row,
        text=_excerpt(lines[row - 1], column),
        cure=cure,
    )


def _masked(line: str) -> str:
    """`line` without its comment, and with underscores for what is between quotes, so that columns stay."""
    return _TEXT_OR_COMMENT.sub(lambda found: "" if found[0][0] == "#" else f'"{"_" * (len(found[0]) - 2)}"', line)


def _excerpt(line: str, column: int) -> str:
    start = max(min(column - _SHOWN // 2, len(line) - _SHOWN), 0)
    shown = "".join(letter if letter.isprintable() else " " for letter in line[start : start + _SHOWN]).strip()
    return "…" * (start > 0) + shown + "…" * (start + _SHOWN < len(line))


def _unclosed_quote(parser_words: str) -> bool:
    return parser_words.startswith(("Illegal character '\\n'", "Unterminated", "Expected \"'", "Found invalid"))


def _decimal_comma(line: str, lines: list[str], row: int) -> str:
    """The cure for a comma inside a number on line `row`, with the later lines that have one; else empty."""
    if not (found := _DECIMAL_COMMA.search(line) or _DECIMAL_COMMA_IN_LIST.search(line)):
        return ""
    typed = found[1]
    if typed.count(",") > 1:
        return tr("a number takes no comma, and a list goes between square brackets, as in [0.5, 1.2]")
    if "." in typed or re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", typed):
        # 1,200 may be either of two numbers, so none is proposed.
        cure = tr("a number takes no comma: write decimals with a point, and no separators of thousands")
    else:
        cure = tr(
            "{typed} has a decimal comma; write {right}, with a point", typed=typed, right=typed.replace(",", ".")
        )
    later = [
        str(n)
        for n, other in enumerate(lines[row:], start=row + 1)
        if _DECIMAL_COMMA.search(other) and _DECIMAL_COMMA.search(_masked(other))
    ]
    listed = ", ".join(later[:_MOST_LINES] + ["…"] * (len(later) > _MOST_LINES))
    return tr("{cure}. Other lines with such a comma: {lines}", cure=cure, lines=listed) if later else cure


def _cure(line: str, column: int, parser_words: str) -> str:
    """`line` is masked, and the parser stopped at `column` of it, counted from 0."""
    if re.search("[“”„‘’«»]", line):
        return tr('the quotes are curly, as a word processor makes them; type straight ones, "')
    if cure := next((cure for words, cure in _PARSER_CURES.items() if parser_words.startswith(words)), None):
        return tr(cure)
    if _unclosed_quote(parser_words):
        return tr("a text lacks its closing quote")
    if parser_words.startswith(("Expected '='", "Invalid statement", "Invalid initial")):
        return tr("write key = value, with no space in the key, or start a comment with #")
    before = re.split(r"[=,\[{]", line[:column])[-1]
    value = (before + re.split(r"[,\]}]", line[column:])[0]).strip()
    if not value and line[:column].rstrip().endswith("="):
        return tr("the value is missing; give one, or remove the line")
    starts_line = not line[:column].strip()
    if "=" in value or (parser_words.startswith("Unclosed") and starts_line) or re.fullmatch(r"\s*\[+\w+\]+\s*", line):
        return tr("a comma or a closing bracket is missing here or on a line above")
    if cure := next((cure for pattern, cure in _VALUE_CURES if re.fullmatch(pattern, value)), None):
        return tr(cure)
    if value and not _VALID_VALUE.fullmatch(value) and not re.search(r'["\[\]{}]', value):
        return tr('a text goes between quotes, as in "{text}"', text=value[:_SHOWN])
    if parser_words.startswith("Expected newline"):
        return tr("something follows the value; remove it, or start a comment with #")
    return tr(_SEPARATORS)
