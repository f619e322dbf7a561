"""Stress in the rib: the line of thrust against the kern, and the stress at each face (Howe, Ch. I)."""

import numpy as np

from graphstat.figure import Panel, Scale, View
from graphstat.figure.choosing import FEW
from graphstat.figure.numbers import round_near
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, square_to, unit, xy
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.reading import greatest
from graphstat.methods.parts.region import region_of
from graphstat.methods.parts.section import Properties, properties_of
from graphstat.methods.parts.wording import amount
from graphstat.problems.shape import Shape

_FACES = ("top", "bottom")
_FARTHEST = 3
"""How many depths from the centroid the thrust may pass, and still be drawn."""
_BY_KERN_MOMENTS = "the moment about the far kern point, over the area times that point's distance"


def _at_faces(section: Properties, axial: Array, moments: Array) -> Array:
    """The stress at a face is the moment about the far kern point, over the area times its distance."""
    return (
        np.array([axial - moments / section.kern_bottom, axial + moments / section.kern_top]) / section.area
    )


def draw_stresses(board: Board, shape: Shape, axial: Array, moments: Array) -> tuple[Array, Array]:
    """Draw the kern along the rib, and the worst section. Returns the stresses on top and beneath."""
    figure, section, units = board.figure, properties_of(shape), board.arch.units
    _draw_kern(board, section)
    stresses = _at_faces(section, axial, moments)
    if not stresses.size:
        return stresses[0], stresses[1]
    worst, depth = greatest(np.abs(stresses).max(axis=0)), section.top + section.bottom
    place = board.letters.place(board.letters.stations[worst])
    factor = round_near(float(np.abs(stresses).max()) / depth or 1.0)
    near = abs(moments[worst]) < _FARTHEST * depth * abs(axial[worst]) and not board.idle
    for n in range(len(axial)) if near and len(axial) <= 4 * FEW else ("*",):
        for face in _FACES * (n != worst):
            figure.derive(f"stations.{n}.stress_{face}", _BY_KERN_MOMENTS)

    scale = f"{amount(1, units, length=1)} standing for {amount(factor, units, force=1, length=-2)}"
    figure.step(
        f"Draw the section at {place}, with its kern points. From the level of its centroid $g_0$ set off "
        f"$g_0g_1$, the axial force over the area, with {scale}."
    )
    panel = figure.panel(
        Scale("the section", units.length, "note"), f"Stress at {place}", beside=board.elevation
    )
    base = _draw_section(panel, shape, section) + 0.3 * depth
    view = panel.view(
        (base - min(float(stresses[:, worst].min()) / factor, 0.0), 0.0), stretch=(1 / factor, 1)
    )
    feet, mean = xy(0.0, [section.top, -section.bottom]), xy(axial[worst] / section.area, 0.0)
    view.lines([feet[0], (0.0, 0.0)], [feet[1], mean], "thin")
    view.point((0.0, 0.0), "g_0", toward=RIGHT)
    view.point(mean, "g_1", toward=(-1, 0))
    if near:
        figure.step(
            "Draw the level of the thrust, which is the moment over the axial force from the centroid. A "
            "line from each kern point, $k_1$ or $k_2$, through $g_1$ cuts off on that level the stress at "
            "the opposite face. Carry each to its face, and join them."
        )
        stresses[:, worst] = _from_kern_points(view, section, mean, -moments[worst] / axial[worst])
    else:
        figure.step(f"The thrust is too far off to draw. At each face, plot {_BY_KERN_MOMENTS}.")
    tips = feet + xy(stresses[:, worst], 0.0)
    view.hatch([feet[0], *tips, feet[1]], angle=0)
    view.lines(feet, tips, "thin")
    view.lines(tips[0], tips[1], "trial", through=mean)
    for face, foot, tip, side in zip(_FACES, feet, tips, (UP, DOWN), strict=True):
        stress = view.measure(f"stations.{worst}.stress_{face}", foot, tip, along=RIGHT)
        plain = abs(stress) > 1e-9 * factor * depth and not board.idle
        view.words((foot + tip) / 2, amount(stress * plain, units, force=1, length=-2), toward=side)
    return stresses[0], stresses[1]


def _from_kern_points(view: View, section: Properties, mean: Array, eccentricity: float) -> Array:
    """The stresses on top and beneath, by lines from the far kern points through the `mean` stress."""
    kern, thrust = xy(0.0, [-section.kern_bottom, section.kern_top]), xy(0.0, eccentricity)
    size = xy(abs(mean[0]), section.top)
    cuts = meet(kern / size, (mean - kern) / size, thrust / size, RIGHT) * size
    view.row(kern, "k", toward=RIGHT)
    view.lines(np.vstack([kern, kern]), np.vstack([cuts, mean, mean]), "ray", through=cuts)
    view.lines(thrust, [*cuts, (0.0, 0.0)], "thin")
    view.lines(cuts, xy(cuts[:, 0], [section.top, -section.bottom]), "guide")
    view.dots(cuts)
    view.words(thrust, "thrust", toward=RIGHT, optional=True)
    return np.asarray(cuts[:, 0])


def _draw_kern(board: Board, section: Properties) -> None:
    strips, nodes, drawn = board.strips, board.strips.nodes, board.drawn
    board.figure.step(
        "Draw the kern of the section along the rib, in dashes. While the line of thrust keeps within it, "
        "the whole section is pressed."
    )
    board.figure.key("idle", "Kern")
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
        board.figure.note("This leaves out cracking, buckling and any live load.")


def _draw_section(panel: Panel, shape: Shape, section: Properties) -> float:
    """The section about its centroid, with its kern points. Returns how far it reaches to the right."""
    region = region_of(shape)
    rings = [ring + (region.origin - section.centroid) for ring in region.rings]
    panel.fill(rings[0], "section", holes=rings[1:])
    for ring in rings:
        panel.curve(np.vstack([ring, ring[:1]]), "polygon")
    left, right = float(rings[0][:, 0].min()), float(rings[0][:, 0].max())
    kern = np.array([section.kern_top, -section.kern_bottom])
    panel.lines(xy(left, kern), xy(right, kern), "idle")
    panel.dots(xy(0.0, kern))
    panel.dimension([(left, -section.bottom), (left, section.top)], (-1, 0))
    return right
