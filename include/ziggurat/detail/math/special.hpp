// Relatives of exp, log and the gamma function, in forms that avoid cancellation, for quantile/,
// envelope/ and the hypergeometric law. A Number is as in elementary.hpp. The fitted coefficients
// are this library's own: interpolants near Chebyshev nodes, computed in 60 digits.
#pragma once

#include <cfloat>
#include <cstdint>
#include <initializer_list>

#include "../base/config.hpp"
#include "elementary.hpp"

namespace ziggurat::detail {

/// exp(x) - 1 - x, however small x is.
inline real expm1mx(real x) {
  static constexpr double taylor[] = {1. / 2,
                                      1. / 6,
                                      1. / 24,
                                      1. / 120,
                                      1. / 720,
                                      1. / 5040,
                                      1. / 40320,
                                      1. / 362880,
                                      1. / 3628800,
                                      1. / 39916800,
                                      1. / 479001600,
                                      1. / 6227020800,
                                      1. / 87178291200,
                                      1. / 1307674368000,
                                      1. / 20922789888000,
                                      1. / 355687428096000};
  return abs(x) < 0.75 ? x * x * polynomial(x, taylor) : exp(x) - 1 - x;
}
inline real expm1(real x) { return abs(x) < 0.75 ? x + expm1mx(x) : exp(x) - 1; }

/// log(x / y) for any finite x and positive y. An x of 0 or less counts as the least double.
ZIGGURAT_NOINLINE inline real log_ratio(real x, real y) {
  if (abs(x - y) < y * 0.5) {
    return log1p((x - y) / y);
  }
  const auto any_log = [](real own) {
    // A subnormal is read by its bits, since -ffast-math may have the processor take it for 0.
    const auto bits = bit_cast<std::int64_t>(value_of(own));
    return bits >> 52 > 0
               ? log(own)
               : log(real{static_cast<double>(greater<std::int64_t>(bits, 1))}) - 1074 * ln2;
  };
  const real rough = any_log(x) - any_log(y);
  return abs(rough) < 700 && lesser(x, y) >= DBL_MIN ? log(x / y) : rough;
}

/// Mills's ratio for z >= 0: the standard normal's upper tail probability over its density.
template <class Number>
ZIGGURAT_PART Number mills_ratio(const Number& z) {
  // The ratio times z + 4, as a polynomial in (z - 4) / (z + 4).
  static constexpr double terms[2][12] = {
      {1.8932190633084853, -1.523770910819983, 0.9704095548676185, -0.46754096299837045,
       0.15139176231101523, -0.01890045086073445, -0.008722295247696894, 0.004087855669592027,
       0.00033424436090694754, -0.000579269227909388, -4.781815834111736e-06,
       8.809542096224811e-05},
      {1.7911870822522725e-06, -1.4842471487746988e-05, -1.566427522952069e-06,
       2.567381170594176e-06, 6.634658051244074e-07, -3.9896597010923726e-07,
       -1.9738931713497473e-07, 4.366327169416836e-08, 4.0236252969052045e-08,
       -1.047139914132341e-09, -4.22579474913393e-09, -3.744020186310107e-10}};
  const Number y = (z - 4) / (z + 4);
  const Number fourth = y * y * (y * y);
  return (polynomial(y, terms[0]) + fourth * fourth * fourth * polynomial(y, terms[1])) / (z + 4);
}

/// log(gamma(1 + a)) for a from 0 to 1. It keeps its relative precision for a small a.
template <class Number>
ZIGGURAT_PART Number log_factorial(const Number& a) {
  // A polynomial for (1 / gamma(1 + a) - 1) / a.
  static constexpr double terms[] = {
      0.5772156649015329,     -0.655878071520254,      -0.04200263503408799,
      0.1665386113820472,     -0.04219773455120637,    -0.009621971574559659,
      0.0072189435772744654,  -0.0011651692147261472,  -0.00021523596538407523,
      0.00012803559009556326, -2.010688466344845e-05,  -1.2899723563212623e-06,
      1.1740724102205754e-06, -2.3653170507823626e-07, 2.2424850163772112e-08,
      -6.992674030997718e-10};
  return 0 - log1p(a * polynomial(a, terms));
}

/// `stirling_error` (see stirling.hpp) for any real n from 1 up, given 1 / n.
template <class Number>
ZIGGURAT_PART Number stirling_error_by_inverse(const Number& r) {
  static constexpr double terms[2][9] = {
      {0.08333333333333333, 0.456452805186238, 1.3511273338124181, 2.2960252467809465,
       2.3932215593998847, 1.4217787130315989, 0.4165282560596484, 0.030122569305503923,
       0.00010868324433419439},
      {1.0, 5.477433662234894, 16.246861339072186, 27.73488408428895, 29.25069691517377,
       17.93367538266686, 5.825762880878399, 0.7343425677934499, 0.022171223607438083}};
  return r * polynomial(r, terms[0]) / polynomial(r, terms[1]);
}

/// log(gamma(n + j) / (gamma(n) n^j)) as a function of j, where n and n + j are at least 1.
/// Dividing the rising factorial by n^j keeps the result small for a huge n.
class log_rising_from {
 public:
  explicit log_rising_from(real n) : n_{n}, stirling_error_{stirling_error_by_inverse(1 / n)} {}

  real operator()(real j) const {
    const real part = greater<real>(j / n_, -1 + 0x1p-53);
    return n_ * log1pmx(part) + (j - 0.5) * log1p(part) +
           (stirling_error_by_inverse(1 / greater<real>(n_ + j, 1)) - stirling_error_);
  }

 private:
  real n_;
  real stirling_error_;
};

/// The same for one j.
inline real log_rising(real n, real j) { return log_rising_from{n}(j); }

/// log(gamma(n + j) / (gamma(n) unit^j)) for j from 0 to min(n, 1), with an error in proportion to
/// j however small j is. The gamma's recurrence first raises n to 10 or more.
template <class Number>
ZIGGURAT_PART Number log_rising_by_little(Number n, const Number& j, const Number& unit) {
  Number growth = 0;  // The product of the recurrence's factors 1 + j / n, minus 1.
  while (any_negative(n - 10)) {
    const Number part = if_negative(n - 10, j / n, Number{0});
    growth = growth + (part + growth * part);
    n = if_negative(n - 10, n + 1, n);
  }
  // Stirling's series at n + j less that at n. Each difference of powers has the factor r - s.
  const Number r = 1 / (n + j);
  const Number s = 1 / n;
  Number series = 0;
  Number powers = 1;  // (r^m - s^m) / (r - s), for m = 1, 3, 5, ...
  Number power = s;
  for (const double term : {1. / 12, -1. / 360, 1. / 1260, -1. / 1680, 1. / 1188, -691. / 360360,
                            1. / 156, -3617. / 122400}) {
    series = series + powers * term;
    powers = powers * (r * r) + power * (r + s);
    power = power * (s * s);
  }
  const Number part = j * s;
  const Number half = part / (part + 2);
  const Number rest = half * (atanh_excess(half) - part);  // log1pmx(part)
  return n * rest + (j - 0.5) * (part + rest) - part * r * series + j * log(n / unit) -
         log1p(growth);
}

}  // namespace ziggurat::detail
