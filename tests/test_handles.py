"""What the live page may drag on plates that have no pole, load or corner."""

import json

import pytest

from graphstat.live.dragging import Drag
from graphstat.live.drawing import draw

ROAD = {"kind": "equilibrated-arch", "shape": "catenary", "span": 10, "rise": 3, "crown_depth": 1}
DOME = {"kind": "dome", "material": "metal", "span": 20, "rise": 6, "weight": 1, "stations": [2, 5]}


@pytest.mark.parametrize(
    ("problem", "key", "was"),
    [
        ({"kind": "plate-bande", "span": 10, "thickness": 1.5, "unit_weight": 20}, "span", 10),
        ({"kind": "setting-out", "span": 10, "rise": 4}, "span", 10),
        (ROAD | {"unit_weight": 20}, "span", 10),
        (ROAD | {"unit_weight": 20, "stations": [4]}, "stations.0", 4),
        (DOME, "stations.1", 5),
        ({"kind": "stress", "states": [{"xx": 5, "yy": -1, "xy": 4}], "planes": [30]}, "states.0.xx", 5),
        ({"kind": "stress", "states": [{"principal": [8, 3]}], "planes": [30]}, "states.0.principal.1", 3),
    ],
)
def test_a_handle_sets_the_number_at_which_it_stands(problem, key, was):
    start = draw(json.dumps(problem), {})
    grip, drag = start.grips[key], Drag(start, key, {})
    assert grip.at[0] == pytest.approx(was)
    drag.move(1 / start.layout.frames[grip.panel].per_mm[0], 0, 0.25)
    value = json.loads(drag.drawing.text)
    for name in key.split("."):
        value = value[int(name) if name.isdecimal() else name]
    assert value == pytest.approx(was + 1, abs=0.06)
    assert drag.drawing.solution.passed
