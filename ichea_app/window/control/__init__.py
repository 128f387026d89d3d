"""What runs behind the widgets: the solver, its record, autosave and preferences."""
