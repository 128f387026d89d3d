"""Compiles the kernels for each portable target, and keeps them from one build to the next."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from places import BUILD, ROOT

from solver.kernel_cache import digest, runnable_targets
from solver.processors import numba_variables, targets

_STORE = BUILD / "kernels"
_PREPARE = ("-m", "ichea_app.main", "prepare", "--method", "thesis")


def kernel_folders() -> list[Path]:
    """The app needs their sources as files, since the cache is keyed on them."""
    return [ROOT / "solver" / "native", *sorted((ROOT / "solver").rglob("kernels"))]


def compiled_folders() -> dict[str, Path]:
    return {target: _STORE / target / "kernels" for target in runnable_targets()}


def compile_kernels() -> None:
    """Preparing runs some kernels, so a machine can compile only for the targets that it can run."""
    for target in targets().keys() - runnable_targets():
        print(f"This processor cannot run {target}, so the app will use a slower target on those that can.")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(_compile_for, compiled_folders()))


def _compile_for(target: str) -> None:
    folder = compiled_folders()[target]
    variables = {**os.environ, **numba_variables(target), "ICHEA_CACHE": str(folder.parent)}
    subprocess.run([sys.executable, *_PREPARE], cwd=ROOT, env=variables, check=True)
    current = set(map(digest, kernel_folders()))
    for old in folder.iterdir():
        if old.name not in current:
            shutil.rmtree(old)
