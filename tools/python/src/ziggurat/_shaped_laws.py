"""A Generator's methods whose arguments fit no table: integers, choice and the laws of vectors.

Each function here gets what its shortcut declined. It makes odd arguments plain and tries again.
Otherwise NumPy's own method raises its error, or serves the odd case.
"""

# Our signatures add dtype to NumPy's, whose overloads differ in each release.
# mypy: disable-error-code="override"

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arguments import (
    Doubles,
    Shape,
    integer_bounds,
    integer_parameter,
    integer_result,
    parameter,
    real_type,
    result_shape,
    weights_of,
)
from ._base import StreamGenerator
from ._compiled import compiled, numpys_own, typed_as

Reals = NDArray[np.floating[Any]]
Check = Literal["warn", "raise", "ignore"]
Factorisation = Literal["svd", "eigh", "cholesky"]


def _doubles(name: str, value: Any) -> Doubles:
    """Empty, if NumPy must judge the value. A time is refused here, since NumPy drops its unit."""
    try:
        return np.require(parameter(name, value), np.float64, ("C", "A"))
    except ValueError:
        return np.empty(0)


def _plain_size(size: Shape | None) -> tuple[int, ...] | None:
    return None if size is None else result_shape([], size)


def multinomial(rng: ShapedLaws, shortcut: _core.Shortcut, n: Any, pvals: Any, size: Any) -> Any:
    trials, weights = integer_parameter("n", n), _doubles("pvals", pvals)
    counts = shortcut(rng, trials, weights, _plain_size(size))
    return rng._odd_case("multinomial", n, pvals, size) if counts is None else counts


class ShapedLaws(StreamGenerator):
    __slots__ = ()

    def _odd_case(self, name: str, *args: Any, **kwargs: Any) -> Any:
        return getattr(np.random.Generator, name)(self, *args, **kwargs)

    @typed_as(np.random.Generator.integers)
    @compiled(_core.integers)
    def integers(
        self,
        low: Any,
        high: Any = None,
        size: Any = None,
        dtype: Any = np.int64,
        endpoint: bool = False,
    ) -> Any:
        """Draw integers uniformly from low to high - 1, or with endpoint to high.

        With one bound, they are from 0 up to it. The bounds are integers or arrays, which
        broadcast. size is the result's length or shape, and dtype any type of integer, or bool.
        """
        bounds = None if type(low) is float else integer_bounds(low, high, dtype, endpoint)
        if bounds is None:
            return super().integers(low, high, size, dtype, endpoint)
        result = np.empty(result_shape(bounds, size), dtype)
        _core.distributions.integers.fill(self, bounds, result)
        return integer_result(result, size, dtype)

    @typed_as(np.random.Generator.choice)
    @compiled(_core.choice)
    def choice(
        self,
        a: Any,
        size: Any = None,
        replace: bool = True,
        p: Any = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """Draw items of a along an axis, or if a is an integer, of range(a).

        p has a probability for each, and by default they are equal. Without replace, no item is
        drawn twice. With p, a size and replacement, the values are the same on every platform. In
        other cases they come from numpy.random.Generator.choice, and may change with NumPy.
        """
        if p is None or not replace or size is None or not (shape := result_shape([], size)):
            return np.random.Generator.choice(self, a, size, replace, p, axis, shuffle)
        super().choice(a, 0, replace, p, axis, shuffle)  # For its checks.
        indices, weights = np.empty(shape, np.int64), weights_of("p", p)
        _core.choose(self, indices, weights.size, True, weights)
        return np.take(np.asarray(a), indices, axis) if np.ndim(a) else indices

    @overload
    def dirichlet(self, alpha: ArrayLike, size: Shape | None = ...) -> Doubles: ...
    @overload
    def dirichlet(
        self, alpha: ArrayLike, size: Shape | None = ..., *, dtype: DTypeLike
    ) -> Reals: ...
    @compiled(_core.dirichlet)
    def dirichlet(
        self, alpha: Any, size: Shape | None = None, *, dtype: DTypeLike = np.float64
    ) -> Any:
        """Draw shares that add up to 1, one for each of the concentrations alpha.

        The shares are along the last axis, and size gives the axes before it. A concentration of 0
        gives a share of 0. dtype is float64 or float32.
        """
        real, given = real_type(dtype), _doubles("alpha", alpha)
        shares = _core.dirichlet(self, given, _plain_size(size), real)
        return self._odd_dirichlet(alpha, size, real) if shares is None else shares

    def _odd_dirichlet(self, alpha: Any, size: Shape | None, real: np.dtype[Any]) -> Any:
        return self._odd_case("dirichlet", alpha, size).astype(real, copy=False)

    @typed_as(np.random.Generator.multinomial)
    @compiled(_core.multinomial)
    def multinomial(self, n: Any, pvals: Any, size: Any = None) -> Any:
        """Draw how many of n trials give each outcome, whose probabilities are pvals.

        The last outcome gets whatever probability the others leave. The counts are along the last
        axis, as pvals are. The axes before it broadcast against n and size.
        """
        return multinomial(self, _core.multinomial, n, pvals, size)

    @overload
    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Shape | None = ...,
        check_valid: Check = ...,
        tol: float = ...,
        *,
        method: Factorisation = ...,
    ) -> Doubles: ...
    @overload
    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Shape | None = ...,
        check_valid: Check = ...,
        tol: float = ...,
        *,
        method: Factorisation = ...,
        dtype: DTypeLike,
    ) -> Reals: ...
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
        """Draw from the normal law with a vector of means and the covariance matrix cov.

        Each draw is along the last axis, and size gives the axes before it. cov may be singular. If
        it is further than tol from being symmetric and positive semi-definite, check_valid says
        whether to "warn", "raise" or "ignore" that, and the draws have a covariance near it. Every
        method gives the same values for a valid cov. dtype is float64 or float32.
        """
        real = real_type(dtype)
        centre, matrix = _doubles("mean", mean), _doubles("cov", cov)
        known = method in ("svd", "eigh", "cholesky") and check_valid in ("warn", "raise", "ignore")
        draw = None
        if known and centre.ndim == 1 and matrix.shape == 2 * centre.shape:
            out = np.empty((*result_shape([], size), centre.size), real)

            def draw(tolerance: float) -> Any:
                drawn = _core.multivariate_normal(self._stream, out, centre, matrix, tolerance)
                return out if drawn else None

            if draw(self._tolerance(tol)) is not None:
                return out
        odd = self._odd_normal(draw, mean, cov, size, check_valid, tol, method)
        return odd.astype(real, copy=False)

    def _tolerance(self, tol: float) -> float:
        """A Generator leaves a covariance with any error to NumPy, whose values it must keep."""
        return 0

    def _odd_normal(self, draw: Callable[[float], Any] | None, *arguments: Any) -> Any:
        """draw tries again with another tolerance. It is None unless the shapes are right."""
        mean, cov, size, check_valid, tol, method = arguments
        # NumPy draws before it checks, so a refusal is sought on another generator first.
        check = "ignore" if check_valid == "warn" else check_valid
        numpys_own().multivariate_normal(mean, cov, None, check, tol, method=method)
        return self._odd_case(
            "multivariate_normal", mean, cov, size, check_valid, tol, method=method
        )
