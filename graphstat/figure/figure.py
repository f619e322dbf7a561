"""The figure: panels, the steps that fill them, the ledger of results, and what is to be said beneath."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from graphstat.figure.ledger import Ledger, Origin, Quantity, Row
from graphstat.figure.marks import Curve, Lines, Mark, Measure, Role, Scale
from graphstat.figure.panel import Panel, Rank
from graphstat.figure.relations import Relation
from graphstat.figure.text import plain
from graphstat.geometry.arrays import Array, as_points


class Stroke(NamedTuple):
    """One movement of the pen through `points`, and the earlier one that it `follows` by set square."""

    panel: Panel
    points: Array
    role: Role
    follows: "Stroke | None" = None


def _stroke(lines: Lines, index: int, follows: Stroke | None = None) -> Stroke:
    return Stroke(lines.panel, as_points([lines.starts[index], lines.ends[index]]), lines.role, follows)


@dataclass(frozen=True)
class Step:
    """What is drawn at one go, and why; and the `relations` that it asserts. Steps are numbered from 1."""

    number: int
    caption: str
    markup: str = field(default="", repr=False, compare=False)
    marks: list[Mark] = field(default_factory=list, repr=False, compare=False)
    relations: list[Relation] = field(default_factory=list, repr=False, compare=False)

    def strokes(self) -> Iterator[Stroke]:
        """Its lines and curves one by one, in the order in which a hand would draw them."""
        for mark in self.marks:
            if isinstance(mark, Lines):
                guides = (it.other for it in self.relations if it.subject is mark and it.kind != "equal")
                guide = next((other for other in guides if isinstance(other, Lines)), None)
                for index, partner in enumerate(mark.partners.tolist()):
                    yield _stroke(mark, index, _stroke(guide, partner) if guide else None)
            elif isinstance(mark, Curve | Measure):
                yield Stroke(mark.panel, mark.places, mark.role if isinstance(mark, Curve) else "result")


@dataclass(frozen=True)
class Table:
    """Rows of markup under a row of headings. The first column is set to the left, the rest to the right.

    A table of `results` has the path and the origin of each row's.
    """

    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    results: tuple[tuple[str, Origin], ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(eq=False)
class Figure:
    """A construction, recorded as it is made.

    `title`, `subtitle` and `number` are plain text. Captions, notes and panel titles are markup, in which
    ``$b_8'$`` is a letter of the figure.

    >>> figure = Figure("A line")
    >>> board = figure.panel(Scale("length"))
    >>> figure.step("Join $a$ to $b$, and measure it.")
    >>> a, b = board.point((0, 0), "a"), board.point((3, 4), "b")
    >>> board.measure("length", a, b, along=(3, 4)), f"from {a} to {b}"
    (5.0, 'from $a$ to $b$')
    """

    title: str
    subtitle: str = field(default="", kw_only=True)
    number: str = field(default="", kw_only=True)
    panels: list[Panel] = field(default_factory=list, init=False)
    steps: list[Step] = field(default_factory=list, init=False)
    notes: list[str] = field(default_factory=list, init=False)
    conventions: list[str] = field(default_factory=list, init=False)
    warnings: list[str] = field(default_factory=list, init=False)
    tables: list[Table] = field(default_factory=list, init=False)
    meanings: dict[Role, str] = field(default_factory=dict, init=False)
    ledger: Ledger = field(default_factory=Ledger, init=False)

    def panel(
        self,
        scale: Scale,
        title: str = "",
        *,
        y_scale: Scale | None = None,
        under: Panel | None = None,
        beside: Panel | None = None,
        rank: Rank | None = None,
        size: float | None = None,
    ) -> Panel:
        """Add a diagram. The renderer gives it room, on this sheet or a further one, by its `rank`.

        By default the first panel is the subject, one `under` another has that one's rank, and the rest are
        working. A panel under another joins the foot of its stack and shares its verticals, so both need the
        same `scale`. With a `y_scale`, ordinates have a scale of their own. A panel `beside` another is read
        together with it, and is kept on its sheet. `size` overrides the share of room that the rank gives.
        """
        if under is not None and (under not in self.panels or under.x_scale != scale):
            raise ValueError("a panel can stand only under one of the same figure and scale")
        rank = rank or (under.rank if under else "working" if self.panels else "subject")
        panel = Panel(
            self, title, (scale, y_scale or scale), under=under, beside=beside, rank=rank, size=size
        )
        self.panels.append(panel)
        return panel

    def step(self, caption: str) -> None:
        """Begin the next step, with a sentence that says what is drawn and why."""
        self.steps.append(Step(len(self.steps) + 1, plain(caption), caption))

    def note(self, text: str, *, convention: bool = False) -> None:
        """Add a sentence to the foot of the plate, once. A `convention` is given on worksheets as well."""
        if text not in self.notes:
            self.notes.append(text)
            self.conventions += [text] * convention

    def warn(self, text: str) -> None:
        """Say, on the plate and in the report, that something was assumed or is doubtful."""
        if text not in self.warnings:
            self.warnings.append(text)

    def key(self, role: Role, meaning: str) -> None:
        """Say what the lines of a role mean here, in a few words. With none, the key leaves them out."""
        self.meanings[role] = meaning

    def table(self, headings: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
        """Add a table, which appears with the last step. A long one goes on a further sheet."""
        self.tables.append(Table(tuple(headings), tuple(map(tuple, rows))))

    def declare(self, quantities: Mapping[str, Quantity], *, length: str = "", force: str = "") -> None:
        """Say what each result is, by a path in which * stands for any key; and name the units."""
        self.ledger.quantities |= quantities
        self.ledger.units = length or self.ledger.units[0], force or self.ledger.units[1]

    def derive(self, path: str, how: str, value: float | None = None) -> None:
        """Enter results as derived, with words that follow "is". A * in the path stands for any key."""
        self.ledger.derivations[path] = how
        if value is not None:
            self.ledger.values[path] = value

    def tabulate(self, path: str, where: str = "", *, label: str = "", reading: str = "") -> None:
        """Give a result a row in the plate's table, under its declared label and `where` it is.

        The line on which it was read is then drawn, if it was not. The row names that line by the letters at
        its ends, unless it is given another `reading`, such as "$ke$ × $H$".
        """
        quantity = self.ledger.quantity(path)
        if not (label := label or (quantity.label if quantity else "")):
            raise ValueError(f"{path} has no label; declare it, or give one")
        is_measured = self.ledger.show(path) and not self.ledger.derivation(path)
        self.ledger.rows.append(Row(path, f"{label} {where}".strip(), reading if is_measured else ""))

    @property
    def relations(self) -> list[Relation]:
        """All that the steps assert of their lines and points."""
        return [relation for step in self.steps for relation in step.relations]

    def _latest(self) -> Step:
        if not self.steps:
            raise ValueError("begin a step before drawing: figure.step(caption)")
        return self.steps[-1]
