"""The ways in which a function becomes machine code."""

import inspect
from collections.abc import Callable
from typing import Any, TypeVar

import numba

from solver.kernel_cache import KernelCache, aim_at_shipped_kernels
from solver.native.bundle import native_type

F = TypeVar("F", bound=Callable[..., Any])

aim_at_shipped_kernels()


def _compile(function: F, cached: bool, **options: Any) -> Any:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    dispatcher: Any = numba.njit(**options)(function)
    if cached:
        dispatcher._cache = KernelCache(function)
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
    """A small helper that melts into the kernels that call it. Calling it from Python crashes."""
    return _compile(function, cached=False, _nrt=False, forceinline=True, no_cpython_wrapper=True)
