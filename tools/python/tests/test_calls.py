"""The compiled way of a call: it serves plain arguments alone, and agrees with Python's way."""

import copy
import inspect
import pickle
import pydoc
import sys

import digests
import numpy as np
import pytest
from numpy.testing import assert_array_equal

import ziggurat

both = pytest.mark.parametrize("make", [ziggurat.fast_rng, ziggurat.default_rng])
LAWS = digests.SCALAR_LAWS | digests.LATER_LAWS
USUAL = [name for name in digests.SCALAR_LAWS if name not in digests.NUMPYS]
OUR_LAWS = [(ziggurat.fast_rng, x) for x in LAWS] + [(ziggurat.default_rng, x) for x in USUAL]
P = np.array([0.1, 0.2, 0.3, 0.4])


def keyed(seed):
    return ziggurat.keyed(seed, np.arange(6).reshape(2, 3), 0)


def python_frames(method, *args, **kwargs):
    """The names of the Python functions that a call runs."""
    names = []
    sys.setprofile(lambda frame, event, _: event == "call" and names.append(frame.f_code.co_name))
    try:
        method(*args, **kwargs)
    finally:
        sys.setprofile(None)
    return names


@pytest.mark.parametrize(("make", "name"), OUR_LAWS + [(keyed, x) for x in LAWS])
def test_a_plain_call_of_a_scalar_law_runs_no_python(make, name):
    draw, args = getattr(make(1), name), LAWS[name][0]
    names = list(inspect.signature(draw).parameters)
    for given in (
        args,
        [np.array(x)[()] for x in args],
        [np.array(x) for x in args],
        [[x] * 3 for x in args],
        [np.full((2, 1), x, np.int16 if isinstance(x, int) else np.float32) for x in args],
    ):
        assert not python_frames(draw, *given)
        assert not python_frames(draw, *given, (2, np.int64(3)))
        assert not python_frames(draw, size=[2, 3], **dict(zip(names, given, strict=False)))
    out = draw(*args, size=(2, 3))
    assert not python_frames(draw, *args, dtype="f4" if out.dtype.kind == "f" else "i8")
    if "out" in names:
        assert not python_frames(draw, *args, out=out)


def test_other_plain_calls_run_no_python():
    fast, usual, table = ziggurat.fast_rng(1), ziggurat.default_rng(1), np.ones((4, 3))
    for rng in (fast, usual):
        assert not python_frames(rng.integers, 2**64, dtype=np.uint64)
        assert not python_frames(rng.integers, 5, size=3, dtype="i1", endpoint=True)
        assert not python_frames(rng.choice, list("abcd"), 5, p=P)
        assert not python_frames(rng.dirichlet, [1, 2.5], 3, dtype=np.float32)
        assert not python_frames(rng.multinomial, [[3], [4]], [P, P, P])
    for name, *args in (
        ("choice", 9),
        ("choice", table, 2, False, P),
        ("choice", 9000, 9, False),
        ("shuffle", [1, "a"]),
        ("shuffle", table[::2, 0]),
        ("shuffle", table, 1),
        ("permutation", 5),
        ("permutation", table),
        ("permuted", table),
        ("categorical", table),
        ("log_categorical", [0, -1.5], 7),
        ("gamma", [0, 2], 1),
        ("integers", 1e6),
    ):
        assert not python_frames(getattr(fast, name), *args)
    assert python_frames(fast.normal, np.nan)


class Odd:
    """A size that only Python's code reads."""

    def __index__(self):
        return 40


@pytest.mark.parametrize(("make", "name"), OUR_LAWS)
def test_pythons_way_gives_the_same_values(make, name):
    plain, odd, args = getattr(make(1), name), getattr(make(1), name), LAWS[name][0]
    assert_array_equal(odd(*args, Odd()), plain(*args, 40))


@both
def test_pythons_way_gives_the_same_vectors_and_choices(make):
    plain, odd = make(1), make(1)
    assert_array_equal(odd.dirichlet(P, Odd()), plain.dirichlet(P, 40))
    assert_array_equal(odd.multinomial(9, P, Odd()), plain.multinomial(9, P, 40))
    assert_array_equal(odd.choice(4, Odd(), p=P), plain.choice(4, 40, p=P))


def test_a_sample_without_replacement_is_the_start_of_a_shuffle():
    assert_array_equal(
        ziggurat.fast_rng(1).choice(3000, 200, replace=False),
        ziggurat.fast_rng(1).permutation(3000)[:200],
    )
    # A small one swaps from the front. Philox's calls are those of a Generator's integers.
    twin, items = ziggurat.default_rng(1, engine="philox4x64"), np.arange(3000)
    for i in range(180):
        j = twin.integers(i, 3000)
        items[[i, j]] = items[[j, i]]
    sample = ziggurat.fast_rng(1, engine="philox4x64").choice(3000, 180, replace=False)
    assert_array_equal(sample, items[:180])


@pytest.mark.parametrize("dtype", ["i1", "i2", ">i4", "f8", "c16", "U7", object])
def test_items_of_any_size_and_stride_are_shuffled_alike(dtype):
    order = ziggurat.fast_rng(1).permutation(50)
    for items in (np.arange(50).astype(dtype), np.arange(100).astype(dtype)[::-2]):
        expected = items[order]
        assert_array_equal(ziggurat.fast_rng(1).permuted(items, axis=0), expected)
        ziggurat.fast_rng(1).shuffle(items)
        assert_array_equal(items, expected)


@both
def test_arguments_that_fit_no_signature_are_type_errors(make):
    rng = make(1)
    for call in (
        lambda: rng.normal(mean=0),
        lambda: rng.normal(0, loc=0),
        lambda: rng.normal(0, 1, 2, np.float32),
        lambda: rng.beta(1),
        lambda: type(rng).normal(),
    ):
        with pytest.raises(TypeError, match=r"normal\(\)|beta\(\)"):
            call()
    assert rng.normal(**{"".join(["sc", "ale"]): 2}) == make(1).normal(0, 2)


@both
def test_methods_behave_as_functions_do(make):
    rng = make(1)
    for name in ("poisson", "integers"):
        method = getattr(type(rng), name)
        assert pickle.loads(pickle.dumps(method)) is copy.deepcopy(method) is method
        assert pickle.loads(pickle.dumps(getattr(rng, name)))(99) == method(rng, 99)

    class Doubled(type(rng)):
        def poisson(self, lam):
            return 2 * super().poisson(lam)

    assert Doubled(1).poisson(50) == 2 * make(1).poisson(50)


def test_calls_keep_no_references():
    rng, means, items = ziggurat.fast_rng(1), np.ones(6)[::2], [object(), object()]
    watched = (rng, rng._stream, means, means.dtype, *items)
    before = [sys.getrefcount(x) for x in watched]
    for _ in range(100):
        rng.poisson(means, (2, 3))
        rng.normal(means, out=means * 1)
        rng.gamma(means, [np.nan, 1, 0], dtype="f4")
        rng.choice(means, p=means / 3)
        rng.categorical(means)
        rng.shuffle(items)
    assert [sys.getrefcount(x) for x in watched] == before


@pytest.mark.parametrize("make", [ziggurat.fast_rng, ziggurat.default_rng, keyed])
def test_each_docstring_explains_its_parameters(make):
    rng = make(1)
    for name in [*LAWS, "choice", "dirichlet", "multinomial", "multivariate_normal"]:
        method = getattr(rng, name, None)
        if str(getattr(method, "__module__", "")).startswith("ziggurat"):
            text = inspect.getdoc(method)
            assert text.startswith("Draw")
            assert "word" not in text
            assert ("out is" in text) == ("out" in inspect.signature(method).parameters)
    assert "poisson(lam=1.0, size=None" in pydoc.render_doc(rng.poisson, renderer=pydoc.plaintext)
    assert "repeat" in ziggurat.keyed.__doc__
