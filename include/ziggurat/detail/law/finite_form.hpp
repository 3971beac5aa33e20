// The `form_()` of the laws that have finitely many outcomes or intervals. A truncation of such a
// law is another law of the same class, and its quantile is a search, so these serve `quantile_()`
// too.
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

/// An index by weight.
struct weight_list {
  const std::vector<double>& weights;
};

/// There is a weight for each interval, or for a piecewise linear law one for each boundary.
template <class Real>
struct piecewise_form {
  const std::vector<Real>& boundaries;
  const std::vector<double>& weights;
};

}  // namespace ziggurat::detail
