"""A season's data editors, its calendar builder, and the views beside the main board."""

from ichea_app.window.season.data_dialog import edit_data
from ichea_app.window.season.tabs import season_tabs

__all__ = ["edit_data", "season_tabs"]
