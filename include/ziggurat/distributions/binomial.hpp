// The binomial law: the successes in t trials, each of probability p.
//
//     P(k) = C(t, k) p^k (1 - p)^(t - k),    k = 0, ..., t
//
// Method: a search from 0 at a small mean, and otherwise transformed rejection (Hoermann, 1993).
#pragma once

#include <cstdint>

#include "../detail/law/count_law.hpp"
#include "../detail/method/binomial.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class binomial_law : public count_law<Int> {
 public:
  explicit binomial_law(Int t = 1, double p = 0.5) : t_{t}, p_{p}, method_{checked_method_(t, p)} {}

  [[nodiscard]] Int t() const { return t_; }
  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "binomial_distribution";
  using word_method_ = by_binomial_quantile;
  static constexpr const char* integer_names_[] = {"t"};

  [[nodiscard]] auto parameters_() const { return list_of(t_, p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Int t, double p) {
    return need.count("t", t) && need.probability("p", p);
  }
  [[nodiscard]] Int greatest_() const { return t_; }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return static_cast<Int>(method_(engine));
  }

  [[nodiscard]] auto curve_() const {
    const real n = static_cast<double>(t_);
    const real odds = p_ < 1 ? p_ / (1 - real{p_}) : 0;
    return on_counts(
        p_ < 1, lesser((n + 1) * p_, n), [=](real k) { return (n - k) / (k + 1) * odds; },
        static_cast<std::uint64_t>(t_));
  }
  static by_word_quantile quantile_() { return {}; }
  [[nodiscard]] count_form form_() const {
    return {count_form::family::binomial, p_, static_cast<std::uint64_t>(t_)};
  }

 private:
  /// So that the method is made in place. To clear it and then assign it takes much longer.
  ZIGGURAT_INLINE static binomial_method checked_method_(Int t, double p) {
    check_(enforced, t, p);
    return {static_cast<std::uint64_t>(t), p};
  }

  Int t_;
  double p_;
  binomial_method method_;
};

}  // namespace detail

/// Stands in for std::binomial_distribution.
template <class Int = int>
class binomial_distribution
    : public detail::distribution_base<binomial_distribution<Int>,
                                       detail::binomial_law<detail::integer_t<Int>>> {
 public:
  using binomial_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
binomial_distribution(First, Rest...) -> binomial_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
