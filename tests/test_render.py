"""Plates: sheets, scales, steps, and users' text."""

import math
import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from support import assert_fit_to_print, solved

import graphstat
from graphstat.figure import Figure, Scale
from graphstat.figure.numbers import ROUND, figures
from graphstat.render.plate import Composition
from graphstat.render.svg import to_svg

FORCES = {"kind": "forces", "loads": [{"at": [1, 3], "down": 4, "left": 1}, {"at": [5, 3], "down": 3}]}


def svg_of(problem, **options):
    return ElementTree.fromstring(to_svg(solved(problem)._plate(**options)))


def labels(root):
    return [element.get("aria-label") for element in root.iter() if element.get("class") == "label"]


@pytest.mark.parametrize(
    ("sheet", "size"),
    [("A4", ("297mm", "210mm")), ("A3", ("420mm", "297mm")), ("Letter", ("279.4mm", "215.9mm"))],
)
def test_sheets(sheet, size):
    root = svg_of(FORCES | {"sheet": sheet})
    assert (root.get("width"), root.get("height")) == size
    assert_fit_to_print(solved(FORCES), sheet)


@pytest.mark.parametrize(
    "text",
    [
        "<b>Smith & Sons</b>",
        "$5 or $6_a'",
        'a \\ "b"',
        "<verbatim />",
        "Арка моста",
        "Γέφυρα",
        "石拱桥",
        "قوس",
        "x\u0301 🌉",
    ],
)
def test_users_text_comes_out_as_typed(text):
    problem = FORCES | {"title": text, "figure": text, "units": {"length": text, "force": text}}
    root = svg_of(problem)
    assert root.find("{*}title").text == root.get("data-figure") == text
    assert labels(root).count(text) == 2
    assert f"Resultant, {text}" in labels(root)
    assert_fit_to_print(solved(problem))


@pytest.mark.parametrize("title", ["The long bridge over the river " * 12, "W" * 400, "桥" * 200, " "])
def test_a_long_title_stays_on_the_sheet(title):
    assert_fit_to_print(solved(FORCES | {"title": title, "subtitle": title, "figure": title[:60]}))


@pytest.mark.parametrize("size", [1e-9, 0.37, 5e11])
def test_scales_are_round_at_any_size(size):
    loads = [{"at": [0, 0], "down": size}, {"at": [size, 0], "down": size, "left": size / 3}]
    for per_mm in solved({"kind": "forces", "loads": loads})._plate().layout.per_mm.values():
        assert round(per_mm / 10 ** math.floor(math.log10(per_mm) + 1e-9), 9) in ROUND


def test_a_scale_that_the_user_sets_is_kept_or_refused():
    root = svg_of(FORCES | {"scales": {"force": 0.11}})
    assert root.find(".//*[@data-measures='resultant.size']").get("data-scale") == "0.11"
    with pytest.raises(graphstat.ProblemError, match="scales: the figure does not fit"):
        svg_of(FORCES | {"scales": {"force": 0.001}})


def test_the_same_input_gives_the_same_bytes():
    assert to_svg(solved("st-louis")._plate()) == to_svg(solved("st-louis")._plate())


def test_each_glyph_is_defined_once_and_none_is_missing():
    text = to_svg(solved(FORCES)._plate())
    defined = re.findall(r'<path [^>]*id="(\w+)"', text)
    assert sorted(defined) == sorted(set(re.findall(r'href="#(\w+)"', text)))


def own_figure():
    figure = Figure("My own")
    board = figure.panel(Scale("lengths"))
    figure.step("Draw a line.")
    board.lines((0, 0), (10, 0))
    return figure, board


def test_letters_of_coincident_points_are_joined_and_a_crowd_is_thinned():
    figure, board = own_figure()
    board.letter((0, 0), "a")
    board.letter((0, 0), "b_1'")
    board.letters([(5 + n / 100, 0) for n in range(200)], [f"w_{{{n}}}" for n in range(200)])
    found = labels(ElementTree.fromstring(to_svg(Composition(figure)[0])))
    assert {"a", ", b₁′", "w₀", "w₁₉₉"} <= set(found)
    assert len(found) < 60


def test_a_long_table_is_folded_and_then_cut_short():
    figure, _ = own_figure()
    figure.table(["Bar", "Force"], [[f"row {n}", "1"] for n in range(5000)])
    found = labels(ElementTree.fromstring(to_svg(Composition(figure)[1])))
    assert found.count("Bar") > 1
    assert f"and {5000 - sum(text.startswith('row ') for text in found)} more" in found


def test_a_figure_refuses_misuse():
    figure = Figure("Empty")
    board = figure.panel(Scale("lengths"))
    with pytest.raises(ValueError, match="begin a step"):
        board.dots((0, 0))
    with pytest.raises(ValueError, match="empty"):
        Composition(figure)[0]
    figure.step("Draw.")
    with pytest.raises(ValueError, match="unknown role"):
        board.lines((0, 0), (1, 1), "bold")


def test_readings_in_bulk_are_those_read_singly():
    _, board = own_figure()
    one = board.measure("a", (1, 1), (-2, -3), along=(3, 4), factor=2, shown=False)
    assert board.measure_all(["b"], (1, 1), [(-2, -3)], along=(3, 4), factor=2) == pytest.approx([one])
    assert [(reading.path, reading.value) for reading in board.readings] == [
        ("a", -10),
        ("b", pytest.approx(-10)),
    ]


def test_values_that_differ_by_rounding_print_alike():
    assert figures(976.75 - 1e-11) == figures(976.75 + 1e-11) == "976.8"


@pytest.mark.parametrize("stacked", [0, 2])
def test_the_lines_of_long_names_of_panels_do_not_touch(stacked):
    figure, board = own_figure()
    name = "Case 风荷载 from the left, with snow 雪荷载 on one side"
    for _ in range(stacked or 1):
        figure.panel(board.x_scale, name, under=board if stacked else None).dots((0, 0))
    boxes = [ink.box for ink in Composition(figure)[0].layers[0].ink if hasattr(ink, "box")]
    assert len(boxes) > 1
    assert all(upper.bottom > lower.top for upper, lower in pairwise(boxes))


def test_in_a_crowd_a_loads_number_stands_over_its_own_arrow_or_is_left_out():
    figure, board = own_figure()
    places = {str(100 + n): n * n / 160 for n in range(40)}
    for text, x in places.items():
        board.arrow((x, 0), (0, -1), text)
    plate = Composition(figure)[0]
    boxes = {ink.text.words: ink.box for ink in plate.layers[0].ink if hasattr(ink, "box")}
    assert 10 < len(boxes) < 40
    for text, box in boxes.items():
        assert box.left < plate.layout.frames[board]((places[text], 0))[0] < box.right
