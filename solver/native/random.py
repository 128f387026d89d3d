"""Random numbers for kernels (SplitMix64). The state is an array, so each thread owns a repeatable stream."""

import numpy as np

from solver.native.jit import inline


def new_stream(seed: int, *branch: int) -> np.ndarray:
    return np.random.SeedSequence([seed % 2**64, *branch]).generate_state(1, np.uint64)


@inline
def random_bits(stream: np.ndarray) -> np.uint64:
    stream[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = stream[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inline
def below(stream: np.ndarray, limit: int) -> int:
    """An integer from 0 up to, but not including, `limit`."""
    return np.int64(((random_bits(stream) >> np.uint64(32)) * np.uint64(limit)) >> np.uint64(32))  # type: ignore[return-value]


@inline
def uniform(stream: np.ndarray) -> float:
    """A number strictly between 0 and 1."""
    return (np.int64(random_bits(stream) >> np.uint64(12)) + 0.5) * 2.0**-52
