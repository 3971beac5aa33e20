"""The Generator class."""

# NumPy's stubs divide the same calls among other overloads, and differently in each release.
# mypy: disable-error-code="override"

from __future__ import annotations

import copyreg
from typing import Any, Literal, SupportsIndex, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core, _laws
from ._arguments import (
    Doubles,
    Parameter,
    Shape,
    blank_like,
    check_not_negative,
    check_out,
    parameter,
    real_type,
    result_shape,
    width,
)
from ._bit_generator import BitGenerator, Engine
from ._sampling import scaled, standard
from ._seeds import Seed
from ._shaped_laws import ShapedLaws

Reals: TypeAlias = NDArray[np.floating[Any]]
Method: TypeAlias = Literal["zig", "inv"]

# One value with plain parameters skips the general checks, which would take most of its time.
_DOUBLE = np.float64


class Generator(ShapedLaws):
    """A numpy.random.Generator on one of the library's engines.

    The arguments are those of default_rng. Threads may share a Generator.
    """

    __module__ = "ziggurat"  # Pickles hold this name, so it must be a public one.

    def __init__(
        self,
        seed: Seed = None,
        *,
        stream: SupportsIndex | None = None,
        engine: Engine | None = None,
    ) -> None:
        if isinstance(seed, np.random.Generator) and isinstance(seed.bit_generator, BitGenerator):
            seed = seed.bit_generator
        if not isinstance(seed, BitGenerator):
            seed = BitGenerator(seed, stream=stream, engine=engine)
        elif stream is not None:
            raise TypeError("stream needs a seed: use spawn to split a BitGenerator")
        self._adopt(seed)

    def _adopt(self, bits: BitGenerator) -> None:
        np.random.Generator.__init__(self, bits)
        self._bits = bits
        self._stream = bits._stream

    def __repr__(self) -> str:
        return f"<ziggurat.{type(self).__name__} ({self._bits._engine}) at {id(self):#x}>"

    def __str__(self) -> str:
        return repr(self)

    def __reduce__(self) -> Any:
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]

    def __getstate__(self) -> Any:
        return self._bits.state

    def __setstate__(self, saved: Any) -> None:
        bits = self.__dict__.get("_bits") or BitGenerator.__new__(BitGenerator)
        bits.state = saved
        self._adopt(bits)

    def spawn(self, n_children: SupportsIndex) -> list[Any]:
        """Return new generators, independent of this one, of each other and of all descendants.

        They depend on the seed and on how many were spawned before, and not on what was drawn.
        """
        children = []
        for bits in self._bits.spawn(n_children):
            children.append(blank_like(self, "_bits"))
            children[-1]._adopt(bits)
        return children

    beta = _laws.method("beta")
    binomial = _laws.method("binomial")
    chisquare = _laws.method("chisquare")
    f = _laws.method("f")
    gamma = _laws.method("gamma")
    geometric = _laws.method("geometric")
    gumbel = _laws.method("gumbel")
    laplace = _laws.method("laplace")
    logistic = _laws.method("logistic")
    lognormal = _laws.method("lognormal")
    negative_binomial = _laws.method("negative_binomial")
    pareto = _laws.method("pareto")
    poisson = _laws.method("poisson")
    rayleigh = _laws.method("rayleigh")
    standard_cauchy = _laws.method("standard_cauchy")
    standard_t = _laws.method("standard_t")
    weibull = _laws.method("weibull")

    def standard_gamma(
        self, shape: Any, size: Any = None, dtype: Any = np.float64, out: Any = None
    ) -> Any:
        """Draw gamma(shape, 1). The other arguments are those of standard_normal."""
        if out is None:
            return self.gamma(shape, 1.0, size, dtype=dtype)
        check_out(out, real_type(dtype), size)
        values = [parameter("shape", shape), 1.0]
        result_shape(values, out.shape)
        if out.flags.c_contiguous:
            _laws.LAWS["gamma"].fill(self, values, out)
        else:
            out[...] = self.gamma(shape, 1.0, out.shape, dtype=dtype)
        return out

    def _rescaled(
        self, name: str, first: ArrayLike, second: ArrayLike, size: Shape | None, dtype: DTypeLike
    ) -> Any:
        """normal, exponential or uniform: a standard variate, shifted and scaled."""
        if dtype is not _DOUBLE and real_type(dtype) != _DOUBLE:
            law = _laws.LAWS[name]
            given = (first, second)[-len(law.arguments) :]
            return law.draw(self, law.read(given, {}), size, dtype)
        if name == "uniform":
            shift = parameter("low", first)
            scale = width(shift, parameter("high", second))
            self._check_span(scale)
        else:
            shift, scale = parameter("loc", first), parameter("scale", second)
            check_not_negative("scale", scale)
        variate = getattr(_core, name)
        return scaled(variate, self._stream, shift, scale, size, reuse_scale=name == "uniform")

    @overload
    def standard_normal(
        self, size: None = ..., dtype: DTypeLike = ..., out: None = ...
    ) -> float: ...
    @overload
    def standard_normal(
        self, size: Shape, dtype: DTypeLike = ..., out: Reals | None = ...
    ) -> Reals: ...
    @overload
    def standard_normal(self, size: None = ..., dtype: DTypeLike = ..., *, out: Reals) -> Reals: ...
    def standard_normal(
        self, size: Shape | None = None, dtype: DTypeLike = np.float64, out: Reals | None = None
    ) -> Any:
        """Draw from the normal distribution with mean 0 and deviation 1.

        size is an int or a shape, and None gives one float. dtype is float64 or float32. out is a
        contiguous array of that dtype, which is filled in the order of its memory and returned.
        """
        if size is None and out is None and dtype is _DOUBLE:
            return _core.normal.one(self._stream)
        return standard(_core.normal, self._stream, size, dtype, out)

    @overload
    def standard_exponential(
        self, size: None = ..., dtype: DTypeLike = ..., method: Method = ..., out: None = ...
    ) -> float: ...
    @overload
    def standard_exponential(
        self, size: Shape, dtype: DTypeLike = ..., method: Method = ..., out: Reals | None = ...
    ) -> Reals: ...
    @overload
    def standard_exponential(
        self, size: None = ..., dtype: DTypeLike = ..., method: Method = ..., *, out: Reals
    ) -> Reals: ...
    def standard_exponential(
        self,
        size: Shape | None = None,
        dtype: DTypeLike = np.float64,
        method: Method = "zig",
        out: Reals | None = None,
    ) -> Any:
        """Draw from the exponential distribution with mean 1. No value is 0.

        The arguments are those of standard_normal. Every method gives the same exact sampler.
        """
        if size is None and out is None and dtype is _DOUBLE:
            return _core.exponential.one(self._stream)
        return standard(_core.exponential, self._stream, size, dtype, out)

    @overload
    def random(self, size: None = ..., dtype: DTypeLike = ..., out: None = ...) -> float: ...
    @overload
    def random(self, size: Shape, dtype: DTypeLike = ..., out: Reals | None = ...) -> Reals: ...
    @overload
    def random(self, size: None = ..., dtype: DTypeLike = ..., *, out: Reals) -> Reals: ...
    def random(
        self, size: Shape | None = None, dtype: DTypeLike = np.float64, out: Reals | None = None
    ) -> Any:
        """Draw uniformly between 0 and 1. No value is either.

        The arguments are those of standard_normal.
        """
        if size is None and out is None and dtype is _DOUBLE:
            return _core.uniform.one(self._stream)
        return standard(_core.uniform, self._stream, size, dtype, out)

    @overload
    def normal(self, loc: float = ..., scale: float = ..., size: None = ...) -> float: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., *, size: Shape) -> Doubles: ...
    @overload
    def normal(
        self,
        loc: ArrayLike = ...,
        scale: ArrayLike = ...,
        size: Shape | None = ...,
        *,
        dtype: DTypeLike = ...,
    ) -> Any: ...
    def normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
    ) -> Any:
        """Draw from the normal distribution with mean loc and deviation scale.

        Arrays of parameters broadcast against each other and against size.
        dtype is float64 or float32.
        """
        if size is None and dtype is _DOUBLE:
            value = _core.normal.draw_plain(self._stream, loc, scale)
            if value is not None:
                return value
        return self._rescaled("normal", loc, scale, size, dtype)

    @overload
    def exponential(self, scale: float = ..., size: None = ...) -> float: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., *, size: Shape) -> Doubles: ...
    @overload
    def exponential(
        self, scale: ArrayLike = ..., size: Shape | None = ..., *, dtype: DTypeLike = ...
    ) -> Any: ...
    def exponential(
        self, scale: ArrayLike = 1.0, size: Shape | None = None, *, dtype: DTypeLike = np.float64
    ) -> Any:
        """Draw from the exponential distribution with mean scale, which is 1 / rate.

        An array of scales broadcasts against size.
        dtype is float64 or float32.
        """
        if size is None and dtype is _DOUBLE:
            value = _core.exponential.draw_plain(self._stream, 0.0, scale)
            if value is not None:
                return value
        return self._rescaled("exponential", 0.0, scale, size, dtype)

    @overload
    def uniform(self, low: float = ..., high: float = ..., size: None = ...) -> float: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., *, size: Shape) -> Doubles: ...
    @overload
    def uniform(
        self,
        low: ArrayLike = ...,
        high: ArrayLike = ...,
        size: Shape | None = ...,
        *,
        dtype: DTypeLike = ...,
    ) -> Any: ...
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
    ) -> Any:
        """Draw low + (high - low) * random(). Rounding can give either end.

        Arrays of parameters broadcast against each other and against size.
        dtype is float64 or float32.
        """
        if size is None and dtype is _DOUBLE:
            value = _core.uniform.draw_plain(self._stream, low, high)
            if value is not None:
                return value
        return self._rescaled("uniform", low, high, size, dtype)

    def _check_span(self, span: Parameter) -> None:
        check_not_negative("high - low", span)


def default_rng(
    seed: Seed = None,
    *,
    stream: SupportsIndex | None = None,
    engine: Engine | None = None,
) -> Generator:
    """Return a Generator. A Generator is returned as it is.

    A seed and a stream from 0 to 2**64 - 1 give the values of the C++ engine. The seed may also be
    a larger integer, a sequence of integers, a SeedSequence, or one of NumPy's generators to draw
    it from. Without one, the operating system gives it. engine is "sfmt19937", which is the
    default, "xoshiro256pp_x8", "philox4x32" or "philox4x64".
    """
    if not isinstance(seed, Generator):
        return Generator(seed, stream=stream, engine=engine)
    if stream is not None:
        raise TypeError("stream needs an integer seed: use spawn to split a Generator")
    return seed
