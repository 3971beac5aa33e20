"""As relay.cpp."""

import os

import numpy as np

import ziggurat

rng, n = ziggurat.fast_rng(42), np.arange(1, 101)
if "STATE" in os.environ:
    rng.bit_generator.state |= {"state": os.environ["STATE"]}
rows = [rng.normal(1, 2, 100), rng.gamma(n / 8, 3), rng.poisson(n * n / 8), rng.binomial(n, 0.25)]
for bits in np.concatenate(rows).view(np.uint64).tolist():
    print(f"{bits:016X}")
print(rng.bit_generator.state["state"])
