"""The methods whose arguments fit no table: integers, choice and the laws of vectors.

Each draws by the C++ library where its arguments are plain and valid. Otherwise NumPy's own method
raises its error, or serves the odd case.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arguments import Shape, integer_parameter, parameter, real_type, result_shape
from ._base import StreamGenerator
from ._laws import spread


def _doubles(name: str, value: Any) -> NDArray[np.float64]:
    """Empty, if NumPy must judge the value. A time is refused here, since NumPy drops its unit."""
    try:
        return np.require(parameter(name, value), np.float64, ("C", "A"))
    except ValueError:
        return np.empty(0)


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


def _wrapped(x: Any, less: int) -> Any:
    """x - less as int64, modulo 2**64."""
    if isinstance(x, int):
        return (x - less + 2**63) % 2**64 - 2**63
    if x.dtype.kind == "O":
        return ((x - less + 2**63) % 2**64 - 2**63).astype(np.int64)
    return x.astype(np.int64) - less if less else x.astype(np.int64, copy=False)


class ShapedLaws(StreamGenerator):
    __slots__ = ()

    def _odd_case(self, name: str, *args: Any, **kwargs: Any) -> Any:
        return getattr(np.random.Generator, name)(self, *args, **kwargs)

    def integers(
        self,
        low: Any,
        high: Any = None,
        size: Any = None,
        dtype: Any = np.int64,
        endpoint: bool = False,
    ) -> Any:
        """As numpy.random.Generator.integers, with the same values on every platform."""
        bounds = integer_bounds(low, high, dtype, endpoint)
        if bounds is None:
            return super().integers(low, high, size, dtype, endpoint)
        out = np.empty(result_shape(bounds, size), np.int64)
        _core.laws.integers.fill(
            self._stream, out, [spread(np.asarray(x, np.int64), out.shape) for x in bounds]
        )
        result = out.astype(dtype, copy=False)
        if size is None and not result.ndim:
            return result.item() if dtype is int or dtype is bool else result[()]
        return result

    def choice(
        self,
        a: Any,
        size: Any = None,
        replace: bool = True,
        p: Any = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """As numpy.random.Generator.choice. With replacement, the same on every platform."""
        if p is None or not replace or size is None or not (shape := result_shape([], size)):
            return super().choice(a, size, replace, p, axis, shuffle)
        super().choice(a, 0, replace, p, axis, shuffle)  # For its checks.
        indices = np.empty(shape, np.int64)
        _core.discrete(self._stream, indices, np.require(p, np.float64, ("C", "A")))
        return np.take(np.asarray(a), indices, axis) if np.ndim(a) else indices

    def dirichlet(
        self, alpha: Any, size: Shape | None = None, *, dtype: DTypeLike = np.float64
    ) -> Any:
        """As numpy.random.Generator.dirichlet, with the same values on every platform."""
        real = real_type(dtype)
        given = _doubles("alpha", alpha)
        if given.ndim != 1 or not given.size or not np.all((given > 0) & (given < 1e290)):
            return self._odd_case("dirichlet", alpha, size).astype(real, copy=False)
        out = np.empty((*result_shape([], size), given.size), real)
        _core.dirichlet(self._stream, out, given)
        return out

    def multinomial(self, n: Any, pvals: Any, size: Any = None) -> Any:
        """As numpy.random.Generator.multinomial, with the same values on every platform."""
        trials, weights = integer_parameter("n", n), _doubles("pvals", pvals).copy()
        if not (weights.ndim and weights.size and np.all((weights >= 0) & (weights <= 1))):
            return self._odd_case("multinomial", n, pvals, size)
        rest = 1 - np.cumsum(weights, axis=-1)[..., -2] if weights.shape[-1] > 1 else np.ones(())
        if np.any(rest < -1e-12) or np.any(trials < 0):
            return self._odd_case("multinomial", n, pvals, size)
        weights[..., -1] = np.maximum(rest, 0)  # NumPy gives the last outcome what is left.
        shape = result_shape([trials, weights[..., 0]], size)
        out = np.empty((*shape, weights.shape[-1]), np.int64)
        rows = weights if weights.ndim == 1 else spread(weights, out.shape)
        if out.size:
            _core.multinomial(self._stream, out, spread(np.asarray(trials, np.int64), shape), rows)
        return out

    def multivariate_normal(
        self,
        mean: Any,
        cov: Any,
        size: Any = None,
        check_valid: Any = "warn",
        tol: float = 1e-8,
        *,
        method: Any = "svd",
        dtype: DTypeLike = np.float64,
    ) -> Any:
        """As NumPy's, with the same values on every platform, whatever the method."""
        real = real_type(dtype)
        centre, matrix = _doubles("mean", mean), _doubles("cov", cov)
        known = method in ("svd", "eigh", "cholesky") and check_valid in ("warn", "raise", "ignore")
        if known and centre.ndim == 1 and matrix.shape == 2 * centre.shape:
            out = np.empty((*result_shape([], size), centre.size), real)
            try:
                _core.multivariate_normal(self._stream, out, centre, matrix)
            except ValueError:
                pass  # It is no covariance. NumPy warns, or raises, as check_valid says.
            else:
                return out
        # NumPy draws before it checks, so a refusal is sought on another generator first.
        np.random.default_rng(0).multivariate_normal(
            mean, cov, None, "ignore" if check_valid == "warn" else check_valid, tol, method=method
        )
        odd = self._odd_case(
            "multivariate_normal", mean, cov, size, check_valid, tol, method=method
        )
        return odd.astype(real, copy=False)
