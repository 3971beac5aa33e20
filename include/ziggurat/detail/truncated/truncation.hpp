// For truncated.hpp: rounds the bounds, and then, by overloads on the law's `form_()`, finds what
// remains of the law between them and picks the plan that draws it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "../base/environment.hpp"
#include "../law/finite_form.hpp"
#include "../method/weights.hpp"
#include "../plan/method_plans.hpp"
#include "truncated_plans.hpp"
#include "wide_bounds.hpp"

namespace ziggurat::detail {

/// Whether x < y, for any two numbers. 64-bit integers are compared exactly, also with a double.
template <class X, class Y>
bool is_below(X x, Y y) {
  [[maybe_unused]] const auto exact = [](auto own) -> double_double {
    if constexpr (std::is_floating_point_v<decltype(own)>) {
      return confine(static_cast<double>(own), {-0x1p65, 0x1p65});
    } else if constexpr (std::is_signed_v<decltype(own)>) {
      return double_double::from_count(static_cast<std::uint64_t>(own) ^ minus_zero_bits<double>) -
             0x1p63;
    } else {
      return double_double::from_count(own);
    }
  };
  if constexpr (std::is_floating_point_v<X> && std::is_floating_point_v<Y>) {
    return pin(static_cast<double>(x)) < pin(static_cast<double>(y));
  } else {
    return real{exact(x) - exact(y)} < 0;
  }
}

/// The Value nearest a bound, on the bound's inner side if any Value lies there. An infinite bound
/// stays infinite if Value is a floating-point type.
template <class Value, class Bound>
Value inward(Bound bound, bool is_low) {
  using limits = std::numeric_limits<Value>;
  if constexpr (std::is_floating_point_v<Value>) {
    const auto x = static_cast<double>(bound);
    return round_to<Value>(!is_finite(x) ? x
                           : is_low      ? least_from<Value>(x, false)
                                         : 0 - least_from<Value>(-x, false));
  } else {
    if (!is_below(limits::lowest(), bound) || !is_below(bound, (limits::max)())) {
      return is_below(bound, (limits::max)()) ? limits::lowest() : (limits::max)();
    }
    const auto nearest =
        static_cast<std::conditional_t<std::is_same_v<Value, bool>, int, Value>>(bound);
    return static_cast<Value>(is_low ? (is_below(nearest, bound) ? nearest + 1 : nearest)
                                     : (is_below(bound, nearest) ? nearest - 1 : nearest));
  }
}

[[noreturn]] inline void refuse_bounds(const number_text& low, const number_text& high) {
  char message[160];
  std::snprintf(
      message, sizeof message,
      "ziggurat: low and high must have a value of the law between them, but are %s and %s",
      low.c_str(), high.c_str());
  refuse(message);
}

/// Whether a form is accurate at its law's parameters. If not, `truncated` refuses them.
template <class Form>
bool form_fits(const Form& /*form*/) {
  return true;
}
template <class Fall>
bool form_fits(const real_monotone_form<Fall>& form) {
  return form.fits;
}
template <class Ratio, class Fall>
bool form_fits(const count_monotone_form<Ratio, Fall>& form) {
  return form.outline.fits;
}

// Each `remainder_of` gives what the plan needs, or nothing if no value of the law is left.

template <class Real>
std::optional<interval> support_between(interval ends, Real low, Real high) {
  // The greatest Real stands for all beyond it, so a bound there is left to wide_bounds.hpp.
  const Real most = (std::numeric_limits<Real>::max)();
  if (is_below(ends.low, low) && is_below(-most, low)) {
    ends = {low, ends.high, false, ends.open_high};
  }
  if (is_below(high, ends.high) && is_below(high, most)) {
    ends = {ends.low, high, ends.open_low, false};
  }
  const interval values = inside<Real>(ends);
  const bool any = is_finite(ends.low) && is_finite(ends.high) && values.low <= values.high;
  return any ? std::optional{ends} : std::nullopt;
}

template <class Law, class Real>
std::optional<interval> remainder_of(const Law& law, const log_concave_form& form, Real low,
                                     Real high) {
  interval ends = access::support(law);
  if (form.rate == 0) {  // The law is one point.
    ends.low = ends.high = round_inside<Real>(value_transform{form}(0), ends);
    ends.open_low = ends.open_high = false;
  }
  return support_between(ends, low, high);
}

template <class Law, class Fall, class Real>
std::optional<interval> remainder_of(const Law& law, const real_monotone_form<Fall>& /*form*/,
                                     Real low, Real high) {
  return support_between(access::support(law), low, high);
}

template <class Law, class Ratio, class Fall, class Int>
std::optional<std::pair<Int, Int>> remainder_of(const Law& /*law*/,
                                                const count_monotone_form<Ratio, Fall>& form,
                                                Int low, Int high) {
  low = greater(low, saturated<Int>(form.outline.first));
  high = lesser(high, saturated<Int>(form.outline.last));
  return low <= high ? std::optional{std::pair{low, high}} : std::nullopt;
}

template <class Law, class Int>
std::optional<std::pair<Int, Int>> remainder_of(const Law& law, const count_form& form, Int low,
                                                Int high) {
  const bool binomial = form.kind == count_form::family::binomial;
  const bool always_none = form.p == (form.kind == count_form::family::negative_binomial ? 1 : 0);
  low = greater(low, binomial && form.p == 1 ? (law.max)() : Int{0});
  high = lesser(high, always_none ? Int{0} : (law.max)());
  return low <= high ? std::optional{std::pair{low, high}} : std::nullopt;
}

template <class Law, class Int>
std::optional<Law> remainder_of(const Law& /*law*/, integer_range<Int> own, Int low, Int high) {
  low = greater(low, own.first);
  high = lesser(high, own.last);
  return low <= high ? std::optional{Law{low, high}} : std::nullopt;
}

template <class Law, class Int>
std::optional<Law> remainder_of(const Law& /*law*/, weight_list own, Int low, Int high) {
  std::vector<double> weights = own.weights;
  bool any = false;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    weights[i] = is_below(i, low) || is_below(high, i) ? 0 : weights[i];
    any = any || magnitude_bits(weights[i]) != 0;
  }
  return any ? std::optional{Law{std::move(weights)}} : std::nullopt;
}

/// A piece excludes its upper end, so equal bounds become the piece from there to the next Real.
template <class Law, class Real>
std::optional<Law> remainder_of(const Law& /*law*/, piecewise_form<Real> own, Real low, Real high) {
  const std::vector<double> edges(own.boundaries.begin(), own.boundaries.end());
  const std::vector<double> given = moderated(own.weights);
  const bool linear = given.size() == edges.size();
  const double top = low == high ? least_from<Real>(high, true) : high;
  std::vector<Real> boundaries;
  std::vector<double> weights;
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const real from = greater<double>(edges[i], low);
    const real to = lesser(edges[i + 1], top);
    const auto part = [&](real a, real b) {
      return (b * 0.5 - a * 0.5) / (real{edges[i + 1]} * 0.5 - real{edges[i]} * 0.5);
    };
    const auto add = [&](real x) {
      boundaries.push_back(round_to<Real>(value_of(x)));
      if (linear) {
        weights.push_back(
            value_of(given[i] * part(x, edges[i + 1]) + given[i + 1] * part(edges[i], x)));
      } else if (x == to) {
        weights.push_back(value_of(given[i] * part(from, to)));
      }
    };
    if (from < to) {
      if (boundaries.empty()) {
        add(from);
      }
      add(to);
    }
  }
  const bool any = check_weights(asked, weights);
  return any ? std::optional{Law{std::move(boundaries), std::move(weights)}} : std::nullopt;
}

template <class Law>
std::optional<Law> remainder_of(const Law& /*law*/, two_outcomes own, bool low, bool high) {
  const bool can_fail = !low && own.p < 1;
  const bool can_pass = high && own.p > 0;
  if (can_fail && can_pass) {
    return Law{own.p};
  }
  return can_fail || can_pass ? std::optional{Law{can_pass ? 1. : 0.}} : std::nullopt;
}

template <class Law, class Value>
auto remainder_of(const Law& law, Value low, Value high) {
  return remainder_of(law, access::form(law), low, high);
}

template <class Law>
using wide_bounds_for = wide_bounds<typename Law::result_type>;

/// They apply if the law has mass past a bound that its type cannot tell from none.
template <class Law, class Remainder, class Low, class High>
wide_bounds_for<Law> wide_bounds_of(const Law& law, const Remainder& left, Low low, High high) {
  using wide = wide_bounds_for<Law>;
  const default_arithmetic untrapped;  // The fall to so far a bound may overflow.
  const wide bounds{inward<decltype(wide::low)>(low, true),
                    inward<decltype(wide::high)>(high, false), true};
  const bool is_held =
      std::is_floating_point_v<typename Law::result_type> || !is_below(UINT64_MAX, high);
  return is_held && has_mass_past(access::form(law), left, bounds) ? bounds : wide{};
}

// Each `plan_for_remainder` takes what `remainder_of` and `wide_bounds_of` gave.

template <class Law>
runtime_plan_of<Law> plan_for_remainder(const Law& law, const interval& ends,
                                        const wide_bounds_for<Law>& wide) {
  return plan_between<typename Law::result_type>(access::form(law),
                                                 any_curve_of(table_curve(access::curve(law))),
                                                 wide.apply ? cut_at(ends, wide) : ends);
}

template <class Law, class Int>
runtime_plan<Int> plan_for_remainder(const Law& law, std::pair<Int, Int> ends,
                                     const wide_bounds_for<Law>& wide) {
  const auto low = static_cast<std::uint64_t>(ends.first);
  const auto high = wide.apply ? wide.high : static_cast<std::uint64_t>(ends.second);
  // Int's greatest value stands for all counts from there on.
  const bool is_cut = wide.apply || ends.second < (std::numeric_limits<Int>::max)();
  if constexpr (std::is_same_v<decltype(access::form(law)), count_form>) {
    const auto curve = access::curve(law);
    return log_concave_count_plan<Int>(access::form(law), curve.ratio, low,
                                       is_cut ? high : curve.last, is_cut);
  } else {
    return plan_between<Int>(access::form(law), low, high, is_cut);
  }
}

template <class Law>
plan<Law> plan_for_remainder(const Law& /*whole*/, const Law& part,
                             const wide_bounds_for<Law>& /*wide*/) {
  return plan<Law>{part};
}

template <class Truncated>
auto plan_for(const Truncated& given) {
  return access::parameters(given)([](const auto& law, auto low, auto high, const auto& wide) {
    return plan_for_remainder(law, *remainder_of(law, low, high), wide);
  });
}

template <class Truncated>
struct truncated_plan
    : prepared_plan<Truncated, decltype(plan_for(std::declval<const Truncated&>()))> {
  explicit truncated_plan(Truncated given)
      : truncated_plan::prepared_plan{std::move(given), &plan_for<Truncated>} {}
};

}  // namespace ziggurat::detail
