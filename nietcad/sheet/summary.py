"""The first page of a boiler, or of a project with several items."""

from collections.abc import Iterator

from nietcad.drawing.arrangement import arrangement_of
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.pictures import Picture
from nietcad.drawing.shapes import Align
from nietcad.drawing.titles import test_pressure_note
from nietcad.model.style import Style
from nietcad.model.text import Amount, Permitted, Text, joined, tr, tr_plural
from nietcad.model.units import LENGTH, PRESSURE
from nietcad.rules.calculation import NO_SUBSTITUTE
from nietcad.sheet.blocks import Banner, Block, Cell, Heading, Paragraph, Strong, table
from nietcad.sheet.content import utilisation_text
from nietcad.sizing.parts import HEADINGS, Listed
from nietcad.sizing.rating import Rating, rate_part
from nietcad.sizing.whole import Whole


def _rating_lines(whole: Whole, rating: Rating) -> list[Text]:
    lines: list[Text] = [
        tr("Highest pressure of the whole: {pressure}", pressure=Permitted(whole.pressure or 0, PRESSURE))
    ]
    if not whole.faults:
        lines.append(
            tr("Set by {name}: {check}", name=rating.weakest.assessment.item.name, check=rating.weakest.limit)
        )
    if unrated := sum(part.pressure is None for part in rating.parts):
        lines.append(
            tr_plural(
                "{count} item gives no pressure, and is not in this figure.",
                "{count} items give no pressure, and are not in this figure.",
                count=unrated,
            )
        )
    if unsure := [part.assessment.item.name for part in rating.parts if part.assessment.calculation.gaps]:
        lines.append(tr("Only as far as checked: {names}", names=unsure))
    return lines


def boiler_verdict(whole: Whole) -> Text:
    if pressure := whole.project.boiler.pressure:
        return tr(
            "The boiler at {pressure}: {verdict}", pressure=Amount(pressure, PRESSURE), verdict=whole.verdict.value
        )
    return tr("The boiler: {verdict}", verdict=whole.verdict.value)


def whole_lines(whole: Whole, style: Style) -> list[str]:
    """What can be said of the items together."""
    if len(whole.assessments) == 1 and not whole.project.is_a_boiler:
        return []
    if not whole.has_one_pressure:
        return [style.text(tr("The items have different pressures, and are not rated as one boiler."))]
    lines = _rating_lines(whole, whole.rating) if whole.rating else []
    lines += [
        joined(fault.title, utilisation_text(fault, style), fault.source.text, separator=", ")
        for fault in whole.faults
    ]
    if whole.test_pressure:
        lines.append(tr("Test pressure: {pressure}", pressure=Amount(whole.test_pressure, PRESSURE)))
    if whole.missing:
        lines.append(tr("Not checked: {what}", what=[missing.title for missing in whole.missing]))
    if whole.project.is_a_boiler and not whole.project.boiler.type:
        lines.append(tr("No type is given, so NietCAD cannot tell which parts are missing."))
    return list(map(style.text, lines))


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
