"""Stress in the rib: the line of thrust against the kern, and the stress at each face (Howe, Ch. I)."""

import numpy as np

from graphstat.figure import Panel, Scale
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, square_to, unit, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.reading import greatest
from graphstat.methods.parts.region import region_of
from graphstat.methods.parts.section import Properties, properties_of
from graphstat.methods.parts.wording import amount
from graphstat.problems.shape import Shape


def _at_faces(section: Properties, axial: Array, moments: Array) -> Array:
    """The stress at a face is the moment about the far kern point, over the area times its distance."""
    return (
        np.array([axial - moments / section.kern_bottom, axial + moments / section.kern_top]) / section.area
    )


def draw_stresses(board: Board, shape: Shape, axial: Array, moments: Array) -> tuple[Array, Array]:
    """Draw the kern along the rib, and the worst section. Returns the stresses on top and beneath."""
    figure, section = board.figure, properties_of(shape)
    _draw_kern(board, section)
    stresses = _at_faces(section, axial, moments)
    if not stresses.size:
        return stresses[0], stresses[1]
    worst = greatest(np.abs(stresses).max(axis=0))[0]
    place = board.letters.place(board.letters.stations[worst])
    figure.step(
        f"Set off the mean stress at the centroid of the section at {place}. The moment about each kern "
        "point gives the stress at the opposite face, and between the faces the stress varies evenly."
    )
    panel = figure.panel(
        Scale("the section", board.arch.units.length, "note"), f"Stress at {place}", size=0.5
    )
    depth = section.top + section.bottom
    base = _draw_section(panel, shape, section) + 0.3 * depth
    factor = float(np.abs(stresses).max()) / (0.6 * depth) or 1.0
    base -= min(float(stresses[:, worst].min()) / factor, 0.0)
    feet = xy(base, [section.top, -section.bottom])
    tips = feet + xy(stresses[:, worst] / factor, 0.0)
    panel.hatch([feet[0], *tips, feet[1]], angle=0)
    panel.lines([feet[0], tips[0]], [feet[1], tips[1]], "trial")
    found = []
    for face, foot, tip, row, side in zip(("top", "bottom"), feet, tips, stresses, (UP, DOWN), strict=True):
        paths = [f"stations.{n}.stress_{face}" for n in range(len(row))]
        found.append(panel.measure_all(paths, foot, foot + xy(row / factor, 0.0), along=RIGHT, factor=factor))
        stress = panel.measure(paths[worst], foot, tip, along=RIGHT, factor=factor)
        plain = abs(stress) > 1e-9 * factor * depth and not board.idle
        panel.words(
            (foot + tip) / 2, amount(stress * plain, board.arch.units, force=1, length=-2), toward=side
        )
    return found[0], found[1]


def _draw_kern(board: Board, section: Properties) -> None:
    strips, nodes, drawn = board.strips, board.strips.nodes, board.drawn
    board.figure.step(
        "Draw the kern of the section along the rib, in dashes. While the line of thrust keeps within it, "
        "the whole section is pressed."
    )
    stretch, slope = board.shaped.stretch if board.e else 1.0, strips.profile.slope
    along = xy(nodes.dx.T.ravel(), nodes.dy.T.ravel())
    solid = along.any(axis=1)
    axis, outward = xy(nodes.x.T.ravel(), nodes.y.T.ravel())[solid], square_to(unit(along[solid]))
    for reach in (section.kern_top, -section.kern_bottom):
        x, y = (axis + reach * outward).T
        board.elevation.curve(xy(x, y + (stretch - 1) * (y - slope * x)), "idle")
    if not board.idle:
        rays = board.rays
        forces = rays.points(np.arange(len(strips.x))) - rays.pole
        stresses = _at_faces(section, -(forces * unit(strips.tangents)).sum(axis=1), drawn.moments)
        board.figure.note(
            "The thrust is not everywhere within the dashed kern, so part of the rib is in tension."
            if stresses.max() > 1e-9 * np.abs(stresses).max()
            else "The thrust is within the dashed kern on every vertical."
        )


def _draw_section(panel: Panel, shape: Shape, section: Properties) -> float:
    """The section about its centroid, with its kern points. Returns how far it reaches to the right."""
    region = region_of(shape)
    rings = [ring + (region.origin - section.centroid) for ring in region.rings]
    panel.hatch(rings[0], holes=rings[1:])
    for ring in rings:
        panel.curve(np.vstack([ring, ring[:1]]), "polygon")
    left, right = float(rings[0][:, 0].min()), float(rings[0][:, 0].max())
    kern = np.array([section.kern_top, -section.kern_bottom])
    panel.lines(xy(left, kern), xy(right, kern), "idle")
    panel.dots(xy(0.0, kern))
    return right
