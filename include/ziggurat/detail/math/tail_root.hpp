// Finds the positive v at which a law's tail has a given probability, for the beta, gamma and
// truncated normal quantiles. It takes corrected Newton steps on log(tail) against log v. For these
// laws that curve is concave, and nearly straight or exponential far out, so a few steps suffice.
//
// A Number is a `real`, or a vector of them. A vector gives each lane the bits that a `real` would
// get, or gives up on that lane. A condition is stored as a Number that is negative where it holds.
#pragma once

#include <type_traits>

#include "../base/config.hpp"
#include "elementary.hpp"

namespace ziggurat::detail {

/// One of a law's two tails, near some v. Derivatives are in log v, and D is the density of log v.
template <class Number>
struct local_tail {
  Number excess;     ///< log(tail / wanted probability), which is 0 at the root.
  Number rate;       ///< The derivative of `excess`: D / tail, negated for an upper tail.
  Number slopes[4];  ///< The first four derivatives of log D.
};

/// Newton's step in log v, kept finite.
template <class Number>
ZIGGURAT_PART Number newton_step(const local_tail<Number>& at) {
  const Number span = abs(at.excess) / greater(abs(at.rate), abs(at.excess) * 0x1p-20 + 0x1p-1022);
  return if_negative(at.rate, if_negative(at.excess, 0 - span, span),
                     if_negative(at.excess, span, 0 - span));
}

/// The step to the root, by five terms of the Taylor series of the inverse function.
template <class Number>
struct last_step {
  Number fits;  ///< Negative where the step is short enough for the series to be accurate.
  Number step;

  ZIGGURAT_PART static last_step of(const local_tail<Number>& at, const Number& newton) {
    // Everything is in units of Newton's step. The rate has the derivative rate * k0, and k1, k2
    // and k3 are the derivatives of k0.
    const Number square = newton * newton;
    const Number k0 = at.slopes[0] * newton + at.excess;
    const Number k1 = at.slopes[1] * square + at.excess * k0;
    const Number k00 = k0 * k0;
    const Number third = k00 + k1;
    const Number k2 = at.slopes[2] * square * newton + at.excess * third;
    const Number k3 = at.slopes[3] * square * square + at.excess * (k0 * (third + 2 * k1) + k2);
    const Number higher =
        (2 * k00 - k1) * (1. / 6) + (k0 * (7 * k1 - 6 * k00) - k2) * (1. / 24) +
        (k00 * (24 * k00 - 46 * k1) + 7 * k1 * k1 + 11 * k0 * k2 - k3) * (1. / 120);
    // Where a law is only a few doubles wide, a step of an ulp or so is the last.
    const Number tiny = square - 0x1p-100;
    return {lesser(square + k00 + abs(k1) - 0x1p-15, tiny),
            if_negative(tiny, newton, newton + newton * (higher - k0 * 0.5))};
  }
};

/// A step that is exact for a tail whose logarithm is straight, or exponential.
template <class Number>
ZIGGURAT_PART Number long_step(const local_tail<Number>& at, const Number& newton) {
  const Number given = (at.slopes[0] - at.rate) * newton;
  const Number bend = if_negative(abs(given) - 0x1p-40, Number{0x1p-40}, given);
  const Number step = newton * log1p(greater(bend, Number{-0.9})) / bend;
  return lesser(greater(step, Number{-100}), Number{100});
}

/// The root, if one step from v reaches it; v, if v is a limit and the root lies beyond; else 0.
template <class Number>
ZIGGURAT_PART Number root_near(const Number& v, const local_tail<Number>& at, const Number& newton,
                               const Number& least, const Number& most) {
  static constexpr double taylor[] = {1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720};
  const auto last = last_step<Number>::of(at, newton);
  const Number step = if_negative(last.fits, last.step, Number{0});
  const Number room = if_negative(newton, v - least, most - v);
  return if_negative(room - 0x1p-1022, v,
                     if_negative(last.fits, v + v * (step * polynomial(step, taylor)), Number{0}));
}

/// Brackets the root, and bisects in log v whenever a step would leave the bracket.
struct root_bracket {
  real low = 0;  ///< Each is 0 until it is known.
  real high = 0;

  real next(real v, bool above_root, real proposed) {
    (above_root ? high : low) = v;
    return low > 0 && high > 0 && (proposed <= low || proposed >= high) ? sqrt(low) * sqrt(high)
                                                                        : proposed;
  }
};

/// `tail_at(v, tolerance)` gives a `local_tail`. The result is `least` or `most` if the root is
/// beyond that, and 0 in a lane that was given up.
template <class Number, class TailAt>
ZIGGURAT_PART Number tail_root(const TailAt& tail_at, const Number& guess, const Number& least,
                               const Number& most) {
  constexpr bool scalar = std::is_same_v<Number, real>;
  constexpr int usual_steps = 4;
  Number v = lesser(greater(guess, least), most);
  Number root = 0;
  [[maybe_unused]] root_bracket bracket;
  for (int count = 0; count < (scalar ? 200 : usual_steps); ++count) {
    // The first step only improves the guess, so a rough tail serves for it.
    const local_tail<Number> at = tail_at(v, count == 0 ? 0x1p-16 : 0x1p-54);
    const Number newton = newton_step(at);
    if (count > 0) {
      root = if_negative(root - 0x1p-1022, root_near(v, at, newton, least, most), root);
      if (!any_negative(root - 0x1p-1022)) {
        return root;
      }
    }
    const Number next = lesser(greater(moderate_exp(long_step(at, newton)) * v, least), most);
    if constexpr (scalar) {
      v = count < usual_steps ? next : bracket.next(v, newton < 0, next);
    } else {
      v = next;
    }
  }
  return scalar ? v : root;
}

}  // namespace ziggurat::detail
