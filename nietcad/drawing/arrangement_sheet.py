"""The general arrangement as the first sheet of a boiler's drawing."""

import datetime

from nietcad.drawing import frame
from nietcad.drawing.arrangement import arrangement_of
from nietcad.drawing.geometry import bounds, placed
from nietcad.drawing.lettering import column_widths, table
from nietcad.drawing.shapes import SHEET_GAP, Box, Page, Shape
from nietcad.drawing.titles import test_pressure_note
from nietcad.model.places import BOILER_TYPES
from nietcad.model.stock import INCHES
from nietcad.model.style import Style
from nietcad.model.text import Amount, Text, tr, tr_plural
from nietcad.model.units import PRESSURE
from nietcad.rules.calculation import NO_SUBSTITUTE
from nietcad.sizing.parts import HEADINGS, Listed, listed_parts
from nietcad.sizing.whole import Whole

_MARGIN = 6.0
_ENLARGEMENTS = (
    2.4,
    2.1,
    1.8,
    1.6,
    1.4,
    1.2,
    1.0,
    0.85,
    0.7,
    0.55,
)  # of the diagram; its lettering keeps its size


def _titles(whole: Whole, style: Style, date: datetime.date, position: str) -> frame.Titles:
    project, block = whole.project, whole.project.title_block
    working, test = (
        Style(project.units, style.language).text(Amount(value, PRESSURE)) if value else "–"
        for value in (project.boiler.pressure, whole.test_pressure)
    )
    rules = list(dict.fromkeys(style.text(assessment.rule_set.title) for assessment in whole.assessments))
    name = style.text(BOILER_TYPES[project.boiler.type].title if project.boiler.type else tr("Boiler"))
    return frame.Titles(
        block.company, project.title, name, block.number, block.revision, block.prepared_by, block.checked_by, block.approved_by,
        date.isoformat(), ", ".join(rules), whole.verdict.value, "–", "–", position, "–", "–", working, test,
        tr("General arrangement"),
    )  # fmt: skip


def _table(parts: list[Listed], style: Style, width: float, height: float) -> list[Shape]:
    """As many of the weakest as have room."""
    count = min(len(parts), 60)
    while True:
        rows = [list(map(style.text, HEADINGS)), *(part.cells(style) for part in parts[:count])]
        if count < len(parts):
            rows.append(
                [
                    "…",
                    style.text(
                        tr_plural(
                            "{count} more part: see the calculation sheet",
                            "{count} more parts: see the calculation sheet",
                            count=len(parts) - count,
                        )
                    ),
                    "",
                    "",
                    "",
                    "",
                ]
            )
        widths = column_widths(rows, (12, 50, 28, 28, 28, width))
        shapes = table(rows, [*widths[:-1], width - sum(widths[:-1])])
        if bounds(shapes).height <= height or count == 1:
            return shapes
        count -= 1


def arrangement_page(whole: Whole, style: Style, date: datetime.date, position: str, following: Page) -> Page:
    """It lies before the `following` sheet and at its scale, so that one keeps its coordinates in a DXF."""
    project, texts = whole.project, Style(whole.project.units, style.language)
    paper = project.title_block.drawing_paper or ("ansi-b" if project.stock == INCHES else "a3")
    area = frame.drawing_area(paper)
    left, top = area.right - frame.BLOCK_WIDTH, area.bottom + frame.BLOCK_HEIGHT
    furniture = frame.title_block(_titles(whole, style, date, position), left, area.bottom, style)
    if not whole.passes:
        furniture += frame.failure_stamp(left, top, style)
        top += 12
    notes: list[Text] = [tr("This is a diagram. Take no size from it.")]
    if whole.test_pressure and not project.title_block.test_pressure:
        notes.append(test_pressure_note(whole.test_factor))
    furniture += frame.note_lines([*notes, NO_SUBSTITUTE], left, top, style)
    is_wide = area.width >= 2 * frame.BLOCK_WIDTH
    foot = area.bottom + _MARGIN if is_wide else bounds(furniture).top + _MARGIN
    width = (left if is_wide else area.right) - area.left - 2 * _MARGIN
    listing = _table(listed_parts(whole), texts, min(width, 240), 0.5 * (area.top - foot))
    listing = placed(listing, area.left + _MARGIN, foot + bounds(listing).height)
    room = area._replace(bottom=bounds(listing + furniture).top).grown(-_MARGIN)
    for factor in _ENLARGEMENTS:
        drawn = placed(arrangement_of(whole, texts, scale=1 / factor).shapes, 0, 0, factor)
        if (box := bounds(drawn)).width <= room.width and box.height <= room.height:
            break
    border, scale = frame.border(paper), following.scale
    shapes = [
        *border,
        *furniture,
        *listing,
        *placed(drawn, room.centre[0] - box.centre[0], room.centre[1] - box.centre[1]),
    ]
    right, top = following.paper.left - SHEET_GAP * following.paper.width, following.paper.top
    outline = Box(right - scale * frame.PAPERS[paper][0], top - scale * frame.PAPERS[paper][1], right, top)
    bookmark = (0, style.text(tr("General arrangement")), top)
    return Page(
        placed(shapes, outline.left, outline.bottom, scale), outline, scale, (bookmark,), border, furniture
    )
