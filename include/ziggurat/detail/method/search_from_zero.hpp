// Inversion by sequential search: add up the probabilities of 0, 1, 2, ... until they pass a
// uniform variate. poisson.hpp and binomial.hpp use it at a small mean.
#pragma once

#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../law/standard_variates.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

/// Below this mean a search beats rejection, and less than 2^-90 of the law is past `search_end`.
inline constexpr double search_limit = 16;
inline constexpr int search_end = 92;

/// Below this mean most counts are 0, so P(0) is computed only for a draw that needs it. At a
/// greater mean, that branch would be mispredicted too often.
inline constexpr double mostly_zero_limit = 0.25;

template <int... K>
inline constexpr double reciprocals[] = {1. / (K + 1)...};
template <int... K>
constexpr const double* reciprocals_for(std::integer_sequence<int, K...> /*all*/) {
  return reciprocals<K...>;
}

/// `first` is P(0). P(k + 1) is P(k) rate / (k + 1), and for a Binomial times (trials - k) too.
template <bool Binomial, class Method, class Engine>
ZIGGURAT_INLINE std::uint64_t search_from_zero(Engine& engine, const Method& law, real first,
                                               real rate, real mean,
                                               std::uint64_t trials = search_end) {
  real u = next_unit(engine);
  if (!ZIGGURAT_LIKELY(mean >= mostly_zero_limit)) {
    // P(0) is at least 1 - mean, and its rounding error is far below 2^-40.
    if (u + mean < 1 - 0x1p-40) {
      return 0;
    }
    first = law.pmf_at_zero();
  }
  constexpr const double* inverse = reciprocals_for(std::make_integer_sequence<int, search_end>{});
  // The loop always covers most of the law's mass. Stopping at the result would save a few steps,
  // but the processor would mispredict that branch.
  const auto surely = static_cast<int>(value_of(mean * 1.3 + 3));
  for (;; u = next_unit(engine)) {
    real pmf = first;
    real below = first;
    real left = static_cast<double>(trials);
    std::uint64_t count = 0;
    for (int k = 0; k < search_end; k += 4) {
      ZIGGURAT_UNROLL
      for (int i = 0; i < 4; ++i) {
        // This is u > below, in the form that x86 answers in its carry flag.
        count += static_cast<std::uint64_t>(!(below >= u));
        pmf *= (Binomial ? rate * left : rate) * inverse[k + i];
        below += pmf;
        left = Binomial ? left - 1 : left;
      }
      if (k + 4 >= surely && opaque(count) <= lesser(static_cast<std::uint64_t>(k) + 3, trials)) {
        return count;
      }
    }
    // Rounding left the sum short of u.
  }
}

}  // namespace ziggurat::detail
