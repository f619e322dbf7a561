"""Drawing a designed ring about its line of stress: the elevation, and the key to a larger scale."""

import math

import numpy as np

from graphstat.figure import Figure, Panel, Role, Scale
from graphstat.figure.marks import Curve
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle, Line, Point, Segment
from graphstat.geometry.arrays import DOWN, RIGHT, UP, square_to, unit, xy
from graphstat.methods.equilibrated_arch.results import DesignedRing
from graphstat.methods.equilibrated_arch.two_nosed import Design, TwoNosed, circle_through
from graphstat.methods.parts.trials import bisect


def _place(at: Point) -> str:
    return f"{figures(at.x)} out and {figures(-at.y)} deep"


class Ring:
    """It draws itself. `right` has its origin on the road above the crown, and `left` is its reflection."""

    def __init__(self, figure: Figure, panel: Panel, design: Design, wanted: str) -> None:
        self.figure, self.design, joint = figure, design, design.springing
        self.right = panel.view((joint.start.x, -joint.start.y))
        self.left = self.right.view(stretch=(-1, 1))
        self.key = figure.panel(Scale("key", panel.x_scale.unit, "note"), "The key, enlarged", beside=panel)
        self.reach = 1.06 * joint.end.x
        self.slope = -square_to(unit(np.subtract(joint.end, joint.start)))
        """The direction of the line of stress at its point of rupture."""
        figure.step(
            f"Draw the road, and from $O$ on it the centre line of the arch. The ring is to have {wanted}."
        )
        self.right.lines((-self.reach, 0), (self.reach, 0), "polygon")
        self.right.lines((0, 0), (0, min(design.line.described.centre.y, design.soffit.centre.y)), "closing")
        self.right.point((0, 0), "O", toward=(1, 1))
        self.key.lines(design.key.start, (0, 0), "closing")
        self._on_key(0.0, "polygon", "road", "O")
        figure.key("closing", "Centre line")
        figure.key("polygon", "")
        stress = self._draw_line_of_stress()
        described = self._describe_circle(stress)
        soffit = self._draw_soffit()
        steepness = math.degrees(math.atan2(-self.slope[1], self.slope[0]))
        run = 0.08 * design.size("span") * self.slope
        figure.step(
            f"Draw the tangent at $B_2$, which slopes at {figures(steepness)}°. Square to it from $Q$ draw "
            "the springing joint, which leaves the soffit at $C$. Make $CD$ half as long again as its part "
            "beneath the described circle, which thus bounds its middle third. Strike the extrados through "
            "$D$ and $E$, from a centre on the centre line."
        )
        self.tangent = self.right.lines(design.line.rupture - run, design.line.rupture + run, "thin")
        self._draw_extrados(described, soffit)

    def _on_key(self, level: float, role: Role, words: str, name: str) -> None:
        """Show, on the enlarged key, where a curve crosses the centre line."""
        reach = 0.2 * self.design.size("crown_depth")
        line = self.key.lines((-reach, level), (reach, level), role)
        self.key.words((reach, level), words, toward=RIGHT, optional=True)
        self.key.point((0, level), name, on=[line], toward=(-1, -1) if name == "A" else (-1, 1))

    def _arc(self, circle: Circle, end: Point, role: Role) -> Curve:
        half = math.degrees(math.atan2(end.x, end.y - circle.centre.y))
        return self.right.circle(circle, role, start=90 - half, end=90 + half, through=end)

    def _catenary(self, line: TwoNosed, raised: float, role: Role) -> Curve:
        """As far as the springing joints, or the points of rupture if those lie beyond."""
        joint = self.design.springing
        side = Line((joint.start.x, joint.start.y - raised), np.subtract(joint.end, joint.start))
        deepest = bisect(lambda depth: side.offset(line.at(depth)) > 0, line.crown, 5 * line.parameter)
        deepest = max(deepest, -line.rupture.y)
        x = line.reach(deepest) * np.linspace(-1, 1, 161)
        return self.right.curve(xy(x, raised - line.depths(x, deepest)), role)

    def _draw_line_of_stress(self) -> Curve:
        line = self.design.line
        self.figure.step(
            "Plot the line of stress, a catenary whose depth below the road, at $x$ from the centre line, is "
            f"$OA$ × cosh($x$/{figures(line.parameter)}), with $OA$ = {figures(line.crown)}. That depth and "
            "the divisor, called the parameter, are found by trial. The curve is sharpest at the nose "
            f"$B_1$, {_place(line.nose)}, and as flat as at the crown again at $B_2$, {_place(line.rupture)}."
        )
        stress = self._catenary(line, 0.0, "thrust")
        self.figure.key("thrust", "Line of stress")
        self._on_key(-line.crown, "thrust", "line of stress", "A")
        self.right.point(line.nose, "B_1", on=[stress], toward=(1, 1))
        self.right.point(line.rupture, "B_2", on=[stress], toward=(1, 0.3))
        return stress

    def _describe_circle(self, stress: Curve) -> Curve:
        line = self.design.line
        self.figure.step(
            "The normal at the nose cuts the centre line at $Q_1$. About it describe the circle that touches "
            "the nose, and passes above the crown at $K$. The line of stress nowhere rises above this "
            "circle, so take it for the upper limit of the middle third."
        )
        centre = self.right.point(line.described.centre, "Q_1", toward=(1, -0.5))
        for view in (self.right, self.left):
            view.lines(centre, line.nose, "thin")
        described = self._arc(line.described, self.design.springing.at(2 / 3), "thin")
        self.left.on([line.nose], described, stress)
        self._on_key(line.top.y, "thin", "described circle", "K")
        return described

    def _draw_soffit(self) -> Curve:
        design, key = self.design, self.design.key
        under = TwoNosed(-key.start.y, design.line.parameter).rupture
        self.figure.step(
            "Lay off $KA$ above $K$ to $E$ and below $A$ to $S$, for the key. The catenary of the same "
            f"parameter through $S$ has its point like $B_2$ at $B_3$, {_place(under)}. Bisect $SB_3$ at "
            "right angles to find $Q$ on the centre line, and about it strike the soffit through $S$."
        )
        self._on_key(key.start.y, "polygon", "soffit", "S")
        self._on_key(key.end.y, "polygon", "extrados", "E")
        soffit = self._arc(design.soffit, design.springing.start, "polygon")
        chord = Segment(self.right.point(key.start, "S", on=[soffit], toward=(-1, -1)), under)
        self.right.point(under, "B_3", toward=(-1, -0.3))
        drawn = self.right.lines(chord.start, chord.end, "guide")
        bisector = self.right.lines(chord.at(0.5), design.soffit.centre, "guide", square_to=drawn)
        self.right.point(design.soffit.centre, "Q", on=[bisector], toward=(-1, -0.3))
        return soffit

    def _draw_extrados(self, described: Curve, soffit: Curve) -> None:
        design, joint, top = self.design, self.design.springing, self.design.key.end
        extrados = self._arc(circle_through(top, joint.end), joint.end, "polygon")
        self.right.on([top], extrados)
        radial = self.right.lines(design.soffit.centre, joint.end, "guide", square_to=self.tangent)
        self.right.on([joint.at(2 / 3)], radial, described)
        for view in (self.right, self.left):
            view.lines(joint.start, joint.end, "polygon")
            view.ground([joint.start, joint.end], toward=self.slope)
        self.right.panel.fill(np.vstack([soffit.points, extrados.points[::-1]]), "masonry")
        c = self.right.point(joint.start, "C", on=[radial], toward=(-0.3, -1))
        self.right.point(joint.end, "D", toward=(1, 1))
        self.right.lines((-c.x, c.y), c, "guide")
        lowest = (0, min(design.line.described.centre.y, design.soffit.centre.y))
        self.right.dimension([(-c.x, c.y), c], DOWN, clear_of=lowest)

    def measure(self) -> DesignedRing:
        """Read the sizes of the ring; those at the crown, off the enlarged key."""
        design, key, joint = self.design, self.design.key, self.design.springing
        lengths = {
            "span": (self.right, (-joint.start.x, joint.start.y), joint.start),
            "rise": (self.right, (0, joint.start.y), key.start),
            "radius": (self.right, design.soffit.centre, joint.start),
            "springing_thickness": (self.right, joint.start, joint.end),
            "crown_depth": (self.key, key.start, (0, 0)),
            "fill_depth": (self.key, key.end, (0, 0)),
            "thickness": (self.key, key.start, key.end),
        }
        return DesignedRing(
            **{
                name: view.measure(f"ring.{name}", start, end, along=np.subtract(end, start), shown=False)
                for name, (view, start, end) in lengths.items()
            }
        )

    def draw_live_load(self, line: TwoNosed, raised: float, words: str) -> None:
        """The load as a band of masonry on the road, and the line of stress beneath its top."""
        band = [(-self.reach, 0), (-self.reach, raised), (self.reach, raised), (self.reach, 0)]
        self.right.hatch(band, angle=90)
        self.right.curve(band, "thin")
        self.right.words((-self.reach / 2, raised), words, toward=UP)
        self._catenary(line, raised, "idle")
        self._on_key(raised - line.crown, "idle", "loaded", "A'")
        self.figure.key("idle", "Line of stress, loaded")
