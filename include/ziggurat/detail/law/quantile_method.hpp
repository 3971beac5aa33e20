// How a law finds its quantile: the result of its `quantile_()`.
//
// These are descriptions alone. detail/method carries them out, so only a program that includes
// quantile.hpp compiles those.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../math/real.hpp"

namespace ziggurat::detail {

/// A Formula, as for `by_formula` in word_method.hpp, of the quantile of a standard law.
template <template <class> class Formula, class Inverse>
struct by_inverse {};

struct uniform_inverse;
struct normal_inverse;
struct exponential_inverse;
struct falling_exponential_inverse;  ///< For a Formula that falls as its exponential variate rises.
struct laplace_inverse;
struct logistic_inverse;
struct cauchy_inverse;

/// `by_inverse` of the exponential, for a Formula that takes a root of it, with a degree and a
/// scale.
template <template <class> class Formula>
struct by_root_of_exponential {};

/// These Inverses give a root of the incomplete gamma function, for one shape, or of the incomplete
/// beta, for two. The shapes are the law's first parameters, over Divisor.
template <std::size_t Shapes, int Divisor = 1>
struct shape_root {};
struct student_root;

template <class Parameter>
struct beta_quantile_formula;
template <class Parameter>
struct fisher_quantile_formula;
template <class Parameter>
struct student_quantile_formula;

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

template <class Int>
struct by_equal_chances {
  Int first;
  Int last;
};

template <class Weights>
struct by_weights {
  const Weights& weights;
};

/// There is a weight for each interval, or for a piecewise linear law one for each boundary.
template <class Boundaries, class Weights>
struct by_pieces {
  const Boundaries& boundaries;
  const Weights& weights;
};

}  // namespace ziggurat::detail
