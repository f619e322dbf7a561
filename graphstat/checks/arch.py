"""The arch by least work.

The rib is first carried as a simple beam. The three redundants are the moments at its ends and a thrust along
its chord. They make the complementary energy stationary, subject to there being no moment at a hinge; the
Lagrange multipliers are the angles through which the hinges turn.
"""

import math

import numpy as np
from numpy.polynomial import legendre

from graphstat.checks.actions import downward, free_strain, rightward
from graphstat.checks.expected import Expected, alike
from graphstat.checks.member import TO_SERIES, Array, Mesh, Points, sum_loads, weighted
from graphstat.checks.shape import properties_of
from graphstat.problems.arch import (
    Arch,
    four_types,
    from_springing,
    hinges_of,
    influence_stations,
    load_places,
    places_of_arch,
    rib_of,
    spread_is_held,
    steps_of,
)
from graphstat.problems.span import abscissa, stations_of

_LIVE_PIECES, _SAMPLES = 100, 4000


class _Rib:
    """The equations of least work. A state is (force to the right, force upward, sagging moment)."""

    def __init__(self, arch: Arch) -> None:
        self.arch, self.profile = arch, rib_of(arch)
        self.span, self.secant = self.profile.span, math.hypot(1, self.profile.slope)
        places = places_of_arch(arch, self.profile)
        self.mesh = mesh = Mesh(self.profile, places, _LIVE_PIECES if arch.live else 12)
        rigidity = np.empty((len(mesh.dx), 1))
        for over, size in steps_of(arch, self.span):
            rigidity[mesh.pieces(over if over[0] == over[1] else (over[0], self.span))] = size
        self.bending = (mesh.dx if arch.taper == "secant" else mesh.ds) / rigidity
        self.shortening = 1 / arch.EA if arch.EA else 0.0
        self.hinges = [mesh.cut(at) for at in hinges_of(arch, self.profile)]
        self.at_cuts, self.inside = self._redundants(mesh.cuts), self._redundants(mesh.nodes)
        self.axial = self.tension(self.inside.swapaxes(0, 1))

        self.flexibility = np.array([self.work(state) for state in self.inside])
        if arch.tie and arch.tie.EA:
            self.flexibility[2, 2] += self.secant**3 * self.span / arch.tie.EA / self.profile.rise**2
        self.released = self.at_cuts[:, 2, self.hinges].T
        self.bound = (
            [int(self.released[0, :2].argmax())] if len(self.hinges) == 1 else [0, 1, 2][: len(self.hinges)]
        )
        if not spread_is_held(arch):
            self.bound.append(2)
            self.released = np.vstack([self.released, [0.0, 0.0, 1.0]])

    def _redundants(self, points: Points) -> Array:
        """The three states in equilibrium with no load, each with moments of size 1."""
        part, one, rise = points.x / self.span, np.ones_like(points.x), self.profile.rise
        return np.array(
            [
                [0 * one, -one / self.span, 1 - part],
                [0 * one, one / self.span, part],
                [one / rise, one * self.profile.slope / rise, -points.z / rise],
            ]
        )

    def tension(self, state: Array) -> Array:
        """The axial force of a state at the nodes, times the small length of rib there."""
        return np.asarray(-(state[0] * self.mesh.dx + state[1] * self.mesh.dy))

    def strain(self, state: Array) -> Array:
        """The axial strain at the nodes. A piece too short to have a length has none."""
        return np.asarray(self.shortening * self.tension(state) / np.maximum(self.mesh.ds, 1e-300))

    def work(self, state: Array) -> Array:
        """The work of each redundant on the strains of a state."""
        parts = self.inside[:, 2] * (state[2] * self.bending) + self.axial * self.strain(state)
        return np.asarray(parts.sum(axis=(1, 2)))

    def solve(self, work: Array, at_hinges: Array) -> tuple[Array, Array]:
        """The redundants and the turns of the hinges, for one case of loading or for columns of them."""
        bound, rules = self.bound, self.released
        free = [n for n in range(3) if n not in bound]
        known = np.zeros((len(rules), *work.shape[1:]))
        known[: len(at_hinges)] = -at_hinges
        # Each constraint eliminates one redundant; `modes` are the states that are then left.
        inverse = np.linalg.inv(rules[:, bound])
        sizes, modes = np.zeros_like(work), np.eye(3)[:, free]
        sizes[bound], modes[bound] = inverse @ known, -inverse @ rules[:, free]
        reduced = modes.T @ self.flexibility @ modes
        sizes -= modes @ np.linalg.solve(reduced, modes.T @ (work + self.flexibility @ sizes))
        turns = -inverse.T @ (work + self.flexibility @ sizes)[bound]
        return sizes, turns[: len(at_hinges)]

    def under_unit_loads(self) -> tuple[Array, Array]:
        """The redundants under a unit weight at each cut, and at each node."""
        mesh, sine = self.mesh, self.mesh.dy / np.maximum(self.mesh.ds, 1e-300)
        turns = self.inside[:, 2] * self.bending
        parts = np.stack([turns, turns * mesh.nodes.x - self.shortening * self.axial * sine])
        at_cuts, inside = mesh.integral(parts)
        turn, lever = at_cuts[..., -1:]
        found = []
        for x, sums in ((mesh.cuts.x, at_cuts), (mesh.nodes.x.ravel(), inside.reshape(2, 3, -1))):
            work = sums[1] - lever * x / self.span + x * (turn - sums[0])
            found.append(self.solve(work, self.simple(mesh.cuts.x[self.hinges, None], x))[0])
        return found[0], found[1]

    def simple(self, station: Array, load: Array) -> Array:
        """The moment in a simple beam under a unit weight."""
        return np.asarray(np.minimum(station, load) * (1 - np.maximum(station, load) / self.span))


class _Loaded:
    """The rib under the problem's actions: its states `before` and `after` each cut, and `inside`."""

    def __init__(self, rib: _Rib) -> None:
        self.rib, mesh, arch = rib, rib.mesh, rib.arch
        sliding = arch.ends[1] == "roller"
        before, after, inside, load, self.anchor = sum_loads(mesh, arch.loads, held_at_left=sliding)
        lift = -after[2, -1] / rib.span
        for sums, x in ((before, mesh.cuts.x), (after, mesh.cuts.x), (inside, mesh.nodes.x)):
            sums[1] += lift
            sums[2] += lift * x

        self.moved = np.zeros((2, 3))
        for movement in arch.movements:
            side = int(abscissa(movement.at) > rib.span / 2)
            self.moved[side] += movement.right, -movement.down, math.radians(movement.turn)
        moments = np.append(before[2, :-1], after[2, -1])
        sizes, self.turns = rib.solve(rib.work(inside) + self._imposed(), moments[rib.hinges])
        self.thrust = float(sizes[2]) / rib.profile.rise
        added = np.tensordot(sizes, rib.at_cuts, 1)
        self.before, self.after = before + added, after + added
        self.inside = inside + np.tensordot(sizes, rib.inside, 1)

        self.movement = (
            abs(free_strain(arch.temperature)) * rib.span + np.abs(self.moved * [1, 1, rib.span]).sum()
        )
        self.size = rib.span + rib.profile.rise + abs(rib.profile.right_height)
        self.force = load + self.movement / (rib.bending.sum() * self.size**2)

    def _imposed(self) -> Array:
        """The work of each redundant on the expansion, less that of its reactions on the movements."""
        rib = self.rib
        reactions = np.stack([rib.at_cuts[..., 0] * [1, 1, -1], rib.at_cuts[..., -1] * [-1, -1, 1]], axis=1)
        work = free_strain(rib.arch.temperature) * rib.axial.sum(axis=(1, 2)) - (reactions * self.moved).sum(
            axis=(1, 2)
        )
        if rib.arch.tie:
            work[2] = 0.0  # The tie warms with the rib, and their thrust does not reach the supports.
        return np.asarray(work)

    def reactions(self) -> Array:
        """(right, up, counter-clockwise) at each end."""
        tie = self.thrust * np.array([1, self.rib.profile.slope, 0]) * bool(self.rib.arch.tie)
        left = self.before[:, 0] * [1, 1, -1] - tie + [self.anchor, 0, 0]
        return np.array([left, self.after[:, -1] * [-1, -1, 1] + tie])

    def at(self, cut: int) -> tuple[float, float, float]:
        """The shear, axial force and moment just right of a cut, or just left of the span's end."""
        right, up, moment = (self.before if cut == self.rib.mesh.knees[1] else self.after)[:, cut]
        cosine, sine = _tangent(self.rib, cut)
        return up * cosine - right * sine, -(right * cosine + up * sine), moment

    def sinking(self) -> Array:
        rib, mesh, x = self.rib, self.rib.mesh, self.rib.mesh.cuts.x
        turns, strain = (
            self.inside[2] * rib.bending,
            rib.strain(self.inside) + free_strain(rib.arch.temperature),
        )
        turn, lever = mesh.integral(np.stack([turns, turns * mesh.nodes.x - strain * mesh.dy]))[0]
        lifted = turn * x - lever + self.turns @ np.maximum(x - x[rib.hinges, None], 0.0)
        left, right = self.moved[:, 1]
        return np.asarray(-(lifted + left + (right - left - lifted[-1]) * x / rib.span))


def _tangent(rib: _Rib, cut: int) -> tuple[float, float]:
    dx = float(rib.mesh.cuts.dx[cut])
    dy = float(rib.mesh.cuts.dz[cut]) + rib.profile.slope * dx
    return dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)


def _extremes(rib: _Rib, cuts: list[int]) -> list[tuple[float, float]]:
    """The areas above and below the axis of the influence line of moment at each of these cuts."""
    mesh, redundants = rib.mesh, rib.under_unit_loads()[1]
    samples = legendre.legvander((np.arange(_SAMPLES) + 0.5) * 2 / _SAMPLES - 1, len(TO_SERIES) - 1)
    ends = legendre.legvander(np.array([-1.0, 1.0]), len(TO_SERIES) - 1)
    areas = []
    for cut in cuts:
        line = (rib.at_cuts[:, 2, cut] @ redundants).reshape(mesh.dx.shape)
        parts = (line + rib.simple(mesh.cuts.x[cut], mesh.nodes.x)) * mesh.dx
        series, above = weighted(parts) @ TO_SERIES.T, np.maximum(parts, 0.0).sum(axis=1)
        signs = np.hstack([parts, series @ ends.T])
        crossing = (signs.min(axis=1) < 0) & (signs.max(axis=1) > 1e-14 * rib.span**2)
        above[crossing] = 2 * np.maximum(series[crossing] @ samples.T, 0.0).mean(axis=1)
        areas.append((float(above.sum()), float(parts.sum() - above.sum())))
    return areas


def _influence(rib: _Rib) -> dict[str, Expected]:
    mesh, arch = rib.mesh, rib.arch
    redundants, station = rib.under_unit_loads()[0], mesh.cut(influence_stations(arch, rib.span)[0])
    cosine, sine = _tangent(rib, station)
    forces, moments = {}, {}
    for n, cut in enumerate(map(mesh.cut, load_places(rib.span))):
        right, up, moment = redundants[:, cut] @ rib.at_cuts[..., station]
        passed = cut < station or cut == station == mesh.knees[1]
        up += 1 - mesh.cuts.x[cut] / rib.span - passed
        forces[f"influence.{n}.thrust"] = right * (rib.secant if arch.tie else 1.0)
        forces[f"influence.{n}.shear"] = up * cosine - right * sine
        moments[f"influence.{n}.moment"] = moment + rib.simple(mesh.cuts.x[station], mesh.cuts.x[cut])
    return alike(forces, 1.0) | alike(moments, rib.span)


def _locus(loaded: _Loaded) -> dict[str, Expected]:
    """Where the line of the force that the rib receives at its left end cuts the line of the load."""
    rib, load = loaded.rib, loaded.rib.arch.loads[0]
    cut, along = rib.mesh.cut(load.at), (rightward(load)[0], -downward(load)[0])
    x, y = rib.mesh.cuts.x[cut], rib.mesh.cuts.z[cut] + rib.profile.slope * rib.mesh.cuts.x[cut]
    x, y = x + rib.profile.origin[0], y + rib.profile.origin[1]
    right, up, moment = loaded.before[:, cut]
    reach = moment / (right * along[1] - up * along[0])
    return alike({"locus.x": x + reach * along[0], "locus.y": y + reach * along[1]}, 1e3 * loaded.size)


def _results(loaded: _Loaded) -> dict[str, Expected]:
    rib, arch = loaded.rib, loaded.rib.arch
    reactions, cuts = loaded.reactions(), [rib.mesh.cut(x) for x in stations_of(rib.span, arch.stations)]
    forces, moments = {"thrust": loaded.thrust * rib.secant if arch.tie else reactions[0, 0]}, {}
    for n, (right, up, moment) in enumerate(reactions):
        forces[f"reactions.{n}.right"], forces[f"reactions.{n}.up"] = right, up
        moments[f"reactions.{n}.moment"] = moment
    states = [loaded.at(cut) for cut in cuts]
    for n, (shear, axial, moment) in enumerate(states):
        forces[f"stations.{n}.shear"], forces[f"stations.{n}.axial"] = shear, axial
        moments[f"stations.{n}.moment"] = moment
    # A thrust far greater than the loads, as in a flat arch, makes moments no greater than it times the rise.
    natural = max(loaded.force * loaded.size, abs(loaded.thrust) * rib.profile.rise)
    expected = alike(forces, loaded.force) | alike(moments, natural)

    if arch.EI:
        sinking = loaded.sinking()
        # A member held at both ends deflects by some thousandths of moment × size² / EI.
        deflection = natural * loaded.size * rib.bending.sum() / 100 + loaded.movement + np.abs(sinking).max()
        expected |= alike(
            {f"stations.{n}.deflection": sinking[cut] for n, cut in enumerate(cuts)}, deflection
        )
    if arch.live:
        envelope = {}
        for n, (areas, (*_, moment)) in enumerate(zip(_extremes(rib, cuts), states, strict=True)):
            least, most = sorted(moment + arch.live.down * area for area in areas)
            envelope[f"stations.{n}.moment_max"], envelope[f"stations.{n}.moment_min"] = most, least
        expected |= alike(envelope, natural + abs(arch.live.down) * loaded.size**2)
    if arch.section:
        section, stresses = properties_of(arch.section), {}
        for n, (_, axial, moment) in enumerate(states):
            for face, fibre in (("top", section.top), ("bottom", -section.bottom)):
                stresses[f"stations.{n}.stress_{face}"] = (
                    axial / section.area - moment * fibre / section.inertia
                )
        depth = section.top + section.bottom
        expected |= alike(stresses, loaded.force / section.area + natural * depth / section.inertia)
    return expected


def compute(arch: Arch) -> dict[str, Expected]:
    """Thrust, reactions and stations, and whatever the chosen plate adds to them."""
    arch = from_springing(arch)
    rib = _Rib(arch)
    loaded = _Loaded(rib)
    expected = _results(loaded)
    if arch.plate == "influence":
        expected |= _influence(rib)
    if arch.plate == "reaction-locus":
        expected |= _locus(loaded)
    if arch.plate == "comparison":
        for n, other in enumerate(four_types(arch, rib.span)):
            for path, value in _results(_Loaded(_Rib(other))).items():
                expected[f"comparison.{n}.{path}"] = value
    return expected
