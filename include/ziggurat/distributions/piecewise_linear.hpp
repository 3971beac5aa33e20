// A density that is straight between boundaries b_0, b_1, ...
//
//     f(b_k) = w_k / (the area under the line through the weights)
//
// Method: each piece is cut into two triangles. One is drawn by its area, and then a point in it.
#pragma once

#include <cstddef>
#include <initializer_list>

#include "../detail/method/piecewise.hpp"

namespace ziggurat {

/// Stands in for std::piecewise_linear_distribution.
template <class Real = double>
class piecewise_linear_distribution
    : public detail::distribution_base<piecewise_linear_distribution<Real>,
                                       detail::piecewise_law<detail::real_t<Real>, true>> {
 public:
  using piecewise_linear_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
piecewise_linear_distribution(First, Rest...)
    -> piecewise_linear_distribution<detail::deduced_t<First, double>>;
template <class Real, class Function>
piecewise_linear_distribution(std::initializer_list<Real>, Function)
    -> piecewise_linear_distribution<Real>;
template <class Count, class Real, class Function>
piecewise_linear_distribution(Count, Real, Real, Function) -> piecewise_linear_distribution<Real>;

}  // namespace ziggurat
