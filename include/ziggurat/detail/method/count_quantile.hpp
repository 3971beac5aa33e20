// The exact quantile of one word, for the Poisson and the binomial law.
//
// An estimate in doubles gives the count wherever its error cannot change it. The rest goes to
// count_search.hpp. So no estimate decides a value, and each may be changed for a faster one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../math/normal_quantile.hpp"
#include "../math/unit.hpp"
#include "binomial.hpp"
#include "count_expansion.hpp"
#include "count_search.hpp"
#include "poisson.hpp"
#include "search_from_zero.hpp"

namespace ziggurat::detail {

/// Below this mean, the chance of any count but 0 is less than that of half a word.
inline constexpr double negligible_mean = 0x1p-66;

/// A count, and whether it is `sure`. If not, it is near the true one.
struct count_estimate {
  std::uint64_t count;
  bool sure;
};

/// A bound on the error of the sums below. Each has at most 92 terms, of at most 300 roundings.
inline constexpr double real_sum_allowance = 0x1p-42;

/// For a small mean: adds up the chances from that of 0, as `search_from_zero` does.
template <bool Binomial>
ZIGGURAT_INLINE count_estimate estimate_by_sum(std::uint64_t word, real mean, real first, real rate,
                                               real trials = 0) {
  constexpr const double* inverse = reciprocals_for(std::make_integer_sequence<int, search_end>{});
  // What is left of u after each chance. u is kept so far below 1 that the sum must pass it.
  double rests[search_end + 1];
  const real u = unit_of(word);
  real rest = lesser<real>(u, 1 - real_sum_allowance) - first;
  real chance = first;
  std::uint64_t passed = 0;
  std::size_t k = 0;
  rests[0] = 1;
  // The loop always runs through most of the law, so that the processor can predict its end.
  for (const auto surely = static_cast<std::size_t>(static_cast<int>(value_of(mean * 1.3 + 3)));;) {
    ZIGGURAT_UNROLL
    for (int i = 0; i < 4; ++i, ++k) {
      rests[k + 1] = value_of(rest);
      passed += bits_of(value_of(rest)) >> 63;
      chance *= (Binomial ? rate * trials : rate) * inverse[k];
      rest -= chance;
      trials = Binomial ? trials - 1 : trials;
    }
    if (k >= surely && opaque(passed) > 0) {
      const std::size_t count = k - static_cast<std::size_t>(passed);
      return {count, lesser(lesser<real>(rests[count], -real{rests[count + 1]}), 1 - u) >
                         real_sum_allowance};
    }
  }
}

/// The normal quantile of a word.
ZIGGURAT_INLINE real normal_quantile_of(std::uint64_t word) {
  constexpr auto reach = static_cast<std::uint64_t>(normal_centre_reach * 0x1p64);
  const std::uint64_t centred = word ^ minus_zero_bits<double>;
  if (ZIGGURAT_LIKELY(centred + reach < 2 * reach)) {
    return normal_centre_quantile(real{static_cast<double>(static_cast<std::int64_t>(centred))} *
                                  0x1p-64);
  }
  const std::uint64_t upper = 0 - (word >> 63);
  const real tail =
      (real{static_cast<double>(static_cast<std::int64_t>(word ^ upper))} + 0.5) * 0x1p-64;
  return with_bits(normal_tail_quantile(tail),
                   [upper](std::uint64_t& bits) { bits ^= ~upper << 63; });
}

/// What rounding can add to the error of Q, for each unit of s (1 + |w|).
inline constexpr double real_expansion_allowance = 0x1p-48;

/// For a large mean: the whole part of Q (see count_expansion.hpp).
template <bool Binomial>
ZIGGURAT_INLINE count_estimate estimate_by_expansion(std::uint64_t word, real mean,
                                                     const transformed_hat& hat, real p) {
  const auto series = count_expansion<real, double, Binomial>::of(mean, p);
  const real w = normal_quantile_of(word);
  const real offset = series.offset(w) + hat.fraction;
  const real allowance =
      series.allowance(w) + (series.s * real_expansion_allowance * (1 + abs(w)) + 0x1p-15);

  // With this added, a double's low bits hold the number to 2^-15, in any rounding mode.
  static constexpr double fixed_point = 0x1.8p37;
  const auto whole_part = [](real x) {
    return (bits_of(value_of(x + fixed_point)) >> 15) -
           (bit_cast<std::uint64_t>(fixed_point) >> 15);
  };
  const std::uint64_t low = whole_part(offset - allowance);
  const std::uint64_t count = hat.base + low;
  if (const bool wrapped = (count ^ hat.base) >> 62 == 3; !ZIGGURAT_LIKELY(!wrapped)) {
    return {w < 0 ? 0 : UINT64_MAX, false};
  }
  return {count, low == whole_part(offset + allowance) &&
                     abs(w) <= greater<real>(series.s, expansion_reach)};
}

/// These take what a distribution has already set up for its own method. A count stops at 2^64 - 1.
ZIGGURAT_INLINE std::uint64_t quantile_of(const poisson_method& law, std::uint64_t word) {
  const real mean = law.mean();
  count_estimate found{0, true};
  if (mean >= search_limit) {
    found = estimate_by_expansion<false>(word, mean, law.hat(), 0);
  } else if (mean >= negligible_mean) {
    found = estimate_by_sum<false>(word, mean, law.chance_of_none(), mean);
  }
  return ZIGGURAT_LIKELY(found.sure) ? found.count
                                     : count_near(poisson_chances{mean}, found.count, word);
}

/// The estimates count the rarer outcome. Where that is failure, the word and the count are
/// mirrored.
ZIGGURAT_INLINE std::uint64_t quantile_of(const binomial_method& law, real p, std::uint64_t word) {
  const std::uint64_t trials = law.last();
  const bool mirrored = p > 0.5;
  const std::uint64_t own_word = word ^ (0 - static_cast<std::uint64_t>(mirrored));
  const real mean = law.rarer_mean();
  count_estimate found{0, true};
  if (mean >= search_limit) {
    found = estimate_by_expansion<true>(own_word, mean, law.hat(), lesser(p, 1 - p));
  } else if (mean >= negligible_mean) {
    found = estimate_by_sum<true>(own_word, mean, law.chance_of_none(), law.odds(),
                                  static_cast<double>(trials));
  }
  const std::uint64_t rarer = lesser(found.count, trials);
  const std::uint64_t count = mirrored ? trials - rarer : rarer;
  return ZIGGURAT_LIKELY(found.sure) ? count : count_near(binomial_chances{trials, p}, count, word);
}

}  // namespace ziggurat::detail
