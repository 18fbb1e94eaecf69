"""A closed line of a drawing as a plate's outline, with its arcs found again."""

import math

import numpy as np

from nietcad.drawing.shapes import points_of
from nietcad.files.dxf.arcs import with_bulges
from nietcad.layout.holes import Floats
from nietcad.layout.outlines import Outline, Side

_EVEN = 1e-3  # by which the steps of an arc may differ, as the drawing rounds its ends


def sides_of(loop: Floats) -> list[Side]:
    """It starts at the sharpest corner, so that no arc is cut in two."""
    points = loop[:-1][np.hypot(*np.diff(loop, axis=0).T) > 1e-4]
    steps = np.diff(points, axis=0, append=points[:1]) @ (1, 1j)
    changes = np.abs(steps / np.roll(steps, 1) - 1)
    corners = with_bulges(points_of(np.roll(points, -int(changes.argmax()), axis=0)), closed=True, tolerance=_EVEN)
    ends = [*corners[1:], corners[0]]
    rows = [
        (x, y, bulge * math.dist((x, y), end[:2]) / 2) for (x, y, bulge), end in zip(corners, ends, strict=True)
    ]
    return Outline((np.array(rows).round(4) + 0.0).tolist()).sides
