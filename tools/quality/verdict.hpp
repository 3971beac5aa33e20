// The statistical tests on a tally.
#pragma once

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "laws.hpp"
#include "tally.hpp"

namespace quality {

/// A test fails below this two-sided p-value. There are at most 16 tests in a run.
inline constexpr double false_alarm_rate = 1e-6;

/// Enough for 2,000 bins, each with its least expected count.
inline constexpr std::uint64_t fewest_samples = 1'000'000;
inline constexpr double least_expected = 20;

struct moment_test {
  std::size_t order;
  double value;
  double exact;
  double standard_error;
  double p;
};

struct bin {
  double left;
  double observed;
  double expected;

  [[nodiscard]] double residual() const { return (observed - expected) / std::sqrt(expected); }
};

struct chi_square_test {
  std::vector<bin> bins;
  double statistic = 0;
  double p = 0;
};

struct tail_test {
  double beyond;
  bool lower;
  std::uint64_t observed;
  double expected;
  double p;
};

inline bool passes(double p) { return p >= false_alarm_rate; }  // A NaN does not.

struct verdict {
  std::vector<moment_test> moments;
  chi_square_test chi_square;
  std::vector<tail_test> tails;

  [[nodiscard]] bool passed() const {
    const auto good = [](const auto& test) { return passes(test.p); };
    return std::all_of(moments.begin(), moments.end(), good) && good(chi_square) &&
           std::all_of(tails.begin(), tails.end(), good);
  }
};

inline double two_sided(double at_most, double at_least) {
  return std::min(1.0, 2 * std::min(at_most, at_least));
}

inline moment_test test_moment(const law& exact, const tally& seen, std::size_t order) {
  const auto count = static_cast<double>(seen.count);
  const double mean = exact.moments[order];
  const double error = std::sqrt((exact.moments[2 * order] - mean * mean) / count);
  const double deviation = seen.excess[order - 1] / count;
  return {order, mean + deviation, mean, error,
          std::erfc(std::abs(deviation) / error / std::sqrt(2.0))};
}

/// Joins neighbouring cells until each bin expects enough samples.
inline std::vector<bin> make_bins(const law& exact, const tally& seen) {
  const auto count = static_cast<double>(seen.count);
  std::vector<bin> bins;
  for (std::size_t cell = 0; cell < tally::cell_count; ++cell) {
    const double left = exact.left + static_cast<double>(cell) / tally::cells_per_unit;
    const double from = cell == 0 ? -HUGE_VAL : left;
    const double to = cell + 1 == tally::cell_count ? HUGE_VAL : left + 1 / tally::cells_per_unit;
    if (bins.empty() ||
        (bins.back().expected >= least_expected && count * exact.above(left) >= least_expected)) {
      bins.push_back({left, 0, 0});
    }
    bins.back().observed += static_cast<double>(seen.cells[cell]);
    bins.back().expected += count * (left < 0 ? exact.below(to) - exact.below(from)
                                              : exact.above(from) - exact.above(to));
  }
  return bins;
}

inline chi_square_test test_bins(std::vector<bin> bins) {
  chi_square_test test{std::move(bins)};
  for (const bin& each : test.bins) {
    test.statistic += each.residual() * each.residual();
  }
  if (test.bins.size() < 2) {
    return test;  // Nothing was tested, so this fails.
  }
  const boost::math::chi_squared null{static_cast<double>(test.bins.size() - 1)};
  const double at_least = cdf(complement(null, test.statistic));
  // With few bins, whole counts may well match exactly.
  test.p = two_sided(test.bins.size() < 10 ? 1 : cdf(null, test.statistic), at_least);
  return test;
}

inline tail_test test_count(double beyond, bool lower, std::uint64_t observed, std::uint64_t count,
                            double probability) {
  const boost::math::binomial null{static_cast<double>(count), std::clamp(probability, 0.0, 1.0)};
  const auto hits = static_cast<double>(observed);
  return {beyond, lower, observed, mean(null),
          two_sided(cdf(null, hits), observed == 0 ? 1 : cdf(complement(null, hits - 1)))};
}

inline tail_test test_tail(const law& exact, const tally& seen, double beyond) {
  const auto edge = seen.cells.begin() + std::lround((beyond - exact.left) * tally::cells_per_unit);
  const std::uint64_t observed = beyond < 0 ? std::accumulate(seen.cells.begin(), edge, 0ULL)
                                            : std::accumulate(edge, seen.cells.end(), 0ULL);
  return test_count(beyond, beyond < 0, observed, seen.count,
                    beyond < 0 ? exact.below(beyond) : exact.above(beyond));
}

inline verdict judge(const law& exact, const tally& seen) {
  verdict result;
  for (std::size_t order = 1; order <= tally::powers; ++order) {
    result.moments.push_back(test_moment(exact, seen, order));
  }
  result.chi_square = test_bins(make_bins(exact, seen));
  for (const double beyond : exact.tails) {
    result.tails.push_back(test_tail(exact, seen, beyond));
  }
  return result;
}

}  // namespace quality
