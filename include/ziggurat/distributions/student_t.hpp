// Student's t law, with n degrees of freedom.
//
//     f(x) = (1 + x^2 / n)^(-(n + 1)/2) / (sqrt(n) B(1/2, n/2))
//
// Method: Z / sqrt(X / n), for a normal variate Z and a chi-squared one X (Devroye, 1986).
#pragma once

#include "../detail/law/distribution.hpp"
#include "../detail/math/ordered_shapes.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct student_t_formula {
  Parameter n;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const gamma_parts<Number>& x, const Number& z) const {
    const Number t = z * sqrt(bounded_freedom(n) * 0.5 / x.factor);
    return any_positive(x.decay) ? exp(x.decay * 0x1p63, t) : t;
  }
};

/// The square of t is an F with 1 and n degrees of freedom.
template <class Parameter>
struct student_quantile_formula {
  ordered_shapes<Parameter> shapes;

  ZIGGURAT_PART explicit student_quantile_formula(const Parameter& n) : shapes{0.5, n * 0.5} {}

  /// x is a `signed_root`: the incomplete beta's root for that F, and u, which gives t's sign.
  template <class Root>
  ZIGGURAT_PART Parameter operator()(const Root& x) const {
    const far_number<Parameter> f = shapes.variance_ratio(x.root);
    return if_negative(abs(x.u - 0.5) - 0x1p-60, Parameter{0},
                       signed_by(x.u, f.scaled(sqrt(f.factor), 0.5)));
  }
};

template <class Real>
class student_t_law : public law_base<Real> {
 public:
  explicit student_t_law(Real n = 1) : n_{n} {
    check_(enforced, n);
    gamma_ = gamma_method{n, 0.5};
  }

  [[nodiscard]] Real n() const { return n_; }

 protected:
  static constexpr const char* name_ = "student_t_distribution";
  using word_method_ = by_formula<student_t_formula, gamma_variate<0, 2>, normal_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(n_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real n) { return need.positive("n", n); }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    const auto x = gamma_(engine);
    return student_t_formula<real>{n_}(x, next_normal(engine));
  }

  [[nodiscard]] auto curve_() const {
    return on_line(within(n_, 0.5, 1e12), 0, 1,
                   [n = real{n_}](real x) { return (n + 1) * -0.5 * log1p(x * x / n); });
  }
  static by_inverse<student_quantile_formula, student_root> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::beta, real{n_} * 0.5, real{n_} * 0.5},
            transform_kind::sinh,
            sqrt(real{n_}),
            0};
  }

 private:
  Real n_;
  gamma_method gamma_{};
};

}  // namespace detail

/// Stands in for std::student_t_distribution.
template <class Real = double>
class student_t_distribution
    : public detail::distribution_base<student_t_distribution<Real>,
                                       detail::student_t_law<detail::real_t<Real>>> {
 public:
  using student_t_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
student_t_distribution(First, Rest...) -> student_t_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
