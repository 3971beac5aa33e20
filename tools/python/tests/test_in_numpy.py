"""A Generator wherever NumPy's is expected."""

import importlib.metadata
import os
import pickle
import re
import signal
import threading

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT
from numpy.testing import assert_array_equal
from scipy import stats

import ziggurat


def test_scipy_pandas_and_numpy_take_it(engine):
    rng, twin = (ziggurat.default_rng(1, engine=engine) for _ in range(2))
    assert np.random.default_rng(rng) is rng
    assert_array_equal(stats.norm.rvs(size=5, random_state=rng), twin.standard_normal(5))
    frame = pd.DataFrame({"x": range(100)})
    assert frame.sample(9, random_state=rng).equals(frame.sample(9, random_state=twin))
    assert_array_equal(*(stats.qmc.Sobol(2, seed=own).random(4) for own in (rng, twin)))


def test_inherited_methods_draw_from_the_same_stream():
    rng, twin = (ziggurat.default_rng(1) for _ in range(2))
    words = twin.bit_generator.random_raw(11)
    assert_array_equal(np.random.Generator.random(rng, 10), (words[:10] >> 11) * 2.0**-53)
    assert rng.bytes(4) == int(words[10:][0] >> np.uint64(32)).to_bytes(4, "little")
    assert rng.normal() == twin.normal()
    assert sorted(rng.permutation(50)) == list(range(50))
    assert stats.kstest(rng.vonmises(0, 2, 10**4), stats.vonmises(2).cdf).pvalue > 1e-6


def test_threads_share_one_lock_with_inherited_methods():
    rng, twin = (ziggurat.default_rng(1) for _ in range(2))
    jobs = [lambda: rng.random(10**5), lambda: np.random.Generator.random(rng, 10**5)]
    threads = [threading.Thread(target=lambda job=job: [job() for _ in range(30)]) for job in jobs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    twin.bit_generator.advance(60 * 10**5)
    assert rng.random() == twin.random()


def test_the_bit_generator_saves_and_restores(engine):
    rng = ziggurat.default_rng(1, engine=engine)
    state, wrapped = rng.bit_generator.state, pickle.dumps(rng.bit_generator)
    expected = rng.zipf(2, 20)
    rng.bit_generator.state = state
    assert_array_equal(rng.zipf(2, 20), expected)
    assert_array_equal(np.random.Generator(pickle.loads(wrapped)).zipf(2, 20), expected)
    with pytest.raises(ValueError, match="not one of a ziggurat"):
        rng.bit_generator.state = np.random.PCG64().state


@pytest.mark.parametrize("wrapper", [np.random.Generator, np.random.RandomState])
def test_numpys_own_classes_pickle_over_our_bit_generator(wrapper, engine):
    rng = wrapper(ziggurat.BitGenerator(1, engine=engine))
    rng.standard_normal(3)
    twin = pickle.loads(pickle.dumps(rng))
    assert_array_equal(twin.standard_normal(20), rng.standard_normal(20))


def test_philox_gives_numpys_words():
    ours = ziggurat.BitGenerator(42, stream=7, engine="philox4x64")
    theirs = np.random.Philox(key=[42, 7], counter=2**256 - 1)
    assert_array_equal(ours.random_raw(99), theirs.random_raw(99))


def test_seeds_as_numpy_takes_them(engine):
    def first(seed, **more):
        return ziggurat.default_rng(seed, engine=engine, **more).random()

    children = np.random.SeedSequence(5).spawn(2)
    seeds = [0, 2**32, 2**64, 2**200, [1, 2], np.array([1, 3]), *children]
    assert [first(seed) for seed in seeds] == [first(seed) for seed in seeds]
    assert len({first(seed) for seed in seeds} | {first([1, 2], stream=1)}) == len(seeds) + 1
    assert first([1, 2]) == first(np.random.SeedSequence([1, 2]))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_child_forked_while_another_thread_draws_does_not_hang():
    rng = ziggurat.default_rng(1)
    held, done = threading.Event(), threading.Event()

    def hold():
        with rng.bit_generator.lock, ziggurat.normal.__self__.bit_generator.lock:
            held.set()
            done.wait()

    thread = threading.Thread(target=hold)
    thread.start()
    held.wait()
    assert not rng.bit_generator.lock.acquire(blocking=False)
    child = os.fork()
    if child == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(20)
        os._exit(int(not all([rng.random(), rng.zipf(2), rng.spawn(1), ziggurat.random()])))
    done.set()
    thread.join()
    assert os.waitpid(child, 0)[1] == 0


def test_the_version_is_the_packages():
    assert ziggurat.__version__ == importlib.metadata.version("ziggurat-random")


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_in_the_docs_run(page):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert isinstance(names["rng"], ziggurat.Generator)
