"""Sets of small numbers as the bits of an integer."""

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_

import numpy as np


def members(bits: int) -> Iterator[int]:
    """From the lowest."""
    while bits:
        low = bits & -bits
        yield low.bit_length() - 1
        bits ^= low


def lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def union(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)


def set_of(numbers: Iterable[int]) -> int:
    return union(1 << number for number in numbers)


def first_few(count: int) -> int:
    return (1 << count) - 1


def from_flags(flags: np.ndarray) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def from_indices(indices: np.ndarray) -> int:
    return from_flags(np.bincount(indices) > 0) if len(indices) > 8 else set_of(indices.tolist())


def to_flags(bits: int, count: int) -> np.ndarray:
    packed = np.frombuffer(bits.to_bytes(count // 8 + 1, "little"), np.uint8)
    return np.unpackbits(packed, count=count, bitorder="little").view(bool)


class Lookup:
    """The values that stand beside each key in two columns."""

    def __init__(self, keys: np.ndarray, values: np.ndarray) -> None:
        counts = np.bincount(keys)
        narrow = keys.astype(np.min_scalar_type(len(counts)))  # numpy sorts short integers in linear time
        self.keys = from_flags(counts > 0)
        self._values = values[np.argsort(narrow, kind="stable")]
        self._starts = np.append(0, np.cumsum(counts))
        self._sets: dict[int, int] = {}

    def values(self, key: int) -> np.ndarray:
        if not self.keys >> key & 1:
            return self._values[:0]
        return self._values[self._starts[key] : self._starts[key + 1]]

    def __getitem__(self, key: int) -> int:
        found = self._sets.get(key)
        if found is None:
            found = self._sets[key] = from_indices(self.values(key))
        return found
