"""The figure as data: named points, relations, views, strokes, the ledger, and its sheets."""

import re
import sys
from xml.etree import ElementTree

import numpy as np
import pypdf
import pytest
from click.testing import CliRunner
from laws import broken_relations
from support import assert_fit_to_print, refusal, solved

import graphstat
from graphstat.cli import main
from graphstat.figure import Figure, Quantity, Scale, View, hang, string
from graphstat.geometry import Circle, Lines, foot, fourth_proportional, intersect, join, lay_off, parallel
from graphstat.render.ink import Label, Rule
from graphstat.render.paper import SHEETS
from graphstat.render.plate import Composition

LENGTHS = Scale("lengths", "m")


@pytest.fixture
def figure():
    figure = Figure("A trial")
    figure.panel(LENGTHS)
    figure.step("Draw.")
    return figure


def words(plate):
    inks = [*plate.furniture, *(ink for layer in plate.layers for ink in layer.ink)]
    return [ink.text.words for ink in inks if isinstance(ink, Label)]


_ASSERTIONS = {
    "parallel": lambda view, base, error: view.lines((0, 1), (8, 7 + error), parallel_to=base),
    "square": lambda view, base, error: view.lines((0, 0), (-3, 4 + error), square_to=base),
    "equal": lambda view, base, error: view.lines((0, 0), (10 + error, 0), equal_to=base, times=2),
    "on a line": lambda view, base, error: view.point((8, 6 + error), "a", on=[base]),
    "on a circle": lambda view, base, error: view.circle(Circle((0, 0), 5), through=(3, 4 + error)),
    "tangent": lambda view, base, error: view.lines(
        (-1, 5 - error), (1, 5 - error), tangent_to=view.circle(Circle((0, 0), 5))
    ),
}


@pytest.mark.parametrize("name", _ASSERTIONS)
def test_a_relation_holds_only_if_the_ink_keeps_it(figure, name):
    view = figure.panels[0].view((7, -2), turn=33, stretch=(-2, 2))
    base = view.lines((0, 0), (4, 3))
    _ASSERTIONS[name](view, base, 0.0)
    _ASSERTIONS[name](view, base, 0.1)
    assert [relation.holds for relation in figure.relations] == [True, False]


def test_a_view_places_its_points_primes_their_names_and_measures_in_its_own_units(figure):
    view = figure.panels[0].view((10, 0), turn=90).view((1, 0), stretch=(1, 3), primes=1)
    a, b = view.point((0, 0), "a"), view.point((0, 2), "b")
    assert view.placed([a, b]).tolist() == [[10, 1], [4, 1]]
    assert (f"{a}{b}", view.measure("gap", a, b, along=(0, 1))) == ("$a'$$b'$", 2)


def test_each_side_of_a_polygon_is_a_stroke_that_follows_its_ray(figure):
    polygon = hang([0, 2, 6], [1, 3, 2], pole=(4, -3))
    rays = polygon.draw_rays(figure.panel(Scale("forces")), "p")
    figure.step("Draw the sides.")
    polygon.draw_sides(figure.panels[0], rays)
    followed = [stroke.follows.points.tolist() for stroke in figure.steps[1].strokes()]
    assert followed == [[[4, -3], [0, -1]], [[4, -3], [0, -4]]]


def test_one_polygon_serves_forces_in_any_directions():
    places, forces = np.array([(0, 0), (3, 1), (5, -2)]), np.array([(1, -2), (0, -3), (-2, -1)])
    (x, y), (right, up) = string(places, forces, (6, 1), (0, 0)).centre(), forces.sum(axis=0)
    assert x * up - y * right == pytest.approx(places[:, 0] @ forces[:, 1] - places[:, 1] @ forces[:, 0])


def test_the_kernel_does_for_arrays_what_it_does_for_each_point():
    points, base = [(1, 2), (3, 5), (-4, 1)], join((0, 0), (4, 1))
    verticals = Lines(points, (0, 1))
    assert foot(points, base).tolist() == [list(foot(point, base)) for point in points]
    assert intersect(base, verticals)[:, 1] == pytest.approx([0.25, 0.75, -1])
    assert intersect(parallel(base, points), join(points, (9, 9))) == pytest.approx(np.array(points))
    assert lay_off(points, verticals, [1, 2, 3])[:, 1].tolist() == [3, 7, 4]
    assert fourth_proportional(2, [1, 3], 10).tolist() == [5, 15]


def test_a_table_tells_what_was_measured_from_what_was_derived(figure, tmp_path):
    panel = figure.panels[0]
    figure.declare({"sides.*": Quantity("Side", length=1), "area": Quantity("Area", length=2)}, length="m")
    a, b = panel.point((0, 0), "a"), panel.point((4, 0), "b")
    panel.measure_all(["sides.0", "sides.1"], a, [b, (0, 3)], along=[(1, 0), (0, 1)])
    figure.derive("area", "half the product of the sides", 6.0)
    figure.tabulate("sides.0", "at the foot")
    figure.tabulate("area")
    graphstat.save(figure, tmp_path / "a.svg")
    elements = list(ElementTree.parse(tmp_path / "a.svg").iter())
    rows = [
        [it.get(key) for key in ("aria-label", "data-origin")] for it in elements if it.get("data-result")
    ]
    assert rows == [["Side at the foot, m", "measured"], ["Area, m²", "derived"]]
    assert [it.get("data-measures") for it in elements if it.get("data-measures")] == ["sides.0"]
    assert {"ab", "4.000", "6.000", "*"} <= {it.get("aria-label") for it in elements}


def test_a_check_gives_the_origin_of_its_result():
    origins = {check["name"]: check["origin"] for check in solved("dam").to_dict()["checks"]}
    assert (origins["backing.right"], origins["joints.0.peak_stress"]) == ("measured", "derived")


def test_a_letter_that_a_caption_names_is_not_thinned_out(figure):
    figure.step("Mark $a_{150}$.")
    figure.panels[0].row(np.column_stack([np.arange(300), np.zeros(300)]), "a")
    shown = words(Composition(figure)[0])
    assert "a₁₅₀" in shown
    assert sum(word.startswith("a") for word in shown) < 150


def test_a_problem_renames_its_points_on_the_plate_and_in_the_words():
    beam = {"kind": "beam", "length": 6, "supports": [{"at": 0, "type": "pin"}, {"at": 6, "type": "roller"}]}
    beam["loads"] = [{"at": 2, "down": 3}]
    solution = solved(beam | {"rename": {"p": "o", "h": "b", "w1": "a'"}})
    assert_fit_to_print(solution)
    shown = set(words(solution._plate()))
    assert {"o", "b₁", "b₃", "a′", "Reaction at b₁"} <= shown
    assert not {"p", "h₁", "w₁"} & shown
    assert any("ray oq" in step.caption for step in solution.steps)
    assert "rename: there is no point z" in refusal(beam | {"rename": {"z": "a"}})
    assert "rename: q would name two points" in refusal(beam | {"rename": {"p": "q"}})
    assert "is not the name of a point" in refusal(beam | {"rename": {"p": "$x"}})


def test_working_goes_to_a_further_sheet_and_the_table_keeps_its_corner(tmp_path):
    solution = solved("continuous-girder")
    assert solution.pages > 1
    solution.save(tmp_path / "all.pdf", steps=True)
    assert len(pypdf.PdfReader(tmp_path / "all.pdf").pages) == solution.pages + 1
    assert "Sheet 2 of" in " ".join(words(solution._plate(page=2)))
    with pytest.raises(graphstat.ProblemError, match="page: there is no page 9"):
        solution.save(tmp_path / "a.svg", page=9)

    def corner(name):
        boxes = [ink.box for ink in solved(name)._plate().layers[-1].ink if isinstance(ink, Label)]
        return max(box.right for box in boxes)

    assert corner("continuous-girder") == pytest.approx(corner("cantilever"), abs=0.2)


def test_the_command_says_when_there_are_more_sheets(tmp_path):
    def draw(*words):
        return CliRunner().invoke(main, ["draw", "continuous-girder", "-o", str(tmp_path / "a.svg"), *words])

    assert "That is sheet 1 of" in draw().output
    assert "That is sheet" not in draw("--page", "2").output
    assert "Fixed points" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_the_steps_are_printed_whole():
    solution = solved("retaining-wall")
    printed = " ".join(
        word for word in words(list(solution._sheets(steps=True))[-1]) if not re.fullmatch(r"\d+\.", word)
    )
    assert all(step.caption in printed for step in solution.steps)


@pytest.mark.parametrize("sheet", SHEETS)
def test_every_sheet_takes_a_plate(sheet):
    for name in ("simple-beam", "dam"):
        assert_fit_to_print(solution := solved(name), sheet)
        assert (solution._plate(sheet).width, solution._plate(sheet).height) == SHEETS[sheet]


def _narrowed(points, *rest):
    return np.multiply(points, (0.7, 1)), *rest


def _halved(starts, ends, role):
    return starts, np.add(starts, ends) / 2 if role == "trial" else ends, role


@pytest.mark.parametrize(
    ("name", "method", "module", "spoil"),
    [("retaining-wall", "curve", "wall.thrusts", _narrowed), ("st-louis", "lines", "arch.ratio", _halved)],
)
def test_ink_that_misses_its_own_points_breaks_a_relation(monkeypatch, name, method, module, spoil):
    """No result changes, and every check passes. The dome's tests do the same to its curves."""
    true = getattr(View, method)

    def spoiled(view, *words, **keys):
        is_aimed_at = sys._getframe(1).f_globals["__name__"] == f"graphstat.methods.{module}"
        return true(view, *(spoil(*words) if is_aimed_at else words), **keys)

    assert list(broken_relations(solved(name)._construction.figure)) == []
    monkeypatch.setattr(View, method, spoiled)
    assert list(broken_relations(solved(name)._construction.figure))


def test_a_row_names_the_further_sheet_on_which_its_line_is():
    first, second = (
        [ink for layer in it.layers for ink in layer.ink] for it in solved("retaining-wall")._sheets()
    )
    assert "t′h′ (2)" in [ink.text.words for ink in first if isinstance(ink, Label)]
    assert "front.right" in [ink.data.get("measures") for ink in second if isinstance(ink, Rule)]
