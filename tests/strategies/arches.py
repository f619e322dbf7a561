"""Sound problems of the arch."""

import math
from itertools import pairwise

from hypothesis import strategies as st

_ENDS = [
    *[("fixed", "fixed"), ("pin", "pin"), ("pin", "fixed"), ("fixed", "pin")] * 2,
    ("pin", "roller"),
    ("roller", "pin"),
    ("fixed", "roller"),
    ("roller", "fixed"),
]

parts = st.integers(0, 8).map(lambda k: k / 8) | st.integers(0, 997).map(lambda k: k / 997)
sizes = st.integers(-40, 100).map(lambda k: k / 10)


def powers(low, high):
    return st.integers(10 * low, 10 * high).map(lambda k: 10 ** (k / 10))


def sometimes(draw, once_in=3):
    return draw(st.integers(1, once_in)) == once_in


@st.composite
def ribs(draw, span):
    shape = draw(st.sampled_from(["circular", "parabolic", "elliptic", "polygon"]))
    rise = span * draw(
        st.sampled_from([0.1, 0.25, 0.5]) | powers(-1, 0) | powers(-4, 1).map(lambda k: 0.9 * k)
    )
    drop = span * draw(st.integers(-150, 150)) / 100 * sometimes(draw)
    if shape == "polygon":
        inner = sorted(draw(st.sets(st.integers(1, 199), min_size=1, max_size=6)))
        # Bowed, so that no three corners are in a line.
        corners = [
            [span * k / 200, drop * k / 200 + rise * math.sin(math.pi * k / 200) ** 0.6] for k in inner
        ]
        left, right = (draw(st.sampled_from([0, 0, 0.3, 0.05])) * rise for _ in range(2))
        roof = [[x, y + left + (right - left) * x / span] for x, y in [[0, 0], *corners, [span, drop]]]
        return {"shape": shape, "points": [[0, 0]] * bool(left) + roof + [[span, drop]] * bool(right)}
    if shape == "circular":
        rise = min(rise, (math.sqrt(span**2 + 2 * drop**2) - abs(drop)) / 2)
    return {"shape": shape, "span": span, "rise": rise} | ({"right_height": drop} if drop else {})


@st.composite
def supports(draw, span, rib, plate):
    ends = draw(st.sampled_from(_ENDS[:4] if plate in ("comparison", "reaction-locus") else _ENDS))
    found = {"ends": list(ends)}
    if "roller" in ends and draw(st.booleans()):
        found["tie"] = {}
    free = sum(end != "fixed" for end in ends)
    room = (2 if "roller" in ends and "tie" not in found else 3) - free
    count = draw(st.integers(0, room)) * (plate != "reaction-locus")
    if "points" in rib and count + free == 3:
        count -= 1  # They might all fall on one side of the polygon.
    places = draw(st.sets(st.sampled_from([0.13, 0.31, 0.5, 0.69, 0.9]), min_size=count, max_size=count))
    return found | {"hinges": [span * part for part in sorted(places)]}


@st.composite
def loads(draw, span, force):
    directions = ["down"] * 5 + ["up", "right", "left"]
    start, end = sorted([draw(parts), draw(parts)])
    direction = draw(st.sampled_from(directions))
    if start == end or sometimes(draw):
        if start != 0.5 and sometimes(draw, 4):
            return {"at": span * start, "moment": force * span * draw(sizes) / 20}
        return {"at": span * start, direction: force * draw(sizes)}
    size = [force / span * draw(sizes) for _ in range(2)]
    return {
        "over": [span * start, span * end],
        direction: size if draw(st.booleans()) else size[0],
        "per": draw(st.sampled_from(["span", "span", "length", "height"])),
    }


@st.composite
def stiffness(draw, span, force, tied):
    rigidity = force * span**2 * draw(powers(0, 4))
    found = {"EI": rigidity}
    if sometimes(draw):
        cuts = [0, *sorted(draw(st.sets(st.integers(1, 19), min_size=1, max_size=3))), 20]
        found["EI"] = [
            {"over": [span * start / 20, span * end / 20], "EI": rigidity * draw(powers(-1, 2))}
            for start, end in pairwise(cuts)
        ]
    if sometimes(draw):
        found["EA"] = rigidity / span**2 * draw(powers(2, 7))
    if tied and draw(st.booleans()):
        found["tie"] = {"EA": rigidity / span**2 * draw(powers(0, 7))}
    return found


@st.composite
def misfits(draw, span):
    found = {}
    if sometimes(draw):
        found["temperature"] = {"change": 5 * draw(sizes), "expansion": 1.2e-5}
    if sometimes(draw):
        found["movements"] = [
            {"at": span * side, key: draw(sizes) * (0.01 if key == "turn" else span / 1e4)}
            for side, key in draw(
                st.lists(st.tuples(st.integers(0, 1), st.sampled_from(["right", "down", "turn"])), max_size=3)
            )
        ]
    return found


@st.composite
def arches(draw, plates=("construction",) * 7 + ("influence", "comparison", "reaction-locus")):
    span, force, plate = draw(powers(-3, 5)), draw(powers(-3, 6)), draw(st.sampled_from(plates))
    rib = draw(ribs(span))
    problem = {"kind": "arch", "plate": plate, **rib, **draw(supports(span, rib, plate))}
    problem["loads"] = draw(st.lists(loads(span, force), max_size=4))
    if draw(st.booleans()):
        problem |= draw(stiffness(span, force, "tie" in problem))
        if plate != "reaction-locus":
            problem |= draw(misfits(span))
    if plate == "reaction-locus":
        problem["loads"] = [{"at": span * draw(st.integers(10, 90)) / 100, "down": force}]
    elif sometimes(draw, 6):
        problem["live"] = {"down": force / span * draw(sizes)}
    legs = [pair for pair in pairwise(rib.get("points", ())) if pair[0][0] == pair[1][0]]
    for (x, low), (_, high) in legs if plate != "reaction-locus" else ():
        way, size = draw(st.sampled_from(["right", "down"])), force * draw(sizes)
        on_leg = [
            {"at": [x, low + (high - low) * draw(parts)], way: size},
            {"over": [x, x], way: [size / span, draw(sizes) * force / span], "per": "height"},
        ]
        problem["loads"] += draw(st.lists(st.sampled_from(on_leg), max_size=2))
    if not legs and sometimes(draw, 4):
        problem["taper"] = "secant"
    elif not isinstance(problem.get("EI"), list) and sometimes(draw, 5):
        shape = draw(st.sampled_from([{"shape": "rectangle"}, {"shape": "T", "thickness": span / 400}]))
        problem["section"] = shape | {"width": span / 50, "depth": span / 30}
    if sometimes(draw):
        problem["stations"] = [span * part for part in draw(st.lists(parts, min_size=1, max_size=6))]
    if sometimes(draw):
        problem["divisions"] = draw(st.integers(1, 40) | st.sampled_from([150, 250, 700]))
    return shifted(problem, span * draw(sizes)) if "points" in rib and sometimes(draw) else problem


def shifted(value, by, key=None):
    """A problem, or a part of one, with every x moved along."""
    if isinstance(value, dict):
        return {name: shifted(part, by, name) for name, part in value.items()}
    if key == "points":
        return [[x + by, y] for x, y in value]
    if key == "at":
        return [value[0] + by, value[1]] if isinstance(value, list) else value + by
    if key in ("over", "hinges", "stations"):
        return [x + by for x in value]
    return [shifted(part, by) for part in value] if isinstance(value, list) else value


PROBLEMS = {"arch": arches()}
