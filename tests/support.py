"""What the tests of every kind ask of a solution and its plate."""

import json
import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from laws import faults

import graphstat
from graphstat.api.checking import by_path
from graphstat.render.ink import Label
from graphstat.render.svg import to_svg

RULER = 0.02
"""Millimetres."""

_NOT_FINITE = re.compile(r'\s(?:d|transform|[xy][12]?|data-scale)="[^"]*(?:nan|inf)', re.IGNORECASE)


def solved(problem):
    """The solution, once its checks have passed and its report is known to be strict JSON."""
    solution = graphstat.solve(problem)
    assert solution.checks
    failed = [check for check in solution.checks if not check.passed]
    assert not failed, failed[:3]
    json.dumps(solution.to_dict(), allow_nan=False)
    return solution


def values(problem):
    """The checked results, by path."""
    return by_path(solved(problem).results)


def refusal(problem):
    """The message with which a problem is refused."""
    with pytest.raises(graphstat.ProblemError) as caught:
        graphstat.solve(problem)
    return str(caught.value)


def assert_same_results(first, second):
    """Two problems give the same results, as closely as either is held to its check."""
    one, other = solved(first), solved(second)
    found = by_path(other.results)
    for path, value in by_path(one.results).items():
        if not isinstance(value, float):
            assert found[path] == value, path
        elif path in one._expected:
            assert found[path] == pytest.approx(value, rel=0, abs=2 * one._expected[path].tolerance), path


def assert_fit_to_print(solution, sheet=None):
    """Each sheet is finite, true to its measurements, and clearly lettered; and the figure keeps the laws."""
    sheets = list(solution._sheets(sheet))
    for plate in sheets:
        _assert_printable(solution, plate, is_first=plate is sheets[0])
    broken = faults(solution)
    assert not broken, broken


def _assert_printable(solution, plate, is_first):
    text = to_svg(plate)
    assert not _NOT_FINITE.search(text)
    assert len(plate.layers) >= 3
    lines = [line.attrib for line in ElementTree.fromstring(text).iterfind(".//{*}line")]
    _assert_true(lines, by_path(solution.results), measured=is_first and solution.problem.kind != "proof")

    inks = [*plate.furniture, *(ink for layer in plate.layers for ink in layer.ink)]
    labels = [(ink.text.words, ink.box) for ink in inks if isinstance(ink, Label)]
    for words, box in labels:
        assert 0 < box.left <= box.right < plate.width, words
        assert 0 < box.bottom <= box.top < plate.height, words
    boxes = np.array([box for _, box in labels])
    shared = np.minimum(boxes[:, None, 2:], boxes[:, 2:]) - np.maximum(boxes[:, None, :2], boxes[:, :2])
    touching = [(labels[a][0], labels[b][0]) for a, b in np.argwhere(np.triu((shared > 0.1).all(axis=2), 1))]
    assert not touching, touching


def _assert_true(lines, results, measured):
    def run(line):
        return float(line["x2"]) - float(line["x1"]), float(line["y2"]) - float(line["y1"])

    by_id = {line.get("id"): line for line in lines}
    assert not measured or any("data-measures" in line for line in lines)
    for line in lines:
        u = run(line)
        if "data-parallel-to" in line:
            v = run(by_id[line["data-parallel-to"]])
            assert abs(u[0] * v[1] - u[1] * v[0]) <= RULER * max(math.hypot(*u), math.hypot(*v)), line
        if "data-measures" in line:
            length = abs(results[line["data-measures"]]) / float(line["data-scale"])
            assert math.hypot(*u) == pytest.approx(length, abs=RULER), line
