"""Summations, sections and states of stress."""

import math

from hypothesis import strategies as st


def between(low, high):
    """Round numbers, which make things coincide, and any others."""
    whole = st.integers(math.ceil(low * 4), math.floor(high * 4)).map(lambda n: n / 4)
    return whole | st.floats(low, high, allow_subnormal=False)


SCALES = st.sampled_from([1, 1, 1, 1e-3, 250, 1e6])
ANGLES = st.sampled_from([0, 30, 45, 90, 135, 180, -90]) | st.floats(-400, 400)


def moved(points, angle=0.0, by=(0.0, 0.0), times=1.0):
    """Points enlarged, turned about the origin and shifted."""
    cos, sin = times * math.cos(math.radians(angle)), times * math.sin(math.radians(angle))
    return [[x * cos - y * sin + by[0], x * sin + y * cos + by[1]] for x, y in points]


@st.composite
def stars(draw):
    """An outline that holds the circle of radius 0.15 about the origin."""
    count = draw(st.integers(4, 14))
    radii, jogs = (
        draw(st.lists(s, min_size=count, max_size=count)) for s in (between(1, 5), between(0, 0.5))
    )
    turns = [2 * math.pi * (n + jog) / count for n, jog in enumerate(jogs)]
    return [
        [radius * math.cos(turn), radius * math.sin(turn)] for radius, turn in zip(radii, turns, strict=True)
    ]


@st.composite
def stepped(draw):
    """An outline of level and upright sides, about the same circle."""
    rows = draw(
        st.lists(st.tuples(between(0.25, 4), between(0.25, 4), between(0.5, 3)), min_size=1, max_size=4)
    )
    left, right, y = [], [], -0.25
    for before, after, height in rows:
        left += [[-before, y], [-before, y + height]]
        right += [[after, y], [after, y + height]]
        y += height
    return right + left[::-1]


@st.composite
def outlines(draw):
    """The keys `outline` and `holes`, either way round, anywhere and of any size."""
    rings = [draw(stars() | stepped())]
    if draw(st.booleans()):
        rings.append([[-0.1, -0.1], [0.1, -0.05], [0, 0.12]])
    squash, times, way = (
        draw(st.sampled_from([1, 1, 0.2, 0.03])),
        draw(SCALES),
        draw(st.sampled_from([1, -1])),
    )
    angle, by = draw(st.just(0) | ANGLES), times * draw(st.sampled_from([0, 0, 7.3, -2e4]))
    outline, *holes = (
        moved([(x, y * squash) for x, y in ring[::way]], angle, (by, 2 * by), times) for ring in rings
    )
    return {"outline": outline, "holes": holes}


@st.composite
def named_shapes(draw):
    name = draw(st.sampled_from(["rectangle", "circle", "tube", "I", "T", "angle", "channel"]))
    width, depth = draw(between(1, 10)), draw(between(1, 10))
    walls = st.sampled_from([0.002, 0.05, 0.25]) | st.floats(0.01, 0.45)
    if name == "circle":
        sizes = {"diameter": width}
    elif name == "tube" and draw(st.booleans()):
        sizes = {"diameter": width, "thickness": draw(walls)}
    else:
        keys = st.sampled_from(
            [["thickness"], ["thickness", "web_thickness"], ["flange_thickness", "web_thickness"]]
        )
        sizes = {"width": width, "depth": depth}
        sizes |= {} if name == "rectangle" else {key: draw(walls) for key in draw(keys)}
    times = draw(SCALES)
    return {"shape": name} | {key: size * times for key, size in sizes.items()}


def _within(draw, low, high, least=0, most=1):
    return low + draw(between(least, most)) * (high - low)


@st.composite
def sections(draw):
    problem = {"kind": "section"} | draw(outlines() | named_shapes())
    across = problem.get("diameter")
    x, y = zip(
        *problem.get("outline", [(0, 0), (problem.get("width", across), problem.get("depth", across))]),
        strict=True,
    )
    problem |= {
        "method": draw(st.sampled_from(["polygon", "pencil", "both"])),
        "divisions": draw(st.integers(1, 24)),
    }
    if draw(st.booleans()):
        problem["thrust"] = draw(between(-100, 100))
        if draw(st.integers(0, 4)):
            problem["through"] = [_within(draw, min(v), max(v), -1, 2) for v in (x, y)]
    if draw(st.booleans()):
        problem["shear"] = draw(between(-100, 100))
        if draw(st.booleans()):
            problem["stations"] = [draw(st.sampled_from(y)), _within(draw, min(y), max(y))]
    return problem


@st.composite
def summations(draw):
    problem = {"kind": "summation", "divisions": draw(st.integers(1, 40))}
    if draw(st.booleans()):
        points = problem["outline"] = draw(outlines())["outline"]
    else:
        steps = draw(st.lists(st.tuples(between(0, 5), between(-9, 9)), min_size=1, max_size=30))
        x, times, points = 1.0, draw(SCALES), [[0, draw(between(-9, 9))]]
        for run, y in steps:
            x += run
            points.append([x * times, y])
        problem["points"] = points[:: draw(st.sampled_from([1, -1]))]
    if draw(st.booleans()):
        x = [x for x, _ in points]
        problem["stations"] = [_within(draw, min(x), max(x)) for _ in range(draw(st.integers(0, 3)))]
    return problem | draw(st.sampled_from([{}, {"ordinate_unit": "kPa", "units": {"length": "m"}}]))


STRESSES = between(-100, 100)
VECTORS = st.lists(between(-3, 3), min_size=3, max_size=3).filter(lambda vector: max(map(abs, vector)) > 1e-3)
COMPONENTS = st.fixed_dictionaries({"xx": STRESSES}, optional={"yy": STRESSES, "xy": STRESSES})
PRINCIPALS = st.fixed_dictionaries({"principal": st.tuples(STRESSES, STRESSES)}, optional={"angle": ANGLES})
SIMPLE = st.fixed_dictionaries({"simple": STRESSES}, optional={"angle": ANGLES})
OBLIQUE = st.fixed_dictionaries(
    {"greatest_obliquity": between(0, 85), "intensity": STRESSES}, optional={"angle": ANGLES}
)
SOLID = st.one_of(
    st.fixed_dictionaries({"zz": STRESSES}, optional=dict.fromkeys(["xx", "yy", "xy", "yz", "zx"], STRESSES)),
    st.fixed_dictionaries({"principal": st.tuples(STRESSES, STRESSES, STRESSES)}, optional={"angle": ANGLES}),
    st.fixed_dictionaries({"simple": STRESSES, "along": VECTORS}),
)


def _known(mean, half, twice):
    """All that can be said of the stress on the plane whose point is at this angle on the circle."""
    normal, shear = mean + half * math.cos(math.radians(twice)), half * math.sin(math.radians(twice))
    intensity = math.copysign(math.hypot(normal, shear), normal)
    obliquity = math.degrees(math.asin(shear / intensity)) if intensity else 0
    return {"normal": normal, "shear": shear, "intensity": intensity, "obliquity": obliquity}


@st.composite
def two_planes(draw):
    """A state given by stresses that two of its planes really bear."""
    mean, half, at = draw(STRESSES), draw(between(5, 100)), draw(ANGLES)
    twice, between_them = draw(between(10, 45)), draw(between(50, 80))
    first, second = _known(mean, half, twice), _known(mean, half, twice - 2 * between_them)
    second["at"] = at + between_them
    pairs = [["normal", "shear"], ["intensity", "obliquity"]]
    own = draw(
        st.sampled_from([*pairs, ["at", "normal"], ["at", "shear"], ["at", "intensity"], ["at", *pairs[0]]])
    )
    return {
        "on": [
            {"at": at} | {key: first[key] for key in draw(st.sampled_from(pairs))},
            {key: second[key] for key in own},
        ]
    }


@st.composite
def stresses(draw):
    problem = {"kind": "stress", "mohr": draw(st.booleans())}
    plain, form = COMPONENTS | PRINCIPALS | SIMPLE, draw(st.integers(0, 2))
    if form == 0:
        states = [draw(SOLID), *draw(st.lists(SOLID | plain, max_size=2))]
        return problem | {"states": states, "planes": draw(st.lists(VECTORS, max_size=3))}
    problem["planes"] = draw(st.lists(ANGLES, max_size=5))
    if form == 1:
        return problem | {"states": draw(st.lists(plain | OBLIQUE | two_planes(), min_size=1, max_size=4))}
    mean, half = draw(STRESSES), draw(between(1, 100))
    known = _known(mean, half, draw(ANGLES))
    asked = [{key: value} for key, value in known.items() if key != "intensity" or abs(mean) > 1]
    find = draw(
        st.lists(st.sampled_from([*asked, {"greatest": "shear"}, {"greatest": "obliquity"}]), max_size=3)
    )
    return problem | {
        "states": [{"principal": [mean + half, mean - half], "angle": draw(ANGLES)}],
        "find": find,
    }


PROBLEMS = {"summation": summations(), "section": sections(), "stress": stresses()}
