// The quantile of `truncated_normal_distribution`, for quantile_evaluator.hpp.
//
// Near an end, and whenever the mean is outside the interval, the quantile is found as a distance
// from an end. So a narrow interval or a far tail loses no digits. Distances are in standard
// deviations, and the mass of an interval is divided by the density at its start.
#pragma once

#include <cfloat>

#include "../law/quantile_method.hpp"
#include "../law/standard_variates.hpp"
#include "../math/probability.hpp"
#include "../math/special.hpp"
#include "../math/tail_root.hpp"

namespace ziggurat::detail {

class truncated_normal_quantile {
 public:
  explicit truncated_normal_quantile(const by_truncated_normal_root& law) : law_{law} {
    // This far out the law is exponential, so it equals a nearer tail with a smaller unit.
    if (law_.to_start > 0x1p60) {
      const real shrink = 0x1p60 / law_.to_start;
      law_.step *= shrink;
      law_.width = lesser(law_.width, 0x1p-50 * shrink) / shrink;
      law_.to_start = law_.to_end = 0x1p60;
    }
    law_.to_start = greater<real>(law_.to_start, -farthest);
    law_.to_end = law_.to_start < 0 ? lesser<real>(law_.to_end, farthest) : law_.to_end;
    law_.width = lesser<real>(law_.width, 2 * farthest);
    sides_[0] = law_.to_start < 0 ? mass(0, -law_.to_start) : 0;
    sides_[1] = law_.to_start < 0 ? mass(0, law_.to_end) : mass(law_.to_start, law_.width);
  }

  real operator()(probability u) const {
    u = u.mirrored(law_.step < 0);
    if (law_.width * (abs(law_.to_start) + law_.width) < 0x1p-60) {
      return u.below < u.above ? between(law_.start, law_.end, u.below)
                               : between(law_.end, law_.start, u.above);
    }
    const real total = sides_[0] + sides_[1];
    const bool upper = u.above < u.below;
    const real slope =
        upper ? -(law_.to_start < 0 ? law_.to_end : law_.to_start + law_.width) : law_.to_start;
    const real fall = law_.to_start < 0 ? slope * slope * 0.5
                                        : (upper ? fall_over(law_.to_start, law_.width) : 0);
    const real tail = lesser(u.below, u.above);
    const real wanted = fall + log(tail * total + DBL_MIN) < 0 ? exp(fall, tail) * total : 1;
    if (wanted < 1 && wanted * (abs(slope) + wanted) < 0.25) {
      const real distance = near_distance(slope, wanted);
      return upper ? moved(law_.end, -distance) : moved(law_.start, distance);
    }
    return law_.to_start < 0 ? moved(law_.mean, from_centre(u))
                             : moved(law_.start, far_distance(u));
  }

 private:
  /// No u has a quantile this many standard deviations out, so farther ends are clamped to it.
  static constexpr double farthest = 60;

  [[nodiscard]] real moved(real from, real distance) const {
    return shifted<real, real>(law_.step < 0 ? -distance : distance, from, abs(law_.step));
  }

  /// The fall of the standard normal's log-density from z to z + distance.
  static real fall_over(real z, real distance) { return distance * (z + distance * 0.5); }

  /// The mass from z to z + distance. z may be negative only if the distance is short.
  static real mass(real z, real distance) {
    const real pull = z * distance;
    const real square = distance * distance;
    if (abs(pull) + square > 1) {
      return mills_ratio(z) - exp(-fall_over(z, distance), mills_ratio(z + distance));
    }
    real sum = 1;  // Taylor's series, whose terms are Hermite's polynomials.
    real before = 0;
    real term = 1;
    for (real n = 1; abs(term) + abs(before) > 0x1p-56; n += 1) {
      before = std::exchange(term, -(pull * term + square * before) / n);
      sum += term / (n + 1);
    }
    return distance * sum;
  }

  static local_tail<real> tail_at(real z, real distance, real excess, real rate) {
    const real pull = z * distance;
    const real square = distance * distance;
    return {excess,
            rate,
            {1 - pull - square, -pull - 2 * square, -pull - 4 * square, -pull - 8 * square}};
  }

  /// The distance from z that holds the mass `wanted`, which must be small.
  static real near_distance(real z, real wanted) {
    if (wanted * (abs(z) + wanted) < 0x1p-55) {
      return wanted;
    }
    const auto at = [=](real distance, double /*tolerance*/) {
      const real found = mass(z, distance);
      return tail_at(z, distance, log(found / wanted),
                     exp(-fall_over(z, distance), distance) / found);
    };
    return tail_root<real>(at, wanted * (1 + z * wanted * 0.5), wanted * 0.5, wanted * 2);
  }

  /// For a mean outside the interval: solves Q(x) = (1 - u) Q(start) + u Q(end) for the distance
  /// from start to x, where Q is the normal's upper tail.
  [[nodiscard]] real far_distance(probability u) const {
    const real z = law_.to_start;
    const real ratio = mills_ratio(z);
    const real beyond_end = exp(-fall_over(z, law_.width), mills_ratio(z + law_.width) / ratio);
    const real log_target = log(u.above + u.below * beyond_end);
    const auto at = [=](real distance, double /*tolerance*/) {
      const real own = mills_ratio(z + distance);
      return tail_at(z, distance, log(own / ratio) - fall_over(z, distance) - log_target,
                     -distance / own);
    };
    const real pull = 1 / ratio;
    const real guess = -2 * log_target / (pull + sqrt(pull * pull - 2 * log_target));
    return tail_root<real>(at, guess, ratio * 0x1p-10, farthest);
  }

  /// For a mean inside the interval: the standard normal's quantile, at a rescaled u.
  [[nodiscard]] real from_centre(probability u) const {
    constexpr double peak = 0x1.9884533d43651p-2;  // 1 / sqrt(2 pi)
    const real q =
        ((u.below - 0.5) * (sides_[0] + sides_[1]) + (sides_[1] - sides_[0]) * 0.5) * peak;
    if (abs(q) <= normal_centre_reach) {
      return normal_centre_quantile(q);
    }
    const real end = q < 0 ? -law_.to_start : law_.to_end;
    const real tail = (exp(end * end * -0.5, mills_ratio(end)) +
                       (q < 0 ? u.below : u.above) * (sides_[0] + sides_[1])) *
                      peak;
    const real abs_z = normal_tail_quantile(greater<real>(tail, DBL_MIN));
    return q < 0 ? -abs_z : abs_z;
  }

  by_truncated_normal_root law_;
  real sides_[2];  ///< The mass before and after the point that is nearest the mean.
};

inline truncated_normal_quantile solver_of(const by_truncated_normal_root& law) {
  return truncated_normal_quantile{law};
}

}  // namespace ziggurat::detail
