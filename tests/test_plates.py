"""The generated plates and their contact sheet."""

import re
import shutil

import build_plates
from build_plates import ENGINE, ROOT, build, stale

from graphstat.reading.files import bundled


def test_the_committed_plates_are_those_of_the_constructions():
    assert ENGINE == ROOT / "graphstat", "another installed copy of graphstat is being tested"
    assert stale() == [], "run `make plates`"


def test_the_contact_sheet_shows_every_plate_and_its_links_hold():
    links = set(re.findall(r'["(](\.\./[^")]+)', (ROOT / "gallery/README.md").read_text(encoding="utf-8")))
    assert links >= {f"../plates/{name}.svg" for name in bundled()}
    assert [link for link in links if not (ROOT / "gallery" / link).is_file()] == []


def test_a_missing_a_changed_and_an_orphaned_plate_are_stale_until_rebuilt(tmp_path):
    problems = [bundled()[name] for name in ("two-forces", "frame-pencil")]
    assert build(tmp_path, problems) == [
        "gallery/README.md",
        "plates/frame-pencil.svg",
        "plates/two-forces.svg",
    ]
    assert stale(tmp_path, problems) == []

    (tmp_path / "plates/two-forces.svg").rename(tmp_path / "plates/orphan.svg")
    with (tmp_path / "plates/frame-pencil.svg").open("a") as plate:
        plate.write(" ")
    assert stale(tmp_path, problems) == [
        "plates/frame-pencil.svg",
        "plates/orphan.svg",
        "plates/two-forces.svg",
    ]

    build(tmp_path, problems)
    assert stale(tmp_path, problems) == []


def test_a_plate_is_stale_when_its_problem_changes(tmp_path):
    problem = tmp_path / "mine.toml"
    text = bundled()["two-forces"].read_text(encoding="utf-8")
    problem.write_text(text, encoding="utf-8")
    build(tmp_path, [problem])
    problem.write_text(text.replace("down = 4", "down = 5"), encoding="utf-8")
    assert stale(tmp_path, [problem]) == ["plates/mine.svg"]


def test_plates_that_another_copy_drew_are_stale(tmp_path, monkeypatch):
    problems = [bundled()["two-forces"]]
    other = shutil.copytree(ENGINE, tmp_path / "other")
    (other / "render/svg.py").write_text("# It draws differently.")
    with monkeypatch.context() as patch:
        patch.setattr(build_plates, "ENGINE", other)
        patch.setattr(build_plates, "to_svg", lambda plate: "<svg/>")
        build(tmp_path, problems)
    assert stale(tmp_path, problems) == ["plates/two-forces.svg"]
