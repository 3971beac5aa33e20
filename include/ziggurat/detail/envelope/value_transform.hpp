// Converts between a real law's value and its variable s (see law/log_concave_form.hpp), for the
// envelopes of truncated_plans.hpp and monotone_plans.hpp.
//
// It works in d, which is s minus its value at an origin: the point of the truncated interval that
// is nearest the mode. A far or narrow interval keeps its digits in d, but would lose them in s.
#pragma once

#include <cfloat>

#include "../law/log_concave_form.hpp"
#include "../math/special.hpp"

namespace ziggurat::detail {

/// Distances are clamped to this, which stands for infinity.
inline constexpr double farthest_distance = 0x1p1020;

class value_transform {
 public:
  /// The origin starts at s = 0, the mode of s.
  explicit value_transform(const log_concave_form& form)
      : kind_{form.transform}, rate_{form.rate}, origin_{form.first}, centre_{form.first} {
    if (kind_ == transform_kind::power) {
      // The value at the mode may overflow or underflow. Its logarithm then goes into `shift_`.
      const real log_peak = log_ratio(form.first, 1) + log_ratio(form.second, 1);
      origin_ = abs(log_peak) < 700 ? form.first * form.second : 1;
      shift_ = abs(log_peak) < 700 ? form.shift : form.shift + log_peak;
    } else if (kind_ == transform_kind::odds) {
      shift_ = log_ratio(form.shape.a, form.shape.b);
      const real ratio = abs(shift_) < 700 ? lesser(form.shape.a, form.shape.b) /
                                                 greater(form.shape.a, form.shape.b)
                                           : 0;
      origin_ = (shift_ < 0 ? ratio : 1) / (1 + ratio);
      rest_ = (shift_ < 0 ? 1 : ratio) / (1 + ratio);
    }
  }

  /// Moves the origin to a value strictly inside the law's support.
  void start_at(real x) {
    origin_ = x;
    rest_ = kind_ == transform_kind::odds ? 1 - x : 0;
    shift_ = kind_ == transform_kind::odds ? log_ratio(x, rest_) : 0;
  }

  /// The d of a value in the support or at its end. After `start_at`, the value must be no nearer
  /// the mode than the origin is.
  [[nodiscard]] real distance_to(real x) const {
    switch (kind_) {
      case transform_kind::line:
        return abs(x) < 1 && abs(origin_) < 1 ? quotient(x - origin_, rate_)
                                              : 2 * quotient(x * 0.5 - origin_ * 0.5, rate_);
      case transform_kind::power:
        return x > 0 ? quotient(log_ratio(x, origin_) - shift_, rate_) : -farthest_distance;
      case transform_kind::odds:
        return odds_distance(x);
      case transform_kind::sinh:
        break;
    }
    const leg from = leg_of(origin_);
    const leg to = leg_of(x);
    const real gain = abs(x * shrink - origin_ * shrink) *
                      (1 + (to.side + from.side) / (to.hypotenuse + from.hypotenuse));
    const real half_distance =
        gain < from.sum() ? log1p(gain / from.sum()) : log_ratio(to.sum(), from.sum());
    return x < origin_ ? -2 * half_distance : 2 * half_distance;
  }

  [[nodiscard]] real operator()(real d) const {
    switch (kind_) {
      case transform_kind::line:
        return shifted<real, real>(rate_ < 0 ? -d : d, origin_, abs(rate_));
      case transform_kind::power: {
        const real t = shift_ + d * rate_;
        return abs(t) < 0x1p-8 ? origin_ + origin_ * expm1(t) : exp(t, origin_);
      }
      case transform_kind::odds:
        return odds_value(d);
      case transform_kind::sinh:
        break;
    }
    const leg from = leg_of(origin_);
    const real h = abs(d) * 0.5;
    const real e = expm1(lesser<real>(h, 40));
    const real gain = h < 40 ? e / (2 + 2 * e) * (from.side * e + from.hypotenuse * (2 + e))
                             : exp(h, from.sum() * 0.5);
    return (origin_ * shrink + (d < 0 ? -gain : gain)) * (1 / shrink);
  }

 private:
  /// x / y, with its magnitude clamped to `farthest_distance`.
  static real quotient(real x, real y) {
    if (abs(x) * (1 / farthest_distance) < abs(y)) {
      return x / y;
    }
    return x == 0 ? 0 : (x < 0) == (y < 0) ? farthest_distance : -farthest_distance;
  }

  /// The sinh transform scales its lengths by this, so that their sums do not overflow.
  static constexpr double shrink = 0.125;

  /// A right triangle with legs `side` = |x - centre| and rate. exp(|s| / 2) is `sum()` / rate.
  struct leg {
    real side;
    real hypotenuse;

    [[nodiscard]] real sum() const { return side + hypotenuse; }
  };

  [[nodiscard]] leg leg_of(real x) const {
    const real side = abs(x * shrink - centre_ * shrink);
    const real other = greater<real>(rate_ * shrink, DBL_MIN);
    const real ratio = lesser(side, other) / greater(side, other);
    return {side, greater(side, other) * sqrt(1 + ratio * ratio)};
  }

  [[nodiscard]] real odds_distance(real x) const {
    if (x <= 0 || x >= 1) {
      return x <= 0 ? -farthest_distance : farthest_distance;
    }
    const real gain = origin_ <= 0.5 ? x - origin_ : rest_ - (1 - x);
    return abs(gain) < lesser(origin_, rest_) * 0.5 ? log1p(gain / origin_) - log1p(-gain / rest_)
                                                    : log_ratio(x, 1 - x) - shift_;
  }

  [[nodiscard]] real odds_value(real d) const {
    if (abs(d) < 0.5) {
      const real e = expm1(d);
      const real gain = origin_ * rest_ * e / (1 + origin_ * e);
      return origin_ <= 0.5 ? origin_ + gain : 1 - (rest_ - gain);
    }
    const real ratio = exp(-abs(shift_ + d));
    return shift_ + d < 0 ? ratio / (1 + ratio) : 1 - ratio / (1 + ratio);
  }

  transform_kind kind_;
  real rate_;
  real origin_;
  real centre_;     ///< For sinh: the value at s = 0.
  real rest_ = 0;   ///< For odds: 1 - origin.
  real shift_ = 0;  ///< For power: added to the exponent. For odds: the origin's log odds.
};

}  // namespace ziggurat::detail
