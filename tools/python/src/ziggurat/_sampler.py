"""The Sampler class."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core, _scipy
from ._arguments import Shape, check_out, count_type, parameter, real_type
from ._generator import Generator
from ._methods import METHODS, MOST_COUNT
from ._quantile import parameters_of
from ._variates import as_numpy_has_it, in_our_words, is_numpys

Function = Callable[[Any], Any]

# Version 2 is only for what version 1 cannot say, so that the last release opens all else.
_PICKLE_VERSIONS = (1, 2)
_STANDARD = {
    "random": ("uniform", [0.0, 1.0]),
    "standard_exponential": ("exponential", [1.0]),
    "standard_gamma": ("gamma", [1.0]),
    "standard_normal": ("normal", [0.0, 1.0]),
}


def _law_of(name: str, values: list[Any]) -> tuple[str, Sequence[Any]]:
    """The C++ law of a method, and its parameters."""
    if name == "negative_binomial":
        n, p = values
        return (
            (name, (int(n), p))
            if _core.is_whole_count(n)
            else ("gamma_poisson", (n * ((1 - p) / p), n))
        )
    method = getattr(_core.table, name)
    return method.law, method.parameters(values)


def _check_parameters(name: str, values: list[Any]) -> None:
    try:
        getattr(_core.table, name).parameters(values)
    except ValueError as refusal:
        if is_numpys(name):
            as_numpy_has_it(name, values)
        raise ValueError(
            "a Sampler needs finite parameters of a proper law, and no limit such as a scale of 0: "
            f"{in_our_words(name, values, str(refusal))}"
        ) from None


def _pair_of(bounds: Any) -> list[Any]:
    message = "bounds must be a pair of numbers: for arrays, see FastGenerator.truncated_normal"
    try:
        shape = np.shape(bounds)
    except ValueError:
        raise ValueError(message) from None
    if shape != (2,):
        raise TypeError(message)
    return [np.asarray(x).item() for x in bounds]


def _in_python(refusal: ValueError) -> ValueError:
    """A refusal of the C++ library's sampler, with the names that Python has."""
    text = str(refusal).removeprefix("ziggurat: ").replace("log_density", "Sampler.from_logpdf")
    text = re.sub(r"piecewise_constant\w+ or piecewise_linear\w+", "scipy.stats.rv_histogram", text)
    return ValueError(text.replace("low and high", "bounds"))


def _law_bounds(name: str, counts: bool, values: list[Any], bounds: Sequence[Any]) -> list[Any]:
    """A method's bounds as its law's."""
    low, high = bounds
    if not low <= high:
        raise ValueError(f"bounds must be two numbers in order, not {low} and {high}")
    if not counts:
        return [float(x) * (values[0] if name == "pareto" else 1) for x in bounds]
    if low > MOST_COUNT or high < -MOST_COUNT or math.ceil(max(low, -MOST_COUNT)) > high:
        raise ValueError(
            f"bounds must have a value of the law between them, but are {low} and {high}"
        )
    less = name == "geometric"  # It counts the success too.
    return [
        math.ceil(max(low, -MOST_COUNT - 1 + less)) - less,
        MOST_COUNT if high >= MOST_COUNT else math.floor(high) - less,
    ]


class _Caller:
    """Calls a user's function for the C++ library."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self.excused: tuple[type[Exception], ...] = ()
        self.failure: Exception | None = None  # Of the last call.

    def one(self, x: float) -> float:
        self.failure = None
        try:
            return float(self.function(x))
        except self.excused as error:
            self.failure = error
            return np.nan

    def many(self, places: list[float]) -> NDArray[np.float64]:
        values = np.broadcast_to(self.function(np.array(places)), len(places))
        return np.ascontiguousarray(values, np.float64)

    def try_many(self, places: list[float]) -> NDArray[np.float64]:
        """Set-up may never need some of these places, so a failure is left to single calls."""
        try:
            return self.many(places)
        except Exception:
            return np.empty(0)

    def prepare(self, logarithmic: bool, points: list[float], vectorized: bool) -> _core.Prepared:
        # Python raises these where C++ gives inf or NaN, which is harmless where no mass is near.
        self.excused = (ArithmeticError, ValueError)
        self.kept = (self.one, self.many if vectorized else None, self.try_many)
        build = _core.log_density if logarithmic else _core.density
        try:
            with np.errstate(all="ignore"):
                return build(*self.kept, points)
        except ValueError as refusal:
            # Before it refuses a NaN, the library calls the function there once more.
            if vectorized and "is NaN at" in str(refusal):  # That call was answered from memory.
                return self.prepare(logarithmic, points, vectorized=False)
            if self.failure is not None and "is NaN at" in str(refusal):
                raise self.failure from refusal
            raise (
                _in_python(refusal) if str(refusal).startswith("ziggurat: ") else refusal
            ) from None
        finally:
            self.excused, self.failure = (), None


class Sampler:
    """A law that is prepared once, for many draws at full speed.

    The arguments are the name of a Generator's method and its parameters, each one number. With
    bounds, it draws the law given that low <= X <= high. Either may be infinite.
    """

    __module__ = "ziggurat"  # Pickles hold this name, so it must be a public one.

    def __init__(
        self, name: str, /, *args: Any, bounds: Sequence[float] | None = None, **kwargs: Any
    ) -> None:
        if name not in (*METHODS, "integers"):
            names = ", ".join(sorted([*METHODS, "integers"]))
            raise ValueError(f"the law must be one of {names}, not {name!r}")
        values = parameters_of(name, args, kwargs)
        if any(isinstance(x, np.ndarray) for x in values):
            raise TypeError("each parameter of a Sampler must be one number")
        name, more = _STANDARD.get(name, (name, []))
        values += more
        _check_parameters(name, values)
        recipe: dict[str, Any] = {"version": 1, "law": name, "parameters": values}
        if bounds is not None:
            recipe |= {"version": 2, "bounds": _pair_of(bounds)}
        self.__setstate__(recipe)

    @classmethod
    def from_pdf(cls, f: Function, points: Sequence[float], *, vectorized: bool = False) -> Sampler:
        """For a density in proportion to f.

        The first and the last point are the ends of the support, and may be infinite. Any between
        are hints: a pole, or a peak too narrow or far away to be found. If f is slow to call but
        also takes an array, vectorized makes set-up and draws ask for many values at once.
        """
        return cls._from_function("pdf", f, points, vectorized)

    @classmethod
    def from_logpdf(
        cls, f: Function, points: Sequence[float], *, vectorized: bool = False
    ) -> Sampler:
        """As from_pdf, for the logarithm of a density, with any constant added."""
        return cls._from_function("logpdf", f, points, vectorized)

    @classmethod
    def from_scipy(cls, frozen: Any, *, points: Sequence[float] = ()) -> Sampler:
        """For a distribution of scipy.stats, with its parameters given.

        points are hints for a continuous one, as for from_pdf. Its tables are held against its
        distribution function, and made again with more hints if they lack some of its mass.
        """
        if _scipy.is_discrete(frozen):
            return cls._from_recipe({"version": 2} | _scipy.counts_recipe(frozen))
        first = _scipy.first_points(frozen)
        hints = np.ravel(parameter("points", points)).tolist() + _scipy.faint_components(frozen)
        if np.isnan(hints).any():
            raise ValueError("points must be numbers, not NaN")
        for _ in range(4):
            inner = {x for x in hints if first[0] < x < first[-1]}
            sampler = cls.from_logpdf(frozen.logpdf, sorted({*first, *inner}), vectorized=True)
            probabilities = _scipy.missed_probabilities(frozen, sampler(Generator(0), 2**18))
            if not probabilities:
                return sampler
            missed = _scipy.quantiles_of(frozen, probabilities)
            hints += missed
        raise ValueError(
            f"the law's density and its distribution function disagree, near {missed[:1]}: "
            "give each narrow peak in points"
        )

    @classmethod
    def _from_recipe(cls, recipe: dict[str, Any]) -> Sampler:
        sampler = cls.__new__(cls)
        sampler.__setstate__(recipe)
        return sampler

    @classmethod
    def _from_function(
        cls, law: str, f: Function, points: Sequence[float], vectorized: bool
    ) -> Sampler:
        places = np.atleast_1d(parameter("points", points))
        if not callable(f) or places.ndim != 1:
            raise TypeError("a density needs a function, and a flat list of points")
        return cls._from_recipe(
            {"version": 1, "law": law, "parameters": [f, places.tolist(), vectorized]}
        )

    def __getstate__(self) -> dict[str, Any]:
        return self._recipe

    def __setstate__(self, recipe: dict[str, Any]) -> None:
        if recipe["version"] not in _PICKLE_VERSIONS:
            raise ValueError(f"a pickle of version {recipe['version']} needs a later ziggurat")
        law, parameters = recipe["law"], recipe["parameters"]
        if law in ("pdf", "logpdf"):
            self._prepare_density(law == "logpdf", *parameters)
        elif law == "listed":
            self._prepare_list(*parameters)
        elif law == "shifted":
            self._prepare_shifted(*parameters)
        else:
            self._prepare_method(law, parameters, recipe.get("bounds"))
        self._recipe = recipe

    def _prepare_density(
        self, logarithmic: bool, f: Function, points: list[float], vectorized: bool
    ) -> None:
        caller = _Caller(f)
        prepared = caller.prepare(logarithmic, points, vectorized)

        def write(stream: _core.Stream, out: NDArray[Any], kept: _Caller = caller) -> None:
            with np.errstate(all="ignore"):
                prepared.fill(stream, out)

        self._write: Callable[[_core.Stream, NDArray[Any]], None] = write
        self._counts = False

    def _prepare_list(self, values: list[Any], probabilities: list[float]) -> None:
        prepared, table = _core.weighted_index(probabilities), np.array(values)

        def write(stream: _core.Stream, out: NDArray[Any]) -> None:
            indices = np.empty_like(out, np.int64)
            prepared.fill(stream, indices)
            out[...] = table[indices]

        self._write, self._counts = write, table.dtype.kind == "i"

    def _prepare_shifted(self, law: str, parameters: Sequence[Any], shift: int) -> None:
        prepared = getattr(_core.samplers, law)([], *parameters)

        def write(stream: _core.Stream, out: NDArray[Any]) -> None:
            prepared.fill(stream, out)
            if shift:
                np.minimum(out, MOST_COUNT - max(shift, 0), out=out)
                out += shift

        self._write, self._counts = write, True

    def _prepare_method(self, name: str, values: list[Any], bounds: Sequence[Any] | None) -> None:
        method, counts = getattr(_core.table, name), getattr(_core.variates, name).counts
        law, parameters = _law_of(name, values)
        own = [] if bounds is None else _law_bounds(name, counts, values, bounds)
        try:
            prepared = getattr(_core.samplers, law)(own, *parameters)
        except ValueError as refusal:
            raise _in_python(refusal) from None

        def write(stream: _core.Stream, out: NDArray[Any]) -> None:
            prepared.fill(stream, out)
            method.finish(out, list(parameters))
            if bounds is not None and name == "pareto":  # Its division rounds.
                np.clip(out, *bounds, out=out)

        self._write, self._counts = write, counts

    def __repr__(self) -> str:
        law, bounds = self._recipe["law"], self._recipe.get("bounds")
        parameters = "" if law == "listed" else self._recipe["parameters"]
        return f"<ziggurat.Sampler {law}{parameters}{f' within {bounds}' if bounds else ''}>"

    @overload
    def __call__(
        self, rng: Generator, size: None = ..., dtype: DTypeLike = ..., out: None = ...
    ) -> float: ...
    @overload
    def __call__(
        self, rng: Generator, size: Shape, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...
    ) -> NDArray[Any]: ...
    @overload
    def __call__(
        self, rng: Generator, size: None = ..., dtype: DTypeLike = ..., *, out: NDArray[Any]
    ) -> NDArray[Any]: ...
    def __call__(
        self,
        rng: Generator,
        size: Shape | None = None,
        dtype: DTypeLike = np.float64,
        out: NDArray[Any] | None = None,
    ) -> Any:
        """Draw from the law, with the next 64 bits of rng for each value.

        size is the result's length or shape, and without it the result is one number. dtype is
        float64 or float32, and a law of counts gives int64. out is a contiguous array of that
        dtype, which is filled and returned.
        """
        if not isinstance(rng, Generator):
            raise TypeError(f"rng must come from ziggurat.default_rng or fast_rng, not {type(rng)}")
        kind = count_type(dtype) if self._counts else real_type(dtype)
        if out is not None:
            check_out(out, kind, size)
        result = np.empty(() if size is None else size, kind) if out is None else out
        self._write(rng._stream, np.asarray(result))
        return result.item() if size is None and out is None else result
