// What a law tells `truncated` about its shape: the result of its `form_()`.
//
// Tables serve most truncations. These forms serve the rest, however far out or narrow. They are
// descriptions alone, so only a program that includes truncated.hpp compiles what draws from them.
#pragma once

#include <cstdint>

#include "../math/real.hpp"

namespace ziggurat::detail {

/// Every real law here is a monotone function of a variable s, whose density has a concave
/// logarithm and its peak at 0.
struct log_concave_form {
  /// The law of s. A beta's is that of its log odds, and a gamma's that of its logarithm.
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
    odds,   ///< that whose odds are (a / b) exp(s);
    sinh    ///< first + rate * sinh(s / 2).
  } transform;
  real rate = 1;
  real first = 1;
  real second = 1;
  real shift = 0;

  /// Whether the law ends with its support, below and above. If not, it gives the greatest double
  /// for all that lies beyond.
  bool is_cut[2] = {shape.kind == shape_kind::flat, shape.kind == shape_kind::flat};
};

using shape_kind = log_concave_form::shape_kind;
using transform_kind = log_concave_form::transform_kind;

/// A law of counts, whose probabilities have a concave logarithm too.
struct count_form {
  enum class family { poisson, binomial, negative_binomial } kind;
  real p;                   ///< Or the Poisson's mean.
  std::uint64_t count = 0;  ///< The binomial's trials, or the negative binomial's successes.
};

}  // namespace ziggurat::detail
