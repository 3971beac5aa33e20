"""Quantiles."""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _elements
from ._arguments import uncopied_parameter
from ._shaped_laws import integer_bounds
from ._table import INTEGERS, METHODS
from ._variates import output_for

_METHODS = METHODS | {
    "negative_binomial": dataclasses.replace(METHODS["negative_binomial"], law="negative_binomial"),
    "integers": INTEGERS,
}
_NAMES = sorted(name for name, method in _METHODS.items() if hasattr(_core.quantiles, method.law))


def integer_ends(low: Any, high: Any = None, endpoint: bool = False) -> list[Any]:
    ends = integer_bounds(low, high, np.int64, endpoint)
    if ends is None:
        raise ValueError(f"integers needs ascending ends within int64, not {low} and {high}")
    return ends


def quantile(
    name: str, u: ArrayLike, /, *args: Any, out: NDArray[Any] | None = None, **kwargs: Any
) -> Any:
    """Return the least x with P(X <= x) >= u, for a Generator's method and its parameters.

    u and the parameters broadcast. The result is float64, or for counts int64. A u of 0 or 1 gives
    an end of the support, which is finite.
    """
    if name not in _NAMES:
        raise ValueError(f"the law must be one of {', '.join(_NAMES)}, not {name!r}")
    method = _METHODS[name]
    values = integer_ends(*args, **kwargs) if name == "integers" else method.read(args, kwargs)
    us = np.asarray(uncopied_parameter("u", u, whole=False))
    us = us if us.dtype.kind == "f" else us.astype(np.float64)
    if us.size and not (us.min() >= 0 and us.max() <= 1):
        raise ValueError(f"u must be from 0 to 1, but is {us[~((us >= 0) & (us <= 1))].flat[0]}")
    result = output_for(method, [*values, us], None, np.float64, out)
    write = getattr(_core.quantiles, method.law)
    _elements.fill(
        name, method, values, result, lambda batch, given, own: write(own, batch, given), us
    )
    return result.item() if out is None and not result.ndim else result
