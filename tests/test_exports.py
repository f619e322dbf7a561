"""PDF, PNG, Axes, handouts and worksheets: all show the same plate as the SVG, true to scale."""

import io
import math
import re
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pypdf
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure as MatplotlibFigure
from PIL import Image
from support import RULER, solved

import graphstat
from graphstat.api.checking import table_of
from graphstat.figure import Figure, Scale
from graphstat.reading.files import bundled
from graphstat.render import painting
from graphstat.render.handouts import handout
from graphstat.render.ink import ACCENT, INK, PENS, Label, Layer, Plate, Rings, Rule, stroke
from graphstat.render.outlines import outline
from graphstat.render.svg import to_svg
from graphstat.render.type import Box, set_line

BEAM = {
    "kind": "beam",
    "title": "An overhang",
    "units": {"length": "m", "force": "kN"},
    "length": 10,
    "supports": [{"at": 0, "type": "pin"}, {"at": 8, "type": "roller"}],
    "loads": [{"at": 3, "down": 20}, {"over": [4, 10], "down": 3}],
}
POINT = 25.4 / 72
MARKUP = r"""<script>alert(1)</script> & "$\frac{$" ) \ ]]> {{ 7*7 }}"""


@pytest.fixture(scope="module")
def beam():
    return solved(BEAM)


def inks(plate):
    return [*plate.furniture, *(ink for layer in plate.layers for ink in layer.ink)]


def words(plate):
    return [ink.text.words for ink in inks(plate) if isinstance(ink, Label)]


def darkness(plate):
    """A function that gives the darkest ink within a box of the plate's PNG, from 0 to 1."""
    image = Image.open(io.BytesIO(painting.to_png(plate))).convert("L")
    dark, per_mm = 1 - np.asarray(image)[::-1] / 255, painting.DOTS_PER_INCH / 25.4

    def within(*box):
        left, bottom, right, top = (round(edge * per_mm) for edge in box)
        return dark[bottom:top, left:right].max()

    return within


def small_plate(ink, gaps=()):
    return Plate(40, 20, "", "", [], [Layer(1, "", ink)], list(gaps))


def assert_words_apart(plate):
    boxes = np.array([ink.box for ink in inks(plate) if isinstance(ink, Label)])
    assert (boxes[:, :2] > 5).all()
    assert (boxes[:, 2:] < (plate.width - 5, plate.height - 5)).all()
    shared = np.minimum(boxes[:, None, 2:], boxes[:, 2:]) - np.maximum(boxes[:, None, :2], boxes[:, :2])
    assert not np.triu((shared > 0.1).all(axis=2), 1).any()


@pytest.mark.parametrize(
    ("sheet", "size"), [("A4", (297, 210)), ("A3", (420, 297)), ("Letter", (279.4, 215.9))]
)
def test_a_ruler_on_the_pdf_gives_the_results(beam, tmp_path, sheet, size):
    beam.save(tmp_path / "plate.pdf", sheet=sheet)
    (page,) = pypdf.PdfReader(tmp_path / "plate.pdf").pages
    assert (page.mediabox.width * POINT, page.mediabox.height * POINT) == pytest.approx(size, abs=1e-3)
    found = re.findall(rb"(\S+) (\S+) m\s+(\S+) (\S+) l\s+S", page.get_contents().get_data())
    lines = np.array(found, dtype=float) * POINT
    read = [ink for ink in inks(beam._plate(sheet)) if isinstance(ink, Rule) and "measures" in ink.data]
    rule = next(rule for rule in read if rule.data["measures"] == "reactions.0.up")
    line = lines[np.abs(lines - (*rule.start, *rule.end)).max(axis=1).argmin()]
    assert line == pytest.approx((*rule.start, *rule.end), abs=1e-3)
    assert math.dist(line[:2], line[2:]) == pytest.approx(14.75 / float(rule.data["scale"]), abs=RULER)


def test_a_png_states_its_resolution_and_has_ink_at_every_label(beam, tmp_path):
    beam.save(tmp_path / "plate.PNG")
    with Image.open(tmp_path / "plate.PNG") as image:
        assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
        assert image.size == pytest.approx((297 / 25.4 * 300, 210 / 25.4 * 300), abs=1)
    within = darkness(beam._plate())
    assert min(within(*ink.box) for ink in inks(beam._plate()) if isinstance(ink, Label)) > 0.5
    assert within(1, 1, 7, 200) < 0.02


def test_light_lines_break_at_gaps_and_heavy_ones_do_not():
    lines = [stroke([(0, 5), (40, 5)], "thin"), stroke([(0, 15), (40, 15)], "force")]
    within = darkness(small_plate(lines, [Box(10, 1, 20, 19)]))
    assert within(11, 4, 19, 6) < 0.02
    assert min(within(2, 4, 8, 6), within(22, 4, 30, 6), within(11, 14, 19, 16)) > 0.5


def test_dashes_are_in_millimetres_and_dots_hide_what_is_beneath():
    dash, space, *_ = PENS["closing"].dashes
    lines = [
        Rule((2, 5), (38, 5), "closing"),
        Rule((2, 15), (38, 15), "force"),
        Rings(np.array([(20, 15)]), 1),
    ]
    within = darkness(small_plate(lines))
    assert within(1.7 + dash, 4, 1.9 + dash, 6) > 0.5
    assert within(2.15 + dash, 4, 1.85 + dash + space, 6) < 0.02
    assert within(19.5, 14.5, 20.5, 15.5) < 0.02


@pytest.mark.parametrize("markup", ["$b_8'$ and $w_{12}$", "Мост через Неву", "−3×10⁻⁷ kN·m"])
def test_outlines_fill_the_box_that_lettering_kept(markup):
    label = Label(set_line(markup, 5), 30, 40)
    assert outline(label).get_extents().extents == pytest.approx(label.box, abs=0.02)


@pytest.mark.parametrize("text", ["גשר האבן", "قنطرة", r"\$x^\$ שלום", "ЖЖЖЖ ‱‱‱‱‱‱‱‱"])
def test_foreign_words_are_set_in_the_machines_fonts_within_their_box(text):
    label = Label(set_line(text, 5), 30, 40)
    assert label.text.foreign
    left, bottom, right, top = outline(label).get_extents().extents
    assert label.box.left - 1e-6 <= left < left + 5 < right <= label.box.right + 1e-6
    assert label.box.bottom <= bottom < top <= label.box.top


def test_a_character_that_no_font_has_is_boxed_with_a_warning():
    with pytest.warns(UserWarning, match="no font on this machine has"):
        assert len(outline(Label(set_line("\U0010fffd"), 0, 0)))


@pytest.mark.parametrize("suffix", [".pdf", ".png"])
def test_the_same_input_gives_the_same_bytes_in_any_process_and_with_any_settings(tmp_path, suffix):
    first, second = tmp_path / f"first{suffix}", tmp_path / f"second{suffix}"
    settings = {"savefig.bbox": "tight", "pdf.compression": 0, "savefig.transparent": True, "figure.dpi": 50}
    with matplotlib.rc_context(settings):
        graphstat.solve("two-forces").save(first)
        assert matplotlib.rcParams["savefig.bbox"] == "tight"
    subprocess.run([sys.executable, "-m", "graphstat", "draw", "two-forces", "-o", second], check=True)
    assert first.read_bytes() == second.read_bytes()
    assert b"Date" not in first.read_bytes()[-2000:]


def test_matplotlib_is_not_loaded_on_the_way_to_an_svg(tmp_path):
    script = (
        "import sys, graphstat, graphstat.cli; s = graphstat.solve('two-forces'); s._repr_svg_();"
        "s.save('a.svg'); s.save('a.html'); s.save_worksheet('b.svg');"
        "graphstat.verify(s, {'resultant.up': 1}).save('c.svg'); print('matplotlib' in sys.modules)"
    )
    ran = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert ran.stdout == "False\n"


def test_a_title_that_holds_markup_stays_text_in_every_output(tmp_path):
    solution = solved(BEAM | {"title": MARKUP, "units": {"length": "<b>$", "force": "$^{"}})
    for suffix in (".svg", ".pdf", ".png", ".html"):
        solution.save(tmp_path / f"plate{suffix}")
    solution.save_handout(tmp_path / "handout.pdf")
    solution.save_worksheet(tmp_path / "worksheet.svg")
    graphstat.verify(solution, {"reactions.0.up": 1}).save(tmp_path / "claims.svg")
    for text in (
        solution._repr_svg_(),
        *(path.read_text(encoding="utf-8") for path in tmp_path.glob("*.svg")),
    ):
        root = ElementTree.fromstring(text)
        assert root.find("{*}title").text == MARKUP
        assert root.find(".//{*}script") is None
        assert "<b>$" in " ".join(element.get("aria-label", "") for element in root.iter())
    assert [pypdf.PdfReader(path).metadata.title for path in tmp_path.glob("*.pdf")] == [MARKUP] * 2
    with Image.open(tmp_path / "plate.png") as image:
        assert image.text["Title"] == MARKUP
    page = (tmp_path / "plate.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page
    assert "&lt;script&gt;alert(1)" in page


def test_a_solution_shows_itself_as_its_svg(beam, tmp_path):
    beam.save(tmp_path / "plate.svg")
    assert beam._repr_svg_() == (tmp_path / "plate.svg").read_text(encoding="utf-8")


def test_a_plate_is_drawn_on_the_users_axes_and_keeps_within_them(beam):
    figure = MatplotlibFigure(figsize=(8, 3))
    canvas, (left, right) = FigureCanvasAgg(figure), figure.subplots(1, 2)
    right.set_axis_off()

    def pixels():
        canvas.draw()
        return np.asarray(canvas.buffer_rgba())[..., :3].copy()

    assert beam.plot(left) is left
    assert (left.get_xlim(), left.get_ylim(), left.get_aspect()) == ((0, 297), (0, 210), 1)
    whole = pixels()
    left.set(xlim=(20, 80), ylim=(150, 190))
    zoomed = pixels()
    assert (whole[:, :400] < 100).any()
    assert (whole != zoomed).any()
    assert (zoomed[:, 400:] == 255).all()


def test_pens_shrink_with_the_plate():
    def ink_per_area(inches):
        figure = MatplotlibFigure(figsize=(2 * inches, inches))
        canvas = FigureCanvasAgg(figure)
        painting.paint(small_plate([Rule((5, 10), (35, 10), "structure")]), figure.add_axes((0, 0, 1, 1)))
        canvas.draw()
        return (255 - np.asarray(canvas.buffer_rgba())[..., 0]).mean()

    assert ink_per_area(1) == pytest.approx(ink_per_area(4), rel=0.05)


def test_a_figure_of_ones_own_saves_in_every_format(tmp_path):
    figure = Figure("A line")
    board = figure.panel(Scale("length"))
    figure.step("Join $a$ to $b$.")
    board.lines((0, 0), (3, 4))
    for suffix, start in {".svg": b"<?xml", ".pdf": b"%PDF", ".png": b"\x89PNG", ".html": b"<!"}.items():
        graphstat.save(figure, tmp_path / f"line{suffix}")
        assert (tmp_path / f"line{suffix}").read_bytes().startswith(start)


@pytest.mark.parametrize("step", [0, 99, 1.5, "2", True])
def test_a_step_that_is_not_there_is_refused(beam, tmp_path, step):
    with pytest.raises(graphstat.ProblemError, match="step: there is no step"):
        beam.save(tmp_path / "plate.svg", step=step)


def test_the_handout_has_a_captioned_page_for_each_step_and_nothing_moves(beam, tmp_path):
    beam.save_handout(tmp_path / "handout.pdf")
    assert len(pypdf.PdfReader(tmp_path / "handout.pdf").pages) == len(beam.steps)
    pages = handout(beam._construction.figure, "A4", table_of(beam._construction, beam._expected))
    for step, page in zip(beam.steps, pages, strict=True):
        assert f"Step {step.number} of {len(pages)}. {step.caption}" in " ".join(words(page))
        assert page.layers == pages[-1].layers[: step.number]
        assert ("Computed" in words(page)) == (page is pages[-1])
        assert_words_apart(page)


def test_earlier_steps_are_pale_on_all_pages_but_the_last():
    first, second = (Layer(n, "", [Rule((5, 5 * n), (35, 5 * n), "force")]) for n in (1, 2))
    pages = [Plate(40, 20, "", "", [], layers, []) for layers in ([first, second], [first, second, first])]
    document = pypdf.PdfReader(io.BytesIO(painting.to_pdf(pages, stepwise=True)))
    reds = [
        {float(red) for red in re.findall(rb"(\S+)\s+\S+\s+\S+\s+RG", page.get_contents().get_data())}
        for page in document.pages
    ]
    ink = int(INK[1:3], 16) / 255
    assert [any(ink + 0.2 < red < 0.9 for red in page) for page in reds] == [True, False]


def test_the_worksheet_asks_what_the_answer_sheet_tells(beam, tmp_path):
    written = beam.save_worksheet(tmp_path / "quiz.pdf")
    assert written == (tmp_path / "quiz.pdf", tmp_path / "quiz-answers.pdf")
    assert [len(pypdf.PdfReader(path).pages) for path in written] == [1, 1]
    (sheet,), (answers,) = beam._worksheet()
    assert "Loads: at 3, down 20; over (4, 10), down 3." in " ".join(words(sheet))
    scales = [text for text in words(sheet) if "1 mm to" in text]
    assert len(scales) >= 2
    assert set(scales) <= set(words(answers))
    assert {"14.75", "23.25"} <= set(words(answers))
    assert not re.search(r"14\.75|23\.25|Pole", " ".join(words(sheet)))


def _one_of_each_kind():
    kinds = {
        re.search(r'(?m)^kind = "(.*)"', path.read_text(encoding="utf-8"))[1]: name
        for name, path in bundled().items()
    }
    return sorted({*kinds.values(), "first-truss", "wheel"})


@pytest.mark.parametrize("name", _one_of_each_kind())
def test_no_worksheet_gives_its_answer_away(name):
    solution = graphstat.solve(name)
    sheets, answers = solution._worksheet()
    text = "".join(map(to_svg, sheets))
    assert {len(sheet.layers) for sheet in sheets} == {1}
    assert not re.search(f'{ACCENT}|data-measures|data-value|class="(strut|tie|idle)"', text)
    for sheet in sheets:
        assert len(sheet.gaps) <= sum(isinstance(ink, Label) for ink in sheet.layers[0].ink)
    printed = " ".join(word for sheet in sheets for word in words(sheet))
    table = table_of(solution._construction, solution._expected)
    for drawn in (row[table.headings.index("Drawn")] for row in table.rows):
        assert drawn in words(answers[0])
        # A round number may well be a datum too.
        if len(re.sub(r"\D", "", drawn).strip("0")) > 3 and drawn.lstrip("−") not in repr(solution.problem):
            assert drawn.lstrip("−") not in printed
    for sheet in (*sheets, *answers):
        assert_words_apart(sheet)


def test_the_worksheet_states_a_stretch_of_ordinates():
    (sheet, *_), _ = solved("st-louis")._worksheet()
    assert "are trebled" in " ".join(words(sheet))
