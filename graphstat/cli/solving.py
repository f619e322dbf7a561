"""The commands `draw` and `solve`."""

import json
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import get_args

import click

from graphstat.api import solution as api
from graphstat.api.checking import by_path, printed, table_of
from graphstat.api.saving import destination, write_whole
from graphstat.figure.text import plain
from graphstat.problems.base import Sheet
from graphstat.problems.errors import ProblemError

_MOST_FAILURES = 10

sheet_option = click.option(
    "--sheet", type=click.Choice(get_args(Sheet), case_sensitive=False), help="The paper."
)


@click.command()
@click.argument("problem")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Where to write: .svg, .pdf, .png or .html  [default: NAME.svg]",
)
@click.option("--step", type=int, help="Draw the plate as it stands after this step.")
@click.option("--handout", is_flag=True, help="Write a PDF with one step to a page.")
@click.option("--worksheet", is_flag=True, help="Write the data and scales alone, and an answer sheet.")
@sheet_option
def draw(
    problem: str, output: Path | None, step: int | None, handout: bool, worksheet: bool, sheet: Sheet | None
) -> None:
    """Write the plate of PROBLEM, and print its main results."""
    _only_one({"--step": step is not None, "--handout": handout, "--worksheet": worksheet})
    solution, name = api.solve(problem), Path(problem).stem
    with plain_warnings():
        if worksheet:
            written = list(solution.save_worksheet(output or f"{name}-worksheet.pdf", sheet=sheet))
        elif handout:
            written = [output or Path(f"{name}-handout.pdf")]
            solution.save_handout(written[0], sheet=sheet)
        else:
            written = [output or Path(f"{name}.svg")]
            solution.save(written[0], step=step, sheet=sheet)
    table = table_of(solution._construction, solution._expected)
    click.echo(solution._construction.figure.title)
    echo_rows([[plain(cell) for cell in row] for row in (table.headings, *table.rows)])
    click.echo(f"Wrote {' and '.join(map(str, written))}")
    finish(solution)


@click.command()
@click.argument("problem")
@click.option("--json", "as_json", is_flag=True, help="Print the whole report as JSON.")
@click.option(
    "--csv", "as_csv", is_flag=True, help="Print the results as CSV, in the form that verify reads."
)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Write a .json or .csv file instead.")
def solve(problem: str, as_json: bool, as_csv: bool, output: Path | None) -> None:
    """Print the results of PROBLEM beside their checks."""
    _only_one({"--json": as_json, "--csv": as_csv})
    solution = api.solve(problem)
    suffixes = [".json"] if as_json else [".csv"] if as_csv else [".csv", ".json"]
    if output:
        suffix = destination(output, suffixes, solution._inputs).suffix.lower()
        text = _report(solution, suffix)
        # Without the mark, a spreadsheet takes UTF-8 for the machine's own encoding.
        write_whole(output, text.encode("ascii" if text.isascii() else "utf-8-sig"))
        click.echo(f"Wrote {output}")
    elif as_json or as_csv:
        click.echo(_report(solution, suffixes[0]), nl=False)
    else:
        _print_checks(solution)
    finish(solution)


def _report(solution: api.Solution, suffix: str) -> str:
    if suffix == ".csv":
        return solution.to_csv()
    return json.dumps(solution.to_dict(), indent=2, allow_nan=False) + "\n"


def _only_one(options: dict[str, bool]) -> None:
    if len(given := [name for name, is_given in options.items() if is_given]) > 1:
        raise ProblemError(f"{' and '.join(given)}: these ask for different outputs; give one of them")


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Say each warning once, without the place in the source that raised it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        click.echo(f"graphstat: {message}", err=True)


def echo_rows(rows: Sequence[Sequence[str]], *, remarks: bool = False) -> None:
    """Print a table: names to the left, numbers to the right, and perhaps a last column of remarks."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    if remarks:
        widths[-1] = 0
    lines = (["", name.ljust(first), *map(str.rjust, cells, widths)] for name, *cells in rows)
    click.echo("\n".join("  ".join(line).rstrip() for line in lines))


def _print_checks(solution: api.Solution) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    columns = [
        Column("Result", overflow="fold"),
        *(Column(n, justify="right") for n in ("Drawn", "Computed")),
    ]
    table = Table(*columns, "Check", box=box.SIMPLE_HEAD)
    checks = {check.name: check for check in solution.checks}
    for name, value in (by_path(solution.results) | {n: c.drawn for n, c in checks.items()}).items():
        if check := checks.get(name):
            noise = solution._expected[name.removesuffix(" (pencil)")].tolerance
            verdict = "passed" if check.passed else "FAILED"
            table.add_row(name, printed(value, noise, 6), printed(check.computed, noise, 6), verdict)
        else:
            table.add_row(name, printed(value, digits=6))
    console = Console(markup=False, emoji=False, highlight=False)
    units = solution.problem.units
    named = ", ".join(filter(None, (units.length, units.force)))
    console.print(solution._construction.figure.title + (f" ({named})" if named else ""), table)


def finish(solution: api.Solution) -> None:
    """Exit with status 1 if a check failed, and say which."""
    failed = [check for check in solution.checks if not check.passed]
    for check in failed[:_MOST_FAILURES]:
        click.echo(
            f"graphstat: {check.name} is drawn as {check.drawn} but computed as {check.computed}", err=True
        )
    if failed:
        click.echo(f"graphstat: {len(failed)} of {len(solution.checks)} checks failed", err=True)
        raise SystemExit(1)
