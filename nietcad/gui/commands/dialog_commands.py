"""Opens the window's dialogs, and hands what they return to the document."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QWidget

from nietcad.gui.commands.file_commands import FileCommands
from nietcad.gui.dialogs.record_dialog import RecordDialog
from nietcad.gui.state.document import Document
from nietcad.gui.state.jobs import cancel_jobs
from nietcad.gui.widgets.messages import ask, complain
from nietcad.model import limits
from nietcad.model.boiler import RoundLoad, Shell
from nietcad.model.condition import survey_of
from nietcad.model.edits import with_pattern
from nietcad.model.errors import NietcadError, located
from nietcad.model.items import Item
from nietcad.model.project import Project, too_many_items
from nietcad.model.records import leaf_fields, value_at, with_values
from nietcad.model.seams import JointItem, Seam
from nietcad.model.style import Style
from nietcad.model.text import tr
from nietcad.rules.registry import RULE_SETS
from nietcad.sizing.conversion import as_boiler, proposed_boiler

Opened = TypeVar("Opened", bound=QDialog)


class Dialogs:
    def __init__(
        self, window: QWidget, document: Document, files: FileCommands, show_help: Callable[[str], None]
    ) -> None:
        self.window, self.document, self.files, self.show_help = window, document, files, show_help

    @property
    def style(self) -> Style:
        return Style(self.document.project.units, self.files.style.language)

    def open(self, dialog: Opened, take: Callable[[Opened], None], help_page: str = "window.md") -> None:
        QShortcut(QKeySequence.StandardKey.HelpContents, dialog).activated.connect(
            lambda: self.show_help(help_page)
        )
        dialog.accepted.connect(lambda: take(dialog))
        dialog.finished.connect(lambda: cancel_jobs(dialog))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def start(self) -> None:
        from nietcad.gui.dialogs.start_dialog import StartDialog

        def take(dialog: StartDialog) -> None:
            if dialog.job:
                self.files.start_job(dialog.job, dialog.units, dialog.rules)
            elif dialog.path:
                self.files.open_path(dialog.path)
            else:
                self.files.open()

        self.open(StartDialog(self.window, self.files.settings, self.style), take)

    def edit_title_block(self) -> None:
        def take(dialog: RecordDialog) -> None:
            self.document.change(dialog.record)
            self.files.settings.remember_title_block(dialog.record.title_block)

        fields = [field for key, field in leaf_fields(Project).items() if not key.startswith("boiler.")]
        self.open(RecordDialog(self.window, tr("Title block"), self.document.project, fields, self.style), take)

    def edit_boiler(self) -> None:
        """A collection becomes one."""
        from nietcad.gui.dialogs.boiler_dialog import BoilerDialog

        project = self.document.project
        dialog = BoilerDialog(
            self.window, project.boiler if project.is_a_boiler else proposed_boiler(project), self.style
        )
        self.open(dialog, lambda dialog: self.document.change(as_boiler(project, dialog.record)), "boilers.md")

    def choose_pattern(self) -> None:
        from nietcad.gui.dialogs.gallery import Gallery

        item = self.document.item
        if isinstance(item, JointItem):
            gallery = Gallery(self.window, item.pattern, isinstance(item, Seam), self.style)
            self.open(gallery, lambda dialog: self.document.change_item(with_pattern(item, dialog.pattern)))

    def edit_list(self, key: str) -> None:
        from nietcad.gui.dialogs.list_dialog import ListDialog

        item = self.document.item
        table = ListDialog(self.window, leaf_fields(type(item))[key], value_at(item, key) or (), self.style)
        self.open(table, lambda dialog: self.document.change_item(with_values(item, {key: dialog.value()})))

    def design(self) -> None:
        from nietcad.gui.dialogs.design_dialog import DesignDialog, brief_like

        self.open(
            DesignDialog(self.window, brief_like(self.document.item), self.style),
            lambda dialog: self._take_design(dialog.chosen.item),
            "design-a-shell.md",
        )

    def keep_beside_the_survey(self, designed: Item) -> None:
        """What was surveyed stays as it is. In the same project, a new part would enter the boiler's rating."""
        question = tr(
            "The item in hand holds a survey, and stays as it is. Added here, the design counts in the project's rating."
        )
        answer = ask(
            self.window, question, self.style, tr("Open as a new project"), tr("Add to this project"), tr("Cancel")
        )
        designed = replace(designed, name=self.style.text(designed.title), origin=None)
        if answer == 1:
            self.document.add_item(designed)
        elif answer == 0 and self.files.may_discard():
            old = self.document.project
            project = Project(
                items=(designed,),
                units=old.units,
                stock=old.stock,
                title_block=self.files.settings.new_title_block(),
            )
            self.document.load(project, None, unsaved=True)

    def _take_design(self, designed: JointItem) -> None:
        """It goes into the item in hand where that is of its kind, or a shell; else it is added."""
        item = self.document.item
        if survey_of(item):
            self.keep_beside_the_survey(designed)
            return
        shared = {
            key: getattr(designed, key)
            for key in ("rules", "thickness", "hole", "material", "riveting", "holes", "safety_factor")
        }
        if (
            isinstance(item, Shell)
            and isinstance(designed, Seam)
            and Shell in RULE_SETS[designed.rules].calculators
        ):
            load = RoundLoad(diameter=designed.load.diameter, pressure=designed.load.pressure)
            seam = {"long_seam": "riveted", "pattern": designed.pattern, "pitch": designed.pitch, "straps": None}
            self.document.change_item(
                with_values(item, {**shared, **seam, "load": load, "narrow_thickness": None})
            )
        elif isinstance(item, type(designed)):
            length = (
                {"length": max(item.length, designed.pitch or 0)}
                if isinstance(item, Seam) and isinstance(designed, Seam) and item.length
                else {}
            )
            self.document.change_item(with_values(designed, {"name": item.name, "origin": item.origin, **length}))
        else:
            self.document.add_item(with_values(designed, {"name": self.style.text(designed.title)}))

    def import_file(self, path: Path | None = None, readings: str = "") -> None:
        """`readings` names the grid of the item in hand that the file is for."""
        from nietcad.files.imports.reading import SUFFIXES, content_of

        if path := path or self.files.choose_source(
            tr("Tables and drawings"), " ".join(f"*{suffix}" for suffix in SUFFIXES)
        ):
            try:
                with located(file=str(path)):
                    self._import(content_of(path), path.stem, readings)
            except NietcadError as error:
                complain(self.window, error.message, self.style)

    def import_clipboard(self) -> None:
        self._import(
            QGuiApplication.clipboard().text().encode(errors="replace"), self.style.text(tr("Clipboard")), ""
        )

    def _import(self, content: bytes, name: str, readings: str) -> None:
        from nietcad.gui.dialogs.import_dialog import ImportDialog, Target

        item = self.document.item
        target = Target(item, readings) if readings else None

        def take(dialog: ImportDialog) -> None:
            if target:
                self.document.change_item(dialog.found.items[0])
            elif len(self.document.project.items) + len(dialog.found.items) > limits.ITEMS:
                complain(
                    self.window,
                    too_many_items(len(self.document.project.items) + len(dialog.found.items)).reason,
                    self.style,
                )
            else:
                self.document.add_item(*dialog.found.items, in_place_of_all=self.document.holds_a_placeholder)

        self.open(ImportDialog(self.window, content, name, self.style, target), take, "surveys.md")
