"""The frame that holds all other parts: menus, files, the welcome page and help."""
