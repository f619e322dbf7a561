"""What is read off a beam's plate, and which of it the plate's table shows."""

from graphstat.figure.numbers import figures
from graphstat.methods.beam.board import Board
from graphstat.methods.construction import Reaction, Results, Station
from graphstat.methods.parts.wording import row

_MOST_ROWS = 12


class BeamStation(Station, frozen=True, kw_only=True):
    """A station of a beam. Moving loads give it extremes of shear, as well as of moment."""

    shear_max: float | None = None
    shear_min: float | None = None


class BeamResults(Results, frozen=True, kw_only=True):
    """The greatest and least moments are those anywhere along the beam, under the loads that stand still."""

    reactions: tuple[Reaction, ...]
    greatest_moment: float
    least_moment: float
    stations: tuple[BeamStation, ...]


def rows_of(board: Board, results: BeamResults, peaks: tuple[float, float]) -> list[tuple[str, str]]:
    """The reactions and the extreme moments, then the stations that tell most. `peaks` are places."""
    units, rows = board.beam.units, []
    for index in board.supports.argsort().tolist():
        reaction, pier = results.reactions[index], board.supports[index]
        name, path = board.name("h", board.girder.piers[pier]), f"reactions.{index}"
        rows.append((row(f"Reaction at ${name}$", units, force=1), f"{path}.up"))
        if board.girder.fixed[pier]:
            rows.append((row(f"Fixing moment at ${name}$", units, force=1, length=1), f"{path}.moment"))
        if reaction.right:
            rows.append((row(f"To the right at ${name}$", units, force=1), f"{path}.right"))
    rows = rows[: _MOST_ROWS - 5]
    size = max(abs(results.greatest_moment), abs(results.least_moment))
    for word, sign, at in zip(("greatest", "least"), (1, -1), peaks, strict=True):
        if sign * getattr(results, f"{word}_moment") > 1e-6 * size:
            label = f"{word.title()} moment, at $x$ = {figures(at)}"
            rows.append((row(label, units, force=1, length=1), f"{word}_moment"))

    def telling(quantity: str, words: str, force: int, length: int, count: int) -> list[tuple[str, str]]:
        values = {n: value for n, s in enumerate(results.stations) if (value := getattr(s, quantity))}
        sign = {"max": 1, "min": -1}.get(quantity[-3:])
        ranked = sorted(values, key=lambda n: -float(f"{sign * values[n] if sign else abs(values[n]):.6e}"))
        least = 1e-6 * max(map(abs, values.values()), default=0)
        return [
            (
                row(f"{words} at $x$ = {figures(board.places[n])}", units, force=force, length=length),
                f"stations.{n}.{quantity}",
            )
            for n in sorted(ranked[:count])
            if abs(values[n]) > least
        ]

    moving = [
        *telling("moment_max", "Moment, at most,", 1, 1, 2),
        *telling("moment_min", "Moment, at least,", 1, 1, 1),
        *telling("shear_max", "Shear, at most,", 1, 0, 1),
        *telling("shear_min", "Shear, at least,", 1, 0, 1),
    ]
    last = [*telling("deflection", "Deflection", 0, 1, 1), *(moving or telling("shear", "Shear", 1, 0, 1))]
    room = 0 if moving else max(min(_MOST_ROWS - len(rows) - len(last), 3), 0)
    return [*rows, *telling("moment", "Moment", 1, 1, room), *last][: _MOST_ROWS + 1]
