// The Poisson and binomial quantiles of one word, with no set-up and no loop. `variate` and
// `draw::` come here through count_word_methods.hpp.
//
// Like count_filter.hpp, this is a filter: it gives a count only where its own error cannot change
// that count, and count_quantile.hpp decides the rest. So its arithmetic need not be pinned. A word
// stands for u = (word + 1/2) / 2^64, and a binomial is given by its rarer outcome, with p <= 1/2.
// docs/each.md says what each error bound rests on.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../../tables/counts.hpp"
#include "../base/config.hpp"
#include "../math/bits.hpp"
#include "../simd/four_floats.hpp"
#include "count_expansion.hpp"

namespace ziggurat::detail::scalar_filter {

using simd::four_floats;
using tables = count_filter_tables;

/// The count means nothing unless it is `sure`.
struct estimate {
  std::uint64_t count;
  bool sure;
};

/// u, to within 2^-24.
ZIGGURAT_INLINE float float_of(std::uint64_t word) {
  return static_cast<float>(static_cast<std::int32_t>(word >> 40)) * 0x1p-24F;
}

/// Both laws have P(0) >= 1 - mean, so a u below that gives 0. The factor is a little under 2^-53,
/// to allow for the rounding of a binomial's mean.
ZIGGURAT_INLINE bool is_surely_zero(double mean, std::uint64_t word) {
  return static_cast<double>(static_cast<std::int64_t>(~word >> 11)) * 0x1.fffffp-54 > mean;
}

/// A mean below `expansion_from`, by a table of the Poisson CDF F and its differences, at the means
/// i / 4.
///
/// For the mean m, let d = m - i / 4, and D F(k) = F(k - 1) - F(k). By the laws' generating
/// functions, the binomial CDF is exp(d D - m p D^2 / 2 + m p^2 D^3 / 3 - m p^3 D^4 / 4 + ...) F,
/// and the Poisson's is the same with p = 0. That series is summed for four neighbouring k at once.
template <bool Binomial>
class from_poisson_table {
 public:
  ZIGGURAT_INLINE from_poisson_table(double mean, double p)
      : row_{static_cast<std::uint32_t>(static_cast<int>(mean * 4 + 0.5))},  // NOLINT(*-roundings)
        mean_{static_cast<float>(mean)},
        p_{static_cast<float>(p)} {}

  /// The CDF at k - 1, k, k + 1 and k + 2.
  [[nodiscard]] ZIGGURAT_INLINE four_floats cdf_about(std::size_t k) const {
    const float* const at = tables::poisson_cdf + row_ * 5 * tables::row_size + k;
    const auto difference = [at](std::size_t order) {
      return simd::load_four(at + order * tables::row_size);
    };
    const float d = mean_ - static_cast<float>(static_cast<int>(row_)) * 0.25F;
    const float half_square = d * d * 0.5F;
    if constexpr (Binomial) {
      const float b = mean_ * p_ * -0.5F;
      const float c = b * p_ * (-2.F / 3);
      return (difference(0) + difference(1) * d) +
             (difference(2) * (b + half_square) +
              difference(3) * (c + d * (b + half_square * (1.F / 3)))) +
             difference(4) * (c * (d - p_ * 0.75F) + b * (b * 0.5F + half_square));
    } else {
      return (difference(0) + difference(1) * d) +
             (difference(2) + difference(3) * (d * (1.F / 3))) * half_square;
    }
  }

  /// It covers the terms left out, and rounding. A binomial needs p below 1/16, or at least 48
  /// trials.
  [[nodiscard]] ZIGGURAT_INLINE float error_bound() const {
    return Binomial ? 4e-5F + p_ * (0.001F + 0.09F * p_ * p_) : 4e-5F;
  }

  /// A table by the word's top bits says which k to look at. The count is sure if u falls clearly
  /// between two of the four values.
  ZIGGURAT_INLINE estimate operator()(std::uint64_t word) const {
    const std::size_t k = tables::poisson_guide[row_ * 64 + (word >> 58)];
    const four_floats cdf = cdf_about(k);
    const std::uint32_t below = simd::lanes_below(cdf, float_of(word) - error_bound());
    const std::uint32_t perhaps_below = simd::lanes_below(cdf, float_of(word) + error_bound());
    // The two masks must agree, and be 0001, 0011 or 0111. Then one more than the mask is a power
    // of two, but neither 1 nor 16, and a quarter of it is how far the count is above k.
    const std::uint32_t next = perhaps_below + 1;
    return {k + (next >> 2), ((next & perhaps_below) | (below ^ perhaps_below) | (next & 17)) == 0};
  }

 private:
  std::size_t row_;
  float mean_;
  float p_;
};

/// A binomial with a mean below `expansion_from`, few trials, and p from 1/16. Its pmf is in
/// proportion to C(n, k) odds^k, and this adds up 24 of those terms. Lane j takes k from 6 j to 6 j
/// + 5.
class from_binomial_terms {
 public:
  static constexpr double least_p = 1. / 16;
  /// For rounding, and for the probability of a count above 23.
  static constexpr float error_bound = 0x1p-16F;

  ZIGGURAT_INLINE from_binomial_terms(std::size_t trials, double p) {
    const float* const coefficients = tables::binomial_coefficients + trials * 24;
    const float odds = static_cast<float>(p) / static_cast<float>(1 - p);
    const float square = odds * odds;
    const float powers[] = {
        1, odds, square, square * odds, square * square, square * square * odds};
    const float sixth = powers[3] * powers[3];
    const four_floats firsts{1, sixth, sixth * sixth, sixth * sixth * sixth};
    four_floats sum = simd::load_four(coefficients);
    sums_[0] = sum * firsts;
    ZIGGURAT_UNROLL
    for (std::size_t i = 1; i < 6; ++i) {
      sum = sum + simd::load_four(coefficients + 4 * i) * powers[i];
      sums_[i] = sum * firsts;
    }
    const four_floats& lanes = sums_[5];
    earlier_ = four_floats{0, lanes[0], lanes[0] + lanes[1], lanes[0] + lanes[1] + lanes[2]};
    total_ = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }

  [[nodiscard]] float cdf(std::size_t k) const {
    return (sums_[k % 6][k / 6] + earlier_[k / 6]) / total_;
  }

  /// Counts the steps of the CDF below each end of u's error interval. The sum of the two counts is
  /// odd if a step lies inside. Two steps can do so only far out in a tail, which is left
  /// uncertain.
  ZIGGURAT_INLINE estimate operator()(std::uint64_t word) const {
    const float u = float_of(word);
    const four_floats less_earlier = four_floats{} - earlier_;
    const int both = simd::count_below(sums_, less_earlier + (u - error_bound) * total_,
                                       less_earlier + (u + error_bound) * total_);
    constexpr std::uint64_t tail = std::uint64_t{1} << 52;
    return {static_cast<std::uint32_t>(both) / 2, both % 2 == 0 && word + tail >= 2 * tail};
  }

 private:
  four_floats sums_[6];    ///< Running sums within each lane.
  four_floats earlier_{};  ///< The sum of all the lanes before each.
  float total_ = 0;
};

/// A bound on the error of `normal_magnitude`. Times the law's standard deviation, it also covers
/// the series' rounding.
inline constexpr double normal_error_bound = 1e-6;
/// The cubics cover tails from 2^-15 to 1/2, so |w| stays below `expansion_reach`.
inline constexpr std::uint64_t least_tail = std::uint64_t{1} << 49;

/// |w|, for the normal quantile w whose lesser tail is `tail / 2^64`. There is a cubic for each
/// eighth of an octave, which the top bits of the tail as a double pick.
ZIGGURAT_INLINE real normal_magnitude(std::uint64_t tail) {
  const real t = static_cast<double>(static_cast<std::int64_t>(tail));
  const double* const c =
      tables::normal_cubics + 4 * ((bits_of(value_of(t)) >> 49) - std::uint64_t{1023 + 49} * 8);
  return (c[0] + c[1] * t) + (c[2] + c[3] * t) * (t * t);
}

/// A mean from `expansion_from` on, by the series of count_expansion.hpp.
template <bool Binomial>
ZIGGURAT_INLINE estimate from_series(real mean, real p, std::uint64_t word) {
  const std::uint64_t upper = 0 - (word >> 63);
  const std::uint64_t tail = word ^ upper;
  if (!ZIGGURAT_LIKELY(tail >= least_tail && mean < 0x1p40)) {
    return {0, false};
  }
  const real magnitude = normal_magnitude(tail);
  const real w = magnitude * bit_cast<double>(bit_cast<std::uint64_t>(-1.0) ^ upper << 63);
  // The root and the reciprocal are both slow, so neither waits for the other.
  const real variance = Binomial ? mean * (1 - p) : mean;
  const real s = sqrt(variance);
  const count_expansion<real, double, Binomial> series{p, s, s * (1 / variance)};
  const real error = series.error_bound(magnitude) + s * normal_error_bound;
  const real offset = series.offset(w);
  const auto low = static_cast<std::int64_t>(value_of((mean - error) + offset));
  const auto high = static_cast<std::int64_t>(value_of((mean + error) + offset));
  return {static_cast<std::uint64_t>(low), low == high};
}

ZIGGURAT_INLINE estimate poisson(double mean, std::uint64_t word) {
  if (is_surely_zero(mean, word)) {
    return {0, true};
  }
  return mean < expansion_from ? from_poisson_table<false>{mean, 0}(word)
                               : from_series<false>(mean, 0, word);
}

template <class Int>
ZIGGURAT_INLINE estimate binomial(Int trials, double p, std::uint64_t word) {
  const double mean = static_cast<double>(trials) * p;
  if (is_surely_zero(mean, word)) {
    return {0, true};
  }
  if (mean >= expansion_from) {
    return from_series<true>(mean, p, word);
  }
  // One test of both conditions, since each alone would be mispredicted more often.
  const auto count = static_cast<std::uint64_t>(trials);
  const std::uint64_t small_p = 0 - std::uint64_t{p < from_binomial_terms::least_p};
  return opaque(count | small_p) < tables::binomial_rows
             ? from_binomial_terms{static_cast<std::size_t>(count), p}(word)
             : from_poisson_table<true>{mean, p}(word);
}

}  // namespace ziggurat::detail::scalar_filter
