"""One elevation of the ring with its force polygon, and the instruments that draw a line of thrust."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.figure import Panel, View
from graphstat.figure.choosing import sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import EquilibriumPolygon, choose_pole, draw_load_line, string
from graphstat.figure.text import numbered
from graphstat.geometry import GeometryError, trace
from graphstat.geometry.arrays import (
    DOWN,
    RIGHT,
    UP,
    Array,
    Indices,
    cross,
    extent,
    meet,
    norm,
    square_to,
    unit,
    xy,
)
from graphstat.methods.masonry_arch.lines import Hinge, Line, LoadedRing, piers_in
from graphstat.methods.masonry_arch.poles import TIE

MOST_HINGES = 8
"""Of more hinges than this, an even sample is lettered and used."""

_MOST_SIDES = 100
_DEPTH, _CLEAR, _NEAR, _FAR = 0.2, 0.11, 0.25, 4.0
"""Parts of the ring's size: the depth of the trial polygon and its gap from the ring; and how far from the
ring a line of thrust, and a trial polygon, may be drawn."""


class Locus(NamedTuple):
    """A line of the force polygon on which a pole must lie, and the `guide` that it is parallel to."""

    start: Array
    direction: Array
    guide: Lines | None


class Board:
    """A ring under its weights, and under a sideways pull of `tilt` times those of ring and fill."""

    def __init__(self, panel: Panel, forces: Panel, loaded: LoadedRing, *, pole: str, tilt: float) -> None:
        """The line's `pole` has this name."""
        self.pole = pole
        self.panel, self.forces, self.loaded, self.tilt = panel, forces, loaded, tilt
        self.arch, self.ring, weights = loaded.arch, loaded.ring, loaded.weights
        self.corners = np.vstack([self.ring.inner, self.ring.outer, self.ring.form.edges(xy(0.0, 2.0))[0]])
        self._box = self.corners.min(axis=0), self.corners.max(axis=0)
        self.size, self.piers = extent(self.corners), piers_in(self.arch, self.ring)
        self.through = xy(weights.verticals, weights.mass_levels if tilt else weights.centres[:, 1])
        self.loads = xy(tilt * weights.masses, -weights.sizes)
        self.points = np.vstack([(0.0, 0.0), np.cumsum(self.loads, axis=0)])
        self.shown = sample(len(self.points), self.arch.divisions or _MOST_SIDES)
        self.trial = self._string_trial()
        self._named: dict[tuple[Panel, str], Array] = {}

    def _string_trial(self) -> EquilibriumPolygon | None:
        """A polygon that hangs clear of the ring. Oblique forces may have none that keeps near it."""
        down = unit(self.points[-1])
        across = square_to(down)
        distance, level = choose_pole(self.through @ across, self.loads @ down, _DEPTH * self.size)
        pole, start = distance * across - level * down, self.through[0]
        try:
            gap = (self.corners @ down).max() - (
                string(self.through, self.loads, pole, start).arrives @ down
            ).min()
            trial = string(self.through, self.loads, pole, start + (gap + _CLEAR * self.size) * down)
        except GeometryError:
            return None
        return trial if not self.tilt or self.is_near(trial.arrives, _FAR).all() else None

    def is_near(self, points: Array, reach: float = _NEAR) -> NDArray[np.bool_]:
        low, high = self._box[0] - reach * self.size, self._box[1] + reach * self.size
        return np.asarray(((points >= low) & (points <= high)).all(axis=-1))

    def name(self, letter: str, joint: int) -> str:
        """A letter with the number of a joint. The bases of piers have none; the right one has a prime."""
        number = joint - self.piers
        return numbered(letter, number) if 0 <= number <= self.arch.voussoirs else letter + "'" * (number > 0)

    def mark(self, panel: Panel, at: Array, name: str, toward: Array | tuple[float, float]) -> None:
        """Make a point, unless it is there already. If another has its name, it takes a prime."""
        while (known := self._named.get((panel, name))) is not None:
            if norm(known - at) <= TIE * (self.size if panel is self.panel else self.loaded.weight):
                return
            name += "'"
        self._named[panel, name] = at
        panel.point(at, name, toward=toward)

    def mark_hinges(self, hinges: Sequence[Hinge], names: Sequence[str]) -> None:
        """Letter each beside the face that it is nearer."""
        for (joint, at), name in zip(hinges, names, strict=True):
            inner, outer = self.ring.inner[joint], self.ring.outer[joint]
            self.mark(
                self.panel, at, name, (outer - inner) * (1 if norm(at - outer) < norm(at - inner) else -1)
            )

    def hinges_of(self, line: Line) -> list[Hinge]:
        """The few that are drawn."""
        near = [hinge for hinge in line.hinges if self.is_near(hinge.at)]
        return [near[index] for index in sample(len(near), MOST_HINGES - 1)]

    def lay_off(self, *, values: bool = False) -> None:
        """The load line, and the lines of action of its forces."""
        is_whole = len(self.shown) == len(self.points)
        pole = self.trial.pencil.pole if self.trial and is_whole and values else None
        points = self.points[self.shown]
        if self.tilt:
            self.forces.curve(points, "force")
            self.forces.dots(points)
        else:
            draw_load_line(self.forces, points, pole)
        for joint, toward in ((self.piers, UP), (self.piers + self.arch.voussoirs, DOWN)):
            self.mark(
                self.forces, self.points[joint], self.name("w", joint), (1, 0) if self.piers else toward
            )
        if self.trial:
            some = self.shown[:-1]
            self.panel.lines(self.through[some], self.trial.arrives[some], "guide")

    def draw_trial(self) -> None:
        if self.trial:
            self.mark(self.forces, np.array(self.trial.pencil.pole), "p", RIGHT)
            draw_polygon(self.panel, self.forces, self.trial, self.shown)

    def _resultant(self, first: Hinge, last: Hinge) -> Array:
        """The direction of the loads between two hinges."""
        return unit(self.points[last.joint] - self.points[first.joint]) if self.tilt else np.array(DOWN)

    def can_close(self, first: Hinge, last: Hinge) -> bool:
        """Whether two hinges are far enough apart, across their loads, to give a closing line."""
        if self.trial is None:
            return False
        along, rays = self._resultant(first, last), unit(self.trial.pencil.rays[[first.joint, last.joint]])
        return bool(
            abs(cross(last.at - first.at, along)) > 0.005 * self.size
            and np.abs(cross(rays, along)).min() > 0.01
        )

    def carry_down(self, hinge: Hinge, along: Array | tuple[float, float] = DOWN, name: str = "") -> Array:
        """Carry a hinge to the side of the trial polygon that belongs to its joint."""
        assert self.trial
        corner = self.trial.arrives[max(hinge.joint - 1, 0)]
        found = meet(corner, self.trial.pencil.rays[hinge.joint], hinge.at, along)
        self.panel.lines([hinge.at, corner], found, "thin")
        self.mark(self.panel, found, name or self.name("c", hinge.joint), along)
        return found

    def close(self, first: Hinge, last: Hinge, names: Sequence[str] = ("", "")) -> Locus:
        """The poles of all polygons through two hinges: from the cut q, parallel to their chord."""
        assert self.trial
        along, pole = self._resultant(first, last), self.trial.pencil.pole
        start, end = (self.carry_down(it, along, name) for it, name in zip((first, last), names, strict=True))
        cut = meet(pole, end - start, self.points[first.joint], along)
        self.forces.lines(pole, cut, "closing", parallel_to=self.panel.lines(start, end, "closing"))
        if self.tilt:
            self.forces.lines(self.points[[first.joint, last.joint]], cut, "thin")
        self.mark(self.forces, cut, "q", (1, 0.3))
        return Locus(cut, last.at - first.at, self.panel.lines(first.at, last.at, "closing"))

    def lean(self, joint: int, direction: Array) -> Locus:
        """The poles whose ray for a joint has a direction, which is drawn through that joint's middle."""
        inner, outer = self.ring.inner[joint], self.ring.outer[joint]
        middle, reach = (inner + outer) / 2, 0.1 * self.size
        self.panel.lines(middle, middle - reach * square_to(unit(outer - inner)), "guide")
        self.mark_hinges([Hinge(joint, middle)], [self.name("f", joint)])
        self.mark(self.forces, self.points[joint], self.name("w", joint), RIGHT)
        guide = self.panel.lines(middle - reach * direction, middle + reach * direction, "closing")
        return Locus(self.points[joint], direction, guide)

    def fix_pole(self, loci: Sequence[Locus], name: str = "") -> Array:
        """Draw two loci as far as the pole in which they meet."""
        first, last = loci
        pole = meet(first.start, first.direction, last.start, last.direction)
        for locus in loci:
            self.forces.lines(locus.start, pole, "closing", parallel_to=locus.guide)
        self.mark(self.forces, pole, name or self.pole, (-1, 0))
        return pole

    def can_string(self, pole: Array) -> bool:
        """Whether every ray crosses the lines of action at its two ends."""
        rays, loads = self.points - pole, unit(self.loads)
        least = 1e-5 * norm(rays).max()
        return all(np.abs(cross(some, loads)).min() > least for some in (rays[:-1], rays[1:]))

    def string(self, pole: Array, start: Hinge, side: int) -> Array:
        """The corners of the polygon from a pole, in order from a hinge to a side on its left or right."""
        is_back = side < start.joint
        loads = np.arange(start.joint - 1, side - 1, -1) if is_back else np.arange(start.joint, side)
        return trace(
            start.at, self.points[loads + is_back] - pole, self.through[loads], self.loads[loads]
        ).arrives

    def draw_sides(self, pole: Array, hinges: Sequence[Hinge], centres: Array, sides: range) -> None:
        """String some `sides` both ways from the first hinge, and assert that they pass through the others.

        Each side runs between its lines of action, and on to the centre of pressure of its joint.
        """
        rays, start, first, last = self.points - pole, hinges[0].at, sides[0], sides[-1]
        before, after = (self.string(pole, hinges[0], end) for end in (first, last))
        corners = np.vstack([start, before[::-1], after, start])
        corners[[0, -1]] = corners[[1, -2]] if len(sides) > 1 else start

        targets = centres.copy()
        targets[[hinge.joint for hinge in hinges]] = [hinge.at for hinge in hinges]
        near = np.intersect1d(self.shown, np.flatnonzero(self.is_near(centres)))
        numbers = np.union1d(near[(first <= near) & (near <= last)], [hinge.joint for hinge in hinges])
        begins, ends, runs = corners[numbers - first], corners[numbers - first + 1], unit(rays[numbers])
        stops = ((np.stack([begins, ends, targets[numbers]]) - begins) * runs).sum(axis=-1)
        stones = np.pad(norm(np.diff(self.ring.outer, axis=0)), 1)
        reach = 1.5 * np.maximum(stones[:-1], stones[1:])[numbers]
        stops = np.clip(stops, stops[2] - reach, stops[2] + reach)
        low, high = stops.min(axis=0), np.maximum(stops.max(axis=0), stops.min(axis=0) + 1e-3 * self.size)
        self.panel.lines(
            begins + low[:, None] * runs,
            begins + high[:, None] * runs,
            "thin",
            parallel_to=self.forces.lines(pole, self.points[numbers], "ray"),
            through=np.vstack([targets[numbers], *(hinge.at for hinge in hinges)]),
        )

    def draw_line(self, line: Line) -> None:
        """Join the centres of pressure, so far as they keep near the ring."""
        kept = np.flatnonzero(self.is_near(line.centres))
        for run in np.split(kept, np.flatnonzero(np.diff(kept) > 1) + 1):
            self.panel.curve(line.centres[run], "thrust")

    def draw_pole_distance(self, pole: Array) -> Array:
        """Draw level from the pole to the load line at v, which is returned."""
        foot = xy(0.0, pole[1])
        if (self.forces, "v") not in self._named:
            self.forces.lines([pole, xy(0.0, np.clip(pole[1], self.points[-1, 1], 0))], foot, "thin")
            self.mark(self.forces, foot, "v", (1, -0.3))
            self.forces.words(pole, f"$H$ = {figures(-pole[0], 3)}", toward=(-0.3, -1))
        return foot


def draw_polygon(space: View, forces: View, polygon: EquilibriumPolygon, shown: Indices) -> None:
    """A trial polygon, with those of its rays that are `shown`."""
    rays = forces.lines(polygon.pencil.pole, polygon.pencil.points[shown], "ray")
    inner, corners = shown[1:-1], polygon.arrives
    if len(shown) <= len(corners):
        space.curve(corners, "trial")
    space.lines(
        corners[inner - 1], corners[inner], "trial", parallel_to=rays, partners=np.arange(len(inner)) + 1
    )
