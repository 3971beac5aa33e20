"""The scalar methods of a Generator, which call the C++ distributions.

Each law takes the parameters in its domain. Any other is an error, or a limit such as a scale of 0
or a NaN. NumPy's own method answers for those, so they behave just as they do there.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Shape, check_out, count_type, real_type, result_shape
from ._base import StreamGenerator
from ._compiled import STANDARD_OPTIONS, add_scalar_method, numpys_own, size_and_dtype
from ._methods import METHODS

NAMES = [name for name in METHODS if hasattr(_core.distributions, name)]
# In float64 these have no limits: they are a standard variate, shifted and scaled.
_RESCALED = ("exponential", "normal", "uniform")


def _draw(
    rng: StreamGenerator,
    name: str,
    law: _core.Law,
    values: list[Any],
    size: Shape | None,
    dtype: Any,
    out: NDArray[Any] | None,
) -> Any:
    kind = (count_type if law.counts else real_type)(dtype)
    if out is None:
        result = np.empty(result_shape(values, size), kind)
    else:
        check_out(out, kind, size)
        result_shape(values, out.shape)
        result = np.asarray(out)
    is_rescaled = name in _RESCALED and kind == np.float64
    if is_rescaled and not all(map(np.size, values)):
        getattr(numpys_own(), name)(*values)  # It checks a number even beside an empty array.
    try:
        # A method without parameters fills in the order of memory.
        law.fill(rng, values, result if values or result.flags.c_contiguous else result.T)
    except ValueError:
        _fill_around_limits(rng, name, law, values, result)
    if out is not None:
        return out
    return result.item() if size is None and not result.ndim else result


def _fill_around_limits(
    rng: StreamGenerator, name: str, law: _core.Law, values: list[Any], out: NDArray[Any]
) -> None:
    """The elements in the law's domain come first, and then NumPy draws the others."""
    getattr(numpys_own(), name)(*values)
    in_domain = np.empty(out.shape, np.int64)
    getattr(_core.domains, name).fill(rng, values, in_domain)
    good = in_domain != 0
    values = [np.broadcast_to(x, out.shape) for x in values]
    ours = np.empty(np.count_nonzero(good), out.dtype)
    with rng._stream, np.errstate(all="ignore"):
        law.fill(rng, [x[good] for x in values], ours)
        out[good] = ours
        out[~good] = getattr(np.random.Generator, name)(rng, *(x[~good] for x in values))


def add_distribution(owner: type, name: str, law: _core.Law) -> None:
    has_out = name in STANDARD_OPTIONS
    paragraphs = [size_and_dtype(name, law)]
    if has_out:
        paragraphs.append("out is a contiguous array of that dtype, which is filled and returned.")
    paragraphs.append("A seed gives the same values on every platform, and in every release.")
    add_scalar_method(owner, name, law, _draw, paragraphs, dtype=np.float64, has_out=has_out)
