// IEEE binary128, under whichever name the platform gives it.
#pragma once

#include <cfloat>
#include <cmath>

#if LDBL_MANT_DIG != 113
#include <quadmath.h>
#endif

namespace tables {

#if LDBL_MANT_DIG == 113
using quad = long double;
using std::acos;
using std::atan;
using std::erfc;
using std::exp;
using std::expm1;
using std::lgamma;
using std::log;
using std::log1p;
using std::round;
using std::sqrt;
#else
__extension__ using quad = __float128;
inline quad acos(quad x) { return acosq(x); }
inline quad atan(quad x) { return atanq(x); }
inline quad erfc(quad x) { return erfcq(x); }
inline quad exp(quad x) { return expq(x); }
inline quad expm1(quad x) { return expm1q(x); }
inline quad lgamma(quad x) { return lgammaq(x); }
inline quad log(quad x) { return logq(x); }
inline quad log1p(quad x) { return log1pq(x); }
inline quad round(quad x) { return roundq(x); }
inline quad sqrt(quad x) { return sqrtq(x); }
#endif

inline quad abs(quad x) { return x < 0 ? -x : x; }

/// The least double that is not below x.
inline double round_up(quad x) {
  const auto nearest = static_cast<double>(x);
  return nearest < x ? std::nextafter(nearest, HUGE_VAL) : nearest;
}

/// Where `holds` turns from true to false, between `low` and `high`. It is `low` if the predicate
/// never holds, and `high` if it always does.
template <class Predicate>
quad bisect(quad low, quad high, Predicate holds) {
  for (int step = 0; step < 128; ++step) {
    const quad middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace tables
