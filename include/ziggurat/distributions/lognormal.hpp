// The lognormal law, whose logarithm has mean m and standard deviation s.
//
//     f(x) = exp(-(log x - m)^2 / (2 s^2)) / (x s sqrt(2 pi)),    x > 0
//
// Method: exp(m + s Z), for a normal variate Z (Devroye, 1986).
#pragma once

#include "../detail/law/function_law.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct lognormal_formula {
  Parameter m;
  Parameter s;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& z) const {
    return exp(z * s + m);
  }
};

template <class Real>
class lognormal_law
    : public function_law<lognormal_law<Real>, Real, lognormal_formula, normal_variate> {
 public:
  explicit lognormal_law(Real m = 0, Real s = 1) : m_{m}, s_{s} {
    check_(enforced, m, s);
    this->set_formula_(m, s);
  }

  [[nodiscard]] Real m() const { return m_; }
  [[nodiscard]] Real s() const { return s_; }

 protected:
  friend typename lognormal_law::function_law;
  static constexpr const char* name_ = "lognormal_distribution";
  using word_method_ = by_formula<lognormal_formula, normal_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(m_, s_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real m, Real s) {
    return need.finite("m", m) && need.not_negative("s", s);
  }
  static constexpr interval support_() { return positive_line; }

  [[nodiscard]] auto curve_() const {
    const bool fits = within(s_, 1e-4, 4) && within(m_, -600, 600);
    return on_half_line(fits, fits ? exp(real{m_}) : 1, [s = real{s_}](real x) {
      const real y = log(x);
      return -y - y * y / (2 * s * s);
    });
  }
  static by_inverse<lognormal_formula, normal_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::normal}, transform_kind::power, s_, 1, 1, m_};
  }

 private:
  Real m_;
  Real s_;
};

}  // namespace detail

/// Stands in for std::lognormal_distribution.
template <class Real = double>
class lognormal_distribution
    : public detail::distribution_base<lognormal_distribution<Real>,
                                       detail::lognormal_law<detail::real_t<Real>>> {
 public:
  using lognormal_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
lognormal_distribution(First, Rest...) -> lognormal_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
