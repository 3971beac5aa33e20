"""Runs the tests of numpy.random.Generator that NumPy ships, with one of our classes in its place.

    python numpys_tests.py Generator|FastGenerator [--shapes] [pytest's arguments]

Those that pin NumPy's values fail. With --shapes only the shapes of arrays are compared, so that
such a test goes on to its other checks. docs/python.md lists the differences behind what is left.
"""

import sys
from pathlib import Path

import numpy as np
import pytest

import ziggurat


def same_shape(found, expected, *_, **__):
    assert np.shape(found) == np.shape(expected) or not np.ndim(expected)


class Substitute:
    def __init__(self, ours, shapes):
        self.ours, self.shapes = ours, shapes

    def pytest_collection_modifyitems(self, items):
        for module in {item.module for item in items}:
            module.Generator = self.ours
            for name in ("array_equal", "array_almost_equal", "allclose") if self.shapes else ():
                setattr(module, f"assert_{name}", same_shape)
            if hasattr(module, "random"):
                module.random = self.ours(0)


if __name__ == "__main__":
    files = sorted((Path(np.random.__file__).parent / "tests").glob("test_generator_mt19937*.py"))
    options = [
        *map(str, files),
        "-p",
        "no:cacheprovider",
        *(x for x in sys.argv[2:] if x != "--shapes"),
    ]
    sys.exit(
        pytest.main(
            options, plugins=[Substitute(getattr(ziggurat, sys.argv[1]), "--shapes" in sys.argv)]
        )
    )
