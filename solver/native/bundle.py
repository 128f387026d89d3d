"""Many arrays behind one pointer.

Handing a tuple of arrays to a kernel copies them all and counts a reference for each. A `Bundle` is passed as
the address of a table of their descriptions, which a kernel reads only where it uses them.
"""

from functools import cache
from typing import Annotated, Any, get_args, get_type_hints

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import NativeValue, infer_getattr, lower_getattr_generic, models, register_model, unbox

Flags1 = Annotated[np.ndarray, np.bool_, 1]
Flags2 = Annotated[np.ndarray, np.bool_, 2]
Bits1 = Annotated[np.ndarray, np.uint64, 1]
Bits2 = Annotated[np.ndarray, np.uint64, 2]
Indices1 = Annotated[np.ndarray, np.uint32, 1]  # unsigned, so indexing by them needs no test for a negative
Shorts3 = Annotated[np.ndarray, np.int16, 3]
Ints1 = Annotated[np.ndarray, np.int32, 1]
Ints2 = Annotated[np.ndarray, np.int32, 2]
Ints3 = Annotated[np.ndarray, np.int32, 3]
Longs1 = Annotated[np.ndarray, np.int64, 1]
Singles1 = Annotated[np.ndarray, np.float32, 1]
Singles2 = Annotated[np.ndarray, np.float32, 2]
Doubles1 = Annotated[np.ndarray, np.float64, 1]
Doubles2 = Annotated[np.ndarray, np.float64, 2]
Doubles3 = Annotated[np.ndarray, np.float64, 3]

_WORD = ir.IntType(64)
_WORDS_A_FIELD = 4  # an address or an integer, and up to three extents
_CACHE_LINE = 64


class BundleType(types.Type):
    def __init__(self, name: str, fields: tuple[tuple[str, types.Type], ...]) -> None:
        self.fields = fields
        super().__init__(name)

    @property
    def key(self) -> Any:
        return self.name, self.fields


class Bundle:
    """Subclasses annotate their fields as arrays, `int` or other bundles. Arrays change only in place."""

    def __init__(self, **values: Any) -> None:
        self._numba_type_ = native_type(type(self))  # type: ignore[arg-type]
        fields = self._numba_type_.fields
        self._table = np.zeros((len(fields), _WORDS_A_FIELD), np.int64)
        for row, (name, kind) in enumerate(fields):
            value = values.pop(name)
            if isinstance(kind, types.Array):
                value = np.ascontiguousarray(value, str(kind.dtype))
                assert value.ndim == kind.ndim, name
                self._table[row, : 1 + value.ndim] = value.ctypes.data, *value.shape
            else:
                self._table[row, 0] = value._address if isinstance(kind, BundleType) else value
            setattr(self, name, value)
        assert not values, list(values)
        self._address = self._table.ctypes.data


@cache
def native_type(annotation: Any) -> Any:
    if annotation in (int, float, bool):
        return numba.typeof(annotation()) if annotation is not int else types.int64
    if isinstance(annotation, type):
        hints = get_type_hints(annotation, include_extras=True)
        return BundleType(
            annotation.__name__, tuple((name, native_type(hint)) for name, hint in hints.items())
        )
    _, dtype, dimensions = get_args(annotation)
    return types.Array(numba.from_dtype(np.dtype(dtype)), dimensions, "C")


def aligned_zeros(shape: int | tuple[int, ...], dtype: type) -> np.ndarray:
    """Zeros on cache lines of their own, which suits vector code and keeps threads apart."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    raw = np.zeros(size + 2 * _CACHE_LINE, np.uint8)
    skip = -raw.ctypes.data % _CACHE_LINE
    return raw[skip : skip + size].view(dtype).reshape(shape)


@register_model(BundleType)
class _BundleModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: BundleType) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


@infer_getattr
class _BundleFields(AttributeTemplate):
    key = BundleType

    def generic_resolve(self, kind: BundleType, name: str) -> types.Type | None:  # type: ignore[override]
        return dict(kind.fields).get(name)


@unbox(BundleType)
def _unbox(kind: BundleType, bundle: Any, unboxer: Any) -> NativeValue:
    number = unboxer.pyapi.object_getattr_string(bundle, "_address")
    address = unboxer.pyapi.long_as_longlong(number)
    unboxer.pyapi.decref(number)
    return NativeValue(unboxer.builder.inttoptr(address, _WORD.as_pointer()))


@lower_getattr_generic(BundleType)
def _read_field(context: Any, builder: Any, kind: BundleType, table: Any, name: str) -> Any:
    row = [field for field, _ in kind.fields].index(name)
    field = kind.fields[row][1]

    def word(column: int) -> Any:
        value = builder.load(builder.gep(table, [_WORD(row * _WORDS_A_FIELD + column)]))
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value

    if isinstance(field, BundleType):
        return builder.inttoptr(word(0), _WORD.as_pointer())
    if not isinstance(field, types.Array):
        return word(0)
    array = context.make_array(field)(context, builder)
    shape = [word(1 + axis) for axis in range(field.ndim)]
    strides = [_WORD(context.get_abi_sizeof(context.get_data_type(field.dtype)))]
    for extent in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], extent))
    context.populate_array(
        array,
        data=builder.inttoptr(word(0), array.data.type),
        shape=cgutils.pack_array(builder, shape),
        strides=cgutils.pack_array(builder, strides),
        itemsize=strides[-1],
        meminfo=None,
    )
    return array._getvalue()
