// The few lines that users write in place of a library's distribution. None checks its parameters.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace by_hand {

template <class Engine>
double uniform(Engine& rng) {
  return static_cast<double>(static_cast<std::int64_t>(rng() >> 11)) * 0x1p-53;
}

/// Knuth's product of uniforms.
template <class Engine>
int poisson(Engine& rng, double mean) {
  const double limit = std::exp(-mean);
  int count = 0;
  for (double product = by_hand::uniform(rng); product > limit; product *= by_hand::uniform(rng)) {
    ++count;
  }
  return count;
}

template <class Engine>
int binomial(Engine& rng, int trials, double p) {
  int count = 0;
  for (int i = 0; i < trials; ++i) {
    count += static_cast<int>(by_hand::uniform(rng) < p);
  }
  return count;
}

/// A normal of deviation 1, given that it is positive, by Robert's method (1995).
template <class Normal, class Exponential, class Engine>
double positive_normal(Engine& rng, double mean) {
  if (mean >= 0) {
    for (;;) {
      if (const double x = mean + Normal{}(rng); x >= 0) {
        return x;
      }
    }
  }
  const double rate = (std::sqrt(mean * mean + 4) - mean) / 2;
  for (;;) {
    const double x = Exponential{}(rng) / rate;
    const double gap = x - mean - rate;
    if (Exponential{}(rng) >= gap * gap / 2) {
      return x;
    }
  }
}

/// Adds up the weights, and then scans them.
template <class Engine>
std::size_t categorical(Engine& rng, const double* weights, std::size_t count) {
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i) {
    sum += weights[i];
  }
  double rest = by_hand::uniform(rng) * sum;
  std::size_t index = 0;
  while (index + 1 < count && (rest -= weights[index]) >= 0) {
    ++index;
  }
  return index;
}

}  // namespace by_hand
