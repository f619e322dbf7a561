"""The orders in which plates are shown: as a first course, by subject and by book."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from graphstat.site.entries import Entry

COURSE = {
    "two-forces": "Two forces and their resultant.",
    "st-louis": "The fixed arch.",
}
"""Bundled problems in the order of teaching, each with what it adds to those before."""

SUBJECTS = {
    "Forces": ("forces",),
    "Beams": ("beam",),
    "Trusses and wheels": ("truss", "wheel"),
    "Cables and stiffening girders": ("funicular", "stiffened"),
    "Elastic arches": ("arch",),
    "Masonry arches": ("masonry-arch", "plate-bande", "equilibrated-arch", "setting-out"),
    "Walls": ("wall",),
    "Domes": ("dome",),
    "Sums and cross-sections": ("summation", "section"),
    "Stress": ("stress",),
    "Proofs": ("proof",),
}

_BOOKS = {
    "Eddy I": "Eddy I: New Constructions",
    "Eddy II": "Eddy II: A New General Method",
    "Eddy III": "Eddy III: Internal Stress",
    "Howe": "Howe: A Treatise on Arches",
    "Weale": "Weale: Theory of Bridges",
}


class Shelf(NamedTuple):
    heading: str
    entries: list[Entry]


def book_of(figure: str) -> str:
    """The book that a figure's number names, if it names one.

    >>> book_of("Eddy II, Fig. 3"), book_of("Notes Fig. 2"), book_of("Fig. 1"), book_of("")
    ('Eddy II', 'Notes', '', '')
    """
    found = re.match(r"(.*?)(,|\b(fig(ure)?s?|plate)\b)", figure, re.IGNORECASE)
    return found[1].strip() if found else ""


def _naturally(text: str) -> list[str | int]:
    """A key by which Fig. 2 comes before Fig. 10."""
    parts = re.split("([0-9]+)", text.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]


def _by_figure(entry: Entry) -> tuple[object, ...]:
    return not entry.plate.number, _naturally(entry.plate.number), _naturally(entry.name)


def course(entries: Iterable[Entry]) -> list[Entry]:
    by_name = {entry.name: entry for entry in entries}
    return [by_name[name] for name in COURSE if name in by_name]


def by_subject(entries: Iterable[Entry]) -> list[Shelf]:
    """A kind that has no subject here gets a shelf of its own."""
    headings = {kind: heading for heading, kinds in SUBJECTS.items() for kind in kinds}
    shelves: dict[str, list[Entry]] = {heading: [] for heading in SUBJECTS}
    for entry in sorted(entries, key=_by_figure):
        shelves.setdefault(headings.get(entry.kind, entry.kind.capitalize()), []).append(entry)
    return [Shelf(*shelf) for shelf in shelves.items() if shelf[1]]


def by_book(entries: Iterable[Entry]) -> list[Shelf]:
    """The plates that name a book, in the order of its figures."""
    shelves: dict[str, list[Entry]] = {book: [] for book in _BOOKS}
    for entry in sorted(entries, key=_by_figure):
        shelves.setdefault(book_of(entry.plate.number), []).append(entry)
    return [Shelf(_BOOKS.get(book, book), found) for book, found in shelves.items() if book and found]
