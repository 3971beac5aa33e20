"""NumPy's scalar methods as laws of the C++ bindings' table: their names, and what must change."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import uncopied_parameter

MOST_COUNT = 2**63 - 1


def same(*values: Any) -> tuple[Any, ...]:
    return values


def _keep(out: NDArray[Any], *values: Any) -> None:
    pass


@dataclass
class Method:
    """parameters are as in a signature. A whole one ends in #."""

    law: str
    parameters: str
    counts: bool = False
    translate: Callable[..., tuple[Any, ...]] = same  # To the law's parameters.
    finish: Callable[..., None] = _keep  # Changes the law's values in place, to the method's.
    limits: tuple[str, ...] = ()  # A 0 for one of these gives a constant, which the law refuses.
    signature: inspect.Signature = field(init=False)
    wholes: list[bool] = field(init=False)

    def __post_init__(self) -> None:
        parts = [part.partition("=") for part in self.parameters.split()]
        new = inspect.Parameter
        self.wholes = [name.endswith("#") for name, _, _ in parts]
        self.signature = inspect.Signature(
            [
                new(
                    name.rstrip("#"),
                    new.POSITIONAL_OR_KEYWORD,
                    default=float(x) if x else new.empty,
                )
                for name, _, x in parts
            ]
        )

    @property
    def is_plain(self) -> bool:
        return self.finish is _keep

    def read(self, args: Sequence[Any], kwargs: dict[str, Any]) -> list[Any]:
        if kwargs or len(args) != len(self.wholes):
            bound = self.signature.bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args
        return list(map(uncopied_parameter, self.signature.parameters, args, self.wholes))


def _rate(scale: Any) -> tuple[Any, ...]:
    if not isinstance(scale, np.ndarray):
        return (1 / scale if scale else np.inf,)
    with np.errstate(all="ignore"):
        return (1 / scale,)


def _zeta(a: Any) -> tuple[Any, ...]:
    if not (np.all(a > 1) if isinstance(a, np.ndarray) else a > 1):
        raise ValueError("a must be above 1")
    return a, MOST_COUNT


def _count_trials(out: NDArray[Any], p: Any) -> None:
    np.minimum(out, MOST_COUNT - 1, out=out)
    out += 1


def _to_lomax(out: NDArray[Any], a: Any) -> None:
    """NumPy's Pareto is Lomax's law. To take 1 from Pareto's would lose a small value's digits."""
    limits = np.finfo(out.dtype)
    with np.errstate(all="ignore"):
        np.divide(out, a, out=out, dtype=np.float64)
    np.clip(out, limits.smallest_subnormal, limits.max, out=out)


_PLACE = "loc=0 scale=1"
METHODS = {
    "beta": Method("beta", "a b"),
    "binomial": Method("binomial", "n# p", counts=True),
    "chisquare": Method("chi_squared", "df"),
    "exponential": Method("exponential", "scale=1", translate=_rate, limits=("scale",)),
    "f": Method("fisher_f", "dfnum dfden"),
    "gamma": Method("gamma", "shape scale=1", limits=("shape", "scale")),
    "geometric": Method("geometric", "p", counts=True, finish=_count_trials),
    "gumbel": Method("extreme_value", _PLACE, limits=("scale",)),
    "hypergeometric": Method("hypergeometric", "ngood# nbad# nsample#", counts=True),
    "laplace": Method("laplace", _PLACE, limits=("scale",)),
    "logistic": Method("logistic", _PLACE, limits=("scale",)),
    "lognormal": Method("lognormal", "mean=0 sigma=1"),
    "logseries": Method("logarithmic", "p", counts=True, limits=("p",)),
    "negative_binomial": Method("any_negative_binomial", "n p", counts=True),
    "noncentral_chisquare": Method("noncentral_chi_squared", "df nonc"),
    "noncentral_f": Method("noncentral_f", "dfnum dfden nonc"),
    "normal": Method("normal", _PLACE),
    "pareto": Method("fisher_f", "a", translate=lambda a: (2.0, 2 * a), finish=_to_lomax),
    "poisson": Method("poisson", "lam=1", counts=True),
    "power": Method("beta", "a", translate=lambda a: (a, 1.0)),
    "random": Method("uniform", ""),
    "rayleigh": Method("rayleigh", "scale=1", limits=("scale",)),
    "standard_cauchy": Method("cauchy", "", translate=lambda: (0.0, 1.0)),
    "standard_exponential": Method("exponential", "", translate=lambda: (1.0,)),
    "standard_gamma": Method("gamma", "shape", translate=lambda a: (a, 1.0), limits=("shape",)),
    "standard_normal": Method("normal", "", translate=lambda: (0.0, 1.0)),
    "standard_t": Method("student_t", "df"),
    "triangular": Method("triangular", "left mode right"),
    "uniform": Method("uniform_real", "low=0 high=1"),
    "vonmises": Method("von_mises", "mu kappa"),
    "wald": Method("inverse_gaussian", "mean scale"),
    "weibull": Method("weibull", "a", translate=lambda a: (a, 1.0), limits=("a",)),
    "zipf": Method("zipf", "a", counts=True, translate=_zeta),
}

# The first and the last value, which `integer_bounds` finds.
INTEGERS = Method("uniform_int", "first# last#", counts=True)
