// The tables of the counts' scalar filter (include/ziggurat/detail/each/scalar_filter.hpp).
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "header.hpp"
#include "quad.hpp"
#include "sampler.hpp"

namespace tables {
namespace counts {

/// The means 0, 1/4, ..., 10 each have rows for the counts from -1 to 20.
inline constexpr std::size_t means = 41;
inline constexpr std::size_t row_size = 22;
inline constexpr std::size_t binomial_rows = 48;

/// The Poisson CDF at 0, 1, ...
inline std::vector<quad> poisson_cdf(quad mean) {
  std::vector<quad> cdf;
  quad pmf = exp(-mean);
  for (quad sum = 0; cdf.size() < row_size - 1; pmf *= mean / cdf.size()) {
    cdf.push_back(sum += pmf);
  }
  return cdf;
}

/// A row of a CDF and of each of its first four differences, where D F(k) = F(k - 1) - F(k).
inline void add_differences(std::vector<quad> row, std::vector<float>& rows) {
  row.insert(row.begin(), 0);
  for (int order = 0; order <= 4; ++order) {
    quad before = 0;
    for (quad& value : row) {
      rows.push_back(static_cast<float>(value));
      const quad difference = before - value;
      before = std::exchange(value, difference);
    }
  }
}

/// One less than the count of u, so that the filter's three counts have that one in their middle.
inline std::size_t guide(const std::vector<quad>& cdf, quad u) {
  const auto count =
      static_cast<std::size_t>(std::lower_bound(cdf.begin(), cdf.end(), u) - cdf.begin());
  return std::clamp<std::size_t>(count, 1, cdf.size() - 2) - 1;
}

/// C(n, k) for k below 24, in the order that the filter's four lanes take them.
inline void add_binomial_row(std::size_t n, std::vector<float>& coefficients) {
  std::array<quad, 24> row{1};
  for (std::size_t k = 1; k < row.size() && k <= n; ++k) {
    row[k] = row[k - 1] * (n + 1 - k) / k;
  }
  for (std::size_t i = 0; i < row.size(); ++i) {
    coefficients.push_back(static_cast<float>(row[i % 4 * 6 + i / 4]));
  }
}

/// The cubic in t that meets |w| at the four Chebyshev nodes of an interval, where the normal law
/// has the tail t / 2^64 beyond w. It is Newton's form, multiplied out.
inline std::array<quad, 4> normal_cubic(quad from, quad to) {
  std::array<quad, 4> nodes{};
  std::array<quad, 4> differences{};
  for (std::size_t i = 0; i < 4; ++i) {
    const quad node = sqrt(2 + (i % 3 == 0 ? 1 : -1) * sqrt(quad{2})) / (i < 2 ? -2 : 2);
    nodes[i] = (from + to) / 2 + (to - from) / 2 * node;
    differences[i] =
        bisect(0, 5, [&](quad w) { return erfc(w / sqrt(quad{2})) > nodes[i] * 0x1p-63; });
  }
  for (std::size_t order = 1; order < 4; ++order) {
    for (std::size_t i = 3; i >= order; --i) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
    }
  }
  for (std::size_t order = 3; order-- > 0;) {
    for (std::size_t i = order; i < 3; ++i) {
      differences[i] -= differences[i + 1] * nodes[order];
    }
  }
  return differences;
}

}  // namespace counts

inline std::string counts_text() {
  std::vector<float> cdfs;
  std::vector<std::size_t> guides;
  for (std::size_t row = 0; row < counts::means; ++row) {
    const std::vector<quad> cdf = counts::poisson_cdf(static_cast<quad>(row) / 4);
    counts::add_differences(cdf, cdfs);
    for (int top = 0; top < 64; ++top) {
      guides.push_back(counts::guide(cdf, (top + quad{0.5}) / 64));
    }
  }
  std::vector<float> coefficients;
  for (std::size_t n = 0; n < counts::binomial_rows; ++n) {
    counts::add_binomial_row(n, coefficients);
  }
  // A tail just under 2^63 rounds to that as a double, and so needs one cubic more.
  std::vector<quad> cubics;
  for (int eighth = 0; eighth <= 14 * 8; ++eighth) {
    const quad step = std::ldexp(1., 46 + eighth / 8);
    const quad from = step * (8 + eighth % 8);
    const auto cubic =
        eighth < 14 * 8 ? counts::normal_cubic(from, from + step) : std::array<quad, 4>{};
    cubics.insert(cubics.end(), cubic.begin(), cubic.end());
  }

  std::ostringstream out;
  out << opening << "struct count_filter_tables {\n"
      << "  static inline const std::size_t row_size = " << counts::row_size << ";\n"
      << "  static inline const std::size_t binomial_rows = " << counts::binomial_rows << ";\n";
  write_array(
      out,
      "Five rows for each Poisson mean i / 4: the CDF F from the count -1 on, then D F to D^4 F.",
      "float poisson_cdf", cdfs, float_literal);
  write_array(out, "For each of those means and each 64th of u: the first of three likely counts.",
              "std::uint8_t poisson_guide", guides, index_literal);
  write_array(out,
              "A row for each n: C(n, k) for k = 0, 6, 12, 18, then 1, 7, 13, 19, and so on to 23.",
              "float binomial_coefficients", coefficients, float_literal);
  write_array(out, "|w| as a cubic in the tail times 2^64, for each eighth of an octave from 2^49.",
              "double normal_cubics", cubics, nearest_literal);
  out << closing;
  return out.str();
}

}  // namespace tables
