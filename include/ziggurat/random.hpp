// Every distribution and engine, with `fill`, samplers, densities and `shuffle`. Include each.hpp,
// parallel.hpp, quantile.hpp, truncated.hpp and weighted.hpp separately.
#pragma once

#include "density.hpp"
#include "distributions.hpp"
#include "engines/philox.hpp"
#include "sampler.hpp"
#include "shuffle.hpp"
#include "ziggurat.hpp"
