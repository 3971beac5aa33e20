"""Has the C++ library write a value for each element of an array, from that element's parameters.

Large arrays go in batches. So no parameter is copied whole, to broadcast or convert it, and a
signal can end a call between two batches. Every batch is checked before the first is written.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._table import METHODS, Method

# Takes a batch of the output, the law's parameters for it, and that batch of any further arrays.
Write: TypeAlias = Callable[..., None]

_BATCH = 2**17
_HARMLESS = 0.5  # Every method with a limit, or that passes a NaN on, takes this.


def _batches(
    out: NDArray[Any], values: Sequence[Any], kinds: Sequence[Any], writes: bool
) -> Iterator[Sequence[Any]]:
    """Contiguous batches of out and of the values, cast to `kinds`. A scalar stays a scalar."""
    places = [i for i, x in enumerate(values) if isinstance(x, np.ndarray)]
    arrays = [out, *(values[i] for i in places)]
    kinds = [out.dtype if out.dtype.kind == "f" else np.int64, *(kinds[i] for i in places)]
    if out.size <= _BATCH and all(
        x.dtype == kind
        and x.shape == out.shape
        and x.flags.c_contiguous
        and x.flags.aligned
        and (x is out or out.base is x.base is None or not np.may_share_memory(x, out))
        for x, kind in zip(arrays, kinds, strict=True)
    ):
        yield out, *values
        return
    each = ["contig", "aligned", "overlap_assume_elementwise"]
    iterator: Any = np.nditer
    with iterator(
        arrays,
        ["external_loop", "buffered", "zerosize_ok", "copy_if_overlap"],
        [["readwrite" if writes else "readonly", *each]] + [["readonly", *each]] * len(places),
        kinds,
        order="C",
        casting="unsafe",
        buffersize=_BATCH,
    ) as parts:
        found = list(values)
        for part in parts:
            for i, x in zip(places, part[1:] if places else (), strict=True):
                found[i] = x
            yield part[0] if places else part, *found


def _as_numpy_has_it(name: str, values: Sequence[Any]) -> Any:
    """Raises what NumPy would. Its values are used only where they are constants."""
    with np.errstate(all="ignore"):
        return getattr(np.random.default_rng(0), name)(*values)


def check(name: str, method: Method, values: Sequence[Any], count: int) -> None:
    try:
        getattr(_core.variates, method.law).check(count, method.translate(*values))
    except ValueError as refusal:
        try:
            if name in METHODS:
                _as_numpy_has_it(name, values)
        except (ValueError, OverflowError) as numpys:
            raise numpys from refusal
        raise


def _set_limits_aside(name: str, method: Method, values: Sequence[Any], out: NDArray[Any]) -> Any:
    """Checks a batch. Returns parameters that the law takes, and where and what the limits are.

    A limit is a NaN, or a 0 that leaves one value. It takes its word, as any element does.
    """
    try:
        getattr(_core.variates, method.law).check(out.size, method.translate(*values))
    except ValueError:
        pass
    else:
        return values, None, None
    is_limit = np.zeros(out.shape, bool)
    for own, x in zip(method.signature.parameters, values, strict=True):
        is_limit |= np.isnan(x) | ((x == 0) & (own in method.limits))
    constants = None
    if is_limit.any():
        constants = _as_numpy_has_it(
            name, [np.broadcast_to(x, out.shape)[is_limit] for x in values]
        )
        constants += 0  # A zero's sign would be NumPy's own.
        harmless = [0.0, 0.5, 1.0] if name == "triangular" else [_HARMLESS] * len(values)
        values = [np.where(is_limit, fill, x) for fill, x in zip(harmless, values, strict=True)]
    check(name, method, values, out.size)
    return values, is_limit, constants


def fill(
    name: str,
    method: Method,
    values: Sequence[Any],
    out: NDArray[Any],
    write: Write,
    *further: NDArray[Any],
) -> None:
    """further holds ids, or else the u of quantiles."""
    count = len(values)
    kinds: list[Any] = [np.int64 if whole else np.float64 for whole in method.wholes]
    kinds += [np.float64 if x.dtype.kind == "f" else np.uint64 for x in further]
    if not out.size:
        if not any(isinstance(x, np.ndarray) for x in values):
            _set_limits_aside(name, method, values, np.empty(1))
        return
    if (
        out.size > _BATCH
        or not out.flags.c_contiguous
        or not _is_one_batch(out, [*values, *further])
    ):
        for batch, *own in _batches(out, values, kinds, writes=False):
            _set_limits_aside(name, method, own, batch)
    for batch, *own in _batches(out, [*values, *further], kinds, writes=True):
        given, rest = own[:count], own[count:]
        if not method.is_plain:  # The output may be a parameter, which is needed again afterwards.
            given = [x.copy() if isinstance(x, np.ndarray) else x for x in given]
        constants = None
        try:
            write(batch, method.translate(*given), *rest)
        except ValueError:
            given, is_limit, constants = _set_limits_aside(name, method, given, batch)
            write(batch, method.translate(*given), *rest)
        method.finish(batch, *given)
        if constants is not None:
            batch[is_limit] = constants


def _is_one_batch(out: NDArray[Any], values: Sequence[Any]) -> bool:
    """NumPy may cut even a small array that broadcasts, at the ends of its rows."""
    return all(
        not isinstance(x, np.ndarray) or (x.shape == out.shape and x.flags.c_contiguous)
        for x in values
    )
