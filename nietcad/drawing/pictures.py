"""Finds an item's views, and draws its main one without paper, for the canvas and the sheet."""

from collections.abc import Callable
from functools import partial
from typing import Any

from nietcad.drawing import wall_views as walls
from nietcad.drawing.block import Block, Picture
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.group_views import GroupViews
from nietcad.drawing.joint_views import JointViews
from nietcad.drawing.patch_views import PatchViews
from nietcad.drawing.shapes import Box
from nietcad.drawing.shell_views import ShellViews
from nietcad.drawing.stay_views import BraceViews, GirderViews, StayedPlateViews
from nietcad.drawing.views import Views
from nietcad.formula.checks import Mark
from nietcad.layout.group import GroupLayout
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.patch import PatchLayout
from nietcad.layout.shell import ShellLayout
from nietcad.model.boiler import FlatHead, FlatPlate, Flue, Shell, StayedPlate, TubePlate, WaterTube
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.seams import JointItem
from nietcad.model.style import Style
from nietcad.model.supports import Brace, CrownGirder
from nietcad.rules.calculation import Assessment

_WALL_VIEWS: dict[type[Item], Callable[[Assessment, Any], Views]] = {
    Flue: walls.FlueViews,
    StayedPlate: StayedPlateViews,
    Brace: BraceViews,
    CrownGirder: GirderViews,
    FlatPlate: walls.FlatPlateViews,
    FlatHead: walls.FlatHeadViews,
    TubePlate: walls.TubePlateViews,
    WaterTube: walls.WaterTubeViews,
}


def views_of(assessment: Assessment) -> Views:
    match assessment.item, assessment.calculation.geometry:
        case JointItem() as item, JointLayout() as layout:
            return JointViews(assessment, item, layout)
        case Group() as group, GroupLayout() as layout:
            return GroupViews(assessment, group, layout)
        case Patch() as patch, PatchLayout() as layout:
            return PatchViews(assessment, patch, layout)
        case Shell() as shell, ShellLayout() as layout:
            return ShellViews(assessment, shell, layout)
    return _WALL_VIEWS[type(assessment.item)](assessment, assessment.item)


def picture(
    views: Views,
    style: Style,
    width: float = 150,
    height: float = 95,
    *,
    whole: bool = True,
    shrunk: int = 0,
    marked: Mark | None = None,
) -> Picture:
    """Annotated as if the close-up filled about this many mm of paper, or larger where figures need the room."""
    near, extent = views.close_up(), views.extent()
    pen = Pen(style, max(near.width / width, near.height / height))
    draw = partial(views.showing, marked) if marked else views.main if whole else views.for_sheet
    while not (block := draw(Pen(style, pen.scale * 0.8**shrunk))).legible and shrunk < 4:
        shrunk += 1
    if not marked:
        block.shapes += views.overlay(pen, block.box)
    box = block.box
    cut_short = whole and near != extent
    return Picture(block.shapes, block.pen, box, box._replace(right=near.right) if cut_short else box, shrunk, pen)


def sketch(draw: Callable[[Pen], Block], extent: Box, style: Style, width: float, height: float) -> Picture:
    """Of an item that has no assessment."""
    block = draw(Pen(style, max(min(extent.width, 2 * extent.height) / width, extent.height / height)))
    return Picture(block.shapes, block.pen, block.box, block.box, 0, block.pen)
