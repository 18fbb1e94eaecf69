"""Charts and tables that a rule set hands to the window and the sheet, as plain data."""

from typing import Literal, NamedTuple, TypeAlias

from nietcad.model.text import Text
from nietcad.model.units import Dimension


class Axis(NamedTuple):
    title: Text
    dimension: Dimension


class Series(NamedTuple):
    title: Text
    points: tuple[tuple[float, float], ...]
    look: Literal["line", "dashes", "dots", "rings", "mark"]


class Chart(NamedTuple):
    title: Text
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    bands: tuple[tuple[float, float], ...] = ()  # stretches of x to shade
    caption: Text = ""


class Listing(NamedTuple):
    """Cells are anything that a style can show: texts, numbers, amounts."""

    title: Text
    header: tuple[Text, ...]
    rows: tuple[tuple[object, ...], ...]
    caption: Text = ""


Exhibit: TypeAlias = Chart | Listing
