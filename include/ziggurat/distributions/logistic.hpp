// The logistic law.
//
//     f(x) = exp(-z) / (scale (1 + exp(-z))^2),    z = (x - location) / scale
//
// Method: the logarithm of the quotient of two exponential variates (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"
#include "../detail/law/shift_formula.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct logistic_formula : kept_shift<Parameter> {
  using kept_shift<Parameter>::kept_shift;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& x, const Number& y) const {
    return kept_shift<Parameter>::operator()(log(x / y));
  }
};

struct logistic_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    const Number tail = lesser(u, 1 - u);
    return signed_by(u, log1p((1 - tail * 2) / tail));
  }
};

template <class Real>
class logistic_law
    : public function_law<logistic_law<Real>, Real, logistic_formula, exponential_variate, 2> {
 public:
  explicit logistic_law(Real location = 0, Real scale = 1) : location_{location}, scale_{scale} {
    check_(enforced, location, scale);
    this->set_formula_(location, scale);
  }

  [[nodiscard]] Real location() const { return location_; }
  [[nodiscard]] Real scale() const { return scale_; }

 protected:
  friend typename logistic_law::function_law;
  static constexpr const char* name_ = "logistic_distribution";
  using word_method_ = by_formula<logistic_formula, exponential_variate, exponential_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(location_, scale_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real location, Real scale) {
    return need.finite("location", location) && need.positive("scale", scale);
  }

  [[nodiscard]] auto curve_() const {
    return on_line(true, location_, scale_,
                   [](real x) { return -abs(x) - 2 * log1p(exp(-abs(x))); });
  }
  static by_inverse<shift_formula, logistic_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::beta}, transform_kind::line, scale_, location_};
  }

 private:
  Real location_;
  Real scale_;
};

}  // namespace detail

/// The CDF 1 / (1 + exp(-(x - location) / scale)).
template <class Real = double>
class logistic_distribution
    : public detail::distribution_base<logistic_distribution<Real>,
                                       detail::logistic_law<detail::real_t<Real>>> {
 public:
  using logistic_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
logistic_distribution(First, Rest...) -> logistic_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
