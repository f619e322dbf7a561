"""The loads on a ring of voussoirs, by Green's theorem and Gauss's quadrature."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from graphstat.checks.actions import downward
from graphstat.problems.masonry_arch import MasonryArch
from graphstat.problems.span import abscissa
from graphstat.shapes.ring import Array, Ring

_ORDER, _PIECES = 6, 256


class Burden(NamedTuple):
    """What lies to the left of each joint, as rows of a weight W, ∫x dW and, for what sways, ∫y dW."""

    masses: Array
    loads: Array


def burden_of(arch: MasonryArch, ring: Ring) -> Burden:
    """The ring with its fill, and the loads."""
    under_intrados, under_extrados = _under_faces(ring)
    under_joints = _under_lines(ring.inner, ring.outer)
    stones = under_extrados - under_intrados + under_joints[0] - under_joints
    masses = arch.unit_weight * arch.width * stones
    if arch.fill:
        road = np.column_stack([ring.outer[:, 0], np.full(len(stones), ring.summit + arch.fill.depth)])
        fill = _under_lines(np.broadcast_to(road[0], road.shape), road) - under_extrados
        masses += arch.fill.unit_weight * arch.width * fill
    loads = np.zeros((len(stones), 2))
    for load in arch.loads:
        start, end = downward(load)
        if load.over is None:
            loads += start * point_burden(ring, x := abscissa(load.at), ring.bearers(x))
            continue
        run, slope = (
            np.clip(ring.reaches, *load.over) - load.over[0],
            (end - start) / (load.over[1] - load.over[0]),
        )
        total = start * run + slope * run**2 / 2
        spread = np.column_stack([total, total * load.over[0] + start * run**2 / 2 + slope * run**3 / 3])
        loads += spread - spread[0]
    return Burden(masses, loads)


def on_piers(arch: MasonryArch, chain: Ring, burden: Burden) -> Burden:
    """The burden of a `chain` whose first and last stones are the piers."""
    assert arch.piers
    height, thickness = arch.piers.height or 0.0, arch.piers.thickness or 0.0
    bases = (chain.inner + chain.outer)[[0, -1]] / 2
    left, right = (
        arch.unit_weight
        * arch.width
        * height
        * thickness
        * np.insert(bases + np.array([0, height / 2]), 0, 1, axis=1)
    )
    masses = np.vstack([0 * left, left + burden.masses, left + burden.masses[-1] + right])
    return Burden(masses, np.pad(burden.loads, ((1, 1), (0, 0)), "edge"))


def point_burden(ring: Ring, x: float, bearers: list[int]) -> Array:
    """A unit load at x."""
    shares = np.zeros(len(ring.cuts))
    for stone in bearers:
        shares[stone + 1 :] += 1 / len(bearers)
    return np.column_stack([shares, shares * x])


def _integrands(points: Array) -> Array:
    x, y = points[..., 0], points[..., 1]
    return np.stack([y, x * y, y * y / 2], axis=-1)


def _under_lines(starts: Array, ends: Array) -> Array:
    """The area under straight lines and its moments; Simpson's rule is exact for them."""
    mean = (_integrands(starts) + 4 * _integrands((starts + ends) / 2) + _integrands(ends)) / 6
    return np.asarray(mean * (ends - starts)[:, :1])


def _under_faces(ring: Ring) -> list[Array]:
    """The area under each face and its moments, from the first joint to every other."""
    nodes, weights = legendre.leggauss(_ORDER)
    coefficients = np.linalg.inv(legendre.legvander(nodes, _ORDER - 1))
    derivative = legendre.legvander(nodes, _ORDER - 2) @ legendre.legder(coefficients)
    marks = np.concatenate([np.linspace(0, 2, _PIECES + 1), ring.form.breaks, ring.cuts])
    bounds = np.unique(np.clip(marks, ring.cuts[0], ring.cuts[-1]))
    u = bounds[:-1, None] + np.diff(bounds)[:, None] * (nodes + 1) / 2
    sums = []
    for face in ring.form.edges(u.ravel()):
        points = face.reshape(-1, _ORDER, 2)
        steps = (points[..., 0] - points[:, :1, 0]) @ derivative.T * weights
        pieces = (_integrands(points) * steps[..., None]).sum(axis=1)
        sums.append(np.vstack([np.zeros(3), pieces.cumsum(axis=0)])[np.searchsorted(bounds, ring.cuts)])
    return sums
