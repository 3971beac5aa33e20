// The negative binomial law: the failures before the kth success, in trials of probability p.
//
//     P(i) = C(k + i - 1, i) p^k (1 - p)^i,    i = 0, 1, ...
//
// Method: a sum of a few geometric variates, or else a Poisson variate whose mean is a gamma
// variate (Devroye, 1986, X.4.7).
#pragma once

#include <cstdint>

#include "../detail/law/count_law.hpp"
#include "../detail/method/gamma.hpp"
#include "../detail/method/geometric.hpp"
#include "../detail/method/poisson.hpp"

namespace ziggurat {
namespace detail {

/// The mean of the Poisson count.
template <class Parameter>
struct negative_binomial_formula {
  Parameter odds;

  negative_binomial_formula() = default;
  ZIGGURAT_INLINE negative_binomial_formula(const Parameter& /*k*/, const Parameter& p)
      : odds{(1 - p) / p} {}

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const gamma_parts<Number>& x) const {
    return x.times(odds);
  }
};

template <class Int>
class negative_binomial_law : public count_law<Int> {
 public:
  explicit negative_binomial_law(Int k = 1, double p = 0.5) : k_{k}, p_{p} {
    check_(enforced, k, p);
    if (k <= few_) {
      geometric_ = geometric_method{p};
    } else {
      gamma_ = gamma_method{static_cast<double>(k)};
      odds_ = (1 - real{p}) / p;
    }
  }

  [[nodiscard]] Int k() const { return k_; }
  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "negative_binomial_distribution";
  using word_method_ = by_poisson_of<by_formula<negative_binomial_formula, gamma_variate<0>>>;
  static constexpr const char* integer_names_[] = {"k"};

  [[nodiscard]] auto parameters_() const { return list_of(k_, p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Int k, double p) {
    return need.that(k > 0, "k", "positive", k) && need.probability("p", p) &&
           need.that(negative_binomial_law::holds_((1 - real{p}) * static_cast<double>(k), p), "p",
                     "large enough that the result type holds the mean", p);
  }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    if (k_ <= few_) {
      std::uint64_t sum = 0;
      for (Int i = 0; i < k_; ++i) {
        sum = saturating_sum(sum, geometric_(engine));
      }
      return this->narrow_(sum);
    }
    const real mean = gamma_(engine).times(odds_);
    return this->narrow_(mean < 0x1p64 ? poisson_method{mean}(engine) : UINT64_MAX);
  }

  [[nodiscard]] auto curve_() const {
    const real n = static_cast<double>(k_);
    const real q = 1 - real{p_};
    return on_counts(true, (n - 1) * q / p_,
                     [=](real count) { return (n + count) / (count + 1) * q; });
  }
  [[nodiscard]] by_negative_binomial_search quantile_() const {
    return {static_cast<std::uint64_t>(k_), p_};
  }
  [[nodiscard]] count_form form_() const {
    return {count_form::family::negative_binomial, p_, static_cast<std::uint64_t>(k_)};
  }

 private:
  Int k_;
  double p_;
  geometric_method geometric_{};
  gamma_method gamma_{};
  real odds_{};

  static constexpr Int few_ = 12;
};

}  // namespace detail

/// Stands in for std::negative_binomial_distribution.
template <class Int = int>
class negative_binomial_distribution
    : public detail::distribution_base<negative_binomial_distribution<Int>,
                                       detail::negative_binomial_law<detail::integer_t<Int>>> {
 public:
  using negative_binomial_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
negative_binomial_distribution(First, Rest...)
    -> negative_binomial_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
