"""A plate as one page that works offline, and the means of making other pages like it.

The script is a few ES modules. A page opened from disk may not import any, so they are joined into one.
"""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from graphstat.figure.text import runs
from graphstat.render.ink import Plate
from graphstat.render.svg import to_svg

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)


def _joined(module: Path, seen: set[Path]) -> str:
    """A module after those that it imports, each once. They share one scope."""
    if module in seen:
        return ""
    seen.add(module)
    source = module.read_text(encoding="utf-8")
    before = [_joined((module.parent / name).resolve(), seen) for name in _IMPORT.findall(source)]
    return "".join(before) + re.sub(r"^export ", "", _IMPORT.sub("", source), flags=re.MULTILINE)


@lru_cache(maxsize=4096)
def _lettered(markup: str) -> Markup:
    """A caption with the letters of the figure set as on the plate.

    >>> print(_lettered("Join $b_8'$ & $p$."))
    Join <i>b</i><sub>8</sub>′ &amp; <i>p</i>.
    """
    parts = []
    for run in runs(markup):
        pattern = "<i>{0}</i>" + "<sub>{1}</sub>" * bool(run.subscript) if run.letter else "{0}"
        parts.append(Markup(pattern).format(run.text, run.subscript) + "′" * run.primes)
    return Markup("").join(parts)


@cache
def pages(folder: Path = _HERE) -> jinja2.Environment:
    """The templates under a folder, which may extend the viewer's. Whatever they are given stays text."""
    folders = [folder, _HERE]

    def found(name: str) -> Path:
        return next(path for place in folders if (path := place / name).is_file()).resolve()

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([place / "pages" for place in folders]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["lettered"] = _lettered
    environment.globals.update(
        script=lambda name: Markup(_joined(found(f"script/{name}"), set())),
        style=lambda name: Markup(found(f"style/{name}").read_text(encoding="utf-8")),
        drawing=lambda sheets: Markup(inline_svg(sheets)),
    )
    return environment


def inline_svg(sheets: Sequence[Plate]) -> str:
    """The sheets as elements of a page, with ids that stay the same from one drawing to the next."""
    return "".join(to_svg(it, prefix=f"s{n}" * bool(n)).partition("\n")[2] for n, it in enumerate(sheets))


def to_html(sheets: Sequence[Plate]) -> str:
    """The viewer of a plate: one document, which needs nothing else."""
    return pages().get_template("viewer.html").render(plate=sheets[0], sheets=sheets)
