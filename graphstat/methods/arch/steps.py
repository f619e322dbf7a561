"""The steps for an arch: Prop. IV, then whatever else its keys ask for, or one of Howe's plates."""

from typing import TypeVar

from msgspec.structs import asdict, replace

from graphstat.figure import Figure
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import UP, Array, xy
from graphstat.methods.arch import trial
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.board import Board
from graphstat.methods.arch.closing_lines import ClosingLines
from graphstat.methods.arch.deflection import deflect
from graphstat.methods.arch.envelope import draw_envelope
from graphstat.methods.arch.girders import Girders
from graphstat.methods.arch.moments import draw_true_polygon, read_moments
from graphstat.methods.arch.proportions import lay_out
from graphstat.methods.arch.ratio import find_ratio
from graphstat.methods.arch.reactions import find_reactions, resolve_rays
from graphstat.methods.arch.results import (
    QUANTITIES,
    ArchResults,
    Carried,
    RibStation,
    derive_unshown,
    tabulate,
)
from graphstat.methods.arch.rib import Rib
from graphstat.methods.arch.stress import draw_stresses
from graphstat.methods.construction import Construction, begin
from graphstat.problems.arch import Arch, four_types, from_springing
from graphstat.problems.span import stations_of

_Carried = TypeVar("_Carried", bound=Carried)
_DEFLECTION_DEPTH = 0.12
"""As a part of the span."""


def construct(arch: Arch) -> Construction:
    """Draw the plate that the problem asks for."""
    moved = from_springing(arch)
    draw = {
        "construction": _one_arch,
        "influence": _influence,
        "reaction-locus": _locus,
        "comparison": _comparison,
    }
    figure, results = draw[arch.plate](moved, lay_out(moved))
    if arch.points and arch.points[0][0]:
        ends = arch.points[0][0], arch.points[-1][0]
        results = replace(
            _as_given(results, arch, ends),
            influence=results.influence
            and tuple(replace(one, at=ends[0] + one.at) for one in results.influence),
            comparison=results.comparison and tuple(_as_given(one, arch, ends) for one in results.comparison),
        )
    return Construction(figure, results)


def _as_given(carried: _Carried, arch: Arch, ends: tuple[float, float]) -> _Carried:
    """Let each result repeat its `at` in the coordinates of the file."""
    places = arch.stations or [ends[0] + station.at for station in carried.stations]
    return replace(
        carried,
        reactions=tuple(replace(one, at=x) for one, x in zip(carried.reactions, ends, strict=True)),
        stations=tuple(replace(one, at=x) for one, x in zip(carried.stations, places, strict=True)),
    )


def _name(rib: Rib) -> str:
    noun = "frame" if any(rib.strips.profile.legs) else "arch"
    if rib.tied:
        return f"a tied {noun}"
    one = "an arch" if noun == "arch" else "a frame"
    if not rib.thrusts:
        return f"{one} on a roller"
    return f"{one} with " + ("fixed ends", "one hinge", "two hinges", "three hinges")[len(rib.hinges)]


def _one_arch(arch: Arch, drawn: Balance) -> tuple[Figure, ArchResults]:
    board = Board(begin(arch, _name(drawn.shaped.rib).capitalize(), QUANTITIES), arch, drawn)
    carried, _ = _carry(board)
    tabulate(board, carried)
    return board.figure, ArchResults(**asdict(carried))


# Howe's plates are loaded late, for a quick start on the usual one.
def _influence(arch: Arch, drawn: Balance) -> tuple[Figure, ArchResults]:
    from graphstat.methods.arch.influence import draw_influence

    figure = begin(arch, f"Influence lines of {_name(drawn.shaped.rib)}", QUANTITIES)
    derive_unshown(figure)
    return figure, ArchResults(**asdict(_unshown(arch, drawn)), influence=draw_influence(figure, arch, drawn))


def _locus(arch: Arch, drawn: Balance) -> tuple[Figure, ArchResults]:
    from graphstat.methods.arch.locus import draw_locus, set_out

    figure = begin(arch, f"The reaction locus of {_name(drawn.shaped.rib)}", QUANTITIES)
    subject = set_out(figure, arch, drawn)
    board = Board(figure, arch, drawn, subject)
    carried, meeting = draw_locus(board, subject, *_carry(board))
    for panel in (board.elevation, board.forces):
        panel.handles.clear()
    return figure, ArchResults(**asdict(carried), locus=meeting)


def _comparison(arch: Arch, drawn: Balance) -> tuple[Figure, ArchResults]:
    from graphstat.methods.arch.comparison import HEIGHT, draw_comparison

    figure, types = (
        begin(arch, "Four types of arch compared", QUANTITIES),
        four_types(arch, drawn.shaped.rib.strips.span),
    )
    derive_unshown(figure)
    each = [lay_out(one, height=HEIGHT) for one in types]
    comparison = tuple(map(_unshown, types, each))
    draw_comparison(figure, types, each, comparison)
    return figure, ArchResults(**asdict(_unshown(arch, drawn)), comparison=comparison)


def _unshown(arch: Arch, drawn: Balance) -> Carried:
    """The results of a construction that the plate does not show."""
    return _carry(Board(Figure(""), arch, drawn))[0]


def _carry(board: Board) -> tuple[Carried, Lines | None]:
    """Draw the construction, and read off its results. Returns them with the lines of the reactions."""
    arch, closing = board.arch, ClosingLines(board)
    trial.set_out(board)
    if board.has_c:
        trial.draw_trial_polygon(board, trial.lay_off_loads(board))
        trial.close_trial_polygon(board, closing)
    if board.rib.thrusts:
        trial.draw_rib_as_polygon(board, closing)
        find_ratio(board)
        if board.e:
            draw_true_polygon(board, board.e)
    else:
        _let_spread(board)
    moments, couples = read_moments(board)
    thrust, reactions, lines = find_reactions(board, couples)
    shear, axial = resolve_rays(board)

    columns = {"shear": shear, "axial": axial, "moment": moments}
    if arch.EI:
        columns["deflection"] = _deflections(board)
    if arch.live:
        columns["moment_max"], columns["moment_min"] = draw_envelope(
            board.figure, board.elevation, arch, board.drawn
        )
    if arch.section:
        columns["stress_top"], columns["stress_bottom"] = draw_stresses(board, arch.section, axial, moments)
    places = stations_of(board.strips.span, arch.stations)
    stations = tuple(
        RibStation(at=x, **dict(zip(columns, values, strict=True)))
        for x, *values in zip(places, *(column.tolist() for column in columns.values()), strict=True)
    )
    return Carried(thrust=thrust, reactions=reactions, stations=stations), lines


def _let_spread(board: Board) -> None:
    board.figure.note("The roller lets the span spread, so there is no arch action: the rib bends as a beam.")
    if board.idle:
        board.figure.step("A thrust would push the roller along its bed, and there is no tie to hold it.")
        end = board.strips.points[-1 if board.arch.ends[1] == "roller" else 0]
        reach, below = xy(0.06 * board.strips.span, 0.0), xy(0.0, 0.05 * board.strips.span)
        level = board.elevation.lines(end - reach, end + reach, "thin")
        board.elevation.lines(
            end - below, end - below + [reach, -reach], parallel_to=level, partners=0, arrows=True
        )


def _deflections(board: Board) -> Array:
    figure, strips, stations = board.figure, board.strips, board.letters.stations
    deflection = deflect(board.drawn, _DEFLECTION_DEPTH * strips.span)
    if deflection.bend and not board.drawn.unbent:
        figure.step(
            "Bend the upright girder $bd$ by the moments and strains in the rib: they would change the "
            "span by the spread $gg'$. The middle hinge turns to prevent it, by that spread over its own "
            "height $kd$."
        )
        Girders(board).draw(deflection.bend, "g")
    paths = [f"stations.{n}.deflection" for n in range(len(stations))]
    tips = xy(strips.x, deflection.heights)[stations]
    if not deflection.heights.any():
        figure.note("The rib does not deflect.")
        return board.elevation.measure_all(paths, tips, tips, along=UP)
    hinges = " Let each hinge add the weight that closes the polygon." * bool(board.rib.hinges)
    strained = (
        " Multiply its strain, positive if it lengthens, by its slope: add this to the weight on its left "
        "vertical, and take it from that on its right."
    ) * bool(board.rib.shortening or board.drawn.misfit.strain)
    figure.note("Deflections are positive downward.", convention=True)
    figure.step(
        "Weigh each strip by the angle through which it bends, its moment times its length over $EI$."
        f"{strained} Hang the weights from the pole $q_3$, at the distance "
        f"{figures(deflection.factor)}.{hinges} The depth below the closing line, times that distance, is "
        "the deflection."
    )
    # Where nothing else needs EI, it was given for the sake of the deflections.
    arch, rib = board.arch, board.elevation
    is_asked = not (
        board.has_c and (board.drawn.misfit.acts or arch.EA or arch.tie or arch.live or arch.section)
    )
    is_asked &= not any(strips.profile.legs)
    title = f"Deflections, {deflection.magnified}"
    panel = figure.panel(rib.x_scale, title, under=rib, rank=rib.rank if is_asked else "working")
    deflection.draw(figure, panel, "q_3", "Angles of bending")
    return panel.measure_all(paths, tips, tips * (1, 0), along=UP, factor=deflection.factor)
