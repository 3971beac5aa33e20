// Gumbel's law of maxima, with location a and scale b.
//
//     f(x) = exp(-z - exp(-z)) / b,    z = (x - a) / b
//
// Method: a - b log E, for an exponential variate E (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"
#include "../detail/law/shift_formula.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct extreme_value_formula : kept_shift<Parameter> {
  using kept_shift<Parameter>::kept_shift;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& e) const {
    return kept_shift<Parameter>::operator()(log(e) * -1);
  }
};

/// The exponential's quantile at 1 - u, since a - b log E decreases as E increases.
struct falling_exponential_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return 0 - log(u);
  }
};

template <class Real>
class extreme_value_law : public function_law<extreme_value_law<Real>, Real, extreme_value_formula,
                                              exponential_variate> {
 public:
  explicit extreme_value_law(Real a = 0, Real b = 1) : a_{a}, b_{b} {
    check_(enforced, a, b);
    this->set_formula_(a, b);
  }

  [[nodiscard]] Real a() const { return a_; }
  [[nodiscard]] Real b() const { return b_; }

 protected:
  friend typename extreme_value_law::function_law;
  static constexpr const char* name_ = "extreme_value_distribution";
  using word_method_ = by_formula<extreme_value_formula, exponential_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real a, Real b) {
    return need.finite("a", a) && need.positive("b", b);
  }

  [[nodiscard]] auto curve_() const {
    return on_line(true, a_, b_, [](real x) { return -x - exp(-x); });
  }
  static by_inverse<extreme_value_formula, falling_exponential_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::gamma}, transform_kind::line, -real{b_}, a_};
  }

 private:
  Real a_;
  Real b_;
};

}  // namespace detail

/// Stands in for std::extreme_value_distribution.
template <class Real = double>
class extreme_value_distribution
    : public detail::distribution_base<extreme_value_distribution<Real>,
                                       detail::extreme_value_law<detail::real_t<Real>>> {
 public:
  using extreme_value_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
extreme_value_distribution(First, Rest...) -> extreme_value_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
