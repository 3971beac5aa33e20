// The chi-squared law, with n degrees of freedom.
//
//     f(x) = x^(n/2 - 1) exp(-x / 2) / (2^(n/2) Gamma(n/2)),    x > 0
//
// Method: twice a gamma variate of shape n / 2 (Devroye, 1986).
#pragma once

#include "../detail/law/distribution.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct chi_squared_formula {
  Parameter n;

  /// x is a variate's `gamma_parts`, or a quantile's `far_number`.
  template <class Parts>
  ZIGGURAT_INLINE auto operator()(const Parts& x) const {
    return x.times(2);
  }
};

template <class Real>
class chi_squared_law : public law_base<Real> {
 public:
  explicit chi_squared_law(Real n = 1) : n_{n} {
    check_(enforced, n);
    gamma_ = gamma_method{n, 0.5};
  }

  [[nodiscard]] Real n() const { return n_; }

 protected:
  static constexpr const char* name_ = "chi_squared_distribution";
  using word_method_ = by_formula<chi_squared_formula, gamma_variate<0, 2>>;

  [[nodiscard]] auto parameters_() const { return list_of(n_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real n) { return need.positive("n", n); }
  static constexpr interval support_() { return positive_line; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    return gamma_(engine).times(2);
  }

  [[nodiscard]] auto curve_() const { return gamma_curve(real{n_} * 0.5, 2); }
  static by_inverse<chi_squared_formula, shape_root<1, 2>> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::gamma, real{n_} * 0.5}, transform_kind::power, 1, n_};
  }

 private:
  Real n_;
  gamma_method gamma_{};
};

}  // namespace detail

/// Stands in for std::chi_squared_distribution.
template <class Real = double>
class chi_squared_distribution
    : public detail::distribution_base<chi_squared_distribution<Real>,
                                       detail::chi_squared_law<detail::real_t<Real>>> {
 public:
  using chi_squared_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
chi_squared_distribution(First, Rest...) -> chi_squared_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
