"""The Generator class."""

# Our signatures add dtype to NumPy's, whose overloads differ in each release.
# mypy: disable-error-code="override, misc"

from __future__ import annotations

import copyreg
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

import numpy as np

from . import _core, _distributions
from ._arguments import blank_like
from ._bit_generator import BitGenerator, Engine
from ._seeds import Lineage, Seed
from ._shaped_laws import ShapedLaws
from ._signatures import DistributionMethods

_Self = TypeVar("_Self", bound="Generator")


def check_shared(bits: BitGenerator, stream: SupportsIndex | None, engine: Engine | None) -> None:
    """A generator that is given as a seed keeps its stream, and so cannot take another."""
    if stream is not None:
        raise TypeError("stream needs an integer seed: use spawn to split a generator")
    if engine is not None and engine != bits._engine:
        raise ValueError(
            f"engine is {engine!r}, but the generator that is given as the seed runs on "
            f"{bits._engine!r}: for a new one, give a seed such as rng.integers(2**63)"
        )


class Generator(DistributionMethods, ShapedLaws):
    """A numpy.random.Generator on one of the library's engines.

    The arguments are those of default_rng. Threads may share a Generator.
    """

    __module__ = "ziggurat"  # Pickles hold this name, so it must be a public one.
    _default_engine: Engine = "sfmt19937"

    def __init__(
        self,
        seed: Seed = None,
        *,
        stream: SupportsIndex | None = None,
        engine: Engine | None = None,
    ) -> None:
        if isinstance(seed, np.random.Generator) and isinstance(seed.bit_generator, BitGenerator):
            seed = seed.bit_generator
        if isinstance(seed, BitGenerator):
            check_shared(seed, stream, engine)
        else:
            if engine is None and not (type(seed) is Lineage and seed.engine is not None):
                engine = self._default_engine
            seed = BitGenerator(seed, stream=stream, engine=engine)
        self._adopt(seed)

    def _adopt(self, bits: BitGenerator) -> None:
        np.random.Generator.__init__(self, bits)
        self._bits = bits
        self._stream = bits._stream

    if TYPE_CHECKING:

        @property
        def bit_generator(self) -> BitGenerator: ...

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

    def spawn(self: _Self, n_children: SupportsIndex) -> list[_Self]:
        """Return new generators, independent of this one, of each other and of all descendants.

        They depend on the seed and on how many were spawned before, and not on what was drawn.
        """
        children = []
        for bits in self._bits.spawn(n_children):
            children.append(blank_like(self, "_bits"))
            children[-1]._adopt(bits)
        return children


for _name in _distributions.NAMES:
    _distributions.add_distribution(Generator, _name, getattr(_core.distributions, _name))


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
    check_shared(seed.bit_generator, stream, engine)
    return seed
