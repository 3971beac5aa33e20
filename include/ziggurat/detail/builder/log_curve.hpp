// A density's function, as the builder and a sampler's misses see it.
//
// Its level at x is the logarithm of the density there. A level exists everywhere, also where the
// function itself fails, and at the ends of the support.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <utility>
#include <vector>

#include "../base/errors.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"

namespace ziggurat::detail {

/// The level, or logarithm, of a density of 0.
inline constexpr double nothing = -0x1p1000;

[[noreturn]] inline void refuse_density(const char* fault, real x, const char* advice = "") {
  char message[256];
  std::snprintf(message, sizeof message, "ziggurat: the density %s x = %.15g%s", fault, value_of(x),
                advice);
  refuse(message);
}

/// The power of two at or below |x|.
inline real binade_of(real x) {
  return with_bits(x, [](std::uint64_t& bits) { bits &= infinity_bits<double>; });
}

/// Next to a pole, or far out in a heavy tail, there can be mass where doubles cannot describe the
/// function. The curve is then continued by the power law that its last few values follow. This is
/// the part of the density that such a power law adds.
struct power_end {
  real origin;
  real reach;     ///< From the origin to the last place where the function is asked.
  real exponent;  ///< The density falls as the distance to this power.
  bool pole;
  real log_mass;
  real log_error;  ///< How far the mass would move if the steps before the last gave the power.
  bool endless;

  /// From two uniforms. A pole's part is a width chosen by area, and a point across it.
  [[nodiscard]] real draw(real u, real v) const {
    return origin + exp(log(u) / (1 - exponent), reach) * (pole ? v : 1);
  }
};

class log_curve {
 public:
  /// An anchor is one of the user's points, or 0. The function may have no value there, so it is
  /// asked at `below` or `above` instead.
  struct anchor {
    real x;
    real below;
    real above;
  };

  log_curve(std::function<double(double)> function, bool logarithmic,
            const std::vector<double>& points)
      : function_{std::move(function)}, logarithmic_{logarithmic} {
    real size = 0x1p390;
    for (const double x : points) {
      if (!anchors_.empty() && x > 0 && anchors_.back().x < 0) {
        anchors_.push_back({0, 0, 0});
      }
      if (magnitude(x) < 0x1p950) {
        if (anchors_.empty() && x > 0 && points.front() < 0) {
          anchors_.push_back({0, 0, 0});
        }
        anchors_.push_back({x, x, x});
        size = greater(size, abs(x));
      }
    }
    if (anchors_.empty()) {
      anchors_.push_back({0, 0, 0});
    }
    const real outer = binade_of(size) * 0x1p60;
    low_ = greater<real>(points.front(), -outer);
    high_ = lesser<real>(points.back(), outer);
    if (low_ >= high_) {
      refuse_density("must have some support within 2^950 of 0, but it begins at", points.front());
    }
    for (std::size_t i = 0; i < anchors_.size(); ++i) {
      anchors_[i].below = approach(anchors_[i].x, neighbour(i, -1));
      anchors_[i].above = approach(anchors_[i].x, neighbour(i, 1));
    }
    if (points.front() < low_) {
      add_end(anchors_.front().x, low_ - anchors_.front().x, false);
    }
    if (points.back() > high_) {
      add_end(anchors_.back().x, high_ - anchors_.back().x, false);
    }
  }

  [[nodiscard]] real low() const { return low_; }
  [[nodiscard]] real high() const { return high_; }
  [[nodiscard]] const std::vector<anchor>& anchors() const { return anchors_; }
  [[nodiscard]] const std::vector<power_end>& ends() const { return ends_; }

  /// The next anchor in a direction, or else the end of the range.
  [[nodiscard]] real neighbour(std::size_t i, int direction) const {
    if (direction < 0) {
      return i > 0 ? anchors_[i - 1].x : low_;
    }
    return i + 1 < anchors_.size() ? anchors_[i + 1].x : high_;
  }

  [[nodiscard]] const anchor& nearest(real x) const {
    const auto next = std::partition_point(anchors_.begin(), anchors_.end() - 1,
                                           [x](const anchor& own) { return own.x < x; });
    return next != anchors_.begin() && x - next[-1].x < next->x - x ? next[-1] : *next;
  }

  /// What the function gives.
  [[nodiscard]] double ask(real x) const {
    const anchor& own = nearest(x);
    if (x >= own.below && x <= own.above) {
      x = x < own.x || own.x == high_ ? own.below : own.above;
    }
    const double answer = function_(value_of(x));
    // A formula such as sin(x - 1) / (x - 1) lacks just one value.
    return is_nan(answer) ? function_(value_of(x + (x < own.x ? 1 : -1) * step_at(x))) : answer;
  }

  /// Whether an answer is one that a density can have.
  [[nodiscard]] bool allows(double answer) const {
    return logarithmic_ ? is_finite(answer) || bits_of(answer) == bits_of(-infinity())
                        : is_not_negative(answer);
  }

  /// An answer that no density can have counts as 0. So does a subnormal, since some processors
  /// flush those to 0, and the tables must be the same everywhere.
  [[nodiscard]] real level_of(double answer) const {
    if (!allows(answer) || (!logarithmic_ && size_bits(answer) >> 52 == 0)) {
      return nothing;
    }
    return logarithmic_ ? lesser<real>(greater<real>(answer, nothing), -nothing)
                        : log(real{answer});
  }

  [[nodiscard]] real level(real x) const { return level_of(ask(x)); }

 private:
  static real step_at(real x) { return greater<real>(binade_of(x), 0x1p-948) * 0x1p-52; }

  /// The power with which the density falls between two distances from an origin.
  [[nodiscard]] real exponent(real origin, real inner, real outer) const {
    const auto at = [&](real reach) { return level_of(function_(value_of(origin + reach))); };
    return at(inner) == nothing ? 0 : (at(inner) - at(outer)) / log(outer / inner);
  }

  /// How close to an anchor the function is asked, on one side.
  real approach(real origin, real next) {
    if (origin == next) {
      return origin;
    }
    const real room = binade_of(next * 0.5 - origin * 0.5);
    const real sign = next < origin ? -1 : 1;
    real reach = sign * greater(step_at(origin), lesser<real>(0x1p-450, room * 0x1p-100));
    if (abs(reach) * 32 > room) {
      return abs(reach) > room ? origin : origin + reach;
    }
    // Next to a pole, one double's value does not stand for all that rounds to it. So a power law
    // takes over 2^16 doubles out, if the same one holds nearer in.
    if (origin != 0 && abs(reach) * 0x1p40 < room) {
      const real power = exponent(origin, reach * 0x1p16, reach * 0x1p18);
      if (power > 0x1p-8 && abs(exponent(origin, reach * 16, reach * 0x1p16) - power) < power / 8) {
        reach *= 0x1p16;
      }
    }
    add_end(origin, reach, true);
    return origin + reach;
  }

  void add_end(real origin, real reach, bool pole) {
    const real level = level_of(function_(value_of(origin + reach)));
    const real step = pole ? 4 : 0.25;
    const real power = exponent(origin, reach, reach * step);
    const real before = exponent(origin, reach * step, reach * step * step);
    // Towards a finite value, the power shrinks with the distance.
    if (level == nothing || (pole && (power < 0x1p-8 || before > 2 * power))) {
      return;
    }
    const real slack = pole ? 1 - power : power - 1;
    const real bounded = lesser<real>(greater<real>(slack, 0x1p-20), 0x1p20);
    const real log_mass =
        level + log(abs(reach)) + log((pole ? lesser<real>(power, 1) : 1) / bounded);
    const real shift = lesser<real>(abs(before - power) / bounded + 0x1p-100, 1);
    ends_.push_back({origin, reach, power, pole, log_mass, log_mass + log(shift), slack < 0x1p-20});
  }

  std::function<double(double)> function_;
  bool logarithmic_;
  std::vector<anchor> anchors_{};
  std::vector<power_end> ends_{};
  real low_{};
  real high_{};
};

}  // namespace ziggurat::detail
