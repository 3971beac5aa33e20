"""Keyed draws."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _elements
from ._arguments import Shape, result_shape, whole_number
from ._table import Method
from ._variates import VariateLaws


class Keyed(VariateLaws):
    """The scalar methods of a FastGenerator, without a stream. See keyed."""

    _stream = None

    def __init__(self, seed: int, ids: NDArray[Any], step: int) -> None:
        self._seed, self._ids, self._step = seed, ids, step

    def _size(self, size: Shape | None) -> Shape:
        if size is not None and result_shape([], size) != self._ids.shape:
            raise ValueError(f"size must be the shape of the ids, {self._ids.shape}, but is {size}")
        return self._ids.shape

    def _fill(self, name: str, method: Method, values: Sequence[Any], out: NDArray[Any]) -> None:
        law = getattr(_core.variates, method.law)

        def write(batch: NDArray[Any], given: tuple[Any, ...], ids: NDArray[Any]) -> None:
            law.keyed(self._seed, self._step, ids, batch, given)

        _elements.fill(name, method, values, out, write, self._ids)


def keyed(seed: SupportsIndex, ids: ArrayLike, step: SupportsIndex) -> Keyed:
    """Return an object with a FastGenerator's scalar methods, which draw a value for each id.

    That value depends on the seed, the id, the step and its own parameters alone. The same three
    numbers give the same word, so give each draw a step of its own.
    """
    found = np.asarray(ids)
    if found.dtype.kind not in "iu" and found.size:
        raise TypeError(f"ids must be integers of at most 64 bits, not {found.dtype}")
    if found.dtype == np.int64:  # A negative id stands for itself plus 2**64.
        found = found.view(np.uint64)
    return Keyed(whole_number("seed", seed), found, whole_number("step", step))
