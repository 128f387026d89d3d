"""Small pieces that the season's views and editors share."""

from collections.abc import Callable
from datetime import date

from PySide6.QtWidgets import QPushButton, QTableView

from ichea_app.window.document import Document
from ichea_app.window.shared.choices import choices_for
from ichea_app.window.shared.pickers import Picker
from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import button
from ichea_app.window.shared.wording import capitalised
from problems.errors import InputError


def icon_button(text: str, picture: str, act: Callable[[], object]) -> QPushButton:
    """`text` is the program's own, and may mark a shortcut with '&'."""
    made = button("", act)
    made.setText(text)
    made.setIcon(icon(picture))
    return made


class FlatTable(QTableView):
    """A table that scrolls sideways smoothly, and that Tab leaves."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)


def sentence(error: InputError) -> str:
    return f"{capitalised(error.cause).rstrip('.')}."


def day_text(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


def minutes_text(minutes: int) -> str:
    """'1 h 30 min'; nothing for none."""
    return " ".join(f"{n} {unit}" for n, unit in zip(divmod(minutes, 60), ("h", "min"), strict=True) if n)


class SeasonPicker(Picker):
    """Lists the season's exams, students or the like only when it is opened, since they can be very many."""

    def __init__(self, document: Document, kind: str, *, many: bool = False, empty: str = "") -> None:
        super().__init__(many=many, empty=empty)
        self.setAccessibleName(empty)
        self.document, self.kind = document, kind

    def showPopup(self) -> None:
        self.set_choices(choices_for(self.document.scenario.problem, self.kind))
        super().showPopup()
