from hypothesis import strategies as st

_PLACES = st.integers(-2000, 2000).map(lambda n: n / 100) | st.sampled_from([0.0, 1.0, 5.0])
_SIZES = st.integers(-999, 999).filter(bool).map(lambda n: n / 10) | st.sampled_from([1.0, -1.0])
_POINTS = st.lists(_PLACES, min_size=2, max_size=2)
_LOADS = st.one_of(
    st.fixed_dictionaries({"at": _POINTS, "down": _SIZES}, optional={"right": _SIZES, "moment": _SIZES}),
    st.fixed_dictionaries({"at": _POINTS, "left": _SIZES}),
    st.fixed_dictionaries({"at": _POINTS, "moment": _SIZES}),
)


@st.composite
def _supports(draw):
    (x, y), span = draw(_POINTS), draw(st.integers(2, 30))
    roller = {"at": [x + span, y + draw(st.integers(-3, 3)) * span / 10], "type": "roller"}
    pair = [{"at": [x, y], "type": "pin"}, roller | {"angle": draw(st.integers(40, 140))}]
    return draw(st.sampled_from([[], [{"at": [x, y], "type": "fixed"}], pair, pair[::-1]]))


@st.composite
def forces(draw):
    method = draw(st.sampled_from(["polygon", "pencil", "both"]))
    return {
        "kind": "forces",
        "loads": draw(st.lists(_LOADS, min_size=1, max_size=12)),
        "supports": draw(_supports()),
        "method": method,
        "second_pole": method != "pencil" and draw(st.booleans()),
        "second_vertex": method != "polygon" and draw(st.booleans()),
    }


PROBLEMS = {"forces": forces()}
