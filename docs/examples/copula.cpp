// Joins a gamma and a Poisson by a Gaussian copula: years with many claims also have large ones.
#include <cmath>
#include <cstdio>
#include <vector>
#include <ziggurat/quantile.hpp>

namespace z = ziggurat;

int main() {
  constexpr std::size_t years = 200'000;
  z::xoshiro256pp_x8 rng{42};
  std::vector<double> pairs(2 * years);
  z::fill(pairs, rng, z::multivariate_normal_distribution<>{{0, 0}, {1, 0.6, 0.6, 1}});

  // Each normal becomes a uniform, and that a value of the law that we want.
  std::vector<double> sizes(years);
  std::vector<double> counts(years);
  for (std::size_t i = 0; i < years; ++i) {
    sizes[i] = std::erfc(-pairs[2 * i] / std::sqrt(2.)) / 2;
    counts[i] = std::erfc(-pairs[2 * i + 1] / std::sqrt(2.)) / 2;
  }
  z::quantile(sizes, z::gamma_distribution{4., 0.5}, sizes);  // Mean 2, deviation 1.
  z::quantile(counts, z::poisson_distribution{9.}, counts);   // Mean 9, deviation 3.

  double size = 0;
  double count = 0;
  double correlation = 0;
  for (std::size_t i = 0; i < years; ++i) {
    size += sizes[i] / years;
    count += counts[i] / years;
    correlation += (sizes[i] - 2) * (counts[i] - 9) / 3 / years;
  }
  std::printf("mean size %.3f, mean count %.3f, correlation %.3f\n", size, count, correlation);
  // A right result is 4.9 standard errors off once in a million. No change of the margins can
  // raise a normal pair's correlation.
  const double error = 4.9 / std::sqrt(double{years});
  return std::abs(size - 2) < error && std::abs(count - 9) < 3 * error && correlation > 0.55 &&
                 correlation < 0.6
             ? 0
             : 1;
}
