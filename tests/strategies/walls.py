"""Sound walls: battered, stepped, leaning and cantilevered, under earth or water."""

import math

from hypothesis import strategies as st


def _parts(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda number: number / 100)


@st.composite
def _outlines(draw):
    """Corners from the heel, counter-clockwise, of a wall of height 1; the top of the back comes last."""
    base, shape = draw(_parts(0.25, 1)), draw(st.sampled_from(["battered", "stepped", "cantilever"]))
    back = base * draw(_parts(-0.15 if shape == "battered" else 0.1, 0.5))
    face, step = back + base * draw(_parts(0.2, 0.5)), draw(_parts(0.1, 0.5))
    toe = (base, draw(st.sampled_from([0, 0, 0.04, -0.04])))
    if shape == "battered":
        return [(0, 0), toe, (face, 1), (back, 1)], []
    front = [(base, step), (face, step)] if shape == "cantilever" else []
    return [(0, 0), toe, *front, (face, 1), (back, 1)], [(back, step), (0, step)]


@st.composite
def walls(draw):
    height, weight = 10 ** draw(_parts(-1, 3)), 10 ** draw(_parts(-3, 4))
    x, y = (height * draw(st.sampled_from([0, 0, -3, 500])) for _ in "xy")

    def placed(point):
        return [x + height * point[0], y + height * point[1]]

    face, back = draw(_outlines())
    corners = [placed(point) for point in face + back]
    first = draw(st.integers(0, len(corners) - 1))
    outline = (corners[first:] + corners[:first])[:: draw(st.sampled_from([1, -1]))]
    problem = {"kind": "wall", "outline": outline, "unit_weight": weight}
    optional = {
        "friction_angle": st.integers(10, 70),
        "courses": st.integers(1, 12),
        "divisions": st.integers(2, 12),
        "units": st.just({"length": "m", "force": "kN"}),
    }
    friction = draw(st.integers(10, 45))
    soil = {"unit_weight": weight * draw(_parts(0.3, 0.9)), "friction_angle": friction}
    front = {"depth": height * draw(_parts(0.05, 0.9)), "slope": friction * draw(_parts(-1, 0.9))}
    optional["front"] = st.just(soil | front)
    problem |= draw(st.fixed_dictionaries({}, optional=optional))
    if draw(st.integers(0, 3)) == 0:
        depth = draw(st.fixed_dictionaries({}, optional={"depth": _parts(0.1, 1).map(lambda d: d * height)}))
        depth |= draw(st.fixed_dictionaries({}, optional={"uplift": _parts(0, 0.3)}))
        if "front" not in problem and draw(st.booleans()):
            depth["tailwater"] = depth.get("depth", height) * draw(_parts(0.05, 0.5))
        return problem | {"water": {"unit_weight": weight * draw(_parts(0.3, 0.6)), **depth}}

    slopes = (st.just(1) | _parts(-0.9, 1)).map(lambda part: part * friction)
    extras = {"slope": slopes, "wall_friction": _parts(0, 1).map(lambda part: part * friction)}
    if face[-1][0] >= 0:
        extras["surcharge"] = _parts(0, 0.5).map(lambda part: part * weight * height)
    earth = soil | draw(st.fixed_dictionaries({}, optional=extras))
    ground = [face[-1]]
    for run, slope in draw(st.lists(st.tuples(_parts(0.05, 0.8), slopes), max_size=3)):
        ground.append((ground[-1][0] - run, ground[-1][1] + run * math.tan(math.radians(0.99 * slope))))
    if len(ground) > 1:
        earth["ground"] = [placed(point) for point in ground[1:]]
    elif draw(st.booleans()):
        earth["depth"] = height * draw(_parts(0.7, 1))
    return problem | {"earth": earth}


PROBLEMS = {"wall": walls()}
