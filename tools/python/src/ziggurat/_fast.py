"""The FastGenerator class."""

# NumPy's stubs divide the same calls among other overloads, and differently in each release.
# mypy: disable-error-code="override, misc"

from __future__ import annotations

import math
import operator
import warnings
from collections.abc import Sequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core, _elements
from ._arguments import Shape, parameter, result_shape
from ._bit_generator import Engine
from ._generator import Generator
from ._seeds import Lineage, Seed
from ._table import Method
from ._variates import VariateLaws


def _numpys() -> Any:
    """To raise what NumPy would, without moving a stream."""
    return np.random.default_rng(0)


class FastGenerator(VariateLaws, Generator):
    """A Generator whose every method has the same values on every platform, and in every release.

    Each value of a scalar law is C++'s variate of one word. The arguments are those of fast_rng.
    """

    __module__ = "ziggurat"  # Pickles hold this name, so it must be a public one.

    def __init__(
        self,
        seed: Seed = None,
        *,
        stream: SupportsIndex | None = None,
        engine: Engine | None = None,
    ) -> None:
        inherits = type(seed) is Lineage and seed.engine is not None
        super().__init__(
            seed,
            stream=stream,
            engine="xoshiro256pp_x8" if engine is None and not inherits else engine,
        )

    def _fill(self, name: str, method: Method, values: Sequence[Any], out: NDArray[Any]) -> None:
        law, stream = getattr(_core.variates, method.law), self._stream
        with stream:  # So that one call's words follow each other.
            _elements.fill(name, method, values, out, lambda *batch: law.fill(stream, *batch))

    def _odd_case(self, name: str, *args: Any, **kwargs: Any) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            nothing = getattr(_numpys(), name)(*args, **kwargs)
        if nothing.size:
            need = (
                "a covariance that is symmetric and positive semi-definite"
                if "normal" in name
                else "finite parameters of a proper law"
            )
            raise ValueError(f"{name} needs {need}")
        return nothing

    def bytes(self, length: SupportsIndex) -> Any:
        """Return the bytes of whole words, the lowest of each first."""
        count = operator.index(length)
        if count < 0:
            raise ValueError(f"length must not be negative, but is {count}")
        words = self.integers(2**64, size=(count + 7) // 8, dtype=np.uint64)
        return words.astype("<u8", copy=False).view(np.uint8)[:count].tobytes()

    def _orders(self, rows: int, length: int) -> NDArray[np.int64]:
        orders = (
            np.tile(np.arange(length, dtype=np.int64), (rows, 1))
            if rows != 1
            else np.arange(length, dtype=np.int64)[None]
        )
        _core.shuffle_rows(self._stream, orders, length)
        return orders

    def shuffle(self, x: Any, axis: int = 0) -> None:
        """As numpy.random.Generator.shuffle, in the order of C++'s shuffle."""
        length = len(x)
        if isinstance(x, np.ndarray):
            if not x.flags.writeable:
                raise ValueError("array is read-only")
            length = np.moveaxis(x, axis, 0).shape[0]
            if (
                type(x) is np.ndarray
                and x.ndim == 1
                and x.dtype.kind in "iuf"
                and x.itemsize == 8
                and x.flags.carray
            ):
                _core.shuffle_rows(self._stream, x.view(np.int64), length)
            else:
                x[...] = x.take(self._orders(1, length)[0], axis)
            return
        if axis != 0:
            raise NotImplementedError("Axis argument is only supported on ndarray objects")
        if not isinstance(x, Sequence):
            warnings.warn(
                f"you are shuffling a '{type(x).__name__}' object which is not a subclass of "
                "'Sequence', so its items may be views that overwrite each other",
                stacklevel=2,
            )
        items = [x[i] for i in range(length)]
        for place, i in enumerate(self._orders(1, length)[0].tolist()):
            x[place] = items[i]

    def permutation(self, x: Any, axis: int = 0) -> Any:
        """As numpy.random.Generator.permutation, in the order of shuffle."""
        if isinstance(x, (int, np.integer)):
            return self._orders(1, max(int(x), 0))[0]
        items = np.asarray(x)
        return items.take(self._orders(1, np.moveaxis(items, axis, 0).shape[0])[0], axis)

    def permuted(self, x: Any, *, axis: int | None = None, out: Any = None) -> Any:
        """As numpy.random.Generator.permuted: each slice is shuffled in turn."""
        items = np.asarray(x)
        if out is None:
            out = np.empty_like(items)
        elif type(out) is not np.ndarray:
            raise TypeError("out must be a numpy array")
        elif not out.flags.writeable:
            raise ValueError("array is read-only")
        elif out.shape != items.shape:
            raise ValueError("out must have the same shape as x")
        np.copyto(np.empty(0, out.dtype), np.empty(0, items.dtype), "safe")  # For its check.
        if axis is None:
            out[...] = self.permutation(items.reshape(-1)).reshape(items.shape)
        else:
            rows = np.moveaxis(items, axis, -1)
            orders = self._orders(math.prod(rows.shape[:-1]), rows.shape[-1]).reshape(rows.shape)
            np.moveaxis(out, axis, -1)[...] = np.take_along_axis(rows, orders, -1)
        return out

    def choice(
        self,
        a: Any,
        size: Any = None,
        replace: bool = True,
        p: Any = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """As numpy.random.Generator.choice. A sample is always in the order drawn."""
        items = np.asarray(a)
        shape = result_shape([], size)
        indices = np.empty(shape, np.int64)
        population = items.shape[axis] if items.ndim else _population(a, items)
        if population <= 0 or not (p is None or _are_probabilities(p, population)):
            _numpys().choice(
                a if not items.ndim else items, size if population <= 0 else 0, True, p, axis
            )
        if not indices.size:
            pass
        elif not replace and indices.size > population:
            raise ValueError("Cannot take a larger sample than population when replace is False")
        elif p is not None:
            draw = _core.discrete if replace else _core.weighted_sample
            draw(self._stream, indices, np.require(p, np.float64, ("C", "A")))
        elif replace:
            indices = self.integers(population, size=shape)
        elif indices.size > population // 16:
            indices = self._orders(1, population)[0, : indices.size].reshape(shape).copy()
        else:
            _core.distinct(self._stream, indices, population)
        if size is None:
            return items.take(indices.item(), axis) if items.ndim else indices.item()
        if items.ndim == 1 and not shape:  # A 0-d array, also of an object that is itself an array.
            return items.take(indices.reshape(1)).reshape(())
        return items.take(indices, axis) if items.ndim else indices

    def dirichlet(
        self, alpha: Any, size: Shape | None = None, *, dtype: DTypeLike = np.float64
    ) -> Any:
        """As numpy.random.Generator.dirichlet. A concentration of 0 gives a share of 0."""
        given = np.asarray(parameter("alpha", alpha))
        if given.ndim != 1 or not np.any(given == 0):
            return super().dirichlet(alpha, size, dtype=dtype)
        shares = super().dirichlet(given[given != 0], size, dtype=dtype)
        out = np.zeros((*shares.shape[:-1], given.size), shares.dtype)
        out[..., given != 0] = shares
        return out

    def multivariate_hypergeometric(
        self, colors: Any, nsample: Any, size: Any = None, method: str = "marginals"
    ) -> Any:
        """As numpy.random.Generator.multivariate_hypergeometric, whatever the method."""
        counts = np.asarray(colors)
        plain = (
            counts.ndim == 1
            and counts.size
            and counts.dtype.kind in "iu"
            and isinstance(nsample, (int, np.integer))
        )
        if not (
            plain
            and method in ("marginals", "count")
            and counts.min() >= 0
            and 0 <= nsample <= sum(counts.tolist()) < 2**63
        ):
            return self._odd_case("multivariate_hypergeometric", colors, nsample, size, method)
        out = np.empty((*result_shape([], size), counts.size), np.int64)
        _core.multivariate_hypergeometric(
            self._stream, out, int(nsample), np.require(counts, np.int64, ("C", "A"))
        )
        return out


def _are_probabilities(p: Any, count: int) -> bool:
    """Whether NumPy would surely take them. Its own check is slow."""
    is_plain = isinstance(p, np.ndarray) and p.dtype == np.float64 and p.shape == (count,)
    return bool(is_plain and p.min() >= 0 and abs(p.sum() - 1) < 1e-9)


def _population(a: Any, items: NDArray[Any]) -> int:
    try:
        return operator.index(items.item())
    except TypeError:
        raise ValueError(f"a must be a sequence or an integer, not {type(a)}") from None


def fast_rng(
    seed: Seed = None, *, stream: SupportsIndex | None = None, engine: Engine | None = None
) -> FastGenerator:
    """Return a FastGenerator. The arguments are those of default_rng, with xoshiro as the default.

    A FastGenerator is returned as it is, and any other Generator of ours shares its stream.
    """
    if isinstance(seed, FastGenerator) and stream is None:
        return seed
    return FastGenerator(seed, stream=stream, engine=engine)
