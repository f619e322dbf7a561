"""The ring as it is built: its stones, its abutments, its fill and its loads."""

import numpy as np

from graphstat.figure import Panel
from graphstat.figure.choosing import first_greatest, sample
from graphstat.geometry.arrays import DOWN, Array, extent, norm, xy
from graphstat.methods.parts.loading import draw_point_loads, draw_spread_loads
from graphstat.problems.loads import Load, downward
from graphstat.problems.masonry_arch import MasonryArch
from graphstat.shapes.ring import Ring

_ABUTMENT = 0.03
"""The depth to which the abutments are hatched, as a part of the ring's size."""


def faces(ring: Ring, start: float, end: float) -> tuple[Array, Array]:
    """The intrados and the extrados between two cuts."""
    return ring.form.edges(np.union1d(np.linspace(start, end, 361), np.clip(ring.form.breaks, start, end)))


def draw_stones(panel: Panel, ring: Ring, most: int, *, thirds: bool) -> None:
    """The outline of the ring and its joints; of more than `most`, every second or third."""
    inner, outer = faces(ring, *ring.cuts[[0, -1]])
    panel.curve(np.vstack([inner, outer[::-1], inner[:1]]), "polygon")
    every = -(-(len(ring.cuts) - 1) // most)
    panel.lines(ring.inner[every:-1:every], ring.outer[every:-1:every], "thin")
    if thirds:
        draw_limits(panel, ring, 1 / 3)


def draw_limits(panel: Panel, ring: Ring, fraction: float) -> None:
    """The two curves that bound a central fraction of the ring."""
    inner, outer = faces(ring, *ring.cuts[[0, -1]])
    for share in (0.5 - fraction / 2, 0.5 + fraction / 2):
        panel.curve(inner + share * (outer - inner), "ray")


def draw_abutments(panel: Panel, ring: Ring, *, on_piers: bool) -> None:
    """The masonry on which each end joint rests: a block, or a skewback down to the top of a pier."""
    depth = _ABUTMENT * extent(ring.outer)
    for end, outward, stretch in ((0, -1, (0.0, ring.cuts[0])), (-1, 1, (2.0, ring.cuts[-1]))):
        soffit, back = (face[::-outward] for face in faces(ring, *sorted(stretch)))
        foot, top = soffit[0], ring.outer[end]
        if on_piers:
            if top[1] - foot[1] > 1e-6 * depth:
                panel.fill(panel.curve([top, (top[0], foot[1]), foot], "polygon").points, "masonry")
            continue
        behind, floor = max(outward * back[:, 0]) * outward + outward * depth, min(foot[1], top[1]) - depth
        outline = np.vstack([(foot[0], floor), soffit, top, (behind, top[1])])
        panel.fill(np.vstack([outline, (behind, floor)]), "masonry")
        panel.curve(outline, "polygon")
        if norm(soffit[-1] - foot) > 1e-6 * depth:
            panel.curve(back, "thin")


def draw_sizes(panel: Panel, ring: Ring, floor: float) -> None:
    """Dimension the span, below the level `floor`; and the rise, with the thickness at the crown."""
    inner, outer = faces(ring, 0.0, 2.0)
    crown = first_greatest(inner[:, 1])
    panel.dimension(inner[[0, -1]], DOWN, clear_of=xy(inner[0, 0], floor))
    left = float(outer[:, 0].min()) - _ABUTMENT * extent(outer)
    panel.dimension(xy(left, [inner[0, 1], inner[crown, 1], outer[crown, 1]]), (-1, 0))


def draw_burden(panel: Panel, arch: MasonryArch, ring: Ring, most: int) -> None:
    """The fill, cut upright over each joint, and the loads that stand on it or on the extrados."""
    road, span = ring.summit + (arch.fill.depth if arch.fill else 0.0), float(np.ptp(ring.reaches))
    if arch.fill:
        ends = xy(ring.outer[[-1, 0], 0], road)
        panel.curve([ring.outer[-1], *ends, ring.outer[0]], "thin")
        panel.fill(np.vstack([faces(ring, *ring.cuts[[0, -1]])[1], ends]), "earth")
        cuts = ring.outer[sample(len(ring.outer), most)]
        panel.lines(cuts, xy(cuts[:, 0], road), "ray")
    base = road + (0.0 if arch.fill else 0.015 * span)
    borne = [_as_borne(load, ring) for load in arch.loads]
    top = draw_spread_loads(panel, borne, arch.units, span, base)
    spread = [load.over for load in borne if load.over]

    def level(x: float) -> float:
        if any(start <= x <= end for start, end in spread):
            return top
        return road if arch.fill else on_extrados(ring, x)

    draw_point_loads(panel, arch.loads, arch.units, level)


def _as_borne(load: Load, ring: Ring) -> Load:
    """A spread load without what stands on the haunching."""
    if load.over is None:
        return load
    start, end = np.clip(load.over, *ring.reaches[[0, -1]]).tolist()
    first, last = np.interp([start, end], load.over, downward(load)).tolist()
    return Load(over=(start, end), down=(first, last))


def on_extrados(ring: Ring, x: float) -> float:
    """The height of the extrados."""
    outer = faces(ring, *ring.cuts[[0, -1]])[1]
    return float(np.interp(x, np.maximum.accumulate(outer[:, 0]), outer[:, 1]))
