"""The Sampler class."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arguments import Shape, check_out, count_type, parameter, real_type
from ._generator import Generator
from ._laws import LAWS
from ._shaped_laws import integer_bounds

Function = Callable[[Any], Any]

_PICKLE_VERSION = 1
_STANDARD = {
    "random": "uniform",
    "standard_exponential": "exponential",
    "standard_gamma": "gamma",
    "standard_normal": "normal",
}


def _integer_ends(low: Any, high: Any = None, endpoint: bool = False) -> list[Any]:
    ends = integer_bounds(low, high, np.int64, endpoint)
    if ends is None:
        raise ValueError(f"integers needs ascending ends within int64, not {low} and {high}")
    return ends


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

    def prepare(self, logarithmic: bool, points: list[float], batch: Any) -> _core.Prepared:
        # Python raises these where C++ gives inf or NaN, which is harmless where no mass is near.
        self.excused = (ArithmeticError, ValueError)
        self.kept = (self.one, batch)
        build = _core.log_density if logarithmic else _core.density
        try:
            with np.errstate(all="ignore"):
                return build(*self.kept, points)
        except ValueError as refusal:
            # Before it refuses a NaN, the library calls the function there once more.
            if self.failure is not None and "is NaN at" in str(refusal):
                raise self.failure from refusal
            raise
        finally:
            self.excused, self.failure = (), None


class Sampler:
    """A law that is prepared once, for many draws at full speed.

    The arguments are the name of a Generator's method and its parameters, each one number.
    """

    __module__ = "ziggurat"  # Pickles hold this name, so it must be a public one.

    def __init__(self, name: str, /, *args: Any, **kwargs: Any) -> None:
        if name == "integers":
            values = _integer_ends(*args, **kwargs)
        elif (law := LAWS.get(_STANDARD.get(name, name))) is not None:
            values = law.read(args, kwargs)
            if name in _STANDARD and len(args) + len(kwargs) > (name == "standard_gamma"):
                raise TypeError(f"{name} takes fewer parameters")
            if not np.all(law.takes(values)):
                law.ask_numpy(values)
                raise ValueError(f"a Sampler needs finite parameters of a proper law, not {values}")
            name = law.name
        else:
            names = ", ".join(sorted([*LAWS, *_STANDARD, "integers"]))
            raise ValueError(f"the law must be one of {names}, not {name!r}")
        if any(isinstance(x, np.ndarray) for x in values):
            raise TypeError("each parameter of a Sampler must be one number")
        self.__setstate__({"version": _PICKLE_VERSION, "law": name, "parameters": values})

    @classmethod
    def from_pdf(cls, f: Function, points: Sequence[float], *, vectorized: bool = False) -> Sampler:
        """For a density in proportion to f.

        The first and the last point are the ends of the support, and may be infinite. Any between
        are hints: a pole, or a peak too narrow or far away to be found. If f is slow to call but
        also takes an array, vectorized makes a draw ask for all its values at once.
        """
        return cls._from_function("pdf", f, points, vectorized)

    @classmethod
    def from_logpdf(
        cls, f: Function, points: Sequence[float], *, vectorized: bool = False
    ) -> Sampler:
        """As from_pdf, for the logarithm of a density, with any constant added."""
        return cls._from_function("logpdf", f, points, vectorized)

    @classmethod
    def from_scipy(cls, frozen: Any) -> Sampler:
        """For a continuous distribution of scipy.stats, with its parameters given."""
        if not hasattr(frozen, "logpdf") or hasattr(frozen, "pmf") != hasattr(frozen, "icdf"):
            raise TypeError("from_scipy needs a continuous distribution of one variable")
        low, high = frozen.support()
        if np.ndim(low) or np.isnan(low):
            raise ValueError("from_scipy needs valid parameters, each one number")
        median = frozen.median()
        points = [low, median, high] if low < median < high else [low, high]
        return cls.from_logpdf(frozen.logpdf, points, vectorized=True)

    @classmethod
    def _from_function(
        cls, law: str, f: Function, points: Sequence[float], vectorized: bool
    ) -> Sampler:
        places = np.atleast_1d(parameter("points", points))
        if not callable(f) or places.ndim != 1:
            raise TypeError("a density needs a function, and a flat list of points")
        sampler = cls.__new__(cls)
        parameters = [f, places.tolist(), vectorized]
        sampler.__setstate__({"version": _PICKLE_VERSION, "law": law, "parameters": parameters})
        return sampler

    def __getstate__(self) -> dict[str, Any]:
        return self._recipe

    def __setstate__(self, recipe: dict[str, Any]) -> None:
        if recipe["version"] != _PICKLE_VERSION:
            raise ValueError(f"a pickle of version {recipe['version']} needs a later ziggurat")
        law, parameters = recipe["law"], recipe["parameters"]
        caller = None
        if law in ("pdf", "logpdf"):
            function, points, vectorized = parameters
            caller = _Caller(function)
            prepared = caller.prepare(law == "logpdf", points, caller.many if vectorized else None)
        else:
            prepared = getattr(_core.laws, law).prepare(*parameters)
        self._recipe, self._prepared, self._caller = recipe, prepared, caller
        self._counts = law == "integers" or (law in LAWS and LAWS[law].counts)

    def __repr__(self) -> str:
        return f"<ziggurat.Sampler {self._recipe['law']}{self._recipe['parameters']}>"

    def __call__(
        self,
        rng: Generator,
        size: Shape | None = None,
        dtype: DTypeLike = np.float64,
        out: NDArray[Any] | None = None,
    ) -> Any:
        """Draw one value from each word of rng. A law of counts gives int64.

        The other arguments are those of Generator.standard_normal.
        """
        if not isinstance(rng, Generator):
            raise TypeError(f"rng must come from ziggurat.default_rng, not {type(rng)}")
        kind = count_type(dtype) if self._counts else real_type(dtype)
        if out is not None:
            check_out(out, kind, size)
        result = np.empty(() if size is None else size, kind) if out is None else out
        if self._caller is None:
            self._prepared.fill(rng._stream, result)
        else:
            with np.errstate(all="ignore"):
                self._prepared.fill(rng._stream, result)
        return result.item() if size is None and out is None else result
