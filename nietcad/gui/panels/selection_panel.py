"""The properties of what is selected on the canvas."""

from collections.abc import Mapping
from types import SimpleNamespace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QVBoxLayout

from nietcad.editing.subject import Properties, Subject, Thing
from nietcad.gui.canvas.bench import Bench
from nietcad.gui.widgets.editors import TextEditor
from nietcad.gui.widgets.form import Form
from nietcad.gui.widgets.messages import plain_label
from nietcad.model.errors import InputError
from nietcad.model.style import Style
from nietcad.model.text import tr


class SelectionPanel(QFrame):
    taken_back = Signal(str)  # the gesture of an entry that is refused or given up

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self.bench, self.title, self.form = bench, plain_label(bold=True), Form([], Style())
        self._built_for: object = None
        self._values = SimpleNamespace()
        self._entry: tuple[str, Subject, Thing] | None = (
            None  # each keystroke starts from the subject before the first
        )
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.title.setContentsMargins(9, 6, 9, 0)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(0)
        self.column.addWidget(self.title)
        self.column.addWidget(self.form)
        self.hide()
        bench.selection_changed.connect(self.refresh)
        bench.entry_wanted.connect(self._focus)

    @property
    def refusal(self) -> InputError | None:
        return next(iter(self.form.refusals.values()), None)

    def refresh(self) -> None:
        subject, selection, style = self.bench.subject, self.bench.selection, self.bench.style
        self.setVisible(bool(selection) and (subject is not None or self._entry is not None))
        if subject is None or not selection:
            self._show_values({})
            return
        if len(selection) > 1:
            title, fields, values = Properties(tr("Selected: {count}", count=len(selection)), [], {})
        else:
            title, fields, values = subject.properties(selection[0])
        self.title.setText(style.text(title))
        if (built_for := ([field.key for field in fields], style)) != self._built_for:
            self._built_for = built_for
            self._replace_form(Form(fields, style))
        self._show_values(values)

    def _show_values(self, values: Mapping[str, object]) -> None:
        if values:
            self._values = SimpleNamespace(**values)
        if self.form.editors:
            self.form.show_record(self._values)

    def _replace_form(self, form: Form) -> None:
        # The old form may be in the middle of the signal that led here.
        old, self.form = self.form, form
        had_focus = next((key for key, editor in old.editors.items() if editor.hasFocus()), None)
        old.blockSignals(True)
        self.column.replaceWidget(old, form)
        if had_focus in form.editors:
            form.show()
            form.editors[had_focus].setFocus()
        old.hide()
        old.deleteLater()
        form.entered.connect(self._enter)
        form.taken_back.connect(self._take_back)
        form.finished.connect(self.finish)
        self._entry = None

    def _focus(self, key: str, letter: str) -> None:
        editor = self.form.editors[key]
        self.form.show()
        editor.setFocus()
        if isinstance(editor, TextEditor):
            editor.selectAll()
            if letter:
                editor.insert(letter)

    def _begin(self, key: str) -> str:
        gesture = f"selection:{key}"
        if (self._entry is None or self._entry[0] != gesture) and self.bench.subject and self.bench.selection:
            self._entry = gesture, self.bench.subject, self.bench.selection[0]
        return gesture

    def _enter(self, key: str, value: list[object]) -> None:
        gesture = self._begin(key)
        if self._entry:
            _, subject, thing = self._entry
            self.bench.propose(subject.with_property(thing, key, value[0]), gesture)
        if self._entry is None:
            self.bench.gesture_ended.emit()

    def _take_back(self, key: str) -> None:
        self.taken_back.emit(self._begin(key))

    def finish(self) -> None:
        """An entry that cannot be read goes back to the value before it."""
        self._entry = None
        self.form.drop_typing()
        self.bench.gesture_ended.emit()

    def drop_typing(self) -> None:
        self._entry = None
        self.form.drop_typing()
