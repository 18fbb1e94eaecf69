"""Draws a chart with the drawing's own primitives, legible in black and white."""

import math

import numpy as np

from nietcad.drawing.geometry import text_width
from nietcad.drawing.lettering import wrapped
from nietcad.drawing.shapes import Box, Circles, Fill, Label, Layer, Line, Shape, points_of, rectangle
from nietcad.formula.exhibits import Axis, Chart
from nietcad.layout.holes import Floats
from nietcad.model.style import Style

_TEXT = 2.2


def _ticks(low: float, high: float) -> list[float]:
    if high - low < 1e-9:
        low, high = low - 0.5, high + 0.5
    power = 10 ** math.floor(math.log10((high - low) / 6))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= 8)
    return [step * index for index in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _series_shapes(look: str, points: Floats) -> list[Shape]:
    if look in ("line", "dashes"):
        return [Line(points_of(points), Layer.OUTLINE if look == "line" else Layer.HIDDEN)]
    if look == "rings":
        return [Circles(points, np.full(len(points), 1.6), Layer.THIN)]
    size, layer = (0.9, Layer.THIN) if look == "dots" else (1.9, Layer.WARNING)
    return [Fill([(x - size, y), (x, y - size), (x + size, y), (x, y + size)], layer) for x, y in points.tolist()]


def _axis_title(axis: Axis, style: Style) -> str:
    return ", ".join(filter(None, (style.text(axis.title), style.unit(axis.dimension).symbol)))


def _legend(chart: Chart, box: Box, style: Style) -> tuple[list[Shape], float]:
    shapes: list[Shape] = []
    x, y = box.left, box.top - _TEXT
    for series in chart.series:
        text = style.text(series.title)
        if x > box.left and x + 9 + text_width(text, _TEXT) > box.right:
            x, y = box.left, y - 4.5
        ends = [(x, y + 1), (x + 7, y + 1)] if series.look in ("line", "dashes") else [(x + 5, y + 1)]
        shapes += [*_series_shapes(series.look, np.array(ends)), Label((x + 9, y), text, _TEXT)]
        x += 11 + text_width(text, _TEXT)
    for line in wrapped(style.text(chart.caption), box.width, _TEXT):
        y -= 4.2
        shapes.append(Label((box.left, y), line, _TEXT))
    return shapes, y - 4


def chart_shapes(chart: Chart, box: Box, style: Style) -> list[Shape]:
    shapes, top = _legend(chart, box, style)
    plot = Box(box.left + 20, box.bottom + 12, box.right - 5, top)
    factors = np.array([style.unit(axis.dimension).factor for axis in (chart.x, chart.y)])
    everything = np.array([point for series in chart.series for point in series.points]) / factors
    xs, ys = _ticks(everything[:, 0].min(), everything[:, 0].max()), _ticks(0, everything[:, 1].max())
    low, size = np.array([xs[0], ys[0]]), np.array([xs[-1] - xs[0], ys[-1] - ys[0]])

    def on_plot(values: object) -> Floats:
        return np.asarray((np.array(values) - low) / size * (plot.width, plot.height) + plot[:2], float)

    for start, end in chart.bands:
        left, right = on_plot([(start / factors[0], 0), (end / factors[0], 0)])[:, 0]
        shapes.append(Fill(plot._replace(left=left, right=right).corners, Layer.SHADE))
    for value, (x, _) in zip(xs, on_plot([(tick, 0) for tick in xs]), strict=True):
        shapes += [
            Line([(x, plot.bottom), (x, plot.top)], Layer.GRID),
            Label((x, plot.bottom - 4.2), style.number(value), _TEXT, "centre"),
        ]
    for value, (_, y) in zip(ys, on_plot([(0, tick) for tick in ys]), strict=True):
        shapes += [
            Line([(plot.left, y), (plot.right, y)], Layer.GRID),
            Label((plot.left - 1.5, y - 1), style.number(value), _TEXT, "right"),
        ]
    for series in chart.series:
        if series.points:
            shapes += _series_shapes(series.look, on_plot(np.array(series.points) / factors))
    return [
        *shapes,
        rectangle(plot, Layer.THIN),
        Label((plot.centre[0], box.bottom + 1.5), _axis_title(chart.x, style), _TEXT, "centre"),
        Label((box.left + 3, plot.centre[1]), _axis_title(chart.y, style), _TEXT, "centre", upright=True),
    ]
