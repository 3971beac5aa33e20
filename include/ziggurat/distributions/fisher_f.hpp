// Fisher's F law, with m and n degrees of freedom.
//
//     f(x) = (m/n)^(m/2) x^(m/2 - 1) (1 + m x / n)^(-(m + n)/2) / B(m/2, n/2),    x > 0
//
// Method: (X / m) / (Y / n), for chi-squared variates X and Y (Devroye, 1986).
#pragma once

#include "../detail/law/distribution.hpp"
#include "../detail/math/ordered_shapes.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct fisher_f_formula {
  Parameter m;
  Parameter n;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const gamma_parts<Number>& x,
                                    const gamma_parts<Number>& y) const {
    const gamma_parts<Number> top{x.factor / bounded_freedom(m), x.decay};
    return top.over({y.factor / bounded_freedom(n), y.decay});
  }
};

template <class Parameter>
struct fisher_quantile_formula {
  ordered_shapes<Parameter> shapes;

  ZIGGURAT_PART fisher_quantile_formula(const Parameter& m, const Parameter& n)
      : shapes{m * 0.5, n * 0.5} {}

  ZIGGURAT_PART Parameter operator()(const far_number<Parameter>& v) const {
    const far_number<Parameter> f = shapes.variance_ratio(v);
    return f.scaled(f.factor, 1);
  }
};

template <class Real>
class fisher_f_law : public law_base<Real> {
 public:
  explicit fisher_f_law(Real m = 1, Real n = 1) : m_{m}, n_{n} {
    check_(enforced, m, n);
    first_ = gamma_method{m, 0.5};
    second_ = gamma_method{n, 0.5};
  }

  [[nodiscard]] Real m() const { return m_; }
  [[nodiscard]] Real n() const { return n_; }

 protected:
  static constexpr const char* name_ = "fisher_f_distribution";
  using word_method_ = by_formula<fisher_f_formula, gamma_variate<0, 2>, gamma_variate<1, 2>>;

  [[nodiscard]] auto parameters_() const { return list_of(m_, n_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real m, Real n) {
    return need.positive("m", m) && need.positive("n", n);
  }
  static constexpr interval support_() { return positive_line; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    const auto x = first_(engine);
    return fisher_f_formula<real>{m_, n_}(x, second_(engine));
  }

  [[nodiscard]] auto curve_() const {
    const real m = m_;
    const real n = n_;
    return on_half_line(within(m, 0.5, 1e5) && within(n, 0.5, 1e5), 1, [=](real x) {
      return (m * 0.5 - 1) * log(x) - (m + n) * 0.5 * log1p(m / n * x);
    });
  }
  static by_inverse<fisher_quantile_formula, shape_root<2, 2>> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::beta, real{m_} * 0.5, real{n_} * 0.5}, transform_kind::power};
  }

 private:
  Real m_;
  Real n_;
  gamma_method first_{};
  gamma_method second_{};
};

}  // namespace detail

/// Stands in for std::fisher_f_distribution.
template <class Real = double>
class fisher_f_distribution
    : public detail::distribution_base<fisher_f_distribution<Real>,
                                       detail::fisher_f_law<detail::real_t<Real>>> {
 public:
  using fisher_f_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
fisher_f_distribution(First, Rest...) -> fisher_f_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
