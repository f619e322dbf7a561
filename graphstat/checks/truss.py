"""A truss, by the equations of equilibrium of all its joints at once, and of compatibility if need be."""

from collections.abc import Callable, Iterator

import numpy as np

from graphstat.checks.actions import roller_direction
from graphstat.checks.expected import Expected, alike
from graphstat.checks.truss_loads import Actions, actions_of
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Train
from graphstat.problems.truss import Truss
from graphstat.problems.truss_frame import Numbers, Reals
from graphstat.problems.truss_loading import live_joints, size_of_loading

_MOST_DENSE = 400
_AT_ONCE = 2_000_000


class _Equations:
    """The unknowns are the forces of the bars and links. If redundant, the joints' movements too."""

    def __init__(self, problem: Truss) -> None:
        frame = problem._frame
        self.frame, self.along, self.freedoms = frame, frame.runs / frame.lengths, 2 * len(frame.joints.names)
        bars, links = len(frame.bars), frame.links
        held = ([roller_direction(it)] if it.type == "roller" else [1 + 0j, 1j] for it in frame.supports)
        self.directions, moved = np.concatenate(list(held)), np.zeros(len(frame.joints.names), dtype=complex)
        for movement in problem.movements:
            moved[frame.joints.find("at", movement.at)] += movement.right - 1j * movement.down
        self.settlement = (moved[links.joint] * self.directions.conj()).real
        unknown = np.ones(bars + len(links.joint), dtype=bool)
        unknown[list(frame.keyed)] = False
        self.right_pin = int(frame.joints.places.real[frame.feet].argmax())
        if problem.supposition:
            unknown[bars + 2 * self.right_pin] = False
        self.unknown = np.flatnonzero(unknown)

        member = np.concatenate([np.arange(bars), np.arange(len(unknown))])
        kept = unknown[member]
        joint = np.concatenate([frame.ends[:, 0], frame.ends[:, 1], links.joint])[kept]
        pull = np.concatenate([self.along, -self.along, self.directions])[kept]
        rows, values = np.concatenate([2 * joint, 2 * joint + 1]), np.concatenate([pull.real, pull.imag])
        columns = np.tile((np.cumsum(unknown) - 1)[member[kept]], 2)

        flexibility = np.concatenate([frame.lengths / frame.rigidity, np.zeros(len(links.joint))])
        self.softest = float(flexibility.max())
        self.redundant = len(self.unknown) > self.freedoms
        if self.redundant:
            diagonal = np.arange(len(self.unknown))
            rows, columns = (
                np.concatenate([rows, self.freedoms + columns, self.freedoms + diagonal]),
                np.concatenate([columns, len(diagonal) + rows, diagonal]),
            )
            values = np.concatenate([values, values, flexibility[unknown] / self.softest])
        self._solve = _solver(rows, columns, values)

    def forces(self, loads: Reals, misfit: Reals | None = None) -> Reals:
        """The force of each bar and link, for each column of loads on the joints' freedoms."""
        given = -loads
        if self.redundant:
            gaps = np.zeros((len(self.unknown), loads.shape[1]))
            if misfit is not None:
                gaps -= misfit[self.unknown, None] / self.softest
            given = np.vstack([given, gaps])
        forces = np.zeros((len(self.frame.bars) + len(self.frame.links.joint), loads.shape[1]))
        forces[self.unknown] = self._solve(given)[: len(self.unknown)]
        return forces

    def under(self, loading: Actions) -> Reals:
        frame, loads = self.frame, loading.forces.copy()
        for bar, tension in frame.keyed.items():
            loads[frame.ends[bar]] += tension * self.along[bar] * np.array([1, -1])
        misfit = np.concatenate([loading.strain * frame.lengths, -self.settlement])
        forces = self.forces(loads.view(float)[:, None], misfit)[:, 0]
        forces[list(frame.keyed)] = list(frame.keyed.values())
        return self._supposing(loading, forces) if loading.supposition else forces

    def _supposing(self, loading: Actions, on_roller: Reals) -> Reals:
        """Add the level force at the right pin that the supposition and the thrust call for."""
        push, link = np.zeros((self.freedoms, 1)), len(self.frame.bars) + 2 * self.right_pin
        push[2 * self.frame.feet[self.right_pin]] = 1
        pushed = self.forces(push)[:, 0]
        pushed[link] = 1
        total, level = loading.forces.sum(), 0.0
        if loading.supposition == "right":
            level = -total.real
        elif loading.supposition == "parallel" and abs(total) > SAME_PLACE * np.abs(loading.forces).sum():
            level = on_roller[link + 1] * total.real / (total.imag - pushed[link + 1] * total.real)
        return np.asarray(on_roller + (level - loading.thrust) * pushed)

    def influence(self, joints: Numbers) -> Reals:
        """The force in each bar under a unit weight on each of some joints."""
        loads = np.zeros((self.freedoms, len(joints)))
        loads[2 * joints + 1, np.arange(len(joints))] = -1
        return self.forces(loads)[: len(self.frame.bars)]


def _solver(rows: Numbers, columns: Numbers, values: Reals) -> Callable[[Reals], Reals]:
    """Solve a square system, and refine the answer once."""
    size = int(rows.max()) + 1
    if size <= _MOST_DENSE:
        dense = np.zeros((size, size))
        dense[rows, columns] = values

        def solve_dense(given: Reals) -> Reals:
            first = np.linalg.solve(dense, given)
            return np.asarray(first + np.linalg.solve(dense, given - dense @ first))

        return solve_dense

    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    sparse = csc_array((values, (rows, columns)))
    factors = splu(sparse, relax=1, panel_size=1)

    def solve_sparse(given: Reals) -> Reals:
        first = factors.solve(given)
        return np.asarray(first + factors.solve(given - sparse @ first))

    return solve_sparse


def _batches(count: int, height: int) -> Iterator[slice]:
    width = max(_AT_ONCE // height, 1)
    return (slice(start, start + width) for start in range(0, count, width))


def _train_loads(train: Train, x: Reals) -> Iterator[Reals]:
    """The deck's loads whenever an axle is on a joint, or has just left the deck."""
    x = x - x[0]
    behind, near = np.cumsum([0.0, *train.gaps]), 1e-9 * x[-1]
    for offsets in (behind, -behind):
        for offset in offsets:
            at = x + (offsets - offset)[:, None]
            place = np.interp(at, x, np.arange(len(x)))
            panel, stop = np.minimum(place.astype(int), len(x) - 2), np.indices(at.shape)[1]
            for first, last in ((-near, near), (near, near), (-near, -near)):
                weights = np.array(train.axles)[:, None] * ((at >= first) & (at <= x[-1] + last))
                loads = np.zeros((len(x), len(x)))
                np.add.at(loads, (panel, stop), weights * (panel + 1 - place))
                np.add.at(loads, (panel + 1, stop), weights * (place - panel))
                at_an_end = (np.abs(at - x[-1] / 2) - x[-1] / 2) ** 2 <= 4 * near**2
                yield loads if first < last else loads[:, at_an_end.any(axis=0)]


def _moving(problem: Truss, equations: _Equations) -> tuple[Reals, Reals]:
    """The most that the live load and the train add to each bar's force, and the most they take from it."""
    frame = problem._frame
    adds, takes = np.zeros((2, len(frame.bars)))
    if problem.train:
        influence = equations.influence(frame.deck)
        for loads in _train_loads(problem.train, frame.joints.places.real[frame.deck]):
            forces = influence @ loads
            adds = np.maximum(adds, forces.max(axis=1, initial=0))
            takes = np.minimum(takes, forces.min(axis=1, initial=0))
    if problem.live:
        joints = live_joints(problem)
        for batch in _batches(len(joints), len(frame.bars)):
            forces = problem.live.down * equations.influence(joints[batch])
            adds, takes = adds + forces.clip(min=0).sum(axis=1), takes + forces.clip(max=0).sum(axis=1)
    return adds, takes


def _by_path(prefix: str, equations: _Equations, forces: Reals) -> dict[str, float]:
    frame = equations.frame
    found = {f"{prefix}bars.{bar}.force": f for bar, f in zip(frame.bars, forces.tolist(), strict=False)}
    reactions = np.zeros(len(frame.feet), dtype=complex)
    np.add.at(reactions, frame.links.support, forces[len(frame.bars) :] * equations.directions)
    for number, reaction in enumerate(reactions.tolist()):
        path = f"{prefix}reactions.{number}"
        found |= {f"{path}.right": reaction.real, f"{path}.up": reaction.imag, f"{path}.moment": 0.0}
    return found


def compute(problem: Truss) -> dict[str, Expected]:
    """The reactions and the force in each bar, in every case; and each bar's extremes."""
    frame, loadings = problem._frame, actions_of(problem)
    equations = _Equations(problem)
    states = np.array([equations.under(loading) for loading in loadings])
    natural = size_of_loading(problem)
    values = _by_path("", equations, states[0])
    for loading, state in zip(loadings[1:], states[1:], strict=True):
        values |= _by_path(f"cases.{loading.name}.", equations, state)
    if not (problem.live or problem.train or problem.cases):
        return alike(values, natural)

    adds, takes = _moving(problem, equations)
    greatest, least = states.max(axis=0)[: len(adds)] + adds, states.min(axis=0)[: len(adds)] + takes
    slight = 1e-6 * max(greatest.max(), -least.min(), natural)
    reverses = {}
    for bar, high, low in zip(frame.bars, greatest.tolist(), least.tolist(), strict=True):
        values[f"bars.{bar}.force_max"], values[f"bars.{bar}.force_min"] = high, low
        reverses[f"bars.{bar}.reverses"] = Expected(bool(low < -slight and high > slight))
    return alike(values, natural) | reverses
