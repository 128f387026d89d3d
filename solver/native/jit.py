"""The ways in which a function becomes machine code."""

import copy
import inspect
from collections.abc import Callable
from typing import Any, TypeVar

import numba
from llvmlite import binding as llvm
from numba.core.types import unliteral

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
    _call_by_address(dispatcher)
    return dispatcher


def _call_by_address(dispatcher: Any) -> None:
    """numba would copy a kernel into each of its callers, and compile it again there."""
    (compiled,) = dispatcher.overloads.values()
    outside = copy.copy(compiled.fndesc)
    outside.mangled_name = f"{outside.modname}.{outside.qualname}"  # numba's own differs from run to run
    address = compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name)
    llvm.add_symbol(outside.mangled_name, address)
    dispatcher.targetctx.remove_user_function(compiled.entry_point)
    dispatcher.targetctx.insert_user_function(compiled.entry_point, outside)


def inline(function: F) -> F:
    """A small helper that melts into the kernels that call it. Calling it from Python crashes."""
    dispatcher = _compile(function, cached=False, _nrt=False, forceinline=True, no_cpython_wrapper=True)
    template = dispatcher.get_call_template
    # numba would compile it once for each constant argument, though melting folds those anyway.
    dispatcher.get_call_template = lambda args, names: template(tuple(map(unliteral, args)), names)
    return dispatcher
