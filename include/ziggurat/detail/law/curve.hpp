// What a law tells a sampler about its shape: the result of its `curve_()`.
//
// These are descriptions alone. detail/plan makes tables of them, so a program that uses no sampler
// never compiles the builder.
#pragma once

#include <cstdint>

#include "../math/bits.hpp"
#include "../math/real.hpp"

namespace ziggurat::detail {

/// The three laws whose tables are precomputed.
struct normal_curve {
  double mean;
  double stddev;
};
struct exponential_curve {
  double rate;
};
struct uniform_curve {};

/// For a law whose own method takes exactly one word a value. Its sampler runs that method, and can
/// use the distribution's `fill_array_` too.
struct one_word_method {};

/// A real law as shift + scale * x, where x lies between `low` and `high`, and `level(x)` is the
/// logarithm of its density, plus any constant.
template <class LogPdf>
struct real_curve {
  bool fits;  ///< False where tables cannot hold these parameters to a double's precision.
  double low;
  double high;
  real shift;
  real scale;
  LogPdf log_pdf;
};

template <class LogPdf>
real_curve<LogPdf> on_interval(bool fits, double low, double high, real shift, real scale,
                               LogPdf log_pdf) {
  return {fits, low, high, shift, scale, log_pdf};
}
template <class LogPdf>
real_curve<LogPdf> on_line(bool fits, real shift, real scale, LogPdf log_pdf) {
  return {fits, -infinity(), infinity(), shift, scale, log_pdf};
}
template <class LogPdf>
real_curve<LogPdf> on_half_line(bool fits, real scale, LogPdf log_pdf) {
  return {fits, 0, infinity(), 0, scale, log_pdf};
}

inline bool within(real x, real low, real high) { return x >= low && x <= high; }

/// A law of the counts from 0 to `last`, with one peak near `mode`. `ratio(k)` is the probability
/// of k + 1 over that of k.
template <class Ratio>
struct count_curve {
  bool fits;
  real mode;
  Ratio ratio;
  std::uint64_t last;
};

template <class Ratio>
count_curve<Ratio> on_counts(bool fits, real mode, Ratio ratio, std::uint64_t last = UINT64_MAX) {
  return {fits, mode, ratio, last};
}

}  // namespace ziggurat::detail
