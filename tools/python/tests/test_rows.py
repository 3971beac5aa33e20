"""categorical and log_categorical."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from test_fast import assert_share

import ziggurat


@pytest.mark.parametrize("width", [3, 500])
def test_an_index_is_where_the_running_sum_reaches_a_uniform(width):
    weights = np.random.default_rng(0).integers(0, 9, (4, 50, width)) + np.eye(width)[0]
    sums = weights.cumsum(-1)
    expected = (sums < sums[..., -1:] * ziggurat.fast_rng(1).random((4, 50, 1))).sum(-1)
    assert_array_equal(ziggurat.fast_rng(1).categorical(weights), expected)
    assert_array_equal(ziggurat.fast_rng(1).categorical(np.asfortranarray(weights, "f4")), expected)
    with np.errstate(divide="ignore"):
        assert_array_equal(ziggurat.fast_rng(1).log_categorical(np.log(weights) - 900), expected)
    rng = ziggurat.fast_rng(1)
    singles = [rng.categorical(row) for row in weights[0]]
    assert singles == expected[0].tolist()
    assert type(singles[0]) is int


def test_rows_broadcast_against_size_and_ids():
    rows = np.array([[1, 0, 3], [0, 5, 0]])
    found = ziggurat.fast_rng(1).categorical(rows, (4000, 2))
    assert_array_equal(found, ziggurat.fast_rng(1).categorical(np.tile(rows, (4000, 1, 1))))
    assert_share(found[:, 0] == 2, 0.75)
    assert ziggurat.fast_rng(1).categorical(np.ones((0, 3))).shape == (0,)

    ids = np.arange(40, dtype=np.int32)[::-1]
    found = ziggurat.keyed(5, ids, 0).categorical(np.ones(1000))
    for own, index in zip(ids, found, strict=True):
        assert index == ziggurat.keyed(5, own, 0).categorical(np.ones(1000))
        assert index == ziggurat.fast_rng(5, stream=own, engine="philox4x32").categorical(
            [1] * 1000
        )


@pytest.mark.parametrize(
    ("name", "rows", "size", "message"),
    [
        (
            "categorical",
            [[1, 1], [1, -1]],
            None,
            r"weights\[1, 1\] must be finite and not negative",
        ),
        ("categorical", [[1, 1], [0, 0]], (5, 2), "positive weights in a row.* at index 1"),
        ("categorical", [], None, "last axis"),
        ("categorical", 3, None, "last axis"),
        ("categorical", np.ones((2, 3)), 3, "shape"),
        ("log_categorical", [0, np.nan], None, r"logits\[1\]"),
        ("log_categorical", [-np.inf], 2, "finite logits"),
    ],
)
def test_bad_rows_are_refused_before_any_draw(name, rows, size, message):
    rng = ziggurat.fast_rng(1)
    with pytest.raises(ValueError, match=message):
        getattr(rng, name)(rows, size)
    assert rng.random() == ziggurat.fast_rng(1).random()
