"""What a survey found, drawn on the picture: lost rivets, and the readings as heat maps under the plan."""

import numpy as np

from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import text_width
from nietcad.drawing.shapes import Box, Circles, Fill, Label, Layer, Segments, Shape, rectangle
from nietcad.layout.holes import Floats
from nietcad.layout.survey import Survey
from nietcad.model.text import Amount, Text, tr
from nietcad.model.units import LENGTH

_MOST_COLUMNS, _MOST_ROWS = 80, 12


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


def heat_map(grid: Floats, title: Text, built: float, top: float, pen: Pen) -> tuple[list[Shape], float]:
    """x is the plan's. Where readings share a cell, it shows the least. Also returns its lower edge."""
    (xs, columns), (ys, rows) = _binned(grid[:, 0], _MOST_COLUMNS), _binned(-grid[:, 1], _MOST_ROWS)
    cells = np.full((len(ys), len(xs)), np.inf)
    np.minimum.at(cells, (rows, columns), grid[:, 2])
    half = float(np.diff(xs).min()) / 2 if len(xs) > 1 else 6 * pen.scale
    height = min(pen.height, 1.7 * half / text_width("00.00", 1))
    step, thinnest = max(2.2 * height, 2 * pen.scale), float(grid[:, 2].min())
    caption = tr("{title}; the least is {thinnest}", title=title, thinnest=Amount(thinnest, LENGTH))
    shapes: list[Shape] = [Label((float(xs[0]) - half, top - 6 * pen.scale), pen.style.text(caption), pen.height)]
    top -= 8 * pen.scale
    for row, column in zip(*np.nonzero(np.isfinite(cells)), strict=True):
        reading, x = float(cells[row, column]), float(xs[column])
        box = Box(x - half, top - (row + 1) * step, x + half, top - row * step)
        shapes.append(Fill(box.corners, Layer.SHADE, max(built - reading, 0) / max(built - thinnest, 1e-9)))
        shapes.append(Label((x, box.centre[1] - height / 2), pen.size(reading), height, "centre"))
        if reading == thinnest < built:
            shapes.append(rectangle(box, Layer.OUTLINE))
    return shapes, top - len(ys) * step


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
    for title, grid in (
        (tr("Readings at the seam"), condition.seam_grid),
        (tr("Readings, solid plate"), condition.plate_grid),
    ):
        if grid:
            cells, top = heat_map(np.array(grid, float), title, survey.joint.thickness, top, pen)
            shapes += cells
    return shapes
