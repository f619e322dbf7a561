"""The command `gallery`."""

from pathlib import Path

import click

from graphstat.cli.terminal import FAILED, REFUSED, complain, say, warn


@click.command()
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    default="site",
    show_default=True,
    help="Where to write.",
)
def gallery(folder: Path | None, output: Path) -> None:
    """Build a static site of the problems in FOLDER, or of the bundled ones.

    A file that cannot be drawn is named and left out. The rest are built, and the exit status is 2.
    """
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    from graphstat.site.building import Site

    site = Site(folder, output)
    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, disable=not console.is_terminal) as progress:
        for path in progress.track(site.paths, description="Drawing"):
            site.add(path)
    index = site.finish()

    for entry in site.entries:
        warn(f"{entry.file.path}: {warning}" for warning in entry.warnings)
    for path, reason in site.refused.items():
        complain(f"{path}: {reason}")
    failed = [entry for entry in site.entries if not entry.passed]
    for entry in failed:
        complain(f"{entry.file.path}: a check failed; see graphstat solve")
    say(f"Wrote {index}, with {len(site.entries)} of {len(site.paths)} problems")
    if site.refused or failed:
        raise SystemExit(REFUSED if site.refused else FAILED)
