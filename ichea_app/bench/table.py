"""A Markdown table that prints each row as soon as it is known."""

from typing import Any, NamedTuple


class Column(NamedTuple):
    heading: str
    format: str = ""  # for numbers, such as ",.2f". A column without one holds text
    width: int = 0


class Table:
    def __init__(self, *columns: Column) -> None:
        self._columns = [
            c._replace(width=max(c.width, len(c.heading), 7 if c.format else 3)) for c in columns
        ]
        self.add(*(column.heading for column in columns))
        self.add(*("-" * (c.width - 1) + (":" if c.format else "-") for c in self._columns))

    def add(self, *values: Any) -> None:
        """Print a row. Text stands as it is, and None as a dash."""
        cells = (_cell(value, column) for value, column in zip(values, self._columns, strict=True))
        print(f"| {' | '.join(cells)} |", flush=True)


def _cell(value: Any, column: Column) -> str:
    text = "-" if value is None else value if isinstance(value, str) else format(value, column.format)
    return text.rjust(column.width) if column.format else text.ljust(column.width)
