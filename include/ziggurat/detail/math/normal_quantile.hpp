// The standard normal quantile, by the rational functions of Wichura's algorithm AS 241 (1988).
// probability.hpp joins them into one function, and the quantile kernels call them on vectors.
#pragma once

#include "../base/config.hpp"
#include "elementary.hpp"

namespace ziggurat::detail {

/// The central function serves for |u - 1/2| up to this. Each has an error below 2^-49 (1 + |w|).
inline constexpr double normal_centre_reach = 0.425;

inline constexpr double normal_centre_terms[2][8] = {
    {3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
     45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727},
    {1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077, 21213.794301586595867,
     39307.895800092710610, 28729.085735721942674, 5226.4952788528545610}};

inline constexpr double normal_side_terms[2][8] = {
    {1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550, 3.64784832476320460504,
     1.27045825245236838258, 0.241780725177450611770, 0.0227238449892691845833,
     7.74545014278341407640e-4},
    {1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
     0.148103976427480074590, 0.0151986665636164571966, 5.47593808499534494600e-4,
     1.05075007164441684324e-9}};

/// The w with P(Z < w) = 1/2 + q, for |q| up to `normal_centre_reach`.
template <class Number>
ZIGGURAT_INLINE Number normal_centre_quantile(const Number& q) {
  const Number r = 0.180625 - q * q;
  return q * polynomial(r, normal_centre_terms[0]) / polynomial(r, normal_centre_terms[1]);
}

/// The w with P(Z > w) = tail, outside the centre. `root` is sqrt(-log(tail)), and at most 5.
template <class Number>
ZIGGURAT_INLINE Number normal_side_quantile(const Number& root) {
  const Number r = root - 1.6;
  return polynomial(r, normal_side_terms[0]) / polynomial(r, normal_side_terms[1]);
}

/// The w with P(Z > w) = tail, for a tail from 1e-308 to 1/2 - `normal_centre_reach`.
ZIGGURAT_INLINE real normal_tail_quantile(real tail) {
  static constexpr double outer[2][8] = {
      {6.65790464350110377720, 5.46378491116411436990, 1.78482653991729133580,
       0.296560571828504891230, 0.0265321895265761230930, 1.24266094738807843860e-3,
       2.71155556874348757815e-5, 2.01033439929228813265e-7},
      {1, 0.599832206555887937690, 0.136929880922735805310, 0.0148753612908506148525,
       7.86869131145613259100e-4, 1.84631831751005468180e-5, 1.42151175831644588870e-7,
       2.04426310338993978564e-15}};
  const real root = sqrt(-log(tail));
  return root <= 5 ? normal_side_quantile(root)
                   : polynomial(root - 5, outer[0]) / polynomial(root - 5, outer[1]);
}

}  // namespace ziggurat::detail
