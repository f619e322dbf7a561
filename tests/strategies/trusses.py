"""Sound trusses and wheels, with every key."""

import math

from hypothesis import strategies as st

SIZES = st.sampled_from([1e-6, 0.01, 1.0, 1.0, 1.0, 25.4, 1e3, 1e9])
FORCES = st.integers(-40, 40).map(lambda quarters: quarters / 4)
WEIGHTS = st.integers(1, 40).map(float)
NAMES = st.sampled_from(["J{}", "{}", "n {}", "Ü{}", "$<{}&", "节{}"])


def sine(a, b, c):
    """Of the angle at c."""
    (x, y), (u, v) = (a[0] - c[0], a[1] - c[1]), (b[0] - c[0], b[1] - c[1])
    return abs(x * v - y * u) / (math.hypot(x, y) * math.hypot(u, v))


@st.composite
def frames(draw, most=12):
    """Each joint is hung on two earlier ones. On a coarse grid, bars overlap and pass through joints."""
    coarse = draw(st.booleans())
    grid = (
        st.tuples(st.integers(-2, 8), st.integers(-3, 5))
        if coarse
        else st.tuples(
            st.integers(-200, 800).map(lambda n: n / 100), st.integers(-300, 500).map(lambda n: n / 100)
        )
    )
    points, bars = [(0, 0), (6, draw(st.integers(-1, 1)))], [(0, 1)]
    for point in draw(st.lists(grid, min_size=1, max_size=most)):
        if min(math.dist(point, other) for other in points) < 0.3:
            continue
        near = sorted(range(len(points)), key=lambda k: math.dist(point, points[k]))[:4]
        a, b = draw(st.permutations(near))[:2]
        if sine(points[a], points[b], point) > 0.2:
            bars += [(a, len(points)), (len(points), b)]
            points.append(point)
    spare = [(a, b) for b in range(len(points)) for a in range(b) if not {(a, b), (b, a)} & set(bars)]
    extra = draw(st.lists(st.sampled_from(spare), max_size=3, unique=True)) if spare else []
    return points, bars, extra if draw(st.booleans()) else []


def loads_on(names):
    load = st.fixed_dictionaries({"at": st.sampled_from(names), "down": FORCES}, optional={"right": FORCES})
    return st.lists(load, max_size=5)


def trains(length):
    axles = st.lists(st.tuples(WEIGHTS, st.integers(1, 8)), min_size=1, max_size=5)
    return axles.map(
        lambda pairs: {"axles": [w for w, _ in pairs], "gaps": [length * g / 12 for _, g in pairs[1:]]}
    )


@st.composite
def listed_trusses(draw):
    points, bars, extra = draw(frames())
    size, shift, spelling = draw(SIZES), draw(st.sampled_from([0, 0, 1e3, -1e6])), draw(NAMES)
    names = [spelling.format(number) for number in range(len(points))]
    bars, extra = ([f"{names[a]}-{names[b]}" for a, b in pairs] for pairs in (bars, extra))
    far = draw(st.sampled_from([{"type": "pin"}, {"type": "roller"}, {"type": "roller", "angle": 60}]))
    supports = [{"at": names[0], "type": "pin"}, {"at": names[1], **far}]
    if len(names) > 2 and draw(st.integers(0, 3)) == 0:
        supports.append({"at": names[-1], "type": draw(st.sampled_from(["pin", "roller", "fixed"]))})
    problem = {
        "kind": "truss",
        "joints": {name: [size * (x + shift), size * y] for name, (x, y) in zip(names, points, strict=True)},
        "bars": draw(st.permutations(bars + extra)),
        "supports": draw(st.permutations(supports)),
        "loads": draw(loads_on(names)),
    }
    optional = {
        "live": st.fixed_dictionaries(
            {"down": FORCES, "joints": st.lists(st.sampled_from(names), min_size=1, unique=True)}
        ),
        "cases": st.dictionaries(
            st.sampled_from(["snow", "$ & <crane>"]), st.fixed_dictionaries({"loads": loads_on(names)})
        ),
        "train": trains(6 * size),
        "EA": WEIGHTS | st.fixed_dictionaries(dict.fromkeys(bars + extra, st.sampled_from([1.0, 30.0, 1e4]))),
        "keyed": st.fixed_dictionaries(dict.fromkeys(extra[:1], FORCES)),
    }
    for key in draw(st.lists(st.sampled_from(sorted(optional)), max_size=3, unique=True)):
        problem[key] = draw(optional[key])
    if "train" in problem:
        problem["deck"] = names[:2]
    if "EA" in problem and draw(st.booleans()):
        problem["temperature"] = {"change": draw(FORCES), "expansion": 1e-3}
        problem["movements"] = [{"at": names[1], "down": size * draw(FORCES) / 100}]
    return problem


@st.composite
def named_trusses(draw):
    shape = draw(st.sampled_from(["pratt", "howe", "warren", "fink", "king-post", "bowstring"]))
    panels = draw(st.sampled_from({"fink": [4, 8, 16], "king-post": [2, 4]}.get(shape, range(2, 14))))
    span = 24 * draw(SIZES)
    problem = {
        "kind": "truss",
        "shape": shape,
        "span": span,
        "depth": span * draw(st.sampled_from([0.02, 0.12, 0.25, 0.6])),
        "panels": panels,
        "loads": [
            {"over": [span * draw(st.sampled_from([0, 0.3])), span], "down": draw(WEIGHTS) / span},
            {"at": span * draw(st.integers(0, 20)) / 20, "down": draw(WEIGHTS)},
        ],
    }
    wind = st.fixed_dictionaries(
        {"pressure": WEIGHTS.map(lambda p: p / span), "side": st.sampled_from(["left", "right"])}
    )
    way = draw(st.sampled_from(["plain", "moving", "wind", "supposed", "pencil"]))
    if way == "moving":
        problem |= draw(
            st.fixed_dictionaries({}, optional={"live": st.just({"down": 5}), "train": trains(span)})
        )
    elif way == "wind":
        problem["wind"] = draw(wind)
    elif way == "supposed":
        last = {"fink": 2 * panels.bit_length() - 3, "king-post": 2}.get(shape, panels)
        suppositions = st.sampled_from(["left", "right", "parallel"])
        problem["supports"] = [{"at": "L0", "type": "pin"}, {"at": f"L{last}", "type": "pin"}]
        problem["supposition"] = draw(suppositions)
        case = st.fixed_dictionaries({"wind": wind}, optional={"supposition": suppositions, "thrust": FORCES})
        problem["cases"] = draw(st.dictionaries(st.sampled_from(["one", "two"]), case))
    elif way == "pencil" and shape in ("pratt", "howe", "warren", "bowstring"):
        problem["method"] = draw(st.sampled_from(["pencil", "both"]))
    return problem


WHEELS = st.fixed_dictionaries(
    {"kind": st.just("wheel"), "spokes": st.integers(2, 30).map(lambda half: 2 * half), "diameter": SIZES},
    optional={"hub_load": WEIGHTS, "rim_load": WEIGHTS, "least_tension": WEIGHTS},
).map(lambda wheel: wheel if len(wheel) > 3 else wheel | {"hub_load": 1.0})

PROBLEMS = {"truss": listed_trusses() | named_trusses(), "wheel": WHEELS}
