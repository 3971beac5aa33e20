// Laplace's law, or the double exponential.
//
//     f(x) = exp(-|x - location| / scale) / (2 scale)
//
// Method: the difference of two exponential variates (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"
#include "../detail/law/shift_formula.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct laplace_formula : kept_shift<Parameter> {
  using kept_shift<Parameter>::kept_shift;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& x, const Number& y) const {
    return kept_shift<Parameter>::operator()(x - y);
  }
};

struct laplace_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return signed_by(u, 0 - log(lesser(u, 1 - u) * 2));
  }
};

template <class Real>
class laplace_law
    : public function_law<laplace_law<Real>, Real, laplace_formula, exponential_variate, 2> {
 public:
  explicit laplace_law(Real location = 0, Real scale = 1) : location_{location}, scale_{scale} {
    check_(enforced, location, scale);
    this->set_formula_(location, scale);
  }

  [[nodiscard]] Real location() const { return location_; }
  [[nodiscard]] Real scale() const { return scale_; }

 protected:
  friend typename laplace_law::function_law;
  static constexpr const char* name_ = "laplace_distribution";
  using word_method_ = by_formula<laplace_formula, exponential_variate, exponential_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(location_, scale_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real location, Real scale) {
    return need.finite("location", location) && need.positive("scale", scale);
  }

  [[nodiscard]] auto curve_() const {
    return on_line(true, location_, scale_, [](real x) { return -abs(x); });
  }
  static by_inverse<shift_formula, laplace_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::laplace}, transform_kind::line, scale_, location_};
  }

 private:
  Real location_;
  Real scale_;
};

}  // namespace detail

/// The density exp(-|x - location| / scale) / (2 scale).
template <class Real = double>
class laplace_distribution
    : public detail::distribution_base<laplace_distribution<Real>,
                                       detail::laplace_law<detail::real_t<Real>>> {
 public:
  using laplace_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
laplace_distribution(First, Rest...) -> laplace_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
