"""The girder by the frame pencil (Eddy II, Figs. 9 and 12)."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures, round_near
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Indices, unit, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.closing import close
from graphstat.methods.beam.elastic import draw_second_pencil, draw_second_polygons
from graphstat.methods.beam.instruments import FramePencil, by_second_pencil
from graphstat.methods.beam.load_line import Readings, corners_of, cut_names, lay_off_loads, read_reactions
from graphstat.methods.beam.third_lines import draw_fixed_points
from graphstat.methods.construction import force_scale
from graphstat.methods.parts.wording import amount


def by_pencil(board: Board) -> tuple[FramePencil, Readings]:
    beam, girder = board.beam, board.girder
    vertex = beam.vertex or (
        float(girder.x[girder.piers[[0, -1]]].mean()),
        round_near(board.depth("frame")),
    )
    resting = FramePencil(girder, board.loading, np.zeros((girder.spans, 2)), vertex)
    pencil, piers = close(resting, board.sinking, by_second_pencil)
    forces = board.figure.panel(force_scale(beam), "Equilibrating polygon", beside=board.stack[0])
    heavy = 1.0 if pencil.closings[:, 0].mean() + pencil.polygon.leaves[:, 0].mean() < 0 else -1.0
    lay_off_loads(board, forces, pencil.load_line, (heavy, 0))
    corners = corners_of(board)
    frame, rays = _draw_frame(board, pencil, corners)
    _draw_polygon(board, forces, pencil, rays, corners)
    _draw_resultant(board, frame, forces, pencil)
    if piers.fixings and beam.method == "pencil" and board.strained:
        _draw_simple_moments(board, forces, resting, rays, corners)
        if board.is_plain:
            draw_second_pencil(board, frame, piers.fixings[0], vertex)
        else:
            draw_second_polygons(board, piers.fixings)
            draw_fixed_points(board, piers)
    _draw_resolving_lines(board, forces, pencil, rays, corners)
    drawn = np.vstack([pencil.polygon.leaves, pencil.closings, (0, 0), pencil.starts.reshape(-1, 2)])
    beyond = max(float((heavy * drawn[:, 0]).max()), 0.0) + 0.15 * (float(np.ptp(drawn, axis=0).max()) or 1.0)
    ups = read_reactions(board, forces, pencil, heavy * beyond)
    return pencil, Readings(ups, *_read_moments(board, forces, pencil, rays, corners))


def _draw_frame(board: Board, pencil: FramePencil, corners: Indices) -> tuple[Panel, Lines]:
    board.figure.step(
        "Take any vertex $v$, at a height $V$ from the frame line, and join it to the foot of each vertical: "
        "these rays are the frame pencil."
    )
    frame = board.panel("Frame pencil")
    frame.lines((0, 0), (board.girder.length, 0), "polygon")
    feet = xy(board.girder.x, 0.0)
    frame.dots(feet[corners])
    frame.point(pencil.vertex, "v", toward=(0, pencil.vertex[1]))
    height = amount(abs(pencil.vertex[1]), board.beam.units, length=1)
    frame.dimension([feet[-1], pencil.vertex], RIGHT, texts=[f"$V$ = {height}"])
    frame.handle("vertex", pencil.vertex)
    for number, vertical in enumerate(board.keys, start=1):
        frame.words(feet[vertical], str(number), toward=(0, -pencil.vertex[1]), optional=True)
    return frame, frame.lines(pencil.vertex, feet[np.union1d(corners, board.keys)], "ray")


def _rays_of(board: Board, corners: Indices, verticals: Indices) -> Indices:
    return np.searchsorted(np.union1d(corners, board.keys), verticals)


def _draw_polygon(board: Board, forces: Panel, pencil: FramePencil, rays: Lines, corners: Indices) -> None:
    board.figure.step(
        "Draw a level force line from each point of the load line. Cross from one to the next parallel to "
        "the ray of that load, to make the equilibrating polygon through the points $d$."
        + " A couple steps it along a force line by the moment over $V$."
        * bool(board.loading.couples.any())
    )
    arrives, leaves = pencil.polygon.arrives, pencil.polygon.leaves
    forces.lines(pencil.load_line[corners + 1], leaves[corners + 1], "guide")
    partners = _rays_of(board, corners, corners)
    forces.lines(leaves[corners], arrives[corners + 1], "polygon", parallel_to=rays, partners=partners)
    forces.lines(arrives[corners + 1], leaves[corners + 1], "polygon")
    if not (board.loading.size or pencil.heights.any()):
        # The sides have no length, so only their directions can be shown.
        directions = unit(pencil.polygon.pencil.rays[corners])
        forces.lines((0, 0), directions, "ray", parallel_to=rays, partners=partners)
    forces.dots(leaves[corners + 1])
    named = np.intersect1d(np.flatnonzero(board.loading.weights), board.keys)
    if len(named):
        board.letter(forces, "d", named, leaves[named + 1], leaves[:, 0].mean() * np.array([1, 0]))
    else:
        forces.letter(leaves[-1], "d")


def _draw_resultant(board: Board, frame: Panel, forces: Panel, pencil: FramePencil) -> None:
    polygon = pencil.polygon
    if board.girder.spans > 1 or abs(pencil.load_line[-1, 1]) <= 1e-3 * board.loading.size:
        return
    if 0 <= (centre := polygon.centre())[0] <= board.girder.length:
        board.figure.step(
            "Draw the ray $vo$ parallel to the polygon's closing side: the resultant acts at $o$."
        )
        side = forces.lines(polygon.arrives[0], polygon.leaves[-1], "thin")
        frame.lines(pencil.vertex, centre, "thin", parallel_to=side)
        frame.point(centre, "o", toward=(0, -pencil.vertex[1]))


def _draw_simple_moments(
    board: Board, forces: Panel, resting: FramePencil, rays: Lines, corners: Indices
) -> None:
    """The resolving line of each span as if it simply rested on its supports."""
    board.figure.step(
        "First let each span simply rest on its supports. From the polygon's points there draw parallels to "
        "the supports' rays, and a level line through their crossing $c$. Each side, prolonged, cuts off "
        "from $c$ on that line the moment over $V$: these moments make up the moment area."
    )
    girder, crossings = board.girder, resting.closings[1:-1]
    partners = _rays_of(board, corners, np.column_stack([girder.piers[:-1], girder.piers[1:]]).ravel())
    ends = np.repeat(crossings, 2, axis=0)
    forces.lines(resting.starts.reshape(-1, 2), ends, "thin", parallel_to=rays, partners=partners)
    for span, crossing in enumerate(crossings, start=1):
        reach = np.append(resting.intercepts[girder.fields == span, :, 0], crossing[0])
        forces.lines((reach.min(), crossing[1]), (reach.max(), crossing[1]), "thin")
    forces.dots(crossings)
    forces.letters(crossings, cut_names(girder.spans, "c"))


def _draw_resolving_lines(
    board: Board, forces: Panel, pencil: FramePencil, rays: Lines, corners: Indices
) -> None:
    girder, leaves, closings = board.girder, pencil.polygon.leaves, pencil.closings
    if not girder.spans:
        board.figure.step(
            "The one support bears the whole load line, which is its reaction $R$. The force line of the "
            "free end serves as the resolving line, and the polygon's end on it as the point $r$."
        )
        tips = [
            end for end, free in enumerate((girder.piers[0] > 0, girder.piers[0] < len(girder.x) - 1)) if free
        ]
        for end, name in zip(tips, ("r", "r'"), strict=False):
            forces.point(closings[end], name)
        return
    held = bool(girder.fixed.any() or girder.spans > 1)
    stepped = (
        "From the polygon's point for each support, step level by the moment there over $V$: to the "
        f"{'right' if pencil.vertex[1] > 0 else 'left'} if it hogs. From these points"
    )
    board.figure.step(
        (stepped if held else "From the polygon's ends")
        + " draw parallels to the rays of the supports. They meet at $r$, and the level resolving line $rq$ "
        "parts the load line into the reactions $R$."
    )
    piers = np.column_stack([girder.piers[:-1], girder.piers[1:]])
    starts = pencil.starts.copy()
    if held:
        forces.lines(leaves[piers].reshape(-1, 2), starts.reshape(-1, 2), "trial")
    else:
        starts[0] = leaves[[0, -1]]
    partners = _rays_of(board, corners, piers.ravel())
    ends = np.repeat(closings[1:-1], 2, axis=0)
    forces.lines(starts.reshape(-1, 2), ends, "trial", parallel_to=rays, partners=partners)
    for span, closing in enumerate(closings[1:-1], start=1):
        reach = np.append(pencil.intercepts[girder.fields == span, :, 0], [0.0, closing[0]])
        forces.lines((reach.min(), closing[1]), (reach.max(), closing[1]), "closing")
    forces.dots(np.vstack([closings[1:-1], closings[1:-1] * (0, 1)]))
    forces.letters(closings[1:-1] * (0, 1), cut_names(girder.spans, "q"))
    forces.letters(closings[1:-1], cut_names(girder.spans, "r"), toward=DOWN)


def _read_moments(
    board: Board, forces: Panel, pencil: FramePencil, rays: Lines, corners: Indices
) -> tuple[list[float], list[float], list[float]]:
    girder, height = board.girder, pencil.vertex[1]
    sections = girder.beside(board.keys)
    lettered = np.flatnonzero(np.abs(pencil.ordinates[sections]) > 1e-6 * board.loading.size * girder.bay)
    lettered = lettered[: FEW * (girder.spans < 3)]
    board.figure.step(
        "For any section, prolong the side that is parallel to its ray until it cuts the resolving line; "
        "at a support, draw such a parallel from the polygon. That intercept from $r$, times $V$, is the "
        "bending "
        "moment." + " A point $m$ has the number of its section." * bool(len(lettered))
    )
    verticals, cuts = board.keys[lettered], pencil.intercepts[sections][lettered]
    partners = _rays_of(board, corners, verticals)
    forces.lines(
        pencil.polygon.leaves[sections[0][lettered] + 1], cuts, "thin", parallel_to=rays, partners=partners
    )
    forces.dots(cuts)
    board.letter(forces, "m", verticals, cuts, UP)

    across = pencil.across(board.supports)
    held = girder.fixed[board.supports]
    forces.lines(pencil.closings[board.supports[held]], across[held], "thin")
    forces.dots(across[held])
    turns = [
        forces.measure(
            f"reactions.{index}.moment",
            across[index],
            pencil.closings[pier + 1],
            along=RIGHT,
            factor=height,
            shown=False,
        )
        if girder.fixed[pier]
        else 0.0
        for index, pier in enumerate(board.supports)
    ]
    sections, paths = girder.beside(board.stations), board.paths("moment")
    origins, cuts = pencil.closings[girder.fields[sections[0]]], pencil.intercepts[sections]
    moments = forces.measure_all(paths, origins, cuts, along=RIGHT, factor=height)
    forces.dots(cuts[:FEW])
    extremes = []
    for path, (x, moment) in zip(("greatest_moment", "least_moment"), pencil.moments.extremes(), strict=True):
        side = np.unravel_index(np.abs(pencil.ordinates - moment).argmin(), pencil.ordinates.shape)
        if abs(pencil.ordinates[side] - moment) <= 1e-12 * abs(moment):
            forces.dots(cut := pencil.intercepts[side])
            forces.measure(
                path, pencil.closings[girder.fields[side[0]]], cut, along=RIGHT, factor=height, shown=False
            )
        else:
            board.figure.derive(path, f"the top of the curve through the moments, at $x$ = {figures(x)}")
        extremes.append(float(moment))
    return turns, moments.tolist(), extremes
