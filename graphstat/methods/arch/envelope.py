"""The greatest and least moments under a live load (Howe, Chs. II and VI).

The influence line of a moment is that of a simple beam, with shares of three others: those of the two end
moments and of the thrust. The live load covers the *fields* in which the line has one sign.
"""

from typing import NamedTuple

import numpy as np

from graphstat.figure import Figure, Panel
from graphstat.geometry.arrays import UP, Array, Indices, xy
from graphstat.methods.arch.actions import Misfit, break_at, loading_of
from graphstat.methods.arch.balance import Balance, Shaped, balance
from graphstat.methods.arch.deflection import deflect, strip_areas
from graphstat.methods.arch.reading import moment_panel, sagging_down, write_peaks
from graphstat.methods.arch.rib import Rib
from graphstat.methods.arch.strips import divide_span
from graphstat.methods.parts.wording import amount
from graphstat.problems.arch import Arch
from graphstat.problems.span import stations_of

_FINE = (1 - np.cos(np.linspace(0, np.pi, 4001))) / 2
"""Strips so narrow that a field may end within one, and its area still be exact to the check's tolerance."""
_MOST_DRAWN = 60


class Envelope(NamedTuple):
    """The `most` and the `least` moment on some `verticals`, the dead load included."""

    verticals: Indices
    most: Array
    least: Array


def forced(shaped: Shaped, misfit: Misfit) -> Balance:
    """The unloaded rib under a misfit. Its deflection is an influence line."""
    strips = shaped.rib.strips
    return balance(shaped, loading_of(strips, (), anchored=False), misfit, 0.2 * strips.span)


def envelope_of(arch: Arch, drawn: Balance) -> Envelope:
    """Load the fields of each station, and of enough other verticals to draw a curve."""
    assert arch.live is not None
    coarse, span = drawn.shaped.rib.strips, drawn.shaped.rib.strips.span
    stations = [coarse.vertical(x) for x in stations_of(span, arch.stations)]
    others = np.linspace(0, coarse.last, _MOST_DRAWN).round()
    verticals = np.unique(np.concatenate([stations, others, drawn.shaped.rib.hinges])).astype(np.intp)

    strips = divide_span(coarse.profile, coarse.places, span * _FINE)
    shaped, x = Shaped(Rib(arch, strips), drawn.shaped.stretch), strips.x
    misfits = break_at(strips, 0, 1.0), break_at(strips, -1, 1.0), break_at(strips, 0, slip=(-1.0, 0.0))
    broken = [forced(shaped, misfit) for misfit in misfits]
    lines = np.array([deflect(one, span).sinking for one in broken])
    bulges = np.array([strip_areas(one) for one in broken])

    added = []
    for at, offset in zip(coarse.x[verticals], coarse.offset[verticals], strict=True):
        shares = np.array([1 - at / span, at / span, -offset])
        line = shares @ lines + np.minimum(x, at) * (1 - np.maximum(x, at) / span)
        added.append(sorted(arch.live.down * area for area in _field_areas(x, line, shares @ bulges)))
    least, most = drawn.moments[verticals] + np.transpose(added)
    return Envelope(verticals, most, least)


def _field_areas(x: Array, line: Array, bulges: Array) -> tuple[float, float]:
    """The areas above and below the base of a line whose strips bulge beyond their chords."""
    above, size = np.maximum(line, 0.0), np.abs(line)
    both = size[:-1] + size[1:]
    share = np.divide(above[:-1] + above[1:], both, out=np.zeros_like(both), where=both > 0)
    positive = (above[:-1] + above[1:]) / 2 * np.diff(x) * share + bulges * share**2 * (3 - 2 * share)
    whole = (line[:-1] + line[1:]) / 2 * np.diff(x) + bulges
    return float(positive.sum()), float((whole - positive).sum())


def draw_envelope(figure: Figure, under: Panel, arch: Arch, drawn: Balance) -> tuple[Array, Array]:
    """Draw the envelope beneath a panel, and read it at the stations."""
    assert arch.live is not None
    strips, (verticals, most, least) = drawn.shaped.rib.strips, envelope_of(arch, drawn)
    live = amount(arch.live.down, arch.units, force=1, length=-1)
    figure.step(
        f"For each vertical, put the live load of {live} wherever the influence line of its moment is "
        "positive, and then wherever it is negative. Multiply each area by the load, add the moment of the "
        "dead load, and plot the two sums."
    )
    figure.note(f"The envelope includes a live load of {live} on the worst parts of the span.")
    panel, x = moment_panel(figure, under, arch, "Envelope of moments"), strips.x[verticals]
    view = sagging_down(figure, panel, strips.span)
    view.hatch(np.vstack([xy(x, most), xy(x, least)[::-1]]), angle=90)
    stations = verticals.searchsorted([strips.vertical(at) for at in stations_of(strips.span, arch.stations)])
    write_peaks(view, np.vstack([xy(x, most), xy(x, least)]))
    found = []
    for name, line in (("max", xy(x, most)), ("min", xy(x, least))):
        view.curve(line, "polygon")
        paths = [f"stations.{n}.moment_{name}" for n in range(len(stations))]
        found.append(view.measure_all(paths, line[stations] * (1, 0), line[stations], along=UP))
    return found[0], found[1]
