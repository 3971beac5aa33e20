// The gamma law, of shape alpha and scale beta.
//
//     f(x) = x^(alpha - 1) exp(-x / beta) / (beta^alpha Gamma(alpha)),    x > 0
//
// Method: a cubed normal variate, by rejection (Marsaglia and Tsang, 2000).
#pragma once

#include <cstddef>

#include "../detail/law/distribution.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct gamma_formula {
  Parameter alpha;
  Parameter beta;

  /// x is a variate's `gamma_parts`, or a quantile's `far_number`.
  template <class Parts>
  ZIGGURAT_INLINE auto operator()(const Parts& x) const {
    return x.times(beta);
  }
};

template <class Real>
class gamma_law : public law_base<Real> {
 public:
  explicit gamma_law(Real alpha = 1, Real beta = 1) : alpha_{alpha}, beta_{beta} {
    check_(enforced, alpha, beta);
    gamma_ = gamma_method{alpha};
  }

  [[nodiscard]] Real alpha() const { return alpha_; }
  [[nodiscard]] Real beta() const { return beta_; }

 protected:
  static constexpr const char* name_ = "gamma_distribution";
  using word_method_ = by_formula<gamma_formula, gamma_variate<0>>;

  [[nodiscard]] auto parameters_() const { return list_of(alpha_, beta_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real alpha, Real beta) {
    return need.positive("alpha", alpha) && need.positive("beta", beta);
  }
  static constexpr interval support_() { return positive_line; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    return gamma_(engine).times(beta_);
  }

  /// Shape 1 is an exponential of mean beta, so it uses that kernel, unless a value could overflow
  /// or underflow.
  template <class Engine>
  void fill_array_(Real* out, std::size_t count, Engine& engine) const {
    if (alpha_ == 1 && beta_ > Real{0x1p-50} && beta_ < Real{0x1p100}) {
      fill_variates(out, count, engine,
                    scaled_variate<exponential_density<1024>, Real>{-0.0, beta_});
    } else {
      const gamma_law own = *this;  // A copy, which no store can alias.
      for (std::size_t i = 0; i < count; ++i) {
        out[i] = round_inside<Real>(own.draw_(engine), support_());
      }
    }
  }

  [[nodiscard]] auto curve_() const { return gamma_curve(alpha_, beta_); }
  static by_inverse<gamma_formula, shape_root<1>> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::gamma, alpha_}, transform_kind::power, 1, alpha_, beta_};
  }

 private:
  Real alpha_;
  Real beta_;
  gamma_method gamma_{};
};

}  // namespace detail

/// Stands in for std::gamma_distribution.
template <class Real = double>
class gamma_distribution
    : public detail::distribution_base<gamma_distribution<Real>,
                                       detail::gamma_law<detail::real_t<Real>>> {
 public:
  using gamma_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
gamma_distribution(First, Rest...) -> gamma_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
