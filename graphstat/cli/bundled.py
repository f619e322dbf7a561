"""The commands that hand out what is bundled: `examples`, `new` and `schema`."""

import json
import tomllib
from pathlib import Path

import click

from graphstat.api.kinds import MODELS
from graphstat.cli.terminal import say
from graphstat.errors import ProblemError, suggestion
from graphstat.problems.schema import schema_of
from graphstat.reading.files import bundled


@click.command()
def examples() -> None:
    """List the bundled problems."""
    rows = []
    for name, path in bundled().items():
        data = tomllib.loads(path.read_text(encoding="utf-8"))
        rows.append((name, data["kind"], data.get("figure", ""), data.get("title", "")))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  ".join(map(str.ljust, row, widths)).rstrip())


@click.command()
@click.argument("name")
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Where to write  [default: NAME.toml]")
def new(name: str, output: Path | None) -> None:
    """Copy out the bundled problem NAME, to edit. No file is overwritten."""
    problems, name = bundled(), name.lower().removesuffix(".toml")
    if name not in problems:
        raise ProblemError(f"{name}: there is no such bundled problem; {suggestion(name, problems)}")
    output = output or Path(f"{name}.toml")
    try:
        with output.open("xb") as file:
            file.write(problems[name].read_bytes())
    except FileExistsError:
        raise ProblemError(f"{output}: is there already; give another name with -o") from None
    except OSError as error:
        raise ProblemError(f"{output}: cannot be written ({error.strerror}); choose another place") from None
    say(f"Wrote {output}. Edit it, then run: graphstat draw {output}")


@click.command()
def schema() -> None:
    """Print the JSON Schema of a problem file, for editors."""
    click.echo(json.dumps(schema_of(MODELS), indent=1))
