"""The names of a figure's points: which ones its words mention, and how they are changed."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from graphstat.figure import marks
from graphstat.figure.figure import Figure
from graphstat.figure.panel import Panel
from graphstat.figure.text import Run, literal, plain, runs
from graphstat.geometry import Point

_NAME = re.compile(r"[^\W\d_]('*)(_?\d+|_\w|_\{\w+\})?('*)")


def name_of(run: Run) -> str:
    """One spelling for each name, so that b_8' and b'_{8} are the same."""
    return run.text + f"_{{{run.subscript}}}" * bool(run.subscript) + "'" * run.primes


@lru_cache(maxsize=4096)
def names_in(markup: str) -> tuple[str, ...]:
    """The names that some words mention."""
    return tuple(name_of(run) for run in runs(markup) if run.letter and run.text.isalpha())


def lettered(figure: Figure) -> Iterator[tuple[int, Panel, str, Point]]:
    """Each point or space that has a name, with the number of the step that gives it."""
    for step in figure.steps:
        for mark in step.marks:
            if isinstance(mark, marks.Letter) and not mark.small:
                yield step.number, mark.panel, "".join(names_in(mark.text)), mark.at


def mentioned(figure: Figure, more: Iterable[str] = ()) -> set[str]:
    """The names in the captions, the notes and any more words. The letters of these are never thinned."""
    words = [*(step.markup for step in figure.steps), *figure.notes, *more]
    return {name for markup in words if "$" in markup for name in names_in(markup)}


def _typed(name: str) -> Run:
    """A name as a problem file gives it: b, b8, b_8 or b_8'."""
    if not _NAME.fullmatch(name := name.strip().replace("′", "'")):
        raise ValueError(f"{name[:30]!r} is not the name of a point; write one as b, b8 or b8'")
    return runs("$" + re.sub(r"^(.'*)_?(\d+)", r"\1_{\2}", name) + "$")[0]


def rename(figure: Figure, names: Mapping[str, str]) -> None:
    """Rename points, on the plate and in all its words. A bare letter renames its whole row too.

    A name that is not on the figure, or that would then mean two points of one panel, raises `ValueError`.
    """
    new = {_typed(old): _typed(name) for old, name in names.items()}

    def renamed(run: Run) -> Run:
        row = new.get(Run(run.text, True))
        by_row = run._replace(text=row.text) if row and not (row.subscript or row.primes) else run
        return new.get(run, by_row)

    def changed(markup: str) -> str:
        parts = (f"${name_of(renamed(run))}$" if run.letter else literal(run.text) for run in runs(markup))
        return re.sub(r"(?<!\\)\$\$", "", "".join(parts)) if "$" in markup else markup

    present = {
        (panel, runs(f"${name}$")[0]) for _, panel, name, _ in lettered(figure) if len(runs(f"${name}$")) == 1
    }
    for old in new:
        if not any(old in (run, Run(run.text, True)) for _, run in present):
            raise ValueError(f"there is no point {plain(f'${name_of(old)}$')} on this figure")
    taken: dict[tuple[Panel, Run], Run] = {}
    for panel, run in sorted(present, key=lambda pair: pair[1]):
        if taken.setdefault((panel, renamed(run)), run) != run:
            raise ValueError(
                f"{plain(f'${name_of(renamed(run))}$')} would name two points; rename the other too"
            )

    for index, step in enumerate(figure.steps):
        step.marks[:] = [
            replace(mark, text=changed(mark.text))
            if isinstance(mark, marks.Letter | marks.Arrow | marks.Turn)
            else mark
            for mark in step.marks
        ]
        figure.steps[index] = replace(step, caption=plain(changed(step.markup)), markup=changed(step.markup))
    for words in (figure.notes, figure.conventions, figure.warnings):
        words[:] = map(changed, words)
    for panel in figure.panels:
        panel.title = changed(panel.title)
    figure.meanings = {role: changed(words) for role, words in figure.meanings.items()}
    figure.tables = [
        replace(it, rows=tuple(tuple(map(changed, row)) for row in it.rows)) for it in figure.tables
    ]
    figure.ledger.rows = [
        row._replace(label=changed(row.label), reading=changed(row.reading)) for row in figure.ledger.rows
    ]
    ledger = figure.ledger
    ledger.derivations = {path: changed(how) for path, how in ledger.derivations.items()}
    ledger.quantities = {
        path: replace(it, derived=changed(it.derived)) for path, it in ledger.quantities.items()
    }
