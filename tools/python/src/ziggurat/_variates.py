"""The scalar methods of FastGenerator and of keyed: each value is C++'s variate of one word."""

from __future__ import annotations

import inspect
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Shape, count_type, real_type, result_shape
from ._shaped_laws import integer_bounds
from ._table import INTEGERS, METHODS, Method, same

_PLAIN = frozenset((float, int))
# As in NumPy, these methods take dtype and out by position too.
_EXTRAS = {
    "random": ("size", "dtype", "out"),
    "standard_exponential": ("size", "dtype", "method", "out"),
    "standard_gamma": ("size", "dtype", "out"),
    "standard_normal": ("size", "dtype", "out"),
}


def output_for(
    method: Method, values: Sequence[Any], size: Shape | None, dtype: Any, out: Any
) -> NDArray[Any]:
    """Without a dtype, that of out serves."""
    if out is not None and not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if dtype is None:
        dtype = np.float64 if out is None else out.dtype
    kind = (count_type if method.counts else real_type)(dtype)
    arrays = [x for x in values if isinstance(x, np.ndarray)]
    if out is None:
        return np.empty(
            size if size is not None and not arrays else result_shape(arrays, size), kind
        )
    if out.dtype != kind:
        raise TypeError(f"out must have the dtype {kind}, not {out.dtype}")
    if not out.flags.writeable:
        raise ValueError("out must be writable")
    if size is not None and result_shape([], size) != out.shape:
        raise ValueError(f"size must match the shape of out, {out.shape}, but is {size}")
    result_shape(arrays, out.shape)
    return out


def _one_value(method: Method) -> Any:
    """Takes a stream, arguments and defaults. Gives None unless those are plain, and good."""
    one = getattr(_core.one, method.law, None)
    if one and method.is_plain and (method.translate is same or not method.wholes):
        return one

    def translated(stream: _core.Stream, args: tuple[Any, ...], defaults: tuple[Any, ...]) -> Any:
        args += defaults[len(args) :]
        if one and method.is_plain and _PLAIN.issuperset(map(type, args)):
            return one(stream, method.translate(*args), ())
        return None

    return translated


def _method(name: str) -> Any:
    method = METHODS[name]
    count = len(method.wholes)
    extras = _EXTRAS.get(name, ("size",))
    one = _one_value(method)
    defaults = tuple(own.default for own in method.signature.parameters.values())
    defaults = defaults or method.translate()

    def draw(self: VariateLaws, *args: Any, **kwargs: Any) -> Any:
        # One value skips the general checks, which would take most of its time.
        if not kwargs and len(args) <= count and self._stream:
            value = one(self._stream, args, defaults)
            if value is not None:
                return value
        if len(args) > count + len(extras) or kwargs.keys() & extras[: max(len(args) - count, 0)]:
            raise TypeError(f"{name} was given too many arguments")
        kwargs.update(zip(extras, args[count:], strict=False))
        size, dtype, out = (kwargs.pop(extra, None) for extra in ("size", "dtype", "out"))
        if "method" in extras:
            kwargs.pop("method", None)
        values = method.read(args[:count], kwargs)
        result = output_for(method, values, self._size(size), dtype, out)
        self._fill(name, method, values, result)
        return result.item() if size is None and out is None and not result.ndim else result

    new = inspect.Parameter
    draw.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            new("self", new.POSITIONAL_OR_KEYWORD),
            *method.signature.parameters.values(),
            *(new(extra, new.POSITIONAL_OR_KEYWORD, default=None) for extra in extras),
            *(new(x, new.KEYWORD_ONLY, default=None) for x in ("dtype", "out") if x not in extras),
        ]
    )
    draw.__name__, draw.__qualname__ = name, f"VariateLaws.{name}"
    draw.__doc__ = f"As numpy.random.Generator.{name}, with one word for each value."
    return draw


def _whole(bound: Any) -> Any:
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


class VariateLaws:
    __slots__ = ()
    _stream: Any

    def _size(self, size: Shape | None) -> Shape | None:
        return size

    def _fill(self, name: str, method: Method, values: Sequence[Any], out: NDArray[Any]) -> None:
        raise NotImplementedError

    def integers(
        self,
        low: Any,
        high: Any = None,
        size: Any = None,
        dtype: Any = np.int64,
        endpoint: bool = False,
    ) -> Any:
        """As numpy.random.Generator.integers, with one word for each value."""
        low, high = _whole(low), _whole(high)
        bounds = integer_bounds(low, high, dtype, endpoint, objects=True)
        if bounds is None:  # It is an error, or there is nothing to draw.
            nothing = np.random.default_rng(0).integers(
                low, high, self._size(size), dtype, endpoint
            )
            if np.size(nothing):
                raise ValueError(f"integers needs ascending ends within {np.dtype(dtype)}")
            return nothing
        result = np.empty(result_shape(bounds, self._size(size)), dtype)
        if result.dtype == np.uint64:  # Moved into the range of int64, and back.
            signed = result.view(np.int64)
            self._fill("integers", INTEGERS, [x ^ -(2**63) for x in bounds], signed)
            signed ^= -(2**63)
        else:
            self._fill("integers", INTEGERS, bounds, result)
        if size is None and not result.ndim:
            return result.item() if dtype is int or dtype is bool else result[()]
        return result

    beta = _method("beta")
    binomial = _method("binomial")
    chisquare = _method("chisquare")
    exponential = _method("exponential")
    f = _method("f")
    gamma = _method("gamma")
    geometric = _method("geometric")
    gumbel = _method("gumbel")
    hypergeometric = _method("hypergeometric")
    laplace = _method("laplace")
    logistic = _method("logistic")
    lognormal = _method("lognormal")
    logseries = _method("logseries")
    negative_binomial = _method("negative_binomial")
    noncentral_chisquare = _method("noncentral_chisquare")
    noncentral_f = _method("noncentral_f")
    normal = _method("normal")
    pareto = _method("pareto")
    poisson = _method("poisson")
    power = _method("power")
    random = _method("random")
    rayleigh = _method("rayleigh")
    standard_cauchy = _method("standard_cauchy")
    standard_exponential = _method("standard_exponential")
    standard_gamma = _method("standard_gamma")
    standard_normal = _method("standard_normal")
    standard_t = _method("standard_t")
    triangular = _method("triangular")
    uniform = _method("uniform")
    vonmises = _method("vonmises")
    wald = _method("wald")
    weibull = _method("weibull")
    zipf = _method("zipf")
