"""Opens the pickles of every release."""

from __future__ import annotations

import copyreg
import io
import pickle
from typing import IO, Any

from ._generator import Generator

_RECONSTRUCTOR: Any = copyreg._reconstructor  # type: ignore[attr-defined]


def _reconstruct(cls: Any, base: type, state: Any) -> Any:
    """The first release's Generator was a plain object, which protocols 0 and 1 record."""
    if base is object and issubclass(cls, Generator):
        return cls.__new__(cls)
    return _RECONSTRUCTOR(cls, base, state)


class _Unpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        return _reconstruct if found is _RECONSTRUCTOR else found


def load(file: IO[bytes], **options: Any) -> Any:
    """As pickle.load, for a pickle of any release. It too is only for files that you trust."""
    return _Unpickler(file, **options).load()


def loads(data: bytes, /, **options: Any) -> Any:
    """As pickle.loads, for a pickle of any release."""
    return load(io.BytesIO(data), **options)
