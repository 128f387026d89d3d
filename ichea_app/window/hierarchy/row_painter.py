"""Draws the rows of the hierarchy."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ichea_app.window.hierarchy.rows import SECTIONS, Row, RuleRows
from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import colour, paint_icon
from ichea_app.window.shared.widgets import styled

TEXT_LEFT = 32  # the switch is to the left of it
_PAD = 5
_MOST_LINES = 4
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class RowPainter(QStyledItemDelegate):
    def __init__(self, view: QListView, model: RuleRows) -> None:
        super().__init__(view)
        self._view = view
        self._model = model

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        row, metrics = self._model.rows[index.row()], self._view.fontMetrics()
        if not row.rule:
            return QSize(1, metrics.height() + (16 if row.kind == "section" else 8))
        room = self._text_box(QRect(0, 0, self._view.viewport().width(), 1000))
        height = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, row.text).height()
        return QSize(1, min(height, _MOST_LINES * metrics.lineSpacing()) + 2 * _PAD)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, box = self._model.rows[index.row()], option.rect
        painter.save()
        painter.setClipRect(box)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, colour("accent_fill"))
            painter.fillRect(box.x(), box.y(), 3, box.height(), colour("accent"))
        elif row.kind == "level":
            painter.fillRect(box, colour("raised"))
        {"section": self._section, "level": self._level, "rule": self._rule}[row.kind](painter, box, row)
        painter.restore()

    def _text_box(self, box: QRect) -> QRect:
        return box.adjusted(
            TEXT_LEFT, _PAD, -self._view.fontMetrics().horizontalAdvance("000,000") - 18, -_PAD
        )

    def _section(self, painter: QPainter, box: QRect, row: Row) -> None:
        if not row.hard:
            painter.fillRect(box.x(), box.y() + 2, box.width(), 2, colour("muted"))
        box = box.adjusted(9, 4, 0, 0)
        symbol = "lock-outline" if row.hard else "star-outline"
        paint_icon(painter, QRect(box.x(), box.center().y() - 7, 16, 16), symbol)
        bold = styled(self._view.font(), bold=True)
        painter.setFont(bold)
        painter.setPen(colour("text"))
        painter.drawText(box.adjusted(23, 0, 0, 0), _LEFT, row.text)
        painter.setFont(self._view.font())
        painter.setPen(colour("muted"))
        after = 31 + QFontMetrics(bold).horizontalAdvance(row.text)
        painter.drawText(box.adjusted(after, 0, 0, 0), _LEFT, SECTIONS[row.hard][1])

    def _level(self, painter: QPainter, box: QRect, row: Row) -> None:
        paint_icon(painter, QRect(box.x() + 9, box.center().y() - 7, 16, 16), "drag", "muted")
        painter.setPen(colour("muted"))
        painter.setFont(styled(self._view.font(), 0.95, bold=True))
        painter.drawText(box.adjusted(TEXT_LEFT, 0, 0, 0), _LEFT, row.text)
        if cost := self._model.count(row):
            painter.setFont(styled(self._view.font(), 0.95))
            painter.drawText(box.adjusted(0, 0, -10, 0), _RIGHT, f"cost {plain.figure(cost)}")

    def _rule(self, painter: QPainter, box: QRect, row: Row) -> None:
        on = bool(row.rule and row.rule.enabled)
        line = QRect(box.x(), box.y() + _PAD, box.width() - 8, self._view.fontMetrics().height())
        switch = ("checkbox-marked", "accent") if on else ("checkbox-blank-outline", "muted")
        paint_icon(painter, QRect(box.x() + 9, line.center().y() - 8, 17, 17), *switch)
        painter.setPen(colour("text" if on else "muted"))
        painter.drawText(self._text_box(box), Qt.TextFlag.TextWordWrap, row.text)
        count = self._model.count(row)
        if not on:
            self._badge(painter, line, "off", "muted", "window")
        elif self._model.in_conflict(row):
            self._badge(painter, line, "conflict", "bad", "bad_fill")
        elif count:
            text = plain.figure(count) if 1 <= count < 1e6 and count == int(count) else f"{count:.3g}"
            tones = ("bad", "bad_fill") if row.hard else ("text", "window")
            self._badge(painter, line, f"! {text}" if row.hard else text, *tones)
        elif self._model.missing(row):
            self._badge(painter, line, "check", "warning", "warning_fill")
        elif count is not None:
            self._badge(painter, line, "✓ 0", "good", "good_fill")

    def _badge(self, painter: QPainter, line: QRect, text: str, ink: str, fill: str) -> None:
        painter.setFont(styled(self._view.font(), 0.92))
        width = painter.fontMetrics().horizontalAdvance(text) + 12
        pill = QRect(line.right() - width, line.y(), width, line.height())
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(fill))
        painter.drawRoundedRect(pill, 8, 8)
        painter.setPen(colour(ink))
        painter.drawText(pill, Qt.AlignmentFlag.AlignCenter, text)
