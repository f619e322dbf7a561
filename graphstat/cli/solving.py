"""The commands `draw` and `solve`."""

import json
from pathlib import Path
from typing import get_args

import click

from graphstat.api import solution as api
from graphstat.api.checking import by_path, printed, table_of
from graphstat.figure.text import plain
from graphstat.problems.base import Sheet

_MOST_FAILURES = 10


@click.command()
@click.argument("problem")
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Where to write  [default: NAME.svg]")
@click.option("--step", type=int, help="Draw the plate as it stands after this step.")
@click.option("--sheet", type=click.Choice(get_args(Sheet), case_sensitive=False), help="The paper.")
def draw(problem: str, output: Path | None, step: int | None, sheet: Sheet | None) -> None:
    """Write the plate of PROBLEM, and print its main results."""
    solution = api.solve(problem)
    output = output or Path(f"{Path(problem).stem}.svg")
    solution.save(output, step=step, sheet=sheet)
    table = table_of(solution._construction, solution._expected)
    rows = [[plain(cell) for cell in row] for row in (table.headings, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    click.echo(solution._construction.figure.title)
    for name, *cells in rows:
        click.echo("  ".join(["", name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]))
    click.echo(f"Wrote {output}")
    _finish(solution)


@click.command()
@click.argument("problem")
@click.option("--json", "as_json", is_flag=True, help="Print the whole report as JSON.")
def solve(problem: str, as_json: bool) -> None:
    """Print the results of PROBLEM beside their checks."""
    solution = api.solve(problem)
    if as_json:
        click.echo(json.dumps(solution.to_dict(), indent=2, allow_nan=False))
    else:
        _print_checks(solution)
    _finish(solution)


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


def _finish(solution: api.Solution) -> None:
    """Exit with status 1 if a check failed, and say which."""
    failed = [check for check in solution.checks if not check.passed]
    for check in failed[:_MOST_FAILURES]:
        click.echo(
            f"graphstat: {check.name} is drawn as {check.drawn} but computed as {check.computed}", err=True
        )
    if failed:
        click.echo(f"graphstat: {len(failed)} of {len(solution.checks)} checks failed", err=True)
        raise SystemExit(1)
