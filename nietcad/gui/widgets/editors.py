"""The widget for each kind of field."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QPushButton, QSizePolicy

from nietcad.model.errors import InputError
from nietcad.model.fields import Choice, Flag, ListOf, Numbers, Words
from nietcad.model.records import Field, Table
from nietcad.model.style import Style
from nietcad.model.text import tr, tr_plural

# A longer list is only counted. It can be cleared, and is otherwise edited as a table.
_LONGEST_EDITED_LIST = 300
_ARROW_ROOM, _WIDEST_CHOICE = 28, 260  # pixels


class TextEditor(QLineEdit):
    """Empty means *auto*, and then shows the rule's value in grey. The clear button resets it."""

    value_entered = Signal(object)
    refused = Signal(object)
    escaped = Signal()

    def __init__(self, field: Field, style: Style) -> None:
        super().__init__()
        self.field, self.text_style = field, style
        self._shown: object = self
        self.in_entry = False  # something has been typed that Esc would take back
        self._is_first_click = False
        self.setClearButtonEnabled(field.default in (None, ()))
        self.textEdited.connect(self._parse)

    def focusInEvent(self, event: QFocusEvent) -> None:
        # A filter on every field at all times would send thousands of events through Python.
        self.installEventFilter(self)
        self._is_first_click = event.reason() == Qt.FocusReason.MouseFocusReason
        super().focusInEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """After the first click, as after Tab, typing replaces the value."""
        super().mouseReleaseEvent(event)
        if self._is_first_click and not self.hasSelectedText():
            self.selectAll()
        self._is_first_click = False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # The project has one undo history, and the field's own would hide it. On X11, a field would take Ctrl+E.
        undoing = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        for_the_window = isinstance(event, QKeyEvent) and (
            any(map(event.matches, undoing)) or QKeySequence(event.keyCombination()) == QKeySequence("Ctrl+E")
        )
        if for_the_window:
            event.ignore()
        return for_the_window

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.in_entry:
            self.escaped.emit()
        else:
            super().keyPressEvent(event)

    def _parse(self, text: str) -> None:
        field, self._shown, self.in_entry = self.field, self, True
        try:
            if not text.strip() and field.required:
                raise InputError(tr("This value is needed."))
            is_auto = not text.strip() or (text.strip().lower() == "auto" and not isinstance(field.kind, Words))
            value = field.default if is_auto and not field.required else field.kind.parse(text, self.text_style)
        except InputError as error:
            self.refused.emit(error)
        else:
            self.value_entered.emit([value])

    def show_value(self, value: object, auto: object, *, keep_text: bool) -> None:
        kind, style = self.field.kind, self.text_style
        self.setPlaceholderText(
            "" if auto in (None, ()) else style.text(tr("auto: {value}", value=kind.show(auto, style)))
        )
        self.in_entry &= keep_text
        if not keep_text and value != self._shown:
            self._shown = value
            count = len(value) if isinstance(value, tuple) else 0
            if count > _LONGEST_EDITED_LIST:
                self.setText(style.text(tr("{count} entries", count=count)))
            else:
                self.setText("" if value is None else kind.show(value, style))
            self.setCursorPosition(0)


class ChoiceEditor(QComboBox):
    value_entered = Signal(object)

    def __init__(self, field: Field, style: Style) -> None:
        super().__init__()
        assert isinstance(field.kind, Choice)
        self.field, self.text_style = field, style
        self.values: list[str | None] = list(field.kind.options)
        if field.default is None:
            self.values.insert(0, None)
        self.addItems([field.kind.show(value, style) if value else "" for value in self.values])
        # Where the longest choice would be cut off, the form puts the box on a line of its own.
        longest = max(map(self.fontMetrics().horizontalAdvance, map(self.itemText, range(self.count()))))
        self.setMinimumWidth(min(longest + _ARROW_ROOM, _WIDEST_CHOICE))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.activated.connect(lambda index: self.value_entered.emit([self.values[index]]))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling the form must not change a value on the way.
        event.ignore()

    def show_value(self, value: object, auto: object, *, keep_text: bool) -> None:
        if self.values[0] is None:
            text = tr("auto: {value}", value=self.field.kind.show(auto, self.text_style)) if auto else "–"
            self.setItemText(0, self.text_style.text(text))
        self.setCurrentIndex(self.values.index(value) if value in self.values else -1)


class FlagEditor(QCheckBox):
    value_entered = Signal(object)

    def __init__(self, field: Field, style: Style) -> None:
        super().__init__()
        self.field, self.text_style = field, style
        self.clicked.connect(lambda checked: self.value_entered.emit([checked]))

    def show_value(self, value: object, auto: object, *, keep_text: bool) -> None:
        self.setChecked(bool(auto if value is None else value))


class TableButton(QPushButton):
    """Stands for a list that no line can hold. It counts the entries, and a click asks for their table."""

    value_entered = Signal(object)

    def __init__(self, field: Field, style: Style) -> None:
        super().__init__(autoDefault=False)
        self.field, self.text_style = field, style

    def show_value(self, value: object, auto: object, *, keep_text: bool) -> None:
        count = len(value) if isinstance(value, tuple) else 0
        self.setText(
            self.text_style.text(
                tr_plural("Table of {count} entry …", "Table of {count} entries …", count=count)
                if count
                else tr("none …")
            )
        )


Editor = TextEditor | ChoiceEditor | FlagEditor | TableButton


def _editor_type(field: Field) -> type[Editor]:
    if isinstance(field.kind, ListOf) and isinstance(field.kind.entry, Numbers | Table):
        return TableButton
    if isinstance(field.kind, Choice):
        return ChoiceEditor
    return FlagEditor if isinstance(field.kind, Flag) else TextEditor


def editor_for(field: Field, style: Style) -> Editor:
    editor = _editor_type(field)(field, style)
    editor.setObjectName(field.key)
    return editor
