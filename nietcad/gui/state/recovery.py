"""A copy of unsaved work, written every few seconds, that outlives a killed process."""

import json
import os
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from nietcad.files.project_file import parse_project, project_text
from nietcad.files.storage import make_folder, read_bytes, write_atomically
from nietcad.gui.state.document import Document
from nietcad.gui.state.jobs import Job
from nietcad.model import limits
from nietcad.model.errors import InputError, NietcadError, located
from nietcad.model.project import Project
from nietcad.model.text import tr

DELAY = 1500


class Orphan(NamedTuple):
    copy: Path
    project: Project
    original: Path | None
    stamp: str | None


def _lock(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # Stale only when its process is gone, however old it is.
    lock.setStaleLockTime(0)
    return lock


def read_orphan(copy: Path) -> Orphan:
    with located(file=str(copy)):
        try:
            record = json.loads(read_bytes(copy, 3 * limits.PROJECT_BYTES))
            return Orphan(
                copy,
                parse_project(record["project"]),
                Path(record["path"]) if record["path"] else None,
                record["stamp"],
            )
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(tr("The recovery copy is damaged.")) from error


class Recovery(QObject):
    failed = Signal(object)

    def __init__(self, parent: QObject, document: Document, folder: Path) -> None:
        super().__init__(parent)
        self.document, self.folder = document, folder / "recovery"
        self.copy = self.folder / f"{os.urandom(8).hex()}.json"
        self._held = _lock(self.copy)
        self._job = Job(self)
        self._job.failed.connect(self.failed)
        self._timer = QTimer(self, singleShot=True, interval=DELAY)
        self._timer.timeout.connect(self._save_behind)

    def schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _write(self, project: Project, original: Path | None, stamp: str | None) -> None:
        record = {"path": str(original or ""), "stamp": stamp, "project": project_text(project)}
        write_atomically(self.copy, json.dumps(record).encode())

    def _prepare(self) -> bool:
        if not self.document.modified:
            self.discard()
            return False
        try:
            make_folder(self.folder)
        except NietcadError as error:
            self.failed.emit(error)
            return False
        return self._held.isLocked() or self._held.tryLock(0)

    def _save_behind(self) -> None:
        state = self.document.project, self.document.path, self.document.on_disk
        if self._job.busy:
            self.schedule()
        elif self._prepare():
            self._job.start(lambda _: self._write(*state))

    def save(self) -> bool:
        """Whether a copy of the work as it is now has been written."""
        self._job.shut_down()
        try:
            if is_wanted := self._prepare():
                self._write(self.document.project, self.document.path, self.document.on_disk)
        except NietcadError as error:
            self.failed.emit(error)
            return False
        return is_wanted

    def discard(self) -> None:
        self._timer.stop()
        self._job.shut_down()
        if self._held.isLocked():
            self.copy.unlink(missing_ok=True)
            self._held.unlock()

    def orphans(self) -> list[Path]:
        """The copies that no running NietCAD holds, newest first."""
        copies = sorted(self.folder.glob("*.json"), key=lambda copy: -copy.stat().st_mtime)
        return [copy for copy in copies if copy != self.copy and _lock(copy).tryLock(0)]
