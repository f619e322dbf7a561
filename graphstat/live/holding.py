"""Keeping the sheet still while a drag changes what is on it."""

from copy import copy
from dataclasses import replace

from graphstat.figure import Figure, Panel, marks
from graphstat.figure.figure import Table
from graphstat.render.extents import stacks_of
from graphstat.render.ink import Plate
from graphstat.render.layout import Frame
from graphstat.render.plate import NoRoomError, compose


def compose_over(before: Plate, figure: Figure, sheet: str, tables: list[Table]) -> Plate:
    """Compose a figure with the scales and places of an earlier plate.

    A panel, a table or a row that the earlier plate had no room for is left out until the drag is over.
    """
    assert before.layout
    frames = _matched([panel for stack in stacks_of(figure) for panel in stack.panels], before.layout.frames)
    if not frames:
        raise NoRoomError("the figure has none of the panels of the plate before")
    per_mm = {
        scale: float(size)
        for panel, frame in frames.items()
        for scale, size in zip((panel.x_scale, panel.y_scale), frame.per_mm, strict=True)
    }

    def has_room(mark: marks.Mark) -> bool:
        return mark.panel in frames and (not isinstance(mark, marks.Projection) or mark.onto in frames)

    kept = copy(figure)
    kept.steps = [replace(step, marks=list(filter(has_room, step.marks))) for step in figure.steps]
    kept.tables = _as_long([*figure.tables, *tables], before.layers[-1].tables)
    return compose(kept, sheet, held=replace(before.layout, per_mm=per_mm, frames=frames))


def _matched(panels: list[Panel], frames: dict[Panel, Frame]) -> dict[Panel, Frame]:
    """Each panel in the frame of its namesake, or else of a spare one to the same scale."""
    matched, spare = {}, dict(frames)
    for by_title in (True, False):
        for panel in (panel for panel in panels if panel not in matched):
            alike = (old for old in spare if old.x_scale == panel.x_scale)
            if old := next((old for old in alike if old.title == panel.title or not by_title), None):
                frame = spare.pop(old)
                matched[panel] = frame if by_title else replace(frame, name=[])
    return {panel: matched[panel] for panel in panels if panel in matched}


def _as_long(tables: list[Table], before: tuple[Table, ...]) -> list[Table]:
    """Tables as many and as long as those before. They are paired from the last, which holds the results."""
    fitted = []
    for number, old in enumerate(reversed(before), start=1):
        table = tables[-number] if number <= len(tables) else Table(("",), ())
        blank = (("",) * len(table.headings),) * len(old.rows)
        fitted.append(Table(table.headings, (table.rows + blank)[: len(old.rows)]))
    return fitted[::-1]
