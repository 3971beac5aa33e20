"""Reads any argument as numpy.random.Generator does, and refuses it with the same exception.

The compiled shortcuts read the plain ones themselves.
"""

import operator
from collections.abc import Sequence
from typing import Any, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Shape: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
Doubles: TypeAlias = NDArray[np.float64]
Parameter: TypeAlias = float | Doubles

_Any = TypeVar("_Any")
_NUMBERS = (float, int)
_TIMES = (np.timedelta64, np.datetime64)
_REAL_TYPES = (np.dtype(np.float64), np.dtype(np.float32))


def whole_number(name: str, value: SupportsIndex) -> int:
    """An integer that fits in 64 unsigned bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number < 2**64:
        raise ValueError(f"{name} must be from 0 to 2**64 - 1, but is {number}")
    return number


def blank_like(original: _Any, less: str) -> _Any:
    """An object of the same class, with all its attributes but one.

    A subclass's __init__ is not run, since it may take any arguments.
    """
    found = type(original).__new__(type(original))
    vars(found).update({name: x for name, x in vars(original).items() if name != less})
    return found


def real_type(dtype: DTypeLike) -> np.dtype[Any]:
    real = _REAL_TYPES[0] if dtype is np.float64 else np.dtype(dtype)
    if real not in _REAL_TYPES:
        raise TypeError(f"dtype must be float64 or float32, not {real}")
    return real


def count_type(dtype: DTypeLike) -> np.dtype[Any]:
    """float64 is what a dtype is when none is given."""
    if np.dtype(dtype) not in (np.float64, np.int64):
        raise TypeError(f"counts are int64, not {np.dtype(dtype)}")
    return np.dtype(np.int64)


def result_shape(parameters: Sequence[Any], size: Shape | None) -> tuple[int, ...]:
    try:
        shape = np.broadcast(*parameters).shape if parameters else ()
    except ValueError:
        shapes = ", ".join(str(np.shape(x)) for x in parameters if np.ndim(x))
        raise ValueError(f"shape mismatch: parameters of {shapes} cannot be broadcast") from None
    if size is None:
        return shape
    wanted = np.empty(size, dtype=[]).shape  # NumPy reads the size, and allocates nothing.
    if shape and np.broadcast_shapes(wanted, shape) != wanted:
        raise ValueError(f"size {wanted} cannot hold parameters of the shape {shape}")
    return wanted


def check_out(out: NDArray[Any], real: np.dtype[Any], size: Shape | None) -> None:
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if not (out.flags.forc and out.flags.behaved and out.dtype.isnative):
        raise ValueError("out must be contiguous, writable, aligned and in native byte order")
    if out.dtype != real:
        raise TypeError(f"out must have the dtype {real}, not {out.dtype}")
    if size is not None and out.shape != (tuple(size) if np.iterable(size) else (size,)):
        raise ValueError(f"size must match the shape of out, {out.shape}, but is {size}")


def parameter(name: str, value: ArrayLike) -> Parameter:
    """A float, or an array of at least one dimension."""
    if isinstance(value, _NUMBERS):
        return float(value)
    array = _array(name, value, np.float64)
    return array if array.ndim else float(array)


def integer_parameter(name: str, value: ArrayLike) -> int | NDArray[np.int64]:
    array = _array(name, value, np.int64)
    return array if array.ndim else int(array)


def uncopied_parameter(name: str, value: ArrayLike, whole: bool) -> Any:
    """The same as those, but an array that can be converted keeps its dtype."""
    kind = np.int64 if whole else np.float64
    if isinstance(value, np.ndarray) and value.ndim and np.can_cast(value.dtype, kind):
        return np.asarray(value)
    return (integer_parameter if whole else parameter)(name, value)


def _array(name: str, value: ArrayLike, dtype: DTypeLike) -> NDArray[Any]:
    found = np.asarray(value)
    if found.dtype.type is dtype and found.dtype.isnative:
        return found
    if value is None or isinstance(value, (str, bytes)):
        raise TypeError(f"{name} must be a real number or array, not {type(value).__name__}")
    kind = found.dtype.kind
    if kind in "mM" or (kind == "O" and any(isinstance(x, _TIMES) for x in found.flat)):
        raise TypeError(f"{name} must be a number, not a time: divide it by its unit")
    if isinstance(value, np.ndarray) or kind in "b" + ("iuf" if dtype is np.float64 else "i"):
        return found.astype(dtype, casting="safe" if isinstance(value, np.ndarray) else "unsafe")
    return np.asarray(value, dtype=dtype)


def weights_of(name: str, value: Any) -> Doubles:
    """A plain C array of doubles. To read one from a masked array would unmask its data."""
    if np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries: use {name}.filled(...) to give them values")
    return np.require(parameter(name, value), np.float64, ("C", "A", "E"))


def whole_parts(bound: Any) -> Any:
    """As NumPy does, this cuts a float's fraction off."""
    if bound is None or isinstance(bound, int):
        return bound
    found = np.asarray(bound)
    if not found.ndim:
        return int(found.item())
    if found.dtype.kind in "iu":
        return found
    numbers = [int(x) for x in np.asarray(bound, object).flat]
    if not numbers or (min(numbers) >= -(2**63) and max(numbers) < 2**63):
        return np.array(numbers, np.int64).reshape(found.shape)
    if min(numbers) >= 0 and max(numbers) < 2**64:
        return np.array(numbers, np.uint64).reshape(found.shape)
    return np.array(numbers, object).reshape(found.shape)


def integer_bounds(
    low: Any, high: Any, dtype: DTypeLike, endpoint: bool, objects: bool = False
) -> list[Any] | None:
    """The first and the last value as int64, modulo 2**64. With objects, arrays may hold ints."""
    kind: np.dtype[Any] = np.dtype(dtype)
    ends = [0, low] if high is None else [low, high]
    ends = [x if isinstance(x, int) else np.asarray(x) for x in ends]
    if kind.kind not in "iub" or not kind.isnative:
        return None
    if not all(
        isinstance(x, int) or (x.dtype.kind in ("iuO" if objects else "iu") and x.size)
        for x in ends
    ):
        return None
    first, end = (x if isinstance(x, int) or x.ndim else int(x) for x in ends)
    least, most = (0, 1) if kind.kind == "b" else (np.iinfo(kind).min, np.iinfo(kind).max)
    gap = 0 if endpoint else 1
    if isinstance(first, int) and isinstance(end, int):
        good = least <= first <= end - gap <= most
    else:
        good = least <= int(np.min(first)) and int(np.max(end)) - gap <= most
        good = good and bool(np.all(first <= end if endpoint else first < end))
    if not good:
        return None
    return [_wrapped(x, less) for x, less in ((first, 0), (end, gap))]


def integer_result(out: NDArray[Any], size: Shape | None, dtype: DTypeLike) -> Any:
    """One value has the scalar type that the user named."""
    if size is not None or out.ndim:
        return out
    return out.item() if dtype is int or dtype is bool else out[()]


def _wrapped(x: Any, less: int) -> Any:
    """x - less as int64, modulo 2**64."""
    if isinstance(x, int):
        return (x - less + 2**63) % 2**64 - 2**63
    if x.dtype.kind == "O":
        return ((x - less + 2**63) % 2**64 - 2**63).astype(np.int64)
    return x.astype(np.int64) - less if less else x.astype(np.int64, copy=False)
