// How a sampler draws a law that is known by its slopes (see law/monotone_form.hpp), whole or between two
// bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../base/on_demand.hpp"
#include "../base/shared_function.hpp"
#include "../law/monotone_form.hpp"
#include "../envelope/value_transform.hpp"
#include "../envelope/monotone_envelope.hpp"
#include "table_plans.hpp"

namespace ziggurat::detail {

/// Calls `visit(from, to, rises)` for each stretch between two bounds in which a law does not turn.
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

/// A real law between two different values.
template <class = on_demand>
class real_slope_piece {
  using cover = slope_cover<real>;

 public:
  template <class Fall>
  real_slope_piece(const real_slopes<Fall>& form, const interval& ends)
      : form_{form.fits, form.unit, form.peak, form.trough, form.fall} {
    measure(ends);
  }

  /// How far the logarithm of the density of s has fallen from its peak to this piece.
  [[nodiscard]] real depth() const { return fall(form_.peak, slopes_.front().foot.top); }

  [[nodiscard]] shared_function<real(word_stream&)> method() const {
    const auto step = [](const cover::place& at) {
      return at.downward ? -at.distance : at.distance;
    };
    const auto own = [step, fall = form_.fall](const cover::place& at) {
      return fall(at.top, step(at));
    };
    return [step, form = form_, stairs = cover{slopes_, own}](word_stream& stream) {
      const cover::place at = stairs(stream());
      return warp_from(form.unit, at.top)(step(at));
    };
  }

 private:
  static concave_warp warp_from(real unit, real x) {
    concave_warp warp{{{shape_kind::flat}, warp_kind::line, unit, x}};
    if (unit == log_unit) {
      warp = concave_warp{{{shape_kind::flat}, warp_kind::power}};
      warp.start_at(x);
    }
    return warp;
  }

  [[nodiscard]] real fall(real from, real to) const {
    const real d = warp_from(form_.unit, from).distance_to(to);
    return d == 0 ? 0 : greater<real>(lesser<real>(form_.fall(from, d), 0x1p1000), -0x1p1000);
  }

  void measure(const interval& ends) {
    const auto add = [&](real from, real to, bool rises) {
      const real top = rises ? to : from;
      const bool unbounded = !rises && to >= endless && form_.unit == log_unit;
      const real reach = unbounded ? farthest_distance
                                   : abs(warp_from(form_.unit, top).distance_to(rises ? from : to));
      slopes_.push_back({{top, rises, greater<real>(reach, 0x1p-1000)},
                         slopes_.empty() ? 0 : fall(slopes_.front().foot.top, top)});
    };
    for_each_stretch<real>(ends.low, ends.high, form_.peak, form_.trough, add);
  }

  real_slopes<shared_function<real(real, real)>> form_;
  std::vector<cover::slope> slopes_{};
};

using count_fall_function = shared_function<real(count_step)>;

/// The chance of all counts from 2^64 - 1 on, over that of the first. There the law's logarithm
/// is all but straight, so a steep tail is geometric. A gentle one is an integral, which the
/// trapezoid rule gives to a double's precision in the logarithm of the distance.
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

using count_cover = slope_cover<std::uint64_t>;

ZIGGURAT_INLINE std::uint64_t count_at(const count_cover::place& at) {
  return at.downward ? at.top - at.distance : at.top + at.distance;
}

template <class = on_demand>
count_cover cover_of(const count_outline& outline, const count_fall_function& fall) {
  const auto between = [fall](std::uint64_t from, std::uint64_t to) {
    return from == to ? 0 : lesser<real>(fall({from, double_double::from_count(to)}), 0x1p1000);
  };
  std::vector<count_cover::slope> slopes;
  const auto add = [&](std::uint64_t top, bool downward, std::uint64_t reach, real gain) {
    slopes.push_back({{top, downward, reach},
                      (slopes.empty() ? 0 : between(slopes.front().foot.top, top)) - gain});
  };
  // Each stretch leaves its last count to the next. The very last is a slope of its own.
  for_each_stretch(outline.first, outline.last, outline.peak, outline.trough,
                   [&](std::uint64_t from, std::uint64_t to, bool rises) {
                     add(rises ? to - 1 : from, rises, to - 1 - from, 0);
                   });
  add(outline.last, false, 0, outline.is_endless ? log(last_counts_weight(fall)) : 0);
  return {slopes, [=](const count_cover::place& at) { return between(at.top, count_at(at)); }};
}

template <class Int>
class count_slope_plan : public piece_plan<Int, count_tables<Int>> {
 public:
  /// The bounds are counts that the law can give. Int's greatest stands for all from there on.
  template <class Ratio, class Fall>
  count_slope_plan(const count_slopes<Ratio, Fall>& form, Int low, Int high) {
    const default_arithmetic scope;
    count_outline part = form.outline;
    part.first = static_cast<std::uint64_t>(low);
    if (high < most || !part.is_endless) {
      part.last = lesser(part.last, static_cast<std::uint64_t>(high));
      part.is_endless = false;
    }
    prepare(part, form.ratio, form.fall);
  }

  [[nodiscard]] ZIGGURAT_INLINE Int value(std::uint64_t word, std::size_t half) const {
    return stairs_ ? on_stairs(*stairs_, word) : count_slope_plan::piece_plan::value(word, half);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, Int* out) const {
    if (!stairs_) {
      return count_slope_plan::piece_plan::fill(engine, words, out);
    }
    auto draw = [&stairs = *stairs_](Engine& source) { return on_stairs(stairs, source()); };
    fill_by_calls(out, out + words, engine, draw);
  }

 protected:
  count_slope_plan() = default;

 private:
  static constexpr Int most = (std::numeric_limits<Int>::max)();

  ZIGGURAT_INLINE static Int on_stairs(const count_cover& stairs, std::uint64_t word) {
    return static_cast<Int>(lesser(count_at(stairs(word)), std::uint64_t{most}));
  }

  void prepare(const count_outline& part, const shared_function<real(std::uint64_t)>& ratio,
               const count_fall_function& fall) {
    const std::uint64_t low = part.first;
    if (low == lesser(part.last, std::uint64_t{most})) {
      return this->take([low](word_stream&) { return static_cast<Int>(low); });
    }
    // A table is made outwards from one peak, and cannot hold what passes Int.
    const std::uint64_t origin = lesser(greater(part.peak, low), part.last);
    if (part.trough == part.peak && origin < std::uint64_t{1} << 62) {
      std::optional<count_table> table = count_table::of(
          origin - low, part.last - low, [&](std::uint64_t j) { return ratio(low + j); });
      if (table && low + table->greatest() <= std::uint64_t{most}) {
        table->core_start += low;
        table->tail_start += low;
        return this->take(count_tables<Int>{std::move(*table)});
      }
    }
    stairs_ = std::make_shared<const count_cover>(cover_of(part, fall));
  }

  std::shared_ptr<const count_cover> stairs_{};
};

/// The whole law. Where its slopes do not fit, this runs the distribution's own method.
template <class Distribution, class Ratio, class Fall>
struct plan<Distribution, count_slopes<Ratio, Fall>>
    : count_slope_plan<typename Distribution::result_type> {
  explicit plan(const Distribution& given) : law_{given} {
    const default_arithmetic scope;
    if (const auto form = access::curve(given); form.outline.fits) {
      using Int = typename Distribution::result_type;
      count_slope_plan<Int>::operator=({form, static_cast<Int>(form.outline.first), (given.max)()});
    } else {
      this->take([given](word_stream& stream) { return given(stream); });
    }
  }

  [[nodiscard]] const Distribution& law() const { return law_; }

 private:
  Distribution law_;
};

}  // namespace ziggurat::detail
