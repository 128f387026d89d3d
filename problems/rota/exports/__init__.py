"""The rota as lists and calendars."""
