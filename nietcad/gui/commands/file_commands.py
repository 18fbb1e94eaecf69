"""New, open and save, and the questions that keep work from being lost."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from nietcad.files.examples import in_stock, starter, translated
from nietcad.files.project_file import SUFFIX, load_project, save_project, stamp_of
from nietcad.files.storage import safe_name
from nietcad.gui.state.document import Document
from nietcad.gui.state.last_project import EXAMPLE, FILE, JOB, opened_job, remember_last
from nietcad.gui.state.recovery import Recovery, read_orphan
from nietcad.gui.state.settings import Settings
from nietcad.gui.widgets.messages import ask, complain
from nietcad.model.errors import NietcadError
from nietcad.model.items import Item
from nietcad.model.project import Project
from nietcad.model.stock import INCHES, METRIC
from nietcad.model.style import Style
from nietcad.model.text import Text, tr


class FileCommands:
    def __init__(
        self,
        window: QWidget,
        document: Document,
        settings: Settings,
        recovery: Recovery,
        entries_are_finished: Callable[[], bool],
    ) -> None:
        self.entries_are_finished = entries_are_finished
        self.window, self.document, self.settings, self.recovery = window, document, settings, recovery
        self.style = Style(language=settings.language)

    @property
    def stem(self) -> str:
        document = self.document
        return document.path.stem if document.path else safe_name(document.project.title or document.item.name)

    def folder(self) -> Path:
        return (
            self.document.path.parent if self.document.path else Path(self.settings.text("folder") or Path.cwd())
        )

    def choose_source(self, title: Text, patterns: str) -> Path | None:
        filters = f"{self.style.text(title)} ({patterns});;{self.style.text(tr('All files'))} (*)"
        name, _ = QFileDialog.getOpenFileName(self.window, self.style.text(title), str(self.folder()), filters)
        return Path(name) if name else None

    def choose_target(self, title: Text, ending: str) -> Path | None:
        caption, suffix = self.style.text(title), Path(f"x{ending}").suffix
        name, _ = QFileDialog.getSaveFileName(
            self.window, caption, str(self.folder() / f"{self.stem}{ending}"), f"{caption} (*{suffix})"
        )
        if not name:
            return None
        path = Path(name)
        self.settings.remember("folder", str(path.parent))
        if path.suffix.lower() == suffix:
            return path
        # The dialog has asked only about the name as it was typed.
        path = path.with_name(path.name + suffix)
        question = tr("{name} exists already. Replace it?", name=path.name)
        return (
            None if path.exists() and ask(self.window, question, self.style, tr("Replace"), tr("Cancel")) else path
        )

    def may_discard(self) -> bool:
        if not self.document.modified:
            return True
        question = tr("The project has changes that are not saved.")
        answer = ask(self.window, question, self.style, tr("Save"), tr("Discard"), tr("Cancel"))
        return self.save() if answer == 0 else answer == 1

    def new(self, kind: type[Item]) -> None:
        if self.may_discard():
            item = replace(starter(kind), name=self.style.text(kind.title))
            units = self.settings.units
            stock = INCHES if units == "imperial" else METRIC
            self.document.load(
                Project(
                    items=(in_stock(item, stock),),
                    units=units,
                    stock=stock,
                    title_block=self.settings.new_title_block(),
                ),
                None,
            )

    def start_job(self, name: str, units: str, rules: str) -> None:
        if self.may_discard():
            self.settings.remember("units", units)
            self.settings.remember("rules", rules)
            self.document.load(*opened_job(name, self.settings))
            remember_last(self.settings, JOB, name)

    def open(self) -> None:
        if path := self.choose_source(tr("NietCAD project"), f"*{SUFFIX}"):
            self.open_path(path)

    def open_path(self, path: Path, *, as_example: bool = False) -> None:
        if not self.may_discard():
            return
        try:
            stamp, project = stamp_of(path), load_project(path)
        except NietcadError as error:
            complain(self.window, error.message, self.style)
            return
        if as_example:
            self.document.load(translated(project, self.style.language), None)
            remember_last(self.settings, EXAMPLE, path.name)
        else:
            self.document.load(project, path, stamp)
            self._remember(path)

    def _remember(self, path: Path) -> None:
        self.settings.add_recent_file(path)
        remember_last(self.settings, FILE, str(path.resolve()))

    def save(self) -> bool:
        if not self.entries_are_finished():
            return False
        path = self.document.path
        if path is None:
            return self.save_as()
        if stamp_of(path) not in (None, self.document.on_disk):
            question = tr("{name} has been changed by another program since it was opened.", name=path.name)
            answer = ask(self.window, question, self.style, tr("Save as …"), tr("Overwrite"), tr("Cancel"))
            if answer != 1:
                return answer == 0 and self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        if not self.entries_are_finished():
            return False
        path = self.choose_target(tr("NietCAD project"), SUFFIX)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            save_project(self.document.project, path)
        except NietcadError as error:
            complain(self.window, error.message, self.style)
            return False
        self.document.mark_saved(path, stamp_of(path))
        self._remember(path)
        self.recovery.discard()
        return True

    def offer_recovery(self) -> None:
        for copy in self.recovery.orphans():
            try:
                orphan = read_orphan(copy)
            except NietcadError as error:
                copy.replace(copy.with_suffix(".damaged"))
                complain(self.window, error.message, self.style)
                continue
            name = str(orphan.original or orphan.project.title or orphan.project.items[0].name)
            question = tr("NietCAD ended with unsaved changes to “{name}”.", name=name)
            answer = ask(self.window, question, self.style, tr("Recover"), tr("Discard"), tr("Later"))
            if answer == 1:
                copy.unlink()
            elif answer == 0 and self.may_discard():
                self.document.load(orphan.project, orphan.original, orphan.stamp, unsaved=True)
                if self.recovery.save():
                    copy.unlink()
                return
