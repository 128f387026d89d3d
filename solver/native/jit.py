"""Compiles kernels and caches them.

numba's own cache misses a change to a callee in another file, and forgets all when the program moves. This
one is keyed on the sources alone: those in the kernel's folder, in the `kernels` folders above it, and here.
"""

import hashlib
import inspect
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs
from numba.core import caching

from solver.native.bundle import native_type

F = TypeVar("F", bound=Callable[..., Any])


def cache_root() -> Path:
    return (
        Path(os.environ.get("ICHEA_CACHE") or platformdirs.user_cache_path("ichea", appauthor=False))
        / "kernels"
    )


@cache
def _digest(folder: Path) -> str:
    native = Path(__file__).parent
    shared = [parent / "kernels" for parent in folder.parents if parent.is_relative_to(native.parent)]
    sources = [
        file for place in dict.fromkeys([folder, *shared, native]) for file in sorted(place.glob("*.py"))
    ]
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]


class _SourceLocator(caching._CacheLocator):
    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._py_file = file
        self._line = function.__code__.co_firstlineno
        self._digest = _digest(Path(file).parent)

    def get_cache_path(self) -> str:
        return str(cache_root() / self._digest)

    def get_source_stamp(self) -> str:
        return self._digest

    def get_disambiguator(self) -> str:
        return str(self._line)

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "_SourceLocator":
        return cls(function, inspect.getfile(function))


class _SourceCacheImpl(caching.CompileResultCacheImpl):
    _locator_classes = (_SourceLocator,)  # type: ignore[assignment]


class _SourceCache(caching.FunctionCache):
    _impl_class = _SourceCacheImpl


def _compile(function: F, cached: bool, **options: Any) -> Any:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    dispatcher: Any = numba.njit(**options)(function)
    if cached:
        try:
            store = _SourceCache(function)
            store._impl.locator.ensure_cache_path()
            dispatcher._cache = store
        except OSError:
            pass  # with nowhere to write, each run compiles afresh
    return dispatcher


def kernel(function: F) -> F:
    """A compiled function for Python or kernels to call. It cannot allocate, so it counts no references."""
    return _compile(function, cached=True, _nrt=False)


def typed_kernel(function: F) -> F:
    """A kernel compiled once, on import, for the types that it is annotated with."""
    dispatcher = kernel(function)
    parameters = inspect.signature(function).parameters.values()
    dispatcher.compile(tuple(native_type(parameter.annotation) for parameter in parameters))  # type: ignore[attr-defined]
    dispatcher.disable_compile()  # type: ignore[attr-defined]
    return dispatcher


def inline(function: F) -> F:
    """A small helper that only kernels call, and that melts into them."""
    return _compile(function, cached=False, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def allocating_kernel(function: F) -> F:
    """A compiled function that may make arrays."""
    return _compile(function, cached=True)
