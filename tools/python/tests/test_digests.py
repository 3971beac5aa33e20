import json

import digests
import pytest

import ziggurat


@pytest.fixture(scope="module")
def released(fixtures):
    return json.loads((fixtures / "digests/c8fa096/python.json").read_text())


@pytest.fixture(scope="module")
def later(fixtures):
    return json.loads((fixtures / "digests/0.4/python.json").read_text())


def test_a_seed_keeps_the_values_of_every_method(released, later):
    assert digests.all_digests() == released
    assert digests.later_digests() == later


def test_every_method_of_a_fast_generator_has_a_digest(released, later):
    public = {name for name in dir(ziggurat.FastGenerator) if not name.startswith("_")}
    pinned = {name.split(".")[1] for name in released | later if name.startswith("FastGenerator.")}
    assert public - {"bit_generator"} == pinned
