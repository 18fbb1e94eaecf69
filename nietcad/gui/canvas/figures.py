"""Keeps figures at a size that can be read, however far the view is zoomed."""

import math
from collections.abc import Iterable, Iterator
from itertools import product

from nietcad.drawing.geometry import label_box
from nietcad.drawing.shapes import Label, Simple

_SMALLEST, _LARGEST = 7.0, 14.0  # pixels, of a capital
_CELL = 4.0  # pixels


def at_readable_size(label: Label, zoom: float) -> Label:
    return label._replace(height=min(max(label.height, _SMALLEST / zoom), _LARGEST / zoom))


def _cells(label: Label, zoom: float) -> set[tuple[int, int]]:
    left, bottom, right, top = (math.floor(side * zoom / _CELL) for side in label_box(label))
    return set(product(range(left, right + 1), range(bottom, top + 1)))


def readable(shapes: Iterable[Simple], zoom: float) -> list[Simple]:
    """A figure that had to grow is left out where another stands already."""
    shapes = list(shapes)
    labels = [shape for shape in shapes if isinstance(shape, Label)]
    return [*(shape for shape in shapes if not isinstance(shape, Label)), *_with_room(labels, zoom)]


def _with_room(labels: list[Label], zoom: float) -> Iterator[Label]:
    small = [at_readable_size(label, zoom) for label in labels if label.height * zoom < _SMALLEST]
    others = [at_readable_size(label, zoom) for label in labels if label.height * zoom >= _SMALLEST]
    yield from others
    taken = {cell for label in others for cell in _cells(label, zoom)} if small else set()
    for label in small:
        if not (cells := _cells(label, zoom)) & taken:
            taken |= cells
            yield label
