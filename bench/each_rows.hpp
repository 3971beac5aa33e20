// The parameters of the cases with a parameter for each element. Every library gets the same ones.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <ziggurat/ziggurat.hpp>

#include "registry.hpp"

namespace bench {

/// Spread evenly in the logarithm.
template <class Value = double>
std::array<Value, law_size> spread(double low, double high, std::uint64_t seed = 1) {
  ziggurat::sfmt19937 engine{seed};
  std::array<Value, law_size> values{};
  for (Value& x : values) {
    x = static_cast<Value>(low * std::pow(high / low, ziggurat::uniform(engine)));
  }
  return values;
}

inline std::array<double, law_size> uniforms() {
  ziggurat::sfmt19937 engine{3};
  std::array<double, law_size> values{};
  ziggurat::fill(values, engine, ziggurat::uniform_distribution<>{});
  return values;
}

struct poisson_row {
  const char* name;
  double low;
  double high;
};

inline constexpr poisson_row poisson_rows[] = {
    {"poisson, 0.01 to 1", 0.01, 1},   {"poisson, 1 to 10", 1, 10},
    {"poisson, 10 to 100", 10, 100},   {"poisson, 100 to 1e4", 100, 1e4},
    {"poisson, 1e4 to 1e6", 1e4, 1e6}, {"poisson, 0.01 to 1e4", 0.01, 1e4}};

}  // namespace bench
