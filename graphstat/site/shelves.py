"""The orders in which plates are shown: as a first course, by subject and by book."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from graphstat.site.entries import Entry

COURSE = {
    "two-forces": "Forces laid end to end give their resultant.",
    "equilibrium-polygon": "A pole and its rays find where the resultant acts.",
    "sloping-roller": "The closing line shares the load between two supports.",
    "simple-beam": "The depth of the polygon is the bending moment.",
    "first-truss": "The polygons of the joints fit together into one figure.",
    "loaded-cable": "A cable hangs in its own equilibrium polygon.",
    "linear-arch": "Turned over, the cable is an arch that bears by thrust alone.",
    "maidenhead": "Masonry stands if a line of thrust lies within it.",
    "three-hinged-arch": "Three hinges fix the line of thrust; its gap from the rib is the moment.",
    "fixed-girder": "With fixed ends, the bending must settle the closing line.",
    "two-hinged-arch": "The span cannot spread, and that settles the thrust.",
    "st-louis": "The fixed arch needs both: the closing line and the thrust.",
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
    """Each book's figures, then what it gives in words alone; last, the problems of no book."""
    number = entry.plate.number
    return (
        not number,
        book_of(number),
        "fig" not in number.lower(),
        _naturally(number),
        _naturally(entry.name),
    )


def course(entries: Iterable[Entry]) -> list[Entry]:
    by_name = {entry.name: entry for entry in entries}
    return [by_name[name] for name in COURSE if name in by_name]


def by_subject(entries: Iterable[Entry]) -> list[Shelf]:
    """The plates of the course come first. A kind that has no subject here gets a shelf of its own."""
    headings = {kind: heading for heading, kinds in SUBJECTS.items() for kind in kinds}
    shelves: dict[str, list[Entry]] = {heading: [] for heading in SUBJECTS}
    lessons = {name: number for number, name in enumerate(COURSE)}
    for entry in sorted(
        entries, key=lambda entry: (lessons.get(entry.name, len(lessons)), _by_figure(entry))
    ):
        shelves.setdefault(headings.get(entry.kind, entry.kind.capitalize()), []).append(entry)
    return [Shelf(*shelf) for shelf in shelves.items() if shelf[1]]


def by_book(entries: Iterable[Entry]) -> list[Shelf]:
    """The plates that name a book, in the order of its figures."""
    shelves: dict[str, list[Entry]] = {book: [] for book in _BOOKS}
    for entry in sorted(entries, key=_by_figure):
        shelves.setdefault(book_of(entry.plate.number), []).append(entry)
    return [Shelf(_BOOKS.get(book, book), found) for book, found in shelves.items() if book and found]
