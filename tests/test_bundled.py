"""The bundled problems, the commands that hand them out, and the schema."""

import json
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path

import jsonschema
import pytest
from click.testing import CliRunner
from support import assert_fit_to_print, solved

import graphstat
from graphstat import models
from graphstat.api.checking import by_path, table_of
from graphstat.api.kinds import KINDS
from graphstat.cli import main
from graphstat.reading.files import bundled

DATA = {name: tomllib.loads(path.read_text(encoding="utf-8")) for name, path in bundled().items()}
SCHEMA = Path(__file__).parents[1] / "problem.schema.json"


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(SCHEMA.read_text(encoding="utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("name", DATA)
def test_a_bundled_problem_is_commented_checked_and_fit_to_print(name, validator):
    assert bundled()[name].read_text(encoding="utf-8").startswith("# ")
    validator.validate(DATA[name])
    solution = solved(name)
    for sheet in ("A4", "Letter", "A3"):
        assert_fit_to_print(solution, sheet)


def test_four_in_five_of_the_numbers_in_the_tables_are_measured():
    origins = []
    for solution in map(solved, DATA):
        results = by_path(solution.results)
        table = table_of(solution._construction, solution._expected)
        origins += [origin for path, origin in table.results if isinstance(results[path], float)]
    assert origins.count("measured") >= 0.8 * len(origins) > 0


def test_every_kind_and_all_49_of_eddys_figures_are_bundled():
    assert {data["kind"] for data in DATA.values()} == set(KINDS)
    figures = {f"Eddy I, Fig. {n}" for n in range(1, 20)} | {f"Eddy II, Fig. {n}" for n in range(1, 18)}
    figures |= {f"Eddy III, Fig. {n}" for n in (*range(1, 13), 14)}
    assert len(figures) == 49
    assert figures <= {data.get("figure") for data in DATA.values()}


def test_examples_lists_them_and_new_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [line.split()[0] for line in run("examples").stdout.splitlines()] == list(DATA)
    assert run("new", "st-louis").exit_code == 0
    assert Path("st-louis.toml").read_bytes() == bundled()["st-louis"].read_bytes()
    Path("st-louis.toml").write_text("my edits")
    again = run("new", "st-louis")
    assert (again.exit_code, Path("st-louis.toml").read_text()) == (2, "my edits")
    assert "did you mean 'st-louis'?" in run("new", "st-luis").stderr


def test_the_schema_is_that_of_the_models():
    assert run("schema").stdout == SCHEMA.read_text(encoding="utf-8"), "run `make schema`"


def test_the_schema_allows_units_and_csvs_but_not_slips(validator):
    arch = DATA["st-louis"]
    assert validator.is_valid(arch | {"span": "518 ft", "loads": "loads.csv"})
    for slip in ({"spn": 1}, {"span": "wide"}, {"span": -1}, {"shape": "round"}, {"loads": "many"}):
        assert not validator.is_valid(arch | slip)


def test_drawing_a_small_problem_to_svg_loads_no_heavy_library(tmp_path):
    script = f"""
import sys
from graphstat.cli import main
for name in ("frame-pencil", "simple-beam", "st-louis", "pratt-truss"):
    main(["draw", name, "-o", {str(tmp_path / "plate.svg")!r}], standalone_mode=False)
print(sorted({{"aiohttp", "jinja2", "matplotlib", "pint", "rich", "scipy"}} & set(sys.modules)))
"""
    printed = subprocess.run(
        [sys.executable, "-c", script], check=True, capture_output=True, text=True
    ).stdout
    assert printed.splitlines()[-1] == "[]"


def test_every_model_and_every_table_within_one_is_public():
    tables = json.loads(run("schema").stdout)["$defs"]
    public = {name: getattr(module, name) for module in (graphstat, models) for name in module.__all__}
    assert [name for name in tables if name not in public] == []


def test_taplo_accepts_every_bundled_problem_and_rejects_a_wrong_one(tmp_path):
    def lint(*files):
        command = [Path(sysconfig.get_path("scripts")) / "taplo", "lint", "--schema", SCHEMA.as_uri(), *files]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    done = lint(*bundled().values())
    assert done.returncode == 0, done.stderr[-2000:]
    (tmp_path / "wrong.toml").write_text('kind = "forces"\nloads = [{ at = [1, 2, 3], down = 1 }]\n')
    assert lint(tmp_path / "wrong.toml").returncode != 0
