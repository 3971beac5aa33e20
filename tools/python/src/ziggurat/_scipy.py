"""What a Sampler needs to know of a distribution of scipy.stats."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._methods import MOST_COUNT

# SciPy's laws of counts that the library has, whose tails a table might not hold: the library's
# name, and its parameters from SciPy's.
_COUNT_LAWS: dict[str, tuple[str, Callable[..., tuple[Any, ...]]]] = {
    "betabinom": ("beta_binomial", lambda n, a, b: (int(n), a, b)),
    "binom": ("binomial", lambda n, p: (int(n), p)),
    "geom": ("geometric", lambda p: (p,)),
    "hypergeom": ("hypergeometric", lambda total, n, draws: (int(n), int(total - n), int(draws))),
    "logser": ("logarithmic", lambda p: (p,)),
    "nbinom": ("gamma_poisson", lambda n, p: (n * (1 - p) / p, n)),
    "poisson": ("poisson", lambda mu: (mu,)),
    "randint": ("uniform_int", lambda low, high: (int(low), int(high) - 1)),
    "zipf": ("zipf", lambda a: (a, MOST_COUNT)),
    "zipfian": ("zipf", lambda a, n: (a, int(n))),
}
_MOST_PROBABILITIES = 2**22
_NEGLIGIBLE = 2.0**-70


def _family(frozen: Any) -> str | None:
    """A user's class may have any name, so that of one of SciPy's own is not enough."""
    family = getattr(frozen, "dist", None)
    kind = type(family)
    is_own = kind.__module__.startswith("scipy.stats") and kind.__name__.endswith("_gen")
    return kind.__name__.removesuffix("_gen") if is_own else None


def is_discrete(frozen: Any) -> bool:
    if not hasattr(frozen, "support") or not (hasattr(frozen, "logpdf") or hasattr(frozen, "pmf")):
        raise TypeError("from_scipy needs a distribution of one variable")
    low, _ = frozen.support()
    if np.ndim(low) or np.isnan(low):
        raise ValueError("from_scipy needs valid parameters, each one number")
    # SciPy's newer classes have both functions.
    return hasattr(frozen, "pmf") and (
        not hasattr(frozen, "logpdf") or frozen.pmf(frozen.median()) > 0
    )


def counts_recipe(frozen: Any) -> dict[str, Any]:
    """A law of the library with a shift, or else every value with its probability."""
    if (family := _family(frozen)) in _COUNT_LAWS:
        names = [*frozen.dist.shapes.replace(",", " ").split(), "loc"]
        given = {"loc": 0} | dict(zip(names, frozen.args, strict=False)) | frozen.kwds
        *shapes, shift = (np.asarray(given[name]).item() for name in names)
        if shift == int(shift):
            law, translate = _COUNT_LAWS[family]
            return {
                "law": "shifted",
                "parameters": [law, translate(*shapes), int(shift) + (family == "geom")],
            }
    listed = getattr(frozen, "dist", frozen)
    if hasattr(listed, "xk"):
        values, probabilities = listed.xk + (frozen.support()[0] - listed.xk[0]), listed.pk
    else:
        values, probabilities = _all_probabilities(frozen)
    whole = np.all(values == np.floor(values))
    return {
        "law": "listed",
        "parameters": [
            values.astype(np.int64 if whole else np.float64).tolist(),
            probabilities.tolist(),
        ],
    }


def _all_probabilities(frozen: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """Outwards from the median, until the probabilities add up to 1 and the last are negligible."""
    low, high = frozen.support()
    middle, reach = float(frozen.median()), 64
    while reach <= _MOST_PROBABILITIES // 2:
        first, last = max(low, middle - reach), min(high, middle + reach)
        values = first + np.arange(round(last - first) + 1)
        with np.errstate(all="ignore"):
            probabilities = np.asarray(frozen.pmf(values), np.float64)
        edge = reach // 2
        outer = (probabilities[:edge].sum() if first > low else 0) + (
            probabilities[-edge:].sum() if last < high else 0
        )
        if outer < _NEGLIGIBLE and abs(probabilities.sum() - 1) < 1e-9:
            return values, probabilities
        reach *= 4 if reach < _MOST_PROBABILITIES // 4 else 2
    raise ValueError(
        f"the pmf does not add up to 1 within {_MOST_PROBABILITIES} values of its median: "
        "its tail is too long for a table"
    )


def first_points(frozen: Any) -> list[float]:
    low, high = frozen.support()
    if _family(frozen) == "vonmises" and math.isinf(low):
        # Its density repeats along the whole line. Like its rvs, this keeps to one turn.
        mode = math.remainder(frozen.median(), math.tau)
        if abs(frozen.cdf(frozen.median() + math.pi) - 1) > 1e-9:
            raise ValueError("vonmises is a law of angles only with a scale of 1")
        return sorted({-math.pi, mode, math.pi})
    median = frozen.median()
    return [low, median, high] if low < median < high else [low, high]


def quantiles_of(frozen: Any, probabilities: Any) -> list[float]:
    with np.errstate(all="ignore"):
        found = (frozen.icdf if hasattr(frozen, "icdf") else frozen.ppf)(np.asarray(probabilities))
    return [x for x in found.tolist() if math.isfinite(x)]


def faint_components(frozen: Any) -> list[float]:
    """The median of each part of a mixture that set-up may miss, and a sample would too."""
    found = []
    for part, weight in zip(
        getattr(frozen, "components", ()), getattr(frozen, "weights", ()), strict=False
    ):
        if weight < 0.02:
            low, middle, high = quantiles_of(part, [0.25, 0.5, 0.75])
            if high - low < 0.02 * abs(middle - frozen.median()):
                found.append(middle)
    return found


def missed_probabilities(frozen: Any, sample: NDArray[Any]) -> list[float]:
    """Tests a sample against the CDF, and gives the probabilities whose quantiles it lacks.

    Right tables fail less than once in 10**9, where that function is right to 1e-6.
    """
    sample.sort()
    size = sample.size
    ranks = np.array([1, size // 512, *range(size // 8, size, size // 8), size - size // 512, size])
    places = sample[ranks - 1]
    with np.errstate(all="ignore"):
        # Either side, since doubles may be too coarse for a pole.
        below, above = np.split(
            frozen.cdf(np.concatenate([np.nextafter(places, x) for x in (-np.inf, np.inf)])), 2
        )
    if _family(frozen) == "vonmises":
        below, above = (x - frozen.cdf(-math.pi) for x in (below, above))
    starts, ends = np.concatenate([[0], above]), np.concatenate([below, [1]])
    counts = np.diff([0, *ranks, size + 1])
    lacking = (ends - starts - 1e-6) * size > counts + 7 * np.sqrt(counts) + 25
    return [
        a + (b - a) * (i + 0.5) / 16
        for a, b in zip(starts[lacking], ends[lacking], strict=True)
        for i in range(16)
    ]
