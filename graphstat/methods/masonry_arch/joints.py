"""The force on each joint of the ring, for the line whose joints are reported."""

import math

import numpy as np

from graphstat.figure import Figure, Scale
from graphstat.figure.choosing import first_greatest
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, meet, norm, square_to, xy
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.poles import TIE
from graphstat.methods.masonry_arch.proving import Proof
from graphstat.methods.masonry_arch.results import LineName, RingJoint, WorkingLine
from graphstat.methods.masonry_arch.thrusts import read_thrust
from graphstat.methods.parts.joints import peak_stress
from graphstat.methods.parts.wording import amount, unit_of
from graphstat.problems.masonry_arch import TOUCH

Reading = tuple[WorkingLine, tuple[RingJoint, ...], int | None]
"""The line, its joints, and the number of the one that is most stressed."""


def read_joints(figure: Figure, board: Board, proof: Proof, name: LineName) -> Reading:
    """Resolve each ray along its joint and square to it, and measure where its side crosses."""
    arch, ring, line = board.arch, board.ring, proof.line
    thrust = read_thrust(figure, board, proof, "line.thrust", shown=name != "least")
    middles, runs = (ring.inner + ring.outer) / 2, ring.outer - ring.inner
    pressed, offsets = np.flatnonzero(~np.isnan(line.shares)), np.full(len(runs), np.nan)
    paths = [f"joints.{joint}.eccentricity" for joint in pressed]
    offsets[pressed] = board.panel.measure_all(
        paths, middles[pressed], line.centres[pressed], along=runs[pressed]
    )
    peaks = peak_stress(line.pressures / arch.width, norm(runs), offsets, TOUCH)
    peak = _told(peaks.max(keepdims=True))[0]
    worst = None if peak is None else first_greatest(peaks, 1e-3 * TIE * peak)
    if worst is not None:
        _resolve(figure, board, line.pole, worst)
    feet, numbers = meet(line.pole, square_to(runs), board.points, runs), range(len(runs))
    axial = board.forces.measure_all(
        [f"joints.{k}.axial" for k in numbers], line.pole, feet, along=square_to(runs)
    )
    shear = board.forces.measure_all([f"joints.{k}.shear" for k in numbers], feet, board.points, along=runs)
    if worst is not None:
        peak = _draw_stress(figure, board, worst, float(norm(runs[worst])), -axial[worst], offsets[worst])
    if not proof.is_constructed:
        for path in ("joints.*.axial", "joints.*.shear", "joints.*.eccentricity", "line.peak_stress"):
            figure.derive(path, "read from a pole that was found by trial")
    columns = line.centres.tolist(), _told(offsets), axial.tolist(), shear.tolist(), _told(peaks)
    joints = tuple(
        RingJoint(
            at=None if offset is None else (x, y), eccentricity=offset, axial=n, shear=v, peak_stress=stress
        )
        for (x, y), offset, n, v, stress in zip(*columns, strict=True)
    )
    holds = (line.beyond(board.loaded.fraction) <= TOUCH) & (line.slips(arch.friction_angle) <= TOUCH)
    return WorkingLine(name=name, thrust=thrust, holds=bool(holds.all()), peak_stress=peak), joints, worst


def _resolve(figure: Figure, board: Board, pole: Array, joint: int) -> None:
    inner, outer, w, name = (
        board.ring.inner[joint],
        board.ring.outer[joint],
        board.points[joint],
        board.name("w", joint),
    )
    o = board.pole
    figure.step(
        f"The force on joint {joint}, where the stress is greatest, is the ray ${o}{name}$. Draw from ${o}$ "
        f"square to that joint and from ${name}$ parallel to it, to meet at $u$. Then ${o}u$ is the axial "
        f"force and $u{name}$ the shear; any other joint is read in the same way."
    )
    face, u = (
        board.panel.lines(inner, outer, "polygon"),
        meet(pole, square_to(outer - inner), w, outer - inner),
    )
    board.mark(board.forces, w, name, RIGHT)
    legs = [
        board.forces.lines(pole, u, "thin", square_to=face),
        board.forces.lines(w, u, "thin", parallel_to=face),
    ]
    board.forces.point(u, "u", on=legs[:1], toward=u - pole)


def _draw_stress(figure: Figure, board: Board, joint: int, depth: float, load: float, offset: float) -> float:
    """The figure of stress on a joint, laid level with its more stressed edge on the right."""
    arch, beside = board.arch, None if board.panel.rank == "subject" else board.panel
    lengths = Scale("stressed joint", arch.units.length, "note")
    stresses = Scale("stresses", unit_of(arch.units, force=1, length=-2), "note")
    panel = figure.panel(lengths, f"Stress on joint {joint}", y_scale=stresses, beside=beside, rank="aside")
    mean, at, half = load / depth / arch.width, abs(offset), depth / 2
    stress = amount(mean, arch.units, force=1, length=-2)
    begin = (
        f"Draw joint {joint} enlarged and level, with its centre of pressure $h$ and the nearer edge $d$. "
        f"Over its middle set up $f$ for the mean stress, {stress}: the axial force over the area. "
    )
    top, edge = xy(0.0, mean), xy(half, 0.0)
    if at <= depth / 6:
        figure.step(
            f"{begin}Lines through $f$ from the ends of the middle third cut off, on the vertical of $h$, "
            "the stresses at the two edges; the greater, carried level to the edge, is $dt$."
        )
        starts = xy([-depth / 6, depth / 6], 0.0)
        cuts = xy(at, mean * (at - starts[:, 0]) / -starts[:, 0])
        outline = xy([half, half, -half, -half], [0.0, *cuts[:, 1], 0.0])
        panel.lines(starts, [cuts[0], top], "thin", through=[top, *cuts])
        panel.lines(cuts, outline[1:3], "guide")
    else:
        figure.step(
            f"{begin}The joint opens, and bears on three times $dh$. Carry $f$ level to the middle of that "
            "length, and draw from $d$ through the point so found. Over the far edge it cuts off the peak "
            "stress, which is carried level to $t$."
        )
        starts = xy([half - 1.5 * (half - at)], mean)
        cuts = xy([-half], mean * depth / (half - starts[0, 0]))
        outline = xy([half, half, half - 3 * (half - at)], [0.0, cuts[0, 1], 0.0])
        panel.lines(edge, cuts, "thin", through=starts)
        panel.lines([top, cuts[0], cuts[0]], [starts[0], outline[1], -edge], "guide")
    panel.lines(-edge, edge, "polygon")
    panel.curve(outline, "polygon")
    panel.lines([(0, 0), (at, 0)], [top, xy(at, outline[1, 1])], "guide")
    panel.dots([*starts, *cuts])
    panel.point(top, "f", toward=(-1, 1))
    panel.point((at, 0), "h", toward=DOWN)
    d, t = panel.point(edge, "d", toward=(1, -1)), panel.point(outline[1], "t", toward=(1, 1))
    return panel.measure("line.peak_stress", d, t, along=UP)


def _told(values: Array) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]
