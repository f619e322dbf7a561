"""The command `verify`."""

from pathlib import Path

import click

from graphstat.api import verifying as api
from graphstat.api.checking import printed
from graphstat.api.judging import PERCENT, cells
from graphstat.cli.solving import finish, page_option, sheet_option
from graphstat.cli.terminal import FAILED, plain_warnings, say, say_rows
from graphstat.problems.base import Sheet


@click.command()
@click.argument("problem")
@click.option(
    "--against",
    type=click.Path(path_type=Path, readable=False),
    metavar="FILE",
    help="A CSV or workbook headed quantity, value and perhaps tolerance  [default: the problem's own]",
)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Draw the claims over the plate.")
@click.option(
    "--percent", default=PERCENT, show_default=True, help="The tolerance of a claim that states none."
)
@page_option
@sheet_option
def verify(
    problem: str,
    against: Path | None,
    output: Path | None,
    percent: float,
    page: int | None,
    sheet: Sheet | None,
) -> None:
    """Hold numbers from elsewhere against the construction of PROBLEM."""
    verification = api.verify(problem, against, percent=percent)
    if output:
        with plain_warnings():
            verification.save(output, sheet=sheet, page=page)
    rows = [("Claim", "Claimed", "Drawn", "Tolerance", "")]
    for verdict in verification.verdicts:
        claimed, drawn, said = cells(verdict, 6)
        tolerance = printed(verdict.tolerance, digits=2) if verdict.tolerance else ""
        rows.append((verdict.quantity, claimed, drawn, tolerance, said))
    say(verification.solution._construction.figure.title)
    say_rows(rows, remarks=True)
    failed = sum(not verdict.passed for verdict in verification.verdicts)
    say(f"{len(rows) - 1 - failed} of {len(rows) - 1} claims hold")
    if output:
        say(f"Wrote {output}")
    finish(verification.solution, verification.warnings)
    if failed:
        raise SystemExit(FAILED)
