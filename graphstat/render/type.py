"""Setting type. A line of text becomes glyph outlines with an exact box, in millimetres with y up."""

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from graphstat.figure.text import Run, literal, plain, runs

LETTER_SIZE = 3.7
WORD_SIZE = 2.8
_SMALL_CAPITAL, _SCRIPT = 0.8, 0.7
_PHRASE = re.compile(r"(?:1 mm to |\S+ = )?(?:\S*\d (?=[^\W\d]))?\S+")
"""What a line does not break: a stated scale, an equation, or a number and its unit."""
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−", strict=True))


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Glyph(NamedTuple):
    """A character of a face, in thousandths of an em."""

    advance: int
    left: int
    bottom: int
    right: int
    top: int
    path: str


class Sort(NamedTuple):
    """A glyph in its place in a line, in thousandths of the line's em."""

    face: str
    char: str
    x: int
    y: int
    scale: float


class Text(NamedTuple):
    """A line that starts at the origin. If it is `foreign` it has no sorts, and its box is an estimate."""

    words: str
    size: float
    sorts: tuple[Sort, ...]
    box: Box
    width: float
    foreign: bool = False

    @property
    def leading(self) -> float:
        """The distance from its baseline to the next."""
        return self.size * (1.85 if self.foreign else 1.25)


@cache
def face(name: str) -> dict[str, Glyph]:
    """The glyphs of "roman" or "italic" Computer Modern, or of STIX, whose range is "wide"."""
    table = json.loads((Path(__file__).parent / "fonts" / f"{name}.json").read_bytes())
    return {char: Glyph(*glyph) for char, glyph in table.items()}


@lru_cache(maxsize=4096)
def set_line(markup: str, size: float = WORD_SIZE, *, capitals: bool = False) -> Text:
    """Set markup on one line, in spaced capitals and small capitals if asked.

    >>> line = set_line("$b_8'$", 10)
    >>> line.words, [sort.char for sort in line.sorts]
    ('b₈′', ['b', '8', '′'])
    """
    pieces = runs(" ".join(unicodedata.normalize("NFC", markup).split()))
    characters = {_RAISED.get(char, char) for run in pieces for char in run.text + run.subscript}
    upright = "roman" if characters <= face("roman").keys() else "wide"
    if not characters <= face(upright).keys():
        return _estimate(plain(markup), size)
    sorts: list[Sort] = []
    pen = 0.0
    for run in pieces:
        if run.letter:
            pen = _set_letter(run, upright, pen, sorts)
            continue
        for char in run.text:
            # Only Latin has small capitals: a Greek capital is another symbol than its small letter.
            small = (
                capitals and char.islower() and char < "ɐ" and char != "µ" and char.upper() in face(upright)
            )
            shown, scale = (char.upper(), _SMALL_CAPITAL) if small else (char, 1.0)
            if char in _RAISED:
                shown, scale = _RAISED[char], _SCRIPT
            sorts.append(Sort(upright, shown, round(pen), 370 * (char in _RAISED), scale))
            pen += face(upright)[shown].advance * scale + 200 * capitals
    inked = [sort for sort in sorts if face(sort.face)[sort.char].path]
    edges = list(zip(*map(_edges, inked), strict=True)) or [(0.0,)] * 4
    em = size / 1000
    box = Box(min(edges[0]) * em, min(edges[1]) * em, max(edges[2]) * em, max(edges[3]) * em)
    return Text(plain(markup), size, tuple(inked), box, max(pen - 200 * capitals, 0) * em)


def _edges(sort: Sort) -> Box:
    _, left, bottom, right, top, _ = face(sort.face)[sort.char]
    k = sort.scale
    return Box(sort.x + left * k, sort.y + bottom * k, sort.x + right * k, sort.y + top * k)


def _set_letter(run: Run, upright: str, pen: float, sorts: list[Sort]) -> float:
    """Add a letter with its subscript and primes, and return where the pen then stands."""

    def put(char: str, x: float, y: int, scale: float) -> float:
        if char in _RAISED:
            char, y, scale = _RAISED[char], y + 370, _SCRIPT
        name = "italic" if char in face("italic") else upright
        sorts.append(Sort(name, char, round(x), y, scale))
        return x + face(name)[char].advance * scale

    low = put(run.text, pen, 0, 1.0)
    high = end = max(low, _edges(sorts[-1]).right)
    for char in run.subscript:
        low = put(char, low, -230 if run.primes else -160, _SCRIPT)
    for _ in range(run.primes):
        high = put("′", high - 10, 60, 1.0) - 50
    return max(low + 30 * bool(run.subscript), high + 50 * bool(run.primes), end)


def _estimate(words: str, size: float) -> Text:
    """A box that holds the words in any likely font."""
    ems = sum(
        0.3 if char == " " or unicodedata.category(char) == "Mn" else 0.72 if char < "\u0900" else 1.05
        for char in words
    )
    return Text(words, size, (), Box(0, -0.5 * size, ems * size, 1.2 * size), ems * size, foreign=True)


def wrap(markup: str, width: float, size: float = WORD_SIZE, *, capitals: bool = False) -> list[Text]:
    """Set markup on as few lines of a given width as will hold it."""
    whole = set_line(markup, size, capitals=capitals)
    if whole.width <= width:
        return [whole]
    space = size * (0.75 if capitals else 0.34)
    lines, used = [""], -space
    for word in _words(markup, width, size, capitals):
        length = set_line(word, size, capitals=capitals).width
        if whole.foreign:
            length = _estimate(plain(word), size).width
        if used + space + length > width and lines[-1]:
            lines.append("")
            used = -space
        lines[-1] += (" " if lines[-1] else "") + word
        used += space + length
    if whole.foreign:
        return [_estimate(plain(line), size) for line in lines]
    return [set_line(line, size, capitals=capitals) for line in lines]


def _words(markup: str, width: float, size: float, capitals: bool) -> Iterator[str]:
    """The words and unbroken phrases, with any that is longer than a line cut into lengths."""
    for word in _PHRASE.findall(" ".join(markup.split())):
        if set_line(word, size, capitals=capitals).width <= width:
            yield word
        elif " " in word:
            for part in word.split():
                yield from _words(part, width, size, capitals)
        else:
            text, most = plain(word), max(int(width / size / 1.25), 1)
            yield from (literal(text[start : start + most]) for start in range(0, len(text), most))
