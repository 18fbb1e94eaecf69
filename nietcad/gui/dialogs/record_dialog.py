"""A dialog that edits some fields of a record, such as the title block."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from nietcad.gui.widgets.form import Form
from nietcad.gui.widgets.messages import dialog_buttons
from nietcad.model.records import Field, value_at, with_values
from nietcad.model.style import Style
from nietcad.model.text import Text, tr


class RecordDialog(QDialog):
    def __init__(self, parent: QWidget, title: Text, record: Any, fields: Iterable[Field], style: Style) -> None:
        super().__init__(parent)
        self.setWindowTitle(style.text(title))
        self.record = self._before_entry = record
        self.form = Form(fields, style)
        self.buttons, self.accept_button = dialog_buttons(self, tr("Take"), style)
        self.form.entered.connect(self._enter)
        self.form.taken_back.connect(self._take_back)
        self.form.finished.connect(self._finish)
        self.form.show_record(record)
        self.arrange()

    def arrange(self) -> None:
        layout = QVBoxLayout(self)
        layout.addWidget(self.form)
        layout.addWidget(self.buttons)
        self.setMinimumWidth(500)

    def _enter(self, key: str, value: list[object]) -> None:
        self.record = with_values(self.record, {key: value[0]})
        self.refresh()

    def _take_back(self, key: str) -> None:
        self._enter(key, [value_at(self._before_entry, key)])

    def _finish(self) -> None:
        self._before_entry = self.record
        self.form.show_record(self.record)

    def refresh(self) -> None:
        self.form.show_record(self.record)
        self.accept_button.setEnabled(not self.form.refusals)
