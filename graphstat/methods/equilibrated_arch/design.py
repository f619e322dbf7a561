"""Alexander and Thomson's design of a segmental ring (Howe, chapters XIII and XIV), in Howe's letters."""

import math

import numpy as np
from numpy.typing import ArrayLike

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, Panel, Role, Scale
from graphstat.figure.numbers import figures
from graphstat.geometry import Circle, Line, Point, Segment, intersect, lay_off
from graphstat.geometry.arrays import RIGHT, UP, Array, square_to, xy
from graphstat.methods.construction import Construction, begin, force_scale, length_scale
from graphstat.methods.equilibrated_arch.balance import read_stations
from graphstat.methods.equilibrated_arch.results import DesignedRing, EquilibratedArchResults, Loaded
from graphstat.methods.equilibrated_arch.two_nosed import Design, TwoNosed, circle_through
from graphstat.methods.parts.joints import Joint, peak_stress
from graphstat.methods.parts.trials import bisect
from graphstat.methods.parts.wording import amount, row
from graphstat.problems.equilibrated_arch import DESIGNS, EquilibratedArch
from graphstat.problems.span import stations_of, validate_span

_BLUNTEST = 0.3
"""Near s = 1/3 the two noses run together at the crown."""


class _Sheet:
    """The enlarged key, and the elevation, on which the left springing of the design is the origin."""

    def __init__(self, figure: Figure, panel: Panel, design: Design) -> None:
        self.figure, self.panel, self.design = figure, panel, design
        self.key = figure.panel(Scale("key", shown="hidden"), "The key, enlarged", size=0.5)
        self.shift = xy(design.springing.start.x, -design.springing.start.y)

    def __call__(self, points: ArrayLike) -> Array:
        return np.asarray(np.add(points, self.shift))

    def both(self, points: ArrayLike) -> tuple[Array, Array]:
        return self(points), self(np.multiply(points, (-1, 1)))

    def mark(self, at: ArrayLike, name: str, toward: ArrayLike) -> None:
        self.panel.dots(self(at))
        self.panel.letter(self(at), name, toward=toward)

    def on_key(self, level: float, role: Role, words: str, name: str = "") -> None:
        """Show, on the enlarged key, where a curve crosses the centre line."""
        reach = 0.35 * self.design.size("crown_depth")
        self.key.lines((-reach, level), (reach, level), role)
        self.key.words((reach, level), words, toward=RIGHT, optional=True)
        if name:
            self.key.dots((0, level))
            self.key.letter((0, level), name, toward=(1, -1) if name == "A" else (1, 1))

    def arc(self, circle: Circle, end: Point, role: Role) -> None:
        half = math.degrees(math.atan2(end.x, end.y - circle.centre.y))
        self.panel.circle(Circle(self(circle.centre), circle.radius), role, start=90 - half, end=90 + half)

    def catenary(self, line: TwoNosed, raised: float, role: Role) -> None:
        """As far as the springing joints, or the points of rupture if those lie beyond."""
        joint = self.design.springing
        side = Line((joint.start.x, joint.start.y - raised), np.subtract(joint.end, joint.start))
        deepest = bisect(lambda depth: side.offset(line.at(depth)) > 0, line.crown, 5 * line.parameter)
        deepest = max(deepest, -line.rupture.y)
        x = line.reach(deepest) * np.linspace(-1, 1, 161)
        self.panel.curve(self(xy(x, raised - line.depths(x, deepest))), role)


def design_ring(arch: EquilibratedArch) -> Construction:
    """Choose the catenary, draw the ring about it, and find the stresses at crown and springing."""
    design, figure = _choose(arch), begin(arch, "A ring on the two-nosed catenary")
    span = design.size("span")
    validate_span(span, (), arch.stations)
    sheet = _Sheet(figure, figure.panel(length_scale(arch)), design)
    _draw_line_of_stress(sheet)
    ring = _draw_ring(sheet)
    x = np.array(stations_of(span, arch.stations), dtype=float)
    soffit = xy(x, sheet(design.soffit.centre)[1] + np.sqrt(ring.radius**2 - (x - span / 2) ** 2))
    stations = read_stations(sheet.panel, soffit, np.full_like(x, sheet.shift[1]), 0.0, shown=False)
    forces = figure.panel(force_scale(arch), "Forces on the half arch", size=0.8)
    figure.step(
        "Lay off the thrust $ov$, the weight of masonry as deep as the soffit’s crown and as long as the "
        "radius of the line of stress there. A ray parallel to the tangent at $B_2$ is the pressure $ow$ on "
        "the springing."
    )
    dead = _bear(sheet, forces, arch, design.line, 0.0)
    live = _add_live_load(sheet, forces, arch, arch.live.down) if arch.live else None
    results = EquilibratedArchResults(
        thrust=dead.thrust,
        stations=stations,
        ring=ring,
        crown=dead.crown,
        springing=dead.springing,
        live=live,
    )
    return Construction(figure, results, _rows(arch))


def _choose(arch: EquilibratedArch) -> Design:
    """Try catenaries until the ring has the proportion asked for, then enlarge it to its size."""
    across, down = "span" if arch.span else "radius", "crown_depth" if arch.crown_depth else "fill_depth"
    size, depth = getattr(arch, across), getattr(arch, down)

    def depth_for(s: float) -> float:
        trial = Design(TwoNosed.of(s))
        return float(size * trial.size(down) / trial.size(across))

    least, most = map(depth_for, DESIGNS)
    if not least <= depth <= most:
        raise ProblemError(
            f"{down}: no two-nosed ring has {shown(depth)} with this {across}; "
            f"give from {least * 1.001:.4g} to {most * 0.999:.4g}"
        )
    s = bisect(lambda s: depth_for(s) <= depth, *DESIGNS)
    return Design(TwoNosed.of(s, size / Design(TwoNosed.of(s)).size(across)))


def _draw_line_of_stress(sheet: _Sheet) -> None:
    line, panel, reach = sheet.design.line, sheet.panel, sheet.design.springing.end.x
    sheet.figure.step(
        "Below the road, which is its directrix, draw the transformed catenary that gives the proportions "
        "wanted: the line of stress. From the crown $A$ it sharpens to a nose $B_1$, and at $B_2$ is as flat "
        "as at first."
    )
    sheet.figure.note(
        f"The depth $OA$ is {figures((line.crown / line.parameter) ** 2, 3)} of the radius at $A$."
    )
    panel.lines(*sheet.both((1.06 * reach, 0)), "polygon")
    sheet.on_key(0.0, "polygon", "road", "O")
    sheet.on_key(-line.crown, "result", "line of stress", "A")
    sheet.catenary(line, 0.0, "result")
    sheet.mark((0, 0), "O", UP)

    sheet.mark(line.nose, "B_1", (1, 1))
    sheet.mark(line.rupture, "B_2", (1, 0.3))

    sheet.figure.step(
        "The normal at the nose cuts the centre line at $Q_1$. The circle described about it touches the "
        "nose and passes above the crown at $K$: take it for the upper limit of the middle third."
    )
    centre = line.described.centre
    panel.lines(sheet(centre), sheet.both(line.nose), "thin")
    panel.lines(sheet((0, 0)), sheet(min(centre, sheet.design.soffit.centre, key=lambda at: at.y)), "closing")
    sheet.arc(line.described, sheet.design.springing.at(2 / 3), "thin")
    sheet.mark(centre, "Q_1", (1, -0.5))
    sheet.on_key(line.top.y, "thin", "described circle", "K")


def _draw_ring(sheet: _Sheet) -> DesignedRing:
    design, panel, key, joint = sheet.design, sheet.panel, sheet.design.key, sheet.design.springing
    sheet.figure.step(
        "Make the key three times $KA$. For the soffit take the circle, about $Q$, through the crown and the "
        "two points like $B_2$ of the catenary of the same family that passes under the key."
    )
    sheet.arc(design.soffit, joint.start, "polygon")
    sheet.on_key(key.start.y, "polygon", "soffit")
    sheet.on_key(key.end.y, "polygon", "extrados")
    sheet.key.lines(key.start, (0, 0), "trial")
    sheet.mark(design.soffit.centre, "Q", (-1, -0.3))
    sheet.figure.step(
        "Draw the springing joint $CD$ from $Q$, square to the line of stress at $B_2$, with two thirds of "
        "it beneath the described circle. Strike the extrados through $D$ and the top of the key."
    )
    sheet.arc(circle_through(key.end, joint.end), joint.end, "polygon")
    panel.lines(sheet.both(joint.start), sheet.both(joint.end), "polygon")
    panel.lines(sheet(design.soffit.centre), sheet.both(joint.start), "guide")
    panel.lines(*sheet.both(joint.start), "guide")
    back, floor = 1.06 * joint.end.x, joint.start.y - 0.06 * joint.end.x
    for outline in sheet.both(
        [(joint.start.x, floor), joint.start, joint.end, (back, joint.end.y), (back, floor)]
    ):
        panel.hatch(outline)
        panel.curve(outline[:4], "trial")
    panel.letter(sheet(joint.start), "C", toward=(-1, -1))
    panel.letter(sheet(joint.end), "D", toward=(1, 1))

    lengths = {
        "span": Segment((-joint.start.x, joint.start.y), joint.start),
        "rise": Segment((0, joint.start.y), key.start),
        "radius": Segment(design.soffit.centre, joint.start),
        "crown_depth": Segment(key.start, (0, 0)),
        "fill_depth": Segment(key.end, (0, 0)),
        "thickness": key,
        "springing_thickness": joint,
    }
    read = {
        name: panel.measure(
            f"ring.{name}",
            *sheet([run.start, run.end]),
            along=np.subtract(run.end, run.start),
            shown="thickness" in name,
        )
        for name, run in lengths.items()
    }
    return DesignedRing(**read)


def _bear(sheet: _Sheet, forces: Panel, arch: EquilibratedArch, line: TwoNosed, raised: float) -> Loaded:
    """The thrust and the stresses for a line whose directrix is `raised` above the road."""
    design, (prefix, prime) = sheet.design, ("live.", "'") if raised else ("", "")
    weight = arch.unit_weight * arch.width * (design.size("crown_depth") + raised) * line.radius(line.crown)
    pole, along = (-weight, 0.0), -square_to(np.subtract(design.springing.end, design.springing.start))
    w = intersect(Line(pole, along), Line((0, 0), UP))
    touch = design.line.rupture
    beyond = lay_off(touch, Line(touch, along), 0.08 * design.size("span"))
    forces.lines(pole, w, "trial", parallel_to=sheet.panel.lines(sheet(touch), sheet(beyond), "thin"))
    forces.lines((0, 0), w, "force")
    forces.dots([pole, w, (0, 0)])
    forces.letter(pole, f"o{prime}", toward=UP)
    forces.letter(w, f"w{prime}", toward=RIGHT)
    if not raised:
        forces.letter((0, 0), "v", toward=(1, 1))
    thrust = forces.measure(f"{prefix}thrust", pole, (0, 0), along=RIGHT)

    def bearing(name: str, end: ArrayLike, joint: Segment, at: Point) -> Joint:
        axial = forces.measure(f"{prefix}{name}.axial", end, pole, along=np.subtract(end, pole), shown=False)
        offset = joint.length / 6 - line.beneath_circle(at)
        peak = float(peak_stress(-axial / arch.width, joint.length, offset))
        return Joint(axial=axial, eccentricity=offset, peak_stress=peak)

    crown = bearing("crown", (0, 0), design.key, Point(0, -line.crown))
    return Loaded(
        thrust=thrust, crown=crown, springing=bearing("springing", w, design.springing, line.rupture)
    )


def _add_live_load(sheet: _Sheet, forces: Panel, arch: EquilibratedArch, load: float) -> Loaded:
    """A uniform load raises the directrix, and brings another catenary into the same described circle."""
    dead, per_depth = sheet.design.line, arch.unit_weight * arch.width

    def inscribed(s: float) -> TwoNosed:
        return TwoNosed.of(s, dead.described.radius / TwoNosed.of(s).described.radius)

    most = (dead.top.y - inscribed(_BLUNTEST).top.y) * per_depth
    if load > most:
        raise ProblemError(
            f"live.down: would blunt the noses of the catenary; give at most {most * 0.999:.4g}"
        )
    raised, first = load / per_depth, (dead.crown / dead.parameter) ** 2
    line = inscribed(bisect(lambda s: inscribed(s).top.y + raised >= dead.top.y, first, _BLUNTEST))
    sheet.figure.step(
        "Raise the directrix by the depth of masonry that weighs as much as the live load, and inscribe a "
        "new catenary in the same circle. It keeps nearer the middle of the key, and gives the thrust $o'v$."
    )
    reach = 1.06 * sheet.design.springing.end.x
    band = sheet([(-reach, 0), (-reach, raised), (reach, raised), (reach, 0)])
    sheet.panel.hatch(band)
    sheet.panel.curve(band, "thin")
    sheet.panel.words(sheet((-reach / 2, raised)), amount(load, arch.units, force=1, length=-1), toward=UP)
    sheet.catenary(line, raised, "idle")
    sheet.on_key(raised - line.crown, "idle", "loaded")
    sheet.figure.note("The dashed line of stress is that under the live load.")
    return _bear(sheet, forces, arch, line, raised)


def _rows(arch: EquilibratedArch) -> list[tuple[str, str]]:
    lengths = {
        "radius" if arch.span else "span": "Radius of the soffit" if arch.span else "Span",
        "rise": "Rise",
        "thickness": "Key",
        "springing_thickness": "Springing joint $CD$",
    }
    rows = [(row(label, arch.units, length=1), f"ring.{key}") for key, label in lengths.items()]
    for prefix, words in (("", ""), ("live.", ", loaded"))[: 1 + bool(arch.live)]:
        rows.append((row(f"Thrust{words}", arch.units, force=1), f"{prefix}thrust"))
        for joint in ("crown", "springing"):
            rows.append(
                (
                    row(f"Peak stress at the {joint}{words}", arch.units, force=1, length=-2),
                    f"{prefix}{joint}.peak_stress",
                )
            )
    return rows
