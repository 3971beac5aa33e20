// Cauchy's law, with location a and scale b.
//
//     f(x) = b / (pi (b^2 + (x - a)^2))
//
// Method: the quotient of two normal variates (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"
#include "../detail/law/shift_formula.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct cauchy_formula : kept_shift<Parameter> {
  using kept_shift<Parameter>::kept_shift;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& x, const Number& y) const {
    return kept_shift<Parameter>::operator()(x / y);
  }
};

template <class Real>
class cauchy_law : public function_law<cauchy_law<Real>, Real, cauchy_formula, normal_variate, 2> {
 public:
  explicit cauchy_law(Real a = 0, Real b = 1) : a_{a}, b_{b} {
    check_(enforced, a, b);
    this->set_formula_(a, b);
  }

  [[nodiscard]] Real a() const { return a_; }
  [[nodiscard]] Real b() const { return b_; }

 protected:
  friend typename cauchy_law::function_law;
  static constexpr const char* name_ = "cauchy_distribution";

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real a, Real b) {
    return need.finite("a", a) && need.positive("b", b);
  }

  [[nodiscard]] auto curve_() const {
    return on_line(true, a_, b_, [](real x) { return -log1p(x * x); });
  }
  static by_inverse<shift_formula, cauchy_inverse> quantile_() { return {}; }
  [[nodiscard]] concave_form form_() const {
    return {{shape_kind::beta, 0.5, 0.5}, warp_kind::sinh, b_, a_};
  }

 private:
  Real a_;
  Real b_;
};

}  // namespace detail

/// Stands in for std::cauchy_distribution.
template <class Real = double>
class cauchy_distribution
    : public detail::distribution_base<cauchy_distribution<Real>,
                                       detail::cauchy_law<detail::real_t<Real>>> {
 public:
  using cauchy_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
cauchy_distribution(First, Rest...) -> cauchy_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
