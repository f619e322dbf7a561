"""Sheets for a class: the handout, and the worksheet with its answers.

Each is a plate composed with a band left clear at its foot, in which the words are then set.
"""

import copy
from collections.abc import Sequence
from dataclasses import replace

from graphstat.figure import Figure
from graphstat.figure.figure import Table
from graphstat.figure.numbers import PLAIN
from graphstat.render.ink import ACCENT, PENS, Ink, Label, Plate, Rule, Strokes, stroke, written
from graphstat.render.paper import SHEETS
from graphstat.render.plate import Composition, up_to
from graphstat.render.type import Text, set_line, wrap

_MARGIN = 9.0
_CAPTION, _QUESTION = 3.8, 3.1
_COUNTER = 29.0
"""The room for "Step 3 of 9" to the left of a caption."""
_ROW, _BLANK, _APART = 6.4, 22.0, 7.0
_TASK = "Complete the construction to the scales given, and read off:"


def _leading(line: Text) -> float:
    return line.size * (1.85 if line.foreign else 1.35)


def _paragraph(lines: Sequence[Text], left: float, top: float) -> list[Ink]:
    ink: list[Ink] = []
    for line in lines:
        top -= _leading(line)
        ink.append(written(line, left, top + 0.3 * line.size * line.foreign))
    return ink


def _with(plate: Plate, ink: Sequence[Ink]) -> Plate:
    return replace(plate, furniture=[*plate.furniture, *ink])


def _after(plate: Plate, step: int) -> Plate:
    """The plate after a step, without the gaps that would show where later letters stand."""
    early = up_to(plate, step)
    boxes = [ink.box for layer in early.layers for ink in layer.ink if isinstance(ink, Label)]

    def filled(left: float, bottom: float, right: float, top: float) -> bool:
        return any(left <= b.left and bottom <= b.bottom and b.right <= right and b.top <= top for b in boxes)

    return replace(early, gaps=[gap for gap in early.gaps if filled(*gap)])


def handout(figure: Figure, sheet: str, results: Table) -> list[Plate]:
    """A page for each step, with its caption, on the sheet where it is drawn. Nothing moves between pages."""
    width = SHEETS[sheet][0] - 2 * _MARGIN - _COUNTER
    captions = [wrap(step.markup, width, _CAPTION) for step in figure.steps]
    foot = max(sum(map(_leading, lines)) for lines in captions) + 2
    plates, top = list(Composition(figure, sheet, results, foot=foot)), _MARGIN + foot - 2
    pages = []
    for number, lines in enumerate(captions, start=1):
        counter = _paragraph([set_line(f"Step {number} of {len(captions)}.", _CAPTION)], _MARGIN, top)
        words = counter + _paragraph(lines, _MARGIN + _COUNTER, top)
        drawn = [plate for plate in plates if plate.layers[number - 1].ink] if number > 1 else []
        pages += [_with(_after(plate, number), words) for plate in drawn or plates[:1]]
    return pages


def worksheet(
    figure: Figure, sheet: str, given: str, questions: Sequence[tuple[str, str]]
) -> tuple[list[Plate], list[Plate]]:
    """The first step with a blank for each question, and the whole plate with the answers in the blanks.

    The two have one layout, so that the answer sheet can be laid over a student's drawing. The figure's
    notes may state results, so the worksheet has only conventions, after the words that are `given`.
    """
    width = SHEETS[sheet][0] - 2 * _MARGIN
    data, notes = (_wrapped(words, width) for words in ([given, *figure.conventions], figure.notes))
    task, name = (set_line(words, _QUESTION) for words in (_TASK, "Name"))
    blanks, answers, height = _blanks(questions, width)
    level = _MARGIN + height + 0.5
    top = level + _ROW - 1 + max(sum(map(_leading, lines)) for lines in (data, notes))

    bare = copy.copy(figure)
    bare.notes, bare.conventions, bare.warnings = [], [], []
    plate, *further = Composition(bare, sheet, foot=top - _MARGIN + 2, ladder=PLAIN)
    right = _MARGIN + width
    asking = [
        written(task, _MARGIN, level),
        written(name, right - 72, level, 1),
        _rule(right - 70, right, level),
    ]
    answering = [written(set_line("Answers:", _QUESTION), _MARGIN, level), *answers]
    return (
        [
            _with(_only_data(plate), [*_paragraph(data, _MARGIN, top), *asking, *blanks]),
            *(_only_data(it) for it in further if it.layout),
        ],
        [_with(plate, [*_paragraph(notes, _MARGIN, top), *answering, *blanks]), *further],
    )


def _wrapped(sentences: Sequence[str], width: float) -> list[Text]:
    words = " ".join(sentences).strip()
    return wrap(words, width) if words else []


def _only_data(plate: Plate) -> Plate:
    """The first step, with nothing in the colour of results, and with struts and ties drawn alike."""
    first = plate.layers[0]
    kept: list[Ink] = []
    for ink in first.ink:
        if isinstance(ink, Rule | Strokes):
            if PENS[ink.pen].colour != ACCENT and getattr(ink, "fill", "") != ACCENT:
                kept.append(replace(ink, pen="polygon") if ink.pen in ("strut", "tie", "idle") else ink)
        elif not (isinstance(ink, Label) and ink.colour == ACCENT):
            kept.append(ink)
    unkeyed = [ink for ink in plate.furniture if not any(ink is part for part in plate.key)]
    layers = [first._replace(ink=kept, caption=_TASK, markup=_TASK, tables=())]
    return _after(replace(plate, furniture=unkeyed, layers=layers, key=()), 1)


def _blanks(questions: Sequence[tuple[str, str]], width: float) -> tuple[list[Ink], list[Ink], float]:
    """The questions in columns at the foot of the sheet, the answers on their blanks, and their height."""
    asked = [set_line(question, _QUESTION) for question, _ in questions]
    answers = [set_line(answer, _QUESTION) for _, answer in questions]
    blank = max([_BLANK, *(answer.width + 2 for answer in answers)])
    longest = max((line.width for line in asked), default=0.0)
    columns = max(int((width + _APART) / (longest + 2 + blank + _APART)), 1)
    rows = -(-len(asked) // columns)
    blanks: list[Ink] = []
    filled: list[Ink] = []
    for index, (question, answer) in enumerate(zip(asked, answers, strict=True)):
        column, row = divmod(index, rows)
        left, level = _MARGIN + column * (width + _APART) / columns, _MARGIN + (rows - row - 1) * _ROW + 0.5
        start = left + max(line.width for line in asked[column * rows : (column + 1) * rows]) + 2
        blanks += [written(question, left, level), _rule(start, start + blank, level)]
        filled.append(replace(written(answer, start + blank / 2, level + 0.3, 0.5), colour=ACCENT))
    return blanks, filled, rows * _ROW


def _rule(left: float, right: float, baseline: float) -> Ink:
    return stroke([(left, baseline - 0.8), (right, baseline - 0.8)], "outline")
