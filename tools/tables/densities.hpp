// The densities to solve: each decreases on x >= 0 and has area 1 there.
#pragma once

#include <array>

#include "quad.hpp"

namespace tables {

struct density {
  const char* name;
  quad (*curve)(quad x);
  quad (*slope)(quad x);
  quad (*area_beyond)(quad x);
  quad (*inverse)(quad height);
  quad inflection;  ///< The curve is concave left of this point, and convex right of it.
  quad far_right;   ///< A point beyond the widest layer.
  double end;       ///< Less than 2^-72 of the area lies beyond this point.
};

inline quad exponential_curve(quad x) { return exp(-x); }
inline quad exponential_slope(quad x) { return -exp(-x); }
inline quad exponential_inverse(quad y) { return -log(y); }

inline quad normal_curve(quad x) { return sqrt(2 / acos(quad{-1})) * exp(-x * x / 2); }
inline quad normal_slope(quad x) { return -x * normal_curve(x); }
inline quad normal_area_beyond(quad x) { return erfc(x / sqrt(quad{2})); }
inline quad normal_inverse(quad y) { return sqrt(-2 * log(y / normal_curve(0))); }

inline const std::array<density, 2> densities{{
    {"exponential", exponential_curve, exponential_slope, exponential_curve, exponential_inverse, 0,
     32, 52},
    {"normal", normal_curve, normal_slope, normal_area_beyond, normal_inverse, 1, 8, 10},
}};

}  // namespace tables
