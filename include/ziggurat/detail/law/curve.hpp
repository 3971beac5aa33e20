// The types that a law's `curve_()` returns, which describe its density or pmf to a sampler.
// detail/plan makes the tables from them, so a program with no sampler never compiles the builder.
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

/// For a law whose own method takes exactly one word for each value. Its sampler runs that method,
/// and fills by the distribution's `fill_array_`.
struct one_word_method {};

/// A continuous law as shift + scale * x, where x lies between `low` and `high`, and `log_pdf(x)`
/// is the log-density of x, plus any constant.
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
  return {fits, -infinite(), infinite(), shift, scale, log_pdf};
}
template <class LogPdf>
real_curve<LogPdf> on_half_line(bool fits, real scale, LogPdf log_pdf) {
  return {fits, 0, infinite(), 0, scale, log_pdf};
}

inline bool within(real x, real low, real high) { return x >= low && x <= high; }

/// A unimodal law on the counts from 0 to `last`, with its mode near `mode`. `ratio(k)` is P(k + 1)
/// / P(k). `fits` is as in `real_curve`.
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
