"""Composing the sheets of a plate from a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.figure import Table
from graphstat.figure.naming import mentioned
from graphstat.figure.numbers import ROUND
from graphstat.render import furniture
from graphstat.render.foot import Foot, Key
from graphstat.render.ink import Ink, Layer, Plate
from graphstat.render.inking import inked
from graphstat.render.layout import Layout
from graphstat.render.packing import Size
from graphstat.render.paper import SHEETS, NoRoomError
from graphstat.render.sheets import Share, Sharing
from graphstat.render.tables import SetTable, across, parted, with_sheets
from graphstat.render.type import Box

_MOST_IN_CORNER, _MOST_BESIDE, _DEPTH = 16, 60, 20
"""The rows of results on the first sheet; and of another table there, in all and in one bank."""


def _is_subject(panel: Panel) -> bool:
    return _is_subject(panel.beside) if panel.beside else panel.rank == "subject"


class Composition(Sequence[Plate]):
    """The sheets of a figure. Each is laid out and inked when it is first asked for.

    The table of `results` stands at the lower right of the first. The `foot` is kept clear below the border,
    and scales are taken from the `ladder`. With `steps`, the captions follow on sheets of their own.
    """

    def __init__(
        self,
        figure: Figure,
        sheet: str = "A4",
        results: Table | None = None,
        *,
        foot: float = 0.0,
        ladder: tuple[float, ...] = ROUND,
        steps: bool = False,
    ) -> None:
        self.figure, self.sheet, self._ladder = figure, sheet, ladder
        self._border, self._within = furniture.border(*SHEETS[sheet], foot)
        self._heading, self._top = furniture.heading(figure, self._within)
        self._results = [results] if results and results.rows else []
        first, rest = parted(results or Table((), ()), _MOST_IN_CORNER)
        # Room is kept to name a further sheet for any panel that may go to one.
        self._first, lesser = first, {panel: 2 for panel in figure.panels if not _is_subject(panel)}
        self._corner = self._set_corner(lesser).size if first.rows else (0.0, 0.0)
        self._tables = [table for table in (rest, *figure.tables) if table.rows]
        is_short = sum(len(table.rows) for table in self._tables) <= _MOST_BESIDE
        self._blocks = [SetTable(table, _DEPTH) for table in self._tables] if is_short else []
        self._steps, self._key = steps, Key(figure)
        self._made: dict[int, Plate] = {}

    def _set_corner(self, sheets: Mapping[Panel, int]) -> SetTable:
        lines = self.figure.ledger.shown.items()
        return SetTable(with_sheets(self._first, {path: sheets.get(line.panel, 1) for path, line in lines}))

    def _foot(self, number: int, panels: Sequence[Panel]) -> Foot:
        notes = [] if number else [*self.figure.notes, *self.figure.warnings]
        return Foot(self._within, self._key.of(panels), notes or self.figure.conventions)

    def _room(self, number: int, panels: Sequence[Panel]) -> tuple[Box, Size]:
        area = self._within._replace(bottom=self._foot(number, panels).top, top=self._top)
        return area, (0.0, 0.0) if number else self._corner

    @cached_property
    def _shares(self) -> list[Share]:
        return Sharing(self.figure, self._room, self._ladder).shares([block.size for block in self._blocks])

    @cached_property
    def _captions(self) -> list[list[Ink]]:
        if not self._steps:
            return []
        return furniture.captions(self.figure, self._within._replace(top=self._top), self._sheet_of)

    @cached_property
    def _sheet_of(self) -> dict[Panel, int]:
        return {panel: number for number, share in enumerate(self._shares, 1) for panel in share.panels}

    @property
    def _has_sheet_of_tables(self) -> bool:
        return self._shares[0].tables < len(self._tables)

    def __len__(self) -> int:
        return len(self._shares) + self._has_sheet_of_tables + len(self._captions)

    def __getitem__(self, number: int) -> Plate:  # type: ignore[override]
        if not 0 <= number < len(self):
            raise IndexError(number)
        if number not in self._made:
            self._made[number] = self._diagrams(number) if number < len(self._shares) else self._words(number)
        return self._made[number]

    def has_made(self, plate: Plate) -> bool:
        return any(plate is made for made in self._made.values())

    def held(self, layout: Layout, like: "Composition") -> Plate:
        """The first sheet on a layout that is already made, keyed and numbered `like` another."""
        self._key = like._key
        same = zip(self.figure.panels, like.figure.panels, strict=False)
        sheets = {panel: like._sheet_of.get(old, 1) for panel, old in same}
        barred = [scale for scale in layout.per_mm if scale.shown == "bar"][:2]
        return self._drawn(0, len(like), layout, barred, sheets, like._shares[0].panels)

    def _diagrams(self, number: int) -> Plate:
        share = self._shares[number]
        if not (layout := share.fitting.lay_out()):
            raise NoRoomError(f"the figure does not fit on {self.sheet} at these scales")
        return self._drawn(number, len(self), layout, share.barred, self._sheet_of, share.panels)

    def _drawn(
        self,
        number: int,
        pages: int,
        layout: Layout,
        barred: Sequence[Scale],
        sheets: Mapping[Panel, int],
        keyed: Sequence[Panel],
    ) -> Plate:
        foot = self._foot(number, keyed)
        area = self._within._replace(bottom=foot.top, top=self._top)
        blocks = list(zip(self._blocks, layout.blocks, strict=False))
        if self._first.rows and not number:
            width, height = (corner := self._set_corner(sheets)).size
            blocks.append((corner, Box(area.right - width, area.bottom, area.right, area.bottom + height)))
        words = (
            cell for table in (*self._results, *self._tables) for row in table.rows[:200] for cell in row
        )
        around = Box(area.left - 2, area.bottom - 1, area.right + 2, area.top + 1)
        layers, gaps = inked(
            self.figure, layout, around, [cell for _, cell in blocks], mentioned(self.figure, words)
        )
        for block, cell in blocks:
            layers[-1].ink.extend(block.ink(cell))
        key = tuple(foot.key_ink())
        plate = self._plate(number, pages, [*foot.ink(barred, layout.per_mm), *key], layers)
        return replace(plate, gaps=gaps, layout=layout, key=key)

    def _words(self, number: int) -> Plate:
        """A sheet of the tables that the first had no room for, or of the captions."""
        layers = [Layer(step.number, step.caption, [], markup=step.markup) for step in self.figure.steps]
        if (index := number - len(self._shares) - self._has_sheet_of_tables) >= 0:
            return self._plate(number, len(self), self._captions[index], layers)
        layers[-1].ink.extend(across(self._tables, self._within._replace(top=self._top)))
        return self._plate(number, len(self), [], layers)

    def _plate(self, number: int, pages: int, ink: list[Ink], layers: list[Layer]) -> Plate:
        figure = self.figure
        layers[-1] = layers[-1]._replace(tables=(*figure.tables, *self._results))
        fixed = [*self._border, *self._heading, *furniture.numbering(number + 1, pages, self._within), *ink]
        notes = (*figure.notes, *figure.warnings, *(note for table in self._results for note in table.notes))
        return Plate(
            *SHEETS[self.sheet], figure.title, figure.number, fixed, layers, [], figure.subtitle, notes
        )


def up_to(plate: Plate, step: int) -> Plate:
    """The plate as it stands after a step."""
    return replace(plate, layers=plate.layers[:step])
