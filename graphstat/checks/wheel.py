"""A wheel, by the equations of equilibrium of the joints of its rim."""

import numpy as np

from graphstat.checks.expected import Expected, alike
from graphstat.problems.wheel import Wheel


def compute(problem: Wheel) -> dict[str, Expected]:
    """Solve with no force in the top spoke; then add as much even keying as leaves the least tension."""
    count = problem.spokes
    joints, angles = np.arange(count), 2 * np.pi * np.arange(count) / count
    places = np.column_stack([np.sin(angles), np.cos(angles)])
    chords = np.roll(places, -1, axis=0) - places
    chords /= np.linalg.norm(chords, axis=1)[:, None]
    pulls = np.zeros((count, 2, 2 * count))
    pulls[joints, :, joints] = -places
    pulls[joints, :, count + joints] = chords
    pulls[(joints + 1) % count, :, count + joints] = -chords
    matrix = pulls.reshape(2 * count, 2 * count)

    loads = np.zeros((count, 2))
    loads[:, 1] = -problem.rim_load / count
    loads[count // 2, 1] += problem.hub_load
    found = np.linalg.lstsq(matrix[:, 1:], -np.column_stack([loads.ravel(), matrix[:, 0]]))[0]
    loaded, keying = np.vstack([(0.0, 1.0), found]).T
    forces = loaded + keying * ((problem.least_tension - loaded[:count]) / keying[:count]).max()
    values = {
        f"{'spokes' if k < count else 'rim'}.{k % count}.force": force for k, force in enumerate(forces)
    }
    return alike(values, problem.hub_load + problem.rim_load)
