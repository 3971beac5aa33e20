// Rayleigh's law.
//
//     f(x) = x exp(-x^2 / (2 sigma^2)) / sigma^2,    x > 0
//
// Method: sigma sqrt(2 E), for an exponential variate E (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct rayleigh_formula {
  Parameter sigma;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& e) const {
    return sqrt(e + e) * sigma;
  }
};

template <class Real>
class rayleigh_law
    : public function_law<rayleigh_law<Real>, Real, rayleigh_formula, exponential_variate> {
 public:
  explicit rayleigh_law(Real sigma = 1) : sigma_{sigma} {
    check_(enforced, sigma);
    this->set_formula_(sigma);
  }

  [[nodiscard]] Real sigma() const { return sigma_; }

 protected:
  friend typename rayleigh_law::function_law;
  static constexpr const char* name_ = "rayleigh_distribution";
  using word_method_ = by_formula<rayleigh_formula, exponential_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(sigma_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real sigma) {
    return need.positive("sigma", sigma);
  }
  static constexpr interval support_() { return positive_line; }

  [[nodiscard]] auto curve_() const {
    return on_half_line(true, sigma_, [](real x) { return log(x) - x * x * 0.5; });
  }
  static by_inverse<rayleigh_formula, exponential_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::gamma}, transform_kind::power, 0.5, sigma_, sqrt(real{2})};
  }

 private:
  Real sigma_;
};

}  // namespace detail

/// The length of a vector of two independent normals, of mean 0 and standard deviation sigma.
template <class Real = double>
class rayleigh_distribution
    : public detail::distribution_base<rayleigh_distribution<Real>,
                                       detail::rayleigh_law<detail::real_t<Real>>> {
 public:
  using rayleigh_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
rayleigh_distribution(First, Rest...) -> rayleigh_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
