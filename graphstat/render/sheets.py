"""Sharing a figure's panels among sheets by their rank, so that none is too small to read."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from graphstat.figure import Figure, Panel, Scale
from graphstat.render.extents import Extent, Stack, extents_of, head_of, repeated
from graphstat.render.layout import Fitting
from graphstat.render.packing import Size
from graphstat.render.paper import NoRoomError
from graphstat.render.type import Box

_MOST_BARS = 2
_YIELD, _AMPLE = 1.34, 150.0
"""To keep working on its sheet, the chief diagram gives up one step of scale, if it stays this long."""
_ORDER = ("subject", "working", "aside")


@dataclass(frozen=True)
class Share:
    """What goes on one sheet: panels, and so many of the tables that were offered."""

    panels: list[Panel]
    fitting: Fitting
    barred: tuple[Scale, ...]
    tables: int


class Sharing:
    """`room` gives the area of a sheet and the corner that is kept on it, from its number and its panels."""

    def __init__(
        self,
        figure: Figure,
        room: Callable[[int, Sequence[Panel]], tuple[Box, Size]],
        ladder: tuple[float, ...],
    ) -> None:
        self.figure, self.room, self.ladder = figure, room, ladder
        self.extents = extents_of(figure)
        self._stacks: dict[tuple[object, ...], Stack] = {}
        self._repeats: dict[Panel, Extent] = {}
        if not self.extents:
            raise ValueError("the figure is empty; draw something on a panel")

    def shares(self, tables: Sequence[Size]) -> list[Share]:
        """The sheets, in order. The `tables` go on the first sheet together, or not at all."""
        waiting, found = list(self.extents), list[Share]()
        while waiting:
            share = self._fill(len(found), waiting)
            if tables and not found:
                with_tables = self._share(0, share.panels, tables)
                share = (
                    with_tables
                    if with_tables.fitting.finest <= _YIELD * share.fitting.finest < math.inf
                    else share
                )
            if share.fitting.finest == math.inf and not share.fitting.lay_out():
                raise NoRoomError("the figure does not fit on the sheet at these scales")
            found.append(share)
            waiting = [panel for panel in waiting if panel not in share.panels]
        return found

    def _fill(self, number: int, waiting: list[Panel]) -> Share:
        """The best of the waiting panels, and as many more as can be read beside them."""
        groups: dict[Panel, list[Panel]] = {}
        for panel in waiting:
            groups.setdefault(self._leader(panel, waiting), []).append(panel)
        leaders = sorted(groups, key=lambda leader: _ORDER.index(leader.rank))
        needed = [it for it in leaders if it.rank == "subject" and not number] or leaders[:1]
        panels = [panel for leader in needed for panel in groups[leader]]
        share = self._share(number, panels)
        while (base := share.fitting.finest) == math.inf and len(panels) > 1 and not share.fitting.lay_out():
            share = self._share(number, panels := panels[:-1])
        allowed = max(base, min(_YIELD * base, share.fitting.reach / _AMPLE))
        rest = [groups[leader] for leader in leaders if leader not in needed]
        # Most figures fit one sheet, which a single trial shows.
        for more in [[panel for group in rest for panel in group]] * (len(rest) > 1) + rest:
            if more[0] not in panels:
                trial = self._share(number, panels + more)
                finest = trial.fitting.finest
                if finest <= allowed < math.inf and all(trial.fitting.is_readable(it, finest) for it in more):
                    panels, share = panels + more, trial
        return share

    def _leader(self, panel: Panel, waiting: list[Panel]) -> Panel:
        return self._leader(panel.beside, waiting) if panel.beside in waiting and panel.beside else panel

    def _share(self, number: int, panels: list[Panel], tables: Sequence[Size] = ()) -> Share:
        by_head: dict[Panel, list[Panel]] = {head_of(panels[0]): []}
        for panel in (panel for panel in self.extents if panel in panels):
            by_head.setdefault(head_of(panel), []).append(panel)
        used = (
            scale for own in by_head.values() for panel in own for scale in (panel.x_scale, panel.y_scale)
        )
        barred = tuple([scale for scale in dict.fromkeys(used) if scale.shown == "bar"][:_MOST_BARS])
        stacks = [self._stack(head, own, barred) for head, own in by_head.items()]
        area, corner = self.room(number, panels)
        return Share(panels, Fitting(stacks, tables, corner, area, self.ladder), barred, len(tables))

    def _stack(self, head: Panel, panels: list[Panel], barred: tuple[Scale, ...]) -> Stack:
        if (key := (*panels, *barred)) not in self._stacks:
            extents = [self.extents[panel] for panel in panels]
            if head not in panels and head in self.extents:
                if head not in self._repeats:
                    self._repeats[head] = repeated(self.figure, head)
                extents.insert(0, self._repeats[head])
            self._stacks[key] = Stack(tuple(extents), barred)
        return self._stacks[key]
