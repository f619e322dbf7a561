"""Composing a plate from a figure."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.figure import Table
from graphstat.render import furniture
from graphstat.render.drafting import Draughtsman
from graphstat.render.extents import Stack, stacks_of
from graphstat.render.ink import NUDGE, PAPER, Ink, Label, Layer, Plate, Rings, Strokes
from graphstat.render.layout import Layout, lay_out
from graphstat.render.lettering import Request, place
from graphstat.render.obstacles import Obstacles
from graphstat.render.packing import Size
from graphstat.render.symbols import DOT
from graphstat.render.tables import SetTable, settings
from graphstat.render.type import Box

SHEETS = {"A4": (297.0, 210.0), "A3": (420.0, 297.0), "Letter": (279.4, 215.9)}
_MOST_KEPT_OPEN = 1000


class NoRoomError(ValueError):
    """The figure does not fit the sheet at the scales that were set."""


def compose(
    figure: Figure,
    sheet: str = "A4",
    tables: Sequence[Table] = (),
    *,
    held: Layout | None = None,
    foot: float = 0.0,
) -> Plate:
    """Lay out, ink and letter a figure, with any further tables.

    A `held` layout, which has a frame for each panel, is kept even if the figure overflows it. The `foot`
    is kept clear below the border.
    """
    width, height = SHEETS[sheet]
    stacks = [] if held else stacks_of(figure)
    panels = list(held.frames) if held else [panel for stack in stacks for panel in stack.panels]
    if not panels:
        raise ValueError("the figure is empty; draw something on a panel")
    used = dict.fromkeys(scale for panel in panels for scale in (panel.x_scale, panel.y_scale))
    barred, noted = ([scale for scale in used if scale.shown == how] for how in ("bar", "note"))

    fixed, within = furniture.border(width, height, foot)
    heading, top = furniture.heading(figure, within)
    # The notes state scales that are not yet chosen, so room is kept for long ones.
    bottom = furniture.notes([*figure.notes, *(furniture.scale_note(s, 1.25e-12) for s in noted)], within)[1]
    area = within._replace(bottom=bottom, top=top)
    bars = furniture.bars_sizes(barred)
    for most_rows in np.array([64, 48, 32, 20, 12, 6]) * round(width * height / 62370):
        if fitted := _fit(stacks, settings([*figure.tables, *tables], int(most_rows)), bars, area, held):
            break
    else:
        raise NoRoomError(f"the figure does not fit on {sheet} at these scales")

    layout, blocks = fitted
    fixed += heading
    fixed += furniture.notes(
        [*figure.notes, *(furniture.scale_note(s, layout.per_mm[s]) for s in noted)], within
    )[0]
    if barred:
        fixed += furniture.bars(barred, layout.per_mm, layout.blocks[-1])
    layers, gaps = _layers(figure, layout, Box(area.left - 2, area.bottom - 1, area.right + 2, area.top + 1))
    for block, cell in zip(blocks, layout.blocks, strict=False):
        layers[-1].ink.extend(block.ink(cell))
    layers[-1] = layers[-1]._replace(tables=(*figure.tables, *tables))
    return Plate(
        width,
        height,
        figure.title,
        figure.number,
        fixed,
        layers,
        gaps,
        figure.subtitle,
        tuple(figure.notes),
        layout,
    )


def _fit(
    stacks: list[Stack], ways: list[list[SetTable]], bars: list[Size], area: Box, held: Layout | None
) -> tuple[Layout, list[SetTable]] | None:
    """The layout, and the way of setting the tables and bars, that leave the diagrams largest."""
    found = []
    for tables, bar in product(ways, [[size] for size in bars] or [[]]):
        sizes = [table.size for table in tables] + bar
        if layout := (held if held.holds(sizes) else None) if held else lay_out(stacks, sizes, area):
            found.append((layout, tables))
    return max(found, key=lambda pair: pair[0].merit, default=None)


def up_to(plate: Plate, step: int) -> Plate:
    """The plate as it stands after a step."""
    return replace(plate, layers=plate.layers[:step])


def _layers(figure: Figure, layout: Layout, area: Box) -> tuple[list[Layer], list[Box]]:
    draughtsman = Draughtsman(figure, layout.frames)
    layers = [Layer(step.number, step.caption, [], markup=step.markup) for step in figure.steps]
    requests: list[tuple[int, Request]] = []
    named: set[Panel] = set()
    for index, step in enumerate(figure.steps):
        for mark in step.marks:
            if mark.panel not in named:
                named.add(mark.panel)
                layers[index].ink.extend(layout.frames[mark.panel].name)
            for item in draughtsman.draw(mark):
                if isinstance(item, Request):
                    requests.append((index, item))
                else:
                    layers[index].ink.append(item)

    obstacles = Obstacles([layer.ink for layer in layers])
    _keep_dots_open(layers, obstacles)
    kept = [label.box for frame in layout.frames.values() for label in frame.name]
    kept += [
        _core(ink) for layer in layers for ink in layer.ink if isinstance(ink, Strokes) and ink.fill == PAPER
    ]
    gaps = []
    for index, ink in place(requests, obstacles, [*kept, *layout.blocks], area):
        layers[index].ink.append(ink)
        if isinstance(ink, Label):
            left, bottom, right, top = ink.box
            gaps.append(Box(left - 0.2, bottom - 0.25, right + 0.2, top + 0.25))
    return layers, gaps


def _core(solid: Strokes) -> Box:
    """The middle of a solid sign, such as a support, on which no letter may stand."""
    centre = solid.points.reshape(-1, 2).mean(axis=0)
    return Box(*(centre - 0.7).tolist(), *(centre + 0.7).tolist())


def _keep_dots_open(layers: list[Layer], obstacles: Obstacles) -> None:
    """Put each step's dots over its lines, and repeat a dot in the last step that draws through it."""

    def is_dots(ink: Ink) -> bool:
        return isinstance(ink, Rings) and ink.radius == DOT

    dots = [
        (n, ink.centres)
        for n, layer in enumerate(layers)
        for ink in layer.ink
        if isinstance(ink, Rings) and is_dots(ink)
    ]
    if not dots:
        return
    centres = np.round(np.vstack([points for _, points in dots]) + NUDGE, 3)
    first = np.repeat([n for n, _ in dots], [len(points) for _, points in dots])
    last = obstacles.last_step_over(centres, 0.6 * DOT) if len(centres) <= _MOST_KEPT_OPEN else first
    for n, layer in enumerate(layers):
        layer.ink[:] = [ink for ink in layer.ink if not is_dots(ink)]
        if len(due := centres[(first == n) | (last == n)]):
            layer.ink.append(Rings(np.array(list(dict.fromkeys(map(tuple, due.tolist())))), DOT))
