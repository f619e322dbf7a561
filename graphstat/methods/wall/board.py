"""The section of a wall, and the surfaces of what lies against it."""

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Scale
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import UP, Array, extent, heading, meet, square_to, xy
from graphstat.methods.construction import begin, length_scale
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.problems.wall import Wall
from graphstat.problems.wall_profile import Bank, Profile

_TURF = 0.022
_MOST_HANDLES = 24


class Board:
    """The plate of a wall. Points are given to it from the heel, and are drawn where the file is."""

    def __init__(self, wall: Wall, profile: Profile, bank: Bank) -> None:
        self.wall, self.profile, self.bank = wall, profile, bank
        self.size = extent(profile.corners)
        self.figure = begin(wall, "A retaining wall" if wall.earth else "A dam")
        self.space = self.figure.panel(length_scale(wall))
        self.scale = Scale("forces", unit_of(wall.units, force=1, length=-1), per_mm=wall.scales.force)
        self._in_view = [self.placed(profile.corners)]

    def placed(self, points: ArrayLike) -> Array:
        """Where points that are measured from the heel are drawn."""
        return np.asarray(np.add(points, self.profile.origin))

    @property
    def rightmost(self) -> float:
        """The greatest x of the wall and its ground."""
        return float(np.vstack(self._in_view)[:, 0].max())

    def crop(self) -> None:
        """Keep the wall and its ground in view, however far off a resultant runs."""
        points = np.vstack(self._in_view)
        margin = np.array([(0.03, 0.4), (0.6, 0.08)]) * self.size
        self.space.crop(points.min(axis=0) - margin[0], points.max(axis=0) + margin[1])

    def set_out(self, run: float) -> Lines:
        """Draw the wall, and the surface behind it to so far from the heel. Returns that surface."""
        wall, space, bank = self.wall, self.space, self.bank
        self.figure.step(
            f"Draw the wall on its base $bb'$, and the surface of the {'ground' if wall.earth else 'water'} "
            "from $a$. The thrust will be found on the vertical $ba_0$ through the heel."
        )
        corners = self.placed(self.profile.corners)
        space.curve([*wall.outline, wall.outline[0]], "structure")
        if self.profile.keyed:
            space.lines(corners[0], corners[-1], "thin")
        space.letter(corners[0], "b", toward=(-1, -1))
        space.letter(corners[-1], "b'", toward=(1, -1))
        for index, corner in enumerate(wall.outline if len(wall.outline) <= _MOST_HANDLES else ()):
            space.handle(f"outline.{index}", corner)
        for index, corner in enumerate(wall.earth.ground[:_MOST_HANDLES] if wall.earth else ()):
            space.handle(f"earth.ground.{index}", corner)

        far = min(-run, min(x for x, _ in self.profile.corners) - 0.25 * self.size)
        surface = self.placed(
            [*(point for point in bank.points if point[0] > far), (far, bank.height_at(far))]
        )
        lines = self._draw_surface(surface, earth=bool(wall.earth))
        if bank.surcharge:
            self._draw_surcharge(surface)
        top = self.placed((0.0, bank.height_at(0.0)))
        space.lines(corners[0], top, "closing")
        if bank.points[0][0] < 0:
            space.lines(surface[0], top, "guide")
        space.dots([corners[0], corners[-1], surface[0], top])
        space.letter(surface[0], "a", toward=(0.5, 1))
        space.letter(top, "a_0", toward=UP)
        return lines

    def set_out_front(self, front: Bank, run: float) -> Lines:
        """Draw the ground in front to so far from the toe. Returns its surface."""
        self.figure.step("The earth in front resists on the vertical $b'a_0'$ through the toe.")
        toe = np.array(self.profile.toe)
        top, along = toe + front.points[0], heading(front.slope)
        surface = self.placed([_on_face(self.profile, top, along), top + along * run / along[0]])
        self.space.lines(self.placed(toe), self.placed(top), "closing")
        self.space.dots(self.placed(top))
        self.space.letter(self.placed(top), "a_0'", toward=(0.5, 1))
        return self._draw_surface(surface, earth=True)

    def _draw_surface(self, surface: Array, *, earth: bool) -> Lines:
        depth = _TURF * self.size
        if earth:
            self.space.hatch(np.vstack([surface, (surface - xy(0.0, depth))[::-1]]), angle=60)
        else:
            ripples = np.arange(1, 4)
            starts = (0.7 * surface[-1] + 0.3 * surface[0]) + xy(ripples * depth, -0.6 * ripples * depth)
            self.space.lines(starts, starts + xy((8 - 2 * ripples) * depth, 0.0), "thin")
        self._in_view.append(surface)
        return self.space.lines(surface[:-1], surface[1:], "polygon")

    def _draw_surcharge(self, surface: Array) -> None:
        """A band, held clear of the ground's letters."""
        size = max(self.size, extent(surface) / 1.5)
        under, over = (surface + xy(0.0, lift * size) for lift in (0.08, 0.13))
        band = np.vstack([under, over[::-1], under[:1]])
        self.space.curve(band, "thin")
        self.space.hatch(band, angle=90)
        middle = (over[0, 0] + over[-1, 0]) / 2
        text = amount(self.bank.surcharge, self.wall.units, force=1, length=-2)
        self.space.words((middle, np.interp(middle, *over[::-1].T)), f"surcharge {text}", toward=(0.3, 1))
        self._in_view.append(band)


def _on_face(profile: Profile, start: Array, along: Array) -> Array:
    """Where the surface in front, prolonged toward the wall, meets it."""
    corners = np.array(profile.corners)[::-1]
    heights = (corners - start) @ square_to(along)
    above = np.flatnonzero(heights >= 0)
    if not len(above) or heights[above[0]] - heights[above[0] - 1] <= 1e-9 * extent(corners):
        return start
    index = above[0]
    return meet(start, along, corners[index], corners[index] - corners[index - 1])
