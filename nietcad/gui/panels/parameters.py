"""The parameter panel: the form of the item in hand."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QScrollArea, QToolButton, QWidget

from nietcad.gui.panels.relevance import form_fields, hidden_keys, rare_sections
from nietcad.gui.state.document import Document
from nietcad.gui.widgets.form import Form
from nietcad.gui.widgets.messages import ask
from nietcad.model import limits
from nietcad.model.condition import CONDITION
from nietcad.model.edits import edited, is_arranged, with_row_added, with_row_removed
from nietcad.model.errors import InputError, excerpt
from nietcad.model.fields import ListOf, Measure
from nietcad.model.records import Field, value_at
from nietcad.model.seams import JointItem
from nietcad.model.style import Style
from nietcad.model.text import Text, tr
from nietcad.rules.calculation import Assessment
from nietcad.rules.sources import OWN
from nietcad.sizing.conversion import under_rules


class ParameterPanel(QScrollArea):
    focused = Signal(str)
    gallery_wanted = Signal()
    table_wanted = Signal(str)  # the key of a list

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.form = Form([], Style())
        self._built_for: object = None
        self._shown_index = -1
        self._unfolded: set[Text] = set()
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    @property
    def refusal(self) -> InputError | None:
        return next(iter(self.form.refusals.values()), None)

    def may_go_on(self) -> bool:
        """Asks, if an entry is unfinished. The project holds the value from before it."""
        if self.refusal is None:
            return True
        style, editor = self.form.text_style, self.form.editors[self.refusal.key]
        value = value_at(self.document.item, editor.field.key)
        question = tr(
            "The entry in “{label}” is unfinished. {reason}\nWithout it, the value stays: {value}",
            label=editor.field.label, reason=self.refusal.reason,
            value=tr("auto") if value in (None, ()) else excerpt(editor.field.kind.show(value, style)),
        )  # fmt: skip
        if ask(self, question, style, tr("Go on without it"), tr("Back to the entry"), default=1):
            editor.setFocus()
            return False
        self.form.give_up(editor.field.key)
        return self.may_go_on()

    def show_item(self, outcome: Assessment | InputError, style: Style) -> None:
        item = self.document.item
        if self._shown_index != self.document.index:
            self._shown_index = self.document.index
            self.form.drop_typing()
        if (built_for := (type(item), rare_sections(item), style)) != self._built_for:
            self._built_for = built_for
            self._build(form_fields(type(item)), style)
        if isinstance(outcome, InputError):
            self.form.show_record(item, error=outcome)
        else:
            self.form.show_record(item, None if self.refusal else outcome.calculation.autos)
        self._hide_rows()

    def _hide_rows(self) -> None:
        folded = [section for section in self.form.folds if section not in self._unfolded]
        self.form.hide_rows(hidden_keys(self.document.item, folded, self.document.project.is_a_boiler))

    def _toggle_fold(self) -> None:
        self._unfolded = {section for section, button in self.form.folds.items() if button.isChecked()}
        self._hide_rows()

    def _build(self, fields: list[Field], style: Style) -> None:
        def button(sign: str, name: str, title: Text, action: Callable[[], None]) -> QWidget:
            tool = QToolButton()
            tool.setText(sign)
            tool.setObjectName(name)
            tool.setToolTip(style.text(title))
            tool.setAccessibleName(style.text(title))
            tool.clicked.connect(action)
            return tool

        item, extras = self.document.item, {}
        if isinstance(item, JointItem):
            extras["pattern"] = [button("…", "gallery", tr("Choose from pictures"), self.gallery_wanted.emit)]
            extras["rows"] = [
                button("+", "add-row", tr("Add a row"), lambda: self._change_rows(1)),
                button("−", "remove-row", tr("Remove the last row"), lambda: self._change_rows(-1)),
            ]
        for field in fields:
            if isinstance(field.kind, ListOf) and isinstance(field.kind.entry, Measure) and field.kind.most > 2:
                wanted = partial(self._want_table, field.key)
                extras[field.key] = [button("…", f"table-{field.key}", tr("Edit as a table"), wanted)]
        had_focus = next((key for key, editor in self.form.editors.items() if editor.hasFocus()), None)
        # The old form may be in the middle of the signal that led here.
        if old := self.takeWidget():
            old.blockSignals(True)
            old.setParent(self)
            old.deleteLater()
        self.form = Form(fields, style, self._source_of, extras, rare_sections(item))
        for section, fold in self.form.folds.items():
            fold.setChecked(section in self._unfolded)
        self._hide_rows()
        self.form.fold_toggled.connect(self._toggle_fold)
        self.form.table_wanted.connect(self._want_table)
        self.form.entered.connect(self._enter)
        self.form.finished.connect(self._finish)
        self.form.taken_back.connect(self.document.take_back)
        self.form.focused.connect(self.focused)
        self.setWidget(self.form)
        if had_focus in self.form.editors:
            self.form.editors[had_focus].setFocus()

    def _want_table(self, key: str) -> None:
        if self.may_go_on():
            self.form.drop_typing()
            self.table_wanted.emit(key)

    def _source_of(self, field: Field) -> Text:
        if field.key == "name" or field.section == CONDITION:
            return OWN.work if field.section else ""
        outcome = self.document.outcome(self.document.item)
        return outcome.sources_of(field.symbol) if isinstance(outcome, Assessment) else ""

    def _enter(self, key: str, value: list[object]) -> None:
        document = self.document
        item = document.before(key).items[document.index]
        if key == "name" and not str(value[0]).strip():
            value = [item.name]
        document.change_item(
            under_rules(item, str(value[0])) if key == "rules" else edited(item, key, value[0]), key
        )

    def _finish(self) -> None:
        self.document.end_gesture()
        self.show_item(self.document.outcome(self.document.item), self.form.text_style)

    def _change_rows(self, change: int) -> None:
        item = self.document.item
        if (
            isinstance(item, JointItem)
            and is_arranged(item)
            and 1 <= (count := len(item.arrangement.rows)) + change <= limits.ROWS
        ):
            self.form.drop_typing()
            self.document.change_item((with_row_added if change > 0 else with_row_removed)(item, count - 1))
