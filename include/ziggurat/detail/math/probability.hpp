// A probability kept with its complement, so that quantile/ loses no digits near either 0 or 1.
#pragma once

#include "../base/config.hpp"
#include "elementary.hpp"
#include "normal_quantile.hpp"

namespace ziggurat::detail {

/// The lower and upper tail probabilities at some value. They add up to 1, and the lesser is exact.
struct probability {
  real below;
  real above;

  ZIGGURAT_PART static probability of(real u) { return {u, 1 - u}; }
  [[nodiscard]] ZIGGURAT_PART probability mirrored(bool yes = true) const {
    return yes ? probability{above, below} : *this;
  }
  [[nodiscard]] ZIGGURAT_PART real log_below() const {
    return below < above ? log(below) : log1p(-above);
  }
};

ZIGGURAT_PART real normal_quantile_of(probability u) {
  if (const real q = u.below - 0.5; abs(q) <= normal_centre_reach) {
    return normal_centre_quantile(q);
  }
  return u.below < u.above ? -normal_tail_quantile(u.below) : normal_tail_quantile(u.above);
}

}  // namespace ziggurat::detail
