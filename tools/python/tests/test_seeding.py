import pickle

import numpy as np
import pytest
import scipy.stats
from numpy.testing import assert_array_equal

import ziggurat

pytestmark = pytest.mark.parametrize("make", [ziggurat.default_rng, ziggurat.fast_rng])


def test_generators_of_one_seed_sequence_have_different_children(make):
    sequence = ziggurat.SeedSequence(5)
    first, second = (make(sequence).spawn(1)[0].random() for _ in range(2))
    assert [first, second] == [c.random() for c in make(np.random.SeedSequence(5)).spawn(2)]
    assert first != second
    assert sequence.n_children_spawned == 2
    parent = make(sequence)
    assert pickle.loads(pickle.dumps(parent)).spawn(1)[0].random() == parent.spawn(1)[0].random()


@pytest.mark.parametrize("kind", [np.random.default_rng, np.random.MT19937, np.random.RandomState])
def test_one_of_numpys_generators_gives_a_seed(make, kind):
    source = kind(1)
    first, second = make(source).random(), make(source).random()
    assert first == make(kind(1)).random()
    assert len({first, second, make(kind(2)).random()}) == 3


def test_entropy_and_spawn_key_give_a_generator_again(make):
    for rng in (make(), make(42), make([1, 2]), make(np.random.default_rng())):
        child = pickle.loads(pickle.dumps(rng.spawn(3)[2].spawn(2)[1]))
        sequence = child.bit_generator.seed_seq
        assert sequence.spawn_key == sequence.state["spawn_key"] == (2, 1)
        assert rng.bit_generator.seed_seq.state["n_children_spawned"] == 3
        again = make(sequence.entropy)
        assert again.random() == rng.random()
        assert again.spawn(3)[2].spawn(2)[1].random() == child.random()


def test_jumps_add_up_and_leave_the_original(make, engine):
    bits = make(1, engine=engine).bit_generator
    before = bits.state
    assert bits.jumped(2).state == bits.jumped().jumped().state
    assert bits.jumped(0).state == bits.state == before
    assert len({make(bits.jumped(i)).random() for i in range(20)}) == 20
    assert bits.jumped().state["engine"] == engine


def test_children_keep_their_class_and_engine(make):
    class Labelled(type(make())):
        def __init__(self, label):
            super().__init__(1, engine="philox4x64")
            self.label = label

    child = Labelled("a").spawn(1)[0]
    assert (type(child), child.label) == (Labelled, "a")
    assert child.random() == make(1, engine="philox4x64").spawn(1)[0].random()
    inner = scipy.stats.qmc.Sobol(2, seed=make(1, engine="philox4x64")).rng
    assert inner.bit_generator.state["engine"] == "philox4x64"


def test_dask_draws_in_chunks(make):
    da = pytest.importorskip("dask.array")

    def draw():
        rng = da.random.default_rng(make(1))
        return np.array([rng.normal(size=100, chunks=25), rng.choice(10**9, 100, chunks=25)])

    assert_array_equal(draw(), draw())
    assert np.unique(draw()).size == 200
