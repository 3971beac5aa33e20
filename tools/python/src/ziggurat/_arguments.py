"""Reads arguments as numpy.random.Generator does, and refuses them with the same exceptions."""

import math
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
    shape = np.broadcast(*parameters).shape if parameters else ()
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


def check_not_negative(name: str, value: Parameter) -> None:
    """As in NumPy, -0.0 is negative and NaN is not."""
    if isinstance(value, float):
        negative = value <= 0 and math.copysign(1.0, value) < 0
    else:
        # As integers, the bits of -0.0 to -inf are the lowest of all. This needs no second array.
        negative = int(value.view(np.int64).min(initial=0)) <= -(2**52)
    if negative:
        raise ValueError(f"{name} must not be negative, but is {np.nanmin(value)}")


def width(low: Parameter, high: Parameter) -> Parameter:
    """high - low, which must be finite."""
    span: Parameter
    if isinstance(low, float) and isinstance(high, float):
        span = high - low
        finite = math.isfinite(span)
    else:
        with np.errstate(all="ignore"):
            span = np.subtract(high, low, order="C")
        finite = math.isfinite(np.min(span, initial=0)) and math.isfinite(np.max(span, initial=0))
    if not finite:
        raise OverflowError("high - low must be finite")
    return span
