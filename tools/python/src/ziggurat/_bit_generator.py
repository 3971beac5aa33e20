"""An engine as a numpy.random.BitGenerator, and its seeding."""

from __future__ import annotations

import hashlib
import os
import struct
from typing import Any, Literal, SupportsIndex, TypeAlias

import numpy as np

from . import _core
from ._arguments import blank_like, whole_number
from ._seeds import Lineage, Seed, lineage_of, small_integer

Engine: TypeAlias = Literal["sfmt19937", "xoshiro256pp_x8", "philox4x32", "philox4x64"]

_PICKLE_VERSION = 1

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_core.renew_locks)


_Lineage = Lineage  # Released pickles hold this name.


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
        engine: Engine | None = None,
    ) -> None:
        number = None if stream is None else whole_number("stream", stream)
        if engine is None:  # SciPy and Dask pass a child's seed_seq alone.
            engine = getattr(seed, "engine", None) if type(seed) is Lineage else None
        name = _name("sfmt19937" if engine is None else engine)
        lineage = lineage_of(seed, number)
        if (value := small_integer(seed)) is None:
            self._own_stream().seed_key(name, struct.unpack("<8I", lineage.key))
        else:
            self._own_stream().seed(name, value, number)
        self._take_place(lineage, name)

    def _take_place(self, lineage: Lineage, engine: Engine) -> None:
        """In place, since NumPy holds the lineage as its seed_seq."""
        self._lineage.__dict__ = lineage.__dict__
        self._engine = self._lineage.engine = engine

    def _own_stream(self) -> _core.Stream:
        """It is made once and seeded in place, since each NumPy generator holds its address."""
        if "_stream" not in self.__dict__:
            self._lineage = Lineage(b"")
            self._stream = _core.Stream()
            super().__init__(self._lineage)  # type: ignore[arg-type]
            self._stream.connect(self.capsule)
            self._stream.share_lock(self.capsule, self.lock)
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
                "children": self._lineage.n_children_spawned,
                "entropy": self._lineage.entropy,
                "spawn_key": list(self._lineage.spawn_key),
            }

    @state.setter
    def state(self, saved: Any) -> None:
        if "version" not in saved:
            raise ValueError("the state is not one of a ziggurat generator")
        if saved["version"] != _PICKLE_VERSION:
            raise ValueError(f"a pickle of version {saved['version']} needs a later ziggurat")
        key, children = bytes.fromhex(saved["key"]), whole_number("children", saved["children"])
        lineage = Lineage(key, children)
        lineage.entropy, lineage.spawn_key = saved.get("entropy"), tuple(saved.get("spawn_key", ()))
        self._own_stream().restore(_name(saved["engine"]), saved["state"])
        self._take_place(lineage, saved["engine"])

    def __reduce__(self) -> Any:
        # Before version 2, NumPy calls the first with one argument, and expects a working engine.
        return type(self), (0,), self.state

    def __setstate__(self, saved: Any) -> None:
        self.state = saved

    def spawn(self, n_children: SupportsIndex) -> list[BitGenerator]:
        """Return new bit generators, as Generator.spawn describes."""
        count = whole_number("n_children", n_children)
        return [self._relative(lineage) for lineage in self._lineage.spawn(count)]

    def jumped(self, jumps: SupportsIndex = 1) -> BitGenerator:
        """Return an independent bit generator, which depends on this one's state alone.

        A jump seeds the engine with a hash of its state, so two are the same as jumped(2).
        """
        found = blank_like(self, "_stream")
        found.state = self.state
        for _ in range(whole_number("jumps", jumps)):
            key = hashlib.sha256(found._stream.save().encode()).digest()
            BitGenerator.__init__(found, Lineage(key), engine=self._engine)
        return found

    def _relative(self, lineage: Lineage) -> BitGenerator:
        found = blank_like(self, "_stream")
        BitGenerator.__init__(found, lineage)
        return found

    def advance(self, delta: SupportsIndex) -> BitGenerator:
        """Skip as many of the engine's words, in logarithmic time. Return self."""
        self._stream.discard(whole_number("delta", delta))
        return self
