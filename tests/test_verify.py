"""Claims from elsewhere: how they are judged, drawn, and written out to be read back."""

import csv
import io
import json
import re

import numpy as np
import pytest
from click.testing import CliRunner
from support import solved

import graphstat
from graphstat import Claim, ProblemError, verify
from graphstat.api import kinds
from graphstat.api.checking import by_path
from graphstat.api.overlay import overlay
from graphstat.checks.expected import Expected
from graphstat.cli import main
from graphstat.figure import marks
from graphstat.reading.files import bundled
from graphstat.render.ink import Label
from graphstat.render.svg import to_svg

# By moments: the reactions are 14.75 and 23.25; the moments at the stations, 0, 44.25 and −6.
BEAM = {
    "kind": "beam",
    "length": 10,
    "supports": [{"at": 0, "type": "pin"}, {"at": 8, "type": "roller"}],
    "loads": [{"at": 3, "down": 20}, {"over": [4, 10], "down": 3}],
    "stations": [0, 3, 8],
}


def truss(a="A", b="B", c="C"):
    """Its tie carries 4, and each rafter −5."""
    return {
        "kind": "truss",
        "joints": {a: [0, 0], b: [8, 0], c: [4, 3]},
        "bars": [f"{a}-{b}", f"{a}-{c}", f"{b}-{c}"],
        "supports": [{"at": a, "type": "pin"}, {"at": b, "type": "roller"}],
        "loads": [{"at": c, "down": 6}],
    }


@pytest.fixture(scope="module")
def beam():
    return solved(BEAM)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.json").write_text(json.dumps(BEAM))
    return lambda *words: CliRunner().invoke(main, words, catch_exceptions=False)


def drawn_over(problem, claims):
    """The readings of the figure by path, the lines of the claims, and the words beside them."""
    verification = verify(problem, claims)
    construction = kinds.construct(verification.solution.problem)
    figure = construction.figure
    overlay(figure, verification.verdicts, by_path(construction.results))
    added = figure.steps[-1].marks
    return (
        {reading.path: reading for panel in reversed(figure.panels) for reading in reversed(panel.readings)},
        [mark for mark in added if isinstance(mark, marks.Lines) and mark.role == "claim"],
        [mark.text for mark in added if isinstance(mark, marks.Letter)],
    )


def words(verification):
    plate = verification._sheets()[0]
    return [ink.text.words for layer in plate.layers for ink in layer.ink if isinstance(ink, Label)]


@pytest.mark.parametrize(
    ("path", "value", "holds"),
    [
        ("reactions.0.up", 14.75, True),
        ("reactions.0.up", 14.8, True),
        ("reactions.0.up", 14.83, False),
        ("reactions.0.up", -14.75, False),
        ("reactions.0.up", None, False),
        ("stations.0.moment", 0.02, True),
        ("stations.0.moment", 0.03, False),
        ("reactions.0.right", 1e-9, True),
        ("stations.1.moment", np.float32(44.25), True),
    ],
)
def test_the_default_tolerance(beam, path, value, holds):
    verification = verify(beam, {path: value})
    assert (verification.verdicts[0].passed, verification.passed) == (holds, holds)


def test_a_tolerance_may_be_given_for_one_claim_or_for_all(beam):
    loose, tight = (Claim(quantity="reactions.0.up", value=14.8, tolerance=t) for t in (0.05, 0.04))
    exact = {"quantity": "reactions.1.up", "value": 23.25, "tolerance": 0}
    assert [v.passed for v in verify(beam, [loose, tight, exact], percent=50).verdicts] == [True, False, True]
    assert [verify(beam, {"reactions.0.up": 15}, percent=p).passed for p in (1, 2)] == [False, True]


def test_the_problems_own_claims_serve_unless_others_are_given():
    claimed = BEAM | {"claims": [{"quantity": "reactions.0.up", "value": 1}]}
    assert verify(claimed).verdicts == (
        graphstat.Verdict("reactions.0.up", 1, pytest.approx(14.75), pytest.approx(0.07375), False),
    )
    assert verify(claimed, {"reactions.1.up": 23.25}).passed


def test_true_claims_do_not_pass_on_a_drawing_that_failed_its_check(monkeypatch):
    monkeypatch.setattr(kinds, "compute", lambda problem: {"reactions.0.up": Expected(1.0)})
    assert not verify(BEAM, {"reactions.1.up": 23.25}).passed


@pytest.mark.parametrize("spelling", ["bars.B-A.force", "Bars.a-b.FORCE", " results.bars.A-B.force"])
def test_a_path_may_be_spelled_as_people_spell_it(spelling):
    first, second = verify(truss(), {spelling: 4, "reactions[1].up": 3}).verdicts
    assert (first.quantity, first.passed, second.passed) == ("bars.A-B.force", True, True)


def test_joints_that_differ_only_in_case_are_kept_apart():
    assert verify(truss("A", "B", "b"), {"bars.B-A.force": 4, "bars.b-A.force": -5}).passed
    with pytest.raises(ProblemError, match="is not a result"):
        verify(truss("A", "B", "b"), {"bars.a-b.force": 4})


def test_truths_are_matched_exactly():
    stands = solved("retaining-wall")
    truth = stands.results.stands
    claims = [{"quantity": "stands", "value": value} for value in (truth, int(truth), not truth)]
    assert [verdict.passed for verdict in verify(stands, claims).verdicts] == [True, True, False]
    with pytest.raises(ProblemError, match="stands: give true or false"):
        verify(stands, {"stands": 2})


@pytest.mark.parametrize(
    ("against", "message"),
    [
        (None, "claims: there are none"),
        ({}, "claims: there are none"),
        ({"reaction.0.up": 1}, "'reaction.0.up' is not a result; did you mean 'reactions'"),
        ({"stations.1.momnet": 1}, "after 'stations.1.', did you mean 'moment'"),
        ({"stations.3.moment": 1}, "stations are numbered from 0 to 2"),
        ({"reactions.0": 1}, "after 'reactions.0.', use one of at, right, up"),
        ({"reactions.0.up.x": 1}, "did you mean 'reactions.0.up'"),
        ({"reactions.0.up": "plenty"}, "reactions.0.up: give a number"),
        ({"reactions.0.up": True}, "reactions.0.up: give a number"),
        ({"reactions.0.up": float("nan")}, "finite"),
        ([Claim(quantity="reactions.0.up", value=1, tolerance=-1)], "tolerance"),
        (7, "claims"),
        ("absent.csv", "absent.csv: there is no such file"),
    ],
)
def test_refusals(beam, against, message):
    with pytest.raises(ProblemError, match=re.escape(message)):
        verify(beam, against)


@pytest.mark.parametrize("percent", [-1, 101, float("nan"), "1"])
def test_a_bad_percentage_is_refused(beam, percent):
    with pytest.raises(ProblemError, match="percent: give a number"):
        verify(beam, {"reactions.0.up": 1}, percent=percent)


@pytest.mark.parametrize(
    ("value", "said"),
    [
        (-14.75, "FAILS, sign reversed"),
        (14750, "FAILS, 1000 times too large"),
        (1.475, "FAILS, 10 times too small"),
        (9, "FAILS"),
    ],
)
def test_the_usual_slips_are_named(beam, value, said):
    assert said in words(verify(beam, {"reactions.0.up": value}))


def test_true_reactions_close_the_polygon_and_a_wrong_one_leaves_it_open_by_its_error(beam):
    for claimed, gap in ((23.25, 0), (20, 3.25)):
        _, (lines,), said = drawn_over(beam, {"reactions.0.up": 14.75, "reactions.1.up": claimed})
        assert lines.starts[1, 1] == pytest.approx(lines.ends[0, 1])
        assert 38 - abs(lines.ends[-1, 1] - lines.starts[0, 1]) == pytest.approx(gap, abs=1e-9)
        assert said == (["claim 1", "does not close"] if gap else [])


def test_the_parts_of_a_sloping_reaction_make_one_side():
    solution = solved("sloping-roller")
    pin, roller = solution.results.reactions
    _, (lines,), said = drawn_over(solution, {"reactions.0.right": -pin.right})
    sides = sorted((lines.ends - lines.starts).tolist(), key=lambda side: side[1])
    assert np.array(sides) == pytest.approx(np.array([(roller.right, roller.up), (-pin.right, pin.up)]))
    assert "does not close" in said


@pytest.mark.parametrize("part", [1, 0.5, -1])
def test_a_claimed_moment_is_laid_off_where_the_moment_was_read(beam, part):
    readings, (line,), _ = drawn_over(beam, {"stations.1.moment": 44.25 * part})
    start, end = np.array(readings["stations.1.moment"].start), np.array(readings["stations.1.moment"].end)
    assert line.starts[0] == pytest.approx(start)
    assert line.ends[0] == pytest.approx(start + part * (end - start))


def test_a_wild_claim_is_cut_short_and_does_not_dwarf_the_drawing(beam):
    wild = verify(beam, {"stations.1.moment": 1e29, "reactions.0.up": -1e20})
    assert {"claim 1, cut short", "claim 2, cut short"} <= set(words(wild))
    lengths = [next(iter(plate.layout.per_mm.values())) for plate in (beam._sheets()[0], wild._sheets()[0])]
    assert lengths[1] <= 2 * lengths[0]


def test_the_solutions_own_plate_stays_clean():
    solution = solved(BEAM)
    assert 'class="claim"' in verify(solution, {"reactions.0.up": 1})._repr_svg_()
    assert solution._repr_svg_() == solved(BEAM)._repr_svg_()


def test_a_long_list_shows_its_failures_first():
    solution = solved(BEAM | {"stations": np.linspace(0, 10, 400)})
    claims = {f"stations.{n}.moment": s.moment for n, s in enumerate(solution.results.stations)}
    said = words(verify(solution, claims | {"stations.390.moment": 9}))
    assert {"1. stations.390.moment", "claim 1", "and 386 more", "all hold"} <= set(said)


def _one_of_each_kind():
    kinds = {
        re.search(r'(?m)^kind = "(.*)"', path.read_text(encoding="utf-8"))[1]: name
        for name, path in bundled().items()
    }
    return sorted(kinds.values())


@pytest.mark.parametrize("name", _one_of_each_kind())
def test_results_of_every_kind_go_out_as_csv_and_come_back(run, name):
    assert run("solve", name, "-o", "results.csv").exit_code == 0
    verification = verify(name, "results.csv", percent=0)
    results = by_path(verification.solution.results)
    assert verification.passed
    assert {verdict.quantity: verdict.claimed for verdict in verification.verdicts} == results

    numbers = {path: value for path, value in results.items() if isinstance(value, float)}
    assert verify(
        verification.solution, {path: float(f"{value:.3g}") for path, value in numbers.items()}
    ).passed
    reversed_signs = verify(verification.solution, {path: -value for path, value in numbers.items()})
    assert not reversed_signs.passed
    assert 'class="claim"' in to_svg(reversed_signs._sheets()[0])


@pytest.mark.parametrize(
    "names",
    [("=1+1", "@SUM(A1)", "C"), ("+A", 'x";=cmd', "y,=2"), ("1", "none", "true"), ("Å", "\uff1d1", "01")],
)
def test_no_text_in_a_csv_can_run_as_a_formula(run, tmp_path, names):
    (tmp_path / "truss.json").write_text(json.dumps(truss(*names)))
    assert run("solve", "truss.json", "-o", "results.csv").exit_code == 0
    text = (tmp_path / "results.csv").read_text(encoding="utf-8-sig")
    for separator in ",;\t":
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
        for cell in cells:
            assert not cell.lstrip().startswith(tuple("=+-@\uff1d")) or re.fullmatch(r"-[\d.e+-]+", cell), (
                cell
            )
    assert run("verify", "truss.json", "--against", "results.csv").exit_code == 0


def test_the_command_prints_each_claim_and_exits_1_if_one_fails(run, tmp_path):
    rows = ["A title", "", "Value;Quantity;Tolerance", "14,75;reactions.0.up;", "6;stations.2.moment;0,1"]
    (tmp_path / "claims.csv").write_bytes("\r\n".join(rows).encode("utf-16"))
    result = run("verify", "beam.json", "--against", "claims.csv", "-o", "claims.svg")
    assert result.exit_code == 1
    assert re.search(r"reactions.0.up +14.7500 +14.7500 +0.074 +holds", result.stdout)
    assert re.search(r"stations.2.moment +6.00000 +−6.00000 +0.10 +FAILS, sign reversed", result.stdout)
    assert "1 of 2 claims hold" in result.stdout
    assert 'class="claim"' in (tmp_path / "claims.svg").read_text(encoding="utf-8")


def test_the_command_reads_claims_from_the_problem(run, tmp_path):
    (tmp_path / "claims.csv").write_text("quantity,value\nreactions.0.up,15\n")
    (tmp_path / "claimed.json").write_text(json.dumps(BEAM | {"claims": "claims.csv"}))
    assert [run("verify", "claimed.json", *more).exit_code for more in ((), ("--percent", "2"))] == [1, 0]


def test_the_command_refuses_bad_claims_by_their_file(run, tmp_path):
    (tmp_path / "claims.svg").write_text("quantity,value\nreactions.0.up,15\n")
    (tmp_path / "typo.csv").write_text("quantity,value\nthrust,15\n")
    for more, message in {
        (): "beam.json: claims: there are none",
        ("--against", "typo.csv"): "typo.csv: quantity: 'thrust' is not a result",
        ("--against", "claims.svg", "-o", "claims.svg"): "is one of the files that were read",
    }.items():
        result = run("verify", "beam.json", *more)
        assert (result.exit_code, result.stdout) == (2, "")
        assert message in result.stderr
