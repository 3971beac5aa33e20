// The geometric law: the failures before the first success, where a success has probability p.
//
//     P(k) = p (1 - p)^k,    k = 0, 1, ...
//
// Method: the whole part of a scaled exponential variate (Devroye, 1986).
#pragma once

#include "../detail/base/on_demand.hpp"
#include "../detail/each/block.hpp"
#include "../detail/each/count_search.hpp"
#include "../detail/law/count_law.hpp"
#include "../detail/method/geometric.hpp"

namespace ziggurat {
namespace detail {

struct geometric_cdf {
  real p;

  static std::uint64_t last() { return UINT64_MAX; }

  /// Both tails at k. P(X > k) is (1 - p)^(k + 1), found by repeated squaring. Each product
  /// computes the smaller tail, since the larger may be too near 1 to keep its digits.
  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t k) const {
    const tails<Number> one{p, 1.0 - Number{p}};
    const auto product = [](const tails<Number>& a, const tails<Number>& b) -> tails<Number> {
      if (real{a.above} * real{b.above} < 0.5) {
        const Number above = a.above * b.above;
        return {1.0 - above, above};
      }
      const Number below = a.below + b.below * a.above;
      return {below, 1.0 - below};
    };
    tails<Number> power = one;
    for (int bit = bit_length(k + 1) - 2; bit >= 0; --bit) {
      power = product(power, power);
      power = ((k + 1) >> bit) % 2 == 1 ? product(power, one) : power;
    }
    return power;
  }
};

/// Inversion: the count is the whole part of log(1 - u) / log(1 - p).
template <class = on_demand>
struct by_geometric_quantile : with_set_up {
  using kernel_value = std::int32_t;

  template <class Number>
  struct two_bounds {
    Number low;
    Number high;
  };

  /// Bounds on that quotient. `tail` is 1 - u to within 2^-53, an error that moves the logarithm by
  /// at most 2^-49 / tail. Rounding adds less than 2^-48 of the result.
  template <class Number>
  ZIGGURAT_INLINE static two_bounds<Number> bounds(const Number& tail, const Number& scale) {
    const Number wait = 0 - log(tail);
    const Number error_bound = wait * 0x1p-48 + 0x1p-49 / tail;
    return {greater((wait - error_bound) * scale, Number{0}), (wait + error_bound) * scale};
  }

  ZIGGURAT_INLINE static std::uint64_t value(std::uint64_t word, double p) {
    return by_quotient(word, p, [p](real log_tail) { return log_tail / log(1 - real{p}); });
  }
  template <class Law>
  ZIGGURAT_INLINE static std::uint64_t value_of_law(std::uint64_t word, const Law& law) {
    const real scale = law.method_.scale();
    return by_quotient(word, law.p(), [scale](real log_tail) { return log_tail * -scale; });
  }

  static std::uint64_t value(probability u, double p) {
    const real wait = -u.mirrored().log_below() * geometric_method{p}.scale();
    return count_between(geometric_cdf{p}, whole_part(wait * (1 - 0x1p-48)),
                         whole_part(wait * (1 + 0x1p-48)), u);
  }

  template <std::size_t Count>
  static void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
                   fallback_mask& fallbacks) {
    simd::dispatch<by_geometric_quantile, simd::paths::vectors_only>(block, out, &fallbacks);
  }

  template <class Isa>
  ZIGGURAT_PART static void run(element_block block, std::int32_t* out, fallback_mask* fallbacks) {
    using reals = simd::reals<Isa>;
    reals scale = 0;
    for (std::size_t i = 0; i < block.count; i += reals::size) {
      if (i == 0 || !block.fixed) {
        // For p = 1 this is so small that every count is 0, or uncertain.
        scale = -1 / log1p(0 - lesser(reals::load(block.parameters[0] + i), 1 - 0x1p-53));
      }
      const reals tail =
          units_of(simd::pack<Isa, std::uint64_t>::load(block.words + i) ^ UINT64_MAX);
      const auto [low, high] = bounds(tail, scale);
      const auto count = lesser(low, greatest_kernel_count).lanes().whole_part();
      count.store(out + i);
      fallbacks->add(i, signs(high - reals{count + 1}) ^ ((1U << reals::size) - 1));
    }
  }

 private:
  static std::uint64_t whole_part(real x) {
    return x < 0x1p64 ? static_cast<std::uint64_t>(value_of(x)) : UINT64_MAX;
  }

  /// `divide` takes log(1 - u) to the quotient. Where p is above 2^-16 and 1 - u above 2^-12, that
  /// is below 2^20. Its relative error, most of it from rounding 1 - p, is near 2^-37, so one fixed
  /// error bound serves.
  template <class Divide>
  ZIGGURAT_INLINE static std::uint64_t by_quotient(std::uint64_t word, double p, Divide divide) {
    if (ZIGGURAT_LIKELY(p > 0x1p-16 && p < 1 && ~word >> 52 != 0)) {
      const real quotient = divide(log(real{unit_of(~word)}));
      const auto count = static_cast<std::int64_t>(value_of(quotient - 0x1p-15));
      if (ZIGGURAT_LIKELY(count == static_cast<std::int64_t>(value_of(quotient + 0x1p-15)))) {
        return static_cast<std::uint64_t>(count);
      }
    }
    return by_bounds(word, p);
  }

  ZIGGURAT_NOINLINE static std::uint64_t by_bounds(std::uint64_t word, double p) {
    const real scale = geometric_method{p}.scale();
    const auto [low, high] = bounds<real>(unit_of(~word), scale);
    const std::uint64_t least = whole_part(low);
    return least == whole_part(high) && least != UINT64_MAX ? least
                                                            : count_from({p}, scale, least, word);
  }

  /// The exact count for a word, given that it is at least `least`. The law is memoryless, so the
  /// excess over `least` is a quotient of the same form, and small enough for a double's precision.
  ZIGGURAT_NOINLINE static std::uint64_t count_from(const geometric_cdf& law, real scale,
                                                    std::uint64_t least, std::uint64_t word) {
    if (least == UINT64_MAX) {
      return least;
    }
    const double_double tail = (double_double::from_count(~word) + 0.5) * 0x1p-64;
    const double_double reached = least == 0 ? 1.0 : law.about<double_double>(least - 1).above;
    const real rest = log1p(real{(reached - tail) / tail}) * scale;
    const real error_bound = rest * 0x1p-48 + scale * precise_tails_error_bound;
    return count_between(law,
                         saturating_sum(least, whole_part(greater<real>(rest - error_bound, 0))),
                         saturating_sum(least, whole_part(rest + error_bound)), word);
  }
};

template <class Int>
class geometric_law : public count_law<Int> {
 public:
  explicit geometric_law(double p = 0.5) : p_{p} {
    check_(enforced, p);
    method_ = geometric_method{p};
  }

  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "geometric_distribution";
  using word_method_ = by_geometric_quantile<>;

  [[nodiscard]] auto parameters_() const { return list_of(p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double p) {
    return need.probability("p", p) &&
           need.that(geometric_law::holds_(1 - real{p}, p), "p",
                     "large enough that the result type holds the mean", p);
  }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return this->narrow_(method_(engine));
  }

  [[nodiscard]] auto curve_() const {
    return on_counts(true, 0, [q = 1 - real{p_}](real /*k*/) { return q; });
  }
  static by_word_quantile quantile_() { return {}; }
  [[nodiscard]] count_form form_() const { return {count_form::family::negative_binomial, p_, 1}; }

 private:
  friend word_method_;

  double p_;
  geometric_method method_{};
};

}  // namespace detail

/// Stands in for std::geometric_distribution.
template <class Int = int>
class geometric_distribution
    : public detail::distribution_base<geometric_distribution<Int>,
                                       detail::geometric_law<detail::integer_t<Int>>> {
 public:
  using geometric_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
geometric_distribution(First, Rest...) -> geometric_distribution<detail::deduced_t<First, int>>;

}  // namespace ziggurat
