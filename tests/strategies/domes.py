"""Sound domes of both shapes and both materials."""

from hypothesis import strategies as st


def _parts(low, high):
    return st.integers(round(1000 * low), round(1000 * high)).map(lambda number: number / 1000)


@st.composite
def domes(draw):
    span, weight = 10 ** draw(_parts(-1, 4)), 10 ** draw(_parts(-4, 4))
    shape = draw(st.sampled_from(["circular", "conical"]))
    rise = span * draw(st.just(0.5) | _parts(0.02, 0.5 if shape == "circular" else 3))
    eye = span * draw(st.just(0) | _parts(0.01, 0.8))
    problem = {"kind": "dome", "shape": shape, "span": span, "rise": rise, "eye": eye}
    optional = {
        "lantern": _parts(-3, 0.5).map(lambda power: weight * span**2 * 10**power),
        "stations": st.lists(_parts(0, 1).map(lambda part: (eye + (span - eye) * part) / 2), max_size=6),
        "divisions": st.integers(1, 20),
        "units": st.just({"length": "m", "force": "kN"}),
    }
    if draw(st.booleans()):
        problem |= {"material": "metal", "weight": weight}
    else:
        thickness = span * 10 ** draw(_parts(-2.5, -0.5))
        problem |= {"material": "masonry", "thickness": thickness, "unit_weight": weight / thickness}
        optional |= {"limit": st.sampled_from(["ring", "middle-third"]), "courses": st.integers(4, 90)}
    return problem | draw(st.fixed_dictionaries({}, optional=optional))


PROBLEMS = {"dome": domes()}
