// The word methods (see formula_method.hpp) of the laws of counts. Where such a method is the
// law's quantile, its `value` also takes a `probability` in place of the word.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "count_kernel.hpp"
#include "count_quantile.hpp"
#include "formula_method.hpp"

namespace ziggurat::detail {

/// The kernel of the Poisson and the binomial.
template <bool Binomial>
class filtered_counts {
 public:
  using kernel_value = std::int32_t;

  template <std::size_t Count>
  void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
            marks& doubts) {
    if (!block.fixed || !std::exchange(is_set_up_, true)) {
      simd::dispatch_vectors<typename kernel::set_up>(&kernel_, block.parameters[0],
                                                      block.parameters[Count - 1], block.count);
    }
    simd::dispatch_vectors<typename kernel::draw>(&kernel_, block.words, block.count, out, &doubts);
  }

 private:
  using kernel = count_kernel<Binomial>;

  uncleared<kernel> kernel_{};
  bool is_set_up_ = false;
};

struct by_poisson_quantile : filtered_counts<false> {
  template <class Law, class Uniform>
  ZIGGURAT_INLINE static std::uint64_t value(const Law& law, Uniform u) {
    return quantile_of(access::inside_of<Law>::method(law), u);
  }
};

struct by_binomial_quantile : filtered_counts<true> {
  template <class Law, class Uniform>
  ZIGGURAT_INLINE static std::uint64_t value(const Law& law, Uniform u) {
    return quantile_of(access::inside_of<Law>::method(law), law.p(), u);
  }
};

template <class Mean>
struct by_poisson_of {
  using kernel_value = std::int32_t;

  template <class Law>
  static std::uint64_t value(const Law& law, std::uint64_t word) {
    const real mean = Mean::value(law, word);
    return mean < 0x1p64 ? quantile_of(poisson_method{mean}, side_word(word, second_variate))
                         : UINT64_MAX;
  }

  template <std::size_t Count>
  void draw(const element_block& block, const safe_values& safe, std::int32_t* out, marks& doubts) {
    alignas(64) double means[each_block];
    const double* const parameters[] = {means};
    mean_.template draw<Count>(block, {false, 0, filter_limit, 0}, means, doubts);
    poisson_.draw<1>({block.count, side_words{block, second_variate}.data(), parameters, false},
                     safe, out, doubts);
  }

 private:
  uncleared<Mean> mean_{};
  uncleared<by_poisson_quantile> poisson_{};
};

template <class Chance>
struct by_binomial_of {
  using kernel_value = std::int32_t;

  template <class Law>
  static std::uint64_t value(const Law& law, std::uint64_t word) {
    const real p = Chance::value(law, word);
    const auto trials = static_cast<std::uint64_t>(law.t());
    const std::uint64_t rarer =
        quantile_of(binomial_method{trials, abs(p)}, abs(p), third_word(word));
    return p < 0 ? trials - rarer : rarer;
  }

  template <std::size_t Count>
  void draw(const element_block& block, const safe_values& safe, std::int32_t* out, marks& doubts) {
    alignas(64) double signed_chances[each_block];
    alignas(64) double chances[each_block];
    alignas(64) std::int32_t mirrors[each_block];
    const double* const parameters[] = {block.parameters[0], chances};
    chance_.template draw<Count>(block, {false, 0, 1, 0}, signed_chances, doubts);
    simd::dispatch_vectors<by_binomial_of>(block.parameters[0], &signed_chances[0], block.count,
                                           &chances[0], &mirrors[0], &doubts);
    binomial_.draw<2>({block.count, third_words(block).data(), parameters, false}, safe, out,
                      doubts);
    simd::dispatch_vectors<mirror_kernel>(&mirrors[0], block.count, out);
  }

  /// Splits each chance into its size and a mirror, which is the trials if it is negative, or -1.
  template <class Isa>
  ZIGGURAT_PART static void run(const double* trials, const double* given, std::size_t count,
                                double* chances, std::int32_t* mirrors, marks* doubts) {
    using reals = simd::reals<Isa>;
    for (std::size_t i = 0; i < count; i += reals::size) {
      const reals p = reals::load(given + i);
      const reals mirror = if_negative(p, reals::load(trials + i), -1);
      abs(p).store(chances + i);
      lesser(mirror, filter_limit).store(mirrors + i);
      doubts->add(i, signs(filter_limit - 0.5 - mirror));
    }
  }

 private:
  struct mirror_kernel {
    template <class Isa>
    ZIGGURAT_PART static void run(const std::int32_t* mirrors, std::size_t count,
                                  std::int32_t* out) {
      using ints = simd::pack<Isa, std::int32_t>;
      for (std::size_t i = 0; i < count; i += ints::size) {
        const ints mirror = ints::load(mirrors + i);
        const ints rarer = ints::load(out + i);
        if_negative(mirror, rarer, mirror - rarer).store(out + i);
      }
    }
  };

  uncleared<Chance> chance_{};
  uncleared<by_binomial_quantile> binomial_{};
};

/// The count is the whole part of log(1 - u) / log(1 - p).
struct by_geometric_quantile {
  using kernel_value = std::int32_t;

  /// Bounds on the quotient, from `tail`, which is 1 - u to within 2^-53. That moves the logarithm
  /// by at most 2^-49 / tail, and the roundings come to less than 2^-48 of the result.
  template <class Number>
  ZIGGURAT_INLINE static std::pair<Number, Number> bounds(const Number& tail, const Number& scale) {
    const Number wait = 0 - log(tail);
    const Number allowance = wait * 0x1p-48 + 0x1p-49 / tail;
    return {greater((wait - allowance) * scale, Number{0}), (wait + allowance) * scale};
  }

  template <class Law>
  ZIGGURAT_INLINE static std::uint64_t value(const Law& law, std::uint64_t word) {
    const real scale = access::inside_of<Law>::method(law).scale();
    const auto [low, high] = bounds<real>(unit_of(~word), scale);
    const std::uint64_t least = whole_part(low);
    return ZIGGURAT_LIKELY(least == whole_part(high) && least != UINT64_MAX)
               ? least
               : count_from({law.p()}, scale, least, word);
  }

  template <class Law>
  static std::uint64_t value(const Law& law, probability u) {
    const real wait = -u.mirrored().log_below() * access::inside_of<Law>::method(law).scale();
    return count_between(geometric_chances{law.p()}, whole_part(wait * (1 - 0x1p-48)),
                         whole_part(wait * (1 + 0x1p-48)), u);
  }

  template <std::size_t Count>
  static void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
                   marks& doubts) {
    simd::dispatch_vectors<by_geometric_quantile>(block, out, &doubts);
  }

  template <class Isa>
  ZIGGURAT_PART static void run(element_block block, std::int32_t* out, marks* doubts) {
    using reals = simd::reals<Isa>;
    reals scale = 0;
    for (std::size_t i = 0; i < block.count; i += reals::size) {
      if (i == 0 || !block.fixed) {
        // For p = 1 this is so small that every count is 0, or in doubt.
        scale = -1 / log1p(0 - lesser(reals::load(block.parameters[0] + i), 1 - 0x1p-53));
      }
      const reals tail =
          units_of(simd::pack<Isa, std::uint64_t>::load(block.words + i) ^ UINT64_MAX);
      const auto [low, high] = bounds(tail, scale);
      const auto count = lesser(low, filter_limit).lanes().whole_part();
      count.store(out + i);
      doubts->add(i, signs(high - reals{count + 1}) ^ ((1U << reals::size) - 1));
    }
  }

 private:
  static std::uint64_t whole_part(real x) {
    return x < 0x1p64 ? static_cast<std::uint64_t>(value_of(x)) : UINT64_MAX;
  }

  /// The count of a word, where that is at least `least`. The law has no memory, so the rest of the
  /// wait is the same quotient again, and is short enough for a double's digits.
  ZIGGURAT_NOINLINE static std::uint64_t count_from(const geometric_chances& law, real scale,
                                                    std::uint64_t least, std::uint64_t word) {
    if (least == UINT64_MAX) {
      return least;
    }
    const double_double tail = (double_double::from_count(~word) + 0.5) * 0x1p-64;
    const double_double reached = least == 0 ? 1.0 : law.about<double_double>(least - 1).above;
    const real rest = log1p(real{(reached - tail) / tail}) * scale;
    const real allowance = rest * 0x1p-48 + scale * precise_tails_allowance;
    return count_between(law, saturating_sum(least, whole_part(greater<real>(rest - allowance, 0))),
                         saturating_sum(least, whole_part(rest + allowance)), word);
  }
};

/// True if 1 - u is below p.
struct by_bernoulli_quantile {
  using kernel_value = std::int32_t;

  template <class Law>
  ZIGGURAT_INLINE static std::uint64_t value(const Law& law, std::uint64_t word) {
    const real p = law.p();
    if (p == 1) {
      return 1;
    }
    const real words = p * 0x1p64;
    const auto whole = static_cast<std::uint64_t>(value_of(words));
    return ~word < whole + std::uint64_t{words - static_cast<double>(whole) > 0.5} ? 1 : 0;
  }

  /// Of the two differences from 1, the one that is exact is used.
  template <class Law>
  static std::uint64_t value(const Law& law, probability u) {
    return (u.below < 0.5 ? 1 - real{law.p()} < u.below : u.above < law.p()) ? 1 : 0;
  }

  template <std::size_t Count>
  static void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
                   marks& doubts) {
    simd::dispatch_vectors<by_bernoulli_quantile>(block, out, &doubts);
  }

  template <class Isa>
  ZIGGURAT_PART static void run(element_block block, std::int32_t* out, marks* doubts) {
    using reals = simd::reals<Isa>;
    for (std::size_t i = 0; i < block.count; i += reals::size) {
      // This is 1 - u to within 2^-53.
      const reals tail =
          units_of(simd::pack<Isa, std::uint64_t>::load(block.words + i) ^ UINT64_MAX);
      const reals gap = tail - reals::load(block.parameters[0] + i);
      (gap.lanes().template as<std::uint64_t>() >> 63).store(out + i);
      doubts->add(i, signs(gap - 0x1p-51) ^ signs(gap + 0x1p-51));
    }
  }
};

}  // namespace ziggurat::detail
