// The incomplete beta function, and the incomplete gamma as its limit for infinite b, in the form
// that beta_root.hpp inverts.
//
// The shapes are ordered, so that a <= b. The argument is v = c x / (1 - x), where c is the greater
// of b and 1. So v is the gamma's own argument in the limit, and keeps its digits near both ends.
// With y = 1 - x, the density of log v is
//
//     D = x^a y^b / B(a, b),    whose logarithm has the slope a - m,    for m = (a + b) x.
//
// The method depends on the region, as in DiDonato and Morris (1992), and computes whichever tail
// is free of cancellation. A vector runs each method that any lane needs, and stops each lane's
// sums where scalar code would. A condition is a Number, negative if true (math/tail_root.hpp).
#pragma once

#include <type_traits>

#include "../base/config.hpp"
#include "../math/special.hpp"
#include "../math/stirling.hpp"
#include "../math/tail_root.hpp"
#include "uniform_expansion.hpp"

namespace ziggurat::detail {

/// The target probabilities of the lower and upper tails.
template <class Number>
struct wanted_tails {
  Number below;
  Number above;
  Number log_below;
};

template <class Number, bool Gamma>
class incomplete_beta {
 public:
  /// The shapes are not subnormal, a <= min(b, 2^120), and b <= 2^200. The gamma ignores b.
  ZIGGURAT_PART void prepare(const Number& a, const Number& b) {
    a_ = a;
    if constexpr (!Gamma) {
      b_ = b;
      inverse_c_ = 1 / greater(b, one());
      b_by_c_ = lesser(b, one());
    }
    last_m_ = if_negative(against_one(a), Number{2.75}, a + 2 + sqrt(a) * 0.5);
    if (any_negative(against_one(a))) {
      const Number own = lesser(a, one());
      constant_ = 0 - log_factorial(own);
      if constexpr (!Gamma) {
        constant_ = constant_ + log_rising_by_little(b, own, greater(b, one()));
      }
    }
    if (any_negative(0 - against_one(a))) {
      const Number own = greater(a, one());
      Number stirling = stirling_error_by_inverse(1 / own);
      if constexpr (!Gamma) {
        stirling = stirling + (stirling_error_by_inverse(inverse_c_) -
                               stirling_error_by_inverse(1 / (own + b)));
      }
      constant_ = if_negative(against_one(a), constant_,
                              log(own / (two_pi * (1 + own * inverse_c_))) * 0.5 - stirling);
    }
    if (any_negative(uniform_expansion<Number>::least_shape - a)) {
      expansion_.prepare(a, inverse_c_);
    }
  }

  [[nodiscard]] ZIGGURAT_PART const Number& a() const { return a_; }
  [[nodiscard]] ZIGGURAT_PART const Number& inverse_c() const { return inverse_c_; }
  /// The limit of m / v, as v goes to 0.
  [[nodiscard]] ZIGGURAT_PART Number first_m() const { return b_by_c_ + a_ * inverse_c_; }

  /// The limit of log(lower tail / v^a), as v goes to 0.
  [[nodiscard]] ZIGGURAT_PART Number lower_constant() const {
    const Number rest = Gamma ? a_ : (a_ + b_) * log1p(a_ * inverse_c_);
    return if_negative(against_one(a_), constant_, constant_ - (a_ + 1) * log(a_) + rest);
  }

  /// One tail at v, compared with `wanted`. Its relative error is about `tolerance`.
  [[nodiscard]] ZIGGURAT_PART local_tail<Number> at(const Number& v,
                                                    const wanted_tails<Number>& wanted,
                                                    double tolerance) const {
    const place here = place_of(v);
    const Number below_one = against_one(a_);
    Number upper = lesser(0.5 - here.x, last_m_ - here.m);
    Number central = 1;
    Number log_d = 0;  // log D, or log(D / a) where a < 1.
    Number ratio = 1;  // The tail over D.
    if (any_negative(0 - below_one)) {
      const Number fall = fall_at(here);
      log_d = constant_ - fall;
      central = greater(uniform_expansion<Number>::least_shape - a_, fall * 16 - a_);
      if (any_negative(central)) {
        upper = if_negative(central, here.slope, upper);
        ratio = expansion_.tail(sqrt(2 * fall), upper);
      }
    }
    // Outside the uniform expansion's region: a continued fraction, or one of two series.
    const Number lower = if_negative(upper, one(), Number{-1});
    const Number by_fraction = if_negative(central, one(), 0 - lower);
    const Number by_series = if_negative(lesser(central, below_one), one(), lower);
    if (any_negative(by_fraction)) {
      ratio = if_negative(by_fraction, upper_fraction(here, by_fraction, tolerance), ratio);
    }
    if (any_negative(by_series)) {
      ratio = if_negative(by_series, lower_series(here, by_series, tolerance), ratio);
    }
    Number power = 0;
    Number decay = 0;
    if (any_negative(below_one)) {
      power = constant_ + a_ * log(here.cx);
      decay = 0 - (Gamma ? here.m : b_ * log1p(v * inverse_c_));
      log_d = if_negative(below_one, power + decay, log_d);
    }
    const Number share =
        if_negative(below_one, a_, one()) / if_negative(upper, wanted.above, wanted.below);
    Number excess = log_d + log_of_product(ratio, share);
    Number rate = (0 - lower) / ratio;
    if (const Number by_signs = greater(below_one, lower); any_negative(by_signs)) {
      // Every term of this log CDF has the factor a, so a small upper tail keeps its digits too.
      const Number rest = a_ * alternating_series(here, by_signs, tolerance);
      excess = if_negative(by_signs, power + log1p(rest) - wanted.log_below, excess);
      rate =
          if_negative(by_signs, a_ * moderate_exp(greater(decay, Number{-50})) / (1 + rest), rate);
    }
    const Number bend = 0 - here.m * here.y;
    const Number tilt = here.y - here.x;
    return {
        excess, rate, {here.slope, bend, bend * tilt, bend * (tilt * tilt - 2 * here.x * here.y)}};
  }

 private:
  struct place {
    Number cx;
    Number x;
    Number y;
    Number m;
    Number slope;
  };

  ZIGGURAT_PART static Number one() { return 1; }

  [[nodiscard]] ZIGGURAT_PART place place_of(const Number& v) const {
    if constexpr (Gamma) {
      return {v, 0, 1, v, a_ - v};
    } else {
      const Number y = 1 / (1 + v * inverse_c_);
      return {v * y, v * inverse_c_ * y, y, first_m() * (v * y), (a_ - b_by_c_ * v) * y};
    }
  }

  ZIGGURAT_PART static Number log_of_product(const Number& x, const Number& y) {
    if constexpr (std::is_same_v<Number, real>) {
      if (!(all_between(x, 0x1p-500, 0x1p500) && all_between(y, 0x1p-500, 0x1p500))) {
        return log(x) + log(y);
      }
    }
    return log(x * y);
  }

  /// How far log D is below its peak, in Loader's form (see stirling.hpp).
  [[nodiscard]] ZIGGURAT_PART Number fall_at(const place& here) const {
    const Number first = deviance_of(a_, here.m, here.slope);
    return Gamma ? first : first + deviance_of(b_, (a_ + b_) * here.y, 0 - here.slope);
  }
  ZIGGURAT_PART static Number deviance_of(const Number& shape, const Number& mean,
                                          const Number& excess) {
    const Number s = excess / (shape + mean);
    const Number is_far = 0.17 - abs(s);
    const Number close = s * (excess + shape * atanh_excess(s));
    return any_negative(is_far) ? if_negative(is_far, shape * log(shape / mean) - excess, close)
                                : close;
  }

  /// The lower tail over D, by a series of positive terms.
  [[nodiscard]] ZIGGURAT_PART Number lower_series(const place& here, const Number& active,
                                                  double tolerance) const {
    Number sum = 1;
    Number term = if_negative(active, one(), Number{0});
    for (double n = 0;; n += 2) {
      // Two terms share a division.
      const Number second = a_ + (n + 2);
      const Number top = Gamma ? here.m : here.m + here.x * n;
      const Number next_top = Gamma ? top : top + here.x;
      const Number part = top / ((a_ + (n + 1)) * second);
      sum = sum + term * (part * (second + next_top));
      term = term * (part * next_top);
      const Number goes_on = tolerance - term;
      if (!any_negative(goes_on)) {
        return sum / a_;
      }
      term = if_negative(goes_on, term, Number{0});
    }
  }

  /// For a < 1: the S for which the lower tail is its series' first term times 1 + a S.
  [[nodiscard]] ZIGGURAT_PART Number alternating_series(const place& here, const Number& active,
                                                        double tolerance) const {
    const Number pull = b_by_c_ * here.cx;
    Number sum = 0;
    Number term = if_negative(active, one(), Number{0});
    for (real n = 1;; n += 1) {
      term = term * (here.x - pull * (1 / n));
      sum = sum + term / (a_ + n);
      const Number goes_on = n * tolerance - abs(term);
      if (!any_negative(goes_on)) {
        return sum;
      }
      term = if_negative(goes_on, term, Number{0});
    }
  }

  /// The upper tail over D, by DiDonato and Morris's continued fraction, which in the gamma's limit
  /// is Legendre's. Each term is scaled, so that Wallis's recurrence cannot overflow.
  [[nodiscard]] ZIGGURAT_PART Number upper_fraction(const place& here, Number active,
                                                    double tolerance) const {
    const Number& e = inverse_c_;
    const Number lead = 1 + abs(here.slope);
    const Number scale = 1 / (lead + 1);
    Number inverse = Gamma ? one() : 1 / (b_by_c_ + e);
    Number tops[2] = {1, b_by_c_ * lead * inverse * scale};
    Number bottoms[2] = {0, 1};
    Number gap = 1;  // The last two convergents' difference, times their denominators.
    for (double n = 1; n < 200 && any_negative(active); ++n) {
      Number numerator = (a_ - n) * n;
      Number denominator = lead + 2 * n;
      if constexpr (!Gamma) {
        const Number share = here.y * inverse;
        inverse = 1 / (b_by_c_ + e * (2 * n + 1));
        denominator =
            n + numerator * share * e + (b_by_c_ + e * n) * (lead + (1 + here.x) * n) * inverse;
        numerator = numerator * ((b_by_c_ + e * (n - 1)) * share) *
                    ((b_by_c_ + (a_ + (n - 1)) * e) * share);
      }
      // A lane that has stopped keeps its values.
      numerator = if_negative(active, numerator * (scale * scale), Number{0});
      denominator = if_negative(active, denominator * scale, one());
      advance(tops, numerator, denominator);
      advance(bottoms, numerator, denominator);
      gap = gap * numerator;
      active = abs(tops[1] * bottoms[0]) * (4 * tolerance) - abs(gap);
    }
    return scale * bottoms[1] / tops[1];
  }
  ZIGGURAT_PART static void advance(Number (&last)[2], const Number& numerator,
                                    const Number& denominator) {
    const Number next = denominator * last[1] + numerator * last[0];
    last[0] = last[1];
    last[1] = next;
  }

  Number a_ = 1;
  Number b_ = 1;
  Number inverse_c_ = 0;
  Number b_by_c_ = 1;
  Number last_m_ = 0;    ///< The m above which the upper tail is computed, not the lower.
  Number constant_ = 0;  ///< The constant term of log D.
  uniform_expansion<Number> expansion_{};
};

}  // namespace ziggurat::detail
