"""Fast, exact and reproducible random variates, with NumPy's interface.

>>> import ziggurat
>>> rng = ziggurat.fast_rng(42)
>>> rng.normal(170, 8, size=(3, 1000)).shape
(3, 1000)

The module's functions share one generator. It seeds itself, and again in a forked child.
"""

from numpy.random import SeedSequence

from ._bit_generator import BitGenerator
from ._core import active_simd
from ._core import version as __version__
from ._fast import FastGenerator, fast_rng
from ._generator import Generator, default_rng
from ._keyed import keyed
from ._pickles import load, loads
from ._quantile import quantile
from ._sampler import Sampler
from ._shared import random
from ._shared import shared as _shared_generator

seed = _shared_generator.seed
rand = _shared_generator.rand
randn = _shared_generator.randn
standard_normal = _shared_generator.standard_normal
standard_exponential = _shared_generator.standard_exponential
normal = _shared_generator.normal
exponential = _shared_generator.exponential
uniform = _shared_generator.uniform

__all__ = [
    "BitGenerator",
    "FastGenerator",
    "Generator",
    "Sampler",
    "SeedSequence",
    "__version__",
    "active_simd",
    "default_rng",
    "exponential",
    "fast_rng",
    "keyed",
    "load",
    "loads",
    "normal",
    "quantile",
    "rand",
    "randn",
    "random",
    "seed",
    "standard_exponential",
    "standard_normal",
    "uniform",
]
