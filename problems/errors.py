"""The one error that a user's input can cause."""

from pathlib import Path


class InputError(ValueError):
    """Bad input. Its text is the whole message for the user: file, row and cause."""

    def __init__(self, cause: str, file: Path | str | None = None, row: int | None = None) -> None:
        self.cause = cause
        self.file = file
        self.row = row
        place = ", ".join(part for part in (str(file or ""), f"row {row}" if row else "") if part)
        super().__init__(f"{place}: {cause}" if place else cause)
