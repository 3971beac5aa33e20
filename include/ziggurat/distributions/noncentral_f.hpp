// The noncentral F law, with m and n degrees of freedom and the noncentrality lambda.
//
//     X = (noncentral_chi_squared(m, lambda) / m) / (chi_squared(n) / n)
//
// Method: that quotient.
#pragma once

#include "../detail/envelope/noncentral_fall.hpp"
#include "../detail/law/distribution.hpp"
#include "../detail/method/noncentral.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class noncentral_f_law : public law_base<Real> {
 public:
  explicit noncentral_f_law(Real m = 1, Real n = 1, Real lambda = 1)
      : m_{m}, n_{n}, lambda_{lambda} {
    check_(enforced, m, n, lambda);
    first_ = {m, lambda};
    second_ = gamma_method{n, 0.5};
  }

  [[nodiscard]] Real m() const { return m_; }
  [[nodiscard]] Real n() const { return n_; }
  [[nodiscard]] Real lambda() const { return lambda_; }

 protected:
  static constexpr const char* name_ = "noncentral_f_distribution";
  using word_method_ = by_side_stream;

  [[nodiscard]] auto parameters_() const { return list_of(m_, n_, lambda_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real m, Real n, Real lambda) {
    return need.positive("m", m) && need.positive("n", n) && need.not_negative("lambda", lambda);
  }
  static constexpr interval support_() { return positive_line; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    const gamma_parts<real> x = first_(engine);
    const gamma_parts<real> y = second_(engine);
    const real bottom = y.factor / bounded_freedom(real{n_});
    if (ZIGGURAT_LIKELY(real{m_} > 0x1p-400 && x.factor < 0x1p400)) {
      return gamma_parts<real>{x.factor / m_, x.decay}.over({bottom, y.decay});
    }
    // The numerator alone may overflow, so it is taken in logarithms.
    return exp((y.decay - x.decay) * 0x1p64 + log_ratio(x.factor, m_), 1 / bottom);
  }

  [[nodiscard]] auto curve_() const {
    return curve_of(within(m_, 0.5, 1e5) && within(n_, 0.5, 1e5) && real{lambda_} <= 1e5, form_());
  }
  [[nodiscard]] auto form_() const {
    const real a = real{m_} * 0.5;
    return noncentral_fall::form(a, lesser<real>(real{n_} * 0.5, 0x1p100), real{lambda_} * 0.5, a);
  }

 private:
  Real m_;
  Real n_;
  Real lambda_;
  noncentral_method first_{};
  gamma_method second_{};
};

}  // namespace detail

/// Fisher's F law, whose numerator has the noncentrality lambda.
template <class Real = double>
class noncentral_f_distribution
    : public detail::distribution_base<noncentral_f_distribution<Real>,
                                       detail::noncentral_f_law<detail::real_t<Real>>> {
 public:
  using noncentral_f_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
noncentral_f_distribution(First, Rest...) -> noncentral_f_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
