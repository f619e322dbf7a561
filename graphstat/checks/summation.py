"""The area of a curve, by the trapezoids under its sides."""

import numpy as np

from graphstat.checks.expected import Expected, alike
from graphstat.problems.summation import Summation, reach_of, stations_of


def compute(problem: Summation) -> dict[str, Expected]:
    """The whole area, the mean ordinate, and the area to the left of each station."""
    if problem.outline is None:
        x, y = np.array(problem.points, dtype=float).T
    else:
        x, y = np.array([*problem.outline, problem.outline[0]], dtype=float).T
        y = y - y[0]
    runs = np.diff(x)
    slopes = np.diff(y) / np.where(runs == 0, np.inf, runs)

    def up_to(limit: float) -> float:
        start, end = np.minimum(x[:-1], limit) - x[:-1], np.minimum(x[1:], limit) - x[:-1]
        return float((end - start) @ (y[:-1] + slopes * (start + end) / 2))

    low, high = reach_of(problem)
    backward = x[-1] < x[0] if problem.outline is None else up_to(high) < 0
    sign, natural = -1 if backward else 1, float(np.abs(y).max())
    areas = {f"stations.{n}.area": sign * up_to(at) for n, at in enumerate(stations_of(problem))}
    areas["area"] = sign * up_to(high)
    mean = alike({"mean_ordinate": areas["area"] / (high - low)}, natural)
    return alike(areas, natural * (high - low)) | mean
