"""The ledger of a figure's results: what each one is, and whether it was measured or derived."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from graphstat.figure.marks import Mark, Measure
from graphstat.geometry import Point
from graphstat.geometry.arrays import Array

if TYPE_CHECKING:
    from graphstat.figure.panel import Panel

Origin = Literal["measured", "derived"]
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


@dataclass(frozen=True)
class Quantity:
    """A kind of result: its `label` in markup, and its dimension as powers of force and length.

    One that has another `unit`, such as degrees, names it. One that is always worked out, or found by a
    search and then plotted, says how it is `derived`, in words that follow "is": "the thrust over the area".
    """

    label: str
    force: int = 0
    length: int = 0
    unit: str = ""
    derived: str = ""

    def unit_in(self, length: str, force: str) -> str:
        """The name of its unit, in plain text; empty if a unit that it needs has no name.

        >>> Quantity("Pressure", force=1, length=-2).unit_in("m", "kN")
        'kN/m²'
        """
        factors = [(name, power) for name, power in ((force, self.force), (length, self.length)) if power]
        if self.unit or not all(name for name, _ in factors):
            return self.unit
        above = "·".join(name + _POWERS[power] for name, power in factors if power > 0)
        below = "".join(f"/{name}{_POWERS[-power]}" for name, power in factors if power < 0)
        return (above or "1" * bool(below)) + below


class Row(NamedTuple):
    """A line of the plate's table. `reading` names the line that was measured, in markup."""

    path: str
    label: str
    reading: str


class Readings(NamedTuple):
    """Lengths that were read at one go, in the step whose marks are `step`."""

    panel: Panel
    step: list[Mark]
    paths: Sequence[str]
    starts: Array
    ends: Array
    along: Array
    factors: Array
    arrow: bool = False

    def measure(self, index: int) -> Measure:
        start, end, along = (Point(*part[index].tolist()) for part in (self.starts, self.ends, self.along))
        return Measure(
            self.panel, self.paths[index], start, end, along, float(self.factors[index]), self.arrow
        )


def _matcher(patterns: Sequence[str]) -> re.Pattern[str]:
    """Matches a path, with a group for each pattern. A * stands for any one key."""
    choices = (re.escape(pattern).replace(r"\*", r"[^.]+") for pattern in patterns)
    return re.compile("|".join(f"({choice})" for choice in choices) or "(?!)")


@dataclass(eq=False)
class Ledger:
    """The results of one figure, by path.

    `quantities` declares each kind of result once, under a path in which * stands for any key, as in
    ``reactions.*.up``. A result is measured if it was read between two points and is not said to be derived.
    """

    quantities: dict[str, Quantity] = field(default_factory=dict)
    units: tuple[str, str] = ("", "")
    """The names of the units of length and of force."""
    rows: list[Row] = field(default_factory=list)
    derivations: dict[str, str] = field(default_factory=dict)
    values: dict[str, float] = field(default_factory=dict)
    """The values that were given with derivations."""
    shown: dict[str, Measure] = field(default_factory=dict)
    _read: list[Readings] = field(default_factory=list)
    _matchers: dict[tuple[str, ...], re.Pattern[str]] = field(default_factory=dict)

    def _pattern(self, among: Mapping[str, object], path: str) -> str | None:
        if path in among:
            return path
        if (patterns := tuple(pattern for pattern in among if "*" in pattern)) not in self._matchers:
            self._matchers[patterns] = _matcher(patterns)
        found = self._matchers[patterns].fullmatch(path)
        return patterns[found.lastindex - 1] if found and found.lastindex else None

    def quantity(self, path: str) -> Quantity | None:
        """What the result at a path is, if that was declared."""
        return self.quantities.get(self._pattern(self.quantities, path) or "")

    def derivation(self, path: str) -> str:
        """How a result was derived; empty if it was not said to be."""
        if pattern := self._pattern(self.derivations, path):
            return self.derivations[pattern]
        return quantity.derived if (quantity := self.quantity(path)) else ""

    def measured(self) -> set[str]:
        """The paths of the results that were read between two points, and are not derived."""
        derived = [*self.derivations, *(path for path, it in self.quantities.items() if it.derived)]
        is_derived = _matcher(derived).fullmatch
        return {path for read in self._read for path in read.paths if not is_derived(path)}

    def enter(self, read: Readings) -> None:
        self._read.append(read)

    def readings(self, panel: Panel) -> Iterator[Measure]:
        """Every length that was read off a panel."""
        for read in self._read:
            yield from map(read.measure, range(len(read.paths) if read.panel is panel else 0))

    def show(self, path: str) -> Measure | None:
        """The line on which a result was read. If it was not drawn, it is added to the step that read it."""
        if path not in self.shown and (read := next((it for it in self._read if path in it.paths), None)):
            self.shown[path] = read.measure(read.paths.index(path))
            read.step.append(self.shown[path])
        return self.shown.get(path)
