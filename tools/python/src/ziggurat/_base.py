"""What a Generator's methods need of it. They live in several modules, which all import this."""

import numpy as np

from . import _core


class StreamGenerator(np.random.Generator):
    """A NumPy generator whose words come from one of the C++ library's streams."""

    __slots__ = ("_stream",)
    _stream: _core.Stream
