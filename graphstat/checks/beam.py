"""The beam, as a straight elastic member."""

import numpy as np

from graphstat.checks.expected import Expected
from graphstat.checks.member import Array, Axis, Hold, Member, compute_member
from graphstat.problems.beam import Beam, places_of_beam
from graphstat.problems.span import abscissa, stations_of

_FREEDOMS = {"roller": ("up",), "pin": ("right", "up"), "fixed": ("right", "up", "moment")}


def _straight(x: Array) -> Axis:
    return Axis(x, np.zeros_like(x), np.ones_like(x), np.zeros_like(x))


def compute(beam: Beam) -> dict[str, Expected]:
    """Reactions and stations. Every integrand is a polynomial, so the quadrature is exact."""
    types = [support.type for support in beam.supports]
    if set(types) == {"roller"}:
        types[0] = "pin"  # Loads along such a beam balance, so this pin only keeps it from drifting.
    holds = [Hold(abscissa(s.at), _FREEDOMS[held]) for s, held in zip(beam.supports, types, strict=True)]
    return compute_member(
        Member(
            axis=_straight,
            parameter=lambda x: x,
            pieces=1,
            places=places_of_beam(beam),
            loads=beam.loads,
            holds=holds,
            stations=stations_of(beam.length, beam.stations),
            EI=beam.EI,
            stretches=True,
        )
    )
