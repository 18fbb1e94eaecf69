"""What NietCAD remembers from one start to the next."""

import os
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QLocale, QSettings, QStandardPaths

from nietcad.model.catalogue import LANGUAGES
from nietcad.model.project import DRAWING_PAPERS, SHEET_PAPERS, UNIT_SYSTEMS, TitleBlock

_RECENT_FILES = 8
_OFFICE_KEYS = ("company", "prepared_by", "checked_by")


class Settings:
    def __init__(self) -> None:
        usual = (
            Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericConfigLocation))
            / "NietCAD"
        )
        self.folder = Path(os.environ.get("NIETCAD_HOME") or usual)
        self._store = QSettings(str(self.folder / "settings.ini"), QSettings.Format.IniFormat)

    def text(self, key: str, default: str = "") -> str:
        value = self._store.value(key, default)
        return value if isinstance(value, str) else default

    def flag(self, key: str) -> bool:
        return self._store.value(key) in (True, "true")

    def layout(self, key: str) -> QByteArray:
        value = self._store.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def remember(self, key: str, value: object) -> None:
        self._store.setValue(key, value)

    @property
    def theme(self) -> str:
        return self.text("theme", "system")

    @property
    def units(self) -> str:
        """Those last chosen, for a new project."""
        chosen = self.text("units")
        return chosen if chosen in UNIT_SYSTEMS.options else "si"

    @property
    def language(self) -> str:
        chosen = self.text("language", QLocale.system().name()[:2])
        return chosen if chosen in LANGUAGES else "en"

    @language.setter
    def language(self, language: str) -> None:
        self.remember("language", language)

    @property
    def document_language(self) -> str:
        chosen = self.text("document_language")
        return chosen if chosen in LANGUAGES else self.language

    @property
    def recent_files(self) -> list[Path]:
        return [Path(line) for line in self.text("recent_files").splitlines()]

    def add_recent_file(self, path: Path) -> None:
        paths = dict.fromkeys([path.resolve(), *self.recent_files])
        self.remember("recent_files", "\n".join(map(str, list(paths)[:_RECENT_FILES])))

    def new_title_block(self) -> TitleBlock:
        values: dict[str, Any] = {key: self.text(f"title_block/{key}") for key in _OFFICE_KEYS}
        for key, papers in (("drawing_paper", DRAWING_PAPERS), ("sheet_paper", SHEET_PAPERS)):
            if (paper := self.text(f"title_block/{key}")) in papers.options:
                values[key] = paper
        return TitleBlock(**values)

    def remember_title_block(self, block: TitleBlock) -> None:
        for key in (*_OFFICE_KEYS, "drawing_paper", "sheet_paper"):
            self.remember(f"title_block/{key}", getattr(block, key) or "")
