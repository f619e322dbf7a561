"""Influence lines, and the worst that moving loads can do.

The influence line of the moment at a section is the girder's deflection when it is kinked there through a
unit angle. Within a span that is a triangle, together with the lines for kinks at the span's two ends.
"""

import numpy as np

from graphstat.geometry.arrays import Array, Indices
from graphstat.methods.beam.bending import Bending, bend
from graphstat.methods.beam.closing import over_piers
from graphstat.methods.beam.girder import Girder, Sinking
from graphstat.methods.beam.profile import TIE, Profile, paired
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.loads import Train

_THROUGH = np.linspace(0, 1, 4)
_CUBIC = np.linalg.inv(np.vander(_THROUGH, increasing=True)).T


def kinked(girder: Girder, strip: int, end: int) -> tuple[Bending, Profile]:
    """Kink the girder at one end of a strip, close it as for any load, and draw its deflection."""
    x, piers, unmoved = girder.x, girder.piers, Sinking(*np.zeros((2, len(girder.piers))))
    kink = np.zeros((len(x) - 1, 2))
    kink[strip, end] = 1.0
    heights = np.pad(over_piers(girder, np.zeros_like(kink), kink, unmoved).heights, ((1, 1), (0, 0)))
    edges = np.concatenate([[-1.0], x[piers], [2.0]])
    edges[[0, -1]] *= girder.length
    along = (paired(x) - edges[girder.fields, None]) / np.diff(edges)[girder.fields, None]
    moments = heights[girder.fields, :1] * (1 - along) + heights[girder.fields, 1:] * along
    curvature = Profile.straight(x, moments).scaled(1 / girder.stiffness)
    bending = bend(girder, curvature.shares + kink, unmoved)
    return bending, bending.curve(curvature)


def influence_lines(girder: Girder, strips: Indices, ends: Indices) -> Profile:
    """The lines of the sections at these ends of strips, as curves of (moment or shear, section)."""
    x, z = girder.x, paired(girder.x)
    terms = np.zeros((2, len(strips), len(x) - 1, 4))
    for field in np.unique(girder.fields[strips]).tolist():
        chosen = np.flatnonzero(girder.fields[strips] == field)
        at = x[strips + ends][chosen, None, None]
        before = (np.arange(len(z)) < (strips + ends)[chosen, None])[..., None]
        if field in (0, girder.spans + 1):
            sign, beyond = (1.0, ~before) if field else (-1.0, before)
            simple = np.stack([sign * (at - z) * beyond, sign * beyond + 0 * z])
        else:
            first, last = girder.piers[field - 1 : field + 1]
            start, stop, length = x[first], x[last], x[last] - x[first]
            shear = np.where(before, start - z, stop - z) / length * (girder.fields == field)[:, None]
            simple = np.stack([shear * np.where(before, at - stop, at - start), shear])
            left, right = kinked(girder, first, 0)[1].terms, kinked(girder, last - 1, 1)[1].terms
            terms[0, chosen] = left + (right - left) * (at - start) / length
            terms[1, chosen] = (right - left) / length
        terms[:, chosen, :, :2] += Profile.straight(x, simple).terms
    return Profile(x, terms)


def covered(lines: Profile, intensity: float) -> Array:
    """The most and the least that an intensity adds, when it covers the fields of one sign or the other."""
    effects = intensity * lines.parts()[1]
    return np.stack([part(effects, 0).sum(axis=(-2, -1)) for part in (np.maximum, np.minimum)])


def worst_places(line: Profile, train: Train) -> tuple[Array, list[Array]]:
    """The most and the least that a train adds, and where its axles then stand.

    `line` is one influence line, `merged` so that its strips are few. The sum
    of the axles' ordinates is a cubic in the train's advance, until an axle comes to a vertical.
    """
    breaks, axles, behind = line.x, np.array(train.axles), np.cumsum([0.0, *train.gaps])
    worst, places = np.zeros(2), [np.empty(0), np.empty(0)]
    for offsets in (behind, -behind):
        stops = np.unique(breaks[:, None] + offsets)
        moves = np.flatnonzero(np.diff(stops) > SAME_PLACE * breaks[-1])
        leads = stops[moves, None] + np.diff(stops)[moves, None] * _THROUGH
        middles = leads.mean(axis=1)[:, None] - offsets
        move, axle = np.nonzero((middles > 0) & (middles < breaks[-1]))
        under = np.searchsorted(breaks, middles[move, axle]) - 1
        ordinates = line.within(under, leads[move] - offsets[axle, None]) * axles[axle, None]
        sums = np.stack([np.bincount(move, column, len(moves)) for column in ordinates.T], axis=-1)
        extremes = Profile(np.arange(len(moves) + 1.0), sums @ _CUBIC).extremes()
        for way, (sign, (advance, value)) in enumerate(zip((1, -1), extremes, strict=True)):
            if sign * value > (1 + TIE) * sign * worst[way]:
                number = min(int(advance), len(moves) - 1)
                lead = leads[number, 0] + (advance - number) * (leads[number, -1] - leads[number, 0])
                worst[way], places[way] = value, lead - offsets
    return worst, places


def merged(line: Profile, verticals: Indices) -> Profile:
    """One influence line on fewer strips: those between verticals at which alone it breaks."""
    breaks = line.x[verticals]
    inner = breaks[:-1, None] + np.diff(breaks)[:, None] * _THROUGH[1:3]
    ends = line.ends
    through = np.column_stack(
        [ends[verticals[:-1], 0], line.at(inner.ravel()).reshape(-1, 2), ends[verticals[1:] - 1, 1]]
    )
    return Profile(breaks, through @ _CUBIC)


def joints(girder: Girder) -> Indices:
    """The verticals at which every influence line breaks: the ends, piers, hinges and steps of EI."""
    steps = np.flatnonzero(np.diff(girder.stiffness)) + 1
    return np.unique(np.concatenate([[0, len(girder.x) - 1], girder.piers, girder.hinges, steps]))


def travelled(girder: Girder, lines: Profile, sections: Indices, train: Train) -> Array:
    """The most and the least that a train adds to each of the `influence_lines` of these verticals."""
    added, always = np.zeros((2, *lines.terms.shape[:2])), joints(girder)
    for quantity, section in np.ndindex(added.shape[1:]):
        line = merged(Profile(lines.x, lines.terms[quantity, section]), np.union1d(always, sections[section]))
        added[:, quantity, section] = worst_places(line, train)[0]
    # The section at a free end has no strip beyond it, yet an axle on the tip shears it.
    for tip, way, sign in ((0, 1, -1), (len(girder.x) - 1, 0, 1)):
        if tip not in girder.piers:
            added[way, 1, sections == tip] += sign * max(train.axles)
    return added
