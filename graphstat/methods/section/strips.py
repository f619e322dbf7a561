"""What both methods share: the strips, their areas and the centroid."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphstat.figure import Figure, Panel, Scale, View
from graphstat.figure.choosing import FEW, sample
from graphstat.figure.marks import Lines
from graphstat.figure.numbers import PLAIN, figures, round_near
from graphstat.figure.text import numbered
from graphstat.geometry.arrays import DOWN, RIGHT, UP, Array, xy
from graphstat.methods.parts.region import Region, Strips
from graphstat.methods.parts.section import sum_strips
from graphstat.methods.section.outline import per_length
from graphstat.problems.section import Section

WEDGE = (
    "Each strip's first moment acts through the centroid of a wedge that stands on the strip and slopes up "
    "from $o$. This lies beyond the strip's own centroid, by the square of the strip's radius of gyration "
    "(for a rectangle, a twelfth of its width squared) over its distance from $o$."
)
"""Where a strip's first moment acts, and how a reader finds the place."""


class FirstMoments(NamedTuple):
    """The first moment of the area below each of the `edges` is its line among `lines`, times `factor`.

    `words` say where those lines are, and what they are multiplied by.
    """

    edges: Array
    lines: Lines
    factor: float
    words: str


@dataclass(frozen=True, eq=False)
class Moments:
    """What either method finds. The centroid is in the region's coordinates."""

    area: float
    centroid: Array
    xx: float
    yy: float
    xy: float
    first: FirstMoments


def is_askew(product: float, xx: float, yy: float) -> bool:
    """Whether a product of inertia is more than rounding."""
    return bool(abs(product) > 1e-8 * np.sqrt(abs(xx * yy)))


def area_per_length(region: Region) -> float:
    """A round scale on which the whole area is about half as long as the section."""
    return round_near(float(region.cut(region.edges(1)).areas.sum()) / (0.5 * region.size))


def area_view(figure: Figure, problem: Section, section: Panel, title: str, per: float) -> View:
    """A diagram beside the section, in which one unit of length stands for the area `per`."""
    scale = per_length(per, problem, length=2)
    figure.note(f"Areas are drawn at {scale} on the scale of lengths.", convention=True)
    return figure.panel(section.x_scale, title, beside=section).view(stretch=1 / per)


def mark_row(view: View, points: Array, letter: str, toward: ArrayLike, *, first: int = 1) -> None:
    """Mark a row of points, and name the first and the last."""
    if len(points) <= 4 * FEW:
        view.dots(points)
    ends = sorted({0, len(points) - 1})
    view.row(points[ends], letter, [first + end for end in ends], toward=toward)


def divide(figure: Figure, problem: Section, ways: Sequence[tuple[View, Region, Strips]]) -> None:
    """Rule the strips across the section, and mark the centroid of each."""
    import shapely

    levels = ", and at each level where the shearing stress is wanted" * (problem.shear is not None)
    figure.step(
        "Cut the section into upright strips with centroids $a$, and into level strips with centroids $a'$. "
        f"Cut it also at its own centroid, known from a first trial{levels}. Each strip will act as a weight "
        "equal to its area. All that is done with the upright strips is done again with the level ones, "
        "turned through a right angle and lettered with primes."
    )
    figure.note("Mean heights and centroids of strips, and centroids of wedges, are worked out.")
    for view, region, strips in ways:
        edges = strips.edges[sample(len(strips.edges), 40)][1:-1]
        rules = shapely.linestrings(np.stack([xy(edges, region.low[1]), xy(edges, region.high[1])], axis=1))
        whole = shapely.Polygon(region.rings[0], region.rings[1:])
        pieces = shapely.get_parts(shapely.intersection(rules, whole))
        pieces = pieces[shapely.length(pieces) > 0]
        starts, ends = (shapely.get_coordinates(shapely.get_point(pieces, end)) for end in (0, -1))
        view.lines(starts, ends, "thin")
        mark_row(view, strips.centres, "a", (-1, 1))


def sum_areas(figure: Figure, problem: Section, section: Panel, upright: Strips, level: Strips) -> float:
    """Draw the summation polygon of each set of strips, and read the area off the first."""
    figure.step(
        "To find the strips' areas, set out their widths along a line from $s_0$, and their mean heights up "
        "from $s_0$ toward $i$. Draw rays to these from a pole $j$ at a distance $L$, and cross each strip "
        "parallel to its ray. Each side rises by its strip's area over $L$, so the whole area is $su$ × $L$."
    )
    scale, areas = Scale("summation", problem.units.length, "note"), []
    beside = None if section.rank == "subject" else section
    for primes, (name, strips) in enumerate((("upright", upright), ("level", level))):
        panel = figure.panel(scale, f"Areas of the {name} strips", rank="aside", beside=beside)
        view = panel.view(primes=primes)
        base = round_near(float(np.sqrt(strips.areas.sum())), PLAIN)
        polygon = sum_strips(strips, base)
        corners, pencil = polygon.corners, polygon.pencil
        top, foot = pencil.points[pencil.points[:, 1].argmax()], xy(corners[-1, 0], 0.0)
        view.lines(np.vstack([pencil.pole, corners[0], foot]), [foot, top, corners[-1]], "thin")
        ruled = corners[sample(len(corners), 40)]
        view.lines(xy(ruled[:, 0], 0.0), ruled, "guide")
        view.lines(ruled, xy(foot[0], ruled[:, 1]), "guide")
        polygon.draw_sides(view, polygon.draw_rays(view))
        view.dots(ruled)
        view.point(pencil.pole, "j", toward=(-1, 0))
        view.point(top, "i", toward=UP)
        view.point(corners[0], numbered("s", 0), toward=(1, -1))
        view.point(corners[-1], "s", toward=UP)
        view.point(foot, "u", toward=RIGHT)
        view.dimension([pencil.pole, corners[0]], DOWN, texts=[f"$L$ = {figures(base)}"])
        if not primes:
            areas.append(view.measure("area", foot, corners[-1], along=UP, factor=base))
    return areas[0]


def mark_centroid(figure: Figure, panel: Panel, region: Region, centroid: Array, *on: Lines) -> None:
    """Name the centroid, and read its coordinates from the outline's own axes, where these are near."""
    panel.point(centroid, "o", on=on, toward=(1, 1))
    margin = 0.05 * region.size
    for axis, (name, along) in enumerate((("x", RIGHT), ("y", UP))):
        zero = -float(region.origin[axis])
        if not region.low[axis] - margin <= zero <= region.high[axis] + margin:
            figure.derive(f"centroid.{name}", "the place of $o$, from an origin that is off the plate")
            continue
        points = np.array([region.low, region.high, centroid])
        points[:, axis] = zero
        if abs(centroid[axis] - zero) > 1e-6 * margin:
            panel.lines(points[0], points[1], "guide")
        panel.measure(f"centroid.{name}", points[2], centroid, along=along, shown=False)


def sign_of(product: float) -> str:
    """A sentence that gives the product of inertia its sign."""
    sign, side = ("positive", "right") if product > 0 else ("negative", "left")
    return f" It is {sign}, for the section leans to the {side}."


def pass_over_product(figure: Figure) -> None:
    """Enter a product of inertia that is too small to be drawn."""
    figure.derive("inertia.xy", "found by a third polygon, which closes and is not drawn")
