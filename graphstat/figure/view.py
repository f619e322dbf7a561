"""Drawing on a panel through a view: an origin, a turn and a stretch."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, get_args

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import marks
from graphstat.figure.ledger import Readings
from graphstat.figure.marks import Material, NamedPoint, Role, SupportType
from graphstat.figure.numbers import figures
from graphstat.figure.relations import Kind, Relation
from graphstat.figure.text import literal, numbered
from graphstat.geometry import Circle, GeometryError, Point
from graphstat.geometry.arrays import DOWN, UP, Array, Places, as_points, heading, norm, square_to, unit
from graphstat.geometry.shapes import point

if TYPE_CHECKING:
    from graphstat.figure.figure import Figure
    from graphstat.figure.panel import Panel

Drawn = marks.Lines | marks.Curve
_ROLES = get_args(Role)


def _known(role: Role) -> Role:
    if role not in _ROLES:
        raise ValueError(f"unknown role {role!r}; use one of {', '.join(_ROLES)}")
    return role


class View:
    """A diagram's own coordinates on some panel. What is drawn through it joins the latest step.

    A panel is itself a view, and `view` makes others. So a construction is written once, and can stand in a
    panel of its own, on top of the structure, turned, or in a mirror.
    """

    def __init__(self, panel: Panel, figure: Figure, frame: Array | None = None, primes: int = 0) -> None:
        """`frame` holds the places on the panel of this view's two unit vectors, and of its origin."""
        self._panel, self._figure, self._frame, self._primes = panel, figure, frame, primes

    @property
    def panel(self) -> Panel:
        """The panel that it draws on."""
        return self._panel

    def view(
        self, origin: ArrayLike = (0, 0), *, turn: float = 0.0, stretch: ArrayLike = 1.0, primes: int = 0
    ) -> View:
        """A view whose points are stretched, turned counter-clockwise by degrees, and set out from `origin`.

        `stretch` is one factor or a pair; (−1, 1) is a mirror. Its points' names take so many more `primes`.
        """
        axes = np.stack([heading(turn), square_to(heading(turn))]) * np.broadcast_to(stretch, 2)[:, None]
        frame = np.vstack([self._turned(axes), self.placed(origin)])
        return View(self._panel, self._figure, frame, self._primes + primes)

    def placed(self, points: Places) -> Array:
        """Where points of this view fall on its panel."""
        return self._turned(points) if self._frame is None else self._turned(points) + self._frame[2]

    def _turned(self, vectors: Places) -> Array:
        array = np.asarray(vectors, dtype=float)
        return array if self._frame is None or not array.size else array @ self._frame[:2]

    def _many(self, points: Places) -> Array:
        return as_points(points if self._frame is None else self.placed(as_points(points)))

    def _one(self, at: ArrayLike) -> Point:
        return point(at if self._frame is None else self.placed(point(at)))

    def _direction(self, vector: ArrayLike) -> Point:
        x, y = point(vector if self._frame is None else self._turned(point(vector)))
        if not (length := math.hypot(x, y)):
            raise GeometryError("a direction is needed, and (0, 0) has none")
        return Point(x / length, y / length)

    def _add(self, mark: marks.Mark) -> None:
        self._figure._latest().marks.append(mark)

    def _assert(self, kind: Kind, subject: marks.Lines | Array, other: Drawn, factor: float = 1.0) -> None:
        self._figure._latest().relations.append(Relation(kind, subject, other, factor))

    def lines(
        self,
        starts: Places,
        ends: Places,
        role: Role = "thin",
        *,
        parallel_to: marks.Lines | None = None,
        partners: ArrayLike | None = None,
        arrows: bool = False,
        square_to: marks.Lines | None = None,
        equal_to: marks.Lines | None = None,
        times: float = 1.0,
        tangent_to: marks.Curve | None = None,
        through: Places | None = None,
    ) -> marks.Lines:
        """Draw one line or many; one start or end may serve for all.

        The keywords record how they were drawn. `parallel_to`, `square_to` and `equal_to` take what an
        earlier call returned, and pair these lines with those: in order, or by the numbers in `partners`.
        An equal line may be some `times` as long. Each point of `through` lies on one of them, prolonged.
        """
        first, last = self._many(starts), self._many(ends)
        if len(first) == 1 != len(last):
            first = np.broadcast_to(first, last.shape)
        elif len(first) != len(last):
            last = np.broadcast_to(last, first.shape)
        others: dict[Kind, Drawn | None] = {
            "parallel": parallel_to,
            "square": square_to,
            "equal": equal_to,
            "tangent": tangent_to,
        }
        counts = [len(other.starts) for other in others.values() if isinstance(other, marks.Lines)]
        numbers = np.arange(len(first))
        if partners is not None or counts == [1]:
            numbers[:] = 0 if partners is None else partners
        if counts and len(first) and not 0 <= numbers.min() <= numbers.max() < min(counts):
            raise ValueError("a line has no partner among those it is parallel to; give `partners`")
        mark = marks.Lines(self._panel, first, last, _known(role), arrows, parallel_to, numbers)
        self._add(mark)
        for kind, other in others.items():
            if other is not None:
                self._assert(kind, mark, other, times)
        if through is not None:
            self.on(through, mark)
        return mark

    def curve(self, points: Places, role: Role = "polygon", *, through: Places | None = None) -> marks.Curve:
        """Draw one stroke through points, and record any others that it must pass `through`."""
        mark = marks.Curve(self._panel, self._many(points), _known(role))
        self._add(mark)
        if through is not None:
            self.on(through, mark)
        return mark

    def circle(
        self,
        circle: Circle,
        role: Role = "thin",
        *,
        start: float = 0,
        end: float = 360,
        through: Places | None = None,
    ) -> marks.Curve:
        """Draw a circle, or its arc between two angles in degrees."""
        points = circle.centre + circle.radius * heading(np.linspace(start, end, 241))
        return self.curve(points, role, through=through)

    def on(self, points: Places, *drawn: Drawn) -> None:
        """Record that points lie on each of some curves, or sets of lines, of this panel."""
        for mark in drawn:
            if mark.panel is not self._panel:
                raise ValueError("a point can lie only on a line of its own panel")
            self._assert("through", self._many(points), mark)

    def point(
        self, at: ArrayLike, name: str, *, on: Iterable[Drawn] = (), toward: ArrayLike | None = None
    ) -> NamedPoint:
        """Make a point with its dot and its letter, and record the lines that it lies `on`."""
        self.dots(at := point(at))
        self.letter(at, name, toward=toward)
        self.on(at, *on)
        return NamedPoint(at, name + "'" * self._primes)

    def row(
        self,
        points: Places,
        letter: str,
        numbers: Iterable[int] | None = None,
        *,
        on: Iterable[Drawn] = (),
        toward: ArrayLike | None = None,
    ) -> None:
        """Make a row of points, named by one letter and their `numbers`, which by default count from 1."""
        count = len(as_points(points))
        self.dots(points)
        self.letters(
            points,
            [numbered(letter, n) for n in (range(1, count + 1) if numbers is None else numbers)],
            toward=toward,
        )
        self.on(points, *on)

    def dots(self, points: Places) -> None:
        """Mark points with open circles."""
        self._add(marks.Dots(self._panel, self._many(points)))

    def letter(
        self,
        at: ArrayLike,
        name: str,
        *,
        toward: ArrayLike | None = None,
        optional: bool = False,
        centred: bool = False,
    ) -> None:
        """Letter a point that has no dot, as in ``letter(p, "b_8'")``; or, if `centred`, the space there."""
        self._label(at, "$" + name + "'" * self._primes + "$", toward, optional, False, centred)

    def letters(self, points: Places, names: Sequence[str], *, toward: ArrayLike | None = None) -> None:
        """Letter a row of points. In a crowd they keep the first, the last, and any that the words name."""
        for index, (at, name) in enumerate(zip(as_points(points).tolist(), names, strict=True)):
            self.letter(at, name, toward=toward, optional=0 < index < len(names) - 1)

    def words(
        self,
        at: ArrayLike,
        text: str,
        *,
        toward: ArrayLike | None = None,
        optional: bool = False,
        centred: bool = False,
    ) -> None:
        """Write a few words or a number beside a point."""
        self._label(at, text, toward, optional, True, centred)

    def _label(
        self, at: ArrayLike, text: str, toward: ArrayLike | None, optional: bool, small: bool, centred: bool
    ) -> None:
        side = None if toward is None or not any(way := point(toward)) else self._direction(way)
        self._add(marks.Letter(self._panel, self._one(at), text, side, optional, small, centred))

    def measure(
        self,
        path: str,
        start: ArrayLike,
        end: ArrayLike,
        *,
        along: ArrayLike,
        factor: float = 1.0,
        arrow: bool = False,
        shown: bool = True,
    ) -> float:
        """Read a result between two points, enter it in the ledger, and draw that line in the accent colour.

        The value is the line's run `along` a direction, times `factor`. A reading that is not `shown` is
        drawn only if the table gives it.
        """
        read = self._read([path], point(start), point(end), point(along), factor)._replace(arrow=arrow)
        self._figure.ledger.enter(read)
        mark = read.measure(0)
        if shown:
            self._add(mark)
            self._figure.ledger.shown.setdefault(path, mark)
        return mark.value

    def measure_all(
        self,
        paths: Sequence[str],
        starts: Places,
        ends: Places,
        *,
        along: Places,
        factor: ArrayLike = 1.0,
    ) -> Array:
        """Read many results at once, as `measure` does. Only those that the table gives are drawn."""
        read = self._read(paths, starts, ends, along, factor)
        self._figure.ledger.enter(read)
        return np.asarray(((read.ends - read.starts) * read.along).sum(axis=1) * read.factors + 0.0)

    def _read(
        self, paths: Sequence[str], starts: Places, ends: Places, along: Places, factor: ArrayLike
    ) -> Readings:
        directions = self._turned(unit(as_points(along)))
        stretches = norm(directions)
        given = (self._many(starts), self._many(ends), directions / stretches[:, None])
        first, last, directions = (np.broadcast_to(points, (len(paths), 2)) for points in given)
        factors = np.broadcast_to(np.divide(factor, 1.0 if self._frame is None else stretches), len(paths))
        step = self._figure.steps[-1].marks if self._figure.steps else []
        return Readings(self._panel, step, paths, first, last, directions, factors)

    def dimension(
        self,
        points: Places,
        side: ArrayLike = DOWN,
        *,
        texts: Sequence[str] | None = None,
        clear_of: Places | None = None,
    ) -> None:
        """Dimension the gaps between a row of points, on a line that stands off toward one `side` of them.

        The gaps are taken square to `side`, and written in the panel's unit unless `texts` are given. The
        line stands beyond the points, any others that it is to be `clear_of`, and the signs and words there.
        """
        if texts is None:
            gaps = np.abs(np.diff(as_points(points) @ square_to(unit(side)))).tolist()
            scale = self._panel.y_scale if abs(self._direction(side).x) == 1 else self._panel.x_scale
            texts = [figures(gap) for gap in gaps]
            if texts:
                widest = int(np.argmax(gaps))
                texts[widest] = f"{texts[widest]} {literal(scale.unit)}".strip()
        placed = self._many(points)
        clear = placed if clear_of is None else np.vstack([placed, self._many(clear_of)])
        self._add(marks.Dimension(self._panel, placed, self._direction(side), tuple(texts), clear))

    def hatch(self, outline: Places, *, holes: Iterable[ArrayLike] = (), angle: float = 45) -> None:
        """Rule the area within an outline, which may cross itself."""
        self._add(marks.Hatch(self._panel, tuple(map(self._many, (outline, *holes))), angle))

    def fill(self, outline: Places, material: Material, *, holes: Iterable[ArrayLike] = ()) -> None:
        """Show what an area is made of, by its customary hatching."""
        self._add(marks.Hatch(self._panel, tuple(map(self._many, (outline, *holes))), 45, material))

    def ground(self, points: Places, *, toward: ArrayLike = DOWN) -> None:
        """Hatch a narrow band on one side of a line, to show firm ground or an abutment there."""
        self._add(marks.Ground(self._panel, self._many(points), self._direction(toward)))

    def project(self, starts: Places, onto: View, ends: Places) -> None:
        """Carry guide lines from this panel to another of its stack."""
        self._add(marks.Projection(self._panel, self._many(starts), onto._panel, onto._many(ends)))

    def handle(self, key: str, at: ArrayLike, *, level: bool = False) -> None:
        """Let the live page drag a point: the problem's value at `key`, or whose x is that if `level`."""
        self._panel.handles.append(marks.Handle(key, self._one(at), level))

    def support(self, at: ArrayLike, type: SupportType, *, facing: ArrayLike = UP) -> None:
        """Draw a pin, a roller or a fixed end that bears in the direction `facing`."""
        self._add(marks.Support(self._panel, self._one(at), type, self._direction(facing)))

    def arrow(
        self,
        at: ArrayLike,
        direction: ArrayLike,
        text: str = "",
        *,
        role: Role = "force",
        pulls: bool = False,
        clear_of_support: bool = False,
    ) -> None:
        """Show a direction by an arrow of fixed size, which ends at the point unless it `pulls`."""
        along = self._direction(direction)
        self._add(marks.Arrow(self._panel, self._one(at), along, text, _known(role), pulls, clear_of_support))

    def turn(
        self, at: ArrayLike, sense: float, text: str = "", *, side: ArrayLike = UP, role: Role = "force"
    ) -> None:
        """Show a couple by a curved arrow, counter-clockwise if `sense` is positive."""
        if self._frame is not None:
            sense *= float(np.linalg.det(self._frame[:2]))
        self._add(
            marks.Turn(self._panel, self._one(at), sense > 0, self._direction(side), text, _known(role))
        )
