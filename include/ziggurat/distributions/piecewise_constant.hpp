// A density that is flat between boundaries b_0, b_1, ...
//
//     f(x) = w_k / ((b_(k+1) - b_k) * sum of the weights),    b_k <= x < b_(k+1)
//
// Method: an interval is drawn by its weight, and then a point in it.
#pragma once

#include <cstddef>
#include <initializer_list>

#include "../detail/method/piecewise.hpp"

namespace ziggurat {

/// Stands in for std::piecewise_constant_distribution.
template <class Real = double>
class piecewise_constant_distribution
    : public detail::distribution_base<piecewise_constant_distribution<Real>,
                                       detail::piecewise_law<detail::real_t<Real>, false>> {
 public:
  using piecewise_constant_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
piecewise_constant_distribution(First, Rest...)
    -> piecewise_constant_distribution<detail::deduced_t<First, double>>;
template <class Real, class Function>
piecewise_constant_distribution(std::initializer_list<Real>, Function)
    -> piecewise_constant_distribution<Real>;
template <class Count, class Real, class Function>
piecewise_constant_distribution(Count, Real, Real, Function)
    -> piecewise_constant_distribution<Real>;

}  // namespace ziggurat
