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

/// tan(pi (u - 1/2)), by Taylor series in the angle to the nearest zero or pole, at most pi / 4.
struct cauchy_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    static constexpr double sines[] = {
        1,           -1. / 6,        1. / 120,        -1. / 5040,
        1. / 362880, -1. / 39916800, 1. / 6227020800, -1. / 1307674368000};
    static constexpr double cosines[] = {1,
                                         -1. / 2,
                                         1. / 24,
                                         -1. / 720,
                                         1. / 40320,
                                         -1. / 3628800,
                                         1. / 479001600,
                                         -1. / 87178291200,
                                         1. / 20922789888000};
    const Number tail = lesser(u, 1 - u);
    const Number angle = lesser(tail, 0.5 - tail) * 0x1.921fb54442d18p+1;
    const Number sine = angle * polynomial(angle * angle, sines);
    const Number cosine = polynomial(angle * angle, cosines);
    const Number side = tail - 0.25;
    return signed_by(u, if_negative(side, cosine, sine) / if_negative(side, sine, cosine));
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
  using word_method_ = by_formula<cauchy_formula, normal_variate, normal_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real a, Real b) {
    return need.finite("a", a) && need.positive("b", b);
  }

  [[nodiscard]] auto curve_() const {
    return on_line(true, a_, b_, [](real x) { return -log1p(x * x); });
  }
  static by_inverse<shift_formula, cauchy_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::beta, 0.5, 0.5}, transform_kind::sinh, b_, a_};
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
