"""Keyed draws."""

from __future__ import annotations

from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Shape, result_shape, whole_number
from ._signatures import KeyedMethods
from ._variates import add_variates


class Keyed(KeyedMethods):
    """The scalar methods of a FastGenerator, without a stream. See keyed."""

    _stream = None

    def __init__(self, seed: int, ids: NDArray[Any], step: int) -> None:
        self._seed, self._ids, self._step = seed, ids, step

    def _size(self, size: Shape | None) -> Shape:
        if size is not None and result_shape([], size) != self._ids.shape:
            raise ValueError(f"size must be the shape of the ids, {self._ids.shape}, but is {size}")
        return self._ids.shape


add_variates(
    Keyed,
    "Every call on this object uses the same random bits for an id. So two calls are not "
    "independent: make an object with another step for each.",
    size="The result has a value for each id, in the shape of the ids. Each parameter is a number, "
    "or an array that broadcasts to that shape. Reals are of dtype float64 or float32, and counts "
    "int64.",
)


def keyed(seed: SupportsIndex, ids: ArrayLike, step: SupportsIndex) -> Keyed:
    """Return an object with a FastGenerator's scalar methods, which draw a value for each id.

    That value depends on the seed, the id, the step and its own parameters alone, and not on the
    order or the number of the ids. So an agent keeps its luck when others come or go. ids is an
    array of integers, and seed and step are from 0 to 2**64 - 1.

    Warning: nothing advances. Two calls on the same object, or with the same three numbers, repeat
    their random bits: normal() twice gives the same values, and normal() and then poisson() give
    dependent ones. Give each draw a step of its own, such as 2 * t and 2 * t + 1.
    """
    found = np.asarray(ids)
    if found.dtype.kind not in "iu" and found.size:
        raise TypeError(f"ids must be integers of at most 64 bits, not {found.dtype}")
    if found.dtype == np.int64:  # A negative id stands for itself plus 2**64.
        found = found.view(np.uint64)
    return Keyed(whole_number("seed", seed), found, whole_number("step", step))
