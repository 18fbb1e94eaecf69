"""The first page of a boiler, or of a project with several items."""

from collections.abc import Iterator

from nietcad.drawing.arrangement import arrangement_of
from nietcad.drawing.block import Picture
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.shapes import Align
from nietcad.drawing.titles import test_pressure_note
from nietcad.model.style import Style
from nietcad.model.text import Amount, tr
from nietcad.model.units import LENGTH, PRESSURE
from nietcad.rules.calculation import NO_SUBSTITUTE
from nietcad.sheet.blocks import Banner, Block, Cell, Heading, Paragraph, Strong, table
from nietcad.sheet.content import utilisation_text
from nietcad.sheet.whole_text import whole_lines
from nietcad.sizing.parts import HEADINGS, Listed
from nietcad.sizing.rating import rate_part
from nietcad.sizing.whole import Whole


def _part_row(part: Listed, style: Style) -> tuple[Cell, ...]:
    cells = part.cells(style)
    return tuple(Strong(cell, part.fails) for cell in cells) if part.is_weakest or part.fails else tuple(cells)


def boiler_blocks(whole: Whole, style: Style) -> Iterator[Block]:
    boiler = whole.project.boiler
    rules = dict.fromkeys(assessment.rule_set.title for assessment in whole.assessments)
    lines = [style.text(tr("Rules: {rules}", rules=list(rules)))]
    if boiler.diameter:
        lines.append(style.text(tr("Inside diameter: {diameter}", diameter=Amount(boiler.diameter, LENGTH))))
    if boiler.pressure:
        lines.append(style.text(tr("Working pressure: {pressure}", pressure=Amount(boiler.pressure, PRESSURE))))
    yield Banner(style.text(whole.verdict.value), (*lines, *whole_lines(whole, style)), not whole.passes)
    drawn, pen = arrangement_of(whole, style), Pen(style, 1)
    yield Picture(drawn.shapes, pen, drawn.box, drawn.box, 0, pen)
    shapes: list[tuple[float, Align]] = [
        (0.05, "right"),
        (0.2, "left"),
        (0.12, "right"),
        (0.12, "right"),
        (0.11, "right"),
        (0.4, "left"),
    ]
    columns = ((heading, *shape) for heading, shape in zip(HEADINGS, shapes, strict=True))
    yield table(style, [_part_row(part, style) for part in drawn.parts], *columns)
    if whole.test_pressure and not whole.project.title_block.test_pressure:
        yield Paragraph(style.text(test_pressure_note(whole.test_factor)))
    yield from _caveats(style)


def _caveats(style: Style) -> Iterator[Block]:
    yield Paragraph(
        style.text(tr("Only the parts listed here were checked. Each has its own pages, which say what was not."))
    )
    yield Paragraph(style.text(NO_SUBSTITUTE))


def summary_blocks(whole: Whole, style: Style) -> Iterator[Block]:
    assessments, rating = whole.assessments, whole.rating if whole.has_one_pressure else None
    yield Heading(style.text(tr("Summary")), 1)
    yield Banner(style.text(whole.verdict.value), tuple(whole_lines(whole, style)), not whole.passes)
    rows: list[tuple[Cell, ...]] = []
    for index, assessment in enumerate(assessments):
        part = rating.parts[index] if rating else rate_part(assessment)
        pressure = style.permitted(part.pressure, PRESSURE) if part.pressure is not None else "–"
        rows.append((
            assessment.item.name,
            style.text(assessment.governing.title),
            utilisation_text(assessment.governing, style),
            Strong(pressure) if rating and part is rating.weakest else pressure,
            Strong(style.text(assessment.verdict.value), not assessment.passes),
        ))  # fmt: skip
    yield table(
        style, rows,
        (tr("Item"), 0.24, "left"), (tr("Governing check"), 0.3, "left"), (tr("Utilisation"), 0.14, "right"),
        (tr("Highest pressure"), 0.15, "right"), (tr("Verdict"), 0.17, "left"),
    )  # fmt: skip
    yield from _caveats(style)
