// The quantiles of count_quantile.hpp for a block of elements, on vectors of floats.
//
// This is a filter. It writes a count only where its own error cannot change that count, and marks
// every other element as in doubt. So its arithmetic need not be the same on every path.
//
// Lanes that a method does not serve are given harmless numbers, so that none raises a
// floating-point exception or meets a subnormal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../math/elementary.hpp"
#include "../simd/marks.hpp"
#include "../simd/pack.hpp"
#include "count_expansion.hpp"

namespace ziggurat::detail {

/// The filter's allowances for its own rounding: on w, for each unit of s; on the rest of Q; and on
/// a sum of chances. docs/each.md derives them, and gives how much of each a test finds used.
inline constexpr float float_quantile_allowance = 4e-6F;
inline constexpr float float_expansion_allowance = 4e-6F;
inline constexpr float float_sum_allowance = 0x1p-16F;

/// A mean from here on is left to scalar code, as its count might not fit 32 bits.
inline constexpr double filter_limit = 0x1p30;

/// A block's parameters, in the form that the filter reads.
struct count_block {
  /// The mean of the rarer outcome is `whole + fraction`, since a float would lose the fraction.
  alignas(64) std::int32_t whole[each_block];
  alignas(64) float fraction[each_block];
  /// For the binomial: the chance of the rarer outcome, and the trials if that is failure, or else
  /// -1.
  alignas(64) float p[each_block];
  alignas(64) std::int32_t mirror[each_block];
};

/// Fills a count_block from the Poisson's means, or from the binomial's trials and p.
template <bool Binomial>
struct count_set_up_kernel {
  template <class Isa>
  ZIGGURAT_INLINE static void run(const double* first, const double* second, std::size_t count,
                                  count_block* block) {
    using doubles = simd::pack<Isa, double>;
    for (std::size_t i = 0; i < count; i += doubles::size) {
      doubles mean = doubles::load(first + i);
      if constexpr (Binomial) {
        const doubles trials = mean;
        const doubles p = doubles::load(second + i);
        const doubles rare = lesser(p, 1 - p);
        const doubles mirror = if_negative(0.5 - p, lesser(trials, filter_limit), -1);
        mean = if_negative(mirror - filter_limit, trials * rare, filter_limit);
        greater(rare, 0x1p-60).store(block->p + i);
        mirror.store(block->mirror + i);
      }
      // To raise a mean to 2^-30 moves no step by more than that.
      mean = lesser(greater(mean, 0x1p-30), filter_limit);
      const doubles whole = mean.whole_part();
      whole.store(block->whole + i);
      (mean - whole).store(block->fraction + i);
    }
  }
};

template <class Isa, bool Binomial>
class count_filter {
 public:
  using floats = simd::pack<Isa, float>;
  using ints = simd::pack<Isa, std::int32_t>;

  /// A number for each lane. A lane is in doubt where its `margin` is negative.
  struct estimate {
    ints count;
    floats margin;
  };

  /// `top` is each word's top 32 bits. Returns the least of u and 1 - u.
  ZIGGURAT_INLINE static floats tail_of(const ints& top) {
    return multiply_add((top ^ (top >> 31)).template to<float>(), 0x1p-32F, 0x1p-33F);
  }

  /// Beyond this tail, where |w| is 4.01, `normal_quantile` does not reach.
  static constexpr float least_tail = 3.1e-5F;

  /// With x = 2 u - 1 and L = -log(1 - x^2), w / x is smooth in L (Giles, 2011). The polynomials
  /// here are our own minimax fits.
  ZIGGURAT_INLINE static floats normal_quantile(const ints& top) {
    // -log(1 + t) / t, from 1/sqrt(2) - 1 to sqrt(2) - 1.
    static constexpr float logarithm[] = {-0.999999821F, 0.500006676F, -0.333361834F, 0.249593407F,
                                          -0.198730275F, 0.173334897F, -0.164201409F, 0.101023495F};
    // w / x in L - 3, for L from 0 to 9.
    static constexpr float quotient[] = {2.29603505F,      0.341717213F,    -0.00811489951F,
                                         -0.00118285988F,  0.000275854138F, -1.78442442e-05F,
                                         -2.48779202e-06F, 6.11844769e-07F, -2.81199952e-08F,
                                         -6.08219786e-09F, 9.51177914e-10F, -4.19404997e-11F};
    constexpr std::int32_t root_half = 0x3f3504f3;
    const floats tail = greater(tail_of(top), least_tail);
    const ints bits = (tail * multiply_add(tail, -4, 4)).template as<std::int32_t>() - root_half;
    const floats t = ((bits & 0x7fffff) + root_half).template as<float>() - 1;
    const floats octaves = multiply_add((bits >> 23).template to<float>(), -0.693147181F, -3);
    const floats centred = multiply_add(polynomial(t, logarithm), t, octaves);
    const floats x = (top ^ INT32_MIN).template to<float>() * 0x1p-31F;
    return x * polynomial(centred, quotient);
  }

  /// Q less the mean's whole part, and a bound on its error.
  ZIGGURAT_INLINE static std::pair<floats, floats> expansion(const floats& w, const floats& mean,
                                                             const floats& fraction,
                                                             const floats& p) {
    const auto series =
        count_expansion<floats, float, Binomial>::of(greater(mean, float{expansion_from}), p);
    return {series.offset(w) + fraction,
            series.allowance(w) +
                multiply_add(series.s, float_quantile_allowance, float_expansion_allowance)};
  }

  ZIGGURAT_INLINE static estimate by_expansion(const ints& top, const floats& w, const ints& whole,
                                               const floats& fraction, const floats& p) {
    const floats mean = whole.template to<float>() + fraction;
    const auto [offset, allowance] = expansion(w, mean, fraction, p);
    const ints truncated = offset.template to<std::int32_t>();
    const floats rest = offset - truncated.template to<float>();  // From -1 to 1.
    const floats distance = lesser(abs(rest), 1 - abs(rest));
    const floats in_range = lesser(tail_of(top) - least_tail, float{filter_limit / 2} - mean);
    return {whole + truncated + (rest.template as<std::int32_t>() >> 31),
            lesser(distance - allowance, in_range)};
  }

  /// The chance of 0, and those that follow: P(k) = P(k - 1) (rate / k - odds).
  struct recurrence {
    floats chance;
    floats rate;
    floats odds;

    ZIGGURAT_INLINE static recurrence of(const floats& mean, const floats& p) {
      // 2^-t from 0 to 1, and 2 atanh(s) / s in s^2, up to s = 1/3.
      static constexpr float power[] = {0.99999994F,    -0.693142235F,  0.240172192F,
                                        -0.0552797243F, 0.00918861199F, -0.000938788347F};
      static constexpr float atanh[] = {2, 0.66666311F, 0.40025115F, 0.279576659F, 0.281915456F};
      floats octaves = mean * 1.44269504F;
      floats rate = mean;
      floats odds = 0;
      if constexpr (Binomial) {
        // -log(1 - p) = 2 atanh(s), for s = p / (2 - p).
        const floats inverse = 1 / (2 - p);
        const floats s = greater(p * inverse, 0x1p-14F);
        octaves = octaves * inverse * polynomial(s * s, atanh);
        odds = p / (1 - p);
        rate = multiply_add(mean, odds, mean + odds);
      }
      const ints whole = octaves.template to<std::int32_t>();
      const floats part = polynomial(octaves - whole.template to<float>(), power);
      return {(part.template as<std::int32_t>() - (whole << 23)).template as<float>(), rate, odds};
    }

    /// The 2^-60 keeps the chance from becoming subnormal, which slows some processors.
    ZIGGURAT_INLINE void step(float inverse_k) {
      const floats ratio = Binomial ? multiply_add(rate, inverse_k, 0 - odds) : rate * inverse_k;
      chance = multiply_add(chance, ratio, 0x1p-60F);
    }
  };

  /// Adds up chances until every lane's sum has passed its u. No mean may be above
  /// `expansion_from`.
  ZIGGURAT_INLINE static estimate by_sum(const ints& top, const floats& mean, const floats& p) {
    using bits = simd::pack<Isa, std::uint32_t>;
    constexpr const float* inverse = inverses(std::make_integer_sequence<int, most_terms>{});
    recurrence law = recurrence::of(mean, p);
    // With the allowance added to u, a step is in doubt if `rest` lands from 0 to twice the
    // allowance. Read as an unsigned integer, a negative float is greater than any of those.
    const floats raised =
        multiply_add((top ^ INT32_MIN).template to<float>(), 0x1p-32F, 0.5F + float_sum_allowance);
    floats rest = lesser(raised, 1 - float_sum_allowance) - law.chance;
    bits nearest = greater(1 + float_sum_allowance - raised, 0).template as<std::uint32_t>();
    ints passed = 0;  // Minus the number of sums that have passed u.
    int k = 0;
    for (; k < most_terms && signs(rest) != UINT32_MAX >> (32 - floats::size); k += 2) {
      ZIGGURAT_UNROLL
      for (int i = 0; i < 2; ++i) {
        passed = passed + (rest.template as<std::int32_t>() >> 31);
        nearest = lesser(nearest, rest.template as<std::uint32_t>());
        law.step(inverse[k + i]);
        rest = rest - law.chance;
      }
    }
    return {passed + k, nearest.template as<float>() - 2 * float_sum_allowance};
  }

 private:
  /// Far more than a sum needs to pass 1 - float_sum_allowance.
  static constexpr int most_terms = 48;

  template <int... K>
  static constexpr float inverse_table[] = {1.F / (K + 1)...};
  template <int... K>
  static constexpr const float* inverses(std::integer_sequence<int, K...> /*all*/) {
    return inverse_table<K...>;
  }
};

template <bool Binomial>
struct count_filter_kernel {
  template <class Isa>
  ZIGGURAT_INLINE static void run(const count_block* block, const std::uint64_t* words,
                                  std::size_t count, std::int32_t* out, marks* doubts) {
    using filter = count_filter<Isa, Binomial>;
    using floats = typename filter::floats;
    using ints = typename filter::ints;
    constexpr std::uint32_t every_lane = UINT32_MAX >> (32 - floats::size);
    constexpr auto threshold = static_cast<std::int32_t>(expansion_from);

    for (std::size_t i = 0; i < count; i += ints::size) {
      const ints mirror = Binomial ? ints::load(block->mirror + i) : -1;
      const ints flip = (mirror >> 31) ^ -1;  // All ones where the word and the count are mirrored.
      const ints top = ints::load_top_halves(words + i) ^ flip;
      const ints whole = ints::load(block->whole + i);
      const floats fraction = floats::load(block->fraction + i);
      const floats p = Binomial ? floats::load(block->p + i) : 0;
      const ints small = whole - threshold;
      const auto small_lanes = small.template as<float>();

      typename filter::estimate found{0, 0};
      if (signs(small) != every_lane) {
        found = filter::by_expansion(top, filter::normal_quantile(top), whole, fraction, p);
      }
      if (signs(small) != 0) {
        const floats mean =
            if_negative(small_lanes, whole.template to<float>() + fraction, 0x1p-30F);
        const auto summed = filter::by_sum(top, mean, p);
        found = {if_negative(small, summed.count, found.count),
                 if_negative(small_lanes, summed.margin, found.margin)};
      }
      ((found.count ^ flip) + ((mirror + 1) & flip)).store(out + i);
      doubts->add(i, signs(found.margin));
    }
  }
};

}  // namespace ziggurat::detail
