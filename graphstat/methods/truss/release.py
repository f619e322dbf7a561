"""Whether a truss is sound, and which of its bars and supports are redundant.

Both are read from the reciprocal figure with no loads. It shrinks to a point unless the truss can be in a
state of stress by itself. A sound truss has as many such states as it has unknowns to spare; one that has
more must be slack somewhere else, and is a mechanism.
"""

import numpy as np

from graphstat.geometry.arrays import Array
from graphstat.methods.truss.reciprocal import Reciprocal
from graphstat.problems.truss_frame import Frame


def fineness(frame: Frame) -> float:
    """The least angle that counts. Far from the origin, rounding alone bends a straight line."""
    rounding = 16 * float(np.finfo(float).eps) * np.abs(frame.joints.places).max() / frame.lengths.min()
    return float(np.clip(rounding, 1e-8, 1e-5))


def self_stresses(unloaded: Reciprocal, spare: int, fine: float) -> Array | None:
    """The forces of the members in each state, as orthonormal columns; or None for a mechanism."""
    if not unloaded.guesses:
        return np.zeros((len(unloaded.known), 0))
    forces = unloaded.forces(unloaded.shifts) * ~unloaded.known[:, None]
    states, mixture = np.linalg.qr(forces)
    if len(unloaded.guesses) == spare:
        return np.asarray(states)
    gaps = unloaded.gaps(unloaded.shifts)
    gaps = gaps[(np.abs(gaps) > 1e-14 * np.abs(forces).max(axis=0)).any(axis=1)]
    failing = len(unloaded.guesses) - spare
    if len(gaps) < failing:
        return None
    square = np.linalg.qr(np.linalg.solve(mixture.T, gaps.T).T, mode="r")
    _, widths, directions = np.linalg.svd(square)
    return np.asarray(states @ directions[failing:].T) if widths[failing - 1] > fine else None


def choose_redundants(frame: Frame, states: Array, crossed: Array) -> list[int]:
    """As many members as there are states, each of which takes a large part in a state of its own.

    Supports go first, from the middle outward; then bars, and of those the ones that cross others.
    """
    bars, links = len(frame.bars), frame.links
    x = frame.joints.places.real[links.joint]
    inner = (x > x.min()) & (x < x.max())
    liking = np.zeros(len(states))
    liking[:bars] = (1 + 3 * crossed) * (1 + 1e-6 * np.arange(bars) / bars)
    liking[bars : bars + len(x)] = 1e4 * (1 + 30 * inner + 0.5 * (x > x.min()) + (links.direction.imag == 0))
    left = (states**2).sum(axis=1)
    used = np.zeros((0, states.shape[1]))
    chosen: list[int] = []
    for _ in range(states.shape[1]):
        chosen.append(int((left * liking).argmax()))
        fresh = states[chosen[-1]] - used.T @ (used @ states[chosen[-1]])
        used = np.vstack([used, fresh / np.linalg.norm(fresh)])
        left -= (states @ used[-1]) ** 2
    return sorted(chosen)
