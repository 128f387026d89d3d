"""Colours and icons, for a light or a dark desktop."""

from functools import cache, lru_cache
from importlib.resources import files
from typing import Literal

import qtawesome
from PySide6.QtCore import QObject, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QApplication

Appearance = Literal["system", "light", "dark"]

_SHADES = {  # light, dark
    "window": ("#f2f4f7", "#1c1f25"),
    "surface": ("#ffffff", "#24282f"),
    "raised": ("#f6f8fa", "#2b3038"),
    "border": ("#d5dae1", "#3c434e"),
    "text": ("#1b222c", "#e5e9ef"),
    "muted": ("#5b6675", "#9da8b7"),
    "disabled": ("#a2aab5", "#646d7a"),
    "accent": ("#1f62d0", "#6ea8ff"),
    "on_accent": ("#fffffe", "#0d1726"),
    "accent_fill": ("#e0ebfc", "#283c5c"),
    "good": ("#17753c", "#68cf8e"),
    "good_fill": ("#def3e4", "#203d2d"),
    "warning": ("#8f5a00", "#f0bb55"),
    "warning_fill": ("#fdefcd", "#4a3b1a"),
    "bad": ("#bb2530", "#ff8b90"),
    "bad_fill": ("#fce4e5", "#4b282c"),
}
_SERIES = (
    ("#1f62d0", "#6ea8ff"),
    ("#c4560c", "#ffa15e"),
    ("#0b8277", "#4fd1c0"),
    ("#8443c4", "#c39bf5"),
    ("#b8337a", "#f58fc2"),
    ("#6b7510", "#c3cf5a"),
)
_ROLES = {
    "window": ("Window",),
    "surface": ("Base", "ToolTipBase", "Light"),
    "raised": ("AlternateBase", "Button", "Midlight"),
    "border": ("Mid", "Dark"),
    "text": ("Text", "WindowText", "ButtonText", "ToolTipText"),
    "muted": ("PlaceholderText",),
    "accent": ("Highlight", "Link", "LinkVisited", "Accent"),
    "on_accent": ("HighlightedText",),
}
_STYLE = """
QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 3px; }}
QToolButton:hover {{ background: {accent_fill}; }}
QToolButton:checked, QToolButton:focus {{ background: {accent_fill}; border-color: {accent}; }}
QToolButton::menu-indicator {{ image: none; }}
QToolButton[primary="true"], QPushButton[primary="true"] {{
    background: {accent}; color: {on_accent}; border: 1px solid {accent}; border-radius: 4px;
    padding: 4px 12px; font-weight: 600; }}
QToolButton[primary="true"]:focus, QPushButton[primary="true"]:focus {{ border-color: {text}; }}
QToolButton[primary="true"]:disabled, QPushButton[primary="true"]:disabled {{
    background: {border}; border-color: {border}; color: {muted}; }}
QTabWidget::pane {{ border: 1px solid {border}; background: {surface}; top: -1px; }}
QTabBar::tab {{ padding: 5px 11px; border: none; border-bottom: 2px solid transparent; color: {muted}; }}
QTabBar::tab:hover {{ color: {text}; }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QTableView {{ border: 1px solid {border}; gridline-color: {border}; outline: none;
    selection-background-color: {accent_fill}; selection-color: {text}; }}
QTableView::item {{ padding: 0 4px; border: 1px solid transparent; }}
QTableView::item:selected {{ background: {accent_fill}; }}
QTableView::item:focus {{ border-color: {accent}; }}
QHeaderView {{ background: {raised}; }}
QHeaderView::section, QTableCornerButton::section {{ background: {raised}; color: {muted}; padding: 3px 7px;
    border: none; border-right: 1px solid {border}; border-bottom: 1px solid {border}; }}
QHeaderView::section:vertical {{ color: {text}; }}
QScrollBar {{ background: transparent; margin: 0; }}
QScrollBar:vertical {{ width: 11px; }}
QScrollBar:horizontal {{ height: 11px; }}
QScrollBar::handle {{ background: {disabled}; border-radius: 3px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 24px; }}
QScrollBar::handle:horizontal {{ min-width: 24px; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QListView {{ border: 1px solid {border}; }}
QAbstractItemView::indicator:unchecked, QCheckBox::indicator:unchecked {{
    width: 12px; height: 12px; border: 1px solid {muted}; border-radius: 2px; background: {surface}; }}
QListWidget::item {{ padding: 3px; }}
QListWidget::item:selected {{ background: {accent_fill}; color: {text}; }}
QProgressBar {{ border: none; background: {border}; border-radius: 3px; text-align: center; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}
QSplitter::handle {{ background: transparent; }}
QToolTip {{ background: {surface}; color: {text}; border: 1px solid {border}; padding: 4px; }}
QScrollArea[clear="true"], QScrollArea[clear="true"] > QWidget > QFrame {{ background: transparent; }}
QLabel[tone="muted"] {{ color: {muted}; }}
QLabel[tone="good"] {{ color: {good}; }}
QLabel[tone="warning"] {{ color: {warning}; }}
QLabel[tone="bad"] {{ color: {bad}; }}
QLabel[tone="heading"] {{ font-weight: 600; }}
QFrame[card="plain"] {{ background: {surface}; border: 1px solid {border}; }}
QFrame[card="accent"] {{ background: {accent_fill}; border: 1px solid {accent}; border-radius: 5px; }}
QFrame[card="bad"] {{ background: {bad_fill}; border: 1px solid {bad}; border-radius: 5px; }}
"""

_colours = {role: QColor(light) for role, (light, _) in _SHADES.items()}
_series = [QColor(light) for light, _ in _SERIES]


def colour(role: str) -> QColor:
    """A key of `_SHADES`. The colour itself changes with the theme, so keep it but do not alter it."""
    return _colours[role]


def series_colour(index: int) -> QColor:
    """For curves and groups that must be told apart."""
    return _series[index % len(_series)]


@cache
def icon(name: str, role: str = "text") -> QIcon:
    """A Material Design icon, such as 'play', that follows the theme."""
    return qtawesome.icon(f"mdi6.{name}", color=colour(role), color_disabled=colour("disabled"))


def paint_icon(painter: QPainter, box: QRect, name: str, role: str = "text") -> None:
    """For what is painted often: an icon spells its glyph anew each time."""
    shade = colour(role).rgba()
    painter.drawPixmap(box, _picture(name, role, shade, box.size(), painter.device().devicePixelRatioF()))


@lru_cache(maxsize=256)
def _picture(name: str, role: str, _shade: int, size: QSize, ratio: float) -> QPixmap:
    return icon(name, role).pixmap(size, ratio)


def application_icon() -> QIcon:
    return QIcon(str(files("resources") / "icons" / "ichea.svg"))


class Theme(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.appearance: Appearance = "system"
        self.dark: bool | None = None
        QApplication.styleHints().colorSchemeChanged.connect(self._follow)

    def apply(self, appearance: Appearance) -> None:
        self.appearance = appearance
        schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
        QApplication.styleHints().setColorScheme(schemes.get(appearance, Qt.ColorScheme.Unknown))
        self._follow()

    def _follow(self) -> None:
        desktop_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        dark = desktop_is_dark if self.appearance == "system" else self.appearance == "dark"
        if dark == self.dark:
            return
        if self.dark is None:
            QApplication.setStyle("Fusion")
        self.dark = dark
        shaded = [*zip(_colours.values(), _SHADES.values(), strict=True), *zip(_series, _SERIES, strict=True)]
        for shared, shades in shaded:
            shared.setRgba(QColor(shades[dark]).rgba())
        QApplication.setPalette(_palette())
        self.changed.emit()


def style_sheet() -> str:
    """For the window, whose dialogs inherit it. Qt is far slower to change the application's own."""
    return _STYLE.format(**{role: shade.name() for role, shade in _colours.items()})


@cache
def theme() -> Theme:
    return Theme()


def _palette() -> QPalette:
    palette = QPalette(colour("raised"), colour("window"))
    for role, names in _ROLES.items():
        for name in names:
            palette.setColor(QPalette.ColorRole[name], colour(role))
    for name in ("Text", "WindowText", "ButtonText"):
        palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole[name], colour("disabled"))
    return palette
