"""The other laws: NumPy's behaviour, and SciPy's distribution functions."""

import inspect
import itertools

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats
from test_like_numpy import PARAMETERS, SIZES, compare

import ziggurat

LAWS = {
    "beta": ((2, 0.5), stats.beta(2, 0.5)),
    "binomial": ((100, 0.3), stats.binom(100, 0.3)),
    "chisquare": ((3,), stats.chi2(3)),
    "exponential": ((3,), stats.expon(0, 3)),
    "f": ((3, 7), stats.f(3, 7)),
    "gamma": ((2.5, 2), stats.gamma(2.5, 0, 2)),
    "geometric": ((0.1,), stats.geom(0.1)),
    "gumbel": ((1, 2), stats.gumbel_r(1, 2)),
    "integers": ((-3, 40), stats.randint(-3, 40)),
    "laplace": ((1, 2), stats.laplace(1, 2)),
    "logistic": ((1, 2), stats.logistic(1, 2)),
    "lognormal": ((1, 0.5), stats.lognorm(0.5, 0, np.e)),
    "negative_binomial": ((5, 0.3), stats.nbinom(5, 0.3)),
    "normal": ((1, 2), stats.norm(1, 2)),
    "pareto": ((3,), stats.lomax(3)),
    "poisson": ((37.17,), stats.poisson(37.17)),
    "rayleigh": ((2,), stats.rayleigh(0, 2)),
    "standard_cauchy": ((), stats.cauchy()),
    "standard_gamma": ((0.3,), stats.gamma(0.3)),
    "standard_t": ((4,), stats.t(4)),
    "uniform": ((1, 3), stats.uniform(1, 2)),
    "weibull": ((1.7,), stats.weibull_min(1.7)),
}
REAL = [name for name, (_, law) in LAWS.items() if hasattr(law.dist, "pdf")]
NEW = sorted(set(LAWS) - {"normal", "exponential", "uniform"})


def assert_law(values, law):
    """Pearson's test, with a false-alarm rate of 1e-6."""
    edges = np.unique(law.ppf(np.linspace(0.02, 0.98, 49)))
    edges = edges[law.cdf(edges) < 1]
    counts = np.bincount(np.searchsorted(edges, values.ravel()), minlength=edges.size + 1)
    probabilities = np.diff(law.cdf(edges), prepend=0, append=1)
    assert stats.chisquare(counts, probabilities * values.size).pvalue > 1e-6


@pytest.mark.parametrize("name", LAWS)
def test_methods_and_samplers_have_their_law(name):
    args, law = LAWS[name]
    rng = ziggurat.default_rng(1)
    assert_law(getattr(rng, name)(*args, size=100_000), law)
    assert_law(ziggurat.Sampler(name, *args)(rng, 100_000), law)


def test_a_negative_binomial_takes_any_n():
    assert_law(ziggurat.default_rng(1).negative_binomial(2.5, 0.1, 10**5), stats.nbinom(2.5, 0.1))


@pytest.mark.parametrize("name", LAWS)
def test_one_stream_however_it_is_asked_for(name, engine):
    args, _ = LAWS[name]
    a, b, c = (getattr(ziggurat.default_rng(1, engine=engine), name) for _ in range(3))
    expected = a(*args, size=300)
    assert_array_equal([b(*args) for _ in range(300)], expected)
    assert_array_equal(c(*(np.full(300, x) for x in args), size=300), expected)


@pytest.mark.parametrize("name", REAL)
def test_a_float32_is_the_double_rounded(name):
    args, _ = LAWS[name]
    a, b = (getattr(ziggurat.default_rng(1), name) for _ in range(2))
    found = a(*args, size=300, dtype="f4")
    assert found.dtype == np.float32
    np.testing.assert_allclose(found, b(*args, size=300), rtol=2**-23, atol=1e-45)
    with pytest.raises(TypeError, match="dtype"):
        a(*args, dtype=int)


def test_a_float32_stays_inside_open_ends():
    values = ziggurat.default_rng(1).beta([1e-3, 1e-3], 1e-3, (500, 2), dtype="f4")
    assert 0 < values.min() < values.max() < 1


@pytest.mark.parametrize("name", NEW)
def test_sizes_parameters_and_errors_are_numpys(name):
    args, _ = LAWS[name]
    for size in SIZES:
        # NumPy's integers alone reads a size by its product, and so takes some that are none.
        if name != "integers" or size is None or np.all(np.array(size, object) == 3):
            compare(name, *args, size=size)
    for place, parameter in itertools.product(range(len(args)), [*PARAMETERS, 1e-320, 1e19]):
        # NumPy's f overflows to NaN, and its integers only warns of a complex array.
        apart = {"f": "1e+308", "integers": ".j"}.get(name, "no text") in repr(parameter)
        if not apart and not isinstance(parameter, (str, type(None))):
            for size in (None, (2, 3)):
                compare(name, *args[:place], parameter, *args[place + 1 :], size=size)
    compare(name, *args, 3, 4, 5, 6, 7)
    compare(name, *args, sizes=3)


@pytest.mark.parametrize("name", NEW)
def test_the_names_of_parameters_are_numpys(name):
    ours = list(inspect.signature(getattr(ziggurat.default_rng(), name)).parameters)
    theirs = getattr(np.random.default_rng(), name)
    args, _ = LAWS[name]
    assert theirs(**dict(zip(ours, (*args, 3), strict=False))).shape == (3,)


def test_limits_among_ordinary_parameters():
    values = ziggurat.default_rng(1).gamma([2, 0, np.nan, 2], [1, 1, 1, 0])
    assert values[0] == ziggurat.default_rng(1).gamma(2)
    assert_array_equal(values[1:], [0, np.nan, 0])


@pytest.mark.parametrize("dtype", [bool, int, "i1", "u1", "i4", "u4", "i8", "u8", float])
def test_integers_of_every_type(dtype):
    ends = [0, 1, 2, -128, 256, 2**63, -(2**63), 2**64, [1, 2], np.uint64(2**64 - 1)]
    for low, high, endpoint in itertools.product(ends, [None, *ends], (False, True)):
        compare("integers", low, high, dtype=dtype, endpoint=endpoint)


def test_integers_reach_the_top_of_uint64():
    values = ziggurat.default_rng(1).integers(2**64 - 3, 2**64, 100, np.uint64)
    assert set(values.tolist()) == {2**64 - 3, 2**64 - 2, 2**64 - 1}


def test_vectors_and_choice_behave_as_numpys():
    rows = [[0.2, 0.8], [0.2, 0.1], [0.7, 0.7, 0], [1], [], [-1, 2], [np.nan, 1], [[0.5, 0.5]] * 3]
    matrices = [np.eye(2), [[1, 1], [1, 1]], [[1, 2], [2, 1]], np.eye(3), [1, 1]]
    for size in (None, 0, 3, (2, 3), -1):
        for row in rows:
            compare("dirichlet", row, size)
            compare("choice", 2, size, p=row)
            compare("choice", [[1, 2, 3], [4, 5, 6]], size, p=row)
            for n in (5, -1, [1, 2, 3]):
                compare("multinomial", n, row, size)
        for matrix, check in itertools.product(matrices, ("raise", "ignore")):
            compare("multivariate_normal", [1, 2], matrix, size, check)


def test_vectors_and_choice_have_their_law():
    rng, n = ziggurat.default_rng(1), 50_000
    assert_law(rng.dirichlet([1, 2, 3], n)[:, 1], stats.beta(2, 4))
    assert_law(rng.multinomial(100, [0.1, 0.2, 0], n)[:, 2], stats.binom(100, 0.7))
    rows = rng.multinomial([10, 100], [[0.5, 0.5], [0.1, 0.9]], (n, 2))
    assert_law(rows[:, 1, 0], stats.binom(100, 0.1))
    assert_law(rng.multivariate_normal([1, 2], [[4, 2], [2, 1]], n).sum(1), stats.norm(3, 3))
    law = stats.binom(20, 0.5)
    assert_law(rng.choice(21, n, p=law.pmf(np.arange(21))), law)


@pytest.mark.parametrize("name", ["normal", "exponential", "uniform", "poisson", "dirichlet"])
def test_a_time_is_refused(name):
    time = np.timedelta64(3, "s")
    for value in (time, [time], np.array([time]), np.array([time, 1.0], object)):
        with pytest.raises(TypeError, match="not a time"):
            getattr(ziggurat.default_rng(), name)(value)
