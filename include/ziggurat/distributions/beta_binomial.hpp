// The beta-binomial law: the successes in t trials that share one beta-distributed probability.
//
//     P(k) = C(t, k) B(a + k, b + t - k) / B(a, b),    k = 0, ..., t
//
// Method: a binomial of a beta. It counts the rarer outcome, as a probability near 1 loses digits.
#pragma once

#include <cstdint>

#include "../detail/envelope/rising_coefficient.hpp"
#include "../detail/law/count_law.hpp"
#include "../detail/method/binomial.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

/// The probability of the rarer outcome, negated if that outcome is failure.
template <class Parameter>
struct beta_binomial_formula {
  Parameter t;
  Parameter a;
  Parameter b;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const gamma_parts<Number>& x,
                                    const gamma_parts<Number>& y) const {
    const Number odds = lesser(bounded_quotient(x, y), Number{0x1p200});
    return if_negative(against_one(odds), odds, Number{-1}) / (1 + odds);
  }
};

inline real beta_binomial_fall(std::uint64_t t, real a, real b, count_step step) {
  const coefficient_change successes{a, step};
  const coefficient_change failures{b, {t - step.from, double_double::from_count(t) - step.to}};
  if (successes.is_short() && failures.is_short()) {
    // The two linear terms nearly cancel near the mode, so they are combined in double-double.
    const double_double k = double_double::from_count(step.from);
    const double_double rest = double_double::from_count(t - step.from);
    const double_double bottom = (k + 1.0) * (rest + b);
    if (const real gain = real{((k + a) * (rest + 1.0) - bottom) / bottom}; abs(gain) < 0.5) {
      return -(step.length() * log1p(gain) + (successes.bend() + failures.bend()));
    }
  }
  return -(successes.whole() + failures.whole());
}

/// The pmf has its mode or its minimum where (a - 1) (t - k) = (b - 1) (k + 1). That k is measured
/// from the nearer end of the support, to keep its digits.
inline count_outline beta_binomial_outline(std::uint64_t t, real a, real b) {
  const bool fits = within(a, 0x1p-300, 0x1p300) && within(b, 0x1p-300, 0x1p300);
  if (!fits || ((a <= 1 || b <= 1) && (a >= 1 || b >= 1))) {
    const std::uint64_t peak = a > b ? t : 0;
    return {0, t, peak, peak, false, fits};
  }
  const real share = lesser(abs(a - 1), abs(b - 1)) / (abs(a - 1) + abs(b - 1));
  const auto nearer =
      static_cast<std::uint64_t>(value_of(share * (real{static_cast<double>(t)} + 1)));
  const std::uint64_t turn = abs(a - 1) < abs(b - 1) ? nearer : t - lesser(nearer, t);
  // A U-shaped pmf is given a peak at an end of the support, and never the same end as its trough.
  return {0, t, a > 1 ? turn : (turn == 0 ? t : 0), turn};
}

template <class Int>
class beta_binomial_law : public count_law<Int> {
 public:
  explicit beta_binomial_law(Int t = 1, double a = 1, double b = 1) : t_{t}, a_{a}, b_{b} {
    check_(enforced, t, a, b);
    first_ = gamma_method{a};
    second_ = gamma_method{b};
  }

  [[nodiscard]] Int t() const { return t_; }
  [[nodiscard]] double a() const { return a_; }
  [[nodiscard]] double b() const { return b_; }

 protected:
  static constexpr const char* name_ = "beta_binomial_distribution";
  using word_method_ =
      by_binomial_of<by_formula<beta_binomial_formula, gamma_variate<1>, gamma_variate<2>>>;
  static constexpr const char* integer_names_[] = {"t"};

  [[nodiscard]] auto parameters_() const { return list_of(t_, a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Int t, double a, double b) {
    return need.count("t", t) && need.positive("a", a) && need.positive("b", b);
  }
  [[nodiscard]] Int greatest_() const { return t_; }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    const auto x = first_(engine);
    const real p = beta_binomial_formula<real>{}(x, second_(engine));
    const auto t = static_cast<std::uint64_t>(t_);
    const std::uint64_t rarer = binomial_method{t, abs(p)}(engine);
    return static_cast<Int>(p < 0 ? t - rarer : rarer);
  }

  [[nodiscard]] auto curve_() const { return form_(); }
  [[nodiscard]] auto form_() const {
    const auto t = static_cast<std::uint64_t>(t_);
    const real a = a_;
    const real b = b_;
    return monotone_form_of(
        beta_binomial_outline(t, a, b),
        [=](std::uint64_t count) {
          const real k = static_cast<double>(count);
          const real rest = static_cast<double>(t - count - 1);
          return (a + k) * (rest + 1) / ((k + 1) * (b + rest));
        },
        [=](count_step step) { return beta_binomial_fall(t, a, b, step); });
  }

 private:
  Int t_;
  double a_;
  double b_;
  gamma_method first_{};
  gamma_method second_{};
};

}  // namespace detail

/// The successes in t trials that share one probability, drawn from the beta law of shapes a and b.
template <class Int = int>
class beta_binomial_distribution
    : public detail::distribution_base<beta_binomial_distribution<Int>,
                                       detail::beta_binomial_law<detail::integer_t<Int>>> {
 public:
  using beta_binomial_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
beta_binomial_distribution(First, Rest...) -> beta_binomial_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
