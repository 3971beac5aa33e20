// The parts of Loader's saddle-point form (2000) of the Poisson and binomial pmfs, for method/. It
// keeps its digits where differences of log-factorials lose them all.
#pragma once

#include "../base/config.hpp"
#include "elementary.hpp"
#include "real.hpp"

namespace ziggurat::detail {

inline constexpr double two_pi = 0x1.921fb54442d18p+2;

/// log(n!) less Stirling's approximation of it, for a whole n from 1. Its error is below 2^-53.
ZIGGURAT_INLINE real stirling_error(real n) {
  static constexpr double first[] = {
      0x1.4c071bcda0a5bp-4, 0x1.52a9b923ea649p-5, 0x1.c579a268d80b3p-6, 0x1.54a2662fd78a9p-6,
      0x1.10b4e513fcbedp-6, 0x1.c6b167bebdf36p-7, 0x1.85d4d612e4a86p-7, 0x1.552805e7b3076p-7,
      0x1.2f4871b12ab64p-7, 0x1.10f9d4c0743a7p-7, 0x1.f0593088014f8p-8, 0x1.c7018733aa9c6p-8,
      0x1.a40514700f36cp-8, 0x1.86076c002d4a7p-8, 0x1.6c08f6f194a10p-8};
  if (n < 16) {
    return first[static_cast<int>(value_of(n)) - 1];
  }
  const real r = 1 / n;
  const real s = r * r;
  return r * ((1. / 12 - s * (1. / 360)) +
              s * s * ((1. / 1260 - s * (1. / 1680)) + s * s * (1. / 1188)));
}

/// k log(k / mean) + mean - k, for a positive k that exceeds the mean by `excess`.
ZIGGURAT_INLINE real deviance(real k, real excess) {
  const real s = excess / ((k + k) - excess);
  return abs(s) < 0.17 ? s * (excess + k * atanh_excess(s))
                       : k * rare_log(k / (k - excess)) - excess;
}

/// A probability of exp(-exponent) / sqrt(spread).
struct saddle_point {
  real exponent;
  real spread;
};

}  // namespace ziggurat::detail
