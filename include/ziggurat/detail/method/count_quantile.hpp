// The exact quantile of one word, for the Poisson and the binomial law.
//
// An estimate in doubles gives the count wherever its error cannot change it. The rest goes to
// count_search.hpp. So no estimate decides a value, and each may be changed for a faster one.
#pragma once

#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../math/normal_quantile.hpp"
#include "../math/unit.hpp"
#include "binomial.hpp"
#include "count_expansion.hpp"
#include "count_search.hpp"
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

/// For a mean below 10: adds up the chances from that of 0, as `search_from_zero` does.
template <bool Binomial>
ZIGGURAT_INLINE count_estimate estimate_by_sum(std::uint64_t word, real mean, real first, real rate,
                                               real trials = 0) {
  constexpr const double* inverse = reciprocals_for(std::make_integer_sequence<int, search_end>{});
  const real u = unit_of(word);
  real nearest = 1 - u;  // The least distance from u to a step of the law.
  real rest = lesser<real>(u, 1 - real_sum_allowance) - first;
  real chance = first;
  std::uint64_t count = 0;
  const auto surely = static_cast<int>(value_of(mean * 1.4 + 1.7));
  for (int k = 0;; k += 2) {
    ZIGGURAT_UNROLL
    for (int i = 0; i < 2; ++i) {
      count += static_cast<std::uint64_t>(rest > 0);
      nearest = lesser(nearest, abs(rest));
      chance *= (Binomial ? rate * trials : rate) * inverse[k + i];
      rest -= chance;
      trials = Binomial ? trials - 1 : trials;
    }
    if (k + 2 >= surely && opaque(count) < static_cast<std::uint64_t>(k) + 2) {
      return {count, nearest > real_sum_allowance};
    }
  }
}

/// The normal quantile of a word.
ZIGGURAT_INLINE real normal_quantile_of(std::uint64_t word) {
  const std::uint64_t upper = 0 - (word >> 63);
  const real tail =
      (real{static_cast<double>(static_cast<std::int64_t>(word ^ upper))} + 0.5) * 0x1p-64;
  return with_bits(normal_tail_quantile(tail),
                   [upper](std::uint64_t& bits) { bits ^= ~upper << 63; });
}

/// What rounding can add to the error of Q, for each unit of s (1 + |w|).
inline constexpr double real_expansion_allowance = 0x1p-48;

/// For a mean from 10: the whole part of Q (see count_expansion.hpp).
template <bool Binomial>
ZIGGURAT_INLINE count_estimate estimate_by_expansion(std::uint64_t word, real mean,
                                                     split_mean exact, real p) {
  const auto series = count_expansion<real, double, Binomial>::of(mean, p);
  const real w = normal_quantile_of(word);
  const real offset = series.offset(w) + exact.fraction;
  const real allowance = series.allowance(w) + series.s * (1 + abs(w)) * real_expansion_allowance;

  auto whole = static_cast<std::int64_t>(value_of(offset));
  whole -= static_cast<std::int64_t>(offset < static_cast<double>(whole));
  const real distance = 0.5 - abs(offset - (static_cast<double>(whole) + real{0.5}));
  const std::uint64_t count = exact.whole + static_cast<std::uint64_t>(whole);
  const bool wrapped = (count ^ exact.whole) >> 62 == 3;
  if (!ZIGGURAT_LIKELY(!wrapped)) {
    return {whole < 0 ? 0 : UINT64_MAX, false};
  }
  return {count, distance > allowance && abs(w) <= greater<real>(series.s, expansion_reach)};
}

/// For a mean from 0 to below 2^64. A count stops at 2^64 - 1.
ZIGGURAT_INLINE std::uint64_t poisson_quantile(real mean, std::uint64_t word) {
  count_estimate found{};
  if (mean >= expansion_from) {
    const auto whole = static_cast<std::uint64_t>(value_of(mean));
    found = estimate_by_expansion<false>(word, mean, {whole, mean - static_cast<double>(whole)}, 0);
  } else if (mean >= negligible_mean) {
    found = estimate_by_sum<false>(word, mean, moderate_exp(-mean), mean);
  } else {
    return 0;
  }
  return ZIGGURAT_LIKELY(found.sure) ? found.count
                                     : count_near(poisson_chances{mean}, found.count, word);
}

/// The estimates count the rarer outcome. Where that is failure, the word and the count are
/// mirrored.
ZIGGURAT_INLINE std::uint64_t binomial_quantile(std::uint64_t trials, real p, std::uint64_t word) {
  const bool mirrored = p > 0.5;
  const std::uint64_t own_word = word ^ (0 - static_cast<std::uint64_t>(mirrored));
  const real rare = lesser(p, 1 - p);
  const real n = static_cast<double>(trials);
  const real mean = n * rare;
  count_estimate found{0, true};
  if (mean >= expansion_from) {
    found = estimate_by_expansion<true>(own_word, mean, exact_mean(trials, rare), rare);
  } else if (mean >= negligible_mean) {
    found =
        estimate_by_sum<true>(own_word, mean, chance_of_none(trials, rare), rare / (1 - rare), n);
  }
  const std::uint64_t rarer = lesser(found.count, trials);
  const std::uint64_t count = mirrored ? trials - rarer : rarer;
  return ZIGGURAT_LIKELY(found.sure) ? count : count_near(binomial_chances{trials, p}, count, word);
}

}  // namespace ziggurat::detail
