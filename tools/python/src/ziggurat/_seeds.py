"""From any seed to a key, and from a key to those of its children."""

from __future__ import annotations

import hashlib
import operator
import os
import struct
import threading
from collections.abc import Sequence
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.random.bit_generator import ISeedSequence, ISpawnableSeedSequence
from numpy.typing import NDArray

Source: TypeAlias = np.random.Generator | np.random.BitGenerator | np.random.RandomState
Seed: TypeAlias = SupportsIndex | Sequence[int] | NDArray[Any] | ISeedSequence | Source | None

# Generators that were seeded by one SeedSequence share its count of children.
_counting = threading.Lock()


def _renew_lock() -> None:
    global _counting
    _counting = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


class Lineage(ISpawnableSeedSequence):
    """A place in the tree that spawn grows. A child's key hashes its parent's and its index.

    It is a generator's seed_seq. entropy is the seed of the tree's root, or None if that is lost,
    and spawn_key the indices that lead from there.
    """

    # Released pickles lack these.
    entropy: Any = None
    spawn_key: tuple[int, ...] = ()
    engine: str | None = None
    shared: np.random.SeedSequence | None = None
    pool_size = 4

    def __init__(self, key: bytes, children: int = 0) -> None:
        self.key = key
        self.children = children

    @property
    def n_children_spawned(self) -> int:
        return max(self.children, self.shared.n_children_spawned if self.shared else 0)

    @property
    def state(self) -> dict[str, Any]:
        names = ("entropy", "spawn_key", "pool_size", "n_children_spawned")
        return {name: getattr(self, name) for name in names}

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> Any:
        return np.random.SeedSequence(list(self.key)).generate_state(n_words, dtype)

    def spawn(self, n_children: int) -> list[Any]:
        with _counting:
            first = self.n_children_spawned
            self.children = first + n_children
            if self.shared:
                self.shared.spawn(self.children - self.shared.n_children_spawned)
        return [self._child(index) for index in range(first, first + n_children)]

    def _child(self, index: int) -> Lineage:
        child = Lineage(hashlib.sha256(self.key + index.to_bytes(8, "little")).digest())
        child.entropy, child.spawn_key = self.entropy, (*self.spawn_key, index)
        child.engine = self.engine
        return child


def small_integer(seed: Any) -> int | None:
    """The seed, if it is one integer that the C++ engines take."""
    try:
        number = operator.index(seed)
    except TypeError:
        return None
    if number < 0:
        raise ValueError(f"seed must be from 0 up, but is {number}")
    return number if number < 2**64 else None


def _drawn_from(source: Source) -> bytes:
    if isinstance(source, np.random.RandomState):
        return source.bytes(32)
    bits = source.bit_generator if isinstance(source, np.random.Generator) else source
    return np.asarray(bits.random_raw(8)).astype("<u4").tobytes()  # Some have only 32 bits.


def lineage_of(seed: Any, stream: int | None) -> Lineage:
    """A new lineage, without children."""
    if seed is None or isinstance(seed, Source):
        # An integer too large for C++, so that it gives this generator again as a seed.
        drawn = os.urandom(32) if seed is None else _drawn_from(seed)
        seed = int.from_bytes(drawn, "little") | 2**256
    if (value := small_integer(seed)) is not None:
        name = f"{value}" if stream is None else f"{value},{stream}"
        found = Lineage(hashlib.sha256(name.encode()).digest())
        found.entropy = value
        return found
    given = seed
    if not isinstance(seed, ISeedSequence):
        try:
            seed = np.random.SeedSequence(seed)
        except TypeError:
            raise TypeError(
                "seed must be an integer, a sequence of them, a SeedSequence or a generator, "
                f"not {type(seed).__name__}"
            ) from None
    key = (
        seed.key
        if type(seed) is Lineage
        else struct.pack("<8I", *seed.generate_state(8, np.uint32))
    )
    found = Lineage(key if stream is None else hashlib.sha256(key + f",{stream}".encode()).digest())
    found.entropy = _plain(getattr(seed, "entropy", None))
    found.spawn_key = tuple(map(int, getattr(seed, "spawn_key", ())))
    if isinstance(given, np.random.SeedSequence) and stream is None:
        found.shared = given
    return found


def _plain(entropy: Any) -> Any:
    """In Python's own types, so that a state compares, and goes into JSON."""
    if entropy is None or isinstance(entropy, str):
        return entropy
    return [_plain(part) for part in entropy] if np.iterable(entropy) else int(entropy)
