// The incomplete gamma and beta functions, by Boost.Math in 50 digits. They are compiled once, in
// precise.cpp, since that is slow.
#pragma once

#include "../../tools/tables/quad.hpp"

/// The lower tail, or the upper.
tables::quad precise_gamma(tables::quad a, tables::quad x, bool upper);

/// The same at the x whose odds x / (1 - x) are given.
tables::quad precise_beta(tables::quad a, tables::quad b, tables::quad odds, bool upper);
