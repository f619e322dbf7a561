"""A truss made ready for drawing: its spaces found, its redundants released, its reactions provided for."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.truss import reactions, release
from graphstat.methods.truss.flexibility import Flexibility
from graphstat.methods.truss.reactions import Bearing, Polygon
from graphstat.methods.truss.reciprocal import Reciprocal
from graphstat.methods.truss.spaces import find_spaces
from graphstat.problems.truss import Truss
from graphstat.problems.truss_frame import Vectors
from graphstat.problems.truss_loading import Loading, live_joints, redundancy
from graphstat.problems.truss_motion import mechanism

_AT_ONCE = 2_000_000


@dataclass(frozen=True, eq=False)
class Drawn:
    """The reciprocal figure of one loading: its points, the forces it started from, and its polygons."""

    loading: Loading
    points: Vectors
    given: Vectors
    polygons: list[Polygon] = field(default_factory=list)
    released: Vectors | None = None


class Framework:
    """The members are numbered: bars, links, the loads on the `loaded` joints, and one that bears nothing."""

    def __init__(self, problem: Truss) -> None:
        self.problem, self.frame = problem, problem._frame
        frame, links = self.frame, self.frame.links
        self.bars, self.first_load = len(frame.bars), len(frame.bars) + len(links.joint)
        self.loaded, pushes = _loaded_joints(problem)
        self.joints = np.concatenate([links.joint, self.loaded])
        outer = np.concatenate([links.direction, np.sign(pushes)])
        self.spaces = find_spaces(frame, self.joints, outer, np.concatenate([_grounds(problem), -pushes]))
        self.directions = np.concatenate([frame.runs / frame.lengths, outer, [1]])
        self.redundants: list[int] = []
        self.bearings: list[Bearing] = []
        self.figure = self._prepare().steadied()

    def _prepare(self) -> Reciprocal:
        frame, fine, spare = self.frame, release.fineness(self.frame), redundancy(self.problem)
        known = np.arange(len(self.directions)) >= self.first_load
        known[list(frame.keyed)] = True
        if self.problem.supposition:
            known[self.bars + 2 * int(frame.joints.places.real[frame.feet].argmax())] = True
        three = (~known[self.bars : self.first_load]).sum() <= 3
        figure = self._supported(known, fine) if three else Reciprocal(self.spaces, self.directions, known)
        states = release.self_stresses(figure, spare, fine) if figure and spare >= 0 else None
        if figure and states is not None and (spare or not three):
            crossed = np.bincount(self.spaces.member)[: self.bars] > 1
            self.redundants = release.choose_redundants(frame, states, crossed.astype(float))
            known[self.redundants] = True
            figure = self._supported(known, fine)
        if figure is None or states is None:
            raise mechanism(frame, supposed=self.problem.supposition is not None)
        return figure

    def _supported(self, known: np.typing.NDArray[np.bool_], fine: float) -> Reciprocal | None:
        """Find the reactions by polygons where that is possible and needful. None if they cannot hold."""
        links = np.flatnonzero(~known[self.bars : self.first_load]).tolist()
        if len(links) <= 3:
            bearing = reactions.on_three_links(self.frame, links, fine) if len(links) == 3 else None
            if bearing is None:
                return None
            self.bearings = [bearing]
        else:
            figure = Reciprocal(self.spaces, self.directions, known.copy())
            self.bearings = (
                reactions.on_three_hinges(self.frame, self.spaces, links) if figure.guesses else []
            )
            if not self.bearings:
                return figure
        return Reciprocal(self.spaces, self.directions, known | (np.arange(len(known)) >= self.bars))

    def draw(self, loading: Loading, *, pole: complex | None = None, moved: bool = True) -> Drawn:
        """The figure of a loading. Redundant forces are found first, and then act as loads."""
        given = np.zeros((len(self.directions), 1), dtype=complex)
        given[self.first_load : -1, 0] = loading.forces[self.loaded]
        for bar, tension in self.frame.keyed.items():
            given[bar] = tension * self.directions[bar]
        released = None
        if self.redundants:
            released = self.figure.draw(self._with_reactions(given))
            misfit = self._flexibility.misfit(loading.strain) if moved else 0.0
            sizes = self._flexibility.redundant_forces(self.figure.forces(released), misfit)
            given[self.redundants] = sizes * self.directions[self.redundants, None]
        polygons = self._react(given[:, 0], pole)
        if loading.supposition:
            self._suppose(loading, given[:, 0])
        points = self.figure.draw(given)[:, 0]
        return Drawn(loading, points, given[:, 0], polygons, None if released is None else released[:, 0])

    def draw_moving(self, forces: Vectors) -> Drawn:
        """The figure of moving loads alone, to be added to that of a case. So no support has `moved`."""
        supposition = self.problem.supposition and "left"
        return self.draw(Loading("the moving load", forces, supposition=supposition), moved=False)

    def redraw(self, drawn: Drawn, links: Vectors) -> Drawn:
        """The same figure, from reactions that were found in another way."""
        given = drawn.given.copy()
        given[self.bars : self.first_load] = links
        return replace(drawn, points=self.figure.draw(given[:, None])[:, 0], given=given, polygons=[])

    def influence(self, joints: Indices) -> Array:
        """The force in each bar, from the figure for a unit weight on each of some joints in turn."""
        forces, member = np.zeros((self.bars, len(joints))), np.searchsorted(self.loaded, joints)
        felt = np.flatnonzero(np.isin(joints, self.loaded))
        given = np.zeros((len(self.directions), len(felt)), dtype=complex)
        given[self.first_load + member[felt], np.arange(len(felt))] = -1j
        found = self.figure.forces(self.figure.draw(self._with_reactions(given)))
        if self.redundants:
            found += self._flexibility.forces @ self._flexibility.redundant_forces(found)
        forces[:, felt] = found[: self.bars]
        return forces

    def batches(self, joints: Indices) -> list[Indices]:
        """Joints in lots whose figures can be held at one time."""
        return np.array_split(joints, 1 + len(joints) * len(self.spaces.member) // _AT_ONCE)

    @cached_property
    def unit_figures(self) -> Vectors:
        """The figure of the released truss under a unit of each redundant force alone."""
        given = np.zeros((len(self.directions), len(self.redundants)), dtype=complex)
        given[self.redundants, np.arange(len(self.redundants))] = self.directions[self.redundants]
        return self.figure.draw(self._with_reactions(given))

    @cached_property
    def _flexibility(self) -> Flexibility:
        return Flexibility(self.frame, self.figure.forces(self.unit_figures))

    def _with_reactions(self, given: Vectors) -> Vectors:
        given = given.copy()
        for column in given.T:
            self._react(column, None)
        return given

    def _react(self, given: Vectors, pole: complex | None) -> list[Polygon]:
        """Put the reactions among the given forces of one loading."""
        outer, polygons, order = given[self.bars : -1], [], self.spaces.order
        acting = np.abs(outer) > 1e-13 * np.abs(outer).max()
        for bearing in self.bearings:
            carried = acting if bearing.carried is None else acting & np.isin(self.joints, bearing.carried)
            if not carried.any():
                continue
            ends = [int((order == links[-1]).argmax()) for links in (bearing.held, bearing.rolling)]
            rounds = [np.concatenate([order[end:], order[:end]]) for end in ends]
            backward = bool(carried[rounds[1]].argmax() < carried[rounds[0]].argmax())
            forces = rounds[backward][carried[rounds[backward]]]
            at = self.frame.joints.places[self.joints[forces]]
            onward = ((at - bearing.pin) / (bearing.roller - bearing.pin)).real
            if (np.diff(onward) * (1 - 2 * backward) < 0).any():
                # In Bow's order the polygon would double back on itself.
                by_place, backward = onward.argsort(kind="stable"), False
                forces, at = forces[by_place], at[by_place]
            polygons.append(reactions.polygon_of(bearing, forces, at, outer[forces], backward, pole))
        for polygon in polygons:
            bearing = polygon.bearing
            for links, reaction in zip((bearing.held, bearing.rolling), polygon.reactions, strict=True):
                outer[list(links)] += reactions.share(self.frame, links, reaction)
        return polygons

    def _suppose(self, loading: Loading, given: Vectors) -> None:
        pins, links = self.frame.joints.places[self.frame.feet], given[self.bars : self.first_load]
        left, right = pins.real.argsort().tolist()
        found = links.reshape(2, 2).sum(axis=1).tolist()
        slid = reactions.suppose(loading, complex(pins[right] - pins[left]), found[left], found[right])
        links[2 * right : 2 * right + 2] += slid.real, 1j * slid.imag
        links[2 * left : 2 * left + 2] -= slid.real, 1j * slid.imag


def _loaded_joints(problem: Truss) -> tuple[Indices, Vectors]:
    """The joints that are ever loaded, and the first load on each; but no moving load on a support."""
    frame = problem._frame
    pushes = np.zeros(len(frame.joints.names), dtype=complex)
    pushes[live_joints(problem)] = -1j
    if problem.train:
        pushes[frame.deck] = -1j
    pushes[frame.links.joint[frame.links.direction.real == 0]] = 0
    for loading in reversed(problem._loadings):
        pushes = np.where(loading.forces != 0, loading.forces, pushes)
    return np.flatnonzero(pushes), pushes[pushes != 0]


def _grounds(problem: Truss) -> Vectors:
    """The side of its joint on which each link's support would stand: beneath, or on a wall."""
    frame = problem._frame
    feet, places = frame.joints.places[frame.feet], frame.joints.places
    on_wall = np.ptp(feet.imag) > 3 * np.ptp(feet.real)
    pinned = -1j if not on_wall else -1 if feet.real.mean() <= places.real.mean() else 1
    rolls = np.array([support.type == "roller" for support in frame.supports])[frame.links.support]
    bears = frame.links.direction
    return np.where(rolls, np.where((bears * np.conj(pinned)).real > 0, bears, -bears), pinned)
