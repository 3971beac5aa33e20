import copy
import json
import pickle

import numpy as np
import pytest
import released
from numpy.testing import assert_array_equal

import ziggurat


def used_generator(engine):
    """In the middle of a block, with children. The fixtures hold this."""
    rng = ziggurat.default_rng(42, stream=7, engine=engine)
    rng.random(1003)
    rng.spawn(2)
    return rng


def assert_same_future(a, b):
    assert_array_equal(a.normal(size=2000), b.normal(size=2000))
    assert a.spawn(1)[0].random() == b.spawn(1)[0].random()


@pytest.mark.parametrize(
    "clone",
    [copy.copy, copy.deepcopy]
    + [lambda rng, p=p: pickle.loads(pickle.dumps(rng, p)) for p in (0, 2, 5)],
)
def test_a_copy_goes_on_exactly_and_alone(engine, clone):
    rng = used_generator(engine)
    assert_same_future(clone(rng), rng)


@pytest.mark.parametrize("engine", ["sfmt19937", "xoshiro256pp_x8", "philox4x32"])
def test_pickles_of_version_1_still_open(engine, fixtures):
    restored = pickle.loads((fixtures / f"v1/{engine}.pickle").read_bytes())
    assert_same_future(restored, used_generator(engine))


@pytest.mark.parametrize("protocol", range(6))
@pytest.mark.parametrize("release", ["96174ec", "59864cd", "c8fa096"])
def test_every_released_pickle_opens(release, protocol, fixtures):
    if release != "96174ec" and np.__version__ < "2":
        pytest.skip("these also hold objects of NumPy 2")
    path = fixtures / f"v1/pickles/{release}-{protocol}.pickle"
    expected = json.loads((fixtures / f"v1/pickles/{release}.json").read_text())
    with path.open("rb") as file:
        opened = [ziggurat.load(file), ziggurat.loads(path.read_bytes())]
    if release != "96174ec" or protocol >= 2:
        opened.append(pickle.loads(path.read_bytes()))
    for objects in [*opened, released.objects(release)]:
        assert {name: released.future(name, x) for name, x in objects.items()} == expected


@pytest.mark.parametrize("engine", ["sfmt19937", "xoshiro256pp_x8"])
def test_spawned_children_keep_their_values(engine, fixtures):
    expected = json.loads((fixtures / "v1/spawned.json").read_text())[engine]
    child = ziggurat.default_rng(42, engine=engine).spawn(2)[1]
    assert [child.random(), child.spawn(1)[0].random()] == expected


@pytest.mark.parametrize(
    ("change", "message"),
    [({"version": 2}, "later ziggurat"), ({"state": "ziggurat sfmt19937 v1 00"}, "damaged")],
)
def test_a_bad_pickle_is_refused_and_changes_nothing(change, message):
    rng = used_generator("sfmt19937")
    with pytest.raises(ValueError, match=message):
        rng.__setstate__(ziggurat.default_rng(1).__getstate__() | change)
    assert_same_future(rng, used_generator("sfmt19937"))


def test_no_two_descendants_collide(engine):
    family = [ziggurat.default_rng(s, stream=t, engine=engine) for s in (0, 1) for t in (0, 1)]
    for _ in range(3):
        family += [child for parent in family for child in parent.spawn(4)]
    assert len({rng.random() for rng in family}) == 4 * 5**3


def test_spawning_and_drawing_do_not_affect_each_other(engine):
    a, b = (ziggurat.default_rng(5, engine=engine) for _ in range(2))
    drawn = a.random(10)
    children = b.spawn(1) + b.spawn(2)
    assert [c.random() for c in a.spawn(3)] == [c.random() for c in children]
    assert_array_equal(b.random(10), drawn)
    assert a.spawn(0) == []
    with pytest.raises(ValueError, match="n_children"):
        a.spawn(-1)
