"""Every kind of object that a release could pickle. Run under a release, it writes its fixtures:

python released.py COMMIT FOLDER
"""

import json
import math
import pickle
import sys
from pathlib import Path

import digests
import numpy as np
import scipy.stats

import ziggurat


def used(engine, make=ziggurat.default_rng):
    """In the middle of a block, with children."""
    rng = make(42, stream=7, engine=engine)
    rng.random(1003)
    rng.spawn(2)
    return rng


def third_objects():
    """What c8fa096 added."""
    found = {f"fast {engine}": used(engine, ziggurat.fast_rng) for engine in digests.ENGINES}
    found |= {
        "fast child": used("xoshiro256pp_x8", ziggurat.fast_rng).spawn(1)[0],
        "fast method": used("xoshiro256pp_x8", ziggurat.fast_rng).standard_normal,
        "keyed": ziggurat.keyed(42, [7, 2**40], 3),
        "shifted": ziggurat.Sampler.from_scipy(scipy.stats.poisson(7.5, loc=-3)),
        "listed": ziggurat.Sampler.from_scipy(
            scipy.stats.rv_discrete(values=([1, 5, 9], [0.25, 0.25, 0.5]))
        ),
        "fractional n": ziggurat.Sampler("negative_binomial", 2.5, 0.1),
        "one bound": ziggurat.Sampler("poisson", 0.02, bounds=(1, math.inf)),
    }
    for name, (args, *_) in digests.SCALAR_LAWS.items():
        found[f"whole {name}"] = whole = ziggurat.Sampler(name, *args)
        some = sorted(whole(ziggurat.fast_rng(1), 101))
        found[f"bounded {name}"] = ziggurat.Sampler(name, *args, bounds=(some[20], some[90]))
    return found


def objects(release):
    if release == "c8fa096":
        return objects("59864cd") | third_objects()
    found = {engine: used(engine) for engine in ("sfmt19937", "xoshiro256pp_x8")}
    found |= {"child": used("xoshiro256pp_x8").spawn(1)[0], "function": ziggurat.random}
    if release == "96174ec":
        return found
    return found | {
        "philox4x32": used("philox4x32"),
        "philox4x64": used("philox4x64"),
        "from a sequence": ziggurat.default_rng(
            np.random.SeedSequence([1, 2]), engine="philox4x32"
        ),
        "bit generator": used("philox4x32").bit_generator,
        "seed_seq": used("philox4x32").bit_generator.seed_seq,
        "inside NumPy's": np.random.Generator(used("philox4x32").bit_generator),
        "density": ziggurat.Sampler.from_pdf(math.exp, [0, 1]),
        "vectorized": ziggurat.Sampler.from_logpdf(np.negative, [0, math.inf], vectorized=True),
        **{
            " ".join(map(str, law)): ziggurat.Sampler(*law)
            for law in (
                ("gamma", 2.5),
                ("standard_gamma", 3),
                ("random",),
                ("standard_normal",),
                ("exponential", 3),
                ("integers", -5, 1000),
                ("geometric", 0.01),
                ("pareto", 3),
                ("negative_binomial", 5, 0.4),
                ("weibull", 1.7),
                ("standard_cauchy",),
            )
        },
    }


def future(name, thing):
    """What an object goes on to give."""
    if name == "function":
        ziggurat.seed(1)
        return [thing()]
    if name == "fast method":
        return [thing()]
    if name == "keyed":
        return thing.gamma(2.5).tolist()
    if name == "seed_seq":
        return thing.spawn(1)[0].generate_state(2).tolist()
    if name == "inside NumPy's":
        return thing.bit_generator.random_raw(2).tolist()
    if name == "bit generator":
        thing = ziggurat.Generator(thing)
    if isinstance(thing, ziggurat.Generator):
        return [*thing.normal(size=3), thing.spawn(1)[0].random()]
    rng = ziggurat.default_rng(1)
    values = thing(rng, 3).tolist()
    return values + (thing(rng, 3, np.float32).tolist() if isinstance(values[0], float) else [])


if __name__ == "__main__":
    commit, folder = sys.argv[1], Path(sys.argv[2])
    for protocol in range(6):
        (folder / f"{commit}-{protocol}.pickle").write_bytes(
            pickle.dumps(objects(commit), protocol)
        )
    futures = {name: future(name, thing) for name, thing in objects(commit).items()}
    (folder / f"{commit}.json").write_text(json.dumps(futures, indent=1) + "\n")
