"""The live page: `graphstat serve` is started, and driven in Chromium."""

import http.client
import io
import re
import signal
import socket
import subprocess
import sys
import tomllib
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest
from browsing import FORCES, MARKUP, PHONE, fits_the_screen, middle, touch
from matplotlib.image import imread
from playwright.sync_api import expect

import graphstat

SERVE = [sys.executable, "-m", "graphstat", "serve"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    file = tmp_path_factory.mktemp("live") / "loads.toml"
    file.write_text(FORCES)
    command = [*SERVE, file, "--port=0"]
    # A job in the background inherits a Ctrl+C that is ignored.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=heed
    ) as process:
        try:
            found = re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())
            yield SimpleNamespace(file=file, address=found[0], port=int(found[1]))
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=30) == ("", "")
            assert process.returncode == 0
        finally:
            process.kill()


@pytest.fixture
def live(server, visit):
    """Opens the page, once the server has taken up the file as every test expects it."""
    server.file.write_text(FORCES)

    def opened(*device):
        page = visit(server.address, *device)
        expect(page.locator("#text")).to_have_value(FORCES)
        expect(ring(page, "pole")).to_be_visible()
        return page

    return opened


def ring(page, key):
    return page.locator(f'.handle[data-key="{key}"] .ring')


def problem(page):
    return tomllib.loads(page.input_value("#text"))


def take(page, key, right, down):
    """Take a handle and move it, without letting go."""
    x, y = middle(ring(page, key))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=3)
    rest(page)
    return x + right, y + down


def rest(page):
    page.evaluate("new Promise(requestAnimationFrame)")
    expect(page.locator("body")).not_to_have_class(re.compile("busy"))


def plate(page):
    """Every element of the plate with its attributes, less those that the viewer sets."""
    return page.evaluate("""() => [...document.querySelectorAll("#sheet > svg *")].map(element =>
        [element.tagName, [...element.attributes].map(a => `${a.name}=${a.value}`).sort()])""")


def picture(page):
    """How dark the plate is at each pixel, without the rings."""
    shot = page.locator("#sheet").screenshot(style="#handles, #moved, #reading, .glow { opacity: 0 }")
    return 1 - imread(io.BytesIO(shot))[..., 1]


def unlike(one, other):
    """The part of the ink that two pictures do not share."""
    return (abs(one - other) > 0.3).sum() / (one > 0.3).sum()


def download(page, name):
    with page.expect_download() as coming:
        page.get_by_role("button", name=name, exact=True).click()
    return coming.value.suggested_filename, Path(coming.value.path()).read_bytes()


def ask(server, path="/", body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)
    try:
        connection.request("POST" if body else "GET", path, body, headers)
        answer = connection.getresponse()
        return answer.status, answer.read().decode()
    finally:
        connection.close()


def test_the_pole_follows_the_pointer_on_a_sheet_that_holds_still(live, server):
    page = live()
    still = [middle(ring(page, "loads.0.at")), middle(ring(page, "loads.1.at"))]
    results, before = page.inner_text("#results table"), picture(page)
    pointer = take(page, "pole", -90, 50)
    assert middle(ring(page, "pole")) == pytest.approx(pointer, abs=3.5)
    assert [middle(ring(page, "loads.0.at")), middle(ring(page, "loads.1.at"))] == still
    assert unlike(picture(page), before) > 0.05
    expect(page.locator("#text")).not_to_have_value(FORCES)
    page.mouse.up()
    expect(page.get_by_role("status")).to_contain_text("Pole at")

    x, y = problem(page)["pole"]
    assert x < 4
    assert y < -2
    assert page.input_value("#text") == FORCES.replace("[4, -2]", f"[{x}, {y}]")
    assert page.inner_text("#results table") == results
    assert server.file.read_text() == FORCES


def test_the_sketch_of_a_drag_looks_like_the_finished_plate(live):
    page = live()
    finished = picture(page)
    x, y = take(page, "pole", -40, 30)
    page.mouse.move(x + 40, y - 30)
    rest(page)
    expect(page.locator("#moved")).to_have_text("Pole at 4, −2 kN")
    expect(page.locator("#sketch")).to_be_visible()
    assert unlike(picture(page), finished) < 0.01


def test_a_dragged_plate_is_the_plate_of_its_text(live, visit, tmp_path):
    page = live()
    take(page, "loads.1.at", 60, -30)
    page.mouse.up()
    expect(page.get_by_role("status")).to_contain_text("Load 2 at")
    x = problem(page)["loads"][1]["at"][0]
    assert x > 5
    expect(page.locator("#results")).to_contain_text(f"−{3 * x:.2f}")
    graphstat.solve(problem(page)).save(tmp_path / "plate.html")
    assert plate(page) == plate(visit(tmp_path / "plate.html"))


def test_keys_move_a_handle_and_the_step_is_kept(live):
    page = live()
    page.keyboard.press("Home")
    page.keyboard.press("ArrowRight")
    page.locator('.handle[data-key="loads.0.at"]').focus()
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_role("status")).to_contain_text("Load 1 at −")
    assert problem(page)["loads"][0]["at"][1] == 0
    expect(page.locator("#count")).to_contain_text("Step 2 of")
    expect(page.locator("g.step").nth(2)).to_be_hidden()


def test_escape_undo_and_revert_go_back(live):
    page = live()
    text = page.locator("#text")
    expect(page.locator("#undo")).to_be_disabled()
    take(page, "pole", -40, 0)
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(text).to_have_value(FORCES)
    take(page, "pole", -40, 0)
    page.mouse.up()
    expect(page.locator("#undo")).to_be_enabled()
    dragged = text.input_value()
    page.click("#revert")
    expect(text).to_have_value(FORCES)
    page.click("#undo")
    expect(text).to_have_value(dragged)
    page.locator("#stage").press("Control+z")
    expect(text).to_have_value(FORCES)


@pytest.mark.parametrize(
    ("typed", "message"), [("donw = 3", "did you mean 'down'"), ("down = ", "not valid TOML")]
)
def test_a_bad_edit_shows_its_message_and_keeps_the_last_good_plate(live, typed, message):
    page = live()
    good = plate(page)
    page.fill("#text", FORCES.replace("down = 3", typed))
    expect(page.get_by_role("alert")).to_contain_text(message)
    assert plate(page) == good
    page.fill("#text", FORCES.replace("down = 3", "down = 7"))
    expect(page.locator("#results")).to_contain_text("9.000")
    expect(page.locator("#message")).to_be_empty()
    expect(ring(page, "pole")).to_be_visible()


def test_saving_the_file_or_its_csv_refreshes_the_page(live, server):
    page = live()
    draft = server.file.with_suffix(".swap")
    draft.write_text(FORCES.replace("Two loads", "Saved"), encoding="utf-16")
    draft.replace(server.file)
    expect(page.locator("h1")).to_have_text("Saved")

    server.file.unlink()
    expect(page.get_by_role("alert")).to_contain_text("no such file")
    server.file.write_text('kind = "forces"\nloads = "loads.csv"\n')
    expect(page.get_by_role("alert")).to_contain_text("loads.csv")
    for down in (4, 16):
        server.file.with_suffix(".csv").write_text(f"x,y,down\n0,0,2\n5,1,{down}\n")
        expect(page.locator("#results")).to_contain_text(f"{down + 2}.00")
    expect(page.locator("#message")).to_be_empty()


def test_the_problem_and_its_plate_can_be_downloaded(live, tmp_path):
    page = live()
    edited = FORCES.replace("down = 3", "down = 7")
    page.fill("#text", edited)
    expect(page.locator("#results")).to_contain_text("9.000")
    assert download(page, "Problem") == ("loads-edited.toml", edited.encode())
    for button, name in [("SVG", "loads.svg"), ("Viewer", "loads.html")]:
        graphstat.solve(tomllib.loads(edited)).save(tmp_path / name)
        assert download(page, button) == (name, (tmp_path / name).read_bytes())
    assert download(page, "PDF")[1].startswith(b"%PDF")


def test_markup_that_is_typed_stays_text(live):
    page = live()
    page.fill("#text", FORCES.replace('"Two loads"', f"'{MARKUP}'").replace('"kN"', '"<b>N</b>"'))
    expect(page.locator("h1")).to_have_text(MARKUP)
    take(page, "pole", -40, 0)
    assert page.locator("img, b").count() == 0
    page.mouse.up()
    rest(page)
    page.fill("#text", f"kind = '{MARKUP}'")
    expect(page.get_by_role("alert")).to_contain_text("<img")
    assert page.locator("img").count() == 0


def test_a_finger_drags_on_a_phone(live):
    page = live(PHONE)
    assert fits_the_screen(page)
    x, y = middle(ring(page, "pole"))
    touch(page, *([(x - step / 2, y - step)] for step in (0, 10, 20, 30)))
    expect(page.get_by_role("status")).to_contain_text("Pole at")
    assert problem(page)["pole"][1] > -2
    assert page.evaluate("scrollY") == 0


@pytest.mark.parametrize("path", ["/", "/socket"])
@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.invalid"},
        {"Host": "localhost.elsewhere.invalid"},
        {"Host": "elsewhere.invalid", "Origin": "http://elsewhere.invalid"},
        {"Origin": "http://elsewhere.invalid"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(server, path, headers):
    assert ask(server, path, **headers)[0] == 403
    assert ask(server, "/plate.svg", FORCES, **headers)[0] == 403


def test_its_own_names_are_answered(server):
    for host in (f"127.0.0.1:{server.port}", f"localhost:{server.port}"):
        assert ask(server, Host=host, Origin=f"http://{host}")[0] == 200


def test_no_file_that_a_request_names_is_read(server):
    private = server.file.with_name("private.csv")
    private.write_text("x,y,down\n0,0,2\n5,1,3\n")
    listed = 'kind = "forces"\nloads = "{}"\n'
    server.file.with_name("own.toml").write_text(listed.format(private.name))
    assert graphstat.solve(server.file.with_name("own.toml")).passed
    for name in (private.name, private):
        status, message = ask(server, "/plate.svg", listed.format(name))
        assert status == 422
        assert message.startswith("loads")
    assert ask(server, "/plate.svg", "own.toml")[0] == 422
    for path in ("/private.csv", "/loads.toml", "/../loads.toml", "/plate.toml"):
        assert ask(server, path)[0] == 404


def test_a_bad_file_or_a_taken_port_is_refused_at_the_start(tmp_path):
    def refusal(problem, port):
        ended = subprocess.run(
            [*SERVE, problem, f"--port={port}"], capture_output=True, text=True, timeout=60
        )
        assert ended.returncode == 2
        return ended.stderr

    (tmp_path / "bad.toml").write_text(FORCES.replace("pole", "poll"))
    assert "bad.toml: poll" in refusal(tmp_path / "bad.toml", 0)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in refusal("two-forces", taken.getsockname()[1])


def test_drawing_loads_nothing_that_only_the_pages_need(tmp_path):
    script = "import sys; from graphstat.cli import main; main(standalone_mode=False); print(*sys.modules)"
    command = [sys.executable, "-c", script, "draw", "two-forces", "-o", str(tmp_path / "plate.svg")]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "svgwrite" in loaded
    assert not {"aiohttp", "asyncio", "jinja2", "tomlkit"} & set(loaded)
