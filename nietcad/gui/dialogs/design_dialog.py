"""Asks for a diameter and a pressure, or a bar and a force, and shows the candidates side by side."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QGridLayout, QListWidgetItem, QScrollArea, QWidget

from nietcad.files.designs import candidate_facts
from nietcad.gui.dialogs.gallery import THUMBNAIL, picture_list, thumbnail
from nietcad.gui.dialogs.record_dialog import RecordDialog
from nietcad.gui.state.jobs import Job
from nietcad.gui.widgets.messages import plain_label
from nietcad.model.errors import NietcadError
from nietcad.model.items import Item
from nietcad.model.records import fields_by_section
from nietcad.model.seams import Splice
from nietcad.model.style import Style
from nietcad.model.text import joined, tr, tr_plural
from nietcad.rules.registry import RULE_SETS
from nietcad.sizing.brief import NOT_FOR_DESIGN, Brief
from nietcad.sizing.design import Candidate, Designs, design

_CARDS = 24


def brief_like(item: Item) -> Brief:
    """Starts from the load and the material of the item in hand."""
    load = getattr(item, "load", None)
    carried = {
        key: getattr(item, key)
        for key in ("material", "riveting", "holes", "safety_factor")
        if hasattr(item, "riveting")
    }
    if hasattr(item, "riveting") and item.rules in RULE_SETS and RULE_SETS[item.rules].is_code:
        carried["rules"] = item.rules
    carried["stock"] = item.stock
    if isinstance(item, Splice):
        return Brief(width=item.width, force=item.load.force, **carried)
    return Brief(diameter=getattr(load, "diameter", None), pressure=getattr(load, "pressure", None), **carried)


class DesignDialog(RecordDialog):
    def __init__(self, parent: QWidget, brief: Brief, style: Style) -> None:
        self.candidates: list[Candidate] = []
        fields = [
            field for key, field in fields_by_section(Brief).items() if key not in (*NOT_FOR_DESIGN, "stock")
        ]
        super().__init__(parent, tr("Design a joint"), brief, fields, style)
        self.search = Job(self, delay=150)
        self.search.done.connect(self._show)
        self.search.failed.connect(self._show_error)
        self.cards.itemClicked.connect(self.accept)
        self.refresh()

    def arrange(self) -> None:
        self.cards = picture_list(QSize(196, THUMBNAIL.height() + 10 * self.fontMetrics().height()))
        self.status = plain_label()
        inputs = QScrollArea()
        inputs.setWidgetResizable(True)
        inputs.setWidget(self.form)
        inputs.setFixedWidth(self.form.sizeHint().width() + 40)
        inputs.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        layout = QGridLayout(self)
        layout.addWidget(inputs, 0, 0, 2, 1)
        layout.addWidget(self.status, 0, 1)
        layout.addWidget(self.cards, 1, 1)
        layout.addWidget(self.buttons, 2, 0, 1, 2)
        self.resize(1260, 680)

    @property
    def chosen(self) -> Candidate:
        return self.candidates[self.cards.currentRow()]

    def refresh(self) -> None:
        super().refresh()
        brief = self.record
        self.search.cancel()
        self._show(Designs([], "" if self.form.refusals else tr("Searching …")))
        if not self.form.refusals:
            self.search.start(lambda checkpoint: design(brief, checkpoint))

    def _show_error(self, error: NietcadError) -> None:
        field = fields_by_section(Brief).get(error.key)
        self._show(Designs([], joined(field.label, error.reason, separator=": ") if field else error.reason))

    def _show(self, designs: Designs) -> None:
        style, self.candidates = self.form.text_style, designs.candidates[:_CARDS]
        self.cards.clear()
        for candidate in self.candidates:
            lines = [
                style.text(candidate.title),
                *(f"{name}: {value}" for name, value in candidate_facts(candidate, style).items()),
            ]
            card = QListWidgetItem(thumbnail(candidate.joint, self.devicePixelRatioF()), "\n".join(lines))
            card.setSizeHint(self.cards.gridSize() - QSize(6, 6))
            self.cards.addItem(card)
        self.cards.setCurrentRow(0)
        found = tr_plural(
            "{count} joint passes. A click takes it.",
            "{count} joints pass. The lightest come first; a click takes one.",
            count=len(designs.candidates),
        )
        self.status.setText(style.text(joined(found, designs.caveat) if self.candidates else designs.obstacle))
        self.accept_button.setEnabled(bool(self.candidates))
