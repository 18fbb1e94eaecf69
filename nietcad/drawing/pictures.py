"""Finds an item's views, and draws its main one without paper, for the canvas and the sheet."""

from typing import NamedTuple

from nietcad.drawing import wall_views as walls
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.group_views import GroupViews
from nietcad.drawing.joint_views import JointViews
from nietcad.drawing.shapes import Box, Shape
from nietcad.drawing.shell_views import ShellViews
from nietcad.drawing.views import Views
from nietcad.model.boiler import FlatHead, FlatPlate, Flue, Shell, StayedPlate, TubePlate, WaterTube
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.seams import Seam, Splice
from nietcad.model.style import Style
from nietcad.rules.calculation import Assessment

_VIEWS: dict[type[Item], type[Views]] = {
    Seam: JointViews,
    Splice: JointViews,
    Group: GroupViews,
    Shell: ShellViews,
    Flue: walls.FlueViews,
    StayedPlate: walls.StayedPlateViews,
    FlatPlate: walls.FlatPlateViews,
    FlatHead: walls.FlatHeadViews,
    TubePlate: walls.TubePlateViews,
    WaterTube: walls.WaterTubeViews,
}


def views_of(assessment: Assessment) -> Views:
    return _VIEWS[type(assessment.item)](assessment)


class Picture(NamedTuple):
    shapes: list[Shape]
    pen: Pen
    box: Box
    close_up: Box
    shrunk: int  # how often the figures had to be made smaller


def picture(
    views: Views, style: Style, width: float = 150, height: float = 95, *, whole: bool = True, shrunk: int = 0
) -> Picture:
    """Annotated as if the close-up filled about this many mm of paper, or larger where figures need the room."""
    near, extent = views.close_up(), views.extent()
    pen = Pen(style, max(near.width / width, near.height / height))
    draw = views.main if whole else views.for_sheet
    while not (block := draw(Pen(style, pen.scale * 0.8**shrunk))).legible and shrunk < 4:
        shrunk += 1
    block.shapes += views.overlay(pen, block.box)
    box = block.box
    cut_short = whole and near != extent
    return Picture(block.shapes, block.pen, box, box._replace(right=near.right) if cut_short else box, shrunk)
