"""The generator behind the module's functions, which stand in for those of numpy.random."""

import functools
import os
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _core
from ._arguments import Doubles
from ._bit_generator import BitGenerator
from ._distributions import add_distribution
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
        return self.random(dimensions or None)

    @overload
    def randn(self) -> float: ...
    @overload
    def randn(self, first: SupportsIndex, /, *others: SupportsIndex) -> Doubles: ...
    def randn(self, *dimensions: SupportsIndex) -> Any:
        """Draw from the standard normal: an array of these dimensions, or one float."""
        return self.standard_normal(dimensions or None)

    def __reduce__(self) -> Any:
        # By name, so that a function sent to a worker uses that worker's stream.
        return "shared"


# numpy.random.uniform takes its ends in either order.
add_distribution(_SharedGenerator, "uniform", _core.distributions.unordered_uniform)
shared = _SharedGenerator()

if TYPE_CHECKING:
    random = shared.random
else:
    # Dask takes the name for a module like numpy.random, and looks for default_rng in it.
    random = functools.update_wrapper(functools.partial(shared.random), shared.random)
    random.default_rng = default_rng

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=shared.seed)
