"""A rectangular pier under the push of an arch: its line of resistance, and its least thickness."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Quantity, Scale, View
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, xy
from graphstat.methods.parts.joints import Bed
from graphstat.problems.piers import Piers

_MOST_TRIALS = 200


@dataclass(frozen=True, eq=False)
class Pier:
    """A pier whose inner face rises `height` from `heel`, and whose toe lies `outward` (±1) of that.

    The arch pushes it with the force `push`, on a line `through` a point. A unit of its area has `weight`.
    The thrust acts at the level of the `crown`, if there is a thrust.
    """

    heel: Array
    outward: float
    height: float
    weight: float
    push: Array
    through: Array
    crown: Array | None

    def with_margin(self, margin: float) -> Self:
        """Audoy's precaution: enlarge the thrust where it acts, at the level of the crown."""
        if margin == 1 or not self.push[0] or self.crown is None:
            return self
        level = float(self.crown[1])
        if abs(self.push[1]) <= 1e-9 * abs(self.push[0]):
            raised = (self.through[1] + (margin - 1) * level) / margin
            return replace(self, push=self.push * (margin, 1), through=xy(self.through[0], raised))
        return replace(
            self, push=self.push * (margin, 1), through=meet(self.through, self.push, (0, level), RIGHT)
        )

    def resultant(self, thickness: float, depth: ArrayLike) -> Array:
        """The push, compounded with the weight of the pier down to a depth."""
        return np.asarray(self.push + xy(0.0, -self.weight * thickness * np.asarray(depth)))

    def crossing(self, thickness: float, depth: ArrayLike) -> Array:
        """Where that resultant cuts the course at that depth. It must bear downward."""
        level = self.heel[1] + self.height - np.asarray(depth, dtype=float)
        middle, forces = self.heel[0] + self.outward * thickness / 2, self.resultant(thickness, depth)
        if abs(self.push[0]) <= 1e-6 * abs(self.push[1]):
            # The push and the weight are all but parallel, and meet off the board: the lever rule serves.
            cut = meet(self.through, self.push, xy(0.0, level), RIGHT)[..., 0]
            return xy(middle + (cut - middle) * self.push[1] / forces[..., 1], level)
        return meet(meet(self.through, self.push, (middle, 0.0), UP), forces, xy(0.0, level), RIGHT)

    def bears(self, thickness: float, depth: ArrayLike) -> np.typing.NDArray[np.bool_]:
        """Whether the resultant presses on the course at a depth."""
        forces = self.resultant(thickness, depth)
        return np.asarray(-forces[..., 1] > 1e-9 * np.abs(forces[..., 0]))

    def toe(self, thickness: float) -> Array:
        return xy(self.heel[0] + self.outward * thickness, self.heel[1])

    def least_thickness(self, first: float) -> float:
        """By trial from the `first`: where each resultant cuts the base is the toe of the next."""
        while not self.bears(first, self.height) or self._reach(first) > first:
            first *= 2
        thickness = first
        for _ in range(_MOST_TRIALS):
            reach = self._reach(thickness) if self.bears(thickness, self.height) else 0.0
            if reach <= 1e-12 * first:
                return 0.0
            if reach >= thickness * (1 - 1e-14):
                break
            thickness = reach
        return thickness

    def _reach(self, thickness: float) -> float:
        return float(self.crossing(thickness, self.height)[0] - self.heel[0]) * self.outward

    def base(self, thickness: float) -> Bed:
        right, up = self.resultant(thickness, self.height).tolist()
        at = float(self.crossing(thickness, self.height)[0]) if self.bears(thickness, self.height) else None
        return Bed(at=at, right=right, down=-up)

    def slides(self, thickness: float, friction: float | None) -> bool:
        """Whether the resultant on the base leans beyond an angle of friction."""
        right, up = self.resultant(thickness, self.height).tolist()
        return friction is not None and math.degrees(math.atan2(abs(right), -up)) > friction

    def stands(self, thickness: float, friction: float | None) -> bool:
        """Whether the resultant falls within the base, and does not slide on it."""
        is_within = bool(self.bears(thickness, self.height)) and 0 <= self._reach(thickness) <= thickness
        return is_within and not self.slides(thickness, friction)


class Footing(NamedTuple):
    """What is read off a pair of piers. The last two are for piers whose thickness is given."""

    pier_thickness: float | None
    piers_stand: bool | None = None
    bases: tuple[Bed, ...] = ()


PIERS = {
    "pier_thickness": Quantity("Least pier", length=1),
    "piers_stand": Quantity("The piers stand"),
    "bases.*.at": Quantity("Resultant at $x$", length=1, derived="the abscissa of $r$"),
    "bases.*.right": Quantity("Horizontal load on a base", force=1),
    "bases.*.down": Quantity("Vertical load on a base", force=1),
}


def draw_pier(
    panel: Panel,
    top: Array,
    height: float,
    thickness: float,
    *,
    within: float = 0.0,
    lean: float = 0.0,
    sized: bool = False,
) -> None:
    """A pier on its ground, from the `top` of its inner face, of which so much is `within` the arch.

    The arch's end joint cuts `lean` off its top. A negative `thickness` or `lean` runs to the left.
    """
    (x, y), toe, base = top, top[0] + thickness, top[1] - height
    outline = [(x, y - within), (x, base), (toe, base), (toe, y), (x + min(lean, thickness, key=abs), y)]
    panel.curve(outline, "polygon")
    panel.fill(outline, "masonry")
    panel.ground(xy([x - 0.2 * thickness, toe + 0.2 * thickness], base))
    if sized:
        panel.dimension([(toe, base), (toe, y - within), (toe, y)][: 3 if within else 2], (thickness, 0))
        panel.dimension([(x, base), (toe, base)], DOWN)


def raise_piers(
    figure: Figure,
    panel: Panel,
    pair: Sequence[Pier],
    piers: Piers,
    *,
    size: float,
    scale: Scale,
    friction: float | None,
    push: str,
    start: float = 0.0,
    lean: float = 0.0,
) -> Footing:
    """Find the least pier, and carry the line down both from the depth `start`. `size` is the arch's.

    Piers of a given thickness are on the `panel` already. `push` says how the point k is found.
    """
    pushed = [pier.with_margin(piers.margin) for pier in pair]
    given, tried = piers.thickness, [pier.least_thickness(0.2 * size) for pier in pushed]
    worse = int(tried[1] > tried[0] * (1 + 1e-9))
    thickness = given or tried[worse]
    forces = figure.panel(scale, "Forces on a pier", beside=panel)
    margin = f"{figures(piers.margin)} times " * (piers.margin > 1)
    figure.step(
        f"For a pier, lay off $su$, {margin}the least thrust, and $uw$, the weight that the arch puts on it: "
        f"$sw$ is the push of the arch. {push}"
    )
    if piers.margin > 1 and (crown := pair[worse].crown) is not None:
        panel.lines([pair[worse].through, crown], pushed[worse].through, "guide")
    toe = _find_toe(figure, panel, forces, pushed[worse], tried[worse], size, is_given=bool(given))
    if not given and thickness:
        for pier in pair:
            top = pier.heel + xy(0.0, pier.height)
            draw_pier(
                panel,
                top,
                pier.height,
                pier.outward * thickness,
                within=start,
                lean=pier.outward * lean,
                sized=pier is pair[1],
            )
    least = panel.measure("pier_thickness", pair[worse].heel, toe, along=(pair[worse].outward, 0))
    bases = _bear(figure, panel, forces, pushed, given, size) if given else ()
    if thickness:
        figure.step(
            "Do the same for the part of each pier above any course; that working is not drawn. The points "
            "so found carry the line of resistance to the ground."
        )
        for pier in pushed:
            depths = np.linspace(start, pier.height, 61)
            points = pier.crossing(thickness, depths[pier.bears(thickness, depths)])
            near = np.abs(points[:, 0] - pier.heel[0]) <= max(thickness, least) + 0.1 * size
            panel.curve(points[near], "thrust")
    if piers.margin > 1:
        figure.note(f"The piers bear {margin}the least thrust, which moves their line out.")
    _warn(figure, pair, piers, thickness, friction)
    return Footing(least, all(pier.stands(given, friction) for pier in pushed) if given else None, bases)


def _lay_off_push(view: View, pier: Pier) -> Lines:
    """The thrust su and the weight uw, with u at the origin. Returns the push sw."""
    s = view.point((-pier.push[0], 0), "s", toward=UP)
    u = view.point((0, 0), "u", toward=UP)
    w = view.point((0, pier.push[1]), "w", toward=(pier.outward, 0))
    view.lines([s, u], [u, w], "force")
    view.words(np.divide(s, 2), figures(abs(s.x), 3), toward=UP, optional=True)
    view.words(np.divide(w, 2), figures(abs(w.y), 3), toward=(pier.outward, 0), optional=True)
    return view.lines(s, w, "ray")


def _add_weight(view: View, pier: Pier, thickness: float) -> Lines:
    """The pier's weight wz. Returns the resultant sz."""
    w, z = xy(0.0, pier.push[1]), xy(0.0, pier.resultant(thickness, pier.height)[1])
    view.lines(w, z, "force")
    view.point(z, "z", toward=DOWN)
    view.words((w + z) / 2, figures(w[1] - z[1], 3), toward=(pier.outward, 0), optional=True)
    return view.lines((-pier.push[0], 0), z, "ray")


def _turning_point(pier: Pier, thickness: float, size: float) -> Array | None:
    """Where the push meets the weight; None if that, or the resultant's foot, is far from the pier."""
    if abs(pier.push[0]) <= 1e-6 * abs(pier.push[1]) or not pier.bears(thickness, pier.height):
        return None
    turn = meet(pier.through, pier.push, (pier.heel + pier.toe(thickness)) / 2, UP)
    points = np.array([turn, pier.through, pier.crossing(thickness, pier.height)])
    return turn if np.abs(points - pier.heel).max() <= 1.5 * (size + pier.height) else None


def _compound(view: View, pier: Pier, turn: Array, resultant: Lines, push: Lines, name: str) -> Array:
    """Draw the push to the vertical of the weight at j, and the resultant from there to the base."""
    foot = meet(turn, resultant.ends[0] - resultant.starts[0], pier.heel, RIGHT)
    levels = pier.heel[1], pier.heel[1] + pier.height, turn[1]
    vertical = view.lines((turn[0], min(levels)), (turn[0], max(levels)), "guide")
    action = view.lines(pier.through, turn, "thin", parallel_to=push)
    line = view.lines(turn, foot, "thin", parallel_to=resultant)
    view.point(turn, "j", on=[vertical, action, line], toward=(pier.outward, 1))
    view.point(foot, name, on=[view.lines(pier.heel, foot, "thin")], toward=(pier.outward, 1))
    return foot


def _find_toe(
    figure: Figure, panel: Panel, forces: Panel, pier: Pier, thickness: float, size: float, *, is_given: bool
) -> Array:
    """Prove the least pier by its resultant, which passes through its toe."""
    push, toe, rise = _lay_off_push(forces, pier), pier.toe(thickness), xy(0.0, pier.height)
    turn = _turning_point(pier, thickness, size) if thickness else None
    panel.point(pier.through, "k", toward=(-pier.outward, -1))
    if not thickness:
        figure.step(
            "The push itself passes within the heel $b$, so the toe $t$ may be there too: any pier will do."
        )
    elif turn is None:
        figure.step(
            "The push meets the pier’s centre line far off, so add the pier’s weight $wz$ to it by moments. "
            "The least thickness $bt$ is that at which their resultant passes through the toe."
        )
    else:
        figure.step(
            "Try a pier, and add its weight $wz$. From $k$ draw parallel to $sw$ as far as the pier’s centre "
            "line at $j$, and from there parallel to $sz$ to the base. Take that point as the toe of the "
            "next trial, until the resultant passes through the toe $t$ itself: $bt$ is the least thickness."
        )
    resultant = _add_weight(forces, pier, thickness)
    if is_given:
        panel.curve([toe, toe + rise, pier.heel + rise], "idle")
        figure.key("idle", "Least pier")
    panel.point(pier.heel, "b", toward=(-pier.outward, 1))
    if turn is None:
        panel.point(toe, "t", toward=(pier.outward, 1))
        figure.derive("pier_thickness", "by trial, with moments about the toe")
    else:
        toe = _compound(panel, pier, turn, resultant, push, "t")
    return toe


def _bear(
    figure: Figure, panel: Panel, forces: Panel, pair: Sequence[Pier], thickness: float, size: float
) -> tuple[Bed, ...]:
    """The resultant on the base of each given pier."""
    figure.step(
        "Draw the same triangle of forces for each pier as it is given, with one prime for the left and two "
        "for the right. A pier stands only if its resultant cuts the level of its base between heel and toe."
    )
    weight = max(abs(float(pier.resultant(thickness, pier.height)[1])) for pier in pair)
    thrust, beds = abs(float(pair[0].push[0])), []
    right, gap = float(forces.bounds()[1][0]), 0.25 * max(weight, thrust)
    for side, pier in enumerate(pair):
        view = forces.view((right + gap + side * (2 * thrust + gap), 0), primes=side + 1)
        push, resultant = _lay_off_push(view, pier), _add_weight(view, pier, thickness)
        if (turn := _turning_point(pier, thickness, size)) is not None:
            _compound(panel.view(primes=side + 1), pier, turn, resultant, push, "r")
        bed = pier.base(thickness)
        view.measure(f"bases.{side}.right", (-bed.right, 0), (0, 0), along=RIGHT, shown=False)
        view.measure(f"bases.{side}.down", (0, 0), (0, -bed.down), along=DOWN, shown=False)
        beds.append(bed)
    return tuple(beds)


def _warn(
    figure: Figure, pair: Sequence[Pier], piers: Piers, thickness: float, friction: float | None
) -> None:
    """Say if the piers slide or overturn, and whether it is only their margin that makes them."""
    pushed = [pier.with_margin(piers.margin) for pier in pair]
    bears_thrust = all(pier.stands(thickness, friction) for pier in pair)
    margin = f" with the margin of {figures(piers.margin)}" * (piers.margin > 1 and bears_thrust)
    if any(pier.slides(thickness, friction) for pier in pushed):
        figure.warn(
            f"The {'given' if piers.thickness else 'least'} piers slide{margin}: the resultant on a base "
            f"leans more than {figures(friction or 0)}°."
        )
    elif piers.thickness and not all(pier.stands(thickness, None) for pier in pushed):
        figure.warn(f"The given piers overturn{margin}: the resultant falls outside a base.")
