"""Problem files as people save them."""

import json

import pytest
from support import refusal, solved

import graphstat
from graphstat.reading.files import LARGEST_FILE

TEXT = """\
kind = "forces"
title = "Pont d'Iéna – côté"
loads = [{ at = [2, 1], down = 3 }]
"""


def write(tmp_path, content, name="problem.toml"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_end_read_alike(tmp_path, encoding, line_end):
    solution = solved(write(tmp_path, TEXT.replace("\n", line_end).encode(encoding)))
    assert solution.problem.title == "Pont d'Iéna – côté"
    assert solution.results.resultant.moment == pytest.approx(-6)


def test_json_reads_as_toml_does_and_may_name_its_schema(tmp_path):
    data = {"$schema": "problem.schema.json", "kind": "forces", "loads": [{"at": [2, 1], "down": 3}]}
    solution = solved(write(tmp_path, json.dumps(data), "problem.JSON"))
    assert solution.problem == graphstat.Forces(loads=(graphstat.Load(at=(2, 1), down=3),))


def test_keys_and_words_may_have_any_case_but_titles_keep_theirs():
    problem = {
        "KIND": "Beam",
        "Title": "McAdam",
        "LENGTH": 4,
        "ei": 9,
        "Supports": [{"At": 0, "TYPE": "FIXED"}],
    }
    read = solved(problem).problem
    assert (read.title, read.EI, read.supports[0].type) == ("McAdam", 9, "fixed")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Loads": []}, "loads: is given twice"),
        ({"Kind": "beam", "length": 1}, "kind: is given twice"),
        ({"methd": "pencil"}, "methd: unknown key; did you mean 'method'?"),
        ({"method": "pensil"}, "method: 'pensil' is not known; did you mean 'pencil'?"),
        ({"kind": "force"}, "did you mean 'forces'?"),
        ({"format": 2}, "format: is later than 1"),
        ({"title": 7}, "title: give text in quotes"),
        ({"title": "a\0b"}, "title: holds the unprintable character U+0000"),
        ({"units": "m"}, "units: give a table with keys among length, force"),
        ({"loads": [{"at": [0, 0], "down": float("nan")}]}, "loads.0.down: give a finite number"),
        ({"loads": [{"at": [0, 0], "down": 10**5000}]}, "loads.0.down: give a finite number"),
        ({"loads": [{"at": [0, 0], "down": True}]}, "loads.0.down: give a number"),
        ({"loads": [{"at": [0, 0, 0], "down": 1}]}, "loads.0.at: give a number or a list of 2"),
        ({"loads": range(10**30)}, "loads: has more than the limit of"),
        ({"supports": [{"at": [0, 0]}]}, "supports.0.type: is missing; give one of"),
    ],
)
def test_a_refusal_names_the_key_and_the_mend(change, message):
    assert message in refusal({"kind": "forces", "loads": [{"at": [0, 0], "down": 1}]} | change)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "kind: is missing"),
        ("kind = “forces”", "use straight quotes"),
        ('{"kind": "forces", "kind": "beam"}', "given twice"),
        ("[1, 2", "is not valid TOML"),
        ("a = " + "[" * 100_000, "nested more than"),
        ('{"a":' * 100_000, "nested more than"),
        (".".join(['"a b"'] * 100_000) + " = 1", "nested more than"),
        (b"#" * (LARGEST_FILE + 1), "is larger than the limit"),
        ("stations = [" + "1," * 500_000 + "]", "more than the limit of 400000 values"),
        (b"PK\3\4 and so on", "is a workbook"),
        (b"\x81\x8d\xff", "save it as UTF-8"),
        ('title = "Арка моста"'.encode("cp1251"), "save it as UTF-8"),
        ('title = "Iéna '.encode() + b'\xe9"', "save it as UTF-8"),
    ],
    ids=range(13),
)
def test_a_file_that_cannot_be_read_is_named(tmp_path, content, message):
    path = write(tmp_path, content)
    assert refusal(path).startswith(f"{path}: ")
    assert message in refusal(path)


def test_brackets_and_dots_in_text_are_not_nesting(tmp_path):
    text = TEXT.replace("Pont", "[" * 40 + "a." * 40) + "# " + "{" * 40
    assert solved(write(tmp_path, text)).problem.title.startswith("[[[")


def test_a_missing_file_a_folder_and_a_misspelt_name(tmp_path):
    assert "no such file" in refusal(tmp_path / "absent.toml")
    assert "cannot be read" in refusal(tmp_path)
    assert "did you mean 'st-louis'?" in refusal("st-luis")
    assert "no such file" in refusal("x" * 5000)
