import numpy as np
import pytest
from numpy.testing import assert_array_equal

import ziggurat

COUNT = 10_000
SEEDINGS = {
    "sfmt": {"seed": 42},
    "large": {"seed": np.uint64(2**64 - 1)},
    "stream": {"seed": 42, "stream": 0},
    "xoshiro": {"seed": 42, "stream": 7, "engine": "xoshiro256pp_x8"},
}


def draw_rows(source, draw):
    return {
        "normal": draw(source.standard_normal),
        "exponential": draw(source.standard_exponential),
        "uniform": draw(source.random),
        "normal32": draw(source.standard_normal, dtype="f4"),
        "exponential32": draw(source.standard_exponential, dtype="f4"),
        "uniform32": draw(source.random, dtype="f4"),
        "heights": draw(source.normal, loc=170.1, scale=8.3),
        "waits": draw(source.exponential, scale=1 / 2.5),
    }


def at_once(method, **arguments):
    return method(size=COUNT, **arguments)


def one_by_one(method, **arguments):
    return [method(**arguments) for _ in range(COUNT)]


@pytest.mark.parametrize("seeding", SEEDINGS)
@pytest.mark.parametrize("draw", [at_once, one_by_one])
def test_a_seed_gives_the_values_of_cpp(cpp_values, seeding, draw):
    for name, row in draw_rows(ziggurat.default_rng(**SEEDINGS[seeding]), draw).items():
        assert_array_equal(row, cpp_values[f"{seeding}_{name}"])


def test_module_functions_give_the_values_of_cpp(cpp_values):
    ziggurat.seed(42)
    for name, row in draw_rows(ziggurat, at_once).items():
        assert_array_equal(row, cpp_values[f"sfmt_{name}"])
    ziggurat.seed(42)
    rng = ziggurat.default_rng(42)
    assert (ziggurat.randn(), ziggurat.rand()) == (rng.standard_normal(), rng.random())
    assert_array_equal(ziggurat.randn(2, 3), rng.standard_normal((2, 3)))
    assert_array_equal(ziggurat.rand(2, 3), rng.random((2, 3)))


def test_parameters_shift_and_scale_the_standard_values(engine):
    rng, twin = (ziggurat.default_rng(3, engine=engine) for _ in range(2))
    a, b = np.linspace(-3, 0, 1500), np.array([[0.3], [1.7]])
    assert_array_equal(rng.normal(a, b), a + b * twin.standard_normal((2, 1500)))
    assert_array_equal(rng.exponential(b, (2, 9)), b * twin.standard_exponential((2, 9)))
    assert_array_equal(rng.uniform(a, b), a + (b - a) * twin.random((2, 1500)))
    assert_array_equal(rng.uniform(-1, 2.3, 999), -1 + 3.3 * twin.random(999))
    assert rng.uniform(-1, 2.3) == -1 + 3.3 * twin.random()
    assert_array_equal(b, [[0.3], [1.7]])


def test_out_is_filled_in_the_order_of_its_memory():
    out = ziggurat.default_rng(1).standard_normal(out=np.empty((4, 5), order="F"))
    assert_array_equal(out.T, ziggurat.default_rng(1).standard_normal((5, 4)))


def test_no_seed_means_entropy(engine):
    assert len({ziggurat.default_rng(engine=engine).random() for _ in range(10)}) == 10


def test_a_generator_passes_through_default_rng():
    rng = ziggurat.default_rng()
    assert ziggurat.default_rng(rng) is rng


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"seed": -1}, ValueError, "seed must be from 0"),
        ({"seed": [1, -1]}, ValueError, "non-negative"),
        ({"seed": 1.5}, TypeError, "seed must be an integer"),
        ({"seed": np.random.PCG64}, TypeError, "seed must be an integer"),
        ({"stream": -1}, ValueError, "stream must be from 0"),
        ({"seed": ziggurat.default_rng(), "stream": 1}, TypeError, "use spawn"),
        ({"engine": "pcg64"}, ValueError, "not 'pcg64'"),
        ({"engine": 3}, TypeError, "engine must be a name"),
    ],
)
def test_bad_seeding_is_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        ziggurat.default_rng(**arguments)


def test_a_refused_seed_leaves_the_module_stream_alone():
    ziggurat.seed(1)
    with pytest.raises(ValueError, match="seed"):
        ziggurat.seed(-1)
    assert ziggurat.random() == ziggurat.default_rng(1).random()
