"""The wizard that turns an office's files into a project, or brings a project up to date with them."""

from ichea_app.window.importing.commands import run_import, run_next_season, run_reimport, save_template

__all__ = ["run_import", "run_next_season", "run_reimport", "save_template"]
