"""No user's file is lost, and a command ends plainly whatever befalls it."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import graphstat
from graphstat.api import kinds
from graphstat.cli import main

FORCES = {"kind": "forces", "loads": [{"at": [1, 0], "down": 2}, {"at": [4, 0], "down": 5}]}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    Path("in/p.json").write_text(json.dumps(FORCES))


def run(*words):
    return CliRunner().invoke(main, words, catch_exceptions=False)


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def command(*words, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([sys.executable, "-m", "graphstat", *words], check=False, **options)


@pytest.mark.parametrize("output", ["absent/../in/p.json", "./in//p.json", "link.json", "hard.json"])
def test_an_input_is_not_replaced_by_any_spelling(output):
    Path("link.json").symlink_to("in/p.json")
    Path("hard.json").hardlink_to("in/p.json")
    before = files()
    assert "one of the files that were read" in run("solve", "in/p.json", "-o", output).stderr
    assert files() == before


@pytest.mark.parametrize(
    ("mine", "words"),
    [
        ("p.svg", ["draw", "in/p.json"]),
        ("p-handout.pdf", ["draw", "in/p.json", "--handout"]),
        *(
            (f"ex-answers.{to}", ["draw", "in/p.json", "--worksheet", "-o", f"ex.{to}"])
            for to in ("svg", "pdf", "png", "html")
        ),
        *(
            (f"site/{name}", ["gallery", "in"])
            for name in ("index.html", "plates/p/plate.svg", "plates/p/problem/p.json")
        ),
    ],
)
def test_a_file_that_was_not_named_is_replaced_only_if_graphstat_wrote_it(mine, words):
    Path(mine).parent.mkdir(parents=True, exist_ok=True)
    Path(mine).write_text("mine")
    before, result = files(), run(*words)
    assert (result.exit_code, files()) == (2, before)
    assert "graphstat did not write it" in result.stderr

    Path(mine).unlink()
    assert run(*words).exit_code == 0
    first = Path(mine).read_bytes()
    Path("in/p.json").write_text(json.dumps(FORCES | {"title": "Changed"}))
    assert run(*words).exit_code == 0
    assert Path(mine).read_bytes() != first


def test_a_plate_of_the_first_release_counts_as_graphstats():
    Path("p.svg").write_text(
        '<?xml version="1.0" encoding="utf-8"?>\n<svg baseProfile="full" fill="none"><title>Old</title>'
        '<defs><clipPath id="gaps"></clipPath></defs></svg>'
    )
    assert run("draw", "in/p.json").exit_code == 0


def test_a_site_is_not_built_over_its_own_problems():
    run("gallery", "in")
    assert "one of the files that were read" in run("gallery", "site/plates/p/problem").stderr


def test_a_schema_beside_the_problems_is_not_taken_for_one():
    Path("in/problem.schema.json").write_text(run("schema").stdout)
    assert run("gallery", "in").exit_code == 0


def test_warnings_are_in_the_report_and_on_standard_error():
    Path("in/none.csv").write_text("at,down\n")
    beam = {"kind": "beam", "length": 2, "supports": [{"at": 0, "type": "fixed"}], "loads": "none.csv"}
    Path("in/p.json").write_text(json.dumps(beam))
    result = run("solve", "in/p.json", "--json")
    (warning,) = json.loads(result.stdout)["warnings"]
    assert (result.exit_code, result.stderr) == (0, f"warning: {warning}\n")


@pytest.mark.parametrize("page", ["cp1252", "cp437"])
def test_output_is_readable_in_a_windows_code_page(page):
    Path("in/p.json").write_text(json.dumps(FORCES | {"title": "Łódź φ x′"}))
    said = command("solve", "in/p.json", env=os.environ | {"PYTHONIOENCODING": page}).stdout.decode(page)
    assert re.search(r"L.dz (phi|φ) x'|Łódź", said)
    assert re.search(r"[-−]7\.0", said)
    assert not re.search(r"\\[ux]|\?", said)


def test_control_characters_in_a_name_do_not_reach_the_terminal():
    name = "in/a\x1b]0;b\x07\n.json"
    Path(name).write_text(json.dumps(FORCES | {"title": "one\rtwo\u202e"}))
    for words in (["draw", name], ["solve", name], ["solve", f"{name}.gone"], ["solve", name, name]):
        assert not re.search("[\x1b\x07\r\u202e]", CliRunner().invoke(main, words, color=True).output)


@pytest.mark.parametrize("words", [["solve", "in/p.json"], ["examples"], ["--help"]])
def test_a_closed_pipe_ends_quietly(words):
    reading, writing = os.pipe()
    os.close(reading)
    done = command(*words, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no full device")
def test_a_full_disk_gets_one_line():
    with Path("/dev/full").open("w") as full:
        done = command("solve", "in/p.json", "--json", stdout=full)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"No space left" in done.stderr


def test_an_interruption_has_a_status_of_its_own(monkeypatch):
    def interrupt(problem):
        raise KeyboardInterrupt

    monkeypatch.setattr(kinds, "construct", interrupt)
    result = run("solve", "in/p.json")
    assert (result.exit_code, result.output) == (130, "")


def test_two_plates_in_one_page_share_no_id():
    plates = [graphstat.solve(name)._repr_svg_() for name in ("simple-beam", "two-forces")]
    ids = [set(re.findall(r' id="([^"]+)"', plate)) for plate in plates]
    assert ids[0].isdisjoint(ids[1])
    for plate, own in zip(plates, ids, strict=True):
        assert set(re.findall(r'(?:href="#|url\(#|parallel-to=")([^")]+)', plate)) <= own
