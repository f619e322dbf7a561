"""The figure: panels, the steps that fill them, and what is to be said beneath."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from graphstat.figure.marks import Mark, Scale
from graphstat.figure.panel import Panel
from graphstat.figure.text import plain


@dataclass(frozen=True)
class Step:
    """What is drawn at one go, and why. Steps are numbered from 1."""

    number: int
    caption: str
    markup: str = field(default="", repr=False, compare=False)
    marks: list[Mark] = field(default_factory=list, repr=False, compare=False)


@dataclass(frozen=True)
class Table:
    """Rows of markup under a row of headings. The first column is set to the left, the rest to the right."""

    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(eq=False)
class Figure:
    """A construction, recorded as it is made.

    `title`, `subtitle` and `number` are plain text. Captions, notes and panel titles are markup, in which
    ``$b_8'$`` is a letter of the figure.

    >>> figure = Figure("A line")
    >>> board = figure.panel(Scale("length"))
    >>> figure.step("Join $a$ to $b$, and measure it.")
    >>> board.measure("length", (0, 0), (3, 4), along=(3, 4))
    5.0
    """

    title: str
    subtitle: str = field(default="", kw_only=True)
    number: str = field(default="", kw_only=True)
    panels: list[Panel] = field(default_factory=list, init=False)
    steps: list[Step] = field(default_factory=list, init=False)
    notes: list[str] = field(default_factory=list, init=False)
    warnings: list[str] = field(default_factory=list, init=False)
    tables: list[Table] = field(default_factory=list, init=False)

    def panel(
        self,
        scale: Scale,
        title: str = "",
        *,
        y_scale: Scale | None = None,
        under: Panel | None = None,
        size: float = 1.0,
    ) -> Panel:
        """Add a diagram. The first is the chief one, and gets the most room.

        A panel `under` another joins the foot of its stack and shares its verticals, so both need the same
        `scale`. With a `y_scale`, ordinates have a scale of their own. `size` asks for more or less room
        than a force polygon gets; for the chief panel, it weighs its claim against the rest, and under
        another it bears on the `y_scale` alone.
        """
        if under is not None and (under not in self.panels or under.x_scale != scale):
            raise ValueError("a panel can stand only under one of the same figure and scale")
        panel = Panel(title, scale, y_scale or scale, under, size, self._add)
        self.panels.append(panel)
        return panel

    def step(self, caption: str) -> None:
        """Begin the next step, with a sentence that says what is drawn and why."""
        self.steps.append(Step(len(self.steps) + 1, plain(caption), caption))

    def note(self, text: str) -> None:
        """Add a sentence to the foot of the plate, unless it is there already."""
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, text: str) -> None:
        """Say, on the plate and in the report, that something was assumed or is doubtful."""
        if text not in self.warnings:
            self.warnings.append(text)

    def table(self, headings: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
        """Add a table, which appears with the last step. A long one is cut short to suit the sheet."""
        self.tables.append(Table(tuple(headings), tuple(map(tuple, rows))))

    def _add(self, mark: Mark) -> None:
        if not self.steps:
            raise ValueError("begin a step before drawing: figure.step(caption)")
        self.steps[-1].marks.append(mark)
