// Normal and exponential variates by McFarland's modified ziggurat: exact, and the same bit for bit
// on every platform. random.hpp adds the other laws, and the samplers.
#pragma once

#include "active_simd.hpp"
#include "engines/sfmt19937.hpp"
#include "engines/xoshiro256pp_x8.hpp"
#include "exponential.hpp"
#include "fill.hpp"
#include "normal.hpp"
#include "thread_engine.hpp"
#include "uniform.hpp"
#include "version.hpp"
