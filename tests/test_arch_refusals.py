"""Arches that are refused, each by the key at fault and its cause."""

import pytest

from tests.support import refusal

ARCH = {"kind": "arch", "shape": "circular", "span": 10, "rise": 2, "loads": [{"at": 3, "down": 1}]}
POLYGON = {"shape": "polygon", "span": None, "rise": None}
GABLE = POLYGON | {"points": [[0, 0], [5, 3], [10, 0]]}
PORTAL = POLYGON | {"points": [[0, 0], [0, 4], [10, 4], [10, 0]]}
WARM = {"temperature": {"change": 30, "expansion": 1e-5}}
BOX = {"section": {"shape": "rectangle", "width": 0.3, "depth": 0.5}}


@pytest.mark.parametrize(
    ("change", "key", "cause"),
    [
        ({"span": None}, "span", "missing"),
        ({"rise": None}, "rise", "missing"),
        ({"rise": 5.1}, "rise", "semicircle"),
        ({"rise": 4, "right_height": 4}, "rise", "overhang"),
        ({"rise": 1e-9}, "rise", "beam"),
        ({"shape": "parabolic", "right_height": 50}, "right_height", "level"),
        ({"points": [[0, 0], [5, 3], [10, 0]]}, "points", "polygon"),
        (POLYGON, "points", "missing"),
        (GABLE | {"span": 10}, "span", "points"),
        (POLYGON | {"points": [[4, 0], [5, 3], [10, 0]]}, "loads.0.at", "from 4 to 10"),
        (POLYGON | {"points": [[10, 0], [5, 3], [0, 0]]}, "points", "left to right"),
        (POLYGON | {"points": [[1e9, 0], [1e9 + 5, 3], [1e9 + 10, 0]]}, "points", "too far"),
        (POLYGON | {"points": [[0, 0], [5, 2], [5, 3], [10, 0]]}, "points.2", "upright"),
        (POLYGON | {"points": [[0, 0], [0, 3], [0, 2], [10, 0]]}, "points.2", "turns back"),
        (PORTAL | {"taper": "secant"}, "taper", "upright"),
        (PORTAL | {"loads": [{"over": [0, 0], "right": 1}]}, "loads.0.per", "height"),
        (PORTAL | {"loads": [{"at": [0, 5], "right": 1}]}, "loads.0.at", "not on the rib"),
        (PORTAL | {"loads": [{"at": [0, 2], "right": 1}], "plate": "reaction-locus"}, "loads.0.at", "its x"),
        (PORTAL | {"ends": ["pin", "fixed"], "hinges": [0]}, "hinges", "prop"),
        (PORTAL | {"EI": [{"over": [0, 0], "EI": 1}, {"over": [1, 10], "EI": 2}]}, "EI", "gap"),
        (PORTAL | {"EI": [{"over": [0, 0], "EI": 1}] * 2}, "EI", "twice"),
        ({"loads": [{"over": [3, 3.000001], "down": [1, -1]}]}, "loads.0.over", "too narrow"),
        (POLYGON | {"points": [[0, 0], [5, 1], [10, 2]]}, "points", "straight"),
        ({"ends": ["pin", "pin"], "hinges": [3, 7]}, "hinges", "mechanism"),
        ({"hinges": [2, 4, 6, 8]}, "hinges", "mechanism"),
        ({"ends": ["pin", "roller"], "hinges": [5]}, "hinges", "tie"),
        (GABLE | {"hinges": [1, 2, 4]}, "hinges", "in a line"),
        ({"hinges": [4, 4]}, "hinges", "as one"),
        ({"hinges": [10]}, "hinges.0", "springing"),
        ({"hinges": [11]}, "hinges.0", "off the span"),
        ({"hinges": [5], "loads": [{"at": 5, "moment": 1}]}, "loads.0.at", "hinge"),
        ({"ends": ["roller", "roller"], "loads": [{"at": 3, "right": 1}]}, "ends", "mechanism"),
        ({"tie": {"EA": 1}}, "tie", "roller"),
        (WARM, "EI", "temperature"),
        ({"movements": [{"at": 0, "down": 0.1}]}, "EI", "movements"),
        ({"EA": 100}, "EI", "EA"),
        ({"ends": ["pin", "roller"], "tie": {"EA": 1}}, "EI", "tie.EA"),
        ({"EI": 1e6, "EA": 1}, "EA", "units"),
        ({"EI": 1e20, "ends": ["pin", "roller"], "tie": {"EA": 1}}, "tie.EA", "units"),
        ({"EI": [{"over": [0, 4], "EI": 1}]}, "EI", "stops"),
        ({"EI": [{"over": [0, 4], "EI": 1}, {"over": [4, 10], "EI": 1e9}]}, "EI", "hinges"),
        ({"EI": 1, "movements": [{"at": 5, "down": 0.1}]}, "movements.0.at", "no support"),
        ({"EI": 1, "movements": [{"at": 0, "down": 25}]}, "movements.0.down", "unit"),
        ({"EI": 1, "temperature": {"change": 30, "expansion": 12}}, "temperature", "strain"),
        (BOX | {"taper": "secant"}, "section", "varies"),
        ({"section": {"shape": "circle", "diameter": 300}}, "section", "same unit"),
        ({"section": {"shape": "circle"}}, "section.diameter", "missing"),
        ({"live": {"down": 1}, "stations": [5] * 201}, "stations", "at most"),
        ({"pole": [0, -0.5]}, "pole", "load line"),
        ({"pole": [1e9, 0]}, "pole", "far"),
        ({"pole": [1, 0], "loads": []}, "pole", "nothing acts"),
        ({"pole": [1, 0], "plate": "influence"}, "pole", "not drawn"),
        ({"plate": "influence", "stations": []}, "stations", "empty"),
        ({"plate": "comparison", "divisions": 20_001}, "divisions", "at most"),
        ({"plate": "comparison", "loads": ARCH["loads"] * 1001}, "loads", "at most"),
        ({"plate": "comparison", "ends": ["pin", "roller"]}, "ends", "roller"),
        (WARM | {"plate": "comparison", "ends": ["pin", "pin"], "hinges": [5]}, "EI", "temperature"),
        ({"plate": "reaction-locus", "loads": [{"over": [0, 5], "down": 1}]}, "loads", "one point load"),
        ({"plate": "reaction-locus", "loads": [{"at": 0, "down": 1}]}, "loads.0.at", "one support"),
        ({"plate": "reaction-locus", "live": {"down": 1}}, "live", "no place"),
        ({"plate": "reaction-locus", "ends": ["pin", "roller"]}, "ends", "no thrust"),
    ],
)
def test_refusals_name_the_key_and_the_cause(change, key, cause):
    message = refusal({name: value for name, value in (ARCH | change).items() if value is not None})
    assert message.startswith(f"{key}: ")
    assert cause in message
