"""The offline viewer, driven in Chromium."""

import re
import tomllib

import pytest
from browsing import FORCES, MARKUP, PHONE, fits_the_screen, middle, touch
from playwright.sync_api import expect

import graphstat
from graphstat.figure import Figure, Scale

CAPTIONS = [
    "Draw the body.",
    "Draw the rays from p.",
    "Draw a side parallel to each ray.",
    "Read the thrust.",
]


def figure(title="Rays and sides"):
    """Rays of 5 and 13 kN, and sides of 2.5 and 6.5 m parallel to them."""
    drawn = Figure(title)
    space, force = drawn.panel(Scale("lengths", "m")), drawn.panel(Scale("forces", "kN"))
    drawn.step(CAPTIONS[0])
    space.lines((0, -3), (8, -3), "structure")
    drawn.step("Draw the rays from $p$.")
    rays = force.lines((0, 0), [(4, 3), (12, -5)], "ray")
    drawn.step(CAPTIONS[2])
    space.lines([(0, 0), (2, 1.5)], [(2, 1.5), (8, -1)], "polygon", parallel_to=rays)
    drawn.step(CAPTIONS[3])
    force.measure("thrust", (0, -7), (12, -7), along=(1, 0))
    drawn.table(["", "Drawn"], [["Thrust, $H$", "12.00"]])
    return drawn


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("viewer") / "plate.html"
    graphstat.save(figure(), path)
    return path


def assert_at(page, number):
    expect(page.locator("#count")).to_have_text(f"Step {number} of 4")
    expect(page.locator("#caption")).to_have_text(CAPTIONS[number - 1])
    shown = page.eval_on_selector_all("g.step", "all => all.map(g => getComputedStyle(g).display !== 'none')")
    assert shown == [step <= number for step in range(1, 5)]


def view(page):
    return [float(part) for part in page.get_attribute("#sheet > svg", "viewBox").split()]


def lit(page):
    return page.eval_on_selector_all(".glow", "all => all.map(line => line.x2.baseVal.value).sort()")


def ends(*lines):
    return pytest.approx(sorted((float(line.get_attribute("x2")) for line in lines), key=str))


def test_it_opens_on_the_finished_plate_and_needs_no_other_file(visit, file):
    page = visit(file, offline=True)
    assert_at(page, 4)
    assert page.evaluate("performance.getEntriesByType('resource').length") == 0


def test_buttons_keys_the_list_and_the_slider_all_step(visit, file):
    page = visit(file)
    for name, number in [("First step", 1), ("Next step", 2), ("Last step", 4), ("Previous step", 3)]:
        page.get_by_role("button", name=name).click()
        assert_at(page, number)
    for key, number in [("Home", 1), ("ArrowLeft", 1), ("ArrowRight", 2), ("PageDown", 3), ("End", 4)]:
        page.keyboard.press(key)
        assert_at(page, number)
    page.get_by_role("link", name=CAPTIONS[1]).click()
    assert_at(page, 2)
    page.mouse.move(*middle(page.locator("#scrub")))
    page.mouse.down()
    page.mouse.move(0, 0)
    assert_at(page, 1)
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    assert_at(page, 2)


def test_the_address_leads_back_to_a_step(visit, file):
    page = visit(file)
    page.keyboard.press("ArrowLeft")
    assert_at(visit(page.url), 3)
    for link, number in [("step=0", 1), ("step=99", 4), ("step=2", 2), ("nonsense", 4)]:
        page.goto(f"{file.as_uri()}#{link}")
        assert_at(page, number)


def test_play_runs_to_the_end_and_can_be_paused(visit, file):
    page = visit(file)
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.keyboard.press("Space")
    assert_at(page, 1)
    page.clock.run_for(2500)
    assert_at(page, 2)
    page.get_by_role("button", name="Pause").click()
    page.clock.run_for(60_000)
    assert_at(page, 2)
    page.get_by_role("button", name="Play").click()
    page.clock.run_for(60_000)
    assert_at(page, 4)
    expect(page.get_by_role("button", name="Play")).to_be_visible()


@pytest.mark.parametrize(("motion", "traced"), [("no-preference", ["2", "2"]), ("reduce", [])])
def test_new_lines_are_drawn_in_unless_the_reader_wants_no_motion(visit, file, motion, traced):
    page = visit(f"{file.as_uri()}#step=1", reduced_motion=motion)
    steps = page.evaluate("""() => {
        document.getElementById("next").click();
        const traces = document.getAnimations().filter(a => "strokeDashoffset" in a.effect.getKeyframes()[0]);
        return traces.map(a => a.effect.target.closest(".step").dataset.step);
    }""")
    assert steps == traced


def test_the_wheel_zooms_about_the_pointer_and_a_drag_pans(visit, file):
    page = visit(file)
    whole, ray = view(page), page.locator(".ray line").first
    x, y = map(round, middle(ray))
    page.mouse.move(x, y)
    page.mouse.wheel(0, -200)
    expect(page.locator("#stage")).to_have_class("zoomed")
    assert view(page)[2] < 0.8 * whole[2]
    assert middle(ray) == pytest.approx((x, y), abs=2)
    page.mouse.down()
    page.mouse.move(x + 20, y + 15, steps=2)
    page.mouse.up()
    assert middle(ray) == pytest.approx((x + 20, y + 15), abs=2)
    page.get_by_role("button", name="Show the whole plate").click()
    assert view(page) == pytest.approx(whole)


def test_keys_zoom_and_pan(visit, file):
    page = visit(file)
    whole = view(page)
    for key in "+++-":
        page.keyboard.press(key)
    left, top, width, _ = view(page)
    assert width == pytest.approx(whole[2] / 1.5**2)
    page.keyboard.press("Shift+ArrowRight")
    assert view(page)[0] > left
    assert view(page)[1] == pytest.approx(top)
    assert_at(page, 4)
    page.keyboard.press("0")
    assert view(page) == pytest.approx(whole)
    page.keyboard.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_be_visible()


def test_pointing_lights_a_line_and_its_partner_and_gives_their_values(visit, file):
    page = visit(file)
    rays, sides, reading = (
        page.locator(".ray line"),
        page.locator(".step .polygon line"),
        page.locator("#reading"),
    )
    page.mouse.move(*middle(sides.nth(1)))
    expect(reading).to_have_text("Side: 6.5 m Ray: 13 kN")
    assert lit(page) == ends(sides.nth(1), rays.nth(1))
    page.mouse.move(*middle(rays.first))
    expect(reading).to_have_text("Ray: 5 kN Side: 2.5 m")
    assert lit(page) == ends(sides.first, rays.first)
    page.mouse.move(*middle(page.locator("[data-measures]")))
    expect(reading).to_have_text("Thrust: 12")
    page.mouse.move(0, 0)
    expect(reading).to_be_hidden()
    assert lit(page) == []


def test_pointing_at_a_bar_gives_its_force(visit, tmp_path):
    """Two struts at 3 in 4 share a load of 6, so each bears 5, and the tie 4."""
    truss = {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
        "bars": ["A-C", "C-B", "A-B"],
    }
    truss["supports"] = [{"at": "A", "type": "pin"}, {"at": "B", "type": "roller"}]
    graphstat.solve(truss | {"loads": [{"at": "C", "down": 6}]}).save(tmp_path / "plate.html")
    page = visit(tmp_path / "plate.html")
    for bar, words in [(".strut line", "Compression: 5"), (".tie line[data-length='8']", "Tension: 4")]:
        page.mouse.move(*middle(page.locator(bar).first))
        expect(page.locator("#reading")).to_contain_text(words)


def test_a_line_that_is_not_yet_drawn_is_not_lit(visit, file):
    page = visit(f"{file.as_uri()}#step=2")
    page.mouse.move(*middle(page.locator(".ray line").first))
    expect(page.locator("#reading")).to_have_text("Ray: 5 kN")


def test_a_screen_reader_gets_the_steps_the_lines_and_the_results(visit, file):
    page = visit(f"{file.as_uri()}#step=3")
    expect(page.get_by_role("img", name="Rays and sides. Its steps")).to_be_visible()
    expect(page.locator("[aria-live]")).to_contain_text(CAPTIONS[2])
    expect(page.locator("[aria-current=step]")).to_have_text(CAPTIONS[2])
    expect(page.get_by_role("row", name="Thrust, H 12.00")).to_be_visible()
    assert not re.search(r"- (button|link|slider):?$", page.locator("body").aria_snapshot(), re.MULTILINE)
    for key, words in [("]", "Side: 2.5 m. Ray: 5 kN"), ("[", "Ray: 13 kN. Side: 6.5 m")]:
        page.keyboard.press(key)
        expect(page.get_by_role("status")).to_have_text(words)


def test_on_a_phone_it_fits_and_answers_to_taps_and_a_pinch(visit, file):
    page = visit(file, PHONE)
    assert fits_the_screen(page)
    for part in ("#stage", "#scrub", "#fit", "#caption"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Previous step").tap()
    assert_at(page, 3)
    page.touchscreen.tap(*middle(page.locator(".ray line").nth(1)))
    expect(page.locator("#reading")).to_contain_text("Ray: 13 kN")
    whole, (x, y) = view(page), middle(page.locator("#stage"))
    touch(page, *([(x - apart, y), (x + apart, y)] for apart in (30, 50, 70, 90)))
    expect(page.locator("#stage")).to_have_class("zoomed")
    assert view(page)[2] < whole[2] / 2


def test_markup_in_a_problem_stays_text(visit, tmp_path):
    words = {"title": MARKUP, "subtitle": MARKUP, "figure": "<b>1</b>", "units": {"force": "<b>N</b>"}}
    graphstat.solve(tomllib.loads(FORCES) | words).save(tmp_path / "plate.html")
    page = visit(tmp_path / "plate.html")
    assert page.title() == MARKUP
    expect(page.locator("h1")).to_have_text(f"{MARKUP} {MARKUP}")
    page.mouse.move(*middle(page.locator(".ray line").first))
    expect(page.locator("#reading")).to_contain_text("<b>N</b>")
    assert page.locator("img, b").count() == 0


def test_an_early_step_gives_away_no_results(visit, tmp_path):
    graphstat.save(figure(), tmp_path / "plate.html", step=2)
    page = visit(tmp_path / "plate.html")
    expect(page.locator("#count")).to_have_text("Step 2 of 2")
    assert "12.00" not in page.content()


def test_a_plate_of_two_sheets_turns_to_the_one_on_which_a_step_draws(visit, tmp_path):
    solution = graphstat.solve("fixed-girder")
    solution.save(tmp_path / "girder.html")
    second = next(step.number for step in solution.steps if "second load line" in step.caption)
    page = visit(f"{(tmp_path / 'girder.html').as_uri()}#step={second - 1}")
    sheets = page.locator("#sheet > svg[data-figure]")

    def assert_shows(index):
        expect(sheets.nth(index)).to_be_visible()
        expect(sheets.nth(1 - index)).to_be_hidden()

    assert_shows(0)
    page.keyboard.press("ArrowRight")
    assert_shows(1)
    page.locator("#sheets button").first.click()
    assert_shows(0)
