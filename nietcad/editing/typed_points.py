"""Reads a point as it is typed in CAD: 100 50, 100; 50, 100,50 or, from the last point, @20 0."""

import re

from nietcad.editing.subject import PLACE
from nietcad.layout.holes import Point
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import tr


def typed_point(text: str, last: Point, style: Style) -> Point:
    body = text.strip().removeprefix("@").strip()
    splits = (re.split(separator, body) for separator in (r" *; *", r", +", r" +", r","))
    parts = next((parts for parts in splits if len(parts) == 2), None)
    # 1 1/2 is one number in inches, and no point.
    if parts is None or re.fullmatch(r"-?[0-9]+ +[0-9]+/[0-9]+", body):
        raise InputError(tr("Type x; y. With @ before them, they count from the last point."))
    x, y = (PLACE.parse(part, style) for part in parts)
    return (last[0] + x, last[1] + y) if text.strip().startswith("@") else (x, y)
