// The `form_()` of a law that is log-concave, or a monotone transform of one. For other laws see
// monotone_form.hpp and finite_form.hpp. `truncated` builds a step envelope from it where tables
// cannot serve, however far out or narrow the interval. These are descriptions alone, so only a
// program that includes truncated.hpp compiles the code that draws from them.
#pragma once

#include <cstdint>

#include "../math/real.hpp"

namespace ziggurat::detail {

/// A real law that is a monotone function of a variable s, which is log-concave with mode 0.
struct log_concave_form {
  /// The law of s. `beta` is a beta variate's log odds, and `gamma` a gamma's logarithm, recentred.
  enum class shape_kind { flat, normal, laplace, gamma, beta };
  struct shape_of_s {
    shape_kind kind;
    real a = 1;
    real b = 1;
  } shape;

  /// With t = rate * s, the law's value is:
  enum class transform_kind {
    line,   ///< first + t;
    power,  ///< first * second * exp(shift + t);
    odds,   ///< the x with x / (1 - x) = (a / b) exp(s);
    sinh    ///< first + rate * sinh(s / 2).
  } transform;
  real rate = 1;
  real first = 1;
  real second = 1;
  real shift = 0;

  /// Whether the law is cut off at its lower and upper end, even if that is the greatest double. If
  /// not, the greatest double stands for all the mass beyond it.
  bool is_cut[2] = {shape.kind == shape_kind::flat, shape.kind == shape_kind::flat};
};

using shape_kind = log_concave_form::shape_kind;
using transform_kind = log_concave_form::transform_kind;

/// A law of counts with a log-concave pmf.
struct count_form {
  enum class family { poisson, binomial, negative_binomial } kind;
  real p;                   ///< The probability of success, or the Poisson's mean.
  std::uint64_t count = 0;  ///< The binomial's trials, or the negative binomial's successes.
};

}  // namespace ziggurat::detail
