"""The generator behind the module's functions, which stand in for those of numpy.random."""

import functools
import os
from typing import Any, SupportsIndex, overload

from . import _core
from ._arguments import Doubles, Parameter
from ._bit_generator import BitGenerator
from ._generator import Generator, default_rng
from ._seeds import Seed


class _SharedGenerator(Generator):
    def seed(self, seed: Seed = None) -> None:
        """Restart the module's functions as default_rng(seed) would start."""
        BitGenerator.__init__(self._bits, seed)

    @overload
    def rand(self) -> float: ...
    @overload
    def rand(self, first: SupportsIndex, /, *others: SupportsIndex) -> Doubles: ...
    def rand(self, *dimensions: SupportsIndex) -> Any:
        """Draw uniformly between 0 and 1: an array of these dimensions, or one float."""
        return self.random(dimensions) if dimensions else _core.uniform.one(self._stream)

    @overload
    def randn(self) -> float: ...
    @overload
    def randn(self, first: SupportsIndex, /, *others: SupportsIndex) -> Doubles: ...
    def randn(self, *dimensions: SupportsIndex) -> Any:
        """Draw from the standard normal: an array of these dimensions, or one float."""
        if dimensions:
            return self.standard_normal(dimensions)
        return _core.normal.one(self._stream)

    def _check_span(self, span: Parameter) -> None:
        """numpy.random.uniform takes its ends in either order."""

    def __reduce__(self) -> Any:
        # By name, so that a function sent to a worker uses that worker's stream.
        return "shared"


shared = _SharedGenerator()

# Dask takes the name for a module like numpy.random, and looks for default_rng in it.
random: Any = functools.update_wrapper(functools.partial(shared.random), shared.random)
random.default_rng = default_rng

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=shared.seed)
