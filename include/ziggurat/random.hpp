// All of the library but parallel.hpp, which needs threads.
#pragma once

#include "density.hpp"
#include "distributions.hpp"
#include "engines/philox.hpp"
#include "sampler.hpp"
#include "shuffle.hpp"
#include "ziggurat.hpp"
