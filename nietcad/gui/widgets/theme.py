"""Light and dark colours. A status always comes with a sign or a word as well."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from nietcad.drawing.inks import paper_ink
from nietcad.drawing.shapes import Layer
from nietcad.formula.checks import Status
from nietcad.model.text import tr
from nietcad.rules.calculation import Verdict

THEMES = {"system": tr("As the system"), "light": tr("Light"), "dark": tr("Dark")}
SIGNS = {Status.PASS: "✓", Status.ADVICE: "!", Status.FAIL: "✗", Status.NOT_CHECKED: "–"}


class Colours(NamedTuple):
    window: str
    base: str
    text: str
    faint: str
    accent: str
    good: str
    advice: str
    bad: str
    shade: str

    def status(self, status: Status) -> QColor:
        return QColor(
            {Status.PASS: self.good, Status.ADVICE: self.advice, Status.FAIL: self.bad}.get(status, self.faint)
        )

    @cache  # noqa: B019 - there are only two themes
    def inks(self) -> Mapping[Layer, QColor]:
        special = {
            Layer.HIDDEN: self.faint, Layer.CENTRE: self.faint, Layer.CENTRE_MARKS: self.faint, Layer.HATCH: self.faint,
            Layer.GRID: self.shade, Layer.SHADE: self.shade, Layer.WARNING: self.bad, Layer.DIMENSIONS: self.accent,
            Layer.FORCES: self.advice,
        }  # fmt: skip
        return {layer: QColor(special.get(layer, self.text)) for layer in Layer}


LIGHT = Colours("#f1f1ef", "#ffffff", "#1c1e21", "#6b7078", "#1d5fae", "#1b7536", "#9a5b00", "#c01c1c", "#e6e8eb")
DARK = Colours("#2a2c30", "#1c1d20", "#e6e7e9", "#9aa0a8", "#79b4f7", "#6fcf8c", "#f0b454", "#ff7b72", "#3a3d43")
PAPER_INKS = {layer: QColor(*paper_ink(layer)) for layer in Layer}


def verdict_status(verdict: Verdict) -> Status:
    return {
        Verdict.FAILS: Status.FAIL,
        Verdict.PASSES: Status.PASS,
        Verdict.INCOMPLETE: Status.ADVICE,
    }.get(verdict, Status.NOT_CHECKED)


def colours() -> Colours:
    return DARK if QGuiApplication.palette().base().color().lightness() < 128 else LIGHT


def apply(theme: str) -> None:
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if theme == "dark" or (theme == "system" and system_is_dark) else LIGHT
    palette, role = QPalette(QColor(chosen.window)), QPalette.ColorRole
    for colour, roles in (
        (chosen.base, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (chosen.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (chosen.faint, (role.PlaceholderText,)),
        (chosen.accent, (role.Highlight, role.Link)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(chosen.faint))
    QApplication.setPalette(palette)
    # Fusion draws a menu in the colour of the picture behind it, and its dark border is not seen there.
    in_menus = QPalette(palette)
    in_menus.setColor(role.Base, QColor(chosen.shade if chosen is DARK else chosen.base))
    in_menus.setColor(role.Window, QColor(chosen.faint if chosen is DARK else chosen.window))
    QApplication.setPalette(in_menus, "QMenu")  # type: ignore[arg-type]
