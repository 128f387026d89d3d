"""The panel in which rules are written and ranked."""
