"""Small pictures of joints and groups, and the dialogs that offer them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from nietcad.drawing.block import Block
from nietcad.drawing.dimensions import Pen
from nietcad.drawing.geometry import bounds, exploded
from nietcad.drawing.group_plan import load_arrows, plates_and_holes
from nietcad.drawing.group_plan import plan_box as group_box
from nietcad.drawing.joint_plan import draw_edges, plan_box
from nietcad.drawing.shapes import Box, Label, Layer, Shape
from nietcad.gui.widgets import theme
from nietcad.gui.widgets.messages import dialog_buttons, plain_label
from nietcad.gui.widgets.painter import Painter, fitting
from nietcad.layout.group_plan import GroupPlan
from nietcad.layout.joint_layout import JointLayout
from nietcad.model.joint import Joint
from nietcad.model.patterns import PATTERNS
from nietcad.model.seams import Seam, Splice
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.registry import assess

THUMBNAIL = QSize(150, 104)


def thumbnail(joint: Joint, ratio: float) -> QIcon:
    if joint.endless:
        joint = replace(joint, length=joint.pitch * max(round(1.45 * plan_box(joint).height / joint.pitch), 1))
    layout, box = JointLayout(joint), plan_box(joint)
    block = Block(Pen(Style(), box.height / 30))
    draw_edges(layout, block)
    block.holes(layout.holes, Layer.HOLES)
    return icon_of(block.shapes, box, ratio)


def group_thumbnail(plan: GroupPlan, ratio: float) -> QIcon:
    box = group_box(plan)
    pen = Pen(Style(), max(box.width, box.height) / 70)
    shapes = [
        shape
        for shape in (*plates_and_holes(plan, pen).shapes, *load_arrows(plan, pen))
        if not isinstance(shape, Label)
    ]
    return icon_of(shapes, bounds(shapes), ratio)


def icon_of(shapes: Iterable[Shape], box: Box, ratio: float) -> QIcon:
    pixmap = QPixmap(THUMBNAIL * ratio)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(QColor(theme.colours().base))
    drawn = (shape for shape in exploded(shapes) if shape.layer is not Layer.CENTRE_MARKS)
    with QPainter(pixmap) as qt:
        Painter(qt, fitting(box, THUMBNAIL.width(), THUMBNAIL.height(), 3), theme.colours().inks(), 1.5).paint(
            drawn
        )
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


def picture_list(cell: QSize) -> QListWidget:
    pictures = QListWidget()
    pictures.setViewMode(QListWidget.ViewMode.IconMode)
    pictures.setMovement(QListWidget.Movement.Static)
    pictures.setResizeMode(QListWidget.ResizeMode.Adjust)
    pictures.setTextElideMode(Qt.TextElideMode.ElideNone)
    pictures.setIconSize(THUMBNAIL)
    pictures.setGridSize(cell)
    pictures.setWordWrap(True)
    return pictures


def _sample(pattern: str, endless: bool) -> Joint:
    rules = "reuleaux" if pattern.startswith("tapered") or not endless else "german-1908"
    width = 70.0 * max(PATTERNS[pattern].arrangement.rows)
    item = (
        Seam(rules=rules, pattern=pattern, thickness=15)
        if endless
        else Splice(rules=rules, pattern=pattern, thickness=12, width=width)
    )
    joint = assess(item, thorough=False).calculation.joint
    assert joint is not None
    return joint


class Gallery(QDialog):
    def __init__(self, parent: QWidget, current: str | None, endless: bool, style: Style) -> None:
        super().__init__(parent)
        self.setWindowTitle(style.text(tr("Choose a pattern")))
        cell = QSize(186, THUMBNAIL.height() + 3 * self.fontMetrics().height())
        self.pictures = picture_list(cell)
        for name, pattern in PATTERNS.items():
            entry = QListWidgetItem(
                thumbnail(_sample(name, endless), self.devicePixelRatioF()), style.text(pattern.title)
            )
            entry.setSizeHint(cell - QSize(6, 6))
            self.pictures.addItem(entry)
        self.pictures.setCurrentRow(list(PATTERNS).index(current) if current else 0)
        self.pictures.itemDoubleClicked.connect(self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(self.pictures)
        layout.addWidget(dialog_buttons(self, tr("Take"), style)[0])
        self.resize(5 * cell.width() + 50, 680)

    @property
    def pattern(self) -> str:
        return list(PATTERNS)[self.pictures.currentRow()]


class GroupGallery(QDialog):
    """Groups to choose from. One click takes one."""

    def __init__(self, parent: QWidget, title: Text, style: Style) -> None:
        super().__init__(parent)
        self.setWindowTitle(style.text(title))
        self.text_style, self.plans = style, list[GroupPlan]()
        self.pictures = picture_list(QSize(190, THUMBNAIL.height() + 4 * self.fontMetrics().height()))
        self.status = plain_label()
        buttons, self.accept_button = dialog_buttons(self, tr("Take"), style)
        self.pictures.itemClicked.connect(self.accept)
        layout = QVBoxLayout(self)
        for widget in (self.status, self.pictures, buttons):
            layout.addWidget(widget)
        self.resize(4 * self.pictures.gridSize().width() + 50, 2 * self.pictures.gridSize().height() + 120)

    def offer(self, choices: Sequence[tuple[Text, GroupPlan]], status: Text) -> None:
        self.plans = [plan for _, plan in choices]
        self.status.setText(self.text_style.text(status))
        for title, plan in choices:
            entry = QListWidgetItem(group_thumbnail(plan, self.devicePixelRatioF()), self.text_style.text(title))
            entry.setSizeHint(self.pictures.gridSize() - QSize(6, 6))
            self.pictures.addItem(entry)
        self.pictures.setCurrentRow(0)
        self.accept_button.setEnabled(bool(choices))

    @property
    def chosen(self) -> GroupPlan:
        return self.plans[self.pictures.currentRow()]
