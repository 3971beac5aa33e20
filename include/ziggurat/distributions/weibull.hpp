// Weibull's law, of shape a and scale b.
//
//     f(x) = (a / b) (x / b)^(a - 1) exp(-(x / b)^a),    x > 0
//
// Method: b E^(1/a), for an exponential variate E (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct weibull_formula {
  Parameter power = 1;
  Parameter scale = 1;

  weibull_formula() = default;
  // Every shape below 2^-900 gives the same values, so clamping it there keeps 1 / a finite.
  ZIGGURAT_INLINE weibull_formula(const Parameter& a, const Parameter& b)
      : power{1 / greater(a, Parameter{0x1p-900})}, scale{b} {}

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& e) const {
    return exp(log(e) * power, scale);
  }
};

template <class Real>
class weibull_law
    : public function_law<weibull_law<Real>, Real, weibull_formula, exponential_variate> {
 public:
  explicit weibull_law(Real a = 1, Real b = 1) : a_{a}, b_{b} {
    check_(enforced, a, b);
    this->set_formula_(a, b);
  }

  [[nodiscard]] Real a() const { return a_; }
  [[nodiscard]] Real b() const { return b_; }

 protected:
  friend typename weibull_law::function_law;
  static constexpr const char* name_ = "weibull_distribution";
  using word_method_ = by_formula<weibull_formula, exponential_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real a, Real b) {
    return need.positive("a", a) && need.positive("b", b);
  }
  static constexpr interval support_() { return positive_line; }

  template <class Number>
  [[nodiscard]] ZIGGURAT_INLINE Number of_(const Number& e) const {
    return a_ == 1 ? e * real{b_} : weibull_law::function_law::of_(e);
  }

  [[nodiscard]] auto curve_() const {
    return on_half_line(within(a_, 0.2, 1e4), b_, [a = real{a_}](real x) {
      const real y = log(x);
      return (a - 1) * y - exp(a * y);
    });
  }
  static by_root_of_exponential<weibull_formula> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::gamma}, transform_kind::power, weibull_formula<real>{a_, b_}.power, b_};
  }

 private:
  Real a_;
  Real b_;
};

}  // namespace detail

/// Stands in for std::weibull_distribution.
template <class Real = double>
class weibull_distribution
    : public detail::distribution_base<weibull_distribution<Real>,
                                       detail::weibull_law<detail::real_t<Real>>> {
 public:
  using weibull_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
weibull_distribution(First, Rest...) -> weibull_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
