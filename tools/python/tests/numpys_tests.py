"""Runs the tests of numpy.random.Generator that NumPy ships, with one of our classes in its place.

    python numpys_tests.py Generator|FastGenerator [pytest's arguments]

The tests in numpys_pinned.txt compare arrays with NumPy's own values. In those only the shapes are
compared, so that they go on to their other checks. The tests below are expected to fail, and
docs/python.md lists the differences behind them. All others must pass as they are.
"""

import sys
from pathlib import Path

import numpy as np
import pytest

import ziggurat

DIFFERENCES = {
    "it pins NumPy's values, and not as an array": [
        "TestIntegers::test_repeatability",
        "TestIntegers::test_repeatability_32bit_boundary",
        "TestRandomDist::test_bytes",
        "TestRandomDist::test_choice_large_sample",
        "TestRandomDist::test_pareto",
        "TestRegression::test_binomial_btpe_sign_fix",
        "TestSeed::test_array",
        "TestSeed::test_scalar",
    ],
    "it reads the layout of MT19937's state": [
        "TestSetState::test_gaussian_reset",
        "TestSetState::test_gaussian_reset_in_media_res",
        "TestSetState::test_negative_binomial",
    ],
    "NumPy's own pickles give NumPy's class": ["test_legacy_pickle"],
    "our uniforms are odd multiples of their step": [
        "TestRandomDist::test_random_distribution_of_lsb"
    ],
    "no value falls on an open end": ["TestRegression::test_beta_expected_zero_frequency"],
    "standard_gamma fills an out of either order": ["test_c_contig_req_out"],
    "the method has no effect": ["TestRandomDist::test_multivariate_normal[cholesky]"],
    "the error has another class or text": [
        "TestRandomDist::test_multivariate_normal_disallow_complex",
        "TestSeed::test_noninstantized_bitgen",
    ],
    "an array is read without its __float__": ["TestRandomDist::test_scalar_exception_propagation"],
}
FAST_DIFFERENCES = {
    "it takes whatever its C++ law takes": [
        "TestBroadcast::test_hypergeometric",
        "TestMultivariateHypergeometric::test_argument_validation",
        "TestRandomDist::test_lognormal_0",
        "TestRandomDist::test_normal_0",
        "TestRandomDist::test_uniform_range_bounds",
    ],
    "it refuses a mean that int64 cannot hold": ["TestRegression::test_geometric_tiny_prob"],
    "the error has another text": ["test_broadcast_size_error"],
}
PINNED = set(Path(__file__).with_name("numpys_pinned.txt").read_text().split())


def same_shape(found, expected, *_, **__):
    assert np.shape(found) == np.shape(expected) or not np.ndim(expected)


def names_of(item):
    """With its parameters, and without."""
    name = item.nodeid.split("::", 1)[1]
    return {name, name.split("[")[0]}


class Substitute:
    def __init__(self, ours):
        self.ours = ours
        tables = [DIFFERENCES, FAST_DIFFERENCES if ours is ziggurat.FastGenerator else {}]
        self.reasons = {
            name: reason for table in tables for reason, names in table.items() for name in names
        }

    def pytest_collection_modifyitems(self, items):
        for module in {item.module for item in items}:
            module.Generator = self.ours
            if hasattr(module, "random"):
                module.random = self.ours(0)
        for item in items:
            for name in names_of(item) & self.reasons.keys():
                item.add_marker(pytest.mark.xfail(reason=self.reasons[name], strict=True))

    @pytest.fixture(autouse=True)
    def compare_only_shapes_where_pinned(self, request, monkeypatch):
        if names_of(request.node) & PINNED:
            for check in ("assert_array_equal", "assert_array_almost_equal", "assert_allclose"):
                monkeypatch.setattr(request.module, check, same_shape, raising=False)


if __name__ == "__main__":
    files = sorted((Path(np.random.__file__).parent / "tests").glob("test_generator_mt19937*.py"))
    options = [*map(str, files), "-p", "no:cacheprovider", *sys.argv[2:]]
    sys.exit(pytest.main(options, plugins=[Substitute(getattr(ziggurat, sys.argv[1]))]))
