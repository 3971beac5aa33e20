// The `form_()` of the laws with finitely many outcomes or pieces. truncated/truncation.hpp turns
// one into another law of the same class. All but `two_outcomes` also serve as a `quantile_()`, for
// quantile/finite_quantile.hpp.
#pragma once

#include <vector>

namespace ziggurat::detail {

/// True, with probability p.
struct two_outcomes {
  double p;
};

/// Equally likely integers.
template <class Int>
struct integer_range {
  Int first;
  Int last;
};

/// An index, with probability proportional to its weight.
struct weight_list {
  const std::vector<double>& weights;
};

/// A piecewise constant law has a weight for each piece, and a linear one for each boundary.
template <class Real>
struct piecewise_form {
  const std::vector<Real>& boundaries;
  const std::vector<double>& weights;
};

}  // namespace ziggurat::detail
