import gc
import math
import pickle
import weakref

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats
from test_laws import assert_law

import ziggurat
from ziggurat import Sampler


def planck(x):
    return x**3 / math.expm1(x)


def two_lines(x):
    return 1 / (1 + x * x) + 1 / (1 + (x - 9) * (x - 9))


def test_one_word_makes_one_value():
    sampler = Sampler("gamma", 2.5, scale=2)
    whole = sampler(ziggurat.default_rng(1), 5000)
    rng = ziggurat.default_rng(1)
    rng.bit_generator.advance(4000)
    assert sampler(rng) == whole[4000]
    out = np.empty((3, 3), "f4")
    assert sampler(rng, dtype="f4", out=out) is out
    assert_array_equal(out.ravel(), whole[4001:4010].astype("f4"))
    assert Sampler("poisson", lam=3)(rng, 2).dtype == np.int64


def test_a_formula_that_overflows_far_out_just_works():
    values = Sampler.from_pdf(planck, [0, math.inf])(ziggurat.default_rng(1), 10**6)
    assert abs(values.mean() - 3.8322295) < 4.9 * 2.03e-3  # A false-alarm rate of 1e-6.


def test_a_log_density():
    sampler = Sampler.from_logpdf(lambda x: -1e5 - 2 * (x - 5) ** 2, [-np.inf, np.inf])
    assert_law(sampler(ziggurat.default_rng(1), 10**5), stats.norm(5, 0.5))


@pytest.mark.parametrize("law", [stats.gamma(0.5, 3, 2), stats.dweibull(0.7), stats.t(3, 1e6)])
def test_a_frozen_scipy_distribution(law):
    assert_law(Sampler.from_scipy(law)(ziggurat.default_rng(1), 10**5), law)


@pytest.mark.parametrize("dtype", ["f8", "f4"])
@pytest.mark.parametrize(("size", "most_calls"), [(300_000, 5), (1_100_001, 15)])
def test_a_vectorized_function_gives_the_same_values_in_few_calls(engine, dtype, size, most_calls):
    calls = []

    def counted(x):
        calls.append(x)
        return two_lines(x)

    plain = Sampler.from_pdf(two_lines, [-np.inf, np.inf])
    batched = Sampler.from_pdf(counted, [-np.inf, np.inf], vectorized=True)
    calls.clear()
    a, b = (ziggurat.default_rng(1, engine=engine) for _ in range(2))
    assert_array_equal(batched(a, size, dtype), plain(b, size, dtype))
    assert 1 <= len(calls) <= most_calls
    assert a.random() == b.random()


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("error", [KeyError, ZeroDivisionError, ValueError])
def test_the_functions_exception_reaches_the_caller(vectorized, error):
    def fickle(x):
        if failing:
            raise error("mine")
        return x

    failing = True
    with pytest.raises(error, match="mine"):
        Sampler.from_pdf(fickle, [0, 1], vectorized=vectorized)
    failing = False
    sampler = Sampler.from_pdf(fickle, [0, 1], vectorized=vectorized)
    failing = True
    rng = ziggurat.default_rng(1)
    with pytest.raises(error, match="mine"):
        sampler(rng, 10**5)
    failing = False
    assert sampler(rng, 10**5).min() > 0


def test_a_formula_may_fail_far_from_the_mass_but_not_hide_an_unbounded_tail():
    sampler = Sampler.from_logpdf(lambda x: math.log(math.exp(-x)), [0, np.inf])
    assert sampler(ziggurat.default_rng(1), 10**4).mean() == pytest.approx(1, abs=0.049)
    with pytest.raises(ValueError, match="unbounded mass"):
        Sampler.from_pdf(lambda x: np.float64(x) ** 3 / (1 + np.float64(x) ** 4), [0, np.inf])


def test_pickles(fixtures):
    for sampler in (Sampler("integers", 1, 7), Sampler.from_pdf(planck, [0, np.inf])):
        twin = pickle.loads(pickle.dumps(sampler))
        assert_array_equal(
            twin(ziggurat.default_rng(1), 999), sampler(ziggurat.default_rng(1), 999)
        )
    stored = pickle.loads((fixtures / "v1/sampler.pickle").read_bytes())
    assert stored(ziggurat.default_rng(1)) == Sampler("gamma", 2.5, 2)(ziggurat.default_rng(1))


def test_a_cycle_through_the_function_is_collected():
    class Model:
        def pdf(self, x):
            return x

    model = Model()
    model.sampler = Sampler.from_pdf(model.pdf, [0, 1])
    watch = weakref.ref(model)
    del model
    gc.collect()
    assert watch() is None


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Sampler("shuffle", 2), ValueError, "must be one of"),
        (lambda: Sampler("gamma"), TypeError, "shape"),
        (lambda: Sampler("gamma", -1), ValueError, "shape < 0"),
        (lambda: Sampler("gamma", np.nan), ValueError, "finite"),
        (lambda: Sampler("gamma", [1, 2]), TypeError, "one number"),
        (lambda: Sampler("standard_normal", 1), TypeError, "too many"),
        (lambda: Sampler("gamma", 2, bounds=1), TypeError, "a pair"),
        (lambda: Sampler("poisson")(ziggurat.default_rng(), dtype="f4"), TypeError, "int64"),
        (lambda: Sampler("normal")(np.random.default_rng()), TypeError, "ziggurat.default_rng"),
        (lambda: Sampler.from_pdf(lambda x: x, [-1, 1]), ValueError, "negative at x"),
        (lambda: Sampler.from_pdf(abs, [1, 0]), ValueError, r"points\[1\]"),
        (lambda: Sampler.from_pdf(3, [0, 1]), TypeError, "needs a function"),
        (lambda: Sampler.from_scipy(stats.dirichlet([1, 2])), TypeError, "one variable"),
        (lambda: Sampler.from_scipy(stats.gamma(-1)), ValueError, "valid parameters"),
    ],
)
def test_bad_input_is_refused(call, error, message):
    with pytest.raises(error, match=message):
        call()
