"""The `graphstat` command."""

from typing import Any

import click

from graphstat.cli import bundled, gallery, serving, solving, verifying
from graphstat.cli.terminal import ending_plainly


class _Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with ending_plainly():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with ending_plainly():
            return super().invoke(ctx)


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
    check or a claim failed, and 2 for bad input or output that cannot be written.
    """
