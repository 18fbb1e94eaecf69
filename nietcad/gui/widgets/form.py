"""A form built from declared fields. It knows no field by name."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import cast

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QFormLayout, QHBoxLayout, QLabel, QToolButton, QToolTip, QWidget

from nietcad.gui.widgets import theme
from nietcad.gui.widgets.editors import Editor, TableButton, TextEditor, editor_for
from nietcad.gui.widgets.messages import plain_label, tint, tooltip
from nietcad.model.errors import InputError
from nietcad.model.records import Field, value_at
from nietcad.model.style import Style
from nietcad.model.text import Text, joined, tr


def help_text(field: Field, source: Text) -> Text:
    symbol = [tr("Symbol {symbol}.", symbol=field.symbol)] if field.symbol else []
    cited = [tr("Source: {source}.", source=source)] if source else []
    return joined(field.help, *symbol, *cited)


class Form(QWidget):
    entered = Signal(str, object)  # the key, and the value in a list, as Qt would convert a bare one
    taken_back = Signal(str)  # the entry is refused or given up, so the value before it holds again
    finished = Signal()
    focused = Signal(str)
    table_wanted = Signal(str)
    fold_toggled = Signal()

    def __init__(
        self,
        fields: Iterable[Field],
        style: Style,
        source_of: Callable[[Field], Text] = lambda field: "",
        extras: Mapping[str, list[QWidget]] | None = None,
        foldable: Collection[Text] = (),
    ) -> None:
        super().__init__()
        self.text_style, self._source_of = style, source_of
        self._explained: dict[QWidget, Field] = {}
        self.editors: dict[str, Editor] = {}
        self.refusals: dict[str, InputError] = {}  # of texts that never reached the project
        self._reasons: dict[str, QLabel] = {}
        self._lines: dict[str, QHBoxLayout] = {}
        self._typing = ""
        self.folds: dict[Text, QToolButton] = {}  # checked while the section is open
        self._hidden: set[str] = set()
        self.rows = QFormLayout(self)
        self.rows.setVerticalSpacing(3)
        self.rows.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        cast(QApplication, QApplication.instance()).focusChanged.connect(self._follow_focus)
        section = None
        for field in fields:
            if field.section != section and (section := field.section):
                self.rows.addRow(self._fold(section) if section in foldable else self._heading(section))
            self._add(field, (extras or {}).get(field.key, []))

    def _heading(self, section: Text) -> QWidget:
        heading = plain_label(self.text_style.text(section), wrap=False, bold=True)
        heading.setContentsMargins(0, 7, 0, 1)
        return heading

    def _fold(self, section: Text) -> QWidget:
        button = self.folds[section] = QToolButton(autoRaise=True)
        button.setCheckable(True)
        font = button.font()
        font.setBold(True)
        button.setFont(font)
        button.setText(self.text_style.text(section))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setArrowType(Qt.ArrowType.RightArrow)
        button.toggled.connect(
            lambda is_open: button.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        )
        button.clicked.connect(self.fold_toggled)
        return button

    def hide_rows(self, keys: Collection[str]) -> None:
        """All others are shown. So is one that is being typed in, or that has a reason beside it."""
        hidden = {key for key in keys if key not in self._reasons and not self.editors[key].hasFocus()}
        for key in hidden ^ self._hidden:
            self.rows.setRowVisible(self._lines[key], key not in hidden)
        self._hidden = hidden

    def _add(self, field: Field, extras: list[QWidget]) -> None:
        key, style = field.key, self.text_style
        editor = self.editors[key] = editor_for(field, style)
        label = plain_label(style.text(field.label), wrap=False)
        self._explained |= {editor: field, label: field}
        editor.setAccessibleName(label.text())
        line = self._lines[key] = QHBoxLayout()
        line.setSpacing(2)
        line.addWidget(editor, 1)
        for extra in extras:
            line.addWidget(extra)
        self.rows.addRow(label, line)
        editor.value_entered.connect(lambda value: self._accept(key, value))
        if isinstance(editor, TableButton):
            editor.clicked.connect(lambda: self.table_wanted.emit(key))
        if isinstance(editor, TextEditor):
            editor.refused.connect(lambda error: self._refuse(key, error))
            editor.escaped.connect(lambda: self.give_up(key))
            editor.editingFinished.connect(self._finish)

    def _explain(self, widget: QWidget) -> None:
        """The sources follow the calculation, so the help is put together when it is wanted."""
        field = self._explained[widget]
        help = self.text_style.text(help_text(field, self._source_of(field)))
        widget.setAccessibleDescription(help)
        widget.setStatusTip(help)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (widget := self.childAt(event.pos())) in self._explained:
            self._explain(widget)
            QToolTip.showText(event.globalPos(), tooltip(widget.statusTip()), widget)
            return True
        return super().event(event)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if new is not None and new in self._explained:
            self._explain(new)
            self.focused.emit(new.objectName())
        elif old in self._explained:
            self.focused.emit("")

    def _accept(self, key: str, value: list[object]) -> None:
        typed = isinstance(self.editors[key], TextEditor)
        self.refusals.pop(key, None)
        self._typing = key if typed else ""
        self.entered.emit(key, value)
        if not typed:
            self.finished.emit()

    def _refuse(self, key: str, error: InputError) -> None:
        error.key, self._typing = key, key
        self.refusals[key] = error
        self.taken_back.emit(key)

    def give_up(self, key: str) -> None:
        self._typing = ""
        self.refusals.pop(key, None)
        self.taken_back.emit(key)

    def _finish(self) -> None:
        self._typing = ""
        self.finished.emit()

    def drop_typing(self) -> None:
        """Lets the next `show_record` overwrite every text."""
        self._typing = ""
        self.refusals.clear()

    def show_record(
        self, record: object, autos: Mapping[str, object] | None = None, error: InputError | None = None
    ) -> None:
        for key, editor in self.editors.items():
            editor.show_value(
                value_at(record, key),
                (autos or {}).get(key),
                keep_text=key == self._typing or key in self.refusals,
            )
        reasons = {key: each.reason for key, each in self.refusals.items()}
        if error and not reasons:
            related = [
                key
                for key in self.editors
                if f"{key}.".startswith(f"{error.key}.") or error.key.startswith(f"{key}.")
            ]
            reasons = dict.fromkeys(related[:1], error.reason)
        for key in [key for key in self._reasons if key not in reasons]:
            self.rows.removeRow(self._reasons.pop(key))
            self.editors[key].setStyleSheet("")
        for key, reason in reasons.items():
            if key not in self._reasons:
                self._reasons[key] = plain_label()
                tint(self._reasons[key], theme.colours().bad)
                self.rows.insertRow(self.rows.getLayoutPosition(self._lines[key])[0] + 1, self._reasons[key])
                self.editors[key].setStyleSheet(f"QLineEdit {{ border: 2px solid {theme.colours().bad}; }}")
            self._reasons[key].setText(f"✗ {self.text_style.text(reason)}")

    def reason_shown(self, key: str) -> str:
        return self._reasons[key].text() if key in self._reasons else ""
