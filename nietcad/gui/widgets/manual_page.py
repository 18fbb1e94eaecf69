"""One page of the manual, typeset from its Markdown."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextOption,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from nietcad.gui.widgets import theme

_MARGIN = 20


class ManualPage(QTextBrowser):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder = folder
        self.setOpenLinks(False)
        self.setWordWrapMode(QTextOption.WrapMode.WordWrap)
        # A bar that came and went would change the width, and so the pictures, and so the need for a bar.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.document().setUndoRedoEnabled(False)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.15)
        self.setFont(font)

    def show_markdown(self, markdown: str) -> None:
        self.setMarkdown(markdown)
        self.document().setDocumentMargin(_MARGIN)
        cursor = QTextCursor(self.document())
        # One edit, so that the page is laid out once.
        cursor.beginEditBlock()
        self._space_paragraphs()
        self._rule_tables()
        cursor.endEditBlock()
        self._fit_pictures()

    def blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def go_to_heading(self, anchor: str) -> None:
        """`anchor` is a heading in small letters, with hyphens for its spaces."""
        for block in self.blocks():
            if block.blockFormat().headingLevel() and block.text().lower().replace(" ", "-") == anchor:
                self.setTextCursor(QTextCursor(block))
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top) - _MARGIN // 2)
                return

    def _space_paragraphs(self) -> None:
        for block in self.blocks():
            cursor, layout = QTextCursor(block), block.blockFormat()
            if layout.hasProperty(QTextFormat.Property.BlockCodeFence):
                layout.setBackground(QColor(theme.colours().window))
                layout.setNonBreakableLines(False)
            elif not cursor.currentTable():
                layout.setTopMargin(20 if layout.headingLevel() > 1 else 8)
                layout.setBottomMargin(8)
            cursor.setBlockFormat(layout)

    def _rule_tables(self) -> None:
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                look = table.format()
                look.setBorder(0.5)
                look.setBorderBrush(QColor(theme.colours().faint))
                look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                look.setBorderCollapse(False)  # else Qt 6.8 draws no lines between the cells
                look.setCellSpacing(0)
                look.setCellPadding(5)
                table.setFormat(look)

    def _fit_pictures(self) -> None:
        """Scaled here, since the text's own scaling drops thin lines."""
        document, density = self.document(), self.devicePixelRatioF()
        for block in self.blocks():
            table = QTextCursor(block).currentTable()
            indent = block.blockFormat().indent() * document.indentWidth()
            room = (self.viewport().width() - 3 * _MARGIN - indent) / (table.columns() if table else 1)
            for name in _picture_names(block):
                picture = QImage(str(self.folder / name))
                width = round(min(picture.width(), max(room, 100)) * density)
                picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                picture.setDevicePixelRatio(density)
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
                document.markContentsDirty(block.position(), block.length())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()


def _picture_names(block: QTextBlock) -> list[str]:
    formats = (each.format for each in block.textFormats())
    return [each.toImageFormat().name() for each in formats if each.isImageFormat()]
