"""Sound cables and linear arches."""

import math

from hypothesis import strategies as st


def _parts(low, high):
    """Numbers in thousandths, so that places often coincide."""
    return st.integers(round(1000 * low), round(1000 * high)).map(lambda number: number / 1000)


@st.composite
def funiculars(draw):
    span, force = 10 ** draw(_parts(-2, 4)), 10 ** draw(_parts(-2, 5))
    x, y = (span * draw(st.sampled_from([0, 0, -0.5, 7, 1000])) for _ in "xy")
    height = span * draw(st.just(0) | _parts(-2, 2))
    condition = draw(st.sampled_from(["through", "thrust", "pull", "length"]))
    way = draw(st.sampled_from(["down", "down", "up"]))
    ways = st.sampled_from(["down", "up"]) if condition in ("thrust", "pull") else st.just(way)

    loads = [{"at": x + span * draw(_parts(0.1, 0.9)), way: force}]
    for _ in range(draw(st.integers(0, 5))):
        start, size = draw(_parts(0, 0.9)), _parts(0, 1).map(lambda part: part * force / span)
        if draw(st.booleans()):
            loads.append({"at": x + span * draw(_parts(0, 1)), draw(ways): span * draw(size)})
        else:
            over = [x + span * start, x + span * draw(_parts(start + 0.01, 1))]
            per = draw(st.sampled_from(["span", "length"]))
            loads.append({"over": over, draw(ways): draw(size | st.tuples(size, size)), "per": per})

    problem = {"kind": "funicular", "between": draw(st.permutations([[x, y], [x + span, y + height]]))}
    if condition == "through":
        along, gap = draw(_parts(0.1, 0.9)), draw(st.sampled_from([-1, 1])) * 10 ** draw(_parts(-3, 0))
        problem["through"] = [x + span * along, y + height * along + span * gap]
    elif condition == "length":
        problem["length"] = math.hypot(span, height) * (1 + 10 ** draw(_parts(-5, 0.3)))
    else:
        problem[condition] = force * 10 ** draw(_parts(-0.2, 2))
    optional = {
        "stations": st.lists(_parts(0, 1).map(lambda part: x + span * part), max_size=4),
        "divisions": st.integers(1, 40),
        "pole": st.tuples(st.sampled_from([-2 * force, force]), _parts(-3, 1).map(lambda p: p * force)),
        "units": st.just({"length": "m", "force": "kN"}),
    }
    return problem | {"loads": loads} | draw(st.fixed_dictionaries({}, optional=optional))


PROBLEMS = {"funicular": funiculars()}
