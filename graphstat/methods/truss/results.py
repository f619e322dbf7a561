"""What is read off a truss's figures, and which of it the plate's tables show."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphstat.figure import Quantity
from graphstat.figure.choosing import first_greatest, sample
from graphstat.figure.numbers import figures
from graphstat.figure.text import literal
from graphstat.geometry.arrays import Array
from graphstat.methods.construction import REACTIONS, Reaction, Results
from graphstat.methods.truss.diagrams import Diagrams
from graphstat.problems.truss import Truss

_MOST_TABLED, _SAMPLED, _MOST_REACTIONS = 100, 20, 6


class Bar(Results, frozen=True, kw_only=True):
    """The force in a bar, positive for tension. Moving loads or cases give it extremes."""

    force: float
    force_max: float | None = None
    force_min: float | None = None
    reverses: bool | None = None


class CaseResults(Results, frozen=True, kw_only=True):
    """The forces under one load case, together with all that acts always."""

    reactions: tuple[Reaction, ...]
    bars: dict[str, Bar]


class TrussResults(Results, frozen=True, kw_only=True):
    """The forces under what acts always, and under each case."""

    reactions: tuple[Reaction, ...]
    bars: dict[str, Bar]
    cases: dict[str, CaseResults] | None = None


class Reading(NamedTuple):
    """The reactions and the bars' forces of one figure, whose paths begin with `prefix`."""

    reactions: tuple[Reaction, ...]
    forces: Array
    prefix: str = ""

    def with_forces(self, others: Mapping[int, float]) -> "Reading":
        forces = self.forces.copy()
        forces[list(others)] = list(others.values())
        return self._replace(forces=forces)


class Extremes(NamedTuple):
    """Each bar's extremes; and the bar and the key of the greatest tension and compression of all."""

    greatest: Array
    least: Array
    reverses: NDArray[np.bool_]
    worst: list[tuple[int, str]]


_OF_A_CASE = REACTIONS | {
    "reactions.*.moment": Quantity("Fixing moment", 1, 1, derived="nothing, since the joints turn freely"),
    "bars.*.force": Quantity("Force", force=1),
}

QUANTITIES = {
    **_OF_A_CASE,
    **{f"cases.*.{path}": quantity for path, quantity in _OF_A_CASE.items()},
    "bars.*.force_max": Quantity("Greatest force", force=1),
    "bars.*.force_min": Quantity("Least force", force=1),
    "bars.*.reverses": Quantity("Changes sign"),
}


def gather(problem: Truss, readings: Sequence[Reading], extremes: Extremes | None) -> TrussResults:
    """The results, from a reading of each case."""
    names = problem._frame.bars

    def plain(found: Reading) -> dict[str, Bar]:
        return {name: Bar(force=force) for name, force in zip(names, found.forces.tolist(), strict=True)}

    if extremes is None:
        return TrussResults(reactions=readings[0].reactions, bars=plain(readings[0]))
    columns = (column.tolist() for column in (readings[0].forces, *extremes[:3]))
    bars = {
        name: Bar(force=force, force_max=greatest, force_min=least, reverses=reverses)
        for name, force, greatest, least, reverses in zip(names, *columns, strict=True)
    }
    cases = {
        name: CaseResults(reactions=found.reactions, bars=plain(found))
        for name, found in zip(problem.cases or (), readings[1:], strict=True)
    }
    return TrussResults(reactions=readings[0].reactions, bars=bars, cases=cases or None)


def _chief_bars(forces: Array) -> list[int]:
    """The bars of greatest tension and of greatest compression."""
    slight = 1e-9 * float(np.abs(forces).max())
    chief = [first_greatest(sign * forces, slight) for sign in (1, -1) if (sign * forces).max() > slight]
    return chief or [0]


def tabulate(diagrams: Diagrams, reading: Reading | None, extremes: Extremes | None) -> None:
    """The reactions and the greatest forces of the first figure, and the greatest under any loading."""
    figure, frame, names = diagrams.figure, diagrams.truss.frame, diagrams.names

    def row(path: str, label: str, bar: int) -> None:
        figure.tabulate(path, names.member(bar), label=label, reading=diagrams.line_of(bar))

    if reading:
        acting = [
            (f"{reading.prefix}reactions.{number}.{part}", f"at {names.joint(frame.feet[number])}")
            for number, reaction in enumerate(reading.reactions)
            for part in ("up", "right")
            if abs(getattr(reaction, part)) > 100 * diagrams.noise
        ]
        for path, where in acting[:_MOST_REACTIONS]:
            figure.tabulate(path, where)
        by_pencil = [*diagrams.chord][:8]
        for bar in by_pencil:
            path = f"bars.{frame.bars[bar]}.force"
            figure.tabulate(path, f"in {names.member(bar)}", reading=diagrams.chord[bar])
        for bar in () if by_pencil else _chief_bars(reading.forces):
            label = "Greatest tension," if reading.forces[bar] > 0 else "Greatest compression,"
            is_greatest = reading.forces[bar] and not extremes
            row(f"{reading.prefix}bars.{frame.bars[bar]}.force", label if is_greatest else "Force in", bar)
    for bar, key in extremes.worst if extremes else ():
        label = "Greatest tension," if key == "force_max" else "Greatest compression,"
        row(f"bars.{frame.bars[bar]}.{key}", label, bar)


def table_of_bars(
    diagrams: Diagrams, working: Mapping[str, Array], readings: Sequence[Reading], extremes: Extremes | None
) -> None:
    """Every bar, or a sample of very many, with any columns of `working` before its force."""
    truss, problem, forces = diagrams.truss, diagrams.problem, readings[0].forces
    unit = f", {literal(problem.units.force)}" * bool(problem.units.force)
    columns = {**working, f"Force{unit}": forces} if forces.any() or not extremes else {**working}
    if extremes:
        mark = "*" * bool(problem.live or problem.train)
        columns |= {f"Greatest{unit}{mark}": extremes.greatest, f"Least{unit}{mark}": extremes.least}
    bars = np.arange(truss.bars)
    if truss.bars > _MOST_TABLED:
        chief = [bar for bar, _ in extremes.worst] if extremes else []
        bars = np.union1d(sample(truss.bars, _SAMPLED), chief or _chief_bars(forces))
        diagrams.figure.note(
            f"The table gives {len(bars)} of the {truss.bars} bars; the report has them all."
        )
    cells = {"Bar": [diagrams.names.member(bar) for bar in bars.tolist()]}
    if diagrams.names.all_shown:
        cells["Line"] = [diagrams.line_of(bar) for bar in bars.tolist()]
    for heading, column in columns.items():
        slight = max(1e-9 * np.abs(column).max(), diagrams.noise * (heading not in working))
        cells[heading] = [
            figures(it if abs(it) > slight else 0.0, zeros=True) for it in column[bars].tolist()
        ]
    diagrams.figure.table(cells, zip(*cells.values(), strict=True))
