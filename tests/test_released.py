"""What earlier releases promised: programs written against them still run, and their files still open."""

import json
from pathlib import Path

import pytest
from record_release import public_names
from support import values

RECORDS = {path.stem: json.loads(path.read_text()) for path in Path(__file__).parent.glob("released/*.json")}


def broken(before, now):
    """The parameters of one function that a call which used to work can no longer rely on."""
    placed = [[name.strip("=") for name in names if name[0] != "*"] for names in (before, now)]
    lost = {name.strip("*=") for name in before} - {name.strip("*=") for name in now}
    needed = [{name.strip("*") for name in names if name[-1] != "="} for names in (before, now)]
    moved = {
        old for old, new in zip(placed[0], [*placed[1], *[""] * len(before)], strict=False) if old != new
    }
    return lost | moved | (needed[1] - needed[0])


def test_a_lost_a_moved_and_a_newly_needed_parameter_are_breaks():
    assert broken(["a", "*b="], ["a", "c=", "*b=", "*d="]) == set()
    assert broken(["a", "*b="], ["a"]) == {"b"}
    assert broken(["a", "b"], ["b", "a"]) == {"a", "b"}
    assert broken(["a="], ["a", "*c"]) == {"a", "c"}


@pytest.mark.parametrize("release", sorted(RECORDS))
def test_every_public_name_takes_what_it_took(release):
    before, now = RECORDS[release]["names"], public_names()
    assert before.keys() - now.keys() == set()
    assert {name: found for name in before if (found := broken(before[name], now[name]))} == {}


@pytest.mark.parametrize(
    ("release", "name"),
    [(release, name) for release in sorted(RECORDS) for name in RECORDS[release]["problems"]],
)
def test_a_released_problem_file_gives_the_same_results(tmp_path, release, name):
    record = RECORDS[release]["problems"][name]
    (tmp_path / "problem.toml").write_text(record["text"], encoding="utf-8")
    found, expected = values(tmp_path / "problem.toml"), record["results"]
    size = max((abs(value) for value in found.values() if isinstance(value, float)), default=0)
    for path, value in expected.items():
        close = pytest.approx(value, rel=1e-6, abs=1e-9 * size) if isinstance(value, float) else value
        assert found[path] == close, path
