"""Joins a compiled shortcut and a Python function into one method: see src/method.hpp.

The shortcut serves every call whose arguments are plain and valid. The function gets the others.
"""

from __future__ import annotations

import functools
import inspect
import sys
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from . import _core
from ._arguments import uncopied_parameter
from ._methods import METHODS

_Function = TypeVar("_Function", bound=Callable[..., Any])

# As in NumPy, these methods take dtype and out by position too.
STANDARD_OPTIONS = {
    "random": ("size", "dtype", "out"),
    "standard_exponential": ("size", "dtype", "method", "out"),
    "standard_gamma": ("size", "dtype", "out"),
    "standard_normal": ("size", "dtype", "out"),
}


def compiled(shortcut: _core.Shortcut) -> Callable[[_Function], _Function]:
    """A decorator. The shortcut gets its arguments in the order of the function's signature."""

    def join(function: _Function) -> _Function:
        _, *parameters = inspect.signature(function).parameters.values()
        method: Any = _core.method(
            shortcut,
            function,
            tuple(sys.intern(own.name) for own in parameters),
            sum(own.kind is not own.KEYWORD_ONLY for own in parameters),
            {own.name: own.default for own in parameters if own.default is not own.empty},
        )
        return functools.update_wrapper(method, function)  # type: ignore[return-value]

    return join


def typed_as(numpys: _Function) -> Callable[[Callable[..., Any]], _Function]:
    """A decorator that gives a method the overloads of NumPy's, for a type checker."""
    return lambda method: method  # type: ignore[return-value]


def read_parameters(name: str, law: _core.Law, given: list[Any]) -> list[Any]:
    """Each as a float, an int, or an array that can be cast to the one or the other."""
    pairs = enumerate(zip(METHODS[name].names, given, strict=True))
    return [uncopied_parameter(own, x, law.is_whole(i)) for i, (own, x) in pairs]


def _signature(name: str, dtype: Any, has_out: bool) -> inspect.Signature:
    new = inspect.Parameter
    defaults = {"size": None, "dtype": dtype, "method": "zig", "out": None}
    by_position = STANDARD_OPTIONS.get(name, ("size",))
    by_name = [x for x in ("dtype", "out")[: 1 + has_out] if x not in by_position]
    return inspect.Signature(
        [
            new("self", new.POSITIONAL_OR_KEYWORD),
            *METHODS[name].signature.parameters.values(),
            *(new(x, new.POSITIONAL_OR_KEYWORD, default=defaults[x]) for x in by_position),
            *(new(x, new.KEYWORD_ONLY, default=defaults[x]) for x in by_name),
        ]
    )


def add_scalar_method(
    owner: type,
    name: str,
    law: _core.Law,
    general: Callable[..., Any],
    paragraphs: list[str],
    *,
    dtype: Any = None,
    has_out: bool = True,
) -> None:
    """Gives a class a method of the table, whose docstring goes on with the paragraphs.

    general(self, name, law, values, size, dtype, out) serves what the shortcut declines.
    """
    signature = _signature(name, dtype, has_out)

    def method(*args: Any, **kwargs: Any) -> Any:
        try:
            bound = signature.bind(*args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{name}() {error}") from None
        bound.apply_defaults()
        given = bound.arguments
        values = read_parameters(name, law, [given[own] for own in METHODS[name].names])
        options = given["size"], given["dtype"], given.get("out")
        return general(given["self"], name, law, values, *options)

    method.__signature__ = signature  # type: ignore[attr-defined]
    method.__name__, method.__qualname__ = name, f"{owner.__qualname__}.{name}"
    method.__module__ = owner.__module__
    method.__doc__ = "\n\n".join(
        textwrap.fill(text, 96) for text in (*METHODS[name].summary.split("\n\n"), *paragraphs)
    )
    out_place = len(signature.parameters) - 2 if has_out else 0
    setattr(owner, name, compiled(law.shortcut(out_place))(method))


def size_and_dtype(name: str, law: _core.Law) -> str:
    """The paragraph of a docstring on those two."""
    size = "size is the result's length or shape. Without it, the result is one number"
    if METHODS[name].names:
        size = (
            "Each parameter is a number or an array, and arrays broadcast. "
            f"{size}, or has the parameters' shape"
        )
    return f"{size}. {'Counts are int64' if law.counts else 'dtype is float64 or float32'}."


def numpys_own() -> Any:
    """A generator that raises what NumPy would, without moving a stream of ours."""
    return np.random.default_rng(0)
