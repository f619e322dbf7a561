"""The forces of a level chord by the frame pencil (Eddy II, Fig. 16).

They do not depend on where that chord's joints are. So all its joints may be moved to one vertex, and
the bracing becomes a pencil of rays to the joints of the other chord.
"""

from dataclasses import dataclass

import numpy as np

from graphstat.errors import ProblemError
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry import trace
from graphstat.geometry.arrays import RIGHT
from graphstat.methods.parts.wording import numbered
from graphstat.methods.truss.diagrams import Diagrams
from graphstat.methods.truss.framework import Framework
from graphstat.methods.truss.plane import across, cut, joined, pairs
from graphstat.problems.base import SAME_PLACE
from graphstat.problems.truss_frame import Vectors


@dataclass(frozen=True, eq=False)
class ChordPencil:
    """In Eddy's letters: the frame polygon `y` and vertex `v`; the load line `c`, parted at `e`; the trial
    polygon `f` whose outer sides meet at `g`; and the equilibrating polygon `d`.

    `links` are the reactions.
    """

    y: Vectors
    v: complex
    c: Vectors
    f: Vectors
    g: complex
    e: complex
    d: Vectors
    links: Vectors


def chord_pencil(truss: Framework) -> ChordPencil:
    frame, loads = truss.frame, truss.problem._loadings[0].forces
    y = _frame_polygon(truss)
    weights = np.zeros(len(y), dtype=complex)
    np.add.at(weights, np.abs(frame.joints.places.real[:, None] - y.real).argmin(axis=1), loads)
    v, c = _vertex(truss, y), np.append(0, weights[1:-1].cumsum())
    rays, sides = y - v, np.diff(y)

    def equilibrate(start: complex) -> Vectors:
        return joined(trace(pairs(start), pairs(rays), pairs(c), pairs(sides)).arrives)

    f = equilibrate(0j)
    g = cut(complex(f[0]), complex(rays[0]), complex(f[-1]), complex(rays[-1]))
    e = 1j * cut(g, complex(y[-1] - y[0]), 0j, 1j).imag
    reactions = np.array([c[0] - e - weights[0], e - c[-1] - weights[-1]])
    on_right = frame.joints.places.real[frame.links.joint] > y.real.mean()
    links = np.where(frame.links.direction.real == 0, reactions[on_right.astype(int)], 0)
    return ChordPencil(y, v, c, f, g, e, equilibrate(e), links)


def _frame_polygon(truss: Framework) -> Vectors:
    """A corner on the vertical of each support and load, and at each joint that lies opposite the chord."""
    frame, chord = truss.frame, truss.problem._chord
    places, near = frame.joints.places, SAME_PLACE * frame.joints.size
    feet = [foot for foot in frame.feet if abs(places[foot].imag - chord.level) > 1e3 * near]
    through = np.unique(places[[*feet, *chord.opposite.values()]])
    x = np.sort(places.real[[*frame.feet, *chord.opposite.values(), *truss.loaded.tolist()]])
    x = x[np.append(True, np.diff(x) > near)]
    return np.asarray(x + 1j * np.interp(x, through.real, through.imag))


def _vertex(truss: Framework, y: Vectors) -> complex:
    """The place on the chord whose rays cut the frame polygon most squarely, unless one is given."""
    level, given = truss.problem._chord.level, truss.problem.vertex
    if given and abs(given[1] - level) > 1e-6 * truss.frame.joints.size:
        raise ProblemError(f"vertex: must lie on the level chord; give it a y of {level:.10g}")
    x = (
        np.array([given[0]])
        if given
        else y[0].real + np.ptp(y.real) * np.array([0.5, 0.45, 0.55, 0.37, 0.63, 0.21])
    )
    sides, rays = np.sign(np.append(np.diff(y), y[-1] - y[0])), np.sign(y - (x + 1j * level)[:, None])
    sines = np.minimum(np.abs(across(rays, sides)), np.abs(across(np.roll(rays, -1, axis=1), sides))).min(
        axis=1
    )
    if sines.max() < 1e-5:
        raise ProblemError("vertex: lies in line with a side of the frame polygon; move it along the chord")
    return complex(x[(sines >= 0.8 * sines.max()).argmax()], level)


def draw_pencil(diagrams: Diagrams, pencil: ChordPencil) -> dict[int, float]:
    """Draw the construction, and read off the force in each bar of the chord."""
    figure, frame, chord = diagrams.figure, diagrams.truss.frame, diagrams.problem._chord
    y, v, c, f, g, e, d = (pairs(getattr(pencil, name)) for name in "yvcfged")
    beneath = figure.panel(diagrams.frame.x_scale, "Frame pencil", under=diagrams.frame)
    forces = figure.panel(diagrams.force.x_scale, "Equilibrating polygon", beside=diagrams.frame)
    figure.step(
        "The forces in the level chord do not depend on where its joints are, so move them all to one vertex "
        "$v$. The bracing becomes a pencil of rays to the joints $y$ of the frame "
        "polygon, which bear the loads."
    )
    beneath.lines((y[0, 0], chord.level), (y[-1, 0], chord.level), "thin")
    sides, rays = beneath.lines(y[:-1], y[1:], "polygon"), beneath.lines(v, y, "ray")
    beneath.point(v, "v", toward=v - y.mean(axis=0))
    beneath.row(y, "y", range(len(y)), on=[sides, rays], toward=y.mean(axis=0) - v)
    beneath.handle("vertex", v)

    figure.step(
        "Lay off the loads between the points $c$, and from each point draw a force line parallel to its "
        "side of the frame polygon. From $c_1$ cross them with a trial polygon $f$, whose sides are "
        "parallel to the rays. Its outer sides meet at $g$, and a parallel to the line of the supports "
        "from there parts the reactions at $e$."
    )
    draw_load_line(forces, c, d.mean(axis=0))
    forces.letters(c, [numbered("c", k + 1) for k in range(len(c))])
    farther = np.where((np.abs(pencil.f - pencil.c) > np.abs(pencil.d - pencil.c))[:, None], f, d)
    forces.lines(c, farther, "guide", parallel_to=sides)
    forces.lines(c, f + d - farther, "guide")
    forces.lines(f[:-1], f[1:], "thin", parallel_to=rays, partners=np.arange(1, len(f)))
    forces.lines(f[[0, -1]], g, "thin", parallel_to=rays, partners=[0, len(f)])
    closing = forces.lines(g, e, "closing", parallel_to=beneath.lines(y[0], y[-1], "closing"))
    forces.row(f[1:], "f", range(2, len(f) + 1))
    forces.point(g, "g")
    forces.point(e, "e", on=[closing] * bool(abs(pencil.g - pencil.e) > diagrams.noise))

    figure.step(
        "From $e$ draw the equilibrating polygon $d$ across the force lines, again parallel to the rays. It "
        "ends at $e$, which checks the reactions."
    )
    forces.lines(np.vstack([e, d]), np.vstack([d, e]), "polygon", parallel_to=rays)
    forces.row(d, "d")

    figure.step(
        "Prolong the side that is parallel to the ray of a joint $y$, to cut the level through $e$ at the "
        "point $a$ of the same number. Its distance from $e$ is the force in the bar opposite that joint."
    )
    corner = np.abs(frame.joints.places.real[list(chord.opposite.values()), None] - y[:, 0]).argmin(axis=1)
    a = pairs([cut(pencil.d[k], pencil.y[k] - pencil.v, pencil.e, 1 + 0j) for k in corner.tolist()])
    forces.lines(d[corner], a, "thin", parallel_to=rays, partners=corner)
    forces.lines((min(a[:, 0].min(), e[0]), e[1]), (max(a[:, 0].max(), e[0]), e[1]), "thin")
    forces.row(a, "a", corner.tolist())
    diagrams.chord = {
        bar: f"$e{numbered('a', k)}$" for bar, k in zip(chord.opposite, corner.tolist(), strict=True)
    }
    found = forces.measure_all([f"bars.{frame.bars[bar]}.force" for bar in chord.opposite], a, e, along=RIGHT)
    return dict(zip(chord.opposite, found.tolist(), strict=True))
