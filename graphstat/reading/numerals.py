"""Numbers as people type them: with a decimal point or comma, and with their thousands set off."""

import re
from collections.abc import Iterable

from graphstat.errors import ProblemError, shown

NUMERAL = r"(?:\d{1,3}(?:[ '’]\d{3})++(?!\d|/)|\d++|(?=[.,]\d))(?:[.,]\d*+)*+(?:[eE][-+]?\d++)?"
"""A number without its sign."""

_SIGNED = re.compile(rf"([-+]?) ?({NUMERAL})", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = {
    ".": re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_PLAIN = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_PLAIN |= {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}  # The full-width forms.


def plain(text: str) -> str:
    """Text with ordinary spaces and minus signs."""
    return text.translate(_PLAIN).strip()


def _own_mark(digits: str) -> str:
    """The decimal mark that a numeral shows by itself, if it shows one."""
    if _EITHER.fullmatch(digits):
        return ""
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(digits):
            return mark
    return "," if "," in digits else "." if "." in digits else ""


def decimal_mark(cells: Iterable[str]) -> str:
    """The decimal mark that a file's numbers show; none if they show neither, or both."""
    numerals = (_SIGNED.match(plain(cell).lstrip("('")) for cell in cells)
    marks = {_own_mark(found[2]) for found in numerals if found} - {""}
    return marks.pop() if len(marks) == 1 else ""


def may_be_thousands(cell: str) -> str:
    """The numeral with which a cell begins, if it is like 1.250, whose point may set off thousands."""
    found = _SIGNED.match(plain(cell).lstrip("('"))
    return found[2] if found and "." in found[2] and _EITHER.fullmatch(found[2]) else ""


def is_numeral(text: str) -> bool:
    return bool(_SIGNED.fullmatch(plain(text)))


def number(text: str, mark: str) -> float | None:
    """The value of a numeral, or None if the text is not one. `mark` settles the like of 1,250.

    >>> number("1 250,5", ""), number("1,250", "."), number("1,250", ","), number("ten", ".")
    (1250.5, 1250.0, 1.25, None)
    """
    text = plain(text)
    if not (found := _SIGNED.fullmatch(f"-{text[1:-1]}" if text[:1] + text[-1:] == "()" else text)):
        return None
    sign, digits = found.groups()
    if not mark and (either := _EITHER.fullmatch(digits)):
        whole, part = digits.split(either[1])
        decimals = part.rstrip("0") if part.endswith("0") else f"{part}0"
        raise ProblemError(
            f"{shown(text)} may be a fraction or thousands; "
            f"write {whole}{part} for thousands, or {whole}{either[1] * bool(decimals)}{decimals}"
        )
    mark = _own_mark(digits) or mark or "."
    if _GROUPED[mark].fullmatch(digits):
        digits = digits.replace("," if mark == "." else ".", "")
    try:
        return float(sign + re.sub("[ '’]", "", digits).replace(mark, "."))
    except ValueError:
        return None
