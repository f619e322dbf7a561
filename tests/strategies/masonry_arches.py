"""Sound problems of the masonry arch, the plate-bande, the equilibrated arch and setting out."""

import math

from hypothesis import strategies as st


def between(low, high):
    return st.floats(low, high)


def in_ratio(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda power: min(max(math.exp(power), low), high))


def _sometimes(draw, problem, **keys):
    for key, strategy in keys.items():
        if draw(st.booleans()):
            problem[key] = draw(strategy)
    return problem


def _piers(span):
    optional = {"thickness": in_ratio(0.02 * span, span), "margin": between(1, 3)}
    return st.fixed_dictionaries({"height": in_ratio(0.02 * span, 3 * span)}, optional=optional)


def _stations(span):
    return st.lists(between(0, span), max_size=6)


@st.composite
def _centred(draw, span):
    if draw(st.booleans()):
        return {"rise": span * draw(between(0.2, 0.49)), "centres": 2 * draw(st.integers(1, 10)) + 1}
    return {"rise": span / 4, "radii": [span * draw(between(0.145, 0.15)), span * draw(between(0.92, 1))]}


@st.composite
def _intrados(draw, span):
    """The keys of a shape, and its rise."""
    shape = draw(st.sampled_from(["circular", "elliptic", "parabolic", "pointed", "many-centred", "polygon"]))
    rise = span * draw(in_ratio(0.03, 0.5 if shape == "circular" else 1.5))
    keys = {"shape": shape, "span": span, "rise": rise}
    if shape == "pointed" and (rise < span / 2 or draw(st.booleans())):
        keys["radius"] = (span**2 / 4 + rise**2) / min(span, 2 * rise) * draw(in_ratio(1, 5))
    if shape == "many-centred":
        keys |= draw(_centred(span))
    if shape != "polygon":
        return keys, keys["rise"]
    count, slope = draw(st.integers(2, 30)), rise * draw(between(-0.5, 0.5))
    points = [
        [span * k / count, rise * math.sin(math.pi * k / count) + slope * k / count] for k in range(count + 1)
    ]
    return {"shape": shape, "points": points}, max(y for _, y in points) - max(slope, 0)


@st.composite
def masonry_arches(draw):
    span, weight = draw(in_ratio(1e-2, 1e3)), draw(in_ratio(1e-2, 1e4))
    shape, rise = draw(_intrados(span))
    thickness = span * draw(in_ratio(0.01, 0.4))
    problem = {"kind": "masonry-arch", **shape, "thickness": thickness, "unit_weight": weight}
    _sometimes(
        draw,
        problem,
        voussoirs=st.integers(3, 40),
        divisions=st.integers(4, 40),
        springing_thickness=between(thickness, 2 * thickness),
        width=in_ratio(0.1, 10),
        fill=st.fixed_dictionaries(
            {"depth": between(0, span / 2), "unit_weight": in_ratio(weight / 4, weight)}
        ),
        limit=st.sampled_from(["ring", "middle-third"]),
        friction_angle=between(5, 60),
    )
    extra, own = draw(st.sampled_from(["haunching", "piers", "through", ""])), weight * thickness * span
    if extra == "haunching":
        return problem | {"haunching": rise * draw(between(0.01, 0.6))}
    if extra == "piers":
        problem["piers"] = draw(_piers(span))
    if extra == "through" and "points" not in shape and thickness < 0.05 * span:
        problem["through"] = [[0, 0], [span / 2, rise + thickness * draw(between(0, 1))], [span, 0]]
    point = st.fixed_dictionaries({"at": between(0, span), "down": in_ratio(own / 100, 3 * own)})
    over = st.tuples(between(0, 0.45 * span), between(0.5 * span, span))
    size = between(0, 3 * own / span)
    spread = st.fixed_dictionaries({"over": over, "down": size | st.tuples(size, size)})
    collapse = st.just(True) | st.fixed_dictionaries({"at": between(0, span)})
    return _sometimes(draw, problem, loads=st.lists(point | spread, max_size=3), collapse=collapse)


@st.composite
def plate_bandes(draw):
    span = draw(in_ratio(1e-2, 1e3))
    problem = {"kind": "plate-bande", "span": span, "thickness": span * draw(in_ratio(0.005, 0.6))}
    return _sometimes(
        draw,
        problem | {"unit_weight": draw(in_ratio(1e-2, 1e4))},
        skewback=between(1, 45),
        voussoirs=st.integers(3, 60),
        width=in_ratio(0.1, 10),
        friction_angle=between(0, 89),
        piers=_piers(span) | st.fixed_dictionaries({"thickness": in_ratio(0.02 * span, span)}),
    )


@st.composite
def equilibrated_arches(draw):
    span, weight = draw(in_ratio(1e-2, 1e3)), draw(in_ratio(1e-2, 1e4))
    shape = draw(st.sampled_from(["circular", "elliptic", "parabolic", "catenary", "two-nosed"]))
    problem = {"kind": "equilibrated-arch", "shape": shape, "unit_weight": weight}
    _sometimes(
        draw, problem, width=in_ratio(0.1, 10), stations=_stations(span), divisions=st.integers(1, 100)
    )
    if shape != "two-nosed":
        rise = span * draw(in_ratio(0.005, 0.5 if shape == "circular" else 5))
        return problem | {"span": span, "rise": rise, "crown_depth": span * draw(in_ratio(0.001, 5))}
    across, down, least, most = draw(
        st.sampled_from(
            [
                ("span", "crown_depth", 0.056, 0.12),
                ("span", "fill_depth", 0.002, 0.11),
                ("radius", "crown_depth", 0.099, 0.16),
                ("radius", "fill_depth", 0.003, 0.15),
            ]
        )
    )
    problem |= {across: span, down: span * draw(between(least, most))}
    live = weight * problem.get("width", 1) * span
    return _sometimes(draw, problem, live=st.fixed_dictionaries({"down": in_ratio(1e-4 * live, 0.05 * live)}))


@st.composite
def settings_out(draw):
    span = draw(in_ratio(1e-2, 1e3))
    problem = {"kind": "setting-out", "span": span, **draw(_centred(span))}
    return _sometimes(draw, problem, stations=_stations(span))


PROBLEMS = {
    "masonry-arch": masonry_arches(),
    "plate-bande": plate_bandes(),
    "equilibrated-arch": equilibrated_arches(),
    "setting-out": settings_out(),
}
