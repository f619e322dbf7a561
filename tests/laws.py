"""What must hold of the figure of any problem, so that a reader can follow it and draw it again."""

import math
import re
from collections import defaultdict

import numpy as np

from graphstat.api.checking import by_path, table_of
from graphstat.figure import marks
from graphstat.figure.naming import lettered, names_in
from graphstat.figure.numbers import ROUND
from graphstat.figure.text import plain
from graphstat.render.ink import Label

UNSIZED = ("forces", "stress", "proof", "summation")


def faults(solution):
    """A sentence for each law that the figure breaks."""
    figure = solution._construction.figure
    return [
        *broken_relations(figure),
        *_unentered(figure, by_path(solution.results), solution),
        *_misnamed(figure),
        *_unlettered(solution),
        *_miscomposed(solution),
    ]


def broken_relations(figure):
    for step in figure.steps:
        for relation in step.relations:
            if not relation.holds:
                yield f"step {step.number}: {relation.kind} is missed by {relation.error:.2g}"


def _unentered(figure, results, solution):
    """Each result is declared, and measured or derived. A row is measured between two points of the ink."""
    ledger, measured = figure.ledger, figure.ledger.measured()
    for path, value in results.items():
        if ledger.quantity(path) is None:
            yield f"{path} is not declared"
        elif isinstance(value, float) and path not in measured and not ledger.derivation(path):
            yield f"{path} is neither measured nor derived"
    for path, origin in table_of(solution._construction, solution._expected).results:
        if origin == "measured":
            line, tolerance = ledger.shown[path], solution._expected[path].tolerance
            if not math.isclose(
                abs(line.value), abs(results[path] or 0), rel_tol=1e-6, abs_tol=2 * tolerance
            ):
                yield f"{path} is {results[path]}, but its line gives {line.value}"
            elif abs(line.value) > tolerance and not all(
                _is_on_ink(figure, line, end) for end in line.places
            ):
                yield f"{path} is measured to a point that nothing constructs"


def _is_on_ink(figure, line, point):
    low, high = line.panel.bounds()
    even = line.panel.x_scale == line.panel.y_scale
    size = np.maximum(np.full(2, (high - low).max()) if even else high - low, 1e-300)
    for mark in (mark for step in figure.steps for mark in step.marks if mark.panel is line.panel):
        if isinstance(mark, marks.Lines | marks.Curve | marks.Dots):
            ends = mark.places
            starts, ends = (mark.starts, mark.ends) if isinstance(mark, marks.Lines) else (ends, ends)
            starts, ends = (starts[:-1], ends[1:]) if isinstance(mark, marks.Curve) else (starts, ends)
            runs, spokes = (ends - starts) / size, (point - starts) / size
            along = np.clip((runs * spokes).sum(axis=1) / np.maximum((runs**2).sum(axis=1), 1e-300), 0, 1)
            if (np.hypot(*(spokes - along[:, None] * runs).T) < 2e-3).any():
                return True
    return False


def _misnamed(figure):
    """A name means one point of its diagram."""
    places = defaultdict(list)
    for _, panel, name, at in lettered(figure):
        places[panel, name].append(at)
    for (panel, name), points in places.items():
        if len(points) > 1 and np.ptp(points, axis=0).max() > 1e-6 * np.ptp(panel.bounds(), axis=0).max():
            yield f"{name} means {len(points)} points of {panel.title or 'the first panel'}"


def _unlettered(solution):
    """Each small letter that a caption or the table names is lettered by then. A bare one may name a row."""
    shown = defaultdict(set)
    for sheet in solution._sheets():
        for layer in sheet.layers:
            for label in (ink for ink in layer.ink if isinstance(ink, Label) and not ink.data):
                for word in label.text.words.replace(",", " ").split():
                    if re.fullmatch(r"([a-z][₀-₉]*′*){1,2}", word):
                        for letter, number, primes in re.findall("([a-z])([₀-₉]*)(′*)", word):
                            shown[layer.number] |= {letter + number + primes, letter + primes, letter}
    known = {"x", "y"}
    rows = solution._construction.figure.ledger.rows
    for step in solution.steps:
        known |= shown[step.number]
        words = [step.markup, *(f"{row.label} {row.reading}" for row in rows if step is solution.steps[-1])]
        spans = (span for text in words for span in re.sub(r"\\.", "", text).split("$")[1::2])
        for span in (f"${span}$" for span in spans if not re.search("[A-Z]", span)):
            for name in names_in(span):
                name = plain("$" + re.sub(r"_\{[a-z]+\}", "", name) + "$")
                if name[0].isascii() and name not in known:
                    yield f"step {step.number} names {name}, which is not yet lettered"


def _miscomposed(solution):
    """The structure has dimensions, the scales are those of a rule, and the accent colour has one meaning."""
    drawn = [mark for step in solution.steps for mark in step.marks]
    if solution.problem.kind not in UNSIZED and not any(isinstance(mark, marks.Dimension) for mark in drawn):
        yield "the structure has no dimension"
    if any(getattr(mark, "role", "") == "result" for mark in drawn):
        yield "the accent colour is used for what is not measured"
    for sheet in solution._sheets():
        for scale, per_mm in sheet.layout.per_mm.items() if sheet.layout else ():
            leading = round(per_mm / 10 ** math.floor(math.log10(per_mm) + 1e-9), 9)
            if scale.shown != "hidden" and not scale.per_mm and leading not in ROUND:
                yield f"no rule has the scale {per_mm}"
