"""The kinds of processor for which a built app ships compiled kernels."""

import platform
from collections.abc import Mapping

_V2 = "cx16 popcnt sahf sse3 sse4.1 sse4.2 ssse3"
_V3 = f"{_V2} avx avx2 bmi bmi2 f16c fma lzcnt movbe xsave"
_V4 = f"{_V3} avx512bw avx512cd avx512dq avx512f avx512vl"
_X86 = {"x86-64-v4": _V4, "x86-64-v3": _V3, "x86-64-v2": _V2}


def targets(machine: str = platform.machine()) -> dict[str, str]:
    """LLVM's name for each, fastest first, with the features that it needs."""
    return _X86 if machine.lower() in ("x86_64", "amd64") else {"generic": ""}


def targets_that_run(features: Mapping[str, bool], machine: str = platform.machine()) -> list[str]:
    return [name for name, needs in targets(machine).items() if all(map(features.get, needs.split()))]


def numba_variables(target: str) -> dict[str, str]:
    """The environment in which numba compiles for this target, with nothing of the processor at hand."""
    return {"NUMBA_CPU_NAME": target, "NUMBA_CPU_FEATURES": ""}
