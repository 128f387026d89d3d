"""The commands that publish a timetable: files, a preview and a printer."""

from ichea_app.window.exporting.actions import export_actions

__all__ = ["export_actions"]
