"""The commands `draw` and `solve`."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import get_args

import click

from graphstat.api import solution as api
from graphstat.api.checking import by_path, printed, table_of
from graphstat.api.guarding import require_free_or_own
from graphstat.api.saving import PLATES, destination, write_whole
from graphstat.cli.terminal import FAILED, complain, give_data, harmless, plain_warnings, say, say_rows, warn
from graphstat.errors import ProblemError
from graphstat.figure.text import plain
from graphstat.problems.base import Sheet

_MOST_FAILURES = 10

sheet_option = click.option(
    "--sheet", type=click.Choice(get_args(Sheet), case_sensitive=False), help="The paper."
)

page_option = click.option(
    "--page", type=int, help="Write this sheet alone  [default: all, or in an SVG or a PNG the first]"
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
@page_option
@click.option("--steps", is_flag=True, help="Print the captions too, on a sheet after the diagrams.")
@click.option("--handout", is_flag=True, help="Write a PDF with one step to a page.")
@click.option("--worksheet", is_flag=True, help="Write the data and scales alone, and an answer sheet.")
@sheet_option
def draw(
    problem: str,
    output: Path | None,
    step: int | None,
    page: int | None,
    steps: bool,
    handout: bool,
    worksheet: bool,
    sheet: Sheet | None,
) -> None:
    """Write the plate of PROBLEM, and print its main results."""
    _only_one({"--step": step is not None, "--handout": handout, "--worksheet": worksheet})
    _only_one({"--page": page is not None, "--handout": handout, "--worksheet": worksheet})
    _only_one({"--steps": steps, "--handout": handout, "--worksheet": worksheet})
    solution = api.solve(problem)
    ending = "-worksheet.pdf" if worksheet else "-handout.pdf" if handout else ".svg"
    written = [
        output or require_free_or_own(destination(Path(problem).stem + ending, PLATES, solution._inputs))
    ]
    with plain_warnings():
        if worksheet:
            written = list(solution.save_worksheet(written[0], sheet=sheet))
        elif handout:
            solution.save_handout(written[0], sheet=sheet)
        else:
            solution.save(written[0], step=step, sheet=sheet, page=page, steps=steps)
    table = table_of(solution._construction, solution._expected)
    say(solution._construction.figure.title)
    say_rows([[plain(cell) for cell in row] for row in (table.headings, *table.rows)])
    if table.notes:
        say(plain(table.notes[0]))
    say(f"Wrote {' and '.join(map(str, written))}")
    is_first = not (handout or worksheet or page) and written[0].suffix.lower() in (".svg", ".png")
    if is_first and (pages := len(solution._sheets(sheet, steps=steps))) > 1:
        say(f"That is sheet 1 of {pages}. Give --page 2 for the next, or write a .pdf for all.")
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
        say(f"Wrote {output}")
    elif as_json or as_csv:
        give_data(_report(solution, suffixes[0]))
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


def _print_checks(solution: api.Solution) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    columns = [
        Column("Result", overflow="fold"),
        *(Column(n, justify="right") for n in ("Drawn", "Computed")),
    ]
    table = Table(*columns, "Origin", "Check", box=box.SIMPLE_HEAD)
    checks = {check.name: check for check in solution.checks}
    for name, value in (by_path(solution.results) | {n: c.drawn for n, c in checks.items()}).items():
        if check := checks.get(name):
            noise = solution._expected[name.removesuffix(" (pencil)")].tolerance
            verdict = "passed" if check.passed else "FAILED"
            table.add_row(
                harmless(name),
                printed(value, noise, 6),
                printed(check.computed, noise, 6),
                check.origin,
                verdict,
            )
        else:
            table.add_row(harmless(name), printed(value, digits=6))
    console = Console(markup=False, emoji=False, highlight=False)
    units = solution.problem.units
    named = ", ".join(filter(None, (units.length, units.force)))
    with console.capture() as captured:
        console.print(harmless(solution._construction.figure.title + (f" ({named})" if named else "")), table)
    click.echo(captured.get(), nl=False)


def finish(solution: api.Solution, warnings: Iterable[str] | None = None) -> None:
    """Print the warnings. Exit with status 1 if a check failed, and say which."""
    warn(solution.warnings if warnings is None else warnings)
    failed = [check for check in solution.checks if not check.passed]
    for check in failed[:_MOST_FAILURES]:
        complain(f"{check.name} is drawn as {check.drawn} but computed as {check.computed}")
    if failed:
        complain(f"{len(failed)} of {len(solution.checks)} checks failed")
        raise SystemExit(FAILED)
