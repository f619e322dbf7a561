"""The section of a wall, and the surfaces of what lies against it."""

import numpy as np

from graphstat.figure import Scale, View
from graphstat.figure.marks import Lines
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, extent, xy
from graphstat.methods.construction import begin, length_scale
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.methods.wall.results import QUANTITIES
from graphstat.problems.wall import Wall, bank_on_face
from graphstat.shapes.wall_profile import Bank, Profile

_MOST_HANDLES = 24


class Elevation:
    """The plate of a wall. `space` is measured from the heel; `front` from the toe, as in a mirror."""

    base: Lines

    def __init__(self, problem: Wall, profile: Profile, bank: Bank, ahead: Bank | None) -> None:
        self.problem, self.profile, self.bank, self.ahead = problem, profile, bank, ahead
        self.size, self.held = extent(profile.corners), "earth" if problem.earth else "water"
        self.figure = begin(problem, "A retaining wall" if problem.earth else "A dam", QUANTITIES)
        self.panel = self.figure.panel(length_scale(problem))
        self.space = self.panel.view(profile.origin)
        self.front = self.space.view(profile.toe, stretch=(-1, 1), primes=1)
        self.scale = Scale("forces", unit_of(problem.units, force=1, length=-1), per_mm=problem.scales.force)
        self._in_view = [np.array(problem.outline)]

    def crop(self) -> None:
        """Keep the wall and its ground in view, however far off a resultant runs."""
        points = np.vstack(self._in_view)
        margin = np.array([(0.03, 0.4), (0.6, 0.08)]) * self.size
        self.panel.crop(points.min(axis=0) - margin[0], points.max(axis=0) + margin[1])

    def set_out(self, run: float) -> Lines:
        """Draw the wall, and the surface behind it to so far from the heel. Returns that surface."""
        problem, panel, space, corners = self.problem, self.panel, self.space, np.array(self.profile.corners)
        self.figure.step(
            f"Draw the wall on its base $bb'$, and the surface of the {self.held} from $a$. The thrust will "
            "be found on the vertical $ba_0$ through the heel."
        )
        panel.fill(problem.outline, "masonry")
        panel.curve([*problem.outline, problem.outline[0]], "structure")
        self.base = space.lines(corners[0], corners[-1], "thin")
        space.point(corners[0], "b", toward=(-1, -1))
        self.front.point((0, 0), "b", toward=(-1, -1))
        for index, corner in enumerate(problem.outline if len(problem.outline) <= _MOST_HANDLES else ()):
            panel.handle(f"outline.{index}", corner)
        for index, corner in enumerate(problem.earth.ground[:_MOST_HANDLES] if problem.earth else ()):
            panel.handle(f"earth.ground.{index}", corner)

        lines = self._draw_bank(
            space, self.profile, self.bank, max(run, 0.25 * self.size - corners[:, 0].min())
        )
        space.point(self.bank.points[0], "a", toward=(0.5, 1))
        self._draw_vertical(space, self.bank)
        if face := bank_on_face(problem, self.profile):
            self._draw_bank(self.front, self.profile.mirrored(self.profile.toe), face, 0.3 * self.size)
        summit = corners[corners[:, 1] >= self.profile.top * (1 - 1e-9)]
        space.dimension(corners[[0, -1]], DOWN, clear_of=np.subtract(problem.outline, self.profile.origin))
        space.dimension([corners[-1] * (1, 0), summit[-1]], RIGHT, clear_of=corners)
        back = [corners[0]] * bool(summit[0, 0] > 0.02 * self.size)
        if len(marked := [*back, *summit[:1], *summit[1:][-1:]]) > 1:
            space.dimension(marked, UP)
        return lines

    def set_out_front(self, front: Bank, run: float) -> Lines:
        """Prolong the ground in front to so far from the toe. Returns its surface."""
        self.figure.step(
            "The earth in front resists sliding. It will be pushed on the vertical $b'a_0'$ through the toe."
        )
        self._draw_vertical(self.front, front)
        surface = np.array([(x, front.height_at(x)) for x in (0.0, -run)])
        self.front.ground(surface)
        self._in_view.append(self.front.placed(surface))
        return self.front.lines(surface[0], surface[1], "polygon")

    def _draw_vertical(self, view: View, bank: Bank) -> None:
        top = (0.0, bank.height_at(0.0))
        if bank.points[0][0] < 0:
            view.lines(bank.points[0], top, "guide")
        view.point(top, "a_0", on=[view.lines((0, 0), top, "trial")], toward=UP)

    def _draw_bank(self, view: View, profile: Profile, bank: Bank, run: float) -> Lines:
        surface = np.array(
            [*(point for point in bank.points if point[0] > -run), (-run, bank.height_at(-run))]
        )
        if bank.friction_angle:
            view.ground(surface)
        else:
            view.fill([*profile.back_up_to(surface[0, 1]), surface[-1], (-run, 0.0)], "water")
        if bank.surcharge:
            self._draw_surcharge(surface)
        self._in_view.append(view.placed(surface))
        return view.lines(surface[:-1], surface[1:], "polygon")

    def _draw_surcharge(self, surface: Array) -> None:
        """A band, held clear of the ground's letters."""
        size = max(self.size, extent(surface) / 1.5)
        under, over = (surface + xy(0.0, lift * size) for lift in (0.08, 0.13))
        band = np.vstack([under, over[::-1], under[:1]])
        self.space.curve(band, "thin")
        self.space.hatch(band, angle=90)
        middle = (over[0, 0] + over[-1, 0]) / 2
        text = amount(self.bank.surcharge, self.problem.units, force=1, length=-2)
        self.space.words((middle, np.interp(middle, *over[::-1].T)), f"surcharge {text}", toward=(0.3, 1))
        self._in_view.append(self.space.placed(band))
