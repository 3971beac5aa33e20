// The quantile of a Poisson or a binomial count, as an asymptotic series in the normal quantile w.
// count_filter.hpp evaluates it in floats, and count_quantile.hpp in doubles.
//
// With s^2 = n p q, q = 1 - p, p <= 1/2, and p = 0 for the Poisson, the count is the floor of
//
//     Q = mean + s w + (2 + 2p + (q - p) w^2) / 6
//              + w ((14 pq - 2) - (1 + 2 pq) w^2) / (72 s)
//              - (q - p) (2 + pq) (16 - 7 w^2 - 3 w^4) / (1620 s^2) + ...
//
// as in Giles (2016) and in Giles and Beentjes (2024). The terms left out are of order 1 / s^3.
#pragma once

#include "../base/config.hpp"
#include "../math/elementary.hpp"

namespace ziggurat::detail {

/// `error_bound` holds for a mean of at least `expansion_from` and |w| <= max(s,
/// `expansion_reach`).
inline constexpr double expansion_from = 10;
inline constexpr double expansion_reach = 4.05;

/// Number is a `real`, or a pack of floats, and Scalar is the type of one lane.
template <class Number, class Scalar, bool Binomial>
struct count_expansion {
  Number p;
  Number s;
  Number inverse_s;

  ZIGGURAT_INLINE static count_expansion of(const Number& mean, const Number& p) {
    const Number s = sqrt(Binomial ? mean * (c(1) - p) : mean);
    return {p, s, c(1) / s};
  }

  /// Q minus the mean.
  [[nodiscard]] ZIGGURAT_INLINE Number offset(const Number& w) const {
    const Number w2 = w * w;
    const Number quartic =
        multiply_add(multiply_add(w2, c(3. / 810), c(7. / 810)), w2, c(-16. / 810));
    if constexpr (Binomial) {
      const Number skew = multiply_add(p, c(-2), c(1));
      const Number pq = p * (c(1) - p);
      const Number first =
          multiply_add(skew * c(1. / 6), w2, multiply_add(p, c(1. / 3), c(1. / 3)));
      const Number second = multiply_add(multiply_add(pq, c(-2. / 72), c(-1. / 72)), w2,
                                         multiply_add(pq, c(14. / 72), c(-2. / 72)));
      return sum(w, first, second, quartic * (skew * multiply_add(pq, c(0.5), c(1))));
    } else {
      return sum(w, multiply_add(w2, c(1. / 6), c(1. / 3)),
                 multiply_add(w2, c(-1. / 72), c(-2. / 72)), quartic);
    }
  }

  /// A bound on the terms left out, 0.016 (1 + w^4 (1 + |w|) / 4) / s^3. It is empirical, from a
  /// sweep over the steps of the laws' CDFs, which a test repeats.
  [[nodiscard]] ZIGGURAT_INLINE Number error_bound(const Number& w) const {
    const Number w2 = w * w;
    return multiply_add(w2 * w2, multiply_add(abs(w), c(0.004), c(0.004)), c(0.016)) *
           (inverse_s * inverse_s * inverse_s);
  }

 private:
  ZIGGURAT_INLINE static Number c(double constant) { return static_cast<Scalar>(constant); }

  [[nodiscard]] ZIGGURAT_INLINE Number sum(const Number& w, const Number& first,
                                           const Number& second, const Number& third) const {
    const Number rest = multiply_add(multiply_add(third, inverse_s, second * w), inverse_s, first);
    return multiply_add(s, w, rest);
  }
};

}  // namespace ziggurat::detail
