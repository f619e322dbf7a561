"""What a drag does to a problem's text, without a browser."""

import json
import tomllib

import pytest
from browsing import FORCES
from support import assert_same_results

from graphstat.api.texts import ProblemFile
from graphstat.errors import ProblemError
from graphstat.live.dragging import Drag
from graphstat.live.drawing import draw
from graphstat.live.session import Session
from graphstat.reading.files import bundled
from graphstat.site.shelves import COURSE

GRAIN = 0.25
"""Millimetres to a pixel."""

BEAM = """\
kind = "beam"
length = 10
EI = 1000
supports = [{ at = 0, type = "pin" }, { at = 3.333, type = "roller" }, { at = 8, type = "roller" }]
movements = [{ at = 8, down = 0.01 }]
loads = [{ at = 5, down = 1 }]
"""

TRUSS = """\
kind = "truss"
shape = "warren"
span = 20
depth = 3
panels = 5
loads = [{ over = [0, 20], down = 5 }, { at = "L2", down = 40 }]  # off the middle
"""


def dragged(text, key, right, up=0.0, lists=None):
    """The drag, once its handle has gone so far in the problem's own units."""
    start = draw(text, lists or {})
    across, upward = start.layout.frames[start.grips[key].panel].per_mm
    drag = Drag(start, key, lists or {})
    drag.move(right / across, -up / upward, GRAIN)
    return drag


def one_of_each_sort():
    """A bundled problem for each kind and method, with its structure named and listed."""
    problems = {name: tomllib.loads(path.read_text(encoding="utf-8")) for name, path in bundled().items()}
    sorts = {(data["kind"], data.get("method"), "shape" in data): name for name, data in problems.items()}
    return sorted({*sorts.values(), *COURSE, "king-post-truss"})


def origins(drawing):
    return {(*frame.origin, *frame.per_mm) for frame in drawing.layout.frames.values()}


def places(drawing):
    return {handle["key"]: (handle["x"], handle["y"]) for handle in drawing.message()["handles"]}


@pytest.mark.parametrize("name", one_of_each_sort())
def test_each_sort_of_handle_follows_the_pointer_while_the_sheet_holds_still(name):
    file = ProblemFile.read(bundled()[name])
    start = draw(file.text, file.lists)
    for key in {key.partition(".")[0]: key for key, grip in start.grips.items() if not grip.joints}.values():
        for right, down in [(-2, -2), (2, -2), (-2, 0), (2, 0)]:
            drag = Drag(start, key, file.lists)
            try:
                drag.move(right, down, GRAIN)
            except ProblemError:
                continue
            if drag.drawing.text != start.text:
                break
        else:
            pytest.fail(f"{key} cannot be moved")
        assert drag.drawing.solution.passed
        assert origins(drag.drawing) <= origins(start), key
        (x, y), (new_x, new_y) = places(start)[key], places(drag.drawing)[key]
        assert new_x == pytest.approx(x + right, abs=4 * GRAIN), key
        may_be_bound = start.grips[key].level or key == "vertex"
        assert may_be_bound or new_y == pytest.approx(y + down, abs=4 * GRAIN), key


def test_only_the_numbers_change():
    assert dragged(FORCES, "loads.0.at", 1, 0.5).drawing.text == FORCES.replace("[0, 0]", "[1, 0.5]")


def test_a_pole_that_was_chosen_is_written_above_the_tables_and_keys_keep_their_case():
    text = 'kind = "forces"\n\n[[Loads]]\nAt = ["0 cm", "0 cm"]  # here\ndown = 2\n'
    text += '\n[[Loads]]\nAt = [5, 1]\ndown = 3\n\n[units]\nlength = "m"\n'
    assert "pole" in tomllib.loads(dragged(text, "pole", 1).drawing.text)
    assert dragged(text, "loads.0.at", 1).drawing.text == text.replace('["0 cm", "0 cm"]', "[1, 0]")


def test_a_pole_that_was_chosen_stays_put_while_a_load_is_dragged():
    text = FORCES.replace("pole =", "# pole =")
    drag = dragged(text, "loads.1.at", -4, 6)
    assert places(drag.drawing)["pole"] == pytest.approx(places(draw(text, {}))["pole"])
    assert "pole" not in tomllib.loads(drag.drawing.text)


def test_json_stays_json():
    data = tomllib.loads(FORCES)
    assert json.loads(dragged(json.dumps(data), "pole", 1, 1).drawing.text) == data | {"pole": [5, -1]}


def test_a_list_from_a_csv_is_written_out_when_one_of_it_is_dragged():
    lists = {"loads.csv": b"x,y,down\n0,0,2\n5,1,3\n"}
    text = 'kind = "forces"\nloads = "loads.csv"\n'
    assert 'loads = "loads.csv"' in dragged(text, "pole", 1, lists=lists).drawing.text
    assert dragged(text, "loads.1.at", 1, lists=lists).drawing.text == (
        'kind = "forces"\nloads = [\n    { at = [0, 0], down = 2 },\n    { at = [6, 1], down = 3 },\n]\n'
    )


def test_a_load_lands_on_a_support_and_stops_at_the_end_of_the_span():
    for right, at in [(-1.65, 3.333), (50, 10), (-50, 0)]:
        assert dragged(BEAM, "loads.0.at", right).drawing.solution.problem.loads[0].at == at


def test_a_support_takes_its_movement_with_it():
    problem = dragged(BEAM, "supports.2.at", 1).drawing.solution.problem
    assert problem.supports[2].at == problem.movements[0].at == 9


def test_an_end_of_the_span_takes_a_spread_load_and_a_station_with_it():
    text = 'kind = "funicular"\nbetween = [[0, 0], [10, 0]]\npull = 5\nstations = [5, 10]\n'
    text += "loads = [{ over = [0, 10], down = 1 }]\n"
    assert dragged(text, "between.1", -2).drawing.text == text.replace("10", "8")


def test_the_meeting_ends_of_two_spread_loads_go_together():
    text = BEAM.replace("{ at = 5, down = 1 }", "{ over = [0, 5], down = 1 }, { over = [5, 10], down = 2 }")
    loads = dragged(text, "loads.1.over.0", 1).drawing.solution.problem.loads
    assert [load.over for load in loads] == [(0, 6), (6, 10)]


def test_the_loads_and_supports_of_a_truss_go_from_joint_to_joint():
    assert dragged(TRUSS, "loads.1.at", 3.1, 0.4).drawing.text == TRUSS.replace("L2", "L3")
    problem = dragged(TRUSS, "supports.1.at", -4.4).drawing.solution.problem
    assert (problem.shape, [support.at for support in problem.supports]) == ("warren", ["L0", "L4"])


def test_a_named_truss_is_written_out_as_it_was_when_a_joint_is_dragged():
    drawing = dragged(TRUSS, "joints.U2", 0).drawing
    assert drawing.solution.problem.shape is None
    assert "# off the middle" in drawing.text
    assert_same_results(tomllib.loads(TRUSS), tomllib.loads(drawing.text))
    assert dragged(TRUSS, "joints.U2", 0, 1).drawing.solution.problem.joints["U2"] == (6, 4)


def test_a_drag_to_an_unsound_place_is_refused_and_drops_at_the_last_sound_one():
    start = draw(BEAM, {})
    session, (x0, _), (x1, _) = Session(start), places(start)["supports.0.at"], places(start)["supports.1.at"]

    def ask(**request):
        return session.answer(json.dumps(request), {})

    sound = ask(type="drag", key="supports.1.at", right=(x0 - x1) / 2, down=0, grain=GRAIN)
    assert sound["text"] != BEAM
    assert "supports" in ask(type="drag", key="supports.1.at", right=x0 - x1, down=0, grain=GRAIN)["error"]
    assert ask(type="drop")["text"] == sound["text"]


@pytest.mark.parametrize(
    "asked",
    [
        "",
        '{"type": "open", "path": "loads.csv"}',
        '{"type": "edit", "text": "\\ud800"}',
        '{"type": "drag", "key": "title", "right": 1, "down": 1, "grain": 1}',
        '{"type": "drag", "key": "pole", "right": 1e300, "down": 1, "grain": 0}',
    ],
)
def test_a_request_that_makes_no_sense_is_refused_and_changes_nothing(asked):
    session = Session(draw(FORCES, {}))
    assert session.answer(asked, {})["type"] == "refusal"
    assert session.answer('{"type": "drop"}', {})["text"] == FORCES


def test_too_many_handles_are_left_to_the_text():
    loads = [{"at": [x, 0], "down": 1} for x in range(200)]
    assert list(draw(json.dumps({"kind": "forces", "loads": loads}), {}).grips) == ["pole"]
