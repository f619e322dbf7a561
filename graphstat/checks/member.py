"""A straight or curved elastic member on any supports, by the flexibility method.

The unknowns are the reactions, and the movement of the member at its first support. The equations are the
three of equilibrium, and one for each movement that a support forbids. Movements are integrals of
curvature and strain, taken by Gauss's rule on pieces of the member.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.checks.expected import Expected, alike
from graphstat.problems.loads import At, Load, downward, rightward
from graphstat.problems.span import Places

Array = NDArray[np.float64]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(7)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
_FREEDOMS = ("right", "up", "moment")


class Axis(NamedTuple):
    """Points of a member's axis, and the rates at which x and y grow with its parameter."""

    x: Array
    y: Array
    dx: Array
    dy: Array


class Hold(NamedTuple):
    """A support's place, and which of right, up and moment it supplies."""

    x: float
    freedoms: tuple[str, ...]


@dataclass(frozen=True)
class Member:
    """A member whose axis is a smooth function of a parameter that grows with x."""

    axis: Callable[[Array], Axis]
    parameter: Callable[[Array], Array]
    pieces: int
    places: Places
    loads: Sequence[Load]
    holds: Sequence[Hold]
    stations: Sequence[float]
    EI: float | None
    secant: bool = False
    stretches: bool = False
    """Whether the axis has a uniform EA. Only a straight member may: then its size has no effect."""


class _Mesh:
    """The member cut at its named places and between them, with the loads summed from its left end.

    Sums are (right, up, moment about the first support): `before` and `after` each cut, and `inside`
    each piece at its Gauss points. Coordinates too are taken from the first support.
    """

    def __init__(self, member: Member) -> None:
        self.member = member
        self._named = member.parameter(np.array(member.places.x))
        self.cuts = np.union1d(self._named, np.linspace(self._named[0], self._named[-1], member.pieces + 1))
        self._cut_of = dict(
            zip(member.places.x, np.searchsorted(self.cuts, self._named).tolist(), strict=True)
        )
        self.first = min(self.cut(hold.x) for hold in member.holds)
        self._origin = member.axis(self.cuts[self.first])
        self.ends = self._axis(self.cuts)
        self.widths = np.diff(self.cuts)[:, None]
        self.nodes = self._axis(self.cuts[:-1, None] + self.widths * _NODES)
        self._sum_loads()

    def cut(self, at: At) -> int:
        return int(self._cut_of[self.member.places.snap(at)])

    def _axis(self, parameter: Array) -> Axis:
        x, y, dx, dy = self.member.axis(parameter)
        return Axis(x - self._origin.x, y - self._origin.y, dx, dy)

    def _sum_loads(self) -> None:
        points = np.zeros((3, len(self.cuts)))
        # The spread load on each piece: for each basis and direction, its size at the piece's two ends.
        sizes = {per: np.zeros((2, 2, len(self.widths))) for per in {load.per for load in self.member.loads}}
        for load in self.member.loads:
            (right, right_end), (down, down_end) = rightward(load), downward(load)
            if load.over is None:
                k = self.cut(load.at)
                turning = (load.moment or 0.0) - down * self.ends.x[k] - right * self.ends.y[k]
                points[:, k] += right, -down, turning
                continue
            start, end = map(self.cut, load.over)
            x = self.ends.x[start : end + 1]
            size = np.array([[right], [-down]]) + np.outer(
                [right_end - right, down - down_end], (x - x[0]) / (x[-1] - x[0])
            )
            sizes[load.per][:, 0, start:end] += size[:, :-1]
            sizes[load.per][:, 1, start:end] += size[:, 1:]

        # Integrate from the start of each piece to each of its Gauss points, and to its end.
        reach = self.widths * np.append(_NODES, 1.0)
        x, y, dx, dy = self._axis(self.cuts[:-1, None, None] + reach[..., None] * _NODES)
        run = np.diff(self.ends.x)[:, None, None]
        part = (x - self.ends.x[:-1, None, None]) / np.where(run > 0, run, 1.0)
        bases = {"span": dx, "length": np.hypot(dx, dy), "height": np.abs(dy)}
        density = np.zeros((2, *x.shape))
        for per in sorted(sizes):
            near, far = sizes[per][:, 0, :, None, None], sizes[per][:, 1, :, None, None]
            density += (near + (far - near) * part) * bases[per]
        spread = np.stack([*density, density[1] * x - density[0] * y]) @ _WEIGHTS * reach

        self.after = np.cumsum(points + np.pad(spread[..., -1], ((0, 0), (1, 0))), axis=1)
        self.before = self.after - points
        self.inside = self.after[:, :-1, None] + spread[..., :-1]
        couples = sum(abs(load.moment or 0.0) for load in self.member.loads)
        self.natural_force = float(
            sum(
                abs(downward(load)[0]) + abs(rightward(load)[0])
                for load in self.member.loads
                if not load.over
            )
            + (np.abs(density[:, :, -1]) @ _WEIGHTS * self.widths[:, 0]).sum()
            + couples / self.member.places.x[-1]
        )

    def unit_sums(self, cut: int, freedom: str) -> Array:
        """What a reaction of size 1 adds to the sums beyond it."""
        x, y = self.ends.x[cut], self.ends.y[cut]
        return np.array({"right": (1.0, 0.0, -y), "up": (0.0, 1.0, x), "moment": (0.0, 0.0, 1.0)}[freedom])

    def movements(self, sums: Array) -> Array:
        """EI times (right, up, turn) at each cut, under given sums, with the first support held still."""
        x, y, dx, dy = self.nodes
        ds = np.hypot(dx, dy)
        bending = (sums[1] * x - sums[0] * y - sums[2]) * (dx if self.member.secant else ds)
        stretch = -sums[0] * dx * self.member.places.x[-1] ** 2 * self.member.stretches
        pieces = np.stack([bending, bending * x, bending * y, stretch]) @ _WEIGHTS * self.widths[:, 0]
        leftward = -np.cumsum(pieces[:, : self.first][:, ::-1], axis=1)[:, ::-1]
        turn, about_y, about_x, longer = np.hstack(
            [leftward, np.zeros((4, 1)), np.cumsum(pieces[:, self.first :], axis=1)]
        )
        return np.stack([about_x - turn * self.ends.y + longer, turn * self.ends.x - about_y, turn])

    def rigid_movements(self) -> Array:
        """The same for a shift to the right, a shift up, and a turn about the first support."""
        one, none = np.ones_like(self.cuts), np.zeros_like(self.cuts)
        return np.array([[one, none, none], [none, one, none], [-self.ends.y, self.ends.x, one]])


def _solve_balanced(matrix: Array, known: Array) -> Array:
    """Solve equations whose rows and columns differ in size by many powers of ten."""
    rows, columns = np.ones(len(matrix)), np.ones(len(matrix))
    for _ in range(12):
        sizes = np.abs(matrix) * rows[:, None] * columns
        rows, columns = rows / np.sqrt(sizes.max(axis=1)), columns / np.sqrt(sizes.max(axis=0))
    balanced = matrix * rows[:, None] * columns
    answer = np.zeros_like(known)
    for _ in range(3):
        answer += np.linalg.solve(balanced, (known - matrix @ answer) * rows) * columns
    return answer


def compute_member(member: Member) -> dict[str, Expected]:
    """The reactions, and the shear, axial force, moment and deflection at each station."""
    mesh = _Mesh(member)
    unknowns = [
        (n, mesh.cut(hold.x), freedom) for n, hold in enumerate(member.holds) for freedom in hold.freedoms
    ]
    units = np.array([mesh.unit_sums(cut, freedom) for _, cut, freedom in unknowns])
    beyond = np.arange(len(mesh.cuts)) >= np.array([[cut] for _, cut, _ in unknowns])
    by_unknown = [
        mesh.movements(unit[:, None, None] * on[:-1, None]) for unit, on in zip(units, beyond, strict=True)
    ]
    modes = np.concatenate([by_unknown, mesh.rigid_movements()])
    by_loads = mesh.movements(mesh.inside)

    held = [_FREEDOMS.index(freedom) for *_, freedom in unknowns], [cut for _, cut, _ in unknowns]
    matrix = np.vstack([np.pad(units.T, ((0, 0), (0, 3))), modes[:, held[0], held[1]].T])
    answer = _solve_balanced(matrix, -np.concatenate([mesh.after[:, -1], by_loads[held[0], held[1]]]))
    sizes = answer[: len(unknowns)]

    # A station gives the value just to its right; the right end, just to its left.
    sums = mesh.after + (units.T * sizes) @ beyond
    sums[:, -1] = mesh.before[:, -1] + (units.T * sizes) @ beyond[:, -2]
    x, y, dx, dy = mesh.ends
    ds = np.hypot(dx, dy)
    along, across = -(sums[0] * dx + sums[1] * dy) / ds, (sums[1] * dx - sums[0] * dy) / ds
    bending = sums[1] * x - sums[0] * y - sums[2]
    sinking = -(by_loads[1] + answer @ modes[:, 1])

    found = {(n, freedom): size for (n, _, freedom), size in zip(unknowns, sizes, strict=True)}
    forces, moments, deflections = {}, {}, {}
    for n in range(len(member.holds)):
        forces[f"reactions.{n}.right"] = found.get((n, "right"), 0.0)
        forces[f"reactions.{n}.up"] = found.get((n, "up"), 0.0)
        moments[f"reactions.{n}.moment"] = found.get((n, "moment"), 0.0)
    for n, cut in enumerate(map(mesh.cut, member.stations)):
        forces[f"stations.{n}.shear"], forces[f"stations.{n}.axial"] = across[cut], along[cut]
        moments[f"stations.{n}.moment"] = bending[cut]
        if member.EI:
            deflections[f"stations.{n}.deflection"] = sinking[cut] / member.EI
    force, size = mesh.natural_force, float(np.ptp(x) + np.ptp(y))
    # A member held at both ends deflects by some thousandths of force × size³ / EI.
    natural_deflection = force * size**3 / (member.EI or 1.0) / 100
    return alike(forces, force) | alike(moments, force * size) | alike(deflections, natural_deflection)
