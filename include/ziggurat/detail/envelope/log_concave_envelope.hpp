// Rejection sampling under a step envelope, for the log-concave laws of truncated_plans.hpp.
//
// Steps of equal width descend from an origin, on one side or both. Each is as high as the density
// at its inner edge. A side's width is about the distance over which the log-density first falls by
// 1/16. By concavity each later step falls by more, so there are few steps, and even at worst
// nearly half of all proposals are accepted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "../engine/split_mix.hpp"
#include "../law/standard_variates.hpp"
#include "../math/alias.hpp"
#include "../math/elementary.hpp"

namespace ziggurat::detail {

/// Length is `real`, or for counts `std::uint64_t`. A Fall gives the fall of the log-density at a
/// signed distance from the origin.
template <class Length, class Fall>
class log_concave_envelope {
 public:
  struct offset {
    Length distance;
    bool downward;
  };

  /// `down` and `up` are the support's extent on each side. For counts, the origin is on the upper.
  log_concave_envelope(Fall fall, Length down, Length up) : fall_{fall} {
    std::vector<real> areas;
    add_side(down, true, areas);
    add_side(up, false, areas);
    const real total = sum_of(areas);
    entries_ = alias_entries(areas.size(), [&](std::size_t i) { return areas[i] / total; });
  }

  offset operator()(word_stream& stream) const {
    for (;;) {
      const step& own = steps_[pick(entries_.data(), entries_.size(), stream())];
      Length distance = own.start;
      if constexpr (is_discrete) {
        distance += next_below(stream, own.width);
      } else {
        distance += own.width * unit_of(stream());
      }
      const real u = unit_of(stream());
      if (u < own.squeeze || u < exp(own.top - fall_at(distance, own.downward))) {
        return {distance, own.downward};
      }
    }
  }

 private:
  static constexpr bool is_discrete = std::is_integral_v<Length>;
  /// What lies beyond this fall has less than 2^-72 of the mass.
  static constexpr double last_fall = 52;

  struct step {
    Length start;
    Length width;
    real top;      ///< The fall at its start.
    real squeeze;  ///< The least density on the step, over the step's height.
    bool downward;
  };

  [[nodiscard]] real fall_at(Length distance, bool downward) const {
    const real length = static_cast<double>(distance);
    return lesser<real>(fall_(downward ? -length : length), 0x1p1000);
  }

  void add_side(Length reach, bool downward, std::vector<real>& areas) {
    // A step of counts includes both its edges, so their upper side always holds the origin.
    const Length one = is_discrete ? 1 : 0;
    const Length least = is_discrete ? 1 : Length(value_of(0x1p-1022));
    if (reach == 0 && (downward || !is_discrete)) {
      return;
    }
    Length width = greater(reach, least);
    while (width / 2 >= least && fall_at(width / 2, downward) > 1. / 16) {
      width = width / 2;
    }
    for (Length start = downward ? one : 0;; start += width) {
      const real top = fall_at(start, downward);
      const Length left = reach - start;
      const bool is_last = left + one <= width && left <= width;
      const Length own = is_last ? left + one : width;
      const real bottom = fall_at(start + (own - one), downward);
      steps_.push_back({start, own, top, exp(top - bottom), downward});
      areas.push_back(exp(-top, static_cast<double>(own)));
      if (is_last || bottom > last_fall) {
        return;
      }
    }
  }

  Fall fall_;
  std::vector<step> steps_{};
  std::vector<std::uint64_t> entries_{};
};

}  // namespace ziggurat::detail
