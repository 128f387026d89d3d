"""Keeps compiled kernels: first those that a built app ships, then the user's own.

numba's own cache misses a change to a callee in another file, and forgets all when the program moves. This
one is keyed on the sources alone: those in the kernel's folder, in the `kernels` folders above it, and in
`native`.
"""

import hashlib
import inspect
import os
import pickle
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import platformdirs
from llvmlite import binding as llvm
from numba.core import caching, config

from solver.processors import numba_variables, targets_that_run

_SOLVER = Path(__file__).parent
SHIPPED = _SOLVER / "compiled"  # only a built app has it, with a folder for each target
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cache_root() -> Path:
    folder = os.environ.get("ICHEA_CACHE") or platformdirs.user_cache_path("ichea", appauthor=False)
    return Path(folder) / "kernels"


@cache
def digest(folder: Path) -> str:
    shared = [parent / "kernels" for parent in folder.parents if parent.is_relative_to(_SOLVER)]
    places = dict.fromkeys([folder, *shared, _SOLVER / "native"])
    sources = [file for place in places for file in sorted(place.glob("*.py"))]
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]


def runnable_targets() -> list[str]:
    try:
        return targets_that_run(llvm.get_host_cpu_features())
    except RuntimeError:  # LLVM cannot ask every kind of processor
        return targets_that_run({})


def aim_at_shipped_kernels() -> None:
    """numba settles on a processor when it meets its first function, so this must come before."""
    shipped = [target for target in runnable_targets() if (SHIPPED / target).is_dir()]
    # A child process inherits the name. On Windows it loses the features, since they are empty.
    if shipped and (target := os.environ.get("NUMBA_CPU_NAME", shipped[0])) in shipped:
        os.environ.update(numba_variables(target))
        config.reload_config()


class _SourceLocator(caching._CacheLocator):
    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._py_file = file
        self._line = function.__code__.co_firstlineno
        self._digest = digest(Path(file).parent)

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


class _Files(caching.IndexDataCacheFile):
    """A damaged file counts as absent, so the kernel is compiled and written again."""

    def _load_index(self) -> Any:
        with suppress(Exception):  # a damaged pickle can raise anything
            return dict(super()._load_index())
        return {}

    def _save_data(self, name: str, data: Any) -> None:
        code = self._dump(data)
        with self._open_for_write(self._data_path(name)) as file:
            file.write(hashlib.sha256(code).digest() + code)

    def _load_data(self, name: str) -> Any:
        """Damaged machine code would load well enough, and then crash."""
        with suppress(OSError, ValueError):
            whole = Path(self._data_path(name)).read_bytes()
            if hashlib.sha256(code := whole[_CHECKSUM_BYTES:]).digest() == whole[:_CHECKSUM_BYTES]:
                return pickle.loads(code)
        return None


class _ShippedThenOwn(_Files):
    def __init__(self, own: str, name: str, stamp: str) -> None:
        super().__init__(own, name, stamp)
        self._shipped = _Files(str(SHIPPED / os.environ.get("NUMBA_CPU_NAME", "") / stamp), name, stamp)

    def load(self, key: Any) -> Any:
        return self._shipped.load(key) or super().load(key)


class KernelCache(caching.FunctionCache):
    _impl_class = _SourceCacheImpl

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _ShippedThenOwn(self.cache_path, self._impl.filename_base, stamp)

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        """A Mac's triple ends in its system's version, which would make shipped kernels miss on another."""
        sig, (triple, *processor), code = super()._index_key(sig, codegen)
        return sig, (re.sub(r"(darwin|macosx?)[\d.]+", r"\1", triple), *processor), code

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):  # with nowhere to write, each run compiles afresh
            super().save_overload(sig, data)
