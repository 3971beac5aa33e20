// Finite bounds at or beyond the end of a law's result type, for truncated.hpp.
//
// The type's last value stands for all beyond it, so a bound that is rounded to that type cannot be
// told from none. Where the law has mass past such a bound, `truncated` also keeps it unrounded.
#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include "truncated_plans.hpp"

namespace ziggurat::detail {

/// No law of counts passes its type's lower end.
template <class Value, bool = std::is_floating_point_v<Value>>
struct wide_bounds {
  Value low{};
  std::uint64_t high{};
  bool apply = false;  ///< If not, the rounded bounds serve, and these are 0.
};
template <class Value>
struct wide_bounds<Value, true> {
  double low{};
  double high{};
  bool apply = false;
};

/// Past this fall a log-concave tail has under 2^-63 of the mass, which is too little to cut off.
inline constexpr double negligible_fall = 44;

/// The ends of a real law within such bounds. To the plans the greatest double is no bound, so the
/// double before it stands in.
template <class Real>
interval cut_at(interval ends, const wide_bounds<Real>& bounds) {
  constexpr double last = 0x1.ffffffffffffep1023;
  if (is_finite(bounds.low) && ends.low <= -no_bound) {
    ends.low = greater(bounds.low, -last);
  }
  if (is_finite(bounds.high) && ends.high >= no_bound) {
    ends.high = lesser(bounds.high, last);
  }
  return ends;
}

// Each `has_mass_past` takes a law's `form_()`, and what `remainder_of` gave for the rounded
// bounds.

template <class Form, class Remainder, class Value>
bool has_mass_past(const Form& /*form*/, const Remainder& /*left*/,
                   const wide_bounds<Value>& /*bounds*/) {
  return false;
}

template <class Real>
bool has_mass_past(const log_concave_form& form, const interval& left,
                   const wide_bounds<Real>& bounds) {
  const interval ends = cut_at(left, bounds);
  const bool cuts[] = {ends.low > left.low && !form.is_cut[0],
                       ends.high < left.high && !form.is_cut[1]};
  if (!(cuts[0] || cuts[1]) || ends.low >= ends.high || form.rate == 0) {
    return false;
  }
  const log_concave_part<> part{form, ends};
  return (cuts[0] && part.fall_to_end(form.rate < 0) < negligible_fall) ||
         (cuts[1] && part.fall_to_end(form.rate > 0) < negligible_fall);
}

/// Only the laws in log(x) are unbounded, and their far tails are log-concave in it.
template <class Fall, class Real>
bool has_mass_past(const real_monotone_form<Fall>& form, const interval& left,
                   const wide_bounds<Real>& bounds) {
  if constexpr (std::is_invocable_v<Fall, real, real>) {
    const interval ends = cut_at(left, bounds);
    const real top = confine(value_of(form.peak), ends);
    return ends.high < left.high && ends.low < ends.high &&
           (top == ends.high || form.fall(top, log_ratio(ends.high, top)) < negligible_fall);
  } else {
    return false;
  }
}

template <class Int>
bool has_mass_past(const count_form& form, const std::pair<Int, Int>& left,
                   const wide_bounds<Int>& bounds) {
  if (form.kind == count_form::family::binomial || left.first == left.second ||
      left.second < (std::numeric_limits<Int>::max)()) {
    return false;
  }
  const std::uint64_t top = lesser(
      greater(count_fall::mode_of(form), static_cast<std::uint64_t>(left.first)), bounds.high);
  return count_fall{form, top}(static_cast<double>(bounds.high - top)) < negligible_fall;
}

/// Such a tail may fall as slowly as 1 / k, out to 2^1024. It then holds 700 k times its first
/// count.
template <class Ratio, class Fall, class Int>
bool has_mass_past(const count_monotone_form<Ratio, Fall>& form, const std::pair<Int, Int>& left,
                   const wide_bounds<Int>& bounds) {
  if (!form.outline.is_unbounded || left.first == left.second ||
      left.second < (std::numeric_limits<Int>::max)()) {
    return false;
  }
  const std::uint64_t top =
      lesser(greater(form.outline.peak, static_cast<std::uint64_t>(left.first)), bounds.high);
  return top == bounds.high ||
         form.fall(count_step{top, double_double::from_count(bounds.high)}) <
             negligible_fall + rare_log(real{static_cast<double>(bounds.high)} * 700);
}

}  // namespace ziggurat::detail
