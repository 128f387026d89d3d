"""Loops over short padded rows, written as whole vectors. LLVM fits them to whatever the processor has.

Left to itself it vectorises for long loops, and spends more on a short row's set-up than on the row.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic as numba_intrinsic

NUMBER_LANES = 16  # rows of numbers are padded to a multiple of this
WORD_LANES = 8  # and rows of 64-bit words to a multiple of this

_INDEX = ir.IntType(64)


def intrinsic(define: Callable[..., Any]) -> Callable[..., Any]:
    """Kernels call the result without the first parameter, and get a value in place of the recipe."""
    return numba_intrinsic(define)


def padded(length: int, lanes: int) -> int:
    return max(1, -(-length // lanes)) * lanes


def _arrays(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    return [
        context.make_array(kind)(context, builder, value) if isinstance(kind, types.Array) else value
        for kind, value in zip(signature.args, values, strict=True)
    ]


def _lanes_at(builder: Any, array: Any, offset: Any, lanes: int) -> Any:
    pointer = builder.gep(array.data, [offset])
    return builder.bitcast(pointer, ir.VectorType(array.data.type.pointee, lanes).as_pointer())


@intrinsic
def dot(typing_context: Any, left: Any, right: Any) -> Any:
    """The dot product of two padded rows, in the precision of the second."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first, second = _arrays(context, builder, signature, values)
        vector = ir.VectorType(second.data.type.pointee, NUMBER_LANES)
        running = cgutils.alloca_once_value(builder, vector(None))
        length = builder.extract_value(first.shape, 0)
        with cgutils.for_range_slice(builder, _INDEX(0), length, _INDEX(NUMBER_LANES)) as (offset, _):
            a = builder.load(_lanes_at(builder, first, offset, NUMBER_LANES), align=4)
            b = builder.load(_lanes_at(builder, second, offset, NUMBER_LANES), align=4)
            if a.type != vector:
                a = builder.fpext(a, vector)
            builder.store(builder.fadd(builder.load(running), builder.fmul(a, b)), running)
        total, width = builder.load(running), NUMBER_LANES
        while width > 1:
            width //= 2
            lanes = ir.VectorType(ir.IntType(32), width)
            low, high = (
                builder.shuffle_vector(total, total, lanes(list(range(i, i + width)))) for i in (0, width)
            )
            total = builder.fadd(low, high)
        return builder.extract_element(total, _INDEX(0))

    return right.dtype(left, right), generate


@intrinsic
def claim_bits(typing_context: Any, table: Any, rows: Any, word: Any, unclaimed: Any, claimed: Any) -> Any:
    """Move to `claimed` the bits of `unclaimed` that any of the table's rows has, for one vector of words.

    Returns a mask of the words in which it found some.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        table, rows, word, unclaimed, claimed = _arrays(context, builder, signature, values)
        vector = ir.VectorType(_INDEX, WORD_LANES)
        reach = cgutils.alloca_once_value(builder, vector(None))
        with cgutils.for_range(builder, builder.extract_value(rows.shape, 0)) as loop:
            row = builder.zext(builder.load(builder.gep(rows.data, [loop.index])), _INDEX)
            offset = builder.add(builder.mul(row, builder.extract_value(table.shape, 1)), word)
            bits = builder.load(_lanes_at(builder, table, offset, WORD_LANES), align=8)
            builder.store(builder.or_(builder.load(reach), bits), reach)
        source = _lanes_at(builder, unclaimed, word, WORD_LANES)
        before = builder.load(source, align=8)
        found = builder.and_(builder.load(reach), before)
        builder.store(builder.xor(before, found), source, align=8)
        builder.store(found, _lanes_at(builder, claimed, word, WORD_LANES), align=8)
        mask = builder.bitcast(builder.icmp_unsigned("!=", found, vector(None)), ir.IntType(WORD_LANES))
        return builder.zext(mask, _INDEX)

    return types.uint64(table, rows, types.int64, unclaimed, claimed), generate


@intrinsic
def lowest_bit(typing_context: Any, word: Any) -> Any:
    """The position of the lowest set bit of a word that is not zero."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], ir.IntType(1)(1))

    return types.int64(types.uint64), generate


@intrinsic
def is_raised(typing_context: Any, flag: Any) -> Any:
    """Read a one-element array that another thread sets. A plain read could be hoisted out of its loop."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (array,) = _arrays(context, builder, signature, values)
        value = builder.load_atomic(array.data, "monotonic", 4)
        return builder.icmp_unsigned("!=", value, value.type(0))

    return types.boolean(flag), generate
