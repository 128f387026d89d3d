import shutil
from types import SimpleNamespace

import pytest

from solver import kernel_cache
from solver.native.jit import kernel
from solver.processors import targets, targets_that_run


def double(number):
    return 2 * number


def compiles():
    """Whether a new run of the program would have to compile."""
    compiled = kernel(double)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_misses)


@pytest.fixture
def own(tmp_path, monkeypatch):
    monkeypatch.setenv("ICHEA_CACHE", str(tmp_path / "own"))
    monkeypatch.setattr(kernel_cache, "SHIPPED", tmp_path / "shipped")
    return kernel_cache.cache_root()


def test_a_kernel_is_compiled_once(own):
    assert [compiles(), compiles()] == [True, False]


def test_a_kernel_from_one_mac_serves_another_but_no_other_processor():
    def key(triple):
        codegen = SimpleNamespace(magic_tuple=lambda: (triple, "generic", ""))
        return kernel_cache.KernelCache(double)._index_key((), codegen)

    assert (
        key("arm64-apple-darwin23.6.0") == key("arm64-apple-darwin25.1.0") != key("x86_64-apple-darwin23.6.0")
    )


def test_a_shipped_kernel_needs_no_cache_of_the_users(own):
    compiles()
    shutil.move(own, kernel_cache.SHIPPED)
    assert not compiles() and not own.exists()


@pytest.mark.parametrize(
    ("inherited", "aimed"),
    [
        ({}, {"NUMBA_CPU_NAME": "fast", "NUMBA_CPU_FEATURES": ""}),
        ({"NUMBA_CPU_NAME": "slow"}, {"NUMBA_CPU_NAME": "slow", "NUMBA_CPU_FEATURES": ""}),
        ({"NUMBA_CPU_NAME": "znver5"}, {"NUMBA_CPU_NAME": "znver5"}),
    ],
)
def test_the_name_of_a_shipped_target_is_enough_to_aim_at_it(own, monkeypatch, inherited, aimed):
    for target in ("fast", "slow"):
        (kernel_cache.SHIPPED / target).mkdir(parents=True)
    monkeypatch.setattr(kernel_cache, "runnable_targets", lambda: ["fast", "slow"])
    monkeypatch.setattr(kernel_cache, "os", SimpleNamespace(environ=dict(inherited)))
    kernel_cache.aim_at_shipped_kernels()
    assert kernel_cache.os.environ == aimed


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_file_cut_short_is_made_again(own, pattern):
    compiles()
    (file,) = own.rglob(pattern)
    file.write_bytes(file.read_bytes()[:40])
    assert [compiles(), compiles()] == [True, False]


@pytest.mark.parametrize("share", [0.1, 0.3, 0.6, 0.9])
def test_a_kernel_with_damaged_bytes_is_made_again(own, share):
    compiles()
    (file,) = own.rglob("*.nbc")
    code = bytearray(file.read_bytes())
    code[int(share * len(code))] ^= 0xFF
    file.write_bytes(code)
    assert [compiles(), compiles()] == [True, False]


def test_kernels_run_with_nowhere_to_write(own):
    own.parent.write_text("a file where the folder should be")
    assert [compiles(), compiles()] == [True, True]


def test_a_processor_gets_only_targets_that_it_can_run():
    everything = dict.fromkeys(targets("AMD64")["x86-64-v4"].split(), True)
    assert targets_that_run(everything, "AMD64") == ["x86-64-v4", "x86-64-v3", "x86-64-v2"]
    assert targets_that_run(everything | {"avx512vl": False}, "x86_64") == ["x86-64-v3", "x86-64-v2"]
    assert targets_that_run(everything | {"avx": False}, "x86_64") == ["x86-64-v2"]
    assert targets_that_run({}, "x86_64") == []
    assert targets_that_run({}, "arm64") == ["generic"]
