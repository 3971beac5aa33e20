// How a law finds its quantile: the result of its `quantile_()`.
//
// These are descriptions alone. detail/method carries them out, so only a program that includes
// quantile.hpp compiles those.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../math/elementary.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

/// A Formula, as for `by_formula` in word_method.hpp, of the quantile of a standard law.
template <template <class> class Formula, class Inverse>
struct by_inverse {};

// An Inverse with a closed form has `of(u)`, for a `real` or a vector of them.

struct uniform_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return u;
  }
};

struct exponential_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return 0 - log1p(0 - u);
  }
};

/// `size`, with the sign that a law symmetric about 0 gives it at u.
template <class Number>
ZIGGURAT_PART Number signed_by(const Number& u, const Number& size) {
  return if_negative(u - 0.5, 0 - size, size);
}

/// The normal's has a kernel of its own, in detail/quantile.
struct normal_inverse {};

/// `by_inverse` of the exponential, for a Formula that takes a root of it, with a degree and a
/// scale.
template <template <class> class Formula>
struct by_root_of_exponential {};

/// These Inverses give a root of the incomplete gamma function, for one shape, or of the incomplete
/// beta, for two. The shapes are the law's first parameters, over Divisor.
template <std::size_t Shapes, int Divisor = 1>
struct shape_root {};
struct student_root {};

/// A normal law from `start` to `end`. The last three are in steps: from the mean to each end, and
/// between the ends. A step is the deviation, with the sign that makes `to_end` positive.
struct by_truncated_normal_root {
  real mean;
  real step;
  real start;
  real end;
  real to_start;
  real to_end;
  real width;
};

/// For a law whose word method (see word_method.hpp) is already its exact quantile.
struct by_word_quantile {};

struct by_negative_binomial_search {
  std::uint64_t k;
  real p;
};

}  // namespace ziggurat::detail
