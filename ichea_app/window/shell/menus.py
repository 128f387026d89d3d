"""The menu bar. It is filled afresh for the welcome page and for each project."""

from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from ichea_app.window.shell.workspace import Workspace

Groups = Iterable[Iterable[QAction]]


@dataclass(frozen=True)
class WindowActions:
    """Those that the window owns, by where they stand."""

    opening: list[QAction]
    saving: list[QAction]
    season_files: list[QAction]
    rule_files: list[QAction]
    close: QAction
    quit: QAction
    appearance: list[QAction]
    reset_layout: QAction
    help: list[QAction]


def fill_menus(bar: QMenuBar, own: WindowActions, space: Workspace | None) -> None:
    for menu in bar.findChildren(QMenu):
        menu.clear()
        menu.deleteLater()
    bar.clear()
    menus: dict[str, Groups] = {"&File": [own.opening, [own.quit]], "&View": [own.appearance]}
    if space:
        menus = _project_menus(own, space)
    for title, groups in {**menus, "&Help": [own.help]}.items():
        menu = bar.addMenu(title)
        for group in groups:
            menu.addSeparator()
            menu.addActions(list(group))


def _project_menus(own: WindowActions, space: Workspace) -> dict[str, Groups]:
    solving, scenarios = space.solve_bar, space.scenarios
    season_files = own.season_files if space.subject == "timetabling" else []
    return {
        "&File": [own.opening, own.saving, season_files, space.export_menus, [own.close, own.quit]],
        "&Edit": [[space.undo, space.redo], space.season_actions],
        "&Rules": [[space.rules.add], space.rules.row_actions, own.rule_files],
        "&Solve": [
            [solving.solve, solving.pause, solving.stop],
            [solving.afresh, space.progress.compare],
            [solving.advanced],
        ],
        "S&cenario": [
            [scenarios.branch, scenarios.compare, scenarios.rename],
            [scenarios.keep, scenarios.drop],
            [scenarios.publish, scenarios.withdraw],
        ],
        "&View": [[*space.view_actions, space.progress.unfold], own.appearance, [own.reset_layout]],
    }
