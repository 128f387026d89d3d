"""The `--seeds` option that several suites take."""

from problems.errors import InputError


def check_seeds(count: int | None) -> None:
    """None leaves the number to the suite."""
    if count is not None and count < 1:
        raise InputError(f"the number of seeds must be 1 or more, not {count}")
