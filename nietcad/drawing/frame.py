"""The frame after ISO 5457, the title block after ISO 7200, and the parts list. All in mm on paper."""

from typing import NamedTuple

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import placed
from nietcad.drawing.lettering import SMALLEST_TEXT, fitted, table, wrapped
from nietcad.drawing.schedule import Entry
from nietcad.drawing.shapes import Align, Box, Label, Layer, Line, Shape, circle, rectangle
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.model.units import MASS

PAPERS = {
    "a4": (210, 297), "a3": (420, 297), "a2": (594, 420), "a1": (841, 594), "a0": (1189, 841),
    "ansi-b": (431.8, 279.4), "ansi-c": (558.8, 431.8), "ansi-d": (863.6, 558.8), "ansi-e": (1117.6, 863.6),
}  # fmt: skip
BLOCK_WIDTH, BLOCK_HEIGHT, ROW_HEIGHT = 180, 51, 6
_GRID_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


class Titles(NamedTuple):
    company: str
    project: str
    item: str
    number: str
    revision: str
    prepared_by: str
    checked_by: str
    approved_by: str
    date: str
    rules: Text
    verdict: Text
    scale: str
    unit: str
    sheet: str
    material: Text
    tolerances: Text
    pressure: Text
    test_pressure: Text
    kind: Text


def drawing_area(paper: str) -> Box:
    width, height = PAPERS[paper]
    return Box(20, 10, width - 10, height - 10)


def border(paper: str) -> list[Shape]:
    area, (width, height) = drawing_area(paper), PAPERS[paper]
    shapes: list[Shape] = [rectangle(area, Layer.FRAME), rectangle(area.grown(5), Layer.THIN)]
    for along, size, names in ((0, width, range(1, 25)), (1, height, _GRID_LETTERS)):
        low, high = area[along], area[2 + along]
        cuts = [size / 2 + 50 * step for step in range(-12, 13) if low + 15 < size / 2 + 50 * step < high - 15]
        fields = list(zip([low, *cuts], [*cuts, high], strict=True))[:: -1 if along else 1]
        for edge, outward in ((area[1 - along], -1), (area[3 - along], 1)):
            for cut in cuts:
                ends = [(cut, edge), (cut, edge + 5 * outward)]
                shapes.append(
                    Line(
                        [(b, a) if along else (a, b) for a, b in ends],
                        Layer.FRAME if cut == size / 2 else Layer.THIN,
                    )
                )
            for name, (start, end) in zip(names, fields, strict=False):
                a, b = (start + end) / 2, edge + 2.5 * outward
                shapes.append(Label((b, a - 1.25) if along else (a, b - 1.25), str(name), 2.5, "centre"))
    return shapes


def _first_angle_symbol(box: Box) -> list[Shape]:
    x, y = box.centre
    cone = [(x - 7, y - 1.2), (x - 7, y + 1.2), (x - 1.5, y + 2.6), (x - 1.5, y - 2.6)]
    rings = [circle((x + 4, y), diameter, Layer.THIN) for diameter in (2.4, 5.2)]
    return [Line(cone, Layer.THIN, True), *rings, Line([(x - 8, y), (x + 8, y)], Layer.CENTRE_MARKS)]


def title_block(titles: Titles, left: float, bottom: float, style: Style) -> list[Shape]:
    cells: list[tuple[Box, Text, Text, float]] = [
        (Box(0, 40, 50, 51), tr("Material"), titles.material, 2.5),
        (Box(50, 40, 125, 51), tr("General tolerances"), titles.tolerances, 2.5),
        (Box(125, 40, 155, 51), tr("Working pressure"), titles.pressure, 2.5),
        (Box(155, 40, 180, 51), tr("Test pressure"), titles.test_pressure, 2.5),
        (Box(0, 27, 50, 40), tr("Company"), titles.company, 3.5),
        (Box(0, 18, 50, 27), tr("Prepared by"), titles.prepared_by, 2.5),
        (Box(0, 9, 50, 18), tr("Checked by"), titles.checked_by, 2.5),
        (Box(0, 0, 50, 9), tr("Approved by"), titles.approved_by, 2.5),
        (Box(50, 30, 125, 40), tr("Rules"), titles.rules, 2.5),
        (Box(50, 18, 125, 30), tr("Project title"), titles.project, 3.0),
        (Box(50, 0, 125, 18), titles.kind, titles.item, 4.0),
        (Box(125, 30, 180, 40), tr("Verdict"), titles.verdict, 2.5),
        (Box(125, 20, 146, 30), tr("Scale"), titles.scale, 2.5),
        (Box(146, 20, 160, 30), tr("Unit"), titles.unit, 2.5),
        (Box(125, 10, 180, 20), tr("Drawing number"), titles.number, 3.0),
        (Box(125, 0, 137, 10), tr("Rev."), titles.revision, 2.5),
        (Box(137, 0, 164, 10), tr("Date"), titles.date, 2.5),
        (Box(164, 0, 180, 10), tr("Sheet"), titles.sheet, 2.5),
    ]
    shapes: list[Shape] = [rectangle(Box(0, 0, BLOCK_WIDTH, BLOCK_HEIGHT).moved(left, bottom), Layer.FRAME)]
    for cell, heading, content, height in cells:
        box = cell.moved(left, bottom)
        inside = Box(box.left + 1.2, box.bottom + 0.9, box.right - 1, box.top - 3.6)
        shapes += [
            rectangle(box, Layer.THIN),
            Label((box.left + 1.2, box.top - 2.8), style.text(heading), SMALLEST_TEXT),
            *fitted(style.text(content), inside, height),
        ]
    return shapes + _first_angle_symbol(Box(160, 20, 180, 30).moved(left, bottom))


def parts_list(entries: list[tuple[int | None, Entry]], left: float, bottom: float, style: Style) -> list[Shape]:
    """Read upward from its heading, as it stands on a title block."""
    pen, mass_unit = Pen(style, 1, for_shop=True), style.unit(MASS)
    rows: list[tuple[Text, ...]] = [
        (tr("Part"), tr("Qty"), tr("Description"), tr("Size"), tr("Mass, {unit}", unit=mass_unit.symbol))
    ]
    for number, entry in entries:
        size = ("Ø" if entry.round else "") + " × ".join(
            "…" if size is None else pen.size(size) for size in entry.sizes
        )
        name = style.text(entry.name)
        mass = style.number(entry.mass / mass_unit.factor, 3)
        rows.append((str(number or ""), str(entry.quantity or ""), name[:1].upper() + name[1:], size, mass))
    columns: list[tuple[int, int, Align]] = [
        (0, 13, "centre"),
        (13, 30, "right"),
        (30, 102, "left"),
        (102, 156, "left"),
        (156, 180, "right"),
    ]
    shapes: list[Shape] = []
    for index, row in enumerate(rows):
        y = bottom + index * ROW_HEIGHT
        shapes.append(Line([(left, y + ROW_HEIGHT), (left + BLOCK_WIDTH, y + ROW_HEIGHT)], Layer.THIN))
        for (start, end, align), text in zip(columns, row, strict=True):
            cell = Box(left + start + 1.2, y + 0.3, left + end - 1.2, y + ROW_HEIGHT - 0.3)
            shapes += fitted(style.text(text), cell, 2.5, align, "regular" if index else "bold")
    top = bottom + len(rows) * ROW_HEIGHT
    shapes += [Line([(left + start, bottom), (left + start, top)], Layer.THIN) for start, _, _ in columns[1:]]
    return [*shapes, rectangle(Box(left, bottom, left + BLOCK_WIDTH, top), Layer.OUTLINE)]


def revision_table(rows: list[list[str]], right: float, top: float, style: Style) -> list[Shape]:
    heading = [style.text(text) for text in (tr("Rev."), tr("Date"), tr("Change"), tr("Name"))]
    return placed(table([heading, *rows], [12, 24, 60, 24]), right - 120, top)


def note_lines(notes: list[Text], left: float, bottom: float, style: Style) -> list[Shape]:
    lines = [
        (f"{number}." if index == 0 else "", line)
        for number, note in enumerate(notes, 1)
        for index, line in enumerate(wrapped(style.text(note), BLOCK_WIDTH - 12, 2.5))
    ]
    shapes: list[Shape] = []
    for index, (number, line) in enumerate(reversed(lines)):
        y = bottom + 3 + 4.4 * index
        shapes += [Label((left + x, y), text, 2.5) for x, text in ((3, number), (9.5, line)) if text]
    return shapes


def failure_stamp(left: float, bottom: float, style: Style) -> list[Shape]:
    box = Box(left, bottom, left + BLOCK_WIDTH, bottom + 12)
    text = style.text(tr("FAILS ITS CHECK – NOT FOR CONSTRUCTION"))
    labels = [
        shape._replace(layer=Layer.WARNING)
        for shape in fitted(text, box.grown(-2), 4.0, "centre", "bold")
        if isinstance(shape, Label)
    ]
    return [rectangle(box.grown(-1), Layer.WARNING), *labels]
