"""Gives checked arguments their shape, and has the C++ library fill it.

Everything that can fail comes before the first draw, so a refused call leaves the stream alone.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._arguments import Parameter, Shape, check_out, real_type, result_shape

if TYPE_CHECKING:
    from ._core import Law, Stream


def standard(
    law: Law, stream: Stream, size: Shape | None, dtype: DTypeLike, out: NDArray[Any] | None
) -> Any:
    real = real_type(dtype)
    if out is not None:
        check_out(out, real, size)
    elif size is not None:
        out = np.empty(size, real)
    else:
        return (law.draw if real.itemsize == 8 else law.draw32)(stream, 0.0, 1.0)
    law.fill(stream, out, 0.0, 1.0)
    return out


def scaled(
    law: Law,
    stream: Stream,
    shift: Parameter,
    scale: Parameter,
    size: Shape | None,
    *,
    reuse_scale: bool = False,
) -> Any:
    """shift + scale * x. With reuse_scale, an array of scales may become the result."""
    if isinstance(shift, float) and isinstance(scale, float):
        if size is None:
            return law.draw(stream, shift, scale)
        out = np.empty(size)
        law.fill(stream, out, shift, scale)
        return out

    shape = result_shape((shift, scale), size)
    if reuse_scale and isinstance(scale, np.ndarray) and scale.shape == shape:
        out = scale
    else:
        out = np.empty(shape)
        out[...] = scale
    if isinstance(shift, float):
        law.multiply(stream, out, shift)
    else:
        law.multiply(stream, out, -0.0)  # Adding -0 changes no value.
        with np.errstate(all="ignore"):
            out += shift
    return out
