// How a sampler draws a piecewise monotone law (see law/monotone_form.hpp): from a table of its
// pmf, or by rejection under envelope/monotone_envelope.hpp. sampler.hpp uses this for whole count
// laws, and detail/truncated for real and count laws between two bounds.
#pragma once

#include <cfloat>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "../base/on_demand.hpp"
#include "../base/shared_function.hpp"
#include "../envelope/monotone_envelope.hpp"
#include "../envelope/value_transform.hpp"
#include "../law/monotone_form.hpp"
#include "../math/saturated.hpp"
#include "table_plans.hpp"

namespace ziggurat::detail {

/// Calls `visit(from, to, rises)` for each monotone stretch of a law between two bounds.
template <class Point, class Visit>
void for_each_stretch(Point low, Point high, Point peak, Point trough, Visit visit) {
  Point from = low;
  for (const Point turn : {lesser(peak, trough), greater(peak, trough), high}) {
    if (const Point to = lesser(turn, high); from < to) {
      const bool past_trough = trough != peak && (trough > peak) == (from >= trough);
      visit(from, to, (from < peak) != past_trough);
      from = to;
    }
  }
}

/// The transform from the value x, for an s that is the value over `unit`, or its logarithm.
inline value_transform transform_from(real unit, real x) {
  value_transform transform{{{shape_kind::flat}, transform_kind::line, unit, x}};
  if (unit == log_unit) {
    transform = value_transform{{{shape_kind::flat}, transform_kind::power}};
    transform.start_at(x);
  }
  return transform;
}

/// A `real_monotone_form` between two distinct bounds, split into monotone stretches.
template <class = on_demand>
class monotone_part {
  using envelope_type = monotone_envelope<real>;

 public:
  template <class Fall>
  monotone_part(const real_monotone_form<Fall>& form, const interval& ends)
      : form_{form.fits, form.unit, form.peak, form.trough, {}} {
    if constexpr (std::is_invocable_v<Fall, real, real>) {
      form_.fall = form.fall;
    } else {
      // Distances across so narrow an interval would underflow, so its width becomes the unit.
      if (transform_from(form.unit, ends.low).distance_to(ends.high) < 0x1p-940) {
        form_.unit = greater<real>(real{ends.high} - ends.low, DBL_MIN);
      }
      form_.fall = [own = form.fall, unit = form_.unit](real x, real d) { return own(x, d, unit); };
    }
    measure(ends);
  }

  /// The fall of the log-density of s, from its mode to the top of the first stretch.
  [[nodiscard]] real depth() const { return fall(form_.peak, stretches_.front().foot.top); }

  [[nodiscard]] shared_function<real(std::uint64_t)> method() const {
    const auto step = [](const envelope_type::place& at) {
      return at.downward ? -at.distance : at.distance;
    };
    const auto own = [step, fall = form_.fall](const envelope_type::place& at) {
      return fall(at.top, step(at));
    };
    return [step, form = form_, envelope = envelope_type{stretches_, own}](std::uint64_t word) {
      const envelope_type::place at = envelope(word);
      return transform_from(form.unit, at.top)(step(at));
    };
  }

 private:
  [[nodiscard]] real fall(real from, real to) const {
    const real d = transform_from(form_.unit, from).distance_to(to);
    return d == 0 ? 0 : greater<real>(lesser<real>(form_.fall(from, d), 0x1p1000), -0x1p1000);
  }

  void measure(const interval& ends) {
    const auto add = [&](real from, real to, bool rises) {
      const real top = rises ? to : from;
      const bool unbounded = !rises && to >= no_bound && form_.unit == log_unit;
      const real reach = unbounded
                             ? farthest_distance
                             : abs(transform_from(form_.unit, top).distance_to(rises ? from : to));
      stretches_.push_back({{top, rises, greater<real>(reach, 0x1p-1000)},
                            stretches_.empty() ? 0 : fall(stretches_.front().foot.top, top)});
    };
    for_each_stretch<real>(ends.low, ends.high, form_.peak, form_.trough, add);
  }

  real_monotone_form<shared_function<real(real, real)>> form_;
  std::vector<envelope_type::stretch> stretches_{};
};

using count_fall_function = shared_function<real(count_step)>;

/// P(X >= 2^64 - 1) / P(X = 2^64 - 1). The log-pmf is almost linear there, so a steep tail is a
/// geometric series. A gentle one is an integral, which the trapezoid rule gives to a double's
/// precision in the logarithm of the distance.
template <class = on_demand>
real last_counts_weight(const count_fall_function& fall) {
  const auto fall_by = [&](real distance) {
    return fall({UINT64_MAX, double_double::from_count(UINT64_MAX) + distance});
  };
  if (const real first = fall_by(1); first > 0x1p-22) {
    return -1 / expm1(-first);
  }
  real sum = 0.5;
  for (int eighths = -8 * 24; eighths < 8 * 680; ++eighths) {
    const real distance = exp(real{eighths * 0.125});
    const real drop = fall_by(distance);
    sum += exp(-drop, distance * 0.125);
    if (drop > 750) {
      break;
    }
  }
  return sum;
}

using count_envelope = monotone_envelope<std::uint64_t>;

ZIGGURAT_INLINE std::uint64_t count_at(const count_envelope::place& at) {
  return at.downward ? at.top - at.distance : at.top + at.distance;
}

template <class = on_demand>
count_envelope envelope_of(const count_outline& outline, const count_fall_function& fall) {
  const auto between = [fall](std::uint64_t from, std::uint64_t to) {
    return from == to ? 0 : lesser<real>(fall({from, double_double::from_count(to)}), 0x1p1000);
  };
  std::vector<count_envelope::stretch> stretches;
  const auto add = [&](std::uint64_t top, bool downward, std::uint64_t reach, real gain) {
    stretches.push_back(
        {{top, downward, reach},
         (stretches.empty() ? 0 : between(stretches.front().foot.top, top)) - gain});
  };
  // Each stretch leaves its last count to the next, so the law's last count is a stretch by itself.
  for_each_stretch(outline.first, outline.last, outline.peak, outline.trough,
                   [&](std::uint64_t from, std::uint64_t to, bool rises) {
                     add(rises ? to - 1 : from, rises, to - 1 - from, 0);
                   });
  add(outline.last, false, 0, outline.is_unbounded ? log(last_counts_weight(fall)) : 0);
  return {stretches,
          [=](const count_envelope::place& at) { return between(at.top, count_at(at)); }};
}

/// `part` is the law's outline, cut down to the bounds.
template <class Int>
runtime_plan<Int> monotone_count_plan(const count_outline& part,
                                      const shared_function<real(std::uint64_t)>& ratio,
                                      const count_fall_function& fall) {
  constexpr auto most = std::uint64_t{(std::numeric_limits<Int>::max)()};
  if (part.first == lesser(part.last, most)) {
    return runtime_plan<Int>::of_one_value(static_cast<Int>(part.first));
  }
  // A table is built outwards from the mode, so the law must be unimodal.
  const std::uint64_t mode = lesser(greater(part.peak, part.first), part.last);
  if (part.trough == part.peak && mode < std::uint64_t{1} << 62) {
    if (auto table = count_table::of(part.first, mode, part.last, most, ratio)) {
      return runtime_plan<Int>::by_tables({std::move(*table)});
    }
  }
  return runtime_plan<Int>::by_method([envelope = envelope_of(part, fall)](std::uint64_t word) {
    return saturated<Int>(count_at(envelope(word)));
  });
}

/// The bounds must be in the law's support. An unbounded law ignores `high`, unless it `is_cut`.
template <class Int, class Ratio, class Fall>
runtime_plan<Int> plan_between(const count_monotone_form<Ratio, Fall>& form, std::uint64_t low,
                               std::uint64_t high, bool is_cut) {
  count_outline part = form.outline;
  part.first = low;
  if (is_cut || !part.is_unbounded) {
    part.last = lesser(part.last, high);
    part.is_unbounded = false;
  }
  return monotone_count_plan<Int>(part, form.ratio, form.fall);
}

template <class Law, class Ratio, class Fall>
runtime_plan_of<Law> plan_for_curve(const Law& law, const count_monotone_form<Ratio, Fall>& form) {
  return form.outline.fits
             ? plan_between<typename Law::result_type>(
                   form, form.outline.first, static_cast<std::uint64_t>((law.max)()), false)
             : plan_by_own_method(law);
}

template <class Law, class Ratio, class Fall>
struct plan<Law, count_monotone_form<Ratio, Fall>> : curve_plan<Law> {
  using plan::curve_plan::curve_plan;
};

}  // namespace ziggurat::detail
