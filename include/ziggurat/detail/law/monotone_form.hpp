// The `form_()` of a piecewise monotone law, which need not be log-concave: where its density
// turns, and how far the log-density falls. plan/monotone_plans.hpp draws from it.
//
// The density rises to its `peak` and falls after it. If it has a `trough`, it turns again there.
// `fall` is computed directly, from the top of a monotone stretch, so no two large log-densities
// are subtracted, however far out a truncation is.
#pragma once

#include <cstdint>

#include "../math/double_double.hpp"
#include "../math/special.hpp"
#include "curve.hpp"

namespace ziggurat::detail {

/// Describes the density of a variable s. `fall(x, d)` is the fall over a step d in s, from the
/// law's value x. `peak` and `trough` are values of x too. Unless s is log(x), the call is
/// `fall(x, d, unit)`, since a very narrow truncation chooses a smaller unit.
template <class Fall>
struct real_monotone_form {
  bool fits;  ///< False where `fall` cannot hold these parameters to a double's precision.
  real unit;  ///< s is x over this, or log(x) if this is `log_unit`.
  real peak;
  real trough;  ///< The peak again, if there is none.
  Fall fall;
};

inline constexpr double log_unit = 0;

template <class Fall>
real_monotone_form<Fall> monotone_form_of(bool fits, real unit, real peak, real trough, Fall fall) {
  return {fits, unit, peak, trough, fall};
}

/// The `curve_()` of a law whose form has s = log(x): the log-density of x / peak.
template <class Fall>
auto curve_of(bool fits, const real_monotone_form<Fall>& form) {
  return on_half_line(fits && form.fits, form.peak, [form](real x) {
    const real d = log_ratio(x, 1);
    return -lesser<real>(form.fall(form.peak, d), 0x1p1000) - d;
  });
}

/// A step from one count to another, which may lie beyond 2^64.
struct count_step {
  std::uint64_t from;
  double_double to;

  [[nodiscard]] real length() const { return real{to - double_double::from_count(from)}; }

  /// log((to + shift) / (from + shift)).
  [[nodiscard]] real log_growth(real shift) const {
    const real start = static_cast<double>(from) + shift;
    const real part = length() / start;
    return abs(part) < 0.5 ? log1p(part) : log_ratio(real{to} + shift, start);
  }
};

/// The support of a law of counts, and the turning points of its pmf.
struct count_outline {
  std::uint64_t first;
  std::uint64_t last;
  std::uint64_t peak;
  std::uint64_t trough = peak;
  bool is_unbounded = false;  ///< Whether `last` stands for all counts from there on.
  bool fits = true;           ///< As for `real_monotone_form`.
};

/// `ratio(k)` is the probability of k + 1 over that of k, and `fall` takes a `count_step`. This
/// serves as the law's `curve_()` too.
template <class Ratio, class Fall>
struct count_monotone_form {
  count_outline outline;
  Ratio ratio;
  Fall fall;
};

template <class Ratio, class Fall>
count_monotone_form<Ratio, Fall> monotone_form_of(count_outline outline, Ratio ratio, Fall fall) {
  return {outline, ratio, fall};
}

}  // namespace ziggurat::detail
