"""The plate of Prop. IV, step by step (Eddy I, Figs. 2 to 9)."""

import numpy as np

from graphstat.figure import Figure, Panel, Scale
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import figures
from graphstat.geometry.arrays import DOWN, RIGHT, UP, norm, xy
from graphstat.methods.arch import rays as true
from graphstat.methods.arch.balance import Balance
from graphstat.methods.arch.closing_lines import ClosingLines
from graphstat.methods.arch.deflection import laid_level
from graphstat.methods.arch.elevation import (
    Letters,
    draw_actions,
    draw_hinge,
    draw_rib,
    draw_verticals,
    letter_rib,
    misfit_in_words,
)
from graphstat.methods.arch.fans import Fans, draw_fan
from graphstat.methods.arch.girders import Girders, draw_ratio_lines
from graphstat.methods.arch.reading import read
from graphstat.methods.arch.thrust_line import ThrustLine, thrust_line, trace_thrust
from graphstat.methods.construction import Reaction, force_scale, length_scale
from graphstat.methods.parts.wording import unit_of
from graphstat.problems.arch import Arch

_TIMES = {2: "doubled", 3: "trebled"}
_WIDEST_SHARED = 3
"""With a greater stretch the true pole lies too far off to share the force polygon."""


class Proposition:
    """Draws the steps in turn, and keeps what is read off them.

    Where the true polygon `e` stays near the rib, the moments are read between it and d. Otherwise the
    ordinates of d are carried down to c instead, and read with the trial pole distance.
    """

    def __init__(self, figure: Figure, arch: Arch, drawn: Balance) -> None:
        self.figure, self.arch, self.drawn = figure, arch, drawn
        self.shaped, self.rib, self.strips = drawn.shaped, drawn.shaped.rib, drawn.shaped.rib.strips
        self.letters, self.e = Letters(arch, self.strips), thrust_line(drawn)
        noise = 1e-9 * self.strips.span
        self.idle = not drawn.loading.acts and drawn.depth < noise
        bare = self.e is not None and np.abs(drawn.h.ends[:, 1]).max() < noise
        self.has_c = drawn.loading.acts or not (self.idle or bare)

        scale = length_scale(arch)
        self.elevation = figure.panel(scale)
        self.hanging = figure.panel(scale, under=self.elevation)
        second = figure.panel(scale, under=self.elevation)
        self.forces = figure.panel(force_scale(arch), "Force polygon")
        self.girders, self.fans = Girders(figure, self.shaped.upright), Fans(figure)
        self._closing = ClosingLines(figure, self.rib, second, self.fans)

    def draw(self) -> None:
        self._set_out()
        if self.has_c:
            self._trial_polygon()
        k = self._rib_as_polygon()
        if self.rib.thrusts:
            self._ratio(k)
        if self.e:
            self._true_polygon(self.e, k)
        self._moments()
        self._true_rays()

    def _set_out(self) -> None:
        strips, panel = self.strips, self.elevation
        self.figure.step(
            "Set out the axis $a$ of the rib. Divide the span by the verticals $b$, with one through every "
            "point load, hinge and station."
        )
        draw_rib(panel, self.arch, strips)
        letter_rib(panel, strips)
        heights = [self.shaped.d, self.shaped.k.ends[:, 1], self.e.heights if self.e else strips.y]
        top = draw_actions(panel, self.arch, strips, max(float(row.max()) for row in heights))
        draw_verticals(panel, strips, self.letters, top)
        for sentence in misfit_in_words(self.arch, strips.span):
            self.figure.note(sentence)

    def _trial_polygon(self) -> None:
        drawn, strips, panel, forces = self.drawn, self.strips, self.hanging, self.forces
        trial, x = drawn.trial, strips.x
        weighted = drawn.loading.down.acts
        self.figure.step(
            "Share each strip's weight between its two verticals, and lay off the weights on the load line "
            "$w$. Take any pole $p$, and draw its rays."
            if weighted
            else "There are no weights, so the load line is one point $w$. Take any pole $p$, and draw its ray."
        )
        trial.draw_load_line(forces)
        rays = trial.draw_rays(forces)
        forces.letter(trial.pencil.pole, "p", toward=(trial.pole_distance, 0))
        forces.handle("pole", trial.pencil.pole)
        forces.letter((0.0, 0.0), self.letters.name("w", 0) if weighted else "w", toward=(0.5, 1))
        if weighted:
            forces.letter(trial.pencil.points[-1], self.letters.name("w", strips.last), toward=(0.5, -1))

        stepped = " A couple steps it along its vertical." * bool(drawn.loading.couples.any())
        name = "the weights' equilibrium polygon" if drawn.level else "the equilibrium polygon $c$"
        self.figure.step(f"Draw {name}, with each side parallel to a ray.{stepped}")
        self.elevation.project(xy(x, strips.profile.slope * x), panel, xy(x, drawn.c))
        trial.draw_sides(panel, rays, "idle" if drawn.level else "polygon")
        if drawn.level:
            self._level_loads()
        panel.dots(xy(x, drawn.c))
        sides = xy(x / strips.span - 0.5, -0.5)
        self.letters.row(panel, "c", drawn.c, sides, every=self.e is not None)

        h = self._closing.draw("c", drawn.h, panel, misfit=drawn.misfit.acts)
        self.figure.step(
            "Draw $pv$ parallel to $hh'$. A straight girder with the ends and hinges of the arch would have "
            "the ordinates $hc$ for its moments, and $v$ would part its reactions."
        )
        v = trial.cut((1.0, drawn.h.slope))
        forces.lines(trial.pencil.pole, v, "closing", parallel_to=h)
        forces.dots(v)
        forces.letter(v, "v", toward=(-1, 1))

    def _level_loads(self) -> None:
        drawn, polygon, y = self.drawn, self.drawn.level, self.strips.y
        assert polygon is not None
        self.figure.step(
            "Hang the level loads on the horizontals through the rib, going up one side and down the other, "
            "with the same pole distance. Add each intercept from the first side to the dashed polygon: "
            "this makes $c$, whose ordinates are the moments of all the loads."
        )
        panel = self.figure.panel(length_scale(self.arch), "Level loads")
        leaves, arrives = polygon.leaves[:, ::-1], polygon.arrives[:, ::-1]
        slopes, height = -polygon.pencil.points[:, 1] / polygon.pole_distance, float(np.ptp(y))
        depth = max(height, 0.1 * self.strips.span) / max(float(np.ptp(slopes)), 1.0)
        pole = xy(max(leaves[:, 0].max(), 0.0) + 0.05 * self.strips.span - slopes.min() * depth, y.min())
        rays = draw_fan(panel, pole, pole + xy(slopes, 1.0) * depth)
        panel.letter(pole, "p'", toward=DOWN)
        panel.lines((0.0, y.min()), (0.0, y.max()), "thin")
        panel.lines(xy(0.0, y), leaves, "guide")
        panel.lines(leaves[:-1], arrives[1:], "polygon", parallel_to=rays, partners=np.arange(1, len(y)))
        for vertical in (0, self.strips.last):
            panel.letter(leaves[vertical], self.letters.name("a", vertical), toward=DOWN)
        self.hanging.curve(laid_level(self.strips.x, drawn.arrives, drawn.leaves), "polygon")

    def _rib_as_polygon(self) -> Lines | None:
        strips, panel, stretch, d = self.strips, self.elevation, self.shaped.stretch, self.shaped.d
        if not self.rib.thrusts and not self.idle:
            self.figure.note(
                "The roller lets the span spread, so there is no thrust: the rib is a curved beam."
            )
            return None
        if stretch > 1:
            times = _TIMES.get(int(stretch), f"multiplied by {figures(stretch)}")
            self.figure.step(
                "The rib is itself the equilibrium polygon of some load. It is too flat to measure well, so "
                f"draw it as $d$, with its ordinates {times}."
            )
            self.figure.note(f"Ordinates of $d${' and $e$' * bool(self.e)} are {times}.")
            panel.curve(self.shaped.outline, "polygon")
            for vertical in self.rib.hinges:
                if 0 < vertical < strips.last:
                    draw_hinge(panel, xy(strips.x[vertical], d[vertical]), strips.span)
        else:
            self.figure.step("The rib is itself the equilibrium polygon of some load. As such, call it $d$.")
        away = np.sign(d - self.e.heights + 1e-9 * strips.span) if self.e else np.ones_like(d)
        sides = xy(away * (strips.x / strips.span - 0.5), away * 0.4)
        self.letters.row(panel, "d", d, sides, every=False, ends=False)
        return self._closing.draw("d", self.shaped.k, panel)

    def _ratio(self, k: Lines | None) -> None:
        drawn, shaped, strips = self.drawn, self.shaped, self.strips
        if shaped.f is None or drawn.g is None:
            middle = self.rib.hinges[1]
            x, names = strips.x[middle], ("hc", "kd")
            self.figure.step(
                "The middle hinge bears no moment either. On its vertical, take the ordinate $kd$"
                + (" and the ordinate $hc$: they must be made equal." if self.has_c else ".")
            )
            top = xy(x, shaped.d[middle])
            self.elevation.lines(xy(x, shaped.k.at(x)), top, "force")
            reach = 0.12 * strips.span * xy(1.0, shaped.k.slope)
            self.elevation.lines(top - reach, top + reach, "thin", parallel_to=k)
            if self.has_c:
                self.hanging.lines(xy(x, drawn.h.at(x)), xy(x, drawn.c[middle]), "force")
        else:
            names = self._girders()
        if self.idle:
            return
        self.figure.step(
            f"Let $zu$ stand for the {'trial' if self.has_c else 'chosen'} pole distance, and set up $ui$ = ${names[0]}$ and $uj$ = "
            f"${names[1]}$. The level of $i$ cuts the ratio line $zj$ over $l$, and $zl$ is the pole distance "
            "at which the two are equal."
        )
        draw_ratio_lines(self.figure, drawn.lengths, drawn.ratio)

    def _girders(self) -> tuple[str, str]:
        drawn, f = self.drawn, self.shaped.f
        assert f is not None
        assert drawn.g is not None
        yielding = ["the shortening of the rib"] * bool(self.rib.shortening)
        by_thrust = yielding + ["the stretch of the tie"] * bool(self.rib.tie_give)
        self.figure.step(
            "Lay off the elastic weights of $kd$ on the load line $m$, and let them bend two upright girders "
            "$bd$, one for each side of the rib, into the curves $f$ and $f'$. Their spread is that by which "
            "a thrust would close the span." + (f" Add {' and '.join(by_thrust)}." if by_thrust else "")
        )
        closes = self.girders.draw(f, "f", "m", sense=1, place=-1)
        if self.idle:
            return "", closes
        forced = "the spread that is forced on the rib, times EI over both pole distances"
        by_load = yielding + [forced] * drawn.misfit.acts
        self.figure.step(
            "Bend the same girders by the weights $n$ of $hc$, into $g$ and $g'$. Their spread is that by "
            "which the loads would open the span." + (f" Add {' and '.join(by_load)}." if by_load else "")
            if self.has_c
            else f"Choose a pole distance in the scale of forces, and lay off from $g$ {forced}."
        )
        return self.girders.draw(drawn.g, "g", "n", sense=-1, place=1), closes

    def _true_polygon(self, e: ThrustLine, k: Lines | None) -> None:
        forces, panel, polygon = self.forces, self.elevation, e.polygon
        self.figure.step(
            "From $v$ draw a parallel to $kk'$, and on it take the pole $o$ at the distance $zl$."
        )
        pole, v = polygon.pencil.pole, polygon.cut((1.0, self.shaped.k.slope))
        rays = polygon.draw_rays(forces)
        forces.lines(pole, v, "closing", parallel_to=k)
        forces.letter(pole, "o", toward=(pole.x, 0.6 * abs(pole.x) * (self.shaped.stretch > 1)))
        if not self.has_c:
            forces.dots(v)
            forces.letter(v, "v", toward=(-pole.x, 0))
        self.figure.step(
            "Lay off the end ordinate $hc$ from $k$, changed in the same ratio, and from there draw the true "
            "polygon $e$ with the rays of $o$. It is the line of thrust."
            if self.has_c
            else "With no loads the true polygon $e$ is straight, and lies along $kk'$. It is the line of thrust."
        )
        e.draw(panel, rays)
        away = np.sign(e.heights - self.shaped.d - 1e-9 * self.strips.span)
        sides = xy(away * (self.strips.x / self.strips.span - 0.5), away * 0.4)
        sides[[0, -1], 0] = -0.5, 0.5
        self.letters.row(panel, "e", e.heights, sides, every=False, ends=self.has_c)

    def _moments(self) -> None:
        drawn, strips, d = self.drawn, self.strips, self.shaped.d
        if self.e:
            panel, factor, heights = self.elevation, -self.e.polygon.pole_distance, (d, self.e.heights)
            outer = xy(d[[0, -1]], self.e.ends)
            self.figure.step(
                "The gap $de$, times the pole distance of $o$, is the bending moment in the rib."
            )
            if not self.e.hatch(panel):
                self.figure.note("The rib follows its load exactly: $e$ lies on $d$, and nothing bends it.")
        elif self.idle:
            panel, factor, heights, outer = self.elevation, 1.0, (d, d), xy(d[[0, -1]], d[[0, -1]])
            free = "The rib is free to follow, so" if drawn.misfit.acts else "Nothing acts on the rib, so"
            self.figure.step(f"{free} it has no thrust and no moment.")
            self.figure.note(f"{free} it is not stressed.")
        else:
            panel, factor, heights = self.hanging, drawn.pole_distance, (drawn.c, drawn.reduced)
            outer = xy([drawn.arrives[0], drawn.leaves[-1]], heights[1][[0, -1]])
            self._carry_down()
        self.figure.note("Sagging moments and tension are positive.")
        stations = self.letters.stations
        starts, ends = (xy(strips.x[stations], row[stations]) for row in heights)
        paths = [f"stations.{n}.moment" for n in range(len(stations))]
        self.moments = read(panel, paths, starts, ends, factor)
        x = strips.x[[0, -1]]
        paths = ["reactions.0.moment", "reactions.1.moment"]
        self._end_moments = panel.measure_all(
            paths, xy(x, outer[:, 0]), xy(x, outer[:, 1]), along=[DOWN, UP], factor=factor
        )

    def _carry_down(self) -> None:
        drawn, strips, panel = self.drawn, self.strips, self.hanging
        below = laid_level(strips.x, drawn.arrives, drawn.leaves)
        if not self.rib.thrusts:
            self.figure.step(
                "With no thrust, the gap $ch$ times the pole distance of $p$ is the bending moment."
            )
            panel.hatch(np.vstack([below, drawn.h.ends[::-1]]), angle=90)
            return
        why = (
            "Level loads change the thrust along the rib"
            if drawn.level
            else "The line of thrust strays far from the rib"
        )
        self.figure.step(
            f"{why}, so bring $d$ to $c$ instead: change the ordinates $kd$ in the ratio $zl$ to $zu$, and hang "
            "them from $h$ as the curve $e$. The gap $ce$, times the pole distance of $p$, is the bending moment."
        )
        self.figure.note("The moment is the gap $ce$ times the pole distance of $p$.")
        curve = xy(strips.x, drawn.reduced)
        panel.curve(curve, "result")
        panel.hatch(np.vstack([below, curve[::-1]]), angle=90)
        away = np.sign(drawn.reduced - drawn.c + 1e-9 * strips.span)
        self.letters.row(panel, "e", drawn.reduced, xy(0.3, away), every=False, ends=False)

    def _true_rays(self) -> None:
        drawn, strips, stations = self.drawn, self.strips, self.letters.stations
        rays, panel = true.true_rays(drawn), self.forces
        far = -rays.pole[0] if drawn.loading.acts else 0.0
        if drawn.level or (
            self.shaped.stretch > _WIDEST_SHARED and abs(far) > 2.5 * abs(drawn.pole_distance)
        ):
            scale = Scale("reactions", unit_of(self.arch.units, force=1), shown="note")
            panel = self.figure.panel(scale, "Reactions", size=0.75)
        on_o = self.e is not None and not self.rib.tied
        if on_o and self.e:
            pole = self.e.polygon.pencil.pole
            self.thrust = self.forces.measure(
                "thrust", pole, (0.0, pole.y), along=RIGHT, factor=self.shaped.stretch
            )
        if not self.idle:
            self._true_pole(panel, rays)
        if not on_o:
            self.thrust = true.read_thrust(panel, rays, self.rib, "thrust", shown=not self.idle)
        if self.idle and not stations:
            self.elevation.measure("thrust", (0.0, 0.0), (0.0, 0.0), along=RIGHT)
        self.reactions = tuple(
            Reaction(at=x, right=right, up=up, moment=moment if end == "fixed" else 0.0)
            for x, (right, up), moment, end in zip(
                (0.0, strips.span),
                true.read_reactions(panel, rays).tolist(),
                self._end_moments.tolist(),
                self.arch.ends,
                strict=True,
            )
        )
        self.shear, self.axial = true.resolve(panel, rays, strips, stations)
        self.resolved = [] if self.idle else true.most_sheared(self.shear, self.axial)
        if self.resolved:
            self.figure.step(
                "A ray from the true pole is the whole force in the rib at one section. Resolve it at $y$, "
                "parallel and square to the rib there: the parts are the thrust along it and the shear across it."
            )
            named = {n: (stations[n], self.letters.name("y", stations[n])) for n in self.resolved}
            true.draw_resolved(panel, rays, strips, named)

    def _true_pole(self, panel: Panel, rays: true.TrueRays) -> None:
        drawn, stretch = self.drawn, self.shaped.stretch
        name = "o'" if self.e and stretch > 1 else "o"
        if not self.rib.thrusts:
            found = f"With no thrust, the true pole ${name}$ lies at the level of $v$, in line with the roller's reaction."
        elif self.e and stretch == 1:
            found = "The pole distance of $o$ is the thrust."
        else:
            distance = f"{figures(stretch)} times $zl$" if stretch > 1 else "$zl$"
            found = f"The thrust is {distance}: at that distance from $v$, along the rib's own closing line, take the true pole ${name}$."
        tie = " The tie takes the thrust, and the" if self.rib.tied else " The"
        self.figure.step(f"{found}{tie} reactions $R$ and $R'$ close the polygon of the loads.")
        if panel is not self.forces:
            panel.curve(rays.load_line, "force")
            panel.dots([(0.0, 0.0), rays.foot])
            for at, vertical in (((0.0, 0.0), 0), (rays.foot, self.strips.last)):
                panel.letter(at, self.letters.name("w", vertical), toward=RIGHT)
        if name == "o'" or not self.e or panel is not self.forces:
            panel.dots(rays.pole)
            panel.letter(rays.pole, name, toward=(-1, 0) if norm(rays.pole) == 0 else (rays.pole[0] or -1, 0))
        if panel is self.forces and name == "o'" and self.e:
            v = drawn.trial.cut((1.0, drawn.h.slope))
            level = abs(self.shaped.k.slope - self.strips.profile.slope) < 1e-9
            panel.lines(rays.pole, self.e.polygon.pencil.pole if level else v, "closing")
        true.draw_reactions(panel, self.elevation, rays, self.strips)
        if drawn.level:
            trace_thrust(self.elevation, drawn, rays)
