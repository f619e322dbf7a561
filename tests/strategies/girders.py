"""Sound beams and stiffened girders."""

from itertools import pairwise

from hypothesis import strategies as st

SIZES = st.integers(-400, 400).map(lambda n: n / 8)
POSITIVE = st.integers(1, 400).map(lambda n: n / 8)
GRID = 120


@st.composite
def places(draw, length):
    """Mostly on a grid, so that things coincide; sometimes a hair off it; sometimes anywhere."""
    on_grid = draw(st.integers(0, GRID // 5)) * 5 / GRID
    fraction = draw(st.sampled_from([on_grid] * 4 + [on_grid + 1e-12, on_grid - 3e-8]) | st.floats(0, 1))
    return min(max(fraction, 0), 1) * length


@st.composite
def loads(draw, length, force, *, sideways=False, couples=True, avoid=()):
    found = []
    for _ in range(draw(st.integers(0, 5))):
        way = draw(st.sampled_from(["down", "down", "up", *["right", "left"] * sideways]))
        start, end = sorted([draw(places(length)), draw(places(length))])
        sort = draw(st.sampled_from(["point", "spread", *["couple"] * couples]))
        if sort == "spread" and end - start > 1e-6 * length:
            sizes = [draw(SIZES) * force / length for _ in range(2)]
            found.append({"over": [start, end], way: draw(st.sampled_from([sizes, sizes[0]]))})
        elif sort == "couple" and all(abs(start - hinge) > 1e-6 * length for hinge in avoid):
            found.append({"at": start, "moment": draw(SIZES) * force * length / 10})
        else:
            found.append({"at": start, way: draw(SIZES) * force})
    return found


@st.composite
def stiffnesses(draw, length, standard):
    cuts = sorted(draw(st.sets(st.integers(1, GRID - 1), max_size=3)))
    edges = [cut * length / GRID for cut in [0, *cuts, GRID]]
    steps = [{"over": list(over), "EI": standard * draw(POSITIVE)} for over in pairwise(edges)]
    return draw(st.permutations(steps)) if cuts else steps[0]["EI"]


@st.composite
def structures(draw):
    """Supports and hinges on the grid. Each piece hangs on those before it, so the whole is stable."""
    first = draw(st.sampled_from(["fixed", "two"]))
    sorts = ["fixed"] if first == "fixed" else ["pin", "roller"]
    for _ in range(draw(st.sampled_from([0, 0, 1, 1, 2, 3, 5]))):
        sorts += draw(
            st.sampled_from(
                [["roller"]] * 3
                + [["pin"], ["fixed"], ["hinge", "roller"], ["hinge", "fixed"], ["hinged pier", "roller"]]
                + [["hinge", "hinge", "roller", "roller"]]
            )
        )
    ats = sorted(draw(st.sets(st.integers(1, GRID - 1), min_size=len(sorts), max_size=len(sorts))))
    ats[-1] = draw(st.sampled_from([GRID, GRID, ats[-1]]))
    ats[0] = draw(st.sampled_from([0, 0, ats[0]]))
    if draw(st.booleans()):
        ats = [GRID - at for at in ats]
    held = [
        (at, sort.replace("hinged pier", "roller"))
        for at, sort in zip(ats, sorts, strict=True)
        if sort != "hinge"
    ]
    return draw(st.permutations(held)), [at for at, sort in zip(ats, sorts, strict=True) if "hinge" in sort]


@st.composite
def beams(draw):
    length = draw(st.sampled_from([1.0, 12.0, 7.3, 3e-4, 48000.0]))
    force = draw(st.sampled_from([1.0, 1.0, 1e-6, 1e7]))
    held, hinges = draw(structures())
    supports = [{"at": at * length / GRID, "type": sort} for at, sort in held]
    hinges = [at * length / GRID for at in hinges]
    beam = {"kind": "beam", "length": length, "supports": supports, "hinges": hinges}
    beam["loads"] = draw(loads(length, force, sideways=draw(st.booleans()), avoid=hinges))
    if draw(st.booleans()):
        beam["EI"] = draw(stiffnesses(length, 100 * force * length**2))
        for support in draw(st.lists(st.sampled_from(supports), max_size=2, unique_by=lambda s: s["at"])):
            turn = draw(SIZES) / 100 * (support["type"] == "fixed")
            movement = {"at": support["at"], "down": draw(SIZES) * length / 1e4, "turn": turn}
            beam.setdefault("movements", []).append(movement)
    axles = draw(st.lists(POSITIVE.map(lambda size: size * force), min_size=1, max_size=4))
    gaps = [draw(st.integers(1, GRID)) * length / GRID for _ in axles[1:]]
    optional = {
        "stations": st.lists(places(length), min_size=1, max_size=4),
        "divisions": st.integers(1, 40),
        "method": st.sampled_from(["polygon", "pencil", "both"]),
        "units": st.just({"length": "m", "force": "kN"}),
    }
    beam |= draw(st.fixed_dictionaries({}, optional=optional))
    if not draw(st.integers(0, 3)):
        moving = {
            "live": st.fixed_dictionaries({"down": SIZES.map(lambda size: size * force / length)}),
            "train": st.just({"axles": axles, "gaps": gaps}),
            "plate": st.just("influence"),
        }
        beam |= draw(st.fixed_dictionaries({}, optional=moving))
    elif beam.get("method") == "pencil":
        beam["vertex"] = [
            draw(SIZES) * length / 20,
            draw(st.sampled_from([-1, 1])) * draw(POSITIVE) * length / 10,
        ]
    elif len(supports) == 2 and not hinges:
        beam["second_pole"] = draw(st.booleans())
    return beam


@st.composite
def stiffened(draw):
    span = draw(st.sampled_from([1.0, 500.0, 7.3e-3, 48000.0]))
    force = draw(st.sampled_from([1.0, 1.0, 1e-6, 1e7]))
    depth = draw(st.integers(1, 40)) * span / 100
    ends = draw(st.tuples(st.sampled_from(["pin", "fixed"]), st.sampled_from(["pin", "roller", "fixed"])))
    problem = {"kind": "stiffened", "span": span, "ends": draw(st.permutations(ends))}
    problem["loads"] = draw(loads(span, force, sideways=not draw(st.integers(0, 4))))
    optional = {
        "shape": st.sampled_from(["parabolic", "circular"]),
        "theory": st.sampled_from(["rankine", "elastic", "elastic"]),
        "EI": stiffnesses(span, 100 * force * span**2),
        "stations": st.lists(places(span), max_size=4),
        "divisions": st.integers(1, 40),
        "live": st.fixed_dictionaries({"down": SIZES.map(lambda size: size * force / span)}),
    }
    problem |= draw(st.fixed_dictionaries({}, optional=optional))
    if problem.get("theory") == "elastic" and "EI" in problem and draw(st.booleans()):
        problem["EA"] = draw(POSITIVE) * 1e5 * force
    if draw(st.booleans()):
        return problem | {"rise": depth}
    feet = st.lists(st.integers(1, 50).map(lambda n: n * span / 100), min_size=1, max_size=6)
    problem |= {"sag": depth, "tower_height": depth + draw(st.integers(0, 10)) * span / 100}
    if draw(st.booleans()):
        problem["stays"] = {"at": draw(feet), "down": draw(POSITIVE) * force}
    if draw(st.booleans()):
        # A dead load keeps the cable taut, whatever else acts.
        problem["loads"].append({"over": [0, span], "down": 2000 * force / span})
        problem["side_span"] = {"span": span / 4, "down": draw(st.integers(0, 1)) * 100 * force / span}
        size = st.integers(1, 20).map(lambda n: n * span / 100)
        problem["anchorage"] = {
            "weight": 500 * draw(POSITIVE) * force,
            "width": draw(size),
            "height": draw(size),
        }
    return problem


PROBLEMS = {"beam": beams(), "stiffened": stiffened()}
