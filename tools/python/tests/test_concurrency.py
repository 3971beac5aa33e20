import multiprocessing
import signal
import subprocess
import sys
import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import ziggurat


def draw_unseeded():
    return ziggurat.normal()


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize("function", [draw_unseeded, ziggurat.normal])
def test_workers_get_different_values(method, function, monkeypatch, request):
    monkeypatch.syspath_prepend(request.path.parent)
    ziggurat.seed(42)
    with multiprocessing.get_context(method).Pool(2, maxtasksperchild=1) as pool:
        values = {pool.apply(function) for _ in range(3)}
    assert len(values | {ziggurat.normal()}) == 4


def test_threads_share_out_one_stream(engine):
    rng = ziggurat.default_rng(1, engine=engine)
    sizes = [None, 20_000, 5, None, 3000, 100_000] * 40
    with ThreadPoolExecutor(4) as pool:
        parts = list(pool.map(lambda size: np.atleast_1d(rng.standard_normal(size)), sizes))
    drawn = np.concatenate(parts)
    twin = ziggurat.default_rng(1, engine=engine)
    assert_array_equal(np.sort(drawn), np.sort(twin.standard_normal(drawn.size)))
    assert rng.random() == twin.random()


@pytest.mark.parametrize(
    "call",
    [
        "rng.normal(size=100_000)",
        "fast.poisson(3, 100_000)",
        "fast.permutation(3_000_000)",
        "rng.bit_generator.random_raw(100_000)",
        "ziggurat.Sampler.from_pdf(lambda x: time.sleep(0) or 1.0, [0, 1])",
    ],
)
def test_a_daemon_thread_does_not_abort_the_exit(call):
    program = f"""
import threading, time, ziggurat
rng, fast = ziggurat.default_rng(1), ziggurat.fast_rng(1)
def work():
    while True:
        {call}
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.1)
ziggurat.slow = Slow()  # So that the threads wake while Python is ending.
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)
"""
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, timeout=120, check=False
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_numpys_own_code_takes_the_one_lock(engine):
    rng = ziggurat.default_rng(1, engine=engine)
    lock = rng.bit_generator.lock
    assert np.random.BitGenerator.lock.__get__(rng.bit_generator) is lock
    with ThreadPoolExecutor(4) as pool:
        with lock:
            assert pool.submit(lock.acquire, timeout=0.01).result() is False
            calls = [
                pool.submit(call, 2)
                for call in (rng.bit_generator.random_raw, rng.zipf, rng.random)
            ]
            time.sleep(0.05)
            assert not any(call.done() for call in calls)
        assert all(call.result() is not None for call in calls)
    assert lock.acquire(timeout=1)
    lock.release()
    with pytest.raises(ValueError, match="timeout"):
        lock.acquire(False, 1)


@pytest.mark.parametrize(
    "call",
    [
        lambda rng, out: rng.vonmises(0, 1, out=out),
        lambda rng, out: rng.shuffle(out),
        lambda rng, out: rng.dirichlet([1, 2], out.size // 2),
    ],
)
def test_a_signal_ends_a_long_call(call):
    def ring(*_):
        raise TimeoutError

    out, stopped, whole = np.zeros(10_000_000), ziggurat.fast_rng(1), ziggurat.fast_rng(1)
    call(whole, out)
    before = signal.signal(signal.SIGVTALRM, ring)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.01)
        with pytest.raises(TimeoutError):
            call(stopped, out)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert stopped.random() != whole.random()


@pytest.mark.parametrize("make", [ziggurat.default_rng, ziggurat.fast_rng])
def test_a_large_fill_releases_the_gil(make):
    out = np.zeros(20_000_000)
    rng = make(1)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Now the filler yields only where it chooses to.
    try:
        filling = True
        seen = threading.Event()

        def fill():
            nonlocal filling
            for _ in range(50):
                if not seen.is_set():
                    rng.standard_normal(out=out)
            filling = False

        thread = threading.Thread(target=fill)
        thread.start()
        while out[0] == 0:
            time.sleep(0)
        ran_meanwhile = filling
        seen.set()
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile


@pytest.mark.parametrize(
    "call",
    [
        lambda rng, big: rng.standard_normal(big.size, np.float32),
        lambda rng, big: rng.normal(1, 2, big.size),
        lambda rng, big: rng.normal(big, big),
        lambda rng, big: rng.exponential(big, big.size),
        lambda rng, big: rng.uniform(big, big),
    ],
)
def test_a_fill_allocates_only_its_result(call):
    rng, big = ziggurat.default_rng(1), np.ones(1_000_000)
    tracemalloc.start()
    result = call(rng, big)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert result.nbytes <= peak < 1.05 * result.nbytes
