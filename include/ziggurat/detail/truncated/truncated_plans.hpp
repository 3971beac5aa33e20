// The plans (see plan.hpp) of a law between two bounds. Tables from the law's own curve serve where
// they can hold it to a double's precision, and a staircase serves everywhere else.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>

#include "../base/on_demand.hpp"
#include "../base/shared_function.hpp"
#include "../math/saturated.hpp"
#include "../envelope/log_concave_fall.hpp"
#include "../envelope/value_transform.hpp"
#include "../envelope/log_concave_envelope.hpp"
#include "../plan/monotone_plans.hpp"
#include "../plan/table_plans.hpp"

namespace ziggurat::detail {

/// A real law between two of its values, seen from the one point that is nearest its peak.
template <class = on_demand>
class real_piece {
 public:
  real_piece(const concave_form& form, const interval& ends) : warp_{form}, shape_{form.shape} {
    measure(form, ends);
    if (least_ > 0 || most_ < 0) {
      origin_ = least_ > 0 ? least_ : most_;
      warp_.start_at((least_ > 0) == (form.rate > 0) ? ends.low : ends.high);
      measure(form, ends);
    }
  }

  /// How far the logarithm of the density of s has fallen from its peak to this piece.
  [[nodiscard]] real depth() const { return real_fall{shape_, 0}(origin_); }

  [[nodiscard]] shared_function<real(word_stream&)> method() const {
    if (most_ - least_ < 0x1p-1000) {
      return [x = warp_(0)](word_stream& /*stream*/) { return x; };
    }
    return [warp = warp_, stairs = staircase_method<real, real_fall>{
                              {shape_, origin_}, -least_, most_}](word_stream& stream) {
      const auto [distance, downward] = stairs(stream);
      return warp(downward ? -distance : distance);
    };
  }

 private:
  void measure(const concave_form& form, const interval& ends) {
    const auto distance = [&](double end) {
      const real found = warp_.distance_to(end);
      return magnitude(end) < endless || form.is_cut[end > 0 ? 1 : 0] ? found
             : (end > 0) == (form.rate > 0)                           ? farthest_distance
                                                                      : -farthest_distance;
    };
    const real first = distance(ends.low);
    const real second = distance(ends.high);
    least_ = lesser(first, second);
    most_ = greater(first, second);
  }

  concave_warp warp_;
  concave_form::shape_of_s shape_;
  real origin_ = 0;
  real least_{};
  real most_{};
};

/// The curves of the laws whose own samplers build no tables.
inline auto table_curve(normal_curve law) {
  return on_line(law.stddev > 0, law.mean, law.stddev, [](real x) { return x * x * -0.5; });
}
inline auto table_curve(exponential_curve law) {
  return on_half_line(true, 1 / real{law.rate}, [](real x) { return -x; });
}
inline auto table_curve(uniform_curve /*law*/) {
  return on_line(true, 0, 1, [](real /*x*/) { return real{0}; });
}
inline auto table_curve(one_word_method /*law*/) { return table_curve(uniform_curve{}); }
template <class Level>
real_curve<Level> table_curve(real_curve<Level> own) {
  return own;
}

/// A curve between two bounds. There are no tables where its unit cannot tell places in the
/// interval apart, or where that reaches beyond the scales that the builder is sure of.
template <class = on_demand>
std::optional<built_ziggurat> shape_between(const any_curve& curve, const interval& ends) {
  const auto place = [&](double end) {
    const real x = magnitude(end) < endless ? end : real{end} * 2;
    return confine(value_of((x * 0.5 - curve.shift * 0.5) / curve.scale * 2),
                   {curve.low, curve.high});
  };
  const real first = lesser(place(ends.low), place(ends.high));
  const real last = greater(place(ends.low), place(ends.high));
  const real nearer = lesser(abs(first), abs(last));
  const real farther = greater(abs(first), abs(last));
  // A pole at 1, as a beta may have, needs room for its power law.
  const real least_width =
      greater<real>(last == 1 && curve.high == 1 ? 0x1p-8 : nearer * 0x1p-22, 0x1p-300);
  if (!curve.fits || !within(abs(curve.scale), 0x1p-900, 0x1p900) ||
      (is_finite(value_of(farther)) && farther > 0x1p300) || first > 0x1p300 || last < -0x1p300 ||
      last - first < (first < 0 && last > 0 ? 0x1p-300 : least_width)) {
    return std::nullopt;
  }
  return builder<>::try_build({curve.level, true, {value_of(first), value_of(last)}});
}

template <class Real>
class real_piece_plan : public piece_plan<Real, layer_tables<Real>> {
 public:
  template <class Distribution>
  real_piece_plan(const Distribution& law, const interval& ends) {
    const default_arithmetic scope;
    prepare(access::form(law), any_curve_of(table_curve(access::curve(law))), ends);
  }

 private:
  template <class Fall>
  void prepare(const real_slopes<Fall>& form, const any_curve& curve, const interval& ends) {
    if (ends.low == ends.high) {
      return this->take([only = round_to<Real>(ends.low)](word_stream&) { return only; });
    }
    take_piece(real_slope_piece{form, ends}, curve, ends);
  }

  void prepare(const concave_form& form, const any_curve& curve, const interval& ends) {
    if (ends.low == ends.high || form.rate == 0) {
      const real x = concave_warp{form}(0);
      return this->take([only = round_inside<Real>(x, ends)](word_stream&) { return only; });
    }
    take_piece(real_piece{form, ends}, curve, ends);
  }

  template <class Piece>
  void take_piece(const Piece& piece, const any_curve& curve, const interval& ends) {
    // A curve's level loses a digit for each power of ten in the depth.
    if (auto shape = piece.depth() < 0x1p20 ? shape_between(curve, ends) : std::nullopt) {
      return this->take(layer_tables<Real>{std::move(*shape), value_of(curve.shift),
                                           value_of(curve.scale), ends});
    }
    this->take([method = piece.method(), ends](word_stream& stream) {
      return round_inside<Real>(method(stream), ends);
    });
  }
};

template <class Int>
class count_piece_plan : public piece_plan<Int, count_tables<Int>> {
 public:
  /// The bounds are counts that the law can give. Int's greatest stands for all from there on.
  template <class Distribution>
  count_piece_plan(const Distribution& law, Int low, Int high) {
    const default_arithmetic scope;
    const auto own = access::curve(law);
    prepare(
        access::form(law), own.ratio, static_cast<std::uint64_t>(low),
        high == (std::numeric_limits<Int>::max)() ? own.last : static_cast<std::uint64_t>(high));
  }

 private:
  void prepare(count_form form, const shared_function<real(real)>& ratio, std::uint64_t low,
               std::uint64_t high) {
    if (low == high) {
      return this->take([low](word_stream&) { return static_cast<Int>(low); });
    }
    const std::uint64_t origin = lesser(greater(count_fall::mode_of(form), low), high);
    if (origin < std::uint64_t{1} << 50) {
      std::optional<count_table> table =
          count_table::of(origin - low, high - low,
                          [&](std::uint64_t j) { return ratio(static_cast<double>(low + j)); });
      if (table && low + table->greatest() <=
                       static_cast<std::uint64_t>((std::numeric_limits<Int>::max)())) {
        table->core_start += low;
        table->tail_start += low;
        return this->take(count_tables<Int>{std::move(*table)});
      }
    }
    this->take(on_stairs(form, origin, low, high));
  }

  static shared_function<Int(word_stream&)> on_stairs(count_form form, std::uint64_t origin,
                                                      std::uint64_t low, std::uint64_t high) {
    const count_fall fall{form, origin};
    // The staircase's counts end at 2^64 - 1. The law gives that one for all beyond it too, whose
    // share a second staircase, of reals, draws to within 2^-50.
    const bool spills = high == UINT64_MAX && form.kind != count_form::family::binomial &&
                        fall(static_cast<double>(high - origin)) < 52;
    std::optional<staircase_method<real, count_fall>> whole;
    if (spills) {
      whole.emplace(fall, static_cast<double>(origin - low), 0x1p72);
    }
    return [=, stairs = staircase_method<std::uint64_t, count_fall>{
                   fall, origin - low, high - origin}](word_stream& stream) {
      if (whole) {
        const auto [distance, downward] = (*whole)(stream);
        if (!downward && distance > static_cast<double>(high - origin)) {
          return (std::numeric_limits<Int>::max)();
        }
      }
      const auto [distance, downward] = stairs(stream);
      return saturated<Int>(downward ? origin - distance : origin + distance);
    };
  }
};

}  // namespace ziggurat::detail
