// The word methods (see formula_method.hpp) of the laws of counts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../method/count_filter.hpp"
#include "../method/count_quantile.hpp"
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
      simd::dispatch_vectors<count_set_up_kernel<Binomial>>(
          block.parameters[0], block.parameters[Count - 1], block.count, &prepared_);
    }
    simd::dispatch_vectors<count_filter_kernel<Binomial>>(&prepared_, block.words, block.count, out,
                                                          &doubts);
  }

 private:
  count_block prepared_;
  bool is_set_up_ = false;
};

struct by_poisson_quantile : filtered_counts<false> {
  ZIGGURAT_INLINE static std::uint64_t value(std::uint64_t word, double mean) {
    return poisson_quantile(mean, word);
  }
};

struct by_binomial_quantile : filtered_counts<true> {
  template <class Int>
  ZIGGURAT_INLINE static std::uint64_t value(std::uint64_t word, Int trials, double p) {
    return binomial_quantile(static_cast<std::uint64_t>(trials), p, word);
  }
};

template <class Mean>
struct by_poisson_of {
  using kernel_value = std::int32_t;

  template <class... Parameters>
  static std::uint64_t value(std::uint64_t word, Parameters... parameters) {
    const real mean = Mean::value(word, parameters...);
    return mean < 0x1p64 ? poisson_quantile(mean, side_word(word, second_variate)) : UINT64_MAX;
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
  Mean mean_;
  by_poisson_quantile poisson_;
};

/// The count is the whole part of log(1 - u) / log(1 - p).
struct by_geometric_quantile {
  using kernel_value = std::int32_t;

  /// 1 / -log(1 - p). For p = 1 it is small enough that every sure count is 0.
  template <class Number>
  ZIGGURAT_INLINE static Number scale_of(const Number& p) {
    return -1 / log1p(0 - lesser(p, Number{1 - 0x1p-53}));
  }

  /// Bounds on the quotient, from `tail`, which is 1 - u to within 2^-53. That moves the logarithm
  /// by at most 2^-49 / tail, and the roundings come to less than 2^-48 of the result.
  template <class Number>
  ZIGGURAT_INLINE static std::pair<Number, Number> bounds(const Number& tail, const Number& scale) {
    const Number wait = 0 - log(tail);
    const Number allowance = wait * 0x1p-48 + 0x1p-49 / tail;
    return {greater((wait - allowance) * scale, Number{0}), (wait + allowance) * scale};
  }

  static std::uint64_t value(std::uint64_t word, double p) {
    const auto whole = [](real x) {
      return x < 0x1p64 ? static_cast<std::uint64_t>(value_of(x)) : UINT64_MAX;
    };
    const auto [low, high] = bounds<real>(unit_of(~word), scale_of<real>(p));
    return count_between(geometric_chances{p}, whole(low), whole(high), word);
  }

  template <std::size_t Count>
  static void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
                   marks& doubts) {
    simd::dispatch_vectors<by_geometric_quantile>(block, out, &doubts);
  }

  template <class Isa>
  ZIGGURAT_INLINE static void run(element_block block, std::int32_t* out, marks* doubts) {
    using reals = simd::reals<Isa>;
    reals scale = 0;
    for (std::size_t i = 0; i < block.count; i += reals::size) {
      if (i == 0 || !block.fixed) {
        scale = scale_of(reals::load(block.parameters[0] + i));
      }
      const reals tail =
          units_of(simd::pack<Isa, std::uint64_t>::load(block.words + i) ^ UINT64_MAX);
      const auto [low, high] = bounds(tail, scale);
      const auto count = lesser(low, filter_limit).lanes().whole_part();
      count.store(out + i);
      doubts->add(i, signs(high - reals{count + 1}) ^ ((1U << reals::size) - 1));
    }
  }
};

/// True if 1 - u is below p.
struct by_bernoulli_quantile {
  using kernel_value = std::int32_t;

  ZIGGURAT_INLINE static std::uint64_t value(std::uint64_t word, double p) {
    if (real{p} == 1) {
      return 1;
    }
    const real words = real{p} * 0x1p64;
    const auto whole = static_cast<std::uint64_t>(value_of(words));
    return ~word < whole + std::uint64_t{words - static_cast<double>(whole) > 0.5} ? 1 : 0;
  }

  template <std::size_t Count>
  static void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
                   marks& doubts) {
    simd::dispatch_vectors<by_bernoulli_quantile>(block, out, &doubts);
  }

  template <class Isa>
  ZIGGURAT_INLINE static void run(element_block block, std::int32_t* out, marks* doubts) {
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
