"""Sound proof diagrams, over all their keys."""

import math

from hypothesis import strategies as st

sizes = st.sampled_from([1e-6, 0.01, 1.0, 12.0, 518.0, 1e9])
angles = st.floats(-720, 720) | st.sampled_from([0, 45, 90, 180, -90])


def signed(low, high):
    return st.floats(low, high) | st.floats(-high, -low)


@st.composite
def inclined_girder(draw):
    span = draw(sizes)
    return {"span": span, "rise": span * draw(signed(0.11, 9.9)), "angle": draw(signed(1, 45))}


@st.composite
def third_closing_line(draw):
    span, turn = draw(sizes), st.floats(-45, 45)
    at = draw(st.floats(0.021, 0.979) | st.just(0.5))
    return {"span": span, "at": span * at, "turns": [draw(turn), draw(turn)]}


@st.composite
def homologous_triangles(draw):
    y, x = draw(sizes), draw(st.floats(0.03, 0.9))
    z, p = draw(st.floats(x + 0.03, 0.97)), draw(st.floats(x + 0.02, 0.98))
    point = [p * y, draw(st.floats(-1, 1)) * y]
    return {"verticals": [x * y, z * y, y], "point": point, "offset": y * draw(signed(0.021, 1))}


@st.composite
def moved_joint(draw):
    span, rise, x, offset = (
        draw(sizes),
        draw(st.floats(-1, 1)),
        draw(st.floats(-1, 2)),
        draw(signed(0.021, 1)),
    )
    y = max(0, rise, rise * x, rise * (x + offset)) + draw(st.floats(0.11, 2.9))
    return {"span": span, "rise": rise * span, "point": [x * span, y * span], "offset": offset * span}


@st.composite
def stresses(draw):
    size, part = draw(sizes), st.floats(-1, 1) | st.sampled_from([0, 1, -1])
    parts = draw(st.tuples(part, part, part).filter(lambda parts: max(map(abs, parts)) > 0.01))
    return {key: size * part for key, part in zip(("xx", "yy", "xy"), parts, strict=True)}


def _oblique(keys):
    stress, turn = keys["stress"], math.radians(keys["plane"])
    cos, sin = math.cos(turn), math.sin(turn)
    normal = stress["xx"] * cos**2 + stress["yy"] * sin**2 + 2 * stress["xy"] * cos * sin
    return abs(normal) > 0.11 * max(map(abs, stress.values()))


def _cuts_a_prism(keys):
    traces = (0, keys.get("angle", 90))
    return all(abs(math.cos(math.radians(keys["plane"] - trace))) > 0.09 for trace in traces)


def _on_a_plane(stress, **more):
    return st.fixed_dictionaries({"stress": stress, "plane": angles, **more})


_KEYS = {
    "inclined-girder": inclined_girder(),
    "third-closing-line": third_closing_line(),
    "homologous-triangles": homologous_triangles(),
    "moved-joint": moved_joint(),
    "conjugate-stresses": _on_a_plane(stresses()).filter(_oblique),
    "tangential-stresses": st.builds(
        lambda xy, ratio: {"stress": {"xy": xy, "xx": xy * ratio}}, signed(0.01, 1e6), st.floats(-7.9, 7.9)
    ),
    "tangential-components": _on_a_plane(stresses()),
    "state-of-stress": _on_a_plane(stresses(), angle=st.floats(20, 160)).filter(_cuts_a_prism),
    "fluid-stress": _on_a_plane(signed(0.01, 1e6).map(lambda p: {"xx": p, "yy": p})).filter(_cuts_a_prism),
    "right-shearing-stress": _on_a_plane(signed(0.01, 1e6).map(lambda p: {"xx": p, "yy": -p})).filter(
        _cuts_a_prism
    ),
}

BY_PROPOSITION = {
    name: keys.map(lambda keys, name=name: {"kind": "proof", "proposition": name, **keys})
    for name, keys in _KEYS.items()
}
PROBLEMS = {"proof": st.one_of(*BY_PROPOSITION.values())}
