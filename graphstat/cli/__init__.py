"""The `graphstat` command."""

import io
import sys
from typing import Any

import click

from graphstat.cli import bundled, gallery, serving, solving, verifying
from graphstat.problems.errors import ProblemError


class _Commands(click.Group):
    """Turns a refusal into one message and exit status 2."""

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except ProblemError as error:
            click.echo(f"graphstat: {error}", err=True)
            ctx.exit(2)


@click.group(
    cls=_Commands,
    commands=[
        solving.draw,
        solving.solve,
        verifying.verify,
        bundled.examples,
        bundled.new,
        bundled.schema,
        gallery.gallery,
        serving.serve,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="graphstat")
def main() -> None:
    """Solve problems of statics by drawing, and print them as lettered plates.

    PROBLEM is a TOML or JSON file, or the name of a bundled one. The exit status is 0 when done, 1 if a
    check or a claim failed, and 2 for bad input.
    """
