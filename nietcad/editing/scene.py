"""What the canvas shows of an item and lets be edited, whether the item can exist or not."""

from functools import partial
from typing import NamedTuple

from nietcad.drawing import joint_plan
from nietcad.drawing.block import Picture
from nietcad.drawing.geometry import exploded
from nietcad.drawing.group_plan import plan_box
from nietcad.drawing.pictures import picture, sketch, views_of
from nietcad.drawing.shapes import Box, Dimension, Leader, Simple
from nietcad.drawing.sketches import group_sketch, joint_sketch, sketched
from nietcad.drawing.views import Views
from nietcad.editing.group_subject import GroupSubject
from nietcad.editing.joint_subject import JointSubject
from nietcad.editing.patch_subject import PatchSubject
from nietcad.editing.stays_subject import StaysSubject
from nietcad.editing.subject import Subject
from nietcad.layout.clearances import ImpossibleJoint
from nietcad.layout.group import GroupLayout
from nietcad.layout.group_plan import GroupPlan
from nietcad.layout.joint_layout import JointLayout
from nietcad.layout.patch import as_group
from nietcad.layout.stays import field_of
from nietcad.model.boiler import StayedPlate
from nietcad.model.errors import InputError
from nietcad.model.group import Group
from nietcad.model.items import Item
from nietcad.model.patch import Patch
from nietcad.model.seams import JointItem
from nietcad.model.style import Style
from nietcad.rules.calculation import Assessment
from nietcad.sizing.sizes import shop_step

_PAPER = 125, 105  # mm of an imagined paper that the picture fills, which sets the size of the figures
_ROOM_TO_DRAW = 0.08


class Scene(NamedTuple):
    subject: Subject
    picture: Picture
    shapes: list[Simple]
    views: Views | None  # None for an item that cannot exist

    @property
    def annotations(self) -> list[Dimension | Leader]:
        """Those whose figure can be typed."""
        return [shape for shape in self.picture.shapes if isinstance(shape, Dimension | Leader) and shape.key]

    def with_room(self, box: Box) -> Box:
        return box.grown(_ROOM_TO_DRAW * max(box.width, box.height)) if self.subject.has_outline else box


def _scene(subject: Subject, drawn: Picture, views: Views | None = None) -> Scene:
    return Scene(subject, drawn, list(exploded(drawn.shapes)), views)


def scene_of(assessment: Assessment, style: Style, shrunk: int = 0) -> Scene:
    """`shrunk` is how often the figures had to be made smaller the last time."""
    item, views = assessment.item, views_of(assessment)
    drawn, subject = picture(views, style, *_PAPER, shrunk=shrunk), Subject(item, assessment)
    match item, assessment.calculation.geometry:
        case JointItem() as joined, JointLayout() as layout:
            subject = JointSubject(joined, layout, assessment, shop_step(style))
        case Group(), GroupLayout() as layout:
            subject = GroupSubject(layout.plan, assessment, drawn.overlay_pen)
        case Patch() as patch, GroupLayout() as layout:
            subject = PatchSubject(patch, layout.plan, assessment, drawn.overlay_pen)
        case StayedPlate() as plate, _ if field := field_of(plate):
            subject = StaysSubject(field, assessment)
    return _scene(subject, drawn, views)


def scene_of_impossible(item: Item, error: InputError, style: Style) -> Scene | None:
    """None if not even its holes have places."""
    if isinstance(item, Group):
        plan = GroupPlan(item)
        drawn = sketch(partial(group_sketch, plan), plan_box(plan), style, *_PAPER)
        return _scene(GroupSubject(plan, None, drawn.pen), drawn)
    if isinstance(item, Patch) and (item.outline or (item.length and item.width)):
        plan = GroupPlan(as_group(item))
        drawn = sketch(partial(group_sketch, plan), plan_box(plan), style, *_PAPER)
        return _scene(PatchSubject(item, plan, None, drawn.pen), drawn)
    if not isinstance(error, ImpossibleJoint) or error.key.startswith("condition"):
        return None
    if isinstance(item, JointItem) and (joint := sketched(error.joint)):
        drawn = sketch(partial(joint_sketch, joint), joint_plan.plan_box(joint), style, *_PAPER)
        return _scene(JointSubject(item, JointLayout(joint), None, shop_step(style)), drawn)
    return None
