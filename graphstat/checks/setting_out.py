"""A many-centred arch by trigonometry."""

import math

from graphstat.checks.expected import Expected, alike
from graphstat.problems.setting_out import SettingOut
from graphstat.problems.span import stations_of
from graphstat.shapes.centres import arcs_of


def compute(problem: SettingOut) -> dict[str, Expected]:
    """Walk the arcs from the left springing, by their radii and angles in closed form."""
    span, angles = problem.span, {}
    lengths: dict[str, float] = {}
    x = y = slope = length = 0.0
    walked = []
    for index, (radius, turn) in enumerate(arcs_of(span, problem.rise, problem.centres, problem.radii)):
        centre = (x + radius * math.cos(slope), y - radius * math.sin(slope))
        slope += turn
        x, y = centre[0] - radius * math.cos(slope), centre[1] + radius * math.sin(slope)
        length += 2 * radius * turn
        walked.append((x, centre, radius))
        path = f"arcs.{index}"
        lengths |= {f"{path}.radius": radius, f"{path}.centre.0": centre[0], f"{path}.centre.1": centre[1]}
        lengths |= {f"{path}.end.0": x, f"{path}.end.1": y}
        angles[f"{path}.angle"] = math.degrees(turn)
    heights = {}
    for index, station in enumerate(stations_of(span, problem.stations)):
        at = max(min(station, span - station), 0.0)
        _, (cx, cy), radius = next((arc for arc in walked if at <= arc[0]), walked[-1])
        # The curve springs upright, so near its ends a rounding of x is much magnified in y.
        height = cy + math.sqrt(max((radius - cx + at) * (radius + cx - at), 0.0))
        heights[f"stations.{index}.y"] = Expected(height, span * (1e-7 if at > 1e-6 * span else 2e-6))
    return alike(lengths | {"length": length}, span) | alike(angles, 90) | heights
