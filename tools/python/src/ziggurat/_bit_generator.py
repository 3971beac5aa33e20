"""An engine as a numpy.random.BitGenerator, and its seeding."""

from __future__ import annotations

import hashlib
import operator
import os
import struct
from collections.abc import Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias

import numpy as np
from numpy.random.bit_generator import ISeedSequence, ISpawnableSeedSequence
from numpy.typing import NDArray

from . import _core
from ._arguments import whole_number

Engine: TypeAlias = Literal["sfmt19937", "xoshiro256pp_x8", "philox4x32", "philox4x64"]
Seed: TypeAlias = SupportsIndex | Sequence[int] | NDArray[Any] | ISeedSequence | None

_PICKLE_VERSION = 1

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_core.renew_locks)


class _Lineage(ISpawnableSeedSequence):
    """A place in the tree that spawn grows. A child's key hashes its parent's and its index."""

    def __init__(self, key: bytes, children: int = 0) -> None:
        self.key = key
        self.children = children

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> Any:
        return np.random.SeedSequence(list(self.key)).generate_state(n_words, dtype)

    def spawn(self, n_children: int) -> list[Any]:
        first = self.children
        self.children += n_children
        return [
            _Lineage(hashlib.sha256(self.key + index.to_bytes(8, "little")).digest())
            for index in range(first, first + n_children)
        ]


def _integer(seed: Any) -> int | None:
    """The seed, if it is one integer that the C++ engines take."""
    if seed is None or type(seed) is _Lineage:
        return None
    try:
        number = operator.index(seed)
    except TypeError:
        return None
    if number < 0:
        raise ValueError(f"seed must be from 0 up, but is {number}")
    return number if number < 2**64 else None


def _key_of(seed: Any) -> bytes:
    if seed is None:
        return os.urandom(32)
    if type(seed) is _Lineage:
        return seed.key
    if not isinstance(seed, ISeedSequence):
        try:
            seed = np.random.SeedSequence(seed)
        except TypeError:
            raise TypeError(
                "seed must be an integer, a sequence of them or a SeedSequence, "
                f"not {type(seed).__name__}"
            ) from None
    return struct.pack("<8I", *seed.generate_state(8, np.uint32))


def _name(engine: Engine) -> Engine:
    if not isinstance(engine, str):
        raise TypeError(f"engine must be a name, not {type(engine).__name__}")
    return engine


class BitGenerator(np.random.BitGenerator):
    """One of the library's engines. The arguments are those of default_rng."""

    __module__ = "ziggurat"  # Pickles hold this name, so it must be a public one.

    def __init__(
        self,
        seed: Seed = None,
        *,
        stream: SupportsIndex | None = None,
        engine: Engine = "sfmt19937",
    ) -> None:
        number = None if stream is None else whole_number("stream", stream)
        value = _integer(seed)
        core = self._own_stream()
        if value is None:
            key = _key_of(seed)
            if number is not None:
                key = hashlib.sha256(key + f",{number}".encode()).digest()
            core.seed_key(_name(engine), struct.unpack("<8I", key))
        else:
            core.seed(_name(engine), value, number)
            name = f"{value}" if number is None else f"{value},{number}"
            key = hashlib.sha256(name.encode()).digest()
        self._engine = engine
        self._lineage.key, self._lineage.children = key, 0

    def _own_stream(self) -> _core.Stream:
        """It is made once and seeded in place, since each NumPy generator holds its address."""
        if "_stream" not in self.__dict__:
            self._lineage = _Lineage(b"")
            self._stream = _core.Stream()
            super().__init__(self._lineage)  # type: ignore[arg-type]
            self._stream.connect(self.capsule)
        return self._stream

    @property
    def lock(self) -> _core.Stream:  # type: ignore[override]
        """What every draw holds. Unlike NumPy's own, it is free in a forked child."""
        return self._stream

    @property
    def state(self) -> Any:
        """All that a pickle holds. Assign it to go back."""
        with self._stream:
            return {
                "bit_generator": "ziggurat",  # NumPy's RandomState needs this key.
                "version": _PICKLE_VERSION,
                "engine": self._engine,
                "state": self._stream.save(),
                "key": self._lineage.key.hex(),
                "children": self._lineage.children,
            }

    @state.setter
    def state(self, saved: Any) -> None:
        if "version" not in saved:
            raise ValueError("the state is not one of a ziggurat generator")
        if saved["version"] != _PICKLE_VERSION:
            raise ValueError(f"a pickle of version {saved['version']} needs a later ziggurat")
        key, children = bytes.fromhex(saved["key"]), whole_number("children", saved["children"])
        self._own_stream().restore(_name(saved["engine"]), saved["state"])
        self._engine = saved["engine"]
        self._lineage.key, self._lineage.children = key, children

    def __reduce__(self) -> Any:
        # Before version 2, NumPy calls the first with one argument, and expects a working engine.
        return type(self), (0,), self.state

    def __setstate__(self, saved: Any) -> None:
        self.state = saved

    def spawn(self, n_children: SupportsIndex) -> list[Any]:
        """Return new bit generators, as Generator.spawn describes."""
        count = whole_number("n_children", n_children)
        with self._stream:
            lineages = self._lineage.spawn(count)
        return [BitGenerator(lineage, engine=self._engine) for lineage in lineages]

    def advance(self, delta: SupportsIndex) -> BitGenerator:
        """Skip as many of the engine's words, in logarithmic time. Return self."""
        self._stream.discard(whole_number("delta", delta))
        return self
