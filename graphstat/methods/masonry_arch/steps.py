"""The steps for a masonry arch, in order.

A search finds the joints at which each line of resistance touches its limits. The line is then constructed
through those hinges, on a board of its own, and the results are read from that construction.
"""

import numpy as np
from msgspec.structs import replace

from graphstat.figure import Figure
from graphstat.figure.numbers import figures
from graphstat.methods.construction import Construction
from graphstat.methods.masonry_arch import thrusts
from graphstat.methods.masonry_arch.board import Board
from graphstat.methods.masonry_arch.collapse import find_collapse
from graphstat.methods.masonry_arch.drawing import Drawing
from graphstat.methods.masonry_arch.joints import read_joints
from graphstat.methods.masonry_arch.lines import LoadedRing
from graphstat.methods.masonry_arch.piers import carry_to_ground
from graphstat.methods.masonry_arch.results import LIMITS, LINES, CollapseLoad, MasonryArchResults, tabulate
from graphstat.methods.masonry_arch.tilt import find_tilt
from graphstat.methods.masonry_arch.weights import weigh
from graphstat.methods.parts.pier import Footing
from graphstat.methods.parts.wording import amount
from graphstat.problems.base import Pair
from graphstat.problems.masonry_arch import MasonryArch, from_springing, ring_of


def construct(arch: MasonryArch) -> Construction:
    """Find the lines of resistance that a ring can hold, and what brings it down."""
    arch, origin = from_springing(arch)
    ring = ring_of(arch)
    loaded = LoadedRing(arch, ring, weigh(arch, ring))
    chosen = loaded.through(np.array(arch.through)) if arch.through else None
    least, (central, fraction), whole = loaded.least(), loaded.central(), loaded.on_piers()
    pushing = least if least and least.thrust >= loaded.slight else None
    stands = least is not None and (whole is loaded or whole.least() is not None)
    tilt = whole.tilt() if stands else None
    fall = whole.collapse(ring) if stands and arch.collapse else None

    drawing = Drawing(loaded, origin)
    figure, reading = drawing.figure, None
    collapse = find_collapse(drawing, whole, *fall) if fall else CollapseLoad(load=None, at=None, rupture=())
    if chosen:
        board = drawing.open("Chosen line", chosen, pole="r", beside=next(iter(figure.panels), None))
        reading = read_joints(figure, board, thrusts.pass_through_points(figure, board, chosen), "through")
    least_thrust, footing = least.thrust if least else None, Footing(None)
    if pushing:
        board = drawing.open("Least thrust", pushing, on_piers=arch.piers is not None)
        proof = thrusts.prove_least(figure, board, pushing)
        least_thrust = thrusts.read_thrust(figure, board, proof, "least_thrust")
        if not reading and arch.limit != "ring":
            reading = read_joints(figure, board, proof, "least")
        footing = carry_to_ground(drawing, board, arch.piers, proof.line) if arch.piers else footing

    board = drawing.open(
        "Central line", central, pole="l", on_piers=bool(arch.piers and least and not pushing)
    )
    proof = thrusts.prove_central(figure, board, central, fraction)
    board.draw_pole_distance(proof.line.pole)
    line, joints, worst = reading or read_joints(figure, board, proof, "central")
    factor = thrusts.read_geometric_factor(figure, board, proof, fraction)
    if not least:
        thrusts.show_fault(figure, board, central, loaded.fits_unless_it_slides())
    elif not pushing:
        figure.note("So thick a ring can stand with next to no thrust.")
        figure.derive("least_thrust", "found by trial, and too small to draw")
        footing = carry_to_ground(drawing, board, arch.piers, least) if arch.piers else footing

    results = MasonryArchResults(
        stands=stands,
        weight=drawing.weight,
        least_thrust=least_thrust,
        greatest_thrust=_find_greatest(drawing, board) if least else None,
        rupture=pushing.rupture(arch) if pushing else (),
        geometric_factor=factor,
        tilt_factor=find_tilt(drawing, whole, tilt) if tilt else None,
        line=line,
        joints=joints,
        slides=None if arch.friction_angle is None else not stands and whole.fits_unless_it_slides(),
        collapse=collapse if arch.collapse else None,
    )
    results = replace(results, **footing._asdict()) if arch.piers else results
    _explain(figure, arch, results)
    tabulate(figure, arch, results, worst)
    return Construction(figure, _moved_back(results, origin))


def _find_greatest(drawing: Drawing, central: Board) -> float | None:
    figure = drawing.figure
    if (line := drawing.loaded.greatest()) is None:
        figure.note(f"A straight line lies within {LIMITS[drawing.arch.limit]}, so no thrust is too great.")
        return None
    board = drawing.open(
        "Greatest thrust", line, pole="g", beside=central.panel if central.panel.rank != "subject" else None
    )
    return thrusts.read_thrust(figure, board, thrusts.prove_greatest(figure, board, line), "greatest_thrust")


def _note_data(figure: Figure, arch: MasonryArch) -> None:
    """What is needed to draw and weigh the arch, and is not dimensioned."""

    def long(length: float) -> str:
        return amount(length, arch.units, length=1)

    def heavy(unit_weight: float) -> str:
        return amount(unit_weight, arch.units, force=1, length=-3)

    shape = "surveyed" if arch.points else arch.shape
    figure.note(f"The ring is {shape}, is {long(arch.width)} wide and weighs {heavy(arch.unit_weight)}.")
    if arch.shape == "pointed":
        radius = f"a radius of {long(arch.radius)}" if arch.radius else "their centres on the springing line"
        figure.note(f"The arcs of its intrados have {radius}.")
    if arch.springing_thickness and arch.springing_thickness != arch.thickness:
        figure.note(f"It thickens to {long(arch.springing_thickness)} at the springings.")
    if arch.haunching:
        figure.note(
            f"Its ends are backed solidly to a height of {long(arch.haunching)}, and count as abutment."
        )
    if arch.fill:
        level = f"{long(arch.fill.depth)} above" if arch.fill.depth else "level with"
        figure.note(
            f"The fill weighs {heavy(arch.fill.unit_weight)}, and its top is {level} that of the ring."
        )
    if arch.piers:
        figure.note("The piers are of the same stone, and are weighed only up to the springing.")


def _explain(figure: Figure, arch: MasonryArch, results: MasonryArchResults) -> None:
    _note_data(figure, arch)
    figure.note("Joints are numbered from 0 at the left, and axial compression is negative.", convention=True)
    if results.line.peak_stress is not None:
        figure.note(f"The axial force and the stress are those of the {LINES[results.line.name]}.")
    if arch.friction_angle:
        figure.note(f"The angle of friction is {figures(arch.friction_angle)}°.")
    if results.stands and results.tilt_factor is None:
        figure.note("No tilt can bring the ring down.")
    if results.stands and results.collapse and results.collapse.load is None:
        figure.note(f"No point load{' there' * (arch.collapse is not True)} can bring the ring down.")
    if results.least_thrust is not None and not results.stands:
        figure.warn("The ring could stand on firm abutments, but on these piers it falls.")
    left_out = ["crushing", "mortar"] + ["sliding"] * (not arch.friction_angle)
    left_out += ["the strength of the fill"] * bool(arch.fill)
    figure.note(f"The verdict leaves out {', '.join(left_out)} and movement of the abutments.")


def _moved_back(results: MasonryArchResults, origin: Pair) -> MasonryArchResults:
    """The results with their places as the survey measures them."""
    (x, y), collapse = origin, results.collapse
    if not (x or y):
        return results
    return replace(
        results,
        joints=tuple(replace(it, at=it.at and (it.at[0] + x, it.at[1] + y)) for it in results.joints),
        bases=tuple(it if it.at is None else replace(it, at=it.at + x) for it in results.bases),
        collapse=replace(collapse, at=collapse.at + x) if collapse and collapse.at is not None else collapse,
    )
