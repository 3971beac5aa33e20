"""The scalar methods of a Generator, which call the distributions.

The table says which parameters the C++ library takes. Any other is an error or a limit, such as a
scale of 0 or a NaN. NumPy's own method answers for those, so they behave just as they do there.
"""

from __future__ import annotations

import inspect
import math
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arguments import Shape, count_type, integer_parameter, parameter, real_type, result_shape
from ._base import StreamGenerator

_MOST = sys.float_info.max
_MOST_MEAN = 9.223372006484771e18  # NumPy's limit for a Poisson.


@dataclass(frozen=True)
class Argument:
    name: str
    low: float
    high: float = _MOST
    default: Any = inspect.Parameter.empty
    read: Callable[[str, Any], Any] = parameter


def _finite(name: str, default: float) -> Argument:
    return Argument(name, -_MOST, default=default)


def _positive(name: str, default: Any = inspect.Parameter.empty) -> Argument:
    return Argument(name, math.ulp(0), default=default)


class Law:
    def __init__(
        self,
        name: str,
        *arguments: Argument,
        counts: bool = False,
        jointly: Callable[..., Any] | None = None,
    ) -> None:
        self.name = name
        self.arguments = arguments
        self.counts = counts
        self.jointly = jointly
        self.core: _core.ScalarLaw = getattr(_core.laws, name)
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        self.signature = inspect.Signature(
            [inspect.Parameter(own.name, kind, default=own.default) for own in arguments]
        )

    def read(self, args: Sequence[Any], kwargs: dict[str, Any]) -> list[Any]:
        if kwargs or len(args) != len(self.arguments):
            bound = self.signature.bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args
        return [own.read(own.name, x) for own, x in zip(self.arguments, args, strict=True)]

    def takes(self, values: Sequence[Any]) -> Any:
        """Whether the C++ library takes the values: a bool, or an array of them."""
        good: Any = True
        for own, x in zip(self.arguments, values, strict=True):
            good = good & (x >= own.low) & (x <= own.high)
        if self.jointly:
            with np.errstate(all="ignore"):
                good = good & self.jointly(*map(np.asarray, values))
        return good

    def ask_numpy(self, values: Sequence[Any]) -> None:
        """Raises what NumPy would, without moving a stream."""
        getattr(np.random.default_rng(0), self.name)(*values)

    def draw(
        self, rng: StreamGenerator, values: list[Any], size: Shape | None, dtype: DTypeLike
    ) -> Any:
        scalars = not any(isinstance(x, np.ndarray) for x in values)
        if scalars and size is None and dtype is np.float64 and self.takes(values):
            return self.core.draw(rng._stream, *values)
        out = np.empty(
            result_shape(values, size), (count_type if self.counts else real_type)(dtype)
        )
        self.fill(rng, values, out)
        return out.item() if scalars and size is None else out

    def fill(self, rng: StreamGenerator, values: list[Any], out: NDArray[Any]) -> None:
        good = self.takes(values)
        if np.all(good):
            self.core.fill(rng._stream, out, [spread(x, out.shape) for x in values])
            return
        self.ask_numpy(values)
        good = np.broadcast_to(good, out.shape)
        values = [np.broadcast_to(x, out.shape) for x in values]
        ours = np.empty(np.count_nonzero(good), out.dtype)
        with rng._stream, np.errstate(all="ignore"):
            self.core.fill(rng._stream, ours, [x[good] for x in values])
            out[good] = ours
            out[~good] = getattr(np.random.Generator, self.name)(rng, *(x[~good] for x in values))


def spread(value: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    """One number, or one for each element in C order."""
    array = np.asarray(value)
    return np.require(array if array.size == 1 else np.broadcast_to(array, shape), None, ("C", "A"))


_PLACE = (_finite("loc", 0.0), _positive("scale", 1.0))
LAWS = {
    law.name: law
    for law in (
        Law("beta", _positive("a"), _positive("b")),
        Law("binomial", Argument("n", 0, read=integer_parameter), Argument("p", 0, 1), counts=True),
        Law("chisquare", _positive("df")),
        Law("exponential", Argument("scale", 1e-300, 1e300, 1.0)),
        Law("f", _positive("dfnum"), _positive("dfden")),
        Law("gamma", _positive("shape"), _positive("scale", 1.0)),
        Law("geometric", Argument("p", 2.0**-62, 1), counts=True),
        Law("gumbel", *_PLACE),
        Law("laplace", *_PLACE),
        Law("logistic", *_PLACE),
        Law("lognormal", _finite("mean", 0.0), _positive("sigma", 1.0)),
        Law(
            "negative_binomial",
            _positive("n"),
            Argument("p", math.ulp(0), 1),
            counts=True,
            jointly=lambda n, p: (1 - p) / p * (n + 10 * np.sqrt(n)) <= _MOST_MEAN,
        ),
        Law("normal", *_PLACE),
        Law("pareto", Argument("a", 1e-300, 1e300)),
        Law("poisson", Argument("lam", 0, _MOST_MEAN, 1.0), counts=True),
        Law("rayleigh", _positive("scale", 1.0)),
        Law("standard_cauchy"),
        Law("standard_t", _positive("df")),
        Law(
            "uniform",
            _finite("low", 0.0),
            _finite("high", 1.0),
            jointly=lambda low, high: (low < high) & np.isfinite(high - low),
        ),
        Law("weibull", _positive("a")),
    )
}


def method(name: str) -> Any:
    """A Generator's method for a law."""
    law = LAWS[name]
    count = len(law.arguments)

    def draw(
        self: StreamGenerator, *args: Any, dtype: DTypeLike = np.float64, **kwargs: Any
    ) -> Any:
        size = args[count] if len(args) == count + 1 else kwargs.pop("size", None)
        given = args[:count] if len(args) == count + 1 else args
        return law.draw(self, law.read(given, kwargs), size, dtype)

    new = inspect.Parameter
    parameters = [new("self", new.POSITIONAL_OR_KEYWORD), *law.signature.parameters.values()]
    parameters.append(new("size", new.POSITIONAL_OR_KEYWORD, default=None))
    if not law.counts:
        parameters.append(new("dtype", new.KEYWORD_ONLY, default=np.float64))
    draw.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    draw.__name__, draw.__qualname__ = name, f"Generator.{name}"
    draw.__doc__ = f"As numpy.random.Generator.{name}, with the same values on every platform."
    return draw
