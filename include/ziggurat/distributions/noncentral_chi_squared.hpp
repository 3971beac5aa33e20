// The noncentral chi-squared law: the sum of the squares of n normal variates, whose means' squares
// add up to lambda. n need not be whole.
//
//     f(x) = the sum over j of P(a Poisson count of mean lambda / 2 is j) chi_squared(x; n + 2 j)
//
// Method: a chi-squared variate plus a shifted normal's square. See detail/method/noncentral.hpp.
#pragma once

#include "../detail/envelope/noncentral_fall.hpp"
#include "../detail/law/distribution.hpp"
#include "../detail/method/noncentral.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class noncentral_chi_squared_law : public law_base<Real> {
 public:
  explicit noncentral_chi_squared_law(Real n = 1, Real lambda = 1) : n_{n}, lambda_{lambda} {
    check_(enforced, n, lambda);
    method_ = {n, lambda};
  }

  [[nodiscard]] Real n() const { return n_; }
  [[nodiscard]] Real lambda() const { return lambda_; }

 protected:
  static constexpr const char* name_ = "noncentral_chi_squared_distribution";
  using word_method_ = by_noncentral_terms;

  [[nodiscard]] auto parameters_() const { return list_of(n_, lambda_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real n, Real lambda) {
    return need.positive("n", n) && need.not_negative("lambda", lambda);
  }
  static constexpr interval support_() { return positive_line; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    return method_(engine).times(2);
  }

  [[nodiscard]] auto curve_() const {
    return curve_of(within(n_, 0.2, 1e6) && real{lambda_} <= 1e6, form_());
  }
  [[nodiscard]] auto form_() const {
    return noncentral_fall::form(real{n_} * 0.5, noncentral_fall::infinite_shape,
                                 real{lambda_} * 0.5, 0.5);
  }

 private:
  Real n_;
  Real lambda_;
  noncentral_method method_{};
};

}  // namespace detail

/// The chi-squared law with n degrees of freedom, and the noncentrality lambda.
template <class Real = double>
class noncentral_chi_squared_distribution
    : public detail::distribution_base<noncentral_chi_squared_distribution<Real>,
                                       detail::noncentral_chi_squared_law<detail::real_t<Real>>> {
 public:
  using noncentral_chi_squared_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
noncentral_chi_squared_distribution(First, Rest...)
    -> noncentral_chi_squared_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
