"""The timetable and the rota on paper: as a PDF, in a preview, or from a printer."""

from ichea_app.printing.devices import print_timetable, write_pdf, write_rota_pdf

__all__ = ["print_timetable", "write_pdf", "write_rota_pdf"]
