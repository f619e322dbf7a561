"""The lines of a ring under its own loads: the chosen, the steepest, the flattest and the central."""

import numpy as np

from graphstat.figure import Figure, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import RIGHT, cross, meet, norm, square_to, unit
from graphstat.methods.masonry_arch.board import MOST_HINGES, Board
from graphstat.methods.masonry_arch.elevation import draw_limits
from graphstat.methods.masonry_arch.lines import Line
from graphstat.methods.masonry_arch.proving import BY_TRIAL, Proof, mark_hinges, prove, touching
from graphstat.methods.masonry_arch.results import LIMITS
from graphstat.problems.masonry_arch import TOUCH, UNBOUNDED


def read_thrust(figure: Figure, board: Board, proof: Proof, path: str, *, shown: bool = True) -> float:
    """The pole distance, which is derived if the pole was only plotted."""
    if not proof.is_constructed:
        figure.derive(path, BY_TRIAL)
    pole = proof.line.pole
    return board.forces.measure(path, pole, board.draw_pole_distance(pole), along=RIGHT, shown=shown)


def pass_through_points(figure: Figure, board: Board, line: Line) -> Proof:
    """The line that the problem chooses."""
    names = {hinge.joint: f"k_{index + 1}" for index, hinge in enumerate(line.hinges)}
    figure.step(
        "Mark the chosen points $k_1$, $k_2$ and $k_3$. Only one polygon of the weights passes through all "
        "three, as if the ring were hinged there."
    )
    board.mark_hinges(line.hinges, list(names.values()))
    for index, hinge in enumerate(line.hinges):
        board.panel.handle(f"through.{index}", hinge.at)
    conclusion = "Its thrust $H$ is $rv$, drawn level to the load line."
    return prove(figure, board, line, names, conclusion, hinges=line.hinges)


def prove_least(figure: Figure, board: Board, line: Line) -> Proof:
    """The steepest line, which touches its limits at the joints of rupture."""
    figure.step(
        "The steepest line has the least thrust. Try one through the outer limit at the crown and the inner "
        f"limits at the springings, and move the nearest of these points to the joint where it strays "
        f"furthest from {LIMITS[board.arch.limit]}. The last trial, which is drawn next, "
        f"{touching(board, line, 'e')}."
    )
    hinges, names = mark_hinges(board, line, "e")
    conclusion = (
        "It keeps the limits and no steeper line can, so the pole distance $ov$, drawn level to the load "
        "line, is the least thrust $H$."
    )
    return prove(figure, board, line, names, conclusion, hinges=hinges, friction=board.arch.friction_angle)


def prove_greatest(figure: Figure, board: Board, line: Line) -> Proof:
    """The flattest line."""
    figure.step(
        "The flattest line has the greatest thrust. Seek it by trial, starting from the inner limit at the "
        f"crown and the outer limits at the springings. The last trial {touching(board, line, 'h')}."
    )
    hinges, names = mark_hinges(board, line, "h")
    conclusion = "It keeps the limits and no flatter line can, so $gv$ is the greatest thrust."
    return prove(figure, board, line, names, conclusion, hinges=hinges, friction=board.arch.friction_angle)


def prove_central(figure: Figure, board: Board, line: Line, fraction: float) -> Proof:
    """The one line that the central `fraction` of every joint holds."""
    apart = f" They are then {figures(fraction)} of a joint apart." * (1 / UNBOUNDED < fraction < UNBOUNDED)
    figure.step(
        f"{'Narrow' if fraction < 1 else 'Widen'} the limits about the middle of every joint, by trial, "
        f"until they hold just one line.{apart} This central line {touching(board, line, 'h')}."
    )
    if board.is_near(line.centres).all():
        draw_limits(board.panel, board.ring, fraction)
    hinges, names = mark_hinges(board, line, "h")
    conclusion = "It touches the limits on both sides, so no closer limits hold a line. Its thrust is $lv$."
    return prove(figure, board, line, names, conclusion, hinges=hinges)


def read_geometric_factor(figure: Figure, board: Board, proof: Proof, fraction: float) -> float | None:
    """Half a joint over the eccentricity, at a hinge that was not used to fix the pole."""
    if fraction * UNBOUNDED <= 1:
        return None
    line, used = proof.line, [hinge.joint for hinge in proof.used]
    rays, runs = unit(line.forces[[it.joint for it in line.hinges]]), line.ring.outer - line.ring.inner
    steep = {
        it.joint
        for it, ray in zip(line.hinges, rays, strict=True)
        if abs(cross(ray, unit(runs[it.joint]))) > 0.05
    }
    spare = [it.joint for it in board.hinges_of(line) if it.joint not in used and it.joint in steep]
    if not (proof.is_constructed and spare):
        figure.derive("geometric_factor", "a joint over the part of it between the limits, found by trial")
        return 1 / fraction
    joint = spare[0]
    figure.step(
        f"The pole was fixed without joint {joint}; draw that joint enlarged, with its side of the polygon, "
        "which cuts it at $h$. From the middle $m$, the half joint $md$ over $mh$ is the geometric factor."
    )
    scale = Scale("joint", board.arch.units.length, "note")
    panel = figure.panel(scale, f"Joint {joint}, enlarged", beside=board.panel, rank="aside")
    inner, outer, ray = line.ring.inner[joint], line.ring.outer[joint], unit(line.forces[joint])
    h, m, reach = meet(line.centres[joint], ray, inner, runs[joint]), (inner + outer) / 2, 0.4 * runs[joint]
    d, aside = outer if (h - m) @ reach > 0 else inner, square_to(reach)
    panel.lines([inner - aside, outer - aside], [inner + aside, outer + aside], "polygon")
    face = panel.lines([inner, d], [outer, h], "thin")
    guide = board.forces.lines(line.pole, board.points[joint], "ray")
    side = panel.lines(h - norm(reach) * ray, h + norm(reach) * ray, "thrust", parallel_to=guide)
    panel.point(h, "h", on=[face, side], toward=aside + m - d)
    panel.point(m, "m", on=[face], toward=-aside)
    panel.point(d, "d", toward=d - m)
    return panel.measure("geometric_factor", m, d, along=d - m, factor=1 / float(norm(h - m)))


def show_fault(figure: Figure, board: Board, line: Line, slides: bool) -> None:
    """Draw heavily the joints at which the best line of a ring that does not stand is worst."""
    arch, ring, limit = board.arch, board.ring, LIMITS[board.arch.limit]
    if slides:
        faults, fault = line.slips(arch.friction_angle), "leans beyond the angle of friction"
        figure.note(f"Every line within {limit} slides; the central one does so most at the heavy joints.")
    else:
        faults, fault = line.beyond(board.loaded.fraction), f"leaves {limit}"
        figure.note(f"No line keeps within {limit}; the best leaves it furthest at the heavy joints.")
    figure.step(
        f"Even this line {fault}, most of all at the joints that are drawn heavily. So the arch does not "
        "stand within its limits."
    )
    faults = np.nan_to_num(faults, nan=-1.0, neginf=-1.0)
    worst = np.flatnonzero(faults >= faults.max() - 10 * TOUCH)[:MOST_HINGES]
    board.panel.lines(ring.inner[worst], ring.outer[worst], "structure")
    figure.key("structure", "Joint that fails")
