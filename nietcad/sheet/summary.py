"""The first page of a project with several items."""

from collections.abc import Iterator

from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import PRESSURE
from nietcad.rules.calculation import NO_SUBSTITUTE, Assessment, Verdict, worst_verdict
from nietcad.sheet.blocks import Banner, Block, Cell, Heading, Paragraph, Strong, table
from nietcad.sheet.content import utilisation_text
from nietcad.sizing.rating import Rating, rate_boiler, rate_part


def rating_lines(rating: Rating, style: Style) -> list[str]:
    lines: list[Text] = [
        tr("Highest pressure of the whole: {pressure}", pressure=style.permitted(rating.pressure, PRESSURE)),
        tr("Set by {name}: {check}", name=rating.weakest.assessment.item.name, check=rating.weakest.limit),
    ]
    if unrated := sum(part.pressure is None for part in rating.parts):
        lines.append(tr("Items that give no pressure, and are not in this figure: {count}", count=unrated))
    if unsure := [part.assessment.item.name for part in rating.parts if part.assessment.calculation.gaps]:
        lines.append(tr("Only as far as checked: {names}", names=unsure))
    return list(map(style.text, lines))


def summary_blocks(assessments: list[Assessment], style: Style) -> Iterator[Block]:
    rating = rate_boiler(assessments)
    worst = worst_verdict(assessments)
    yield Heading(style.text(tr("Summary")), 1)
    yield Banner(
        style.text(worst.value), tuple(rating_lines(rating, style)) if rating else (), worst is Verdict.FAILS
    )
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
    yield Paragraph(
        style.text(tr("Only the parts listed here were checked. Each has its own pages, which say what was not."))
    )
    yield Paragraph(style.text(NO_SUBSTITUTE))
