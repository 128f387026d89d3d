"""What the columns of a table hold, and how they depend on each other."""

import re
from collections import Counter
from functools import cached_property
from itertools import islice, pairwise

from problems.sheets.sheet import Row, cell
from problems.timetabling.importing.plan import Table

_CELLS_COMPARED = 200_000
_ROWS_COMPARED = 4_000
_MEASURE = re.compile(  # dates, times of day, and numbers with a fraction or a per cent sign
    r"\d{4}-\d\d-\d\d.*|\d\d?([/.-])\d\d?\1\d{2,4}|\d\d?:\d\d.*|\d+[.,](?!0$)\d\d?|[\d.,]+ ?%"
)


class Profile:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.rows: list[Row] = table.sample[
            : max(50, min(_ROWS_COMPARED, _CELLS_COMPARED // table.sheet.width))
        ]
        self._columns: dict[int, Column] = {}
        self._combinations: dict[frozenset[int], int] = {}

    def __getitem__(self, index: int) -> "Column":
        if index not in self._columns:
            self._columns[index] = Column(self, index)
        return self._columns[index]

    @cached_property
    def all_rows(self) -> list[Row]:
        return [row for _, row in self.table.rows()]

    def combinations(self, *columns: int) -> int:
        """How many different rows these columns make."""
        if (key := frozenset(columns)) not in self._combinations:
            self._combinations[key] = len(set(zip(*(self[column].cells for column in key), strict=True)))
        return self._combinations[key]

    def determines(self, keys: tuple[int, ...], other: int) -> bool:
        return self.combinations(*keys, other) <= 1.02 * self.combinations(*keys)

    def are_aliases(self, one: tuple[int, ...], other: tuple[int, ...]) -> bool:
        """Whether they name the same things, as an id and a name do. A few may share a name."""
        return self.combinations(*one, *other) <= 1.1 * min(
            self.combinations(*one), self.combinations(*other)
        )


class Column:
    def __init__(self, profile: Profile, index: int) -> None:
        self._profile, self.index = profile, index
        self.cells = [cell(row, index) for row in profile.rows]
        self.values = list(filter(None, self.cells))
        self.distinct = set(self.values)

    @cached_property
    def count(self) -> int:
        """Of its different values, in the whole table."""
        if len(self._profile.rows) == len(self._profile.all_rows):
            return len(self.distinct)
        return len({cell(row, self.index) for row in self._profile.all_rows} - {""})

    @cached_property
    def shapes(self) -> set[str]:
        """'AB-12' gives 'a-99'."""
        return {re.sub(r"\d", "9", re.sub(r"[^\W\d]+", "a", text)) for text in islice(self.values, 200)}

    @property
    def is_unique(self) -> bool:
        different, filled = len(self.distinct), len(self.values)
        return different >= 0.9 * filled - 1 and different > 0.7 * filled

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it runs 1, 2, 3, if need be from the start again in each part of a report."""
        if len(self.values) < 3 or not all(re.fullmatch(r"0|[1-9]\d{0,7}", text) for text in self.values):
            return False
        numbers = list(map(int, self.values))
        steps = Counter(
            "on" if now == before + 1 else "again" if now <= 1 else "jump"
            for before, now in pairwise(numbers)
        )
        return numbers[0] <= 2 and steps["jump"] <= len(numbers) // 50 and steps["on"] > steps["again"]

    @cached_property
    def is_measure(self) -> bool:
        return 2 * sum(bool(_MEASURE.fullmatch(text)) for text in self.distinct) > len(self.distinct)
