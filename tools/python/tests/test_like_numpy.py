"""Makes the same calls on NumPy and on ziggurat, and compares all but the values."""

import pickle
import warnings

import numpy as np
import pytest

import ziggurat

SIZES = [
    *(None, 0, 1, 5, (), (0,), (2, 0, 3), (2, 3), [2, 3], (3,), (1, 3), (3, 1)),
    *(np.int8(3), (np.uint64(2), 3), np.array([2, 3]), np.array(3)),
    *(-1, (2, -3), 2.0, (2.5,), "3", True, 2**70, (2**40, 2**40)),
]
DTYPES = [np.float64, np.float32, "f4", "d", float, None, np.float16, int, complex, ">f8", "other"]
PARAMETERS = [
    *(0, 2, 1.5, True, -1.0, -0.0, np.nan, -np.nan, np.inf, -np.inf, 1e308, -1e308, 10**400),
    *(np.float32(2), np.int64(2), np.array(2.0), np.array(-2.0)),
    *([1, 2, 3], [[1.0], [2.0]], [], [1, -1, 1], [1, -0.0, 1], [1, np.nan, 1], [1, np.inf, 1]),
    *([-np.nan, 1, 1], [1, -np.inf, 1], [1, 2], np.arange(6)[::2], np.ones((2, 3), order="F")),
    *(np.ones(3, "f4"), np.ones(3, ">f8"), np.ones(3, complex), 1j, None, "1", [[1], [1, 2]]),
]


def read_only(array):
    array.flags.writeable = False
    return array


OUTS = {
    "plain": lambda: np.zeros((2, 3)),
    "float32": lambda: np.zeros((2, 3), "f4"),
    "fortran": lambda: np.zeros((2, 3), order="F"),
    "empty": lambda: np.zeros((0, 3)),
    "scalar": lambda: np.zeros(()),
    "masked": lambda: np.ma.zeros(6),
    "strided": lambda: np.zeros(12)[::2],
    "reversed": lambda: np.zeros(6)[::-1],
    "one strided": lambda: np.zeros(12)[::20],
    "read-only": lambda: read_only(np.zeros((2, 3))),
    "swapped": lambda: np.zeros(6, ">f8"),
    "unaligned": lambda: np.zeros(49, "u1")[1:].view("f8"),
    "integer": lambda: np.zeros((2, 3), int),
}
STANDARD = ["standard_normal", "standard_exponential", "random"]


def outcome(function, *args, **kwargs):
    try:
        result = function(*args, **kwargs)
    except Exception as error:
        return type(error)
    array = np.asarray(result)
    layout = (type(result), array.shape, array.dtype, array.flags.c_contiguous)
    return (*layout, np.isnan(array).tolist(), result is kwargs.get("out"))


def numpy_outcome(function, *args, **kwargs):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return outcome(function, *args, **kwargs)


def compare(name, *args, **kwargs):
    rng = ziggurat.default_rng(1)
    before = pickle.dumps(rng)
    ours = outcome(getattr(rng, name), *args, **kwargs)
    theirs = numpy_outcome(getattr(np.random.default_rng(1), name), *args, **kwargs)
    assert ours == theirs, (args, kwargs)
    if isinstance(ours, type):
        assert pickle.dumps(rng) == before, ("a refused call moved the stream", name, args, kwargs)


@pytest.mark.parametrize("name", STANDARD)
def test_sizes_and_dtypes(name):
    for size in SIZES:
        for dtype in DTYPES:
            compare(name, size, dtype)


@pytest.mark.parametrize("name", STANDARD)
@pytest.mark.parametrize("out", OUTS)
def test_out(name, out):
    for size in (None, (2, 3), [2, 3], 6, (3, 2), ()):
        for dtype in (np.float64, np.float32):
            compare(name, size=size, dtype=dtype, out=OUTS[out]())


def test_exponential_takes_numpys_method():
    compare("standard_exponential", 3, np.float64, "inv", np.zeros(3))


def test_out_that_is_no_array_is_refused():
    with pytest.raises(TypeError, match="out must be a NumPy array, not list"):
        ziggurat.standard_normal(out=[0.0])


@pytest.mark.parametrize("name", ["normal", "exponential", "uniform"])
def test_parameters_against_sizes(name):
    for size in SIZES:
        for parameter in (0.5, [0.1, 0.2, 0.3], [[0.5], [0.6]], [0.5], []):
            compare(name, parameter, size=size)


@pytest.mark.parametrize("size", [None, (2, 3), (0, 3)])
def test_every_kind_of_parameter(size):
    for parameter in PARAMETERS:
        compare("exponential", parameter, size)
        compare("normal", 1, parameter, size)
        compare("normal", parameter, 1, size)
        compare("uniform", 0, parameter, size)
        compare("uniform", parameter, 1e308, size)


def test_two_arrays_broadcast():
    arrays = [[1, 2, 3], [[4], [5]], [6, 7], [], np.full((2, 3), 8.0, order="F")]
    for first in arrays:
        for second in arrays:
            compare("normal", first, second)
            compare("uniform", first, second)


@pytest.mark.parametrize(
    ("name", "args"),
    [
        *((name, args) for name in ("rand", "randn") for args in [(), (0,), (2, 3), (-1,), (2.0,)]),
        *((name, args) for name in STANDARD for args in [(), (3,), ((2, 3),)]),
        ("randn", ((2, 3),)),
        ("normal", (1, 2, 10)),
        ("normal", (0, -1)),
        ("exponential", ([1, 2],)),
        ("uniform", (5, 1, 3)),
        ("uniform", ([5, 0], 1)),
    ],
)
def test_module_functions(name, args):
    assert outcome(getattr(ziggurat, name), *args) == numpy_outcome(getattr(np.random, name), *args)
