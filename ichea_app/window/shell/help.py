"""Shows the manual, offline."""

from importlib import metadata
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QKeySequence, QTextDocument
from PySide6.QtWidgets import QDialog, QMessageBox, QTextBrowser, QWidget

import resources
from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import search_box
from ichea_app.window.shared.widgets import action, column, row, styled, tool_button

GUIDE = "guide.md"
_PICTURE_WIDTH = 820


def docs_folder() -> Path:
    """An installed build carries the pages among its resources; a checkout has them beside."""
    package = Path(resources.__file__).parent
    return package / "docs" if (package / "docs").is_dir() else package.parent / "docs"


class _Pages(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("The manual")
        self.setFont(styled(self.font(), 1.1))
        self.document().setDocumentMargin(22)
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._find_heading)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        found = super().loadResource(kind, name)
        if kind != QTextDocument.ResourceType.ImageResource.value or not found:
            return found
        picture = QImage.fromData(found)
        ratio = self.devicePixelRatioF()
        width = round(min(picture.width(), _PICTURE_WIDTH) * ratio)
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _follow(self, link: QUrl) -> None:
        target = self.source().resolved(link)
        if target.scheme() in ("http", "https"):
            QDesktopServices.openUrl(target)
        elif target.path().endswith(".md") and Path(target.toLocalFile()).is_file():
            self.setSource(target)

    def _find_heading(self, source: QUrl) -> None:
        """Qt gives Markdown headings no anchors."""
        block = self.document().begin()
        while source.fragment() and block.isValid():
            slug = "".join(c for c in block.text().lower() if c.isalnum() or c in " -").replace(" ", "-")
            if block.blockFormat().headingLevel() and slug == source.fragment():
                self.verticalScrollBar().setValue(
                    int(self.document().documentLayout().blockBoundingRect(block).y())
                )
                return
            block = block.next()


class HelpViewer(QDialog):
    def __init__(self, parent: QWidget, page: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("ICHEA help")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.pages = _Pages()
        self.search = search_box("Find on this page")
        self.search.returnPressed.connect(self._find)
        back = action(self, "Back", self.pages.backward, "arrow-left", QKeySequence.StandardKey.Back)
        back.setEnabled(False)
        self.pages.backwardAvailable.connect(back.setEnabled)
        self.addAction(action(self, "Find", self.search.setFocus, keys=QKeySequence.StandardKey.Find))
        self.setLayout(column(row(tool_button(back), None, self.search), self.pages, margin=8))
        self.pages.setSource(QUrl.fromLocalFile(str(page)))
        self.resize(_PICTURE_WIDTH + 100, 660)

    def _find(self) -> None:
        if not self.pages.find(self.search.text()):
            self.pages.moveCursor(self.pages.textCursor().MoveOperation.Start)
            self.pages.find(self.search.text())


def show_help(parent: QWidget, name: str = GUIDE) -> None:
    page = docs_folder() / name
    if page.is_file():
        HelpViewer(parent, page).show()
    else:
        plain.show_error(parent, "Help", f"This copy of ICHEA lacks its manual: there is no {page}")


def show_about(parent: QWidget) -> None:
    QMessageBox.about(
        parent,
        "About ICHEA",
        f"<h3>ICHEA {metadata.version('ichea')}</h3>"
        "<p>Exam timetabling with ranked rules and instant re-solves.</p>"
        "<p>It is named for the Intelligent Constraint Handling Evolutionary Algorithm (Sharma, 2014).</p>",
    )
