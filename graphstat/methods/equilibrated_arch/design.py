"""Alexander and Thomson's design of a segmental ring (Howe, chapters XIII and XIV), in Howe's letters."""

import numpy as np

from graphstat.errors import ProblemError, shown
from graphstat.figure import Figure, View
from graphstat.figure.numbers import figures
from graphstat.geometry import Line, Point, intersect
from graphstat.geometry.arrays import RIGHT, UP, xy
from graphstat.methods.construction import force_scale, length_scale
from graphstat.methods.equilibrated_arch.balance import read_stations
from graphstat.methods.equilibrated_arch.catenary import mean_depth
from graphstat.methods.equilibrated_arch.results import EquilibratedArchResults, Loaded
from graphstat.methods.equilibrated_arch.ring import Ring
from graphstat.methods.equilibrated_arch.stresses import Pressure, find_stresses
from graphstat.methods.equilibrated_arch.two_nosed import Design, TwoNosed
from graphstat.methods.parts.trials import bisect
from graphstat.methods.parts.wording import amount
from graphstat.problems.equilibrated_arch import DESIGNS, EquilibratedArch
from graphstat.problems.span import stations_of, validate_span

_BLUNTEST = 0.3
"""Near s = 1/3 the two noses run together at the crown."""


def design_ring(figure: Figure, arch: EquilibratedArch) -> EquilibratedArchResults:
    """Choose the catenary, draw the ring about it, and find the stresses at crown and springing."""
    design, panel = _choose(arch), figure.panel(length_scale(arch))
    span = design.size("span")
    validate_span(span, (), arch.stations)
    ring = Ring(figure, panel, design, _wanted(arch))
    sizes = ring.measure()
    x = np.array(stations_of(span, arch.stations), dtype=float)
    road = -design.springing.start.y
    soffit = xy(x, road + design.soffit.centre.y + np.sqrt(sizes.radius**2 - (x - span / 2) ** 2))
    stations = read_stations(panel, soffit, np.full_like(x, road))

    forces = figure.panel(force_scale(arch), "Forces on the half arch", beside=panel)
    pressures = _bear_dead_load(ring, forces, arch)
    if arch.live:
        pressures += _add_live_load(ring, forces, arch, arch.live.down, -pressures[0].axial)
    crown, springing, *live = find_stresses(figure, arch, pressures)
    return EquilibratedArchResults(
        thrust=-crown.axial,
        stations=stations,
        ring=sizes,
        crown=crown,
        springing=springing,
        live=Loaded(thrust=-live[0].axial, crown=live[0], springing=live[1]) if live else None,
    )


def _wanted(arch: EquilibratedArch) -> str:
    """The two sizes that were asked for, in words."""
    across, down = (
        amount(size or 0.0, arch.units, length=1)
        for size in (arch.span or arch.radius, arch.crown_depth or arch.fill_depth)
    )
    return f"a {'span' if arch.span else 'soffit radius'} of {across}, and " + (
        f"its soffit {down} below the road at the crown" if arch.crown_depth else f"{down} of fill on its key"
    )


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


def _bear_dead_load(ring: Ring, forces: View, arch: EquilibratedArch) -> list[Pressure]:
    """The soffit's catenary is the line of stress with its depths enlarged, and its area likewise."""
    line = ring.design.line
    m, x = figures(line.parameter), figures(line.rupture.x)
    ring.figure.step(
        "Lay off $vu$, the weight of masonry between the road and the catenary through $S$, from the crown "
        f"to the vertical of $B_2$. Its area is $OS$ × {m} × sinh({x}/{m}). From $u$ "
        "draw a parallel to the tangent at $B_2$, to meet the horizontal through $v$ at $o$. Then $ov$ is "
        "the thrust on the crown, and $ou$ the pressure on the springing."
    )
    area = (
        line.rupture.x
        * mean_depth(-line.rupture.y, line.crown)
        * ring.design.size("crown_depth")
        / line.crown
    )
    v = forces.point((0, 0), "v", toward=(1, 1))
    u = Point(0.0, -arch.unit_weight * arch.width * area)
    forces.words((0, u.y / 2), figures(-u.y), toward=RIGHT)
    return _close(ring, forces, line, intersect(Line(u, ring.slope), Line(v, RIGHT)), u, "")


def _add_live_load(
    ring: Ring, forces: View, arch: EquilibratedArch, load: float, thrust: float
) -> list[Pressure]:
    """A uniform load raises the directrix, and brings another catenary into the same described circle."""
    dead, per_depth = ring.design.line, arch.unit_weight * arch.width

    def inscribed(s: float) -> TwoNosed:
        return TwoNosed.of(s, dead.described.radius / TwoNosed.of(s).described.radius)

    most = (dead.top.y - inscribed(_BLUNTEST).top.y) * per_depth
    if load > most:
        raise ProblemError(
            f"live.down: would blunt the noses of the catenary; give at most {most * 0.999:.4g}"
        )
    raised, first = load / per_depth, (dead.crown / dead.parameter) ** 2
    line = inscribed(bisect(lambda s: inscribed(s).top.y + raised >= dead.top.y, first, _BLUNTEST))
    radius = line.radius(line.crown)
    ring.figure.step(
        f"The live load weighs as much as a layer of masonry {figures(raised)} deep, so take depths from the "
        "top of that layer. Plot the catenary that now touches the described circle. By trial, its parameter "
        f"is {figures(line.parameter)} and its crown $A'$ is {figures(line.crown)} deep."
    )
    ring.draw_live_load(line, raised, amount(load, arch.units, force=1, length=-1))
    depth = ring.design.size("crown_depth") + raised
    ring.figure.step(
        f"The radius of curvature at $A'$ is the square of the parameter over that depth, {figures(radius)}. "
        f"Lay off the thrust $o'v$, the weight of masonry as long as that radius and {figures(depth)} deep, "
        "which is $OS$ and the layer together. Draw $o'u'$ parallel to $ou$, for the pressure on the "
        "springing."
    )
    pole = Point(-per_depth * depth * radius, 0.0)
    forces.lines(pole, (-thrust, 0.0), "thin")
    return _close(ring, forces, line, pole, intersect(Line(pole, ring.slope), Line((0, 0), UP)), "live.")


def _close(ring: Ring, forces: View, line: TwoNosed, pole: Point, u: Point, prefix: str) -> list[Pressure]:
    """Draw a triangle of forces, and read the pressures on the crown and the springing."""
    named, design = forces.view(primes=bool(prefix)), ring.design
    forces.lines(pole, u, "trial", parallel_to=ring.tangent)
    forces.lines((0, 0), u, "force")
    named.point(pole, "o", toward=UP)
    named.point(u, "u", toward=RIGHT)
    forces.measure(f"{prefix}thrust", pole, (0, 0), along=RIGHT, shown=not prefix)
    return [
        Pressure(
            prefix + name,
            forces.measure(f"{prefix}{name}.axial", end, pole, along=np.subtract(end, pole), shown=False),
            joint.length,
            line.beneath_circle(at),
        )
        for name, end, joint, at in (
            ("crown", Point(0, 0), design.key, Point(0, -line.crown)),
            ("springing", u, design.springing, line.rupture),
        )
    ]
