"""The parts of the loads that act along the girder.

Turned upright, they are the weights of a girder that rests on the supports which hold it lengthwise. Between
two such supports the lever rule shares them, as an even bar does; and that girder's shear is the tension.
"""

from dataclasses import replace

import numpy as np

from graphstat.figure import Scale
from graphstat.figure.choosing import FEW
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry.arrays import UP, xy
from graphstat.methods.beam.board import Board
from graphstat.methods.beam.diagrams import cleaned, plot, read_ordinates, strip, write_values
from graphstat.methods.beam.instruments import polygon_from
from graphstat.problems.loads import rightward


def along_the_girder(board: Board) -> tuple[list[float], list[float]]:
    """Each support's reaction to the right, and the tension at each station."""
    beam, girder = board.beam, board.girder
    loading = board.verticals.loading(beam.loads, rightward, couples=False)
    if not loading.size:
        return [0.0] * len(beam.supports), [0.0] * len(board.places)
    holds = {int(board.supports[n]): n for n, support in enumerate(beam.supports) if support.type != "roller"}
    piers = sorted(holds) or [0]
    bar = replace(girder, piers=girder.piers[piers], fixed=girder.fixed[piers])
    polygon = polygon_from(bar, loading, (loading.size, 0.0))

    board.figure.step(
        "Turn upright the parts of the loads that act along the beam, and lay them off from $u$ to $u'$. "
        + ["They balance", "One support bears them all", "The lever rule shares them between the supports"][
            min(len(holds), 2)
        ]
        + ", and what lies before a section gives the tension there."
    )
    tensions = cleaned(polygon.shears, loading.size)
    panel = strip(board, "Tension", "tensions", 0, empty=not tensions.terms.any(), rank="working")
    scale = Scale("forces along the beam", beam.units.force, "note")
    forces, points = (
        board.figure.panel(scale, "Loads along the beam", rank="aside", beside=panel),
        polygon.load_line,
    )
    draw_load_line(forces, points)
    forces.letters(points[[0, -1]], ["u", "u'"], toward=(-1, 0))
    rights, reach = [0.0] * len(beam.supports), float(np.ptp(points[:, 1]))
    for number, pier in enumerate(sorted(holds)):
        ends = xy(reach * (0.2 + 0.1 * (number % 2)), polygon.cuts[number : number + 2])
        rights[holds[pier]] = forces.measure(
            f"reactions.{holds[pier]}.right", *ends, along=UP, arrow=True, shown=len(holds) <= FEW
        )
        forces.lines(ends * (0, 1), ends, "thin")
        if len(holds) <= FEW and abs(rights[holds[pier]]) > 0.01 * reach:
            forces.words(ends.mean(axis=0), f"at ${board.name('h', girder.piers[pier])}$", toward=(1, 0))
    plot(panel, tensions)
    write_values(panel, tensions, board.keys, float(np.abs(tensions.ends).max()))
    return rights, read_ordinates(board, panel, "axial", tensions)
