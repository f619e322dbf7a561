"""Inking and lettering the panels of one sheet, step by step."""

from collections.abc import Collection, Sequence

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.figure.naming import names_in
from graphstat.render.drafting import Draughtsman
from graphstat.render.extents import repeated_marks
from graphstat.render.ink import NUDGE, PAPER, Ink, Label, Layer, Rings, Strokes
from graphstat.render.layout import Layout
from graphstat.render.lettering import Request, place
from graphstat.render.obstacles import Obstacles
from graphstat.render.symbols import DOT
from graphstat.render.type import Box

_MOST_KEPT_OPEN = 1000


def inked(
    figure: Figure, layout: Layout, area: Box, taken: Sequence[Box], named: Collection[str]
) -> tuple[list[Layer], list[Box]]:
    """The ink of each step, and the gaps that light lines leave for letters.

    Letters keep within `area` and out of what is `taken`. Those that are `named` are never thinned out.
    """
    draughtsman = Draughtsman(figure, layout.frames)
    layers = [Layer(step.number, step.caption, [], markup=step.markup) for step in figure.steps]
    again = {
        mark for panel, it in layout.frames.items() if it.repeated for mark in repeated_marks(figure, panel)
    }
    requests: list[tuple[int, Request]] = []
    begun: set[Panel] = set()
    for index, step in enumerate(figure.steps):
        for mark in step.marks:
            frame = layout.frames.get(mark.panel)
            if frame and mark.panel not in begun:
                begun.add(mark.panel)
                layers[index].ink.extend(frame.name)
            for item in draughtsman.draw(mark, again=mark in again):
                if not isinstance(item, Request):
                    layers[index].ink.append(item)
                elif item.optional and not item.small and "".join(names_in(item.markup)) in named:
                    requests.append((index, item._replace(optional=False)))
                else:
                    requests.append((index, item))

    obstacles = Obstacles([layer.ink for layer in layers])
    _keep_dots_open(layers, obstacles)
    kept = [label.box for frame in layout.frames.values() for label in frame.name]
    kept += [
        _core(ink) for layer in layers for ink in layer.ink if isinstance(ink, Strokes) and ink.fill == PAPER
    ]
    gaps = []
    for index, ink in place(requests, obstacles, [*kept, *taken], area):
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
