import math
import pickle

import numpy as np
import pytest
import scipy.stats
from numpy.testing import assert_array_equal
from test_fast import assert_share

import ziggurat

S = scipy.stats


def draw(frozen, size=100_000, **options):
    return ziggurat.Sampler.from_scipy(frozen, **options)(ziggurat.fast_rng(1), size)


@pytest.mark.parametrize(("weight", "size"), [(0.3, 10**5), (1e-5, 10**7)])
def test_a_far_part_of_a_mixture_is_found(weight, size):
    parts = [S.Normal(), S.Normal(mu=1e5, sigma=0.1)]
    assert_share(draw(S.Mixture(parts, weights=[1 - weight, weight]), size) > 1e4, weight)


class FarPeak(S.rv_continuous):
    def _pdf(self, x):
        return 0.9999 * S.norm.pdf(x) + 0.0001 * S.norm.pdf(x, 1e5, 0.1)

    def _cdf(self, x):
        return 0.9999 * S.norm.cdf(x) + 0.0001 * S.norm.cdf(x, 1e5, 0.1)


class Inconsistent(S.rv_continuous):
    def _pdf(self, x):
        return np.exp(-x * x / 2)

    def _cdf(self, x):
        return S.norm.cdf(x / 1.2)


def test_points_are_hints_and_a_disagreement_is_refused():
    assert_share(draw(FarPeak()(), 10**6, points=[1e5]) > 1e4, 1e-4)
    with pytest.raises(ValueError, match="disagree"):
        draw(Inconsistent()())


def test_von_mises_keeps_to_one_turn():
    values = draw(S.vonmises(4, loc=3))
    assert np.abs(values).max() <= math.pi
    assert_share(values < 0, 1 - S.vonmises.cdf(math.pi - 3, 4) + S.vonmises.cdf(-3, 4))


@pytest.mark.parametrize(
    "law",
    [
        S.poisson(1e9, loc=-4),
        S.geom(0.1),
        S.zipf(1.5),
        S.nbinom(2.5, p=0.3),
        S.hypergeom(80, 30, 20),
        S.randint(-3, 9),
        S.skellam(30, 5),
        S.dlaplace(0.01),
        S.bernoulli(0.3),
        S.poisson(3, loc=0.5),
        S.rv_discrete(values=([-2, 0.5, 7], [0.2, 0.5, 0.3])),
        S.Binomial(n=40, p=0.3),
    ],
)
def test_discrete_laws_have_their_pmf(law):
    values = pickle.loads(pickle.dumps(ziggurat.Sampler.from_scipy(law)))(
        ziggurat.fast_rng(1), 10**5
    )
    for x in np.quantile(values, [0.1, 0.5, 0.9], method="lower"):
        assert_share(values <= x, law.cdf(x))


def test_a_tail_that_no_table_holds_is_refused():
    with pytest.raises(ValueError, match="too long"):
        draw(S.yulesimon(1.5))


def test_batches_in_set_up_change_no_value():
    sizes = []

    def log_pdf(x):
        sizes.append(np.size(x))
        return S.gamma.logpdf(x, 2.5)

    values = []
    for vectorized in (False, True):
        sizes.clear()
        sampler = ziggurat.Sampler.from_logpdf(log_pdf, [0, math.inf], vectorized=vectorized)
        assert (max(sizes) > 100) == vectorized
        values.append(sampler(ziggurat.default_rng(1), 100_000))
    assert_array_equal(*values)
