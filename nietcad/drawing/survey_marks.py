"""What a survey found, drawn on the picture: lost rivets, and the readings as heat maps under the plan."""

from typing import TypeAlias

import numpy as np

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import text_width
from nietcad.drawing.shapes import Box, Circles, Fill, Label, Layer, Segments, Shape, rectangle
from nietcad.layout.holes import Floats
from nietcad.layout.survey import Survey
from nietcad.model.condition import survey_of
from nietcad.model.items import Item
from nietcad.model.records import value_at
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import INCH, LENGTH

Labels: TypeAlias = tuple[tuple[str, ...], tuple[str, ...]]  # of columns and of rows
_MOST_COLUMNS, _MOST_ROWS, _MOST_SPREAD = 80, 12, 30


def lost_rivets(survey: Survey) -> list[Shape]:
    missing, loose = survey.holes.where(survey.missing), survey.holes.where(survey.loose & ~survey.missing)
    shapes: list[Shape] = []
    if len(loose.rows):
        shapes.append(Circles(loose.centres, 1.7 * loose.diameters, Layer.WARNING))
    for slant in ((1, 1), (1, -1)) if len(missing.rows) else ():
        reach = np.outer(0.7 * missing.diameters, slant)
        shapes.append(Segments(np.hstack([missing.centres - reach, missing.centres + reach]), Layer.WARNING))
    return shapes


def _binned(values: Floats, most: int) -> tuple[Floats, np.ndarray]:
    places, index = np.unique(values, return_inverse=True)
    if len(places) <= most:
        return places, index
    step = float(np.ptp(values)) / (most - 1)
    return values.min() + step * np.arange(most), np.rint((values - values.min()) / step).astype(int)


def _reading(thickness: float, pen: Pen) -> str:
    """A gauge reads in thousandths, not in fractions."""
    return pen.style.fixed(thickness / INCH.factor, 3) if pen.style.unit(LENGTH) is INCH else pen.size(thickness)


def _names(given: tuple[str, ...], places: Floats, values: Floats) -> tuple[str, ...]:
    """The surveyor's, as long as there is one for each line of cells."""
    return given if len(given) == len(places) == len(np.unique(values)) else ()


def heat_map(
    grid: Floats,
    title: Text,
    built: float,
    top: float,
    pen: Pen,
    labels: Labels = ((), ()),
    across: Box | None = None,
) -> tuple[list[Shape], float]:
    """Where readings share a cell, it shows the least. Also returns its lower edge.

    x is the plan's, unless the cells are spread evenly `across` a view, with their places written beside them.
    """
    most_columns, most_rows = (_MOST_SPREAD, _MOST_SPREAD) if across else (_MOST_COLUMNS, _MOST_ROWS)
    (xs, columns), (ys, rows) = _binned(grid[:, 0], most_columns), _binned(-grid[:, 1], most_rows)
    above, beside = _names(labels[0], xs, grid[:, 0]), _names(labels[1], ys, grid[:, 1])
    thinnest, least = float(grid[:, 2].min()), int(grid[:, 2].argmin())
    caption = tr("{title}; the least is {thinnest}", title=title, thinnest=Amount(thinnest, LENGTH))
    if above and beside:
        place = "".join(sorted((above[columns[least]], beside[rows[least]]), key=str.isdigit))
        caption = tr("{caption}, at {place}", caption=caption, place=place)
    if across:
        above, beside = above or tuple(map(pen.size, xs.tolist())), beside or tuple(map(pen.size, (-ys).tolist()))
        cell = min(max(across.width / len(xs), 7 * pen.scale), 16 * pen.scale)
        xs = across.centre[0] + cell * (np.arange(len(xs)) - (len(xs) - 1) / 2)
    cells = np.full((len(ys), len(xs)), np.inf)
    np.minimum.at(cells, (rows, columns), grid[:, 2])
    half = float(np.diff(xs).min()) / 2 if len(xs) > 1 else 6 * pen.scale
    height = min(pen.height, 1.7 * half / max(text_width(text, 1) for text in ("00.00", *above)))
    step, left = max(2.2 * height, 2 * pen.scale), float(xs[0]) - half
    shapes: list[Shape] = [Label((left, top - 6 * pen.scale), pen.style.text(caption), pen.height)]
    top -= 8 * pen.scale + (step if above else 0)
    shapes += [
        Label((x, top + height / 2), name, height, "centre") for x, name in zip(xs.tolist(), above, strict=False)
    ]
    shapes += [
        Label((left - height / 2, top - (row + 0.5) * step - height / 2), name, height, "right")
        for row, name in enumerate(beside)
    ]
    for row, column in zip(*np.nonzero(np.isfinite(cells)), strict=True):
        reading, x = float(cells[row, column]), float(xs[column])
        box = Box(x - half, top - (row + 1) * step, x + half, top - row * step)
        shapes.append(Fill(box.corners, Layer.SHADE, max(built - reading, 0) / max(built - thinnest, 1e-9)))
        shapes.append(Label((x, box.centre[1] - height / 2), _reading(reading, pen), height, "centre"))
        if reading == thinnest < built:
            shapes.append(rectangle(box, Layer.OUTLINE))
    return shapes, top - len(ys) * step


def plate_readings_under(item: Item, pen: Pen, view: Box) -> list[Shape]:
    """For an item whose picture is not the developed plate."""
    condition = survey_of(item)
    if not (condition and condition.plate_grid):
        return []
    grid, labels = np.array(condition.plate_grid, float), (condition.grid_columns, condition.grid_rows)
    return heat_map(grid, tr("Readings"), value_at(item, "thickness"), view.bottom, pen, labels, view)[0]


def survey_marks(survey: Survey, pen: Pen, view: Box) -> list[Shape]:
    shapes, top, condition = lost_rivets(survey), view.bottom, survey.condition
    if survey.lost.any():
        top -= 5 * pen.scale
        shapes.append(
            Label(
                (0, top),
                pen.style.text(tr("Crossed: missing rivets. Ringed: loose ones.")),
                pen.height,
                layer=Layer.WARNING,
            )
        )
    for title, grid, labels in (
        (tr("Readings at the seam"), condition.seam_grid, ((), ())),
        (tr("Readings, solid plate"), condition.plate_grid, (condition.grid_columns, condition.grid_rows)),
    ):
        if grid:
            cells, top = heat_map(np.array(grid, float), title, survey.joint.thickness, top, pen, labels)
            shapes += cells
    return shapes
