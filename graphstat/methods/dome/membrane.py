"""The triangles of forces of a dome that does not crack, and the hoop forces (Eddy I, Figs. 18 and 19)."""

import math

import numpy as np

from graphstat.figure import Figure, Role, View
from graphstat.figure.choosing import FEW
from graphstat.figure.marks import Curve, Lines
from graphstat.figure.numbers import figures
from graphstat.figure.polygon import draw_load_line
from graphstat.geometry.arrays import RIGHT, Array, xy
from graphstat.methods.dome.results import Course, primes, zones_of
from graphstat.methods.dome.shell import Shell
from graphstat.methods.parts.wording import amount
from graphstat.problems.dome import weight_per_area

_ORIGIN = (0.0, 0.0)
_HOOPS: tuple[tuple[Role, str, int], ...] = (("strut", "compression", -1), ("tie", "tension", 1))
TOO_NEAR = "worked out by the same rule, for the lines so near the lantern are too long to draw"


def read_course(section: View, shell: Shell, path: str, place: float) -> Course:
    """Measure the radius of the inner face at a place."""
    x, y = shell.point(place)
    at = section.measure(f"{path}.at", (0.0, y), (x, y), along=RIGHT, shown=False)
    return Course(at=at, angle=math.degrees(shell.angle(place)))


def draw_tangents(section: View, shell: Shell, places: Array) -> Lines:
    """Short tangents to the meridian, for the set square to follow."""
    points, reach = shell.point(places, shell.middle), 0.08 * shell.length * shell.tangent(places)
    if shell.spherical:
        return section.lines(points - reach, points + reach, "thin")
    return section.lines(shell.face(np.array([shell.top]), shell.middle)[0], points, "thin")


class Membrane:
    """Zones of equal height, drawn with the triangle of forces of the lune above each.

    `t` has the corners of those triangles. The thrust on the top edge has its `first` corner, unless a
    lantern near the axis makes that too far off to draw.
    """

    def __init__(self, figure: Figure, section: View, forces: View, shell: Shell, meridian: Curve) -> None:
        self.figure, self.section, self.forces, self.shell = figure, section, forces, shell
        fine = np.linspace(shell.top, 1, 2001)
        depths = -shell.point(fine, shell.middle)[:, 1]
        self.places = np.interp(
            np.linspace(depths[0], depths[-1], zones_of(shell.dome) + 1)[1:], depths, fine
        )
        self.t = shell.membrane(self.places).t
        self.start = min(shell.drawn_from, self.places[0]) if shell.spherical else shell.top
        self.first = shell.membrane(shell.top).t if self.start == shell.top else None
        self._weigh_zones(meridian)
        self._close_triangles()

    def _weigh_zones(self, meridian: Curve) -> None:
        shell, feet = self.shell, xy(0.0, self.t[:, 1])
        area = (
            f"its height times the radius of the sphere, {figures(shell.radius + shell.middle)}"
            if shell.spherical
            else "its length on the slope times its mean distance from the axis"
        )
        weight = amount(weight_per_area(shell.dome), shell.dome.units, force=1, length=-2)
        self.figure.step(
            f"Cut the dome into {len(feet)} zones of equal height by horizontals through $g_1$, $g_2$ and so "
            f"on. In a lune, or slice, one radian wide in plan, the area of a zone is {area}. Lay off their "
            f"weights, at {weight}, from $o$ to $u_1$, $u_2$ and so on"
            f"{', after the lune’s share $ou_0$ of the lantern' if shell.lantern else ''}."
        )
        points = shell.point(self.places, shell.middle)
        self.section.lines(xy(0.0, points[:, 1]), points, "guide")
        self.section.row(points, "g", on=[meridian], toward=(1, 0.6))
        draw_load_line(self.forces, np.vstack([_ORIGIN, (0.0, -shell.lantern), feet]), RIGHT)
        self.forces.point(_ORIGIN, "o", toward=(-1, 1))
        self.forces.row(feet, "u", toward=(-1, 0))
        if shell.lantern:
            self.forces.point((0.0, -shell.lantern), "u_0", toward=(-1, 0))

    def _close_triangles(self) -> None:
        self.figure.step(
            "A thin dome can thrust only along its meridian. From $o$ draw a parallel to the meridian at "
            "$g_1$, to meet the horizontal through $u_1$ at $t_1$, and so for each zone. Then $ot_1$ is the "
            "thrust of the lune above $g_1$, and $u_1t_1$ is its horizontal part."
        )
        tangents = draw_tangents(self.section, self.shell, self.places)
        rays = self.forces.lines(_ORIGIN, self.t, "ray", parallel_to=tangents)
        levels = self.forces.lines(xy(0.0, self.t[:, 1]), self.t, "thin")
        self.forces.row(self.t, "t", on=[rays, levels], toward=RIGHT)

    def read_eye_ring(self) -> float | None:
        """The horizontal thrust on the top edge is the compression of a ring there."""
        shell = self.shell
        corner = shell.membrane(shell.top).t
        if self.first is not None and shell.lantern:
            self.figure.step(
                "Do the same at the top edge, with the lantern alone. Its horizontal thrust $u_0t_0$ is "
                + ("the compression of the ring round the eye." if shell.top else "taken at the apex.")
            )
            tangent = draw_tangents(self.section, shell, np.array([shell.top if shell.spherical else 1.0]))
            ray = self.forces.lines(_ORIGIN, corner, "ray", parallel_to=tangent)
            level = self.forces.lines((0.0, corner[1]), corner, "thin")
            self.forces.point(corner, "t_0", on=[ray, level], toward=(1, 1))
        if not shell.top:
            return None
        if self.first is None:
            self.figure.derive("eye_ring", TOO_NEAR)
            return -float(corner[0])
        return self.forces.measure("eye_ring", corner, (0.0, corner[1]), along=RIGHT, shown=False)

    def take_differences(self) -> None:
        """The hoops of a zone take the difference of the horizontal thrusts on its two edges."""
        shell, forces = self.shell, self.forces
        self.figure.step(
            "Drop a vertical from each corner to the next horizontal, as from $t_1$ to $y$. The hoops of a "
            "zone take the difference of the horizontal thrusts on its edges, so $yt_2$ is the hoop force "
            "between $g_1$ and $g_2$. It is a compression where the thrust grows downward, and a tension "
            "where it falls."
        )
        corners = self.t if self.first is None else np.vstack([self.first, self.t])
        upper, lower = corners[:-1], corners[1:]
        y, hoops = xy(upper[:, 0], lower[:, 1]), upper[:, 0] - lower[:, 0]
        drops = forces.lines(upper, y, "guide")
        forces.point((self.t[0, 0], self.t[1, 1]), "y", on=[drops], toward=(-1, 1))
        for role, words, sign in _HOOPS:
            if (chosen := hoops * sign > 0).any():
                forces.lines(y[chosen], lower[chosen], role)
                self.figure.key(role, f"Hoop {words} of a zone")
        if len(hoops) <= FEW:
            heights = shell.point(np.append(shell.top, self.places), shell.middle)[-len(corners) :, 1]
            for height, hoop in zip((heights[:-1] + heights[1:]) / 2, hoops.tolist(), strict=True):
                self.section.words((0.0, height), figures(hoop), toward=(-1, 0), optional=True)
            whose = "the uncracked shell" if shell.dome.material == "masonry" else "the dome"
            self.figure.note(f"The numbers by the axis of {whose} are the hoop forces of its zones.")

    def trace_curve(self) -> tuple[tuple[Course, ...], float | None]:
        """Draw the curve of the corners. Returns the circles without hoop force, and the hoops' tension."""
        shell, forces, turns = self.shell, self.forces, np.array(self.shell.reversals)
        if len(turns):
            second = " A second tangent gives $s'$ and $n'$." if len(turns) > 1 else ""
            self.figure.step(
                "Draw a curve through the corners, and its vertical tangent, which touches it at $s$. The "
                f"hoop force changes sign at $n$, where the meridian is parallel to $os$.{second}"
            )
        else:
            state = "compressed" if self.t[-1, 0] > self.t[-2, 0] else "stretched"
            self.figure.step(
                f"Draw a line through the corners. It never turns, so all the hoops are {state}."
            )
        fair = np.union1d(np.linspace(self.start, 1, 161), np.append(self.places, turns))
        curve = forces.curve(shell.membrane(fair).t, "polygon", through=self.t)
        reach, found = xy(0.0, -0.15 * self.t[-1, 1]), []
        for index, place in enumerate(turns.tolist()):
            mark, corner = primes(index, len(turns)), shell.membrane(place).t
            ends = corner - reach, np.minimum(corner + reach, (np.inf, 0.0))
            # Each letter leans away from the nearest zone's, so that the two are not read for each other.
            away = (1, -1 if place > self.places[np.abs(self.places - place).argmin()] else 1)
            upright = forces.lines(*ends, "thin", tangent_to=curve)
            forces.point(corner, f"s{mark}", on=[curve, upright], toward=away)
            tangent = draw_tangents(self.section, shell, np.array([place]))
            forces.lines(_ORIGIN, corner, "ray", parallel_to=tangent)
            n = shell.point(place, shell.middle)
            self.section.point(n, f"n{mark}", on=[tangent], toward=(-0.6, -1) if away[1] < 0 else (0.3, 1))
            if shell.middle:
                self.section.lines(n, shell.point(place), "thin", square_to=tangent)
            found.append(read_course(self.section, shell, f"hoop_reversals.{index}", place))
        return tuple(found), self._read_tension()

    def _read_tension(self) -> float | None:
        """The whole tension of the hoops is the length by which the curve runs back."""
        shell = self.shell
        if shell.spherical and shell.lantern and not shell.top:
            return None
        corners = shell.membrane([shell.top, *shell.reversals, 1.0]).t
        falls = np.maximum(-np.diff(corners[:, 0]), 0.0)
        stretched = np.flatnonzero(falls).tolist()
        if not stretched or (stretched[0] == 0 and self.first is None):
            self.figure.derive("hoop_tension", "the sum of the lengths by which the curve runs back")
            return float(falls.sum())
        twice = len(stretched) > 1
        more = " It also runs back above $s'$: add that length, from $w$ to $w'$." if twice else ""
        self.figure.step(
            f"From where the curve {'last ' if twice else ''}begins to run back, drop a vertical to $w$, "
            f"level with the end of that run.{more} The level distance from the curve to "
            f"$w{primes(0, len(stretched))}$ is the sum of the tensions of all the hoops."
        )
        forces, uppers, lowers = self.forces, corners[:-1][stretched], corners[1:][stretched]
        feet = xy(uppers[:, 0], lowers[:, 1])
        end = forces.point(feet[-1], "w", on=[forces.lines(uppers, feet, "guide")], toward=(0, -1))
        if twice:
            added = forces.lines(lowers[0], feet[0], "thin")
            end = forces.point(feet[-1] + xy(falls[0], 0.0), "w'", toward=(1, -1))
            forces.lines(feet[-1], end, "thin", equal_to=added)
        return forces.measure("hoop_tension", lowers[-1], end, along=RIGHT)
