"""Labels and message boxes that show a user's text as text, never as markup."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QMessageBox, QPushButton, QWidget

from nietcad.model.style import Style
from nietcad.model.text import Text, tr


def plain_label(text: str = "", *, wrap: bool = True, bold: bool = False) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    if bold:
        font = label.font()
        font.setBold(True)
        label.setFont(font)
    return label


def tint(widget: QWidget, colour: QColor | str) -> None:
    palette = widget.palette()
    palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
    widget.setPalette(palette)


def tooltip(text: str) -> str:
    return f"<p>{html.escape(text)}</p>"


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def message_box(parent: QWidget, icon: QMessageBox.Icon, text: Text, style: Style, *answers: Text) -> QMessageBox:
    """The first answer is the default, and Escape gives the last."""
    box = QMessageBox(icon, "NietCAD", "", QMessageBox.StandardButton.NoButton, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(style.text(text))
    buttons = [box.addButton(style.text(answer), QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.finished.connect(box.deleteLater)
    return box


def ask(parent: QWidget, text: Text, style: Style, *answers: Text, default: int = 0) -> int:
    box = message_box(parent, QMessageBox.Icon.Question, text, style, *answers)
    chosen = [len(answers) - 1]
    labels = [style.text(answer) for answer in answers]
    box.setDefaultButton(next(each for each in box.findChildren(QPushButton) if each.text() == labels[default]))
    box.buttonClicked.connect(lambda button: chosen.append(labels.index(button.text())))
    box.exec()
    return chosen[-1]


def complain(parent: QWidget, text: Text, style: Style) -> None:
    message_box(parent, QMessageBox.Icon.Warning, text, style, tr("Close")).open()


def dialog_buttons(dialog: QDialog, accept: Text, style: Style) -> tuple[QDialogButtonBox, QPushButton]:
    box = QDialogButtonBox()
    button = box.addButton(style.text(accept), QDialogButtonBox.ButtonRole.AcceptRole)
    box.addButton(style.text(tr("Cancel")), QDialogButtonBox.ButtonRole.RejectRole)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box, button
