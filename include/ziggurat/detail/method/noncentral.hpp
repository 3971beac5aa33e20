// Noncentral chi-squared variates, in a time that does not depend on the noncentrality lambda. The
// noncentral chi-squared and F laws use it, as does each/noncentral_word_method.hpp.
//
// With n > 1 degrees of freedom, one of them takes all of lambda, as (Z + sqrt(lambda))^2. With
// fewer there is none to spare. But the law is a chi-squared with two more degrees for each arrival
// of a Poisson process before the time lambda / 2, so the first arrival E is drawn. If it comes in
// time, there are n + 2 degrees and lambda - 2 E is left. If not, the law is central.
#pragma once

#include "../base/config.hpp"
#include "../law/standard_variates.hpp"
#include "gamma.hpp"

namespace ziggurat::detail {

/// A central chi-squared, plus the square of a shifted normal variate unless `shift` is negative.
template <class Parameter>
struct noncentral_terms {
  Parameter freedom;
  Parameter shift;

  /// Negative where the law has more than one degree of freedom.
  ZIGGURAT_INLINE static Parameter spare_test(const Parameter& n) { return 1 - n + 0x1p-60; }

  /// `arrival` is an exponential variate, which matters only without a degree to spare.
  ZIGGURAT_INLINE static noncentral_terms of(const Parameter& n, const Parameter& lambda,
                                             const Parameter& arrival) {
    const Parameter spare = spare_test(n);
    const Parameter left = abs(lambda) - if_negative(spare, Parameter{0}, arrival * 2) + 0x1p-1000;
    return {if_negative(spare, n - 1, if_negative(left, n, n + 1)),
            if_negative(left, Parameter{-1}, sqrt(abs(left)))};
  }

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const gamma_parts<Number>& central, const Number& z) const {
    const Number root = if_negative(shift, Number{0}, z + shift);
    return central.times(2) + root * root;
  }
};

class noncentral_method {
 public:
  noncentral_method() = default;

  ZIGGURAT_INLINE noncentral_method(double n, double lambda)
      : half_{real{lambda} * 0.5}, has_spare_{n > 1} {
    if (has_spare_) {
      shift_ = sqrt(magnitude(lambda));
      beside_ = gamma_method{value_of(real{n} - 1), 0.5};
    } else {
      beside_ = gamma_method{value_of(real{n} + 1), 0.5};
      central_ = gamma_method{n, 0.5};
    }
  }

  /// Half a noncentral chi-squared variate, as a gamma variate is half a central one.
  template <class Engine>
  ZIGGURAT_INLINE gamma_parts<real> operator()(Engine& engine) const {
    real shift = shift_;
    if (!has_spare_) {
      const real left = half_ - next_exponential(engine);
      if (left <= 0) {
        return central_(engine);
      }
      shift = sqrt(left * 2);
    }
    const real root = next_normal(engine) + shift;
    return {beside_(engine).times(1) + root * 0.5 * root, 0};
  }

 private:
  real half_{};
  bool has_spare_ = false;
  real shift_{};
  gamma_method beside_{};  ///< The term that is added to the shifted normal's square.
  gamma_method central_{};
};

}  // namespace ziggurat::detail
