"""The worst that moving loads can do to a girder, from unit loads tried in turn.

Between joints and stations the effect of a unit load is a cubic in its place, so four trials fix it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphstat.checks.girder import MOMENT, SHEAR, Array, Cases, Girder, solve
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Train

TRIALS = np.array([1, 3, 5, 7]) / 8
FIT = np.linalg.inv(np.vander(TRIALS, increasing=True)).T


def unit_effects(girder: Girder, stations: Sequence[int]) -> Array:
    """Cubics over each interval, as an array of (moment or shear, station, interval, power)."""
    count = len(girder.EI)
    inner = girder.x[:-1, None] + np.diff(girder.x)[:, None] * np.append(0.0, TRIALS)
    renumbered = {
        name: frozenset(5 * place for place in getattr(girder, name)) for name in ("held", "fixed", "hinges")
    }
    fine = replace(girder, x=np.append(inner, girder.x[-1]), EI=np.repeat(girder.EI, 5), **renumbered)
    points = np.eye(5 * count + 1)[np.arange(5 * count + 1) % 5 > 0]
    starts, ends = solve(fine, Cases(points, *[np.zeros_like(points)] * 5))
    states = np.concatenate([starts[:, ::5], ends[:, -1:]], axis=1)[:, stations][..., [MOMENT, SHEAR]]
    return np.asarray(states.T.reshape(2, len(stations), count, 4) @ FIT)


def _value(cubics: Array, t: Array) -> Array:
    return np.asarray(sum(cubics[..., power, None] * t**power for power in range(cubics.shape[-1])))


def monotone_cuts(cubics: Array) -> Array:
    """Four places from 0 to 1, in order, between which each cubic only rises or only falls."""
    scaled = cubics / np.maximum(np.abs(cubics[..., 1:]).max(axis=-1, keepdims=True), 1e-200)
    c, b, a = scaled[..., 1], 2 * scaled[..., 2], 3 * scaled[..., 3]
    half = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b)) / 2
    with np.errstate(all="ignore"):
        roots = np.nan_to_num(np.stack([0 * a, half / a, c / half, 1 + 0 * a], axis=-1))
    return np.sort(np.clip(roots, 0, 1), axis=-1)


def cubic_range(cubics: Array) -> tuple[Array, Array]:
    """The greatest and least values over all the intervals."""
    values = _value(cubics, monotone_cuts(cubics))
    return values.max(axis=(-1, -2)), values.min(axis=(-1, -2))


def under_live(x: Array, cubics: Array, intensity: float) -> tuple[Array, Array]:
    """The most and the least that an intensity can add, by covering just the parts that tell each way."""
    cuts = monotone_cuts(intensity * cubics)
    low, high = cuts[..., :-1], cuts[..., 1:]
    sign = np.sign(_value(cubics, low))
    for _ in range(40):
        middle = (low + high) / 2
        same = np.sign(_value(cubics, middle)) == sign
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    t = np.sort(np.concatenate([cuts, low], axis=-1), axis=-1)
    areas = intensity * np.diff(t * _value(cubics / np.arange(1, 5), t)) * np.diff(x)[:, None]
    return np.maximum(areas, 0).sum(axis=(-1, -2)), np.minimum(areas, 0).sum(axis=(-1, -2))


def under_train(x: Array, cubics: Array, train: Train) -> tuple[Array, Array]:
    """The most and the least that a train can add, running either way or standing clear."""
    most, least = np.zeros(cubics.shape[:-2]), np.zeros(cubics.shape[:-2])
    behind = np.cumsum([0.0, *train.gaps])
    for offsets in (behind, -behind):
        events = np.unique(x[:, None] + offsets)
        runs = np.flatnonzero(np.diff(events) > SAME_PLACE * x[-1])
        for some in np.array_split(runs, 1 + len(runs) * most.size // 200_000):
            leads = events[some, None] + np.diff(events)[some, None] * TRIALS
            effect = np.zeros((*most.shape, *leads.shape))
            for axle, offset in zip(train.axles, offsets, strict=True):
                interval = np.searchsorted(x, leads.mean(axis=1) - offset) - 1
                on = np.flatnonzero((interval >= 0) & (interval < len(x) - 1))
                t = (leads[on] - offset - x[interval[on], None]) / np.diff(x)[interval[on], None]
                effect[..., on, :] += axle * _value(cubics[..., interval[on], :], t)
            high, low = cubic_range(effect @ FIT)
            most, least = np.maximum(most, high), np.minimum(least, low)
    return most, least
