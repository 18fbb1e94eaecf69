"""The first thing that a user sees: the jobs as pictures, the units and the rules, and the recent files."""

import math
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from nietcad.drawing.boiler_sections import section_outlines
from nietcad.drawing.geometry import bounds, exploded
from nietcad.drawing.pictures import picture, views_of
from nietcad.drawing.shapes import Dimension, Label, Leader
from nietcad.files.jobs import JOBS, job_project, rules_for
from nietcad.gui.dialogs.gallery import THUMBNAIL, group_thumbnail, icon_of, picture_list, thumbnail
from nietcad.gui.state.settings import Settings
from nietcad.gui.widgets.messages import plain_label
from nietcad.layout.group import GroupLayout
from nietcad.model.condition import survey_of
from nietcad.model.project import UNIT_SYSTEMS, Project
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.registry import RULE_SETS, assess

_IN_A_ROW = 4


def _picture_of(project: Project, ratio: float) -> QIcon:
    if project.is_a_boiler:
        outlines = section_outlines(project.boiler.type)
        return icon_of(outlines, bounds(outlines), ratio)
    assessment = assess(project.items[0], thorough=False)
    geometry, joint = assessment.calculation.geometry, assessment.calculation.joint
    if isinstance(geometry, GroupLayout):
        return group_thumbnail(geometry.plan, ratio)
    if joint and not survey_of(assessment.item):
        return thumbnail(joint, ratio)
    drawn = (
        shape
        for shape in picture(views_of(assessment), Style()).shapes
        if not isinstance(shape, Dimension | Leader)
    )
    shapes = [shape for shape in exploded(drawn) if not isinstance(shape, Label)]
    return icon_of(shapes, bounds(shapes), ratio)


class StartDialog(QDialog):
    """Once it is accepted, it has a `job`, a `path`, or neither for another file."""

    def __init__(self, parent: QWidget, settings: Settings, style: Style) -> None:
        super().__init__(parent)
        self.setWindowTitle(style.text(tr("New project")))
        self.text_style, self.job = style, ""
        self.path: Path | None = None
        self._rules: dict[str, Text] = {"": tr("The usual ones for the job")}
        self._rules |= {id: each.title for id, each in RULE_SETS.items() if each.is_code}
        self.units_box = self._choice({**UNIT_SYSTEMS.options}, settings.units)
        self.rules_box = self._choice(self._rules, settings.text("rules"))
        self.jobs, self.recent = (
            picture_list(QSize(176, THUMBNAIL.height() + 4 * self.fontMetrics().height())),
            QListWidget(),
        )
        self._usual = [job_project(job, "", Style()) for job in JOBS.values()]
        for project in self._usual:
            entry = QListWidgetItem(_picture_of(project, self.devicePixelRatioF()), "", self.jobs)
            entry.setSizeHint(self.jobs.gridSize() - QSize(6, 6))
        self._paths = settings.recent_files
        self.recent.addItems(list(map(str, self._paths)))
        self._name_the_jobs()
        self._arrange()
        self.rules_box.currentIndexChanged.connect(self._name_the_jobs)
        self.units_box.currentIndexChanged.connect(self._name_the_jobs)
        for clicked in (self.jobs.itemClicked, self.jobs.itemActivated):
            clicked.connect(self._take_job)
        for clicked in (self.recent.itemClicked, self.recent.itemActivated):
            clicked.connect(self._take_recent)

    def _choice(self, options: dict[str, Text], chosen: str) -> QComboBox:
        box = QComboBox(maxVisibleItems=20)
        box.addItems(list(map(self.text_style.text, options.values())))
        box.setCurrentIndex(list(options).index(chosen) if chosen in options else 0)
        return box

    def _arrange(self) -> None:
        text, cell = self.text_style.text, self.jobs.gridSize()
        self.jobs.setFixedSize(
            _IN_A_ROW * cell.width() + 24, math.ceil(len(JOBS) / _IN_A_ROW) * cell.height() + 10
        )
        self.jobs.setCursor(Qt.CursorShape.PointingHandCursor)
        self.jobs.setCurrentRow(0)
        choices, buttons = QFormLayout(), QDialogButtonBox()
        choices.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        choices.addRow(text(tr("Units")), self.units_box)
        choices.addRow(text(tr("Rules")), self.rules_box)
        for title, role in (
            (tr("Open a file …"), buttons.ButtonRole.AcceptRole),
            (tr("Close"), buttons.ButtonRole.RejectRole),
        ):
            buttons.addButton(text(title), role).setAutoDefault(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(choices)
        layout.addWidget(
            plain_label(text(tr("Click a job. It opens as a working example, for you to change.")), bold=True)
        )
        layout.addWidget(self.jobs)
        if self._paths:
            layout.addWidget(plain_label(text(tr("Recent files")), bold=True))
            layout.addWidget(self.recent)
        layout.addWidget(buttons)
        self.jobs.setFocus()

    @property
    def units(self) -> str:
        return list(UNIT_SYSTEMS.options)[self.units_box.currentIndex()]

    @property
    def rules(self) -> str:
        return list(self._rules)[self.rules_box.currentIndex()]

    def _name_the_jobs(self) -> None:
        """Each with the rules under which it would open."""
        for row, (job, usual) in enumerate(zip(JOBS.values(), self._usual, strict=True)):
            rules = RULE_SETS[rules_for(job, self.rules, self.units) or usual.items[0].rules]
            self.jobs.item(row).setText(
                f"{self.text_style.text(job.title)}\n({self.text_style.text(rules.title)})"
            )

    def _take_job(self) -> None:
        if self.isVisible():
            self.job = list(JOBS)[self.jobs.currentRow()]
            self.accept()

    def _take_recent(self) -> None:
        if self.isVisible():
            self.path = self._paths[self.recent.currentRow()]
            self.accept()
