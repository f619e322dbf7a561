"""The commands `draw` and `solve`: what they print, what they write, and how they exit."""

import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

import graphstat
from graphstat.api import kinds
from graphstat.checks.expected import Expected
from graphstat.cli import main

FORCES = {
    "kind": "forces",
    "title": "Two [bold]weights[/bold] :smile:",
    "loads": [{"at": [1, 0], "down": 2}, {"at": [4, 0], "down": 5}],
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("weights.json").write_text(json.dumps(FORCES))


def run(*words):
    return CliRunner().invoke(main, words, catch_exceptions=False)


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def refused(*words):
    """The one line with which a command is refused, once it is known to have changed no file."""
    before, result = files(), run(*words)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert files() == before
    return result.stderr


def test_draw_writes_an_svg_by_the_problems_name_and_prints_the_results():
    result = run("draw", "weights.json")
    assert result.exit_code == 0
    assert result.stdout.startswith(FORCES["title"])
    assert "−22.00" in result.stdout
    assert result.stdout.endswith("Wrote weights.svg\n")
    assert set(files()) == {"weights.json", "weights.svg"}


@pytest.mark.parametrize(
    ("words", "written"),
    [
        (("-o", "a.pdf"), {"a.pdf": b"%PDF"}),
        (("-o", "a.png", "--step", "1"), {"a.png": b"\x89PNG"}),
        (("-o", "a.HTML"), {"a.HTML": b"<!"}),
        (("--handout",), {"weights-handout.pdf": b"%PDF"}),
        (("--worksheet",), {"weights-worksheet.pdf": b"%PDF", "weights-worksheet-answers.pdf": b"%PDF"}),
        (("--worksheet", "-o", "q.1.svg"), {"q.1.svg": b"<?xml", "q.1-answers.svg": b"<?xml"}),
    ],
)
def test_draw_writes_what_is_asked_and_names_it(words, written):
    result = run("draw", "weights.json", *words)
    assert result.exit_code == 0
    assert set(files()) == {"weights.json", *written}
    for name, start in written.items():
        assert files()[name].startswith(start)
        assert name in result.stdout


def test_nothing_moves_from_step_to_step():
    def groups(*words):
        run("draw", "weights.json", "-o", "plate.svg", *words)
        svg = ElementTree.fromstring(re.sub(r"\bp[0-9a-f]{8}", "", Path("plate.svg").read_text("utf-8")))
        return [ElementTree.tostring(g).strip() for g in svg.findall("{*}g")]

    whole = groups()
    assert len(whole) > 3
    for step in range(1, len(whole)):
        assert groups("--step", str(step)) == whole[: step + 1]


def test_the_sheet_is_the_problems_unless_another_is_asked_for():
    Path("large.json").write_text(json.dumps(FORCES | {"sheet": "A3"}))
    for words, width in {(): "420mm", ("--sheet", "letter"): "279.4mm", ("--sheet", "a4"): "297mm"}.items():
        run("draw", "large.json", *words)
        assert ElementTree.parse("large.svg").getroot().get("width") == width


def test_solve_prints_a_table_or_the_report_or_csv():
    solution = graphstat.solve(FORCES)
    table = run("solve", "weights.json")
    assert table.exit_code == 0
    assert FORCES["title"] in table.stdout
    assert table.stdout.count("passed") == len(solution.checks)
    assert json.loads(run("solve", "weights.json", "--json").stdout) == solution.to_dict()
    assert run("solve", "weights.json", "--csv").stdout == solution.to_csv()
    assert '\n"resultant.up",-7.0\n' in solution.to_csv()
    assert run("solve", "weights.json", "-o", "report.json").exit_code == 0
    assert json.loads(files()["report.json"]) == solution.to_dict()


@pytest.mark.parametrize("words", [("draw",), ("solve",), ("solve", "--json"), ("solve", "--csv")])
def test_a_failed_check_exits_1_and_is_named(words, monkeypatch):
    compute = kinds.compute
    monkeypatch.setattr(kinds, "compute", lambda problem: compute(problem) | {"resultant.up": Expected(7.0)})
    result = run(*words, "weights.json")
    assert result.exit_code == 1
    assert "resultant.up is drawn as -7.0 but computed as 7.0" in result.stderr
    assert result.stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("draw", "absent.toml"), "absent.toml: there is no such file"),
        (("solve", "st-luis"), "did you mean 'st-louis'"),
        (("draw", "weights.json", "-o", "a.jpg"), "end it with .svg, .pdf, .png or .html"),
        (("draw", "weights.json", "-o", "a.svg", "--handout"), "end it with .pdf"),
        (("draw", "weights.json", "-o", "absent/a.svg"), "absent/a.svg: cannot be written"),
        (("draw", "weights.json", "-o", "a" * 300 + ".svg"), "cannot be written"),
        (("draw", "weights.json", "--step", "0"), "there is no step 0"),
        (("draw", "weights.json", "--step", "1", "--worksheet"), "--step and --worksheet"),
        (("solve", "weights.json", "--json", "--csv"), "--json and --csv"),
        (("solve", "weights.json", "--json", "-o", "a.csv"), "end it with .json"),
        (("solve", "weights.json", "-o", "a.svg"), "end it with .csv or .json"),
    ],
)
def test_bad_input_exits_2_with_one_message(words, message):
    assert message in refused(*words)


@pytest.mark.parametrize("more", [(), ("--handout",), ("--worksheet",)])
def test_scales_too_large_for_the_sheet_are_refused(more):
    Path("large.json").write_text(json.dumps(FORCES | {"scales": {"length": 0.0001}}))
    assert "large.json: scales: " in refused("draw", "large.json", *more)


def test_no_output_replaces_a_file_that_was_read():
    Path("loads.csv").write_text("x,y,down\n1,0,2\n4,0,5\n")
    Path("listed.json").write_text(json.dumps(FORCES | {"loads": "loads.csv"}))
    Path("odd.svg").write_text(json.dumps(FORCES))
    Path("link.svg").symlink_to("weights.json")
    Path("quiz-answers.svg").hardlink_to("weights.json")
    for words in [
        ("solve", "weights.json", "-o", "./weights.json"),
        ("solve", "listed.json", "-o", "loads.csv"),
        ("draw", "odd.svg"),
        ("draw", "weights.json", "-o", "link.svg"),
        ("draw", "weights.json", "--worksheet", "-o", "quiz.svg"),
    ]:
        assert "is one of the files that were read" in refused(*words)


def test_a_file_is_replaced_only_by_a_complete_one(monkeypatch):
    Path("weights.svg").write_text("the old plate")
    write = Path.write_bytes

    def fill_the_disk(path, content):
        write(path, content[:100])
        raise OSError(28, os.strerror(28))

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    assert "No space left" in refused("draw", "weights.json", "-o", "weights.svg")


def test_a_replaced_file_keeps_its_permissions_and_its_links():
    Path("real.svg").write_text("the old plate")
    Path("real.svg").chmod(0o640)
    Path("link.svg").symlink_to("real.svg")
    assert run("draw", "weights.json", "-o", "link.svg").exit_code == 0
    assert Path("link.svg").is_symlink()
    assert files()["real.svg"].startswith(b"<?xml")
    assert Path("real.svg").stat().st_mode & 0o777 == 0o640


def test_a_folder_is_not_replaced():
    Path("plates.svg").mkdir()
    assert "is not an ordinary file" in refused("draw", "weights.json", "-o", "plates.svg")


def test_a_character_that_no_font_has_gets_one_plain_warning():
    Path("odd.json").write_text(json.dumps(FORCES | {"title": "Rune \U0010fffd"}))
    result = run("draw", "odd.json", "--worksheet")
    assert (result.exit_code, result.stderr.count("\n")) == (0, 1)
    assert result.stderr.startswith("warning: no font on this machine has")
